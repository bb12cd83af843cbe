import type { RosterFile } from "../course/roster-file";
import {
  type Diagnostic,
  drawVariant,
  type Exam,
  hasErrors,
  indices,
  Refusal,
  type Reported,
  versionsOf,
  withValues,
} from "../exam";
import type { Reading } from "../formats";
import { runIdFor } from "../run/sheet-code";
import type { ExamLocation } from "../system/project-files";
import { loadShaper } from "../typeset/text/face";
import { quizOf, variantOf } from "./copies";
import { isSetAsInVersion1 } from "./first-layout";
import type { PrintOptions } from "./options";
import { attached } from "./pages/extra-pages";
import { fitsOf } from "./pages/original-pages";
import { type Copy, hyphenates, type Press } from "./pages/press";
import { Presses } from "./presses";
import { settle } from "./settings";
import { projectRoster } from "./students";

/** What is to be printed or previewed. */
export interface Job {
  readonly reading: Reading;
  readonly location: ExamLocation;
  /** Which of the file's quizzes, counted from 0. */
  readonly quiz: number;
  readonly options: PrintOptions;
  /** From `openRoster`. It takes the place of one that the exam or the options name. */
  readonly roster?: Reported<RosterFile>;
  /** Whether the frames are to tell which text they show. */
  readonly isTraced?: boolean;
}

export interface Setup {
  readonly exam: Exam;
  /** In the usual type size. */
  readonly press: Press;
  readonly roster?: RosterFile;
  /** About the roster and the settings. */
  readonly diagnostics: readonly Diagnostic[];
  /** Draws a copy of the exam with that copy's values, and gives the press that sets it. */
  draw(exam: Exam, copy: number, report?: (problem: Diagnostic) => void): [Press, Copy];
}

/** In source order, with every member of every pool and the first copy's values. It is nobody's, so its number is 0. */
export const asWritten = ({ exam, press }: Setup, first = exam): Copy => ({
  ...drawVariant(first, { seed: press.settings.seed, copy: 0, shuffle: "none", wholePools: true }),
  isComputed: first !== exam,
});

/** Of a test that exists elsewhere: each version, as nobody's copy. */
export const allVersions = ({ exam, press }: Setup): Copy[] =>
  indices(Math.max(1, versionsOf(exam).length)).map((version) =>
    drawVariant(exam, { seed: press.settings.seed, copy: 0, version }),
  );

export async function setUp({ reading, location, quiz, options, roster: given, isTraced }: Job): Promise<Setup> {
  await loadShaper();
  const exam = quizOf(reading, quiz);
  const { value: roster, diagnostics } = given ?? projectRoster(exam, options, location);
  // Otherwise the run would be refused for having no copies, which hides the cause.
  if (
    hasErrors(diagnostics) &&
    roster?.students.length === 0 &&
    !(options.copies ?? options.spares ?? exam.print.spares)
  )
    throw new Refusal(...diagnostics);
  const { value: settings, diagnostics: mismatches } = settle(exam, options, roster);
  const students = settings.named ? (roster?.students ?? []) : [];
  const copyOf = (drawn: Exam, copy: number): Copy => ({
    ...variantOf(drawn, settings, copy),
    student: students[copy - 1],
  });
  const first = (): Copy => copyOf(withValues(exam, settings.seed, 1).value, 1);
  const presses = new Presses(location, exam, settings, first, isTraced);
  // Neither more copies, nor more files, nor moved lines change the copies that there are.
  const looks = { ...settings, copies: settings.copies > 1, separateFiles: undefined, solutionsPerCopy: undefined };
  const isAsBefore = !presses.tightens && !hyphenates(exam, settings) && isSetAsInVersion1(exam);
  const press = presses.with({});
  const later = [...(isAsBefore ? [] : ["layout 2"]), ...fitsOf(press, exam)];
  const content = JSON.stringify(
    [looks, { ...exam, print: {} }, students.map(({ id, name }) => [id, name]), ...later],
    (key, value: unknown) => (key === "origin" ? undefined : value),
  );
  presses.runId = runIdFor(content);
  const draw: Setup["draw"] = (drawn, number, report) => {
    const copy = copyOf(drawn, number);
    return [presses.for(copy, report), copy];
  };
  const missing = attached(press.type.pictures, options.attach).flatMap((page) => ("message" in page ? page : []));
  return {
    exam,
    press,
    roster,
    diagnostics: [...diagnostics, ...mismatches, ...missing, ...presses.diagnostics],
    draw,
  };
}
