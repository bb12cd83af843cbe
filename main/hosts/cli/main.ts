import "./head-start";
import { Command } from "commander";
import { version } from "../../../package.json";
import { shuffleMode } from "../../exam";
import { MAX_KEY_CHOICES } from "../../exam/key/key";
import { writers } from "../../formats/catalogue";
import { diagnosticsOf } from "../../system/failure";
import {
  oneOf,
  penaltyArgument,
  pointsArgument,
  repeated,
  scaleArgument,
  severalOf,
  sheetsArgument,
  setting,
  wholeNumber,
  withCopyFlags,
  withDrawFlags,
  withReadFlags,
  withRunFlags,
} from "./arguments";
import type { BlankSheetsFlags } from "./blank-sheets";
import type { GradeFlags } from "./grade";
import type { PrintFlags } from "./print";
import type { ConvertFlags } from "./convert";
import type { ResultsFlags } from "./results";
import { type PublishFlags, withPublishFlags } from "./publish-flags";
import { type RuqlFlags, withRuqlFlags } from "./ruql/flags";
import { report, UsageError } from "./report";
import { type ServeFlags, withListenFlags, withServeFlags } from "./serve-flags";
import type { SheetsFlags } from "./sheets";

// Each command is imported when it runs, so that none waits for the others' code.
const program = new Command("quizpress")
  .description("Write an exam and print a different scannable copy for every student.")
  .version(version)
  .enablePositionalOptions()
  .showHelpAfterError("Add --help to see how it is used.")
  .exitOverride(({ exitCode }) => process.exit(exitCode && 2));

program
  .command("open")
  .description("open the window")
  .argument("[path]", "an exam, or a project's folder")
  .option("--browser", "use a web browser in place of the desktop window")
  .option("--port <n>", "the port for the browser; the default is any free one", wholeNumber(0, 65_535))
  .action(async (path: string | undefined, flags: { browser?: boolean; port?: number }) =>
    (await import("./open")).open(path, flags),
  );

withReadFlags(program.command("check"))
  .description("read an exam and report its problems")
  .argument("<file>")
  .option("--json", "print the counts and the problems as JSON")
  .option("--schema <file>", "also validate its XML against this XSD; may be repeated", repeated)
  .action(async (file: string, flags: { json?: boolean }) => (await import("./check")).check(file, flags));

withRunFlags(withDrawFlags(program.command("print")))
  .description("make the copies, their keys and the solutions")
  .argument("<file>")
  .option("--fewer-choices <who>", "the same for one wrong choice fewer", repeated)
  .addOption(oneOf("--answers <where>", "where students answer", ["sheet", "inline", "mixed", "none"]))
  .option("--fit-pages <n>", "tighten the questions until they fit on so many pages", wholeNumber(1, 100))
  .option("--columns <n>", "set the questions in 1 or 2 columns", wholeNumber(1, 2))
  .option("--cover", "give the title and the instructions a page of their own")
  .option("--solutions-per-copy", "write the solutions in each copy's own order")
  .action(async (file: string, flags: PrintFlags) => (await import("./print")).print(file, flags));

withRunFlags(withCopyFlags(program.command("sheets")))
  .description("make answer sheets for a test that you have already")
  .argument("<key>", 'text, CSV or XLSX, such as "1. B" on each line, with a column for each version')
  .option(
    "--choices <n>",
    "how many a question has; the default is enough for the key",
    wholeNumber(2, MAX_KEY_CHOICES),
  )
  .option("--title <text>", "the default is the key's name")
  .option("--mark-version", "students mark their version, in place of having it printed")
  .option("--language <code>", "of the printed wording: en, fr, de, es or pt")
  // Taken for the sake of scripts that pass print's flags. A key is never shuffled.
  .addOption(oneOf("--shuffle <what>", "", shuffleMode.options).hideHelp())
  .addOption(oneOf("--answers <where>", "", ["sheet"]).hideHelp())
  .action(async (key: string, flags: SheetsFlags) => (await import("./sheets")).sheets(key, flags));

program
  .command("blank-sheets")
  .description("make a page of answer sheets to photocopy, and to use for any quiz")
  .requiredOption("-o, --output <file>", "the PDF to write")
  .option("--sheets-per-page <n>", "1, 2 or 4, with 100, 50 or 20 questions", sheetsArgument)
  .addOption(oneOf("--paper <size>", "the default is this computer's usual paper", ["a4", "letter"]))
  .option("--id-digits <n>", "the columns of the student-ID grid; 0 leaves it out", wholeNumber(0, 12))
  .option("--language <code>", "of the printed wording: en, fr, de, es or pt")
  .action(async (flags: BlankSheetsFlags) => (await import("./blank-sheets")).blankSheets(flags));

program
  .command("grade")
  .description("add scans to a run, and write its grades")
  .argument("<run>")
  .argument(
    "[scans...]",
    "PDF, TIFF, JPEG, PNG, HEIC or WebP files, or folders or zips of them; without any, the marks are scored again",
  )
  .option("--roster <file>", "the class, as a CSV or XLSX file")
  .option(
    "--export <what>",
    "also write xlsx, canvas, moodle, marked, papers, slips or report; may be repeated",
    severalOf(["xlsx", "canvas", "moodle", "marked", "papers", "slips", "report"]),
  )
  .option("--withhold-key", "leave the right answers off what is handed back")
  .option("--penalty <share>", 'the share of its points that a wrong answer costs, or "guess"', penaltyArgument)
  .option("--scale <scale>", 'letters, german, out-of-20, none, or steps such as "pass=50,fail=0"', scaleArgument)
  .option("--drop <question>", "take a question out of the score and the maximum; may be repeated", repeated)
  .option("--credit <question>", "give everyone a question's points; may be repeated", repeated)
  .option("--restore <question>", "undo --drop or --credit; may be repeated", repeated)
  .option("--bonus <points>", "add points to everyone's total", pointsArgument)
  .action(async (run: string, scans: string[], flags: GradeFlags) =>
    (await import("./grade")).grade(run, scans, flags),
  );

program
  .command("merge")
  .description("bring the scans and marks of a marker's copy into a run")
  .argument("<run>")
  .argument("<copy>", "another copy of that run, or a folder that has it under runs")
  .action(async (run: string, copy: string) => (await import("./merge")).merge(run, copy));

withServeFlags(withDrawFlags(program.command("serve")))
  .description("give the exam to a class on screen, or go on with its sitting")
  .argument("<file>", "an exam, or the run of a sitting")
  .action(async (file: string, flags: ServeFlags) => (await import("./serve")).serve(file, flags));

program
  .command("reprint")
  .description("take one copy out of a run, to print it again")
  .argument("<run>")
  .requiredOption("--copy <n>", "its number", wholeNumber(1, 20_000))
  .requiredOption("-o, --output <file>", "the PDF to write")
  .action(async (run: string, flags: { copy: number; output: string }) =>
    (await import("./reprint")).reprint(run, flags),
  );

withDrawFlags(program.command("convert").description("write an exam in another format").argument("<file>"))
  .requiredOption("--to <format>", Object.keys(writers).join(", "))
  .requiredOption("-o, --output <file>", "the file to write; its images go beside it")
  .addOption(oneOf("--paper <size>", "the default is this computer's usual paper", ["a4", "letter"]))
  .addOption(oneOf("--answers <where>", "where students mark their answers in AMC", ["sheet", "inline"]))
  .option("--solutions", "show the answers and explanations")
  .option("--template <file>", "an ERB template, or a document with your styles")
  .option("--set <name=value>", "a setting of that format alone; may be repeated", setting)
  .option("--pdf", "also compile it, which needs TeX")
  .option("--time-limit <seconds>", "how long TeX may take", wholeNumber(1, 86_400))
  .action(async (file: string, flags: ConvertFlags) => (await import("./convert")).convert(file, flags));

withPublishFlags(program.command("publish"))
  .description("upload an exam to Canvas or OPAL, or fetch lists and results")
  .argument("[file]")
  .action(async (file: string | undefined, flags: PublishFlags) => (await import("./publish")).publish(file, flags));

withListenFlags(withRuqlFlags(program.command("ruql"), version))
  .description("take either command line of the ruql gem")
  .usage("FILE Renderer [options], or: formatter [options] FILE")
  .argument("[first]")
  .argument("[second]")
  .action(async (first: string | undefined, second: string | undefined, flags: RuqlFlags, command: Command) => {
    if ((flags.html as unknown) === true) command.help();
    if (!first || !second) throw new UsageError("Name a file and a formatter, such as: quizpress ruql quiz.rb Html5");
    await (await import("./ruql")).ruql(first, second, flags);
  });

program
  .command("results")
  .description("turn an LMS's results of a test into tables")
  .argument("<files...>", "an OPAL export, or QTI result files, zips or folders of them")
  .option("-o, --output <folder>", "write all three tables there")
  .addOption(
    oneOf("--table <which>", "the table to print; the default is question", [
      "question",
      "option",
      "analysis",
    ]).conflicts("output"),
  )
  .option("--show-names", "name each attempt's file and candidate")
  .action(async (files: string[], flags: ResultsFlags) => (await import("./results")).results(files, flags));

program
  .command("bubbles")
  .description("print where every bubble of a run is, as CSV")
  .argument("<run>")
  .action(async (run: string) => (await import("./print")).bubbles(run));

program
  .command("boxes")
  .description("print where every digit box of a run is, as CSV")
  .argument("<run>")
  .action(async (run: string) => (await import("./print")).boxes(run));

program
  .command("search")
  .description("find questions in a project's exams")
  .argument("<query>", "words, and terms such as tag:waves, kind:open, points>=2 or right<50%")
  .argument("[folder]", "the project; the default is this folder")
  .action(async (query: string, folder?: string) => (await import("./search")).search(query, folder));

program.parseAsync(process.argv, { from: "node" }).catch((cause: unknown) => {
  if (cause instanceof UsageError) console.error(cause.message);
  else report(diagnosticsOf(cause));
  process.exitCode = cause instanceof UsageError ? 2 : 1;
});
