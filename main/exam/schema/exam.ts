import * as z from "zod";
import { t } from "../message";
import { bonus, itemFields, lineNumbers, metadata, type Note, type Question } from "./questions";
import { amount, between, extras, flag, number, oneOrMore, penalty, percentage, text, whole, word } from "./values";
import { variableFields } from "./variables";
import { MAX_MACROS_LENGTH } from "../text";

export const QUIZ_FORMAT_VERSION = 1;
export const MAX_COPIES = 20_000;
export const MAX_SPARE_PAGES = 20;
export const MAX_VERSIONS = 8;

export const shuffleMode = z.enum(["questions", "choices", "both", "none"]);
export type ShuffleMode = z.output<typeof shuffleMode>;

export const questionFilter = z.strictObject({
  tag: oneOrMore(word)
    .optional()
    .describe(t`Questions that have all these tags.`),
  kind: word.optional().describe(t`choice, single, select-all, truefalse, blanks, match, order or open.`),
  points: amount.optional(),
  difficulty: number.optional(),
  author: word.optional(),
  module: word.optional(),
  chapter: word.optional(),
});
export type QuestionFilter = z.output<typeof questionFilter>;

const reference = questionFilter.extend({
  file: word.describe(t`Another exam of the project.`),
  quiz: whole(1, 100_000)
    .optional()
    .describe(t`Which of that file's quizzes.`),
  id: oneOrMore(word)
    .optional()
    .describe(t`The questions to take, by id.`),
});

/** A section without its `questions`, which are read one by one so that a bad one costs only itself. */
export const sectionHead = z
  .strictObject({
    ...itemFields,
    ...variableFields,
    kind: z.literal("section"),
    section: word.default("").describe(t`The heading. Leave it empty for a pool or a passage without one.`),
    text: text.optional().describe(t`A passage that the questions share.`),
    shuffle: flag.optional().describe(t`false keeps the questions in the order written.`),
    pick: whole(1, 10_000)
      .optional()
      .describe(t`Each copy gets this many of the questions.`),
    from: reference.optional().describe(t`Takes the questions from another file, and follows changes to them.`),
    keepTogether: flag.optional().describe(t`Prints the section on one page where it fits.`),
    timeLimit: amount.optional().describe(t`In minutes.`),
    lineNumbers,
  })
  .transform(({ section, ...rest }) => ({ ...rest, title: section }));

/** A problem without its `parts`. */
export const problemHead = z.strictObject({
  ...itemFields,
  ...variableFields,
  kind: z.literal("problem"),
  title: word.default("").describe(t`Stands in bold after the problem's number.`),
  text: text.optional().describe(t`What all the parts are about.`),
  points: amount.optional().describe(t`The total, which the parts' own points must add up to.`),
  bonus,
  keepTogether: flag.optional().describe(t`Prints the problem on one page where it fits.`),
  lineNumbers,
});

/** A problem is a section with one number, whose members are its parts (a), (b), in the order written. */
export type Section = z.output<typeof sectionHead> &
  Pick<z.output<typeof problemHead>, "points" | "bonus"> & {
    readonly isProblem?: true;
    readonly questions: readonly Item[];
  };
export type Item = Question | Note | Section;

const students = (description: string) => oneOrMore(word).optional().describe(description);

export const printSettings = z.strictObject({
  copies: whole(1, MAX_COPIES).optional(),
  paper: z.enum(["a4", "letter"]).optional(),
  answers: z
    .enum(["sheet", "inline", "mixed", "none"])
    .optional()
    .describe(t`Where students answer. "mixed" has bubbles on the sheet and written work under its question.`),
  sheetsPerPage: whole(1, 4)
    .refine((count) => count !== 3, t`must be 1, 2 or 4`)
    .optional()
    .describe(t`2 or 4 prints half or quarter answer sheets, with lines to cut along.`),
  duplex: flag.optional().describe(t`Each copy and each answer sheet starts on a fresh leaf.`),
  idDigits: whole(0, 12)
    .optional()
    .describe(t`The columns of the student-ID grid; 0 leaves it out.`),
  idBoxes: flag.optional().describe(t`The student ID is handwritten in boxes, in place of the grid of bubbles.`),
  columns: whole(1, 2)
    .optional()
    .describe(t`How many columns the questions stand in.`),
  cover: flag.optional().describe(t`Gives the title and the instructions a page of their own.`),
  roster: word.optional().describe(t`A CSV or XLSX file. Each student in it gets a copy with their name.`),
  spares: whole(0, MAX_COPIES)
    .optional()
    .describe(t`Copies without a name, after those of the roster.`),
  largePrint: students(t`The students, by ID or name, or copy numbers, that get large type.`),
  readableFont: students(t`The students that get a typeface for weak readers.`),
  wideSpacing: students(t`The students that get wide spacing of lines and words.`),
  fewerChoices: students(t`The students that get one wrong choice fewer.`),
  font: z.enum(["serif", "sans"]).optional(),
  fontSize: between(9, 16)
    .optional()
    .describe(t`In points. The default is 11.`),
  spacing: z.enum(["tight", "normal", "wide"]).optional(),
  justify: flag.optional().describe(t`Gives paragraphs a straight right edge.`),
  hyphenate: flag.optional().describe(t`Divides long words. It is on where the exam has a language, or is justified.`),
  fitPages: whole(1, 100)
    .optional()
    .describe(t`Tightens the questions until they fit on this many pages.`),
  pointsTable: flag.optional().describe(t`A table of each question's points, with room for the marks.`),
  fillIn: oneOrMore(word)
    .refine((lines) => lines.length <= 6, t`may have at most 6 lines`)
    .optional()
    .describe(t`Lines for the student to fill in: course, class, date, or your own words.`),
  versionLetter: flag.optional().describe(t`A large letter on each copy: A, B, C and so on.`),
  sparePages: whole(0, MAX_SPARE_PAGES)
    .optional()
    .describe(t`Empty pages for more work, which are scanned with their copy.`),
  attach: oneOrMore(word)
    .refine((files) => files.length <= 10, t`may name at most 10 files`)
    .optional()
    .describe(t`PDF files that are added to every copy, such as a formula sheet.`),
  separateFiles: flag.optional().describe(t`Also writes one file for each copy.`),
  solutionsPerCopy: flag.optional().describe(t`Writes the solutions in each copy's own order.`),
});
export type PrintSettings = z.output<typeof printSettings>;

/** The settings that list students. */
export const NEEDS = ["largePrint", "readableFont", "wideSpacing", "fewerChoices"] as const;
export type Need = (typeof NEEDS)[number];
export type Needs = Record<Need, string[]>;
export const byNeed = (students: (need: Need) => string[]): Needs =>
  Object.fromEntries(NEEDS.map((need) => [need, students(need)])) as Needs;

/** Those that a run takes as they are written. */
export const PAPER_SETTINGS = [
  "font",
  "fontSize",
  "spacing",
  "justify",
  "hyphenate",
  "fitPages",
  "pointsTable",
  "fillIn",
  "versionLetter",
  "sparePages",
  "attach",
  "idBoxes",
] as const;

export const gradeScale = z.union(
  [z.enum(["letters", "german", "out-of-20"]), z.array(z.strictObject({ grade: word, from: percentage })).min(1)],
  {
    error: t`must be letters, german, out-of-20, or a list such as [{ grade: pass, from: 50% }, { grade: fail, from: 0% }]`,
  },
);
export type GradeScale = z.output<typeof gradeScale>;

/** An exam without its `questions`. */
export const examHead = z.strictObject({
  title: text.prefault(""),
  subtitle: text.optional().describe(t`A line below the title, such as the course and the date.`),
  instructions: text.optional(),
  header: text.optional(),
  footer: text.optional(),
  macros: word
    .refine((tex) => tex.length <= MAX_MACROS_LENGTH, t`may have at most ${MAX_MACROS_LENGTH} characters`)
    .optional()
    .describe(t`Commands such as \\newcommand, for every formula and figure.`),
  logo: word.optional().describe(t`A picture that stands above the title.`),
  language: word.optional().describe(t`The language of the printed wording: en, fr, de, es or pt.`),
  wording: z
    .record(z.string(), word)
    .optional()
    .describe(t`Your own words for those that Quizpress prints.`),
  timeLimit: amount.optional().describe(t`In minutes.`),
  existing: z
    .strictObject({
      pdf: word.optional().describe(t`The test's own pages, which are printed with marks and codes.`),
      markVersion: flag.optional().describe(t`Students mark their version on the sheet.`),
    })
    .optional()
    .describe(t`The test exists elsewhere, so its questions are not printed. Each section is a version.`),
  seed: word.optional().describe(t`The same seed gives the same copies.`),
  shuffle: shuffleMode.optional(),
  scoring: z
    .strictObject({
      penalty: penalty.optional().describe(t`The share of the points that a wrong answer costs, or "guess".`),
      selectAll: z
        .enum(["all-or-nothing", "partial"])
        .optional()
        .describe(t`How select-all questions are scored.`),
      questionFloor: number.optional().describe(t`The lowest score that any question can get.`),
      floor: number.optional().describe(t`The lowest total.`),
    })
    .default({}),
  grades: gradeScale.optional().describe(t`Turns a share of the points into a grade. It is printed for the students.`),
  print: printSettings.default({}),
  meta: metadata.optional(),
  extras: extras.optional(),
});

export type Exam = z.output<typeof examHead> & { readonly questions: readonly Item[] };
export type ExamScoring = Exam["scoring"];
