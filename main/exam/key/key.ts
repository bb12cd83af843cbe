// The key of a test that exists elsewhere, as a teacher thinks of it: rows, with an answer in each version.
import type { Section } from "../schema/exam";
import type { OpenQuestion, Question } from "../schema/questions";
import { letterAt } from "../variants/answerables";
import { indices } from "../variants/random";

export const MAX_KEY_ROWS = 500;
export const MAX_KEY_CHOICES = 26;
export const USUAL_CHOICES = 4;
export const TRUE_FALSE = "TF";
/** As the even questions of many workbooks are lettered. */
export const FROM_F = "FGHJK";
const MAX_DIGITS = 9;

export type RowKind = "one" | "many" | "number" | "written";
export type Box = NonNullable<OpenQuestion["box"]>;

export interface Grid {
  readonly digits: number;
  readonly decimals: number;
  readonly sign?: boolean;
}

/** One row in one version. */
export interface KeyCell {
  /** The right letters run together, a number with a decimal point, or a model answer. Empty until it is given. */
  readonly answer: string;
  readonly points: number;
  readonly tags: readonly string[];
  /** The question that it was, whose id and other fields it keeps. */
  readonly source?: Question;
}

export interface KeyRow {
  /** A row that takes one answer accepts any of its right letters. */
  readonly kind: RowKind;
  /** The letters in its bubbles. Other kinds keep them for a change of mind. */
  readonly letters: string;
  readonly grid?: Grid;
  readonly box?: Box;
  /** One for each version. */
  readonly cells: readonly KeyCell[];
}

export interface Key {
  /** One for each version: the section that it was, if any. */
  readonly versions: readonly (Section | undefined)[];
  readonly rows: readonly KeyRow[];
}

export const EMPTY_KEY: Key = { versions: [undefined], rows: [] };

export const lettersUpTo = (count: number): string => indices(count).map(letterAt).join("");
/** Workbooks differ in whether they skip the I, so a row that has one keeps it. */
export const lettersFromF = (count: number, like = ""): string =>
  (like.includes("I") ? "FGHIJK" : FROM_F).slice(0, count);
export const hasBubbles = ({ kind }: KeyRow): boolean => kind === "one" || kind === "many";
export const isLetteredFromA = ({ letters }: KeyRow): boolean => letters === lettersUpTo(letters.length);

/** Whether a number, written with a point, can be marked in a grid. */
export const isGridNumber = (answer: string): boolean =>
  new RegExp(String.raw`^-?\d{1,${MAX_DIGITS}}(\.\d{1,${MAX_DIGITS}})?$`).test(answer) && answer.length <= 16;

/** The least grid that holds these answers and is no smaller than `least`. Two digits do not give a small answer away. */
export function gridFor(answers: readonly string[], least: Grid = { digits: 2, decimals: 0 }): Grid {
  const parts = answers.filter(Boolean).map((answer) => answer.replace("-", "").split("."));
  const sign = least.sign === true || answers.some((answer) => answer.startsWith("-"));
  return {
    digits: Math.max(least.digits, ...parts.map(([whole = ""]) => whole.replace(/^0+/, "").length)),
    decimals: Math.max(least.decimals, ...parts.map(([, fraction = ""]) => fraction.length)),
    ...(sign && { sign }),
  };
}
