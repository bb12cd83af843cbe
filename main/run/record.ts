// The stored form of a print run (docs/internals/stored-formats.md). What a release wrote must stay readable.
import type { Answerable, Exam, Question } from "../exam";
import type { WriteSettings } from "../formats/format";

/** A run is of version 1 unless it has something that a reader of that version would grade wrongly. */
export const RUN_FORMAT_VERSION = 2;
export const RUN_FILE = "run.json";
export const COPIES_FILE = "copies.jsonl";

/** The `Roster` that the run was printed with, if any. */
export const ROSTER_FILE = "roster.json";
export const ROSTER_HEAD = { format: "quizpress-roster", version: 1 } as const;

/** The folder of a run that holds its scans, their readings and the teacher's decisions. */
export const GRADING_FOLDER = "grading";

/** The folder of a run that is served on screen. It holds the codes and every answer given. */
export const CLASSROOM_FOLDER = "classroom";

export interface RunRecord extends RunSummary {
  readonly format: "quizpress-run";
  readonly version: number;
  /** The name of the file that it was printed from, and which of its quizzes, counted from 0. */
  readonly source: { readonly file: string; readonly quiz: number };
  readonly settings: Settings;
  readonly exam: Omit<Exam, "questions">;
  /** The questions' ids in the order of the source, which no copy need have. */
  readonly order?: readonly string[];
  /** For an exam with problems or versions: what each of those is called in that order, such as `3a` or `B3`. */
  readonly labels?: readonly string[];
}

/** Millimetres from the top left of the page. */
export type Rectangle = readonly [x: number, y: number, width: number, height: number];

export interface BubbleRow {
  readonly number: string;
  readonly size: number;
  readonly bubbles: readonly (readonly [label: string, x: number, y: number])[];
}

/** What a page, or a small sheet, is found by. */
export interface PageShape {
  readonly width: number;
  readonly height: number;
  readonly marks: readonly Rectangle[];
  readonly codes: readonly Rectangle[];
}

/** Where everything is on a page that is scanned. The name, the ID and its columns have their `FieldId` as number. */
export interface PageLayout extends PageShape {
  readonly rows: readonly BubbleRow[];
  /** Spaces that are written in. */
  readonly boxes: readonly WritingSpace[];
}

export interface WritingSpace {
  readonly number: string;
  readonly box: Rectangle;
  /** Its digit boxes, from the left. */
  readonly cells?: readonly Rectangle[];
}

export interface FrozenQuestion {
  readonly question: Question;
  readonly parts: readonly Answerable[];
}

export interface StoredCopy {
  readonly copy: number;
  /** Whose name it bears. */
  readonly student?: { readonly id: string; readonly name: string };
  /** The letter of the version that `questions` are, where the test has several. */
  readonly version?: string;
  /** Its first page in exams.pdf, counted from 1, and how many it has, with blank backs but without small sheets. */
  readonly firstPage: number;
  readonly pages: number;
  /** In printed order. `content` counts the file's `content` lines from 0. */
  readonly questions: readonly {
    readonly content: number;
    readonly rows: readonly (readonly [number: string, key: string, options: readonly number[]])[];
  }[];
  readonly sheets: readonly StoredSheet[];
}

export interface StoredSheet {
  /** The number in its code, and its place in exams.pdf. */
  readonly page: number;
  readonly pdfPage: number;
  /** Counts the `layout` lines. */
  readonly layout: number;
  /** A small sheet's top left corner on that page. Its layout is measured from there. */
  readonly at?: readonly [x: number, y: number];
}

/** A line of copies.jsonl. Contents and layouts come before the first copy that refers to them. */
export type StoredLine =
  | { readonly content: FrozenQuestion }
  | { readonly layout: PageLayout }
  | { readonly versions: readonly StoredCopy["questions"][] }
  | StoredCopy;

export interface RunSummary {
  readonly title: string;
  /** The code that every sheet of the run carries. */
  readonly id: string;
  /** ISO 8601. */
  readonly created: string;
  readonly seed: string;
  readonly copies: number;
  /** In exams.pdf. */
  readonly pages: number;
  /** The files for the teacher, by name within the run's folder. */
  readonly files: readonly string[];
}

/** How a run is printed, with nothing left open. */
export interface Settings extends WriteSettings {
  readonly separateFiles: boolean;
  readonly solutionsPerCopy: boolean;
  /** 2 or 4. Absent for whole pages. */
  readonly sheetsPerPage?: number;
}

/** The folder of a run that the exported results go into. */
export const RESULTS_FOLDER = "results";
