import { randomInt } from "node:crypto";
import { idColumnsFor } from "../course/id-grid";
import type { RosterFile } from "../course/roster-file";
import { PAPER_SETTINGS, type Exam, msg, type Need, type Reported, versionsOf, warning } from "../exam";
import type { Settings } from "../run/record";
import { localPaper } from "../system/paper";
import type { PrintOptions } from "./options";
import { checkCount, copiesOf } from "./students";
import type { PaperSettings } from "../formats/format";

/** Two columns of answers stand beside so many digits on a quarter sheet, with room to spare. */
const QUARTER_ID_LENGTH = 8;

/** Of a test that exists elsewhere: enough to have every version, on full pages for the photocopier. */
function fewestCopies(exam: Exam, perPage: number): number {
  if (!exam.existing || exam.existing.pdf) return 1;
  const versions = exam.existing.markVersion ? 1 : Math.max(1, versionsOf(exam).length);
  return Math.ceil(versions / perPage) * perPage;
}

/** An option overrides the file, and the file the default. Also gives what is wrong between them and the roster. */
export function settle(exam: Exam, options: PrintOptions, roster?: RosterFile): Reported<Settings> {
  const { print, scoring } = exam;
  // Asking for a number of copies asks for versions. The roster then only shapes the ID grid.
  const students = roster && options.copies === undefined ? roster.students : undefined;
  const answers = exam.existing ? "sheet" : (options.answers ?? print.answers ?? "sheet");
  const perPage = answers === "sheet" || answers === "mixed" ? (options.sheetsPerPage ?? print.sheetsPerPage ?? 1) : 1;
  const copies = students
    ? students.length + (options.spares ?? print.spares ?? 0)
    : (options.copies ?? print.copies ?? fewestCopies(exam, perPage));
  // A roster without students has an error of its own, which names the cause.
  if (roster && copies > 0) checkCount(copies, roster.file);
  const needsGrid = answers !== "none" && copies > (students?.length ?? 0);
  const grid = idColumnsFor(
    needsGrid ? (options.idDigits ?? print.idDigits) : 0,
    roster,
    perPage === 4 ? QUARTER_ID_LENGTH : undefined,
  );
  const wantsBoxes = (options.idBoxes ?? print.idBoxes) === true && grid.value.length > 0;
  const hasLetters = grid.value.some((labels) => /\D/.test(labels));
  const message = msg`The roster's IDs have letters, and only digits are read from boxes, so the ID has a grid of bubbles.`;
  const notes = wantsBoxes && hasLetters ? [warning("id-has-letters", message)] : [];
  const wanting = (need: Need): Reported<number[]> =>
    copiesOf(options[need] ?? print[need] ?? [], need, students ?? [], copies);
  const needs = {
    large: wanting("largePrint"),
    readable: wanting("readableFont"),
    wide: wanting("wideSpacing"),
    fewer: wanting("fewerChoices"),
  };
  // A setting that is not used is left out, since a run's id is made from these.
  const unlessEmpty = ({ value: some }: Reported<number[]>): number[] | undefined => (some.length ? some : undefined);
  const paper: PaperSettings = Object.fromEntries(PAPER_SETTINGS.map((name) => [name, options[name] ?? print[name]]));
  const value = {
    copies,
    seed: options.seed ?? exam.seed ?? String(randomInt(100_000_000, 1_000_000_000)),
    shuffle: options.shuffle,
    scoring: { ...scoring, penalty: options.penalty ?? scoring.penalty },
    paper: options.paper ?? print.paper ?? localPaper(),
    answers,
    duplex: options.duplex ?? print.duplex ?? false,
    columns: options.columns ?? print.columns ?? 1,
    cover: options.cover ?? print.cover ?? false,
    idColumns: grid.value,
    named: students !== undefined,
    large: needs.large.value,
    separateFiles: options.separateFiles ?? print.separateFiles ?? false,
    solutionsPerCopy: !exam.existing && (options.solutionsPerCopy ?? print.solutionsPerCopy ?? false),
    readable: unlessEmpty(needs.readable),
    wide: unlessEmpty(needs.wide),
    fewer: unlessEmpty(needs.fewer),
    ...paper,
    idBoxes: (wantsBoxes && !hasLetters) || undefined,
    sheetsPerPage: perPage > 1 ? perPage : undefined,
  };
  return {
    value,
    diagnostics: [...[grid, ...Object.values(needs)].flatMap(({ diagnostics }) => diagnostics), ...notes],
  };
}
