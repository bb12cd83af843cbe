import { type Command, InvalidArgumentError, Option } from "commander";
import { type GradeScale, gradeScale, MAX_COPIES, type Penalty, penalty, shuffleMode } from "../../exam";
import { asThousands, parseNumber } from "../../exam/parse-number";

export const wholeNumber =
  (least: number, most: number) =>
  (written: string): number => {
    if (/^\d+$/.test(written) && Number(written) >= least && Number(written) <= most) return Number(written);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };

export function penaltyArgument(written: string): Penalty {
  const parsed = penalty.safeParse(written);
  if (parsed.success) return parsed.data;
  throw new InvalidArgumentError('It must be "guess" or a share of the points from 0 to 1, such as 0.25.');
}

/** A named scale, "none", or steps such as "pass=50,fail=0". Semicolons part steps that hold commas. */
export function scaleArgument(written: string): GradeScale | "none" {
  if (written === "none") return written;
  const steps = written.split(written.includes(";") ? ";" : ",").map((step) => {
    const [, grade, from] = /^\s*(.+?)\s*=\s*([\d.,]+)%?\s*$/.exec(step) ?? [];
    return { grade, from: `${from}%` };
  });
  const parsed = gradeScale.safeParse(written.includes("=") ? steps : written);
  if (parsed.success) return parsed.data;
  throw new InvalidArgumentError(
    'It must be letters, german, out-of-20, none, or steps such as "pass=50,fail=0" or "pass=49,5;fail=0".',
  );
}

/** A number with a decimal point or comma, unless the comma could part thousands. */
export function decimalArgument(written: string): number {
  const number = parseNumber(written);
  const thousands = asThousands(written);
  if (thousands === undefined) return number;
  throw new InvalidArgumentError(`It could be ${number} or ${thousands}; write one of those.`);
}

export function pointsArgument(written: string): number {
  if (/^-?\d{1,6}([.,]\d+)?$/.test(written)) return decimalArgument(written);
  throw new InvalidArgumentError("It must be a number of points, such as 1.5.");
}

export const repeated = (written: string, earlier: readonly string[] = []): string[] => [...earlier, written];

export const severalOf =
  (choices: readonly string[]) =>
  (written: string, earlier: readonly string[] = []): string[] => {
    const chosen = written.split(",");
    if (chosen.every((each) => choices.includes(each))) return [...earlier, ...chosen];
    throw new InvalidArgumentError(`Allowed choices are ${choices.join(", ")}.`);
  };

function seedArgument(written: string): string {
  if (written) return written;
  throw new InvalidArgumentError("It must not be empty.");
}

export const oneOf = (flags: string, description: string, choices: readonly string[]): Option =>
  new Option(flags, description).choices(choices);

/** Gathers flags such as `--set name=value`. */
export function setting(written: string, earlier: Readonly<Record<string, string>> = {}): Record<string, string> {
  const [, name, value = "true"] = /^([\w-]+)(?:=([^]*))?$/.exec(written) ?? [];
  if (name) return { ...earlier, [name]: value };
  throw new InvalidArgumentError("It must be a name and a value, such as lms=opal.");
}

/** The flags of every command that reads an exam. */
export const withReadFlags = (command: Command): Command =>
  command
    .option("--run-r", "let the R code in .Rmd and .Rnw files run; it can do anything that you can")
    .option("--variants <n>", "how many variants of each task R draws", wholeNumber(1, 1000))
    .option("--plugin <package>", "a package that adds a format; may be repeated", repeated);

export const withCopyFlags = (command: Command): Command =>
  command
    .option("--copies <n>", "how many different copies", wholeNumber(1, MAX_COPIES))
    .option("--seed <text>", "the same seed gives the same copies", seedArgument)
    .option("--penalty <share>", 'the share of its points that a wrong answer costs, or "guess"', penaltyArgument);

/** The flags that say which copies are drawn. */
export const withDrawFlags = (command: Command): Command =>
  withCopyFlags(withReadFlags(command))
    .option("--quiz <n>", "which of the file's quizzes, counted from 1", wholeNumber(1, 100_000))
    .addOption(oneOf("--shuffle <what>", "what differs between copies", shuffleMode.options));

export function sheetsArgument(written: string): number {
  if (/^[124]$/.test(written)) return Number(written);
  throw new InvalidArgumentError("It must be 1, 2 or 4.");
}

/** The flags of every command that makes a run to print. */
export const withRunFlags = (command: Command): Command =>
  command
    .requiredOption("-o, --output <run>", "the folder to make")
    .addOption(
      new Option("--roster <file>", "one named copy for each student in a CSV or XLSX file").conflicts("copies"),
    )
    .option("--spares <n>", "copies without a name, after those of the roster", wholeNumber(0, 20_000))
    .option("--large-print <who>", "a student's ID or name, or a copy's number; may be repeated", repeated)
    .option("--readable-font <who>", "the same for a typeface for weak readers", repeated)
    .option("--wide-spacing <who>", "the same for wide spacing", repeated)
    .addOption(oneOf("--paper <size>", "the default is this computer's usual paper", ["a4", "letter"]))
    .option("--spare-pages <n>", "empty pages for more work, which are scanned with their copy", wholeNumber(0, 20))
    .option("--duplex", "start each copy and each answer sheet on a fresh leaf")
    .option("--no-duplex", "print for one side, whatever the file says")
    .option("--id-digits <n>", "the columns of the student-ID grid; 0 leaves it out", wholeNumber(0, 12))
    .option("--id-boxes", "have the student ID handwritten in boxes, in place of the grid")
    .option("--separate-files", "also write one file for each copy")
    .option("--force", "replace a run that is already in the folder")
    .option("--sheets-per-page <n>", "2 or 4 for half or quarter answer sheets", sheetsArgument);
