/** One answer, as it was written. */
export interface Entry {
  /** As the file names it; empty where it does not. */
  readonly version: string;
  readonly number: number;
  readonly text: string;
  readonly points?: string;
  readonly tags?: readonly string[];
  readonly line: number;
  /** In ZipGrade's layout a question may have further rows, and an answer may be another question's number. */
  readonly isZipGrade?: boolean;
}

export const QUESTION_WORD = String.raw`(?:q(?:uestion)?|no|nr|n[°º]|item|frage|aufgabe|pregunta|questão|#)\.?\s?`;
const NUMBER_CELL = new RegExp(String.raw`^(?:${QUESTION_WORD})?\(?(\d{1,4})(?:\.0|[.):])?$`, "i");

/** The question that a cell such as `7`, `7.` or `Q7` names. */
export function numberIn(cell: string | undefined): number | undefined {
  const digits = NUMBER_CELL.exec(cell ?? "")?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** A number with its answer, as in "7. B". */
export const STARTS_WITH_NUMBER = /^\(?\d+\s?[.):=-]\s?\D/;

export const TRUE_WORD = /^(true|vrai|wahr|richtig|verdadero|verdadeiro)$/i;
export const FALSE_WORD = /^(false|faux|falsch|falso)$/i;
export const NUMBER = /^[+-]?(\d+([.,]\d+)?|[.,]\d+)$/;

/** Whether it can hardly be anything but an answer to mark in bubbles. */
export const isShort = (text: string): boolean =>
  /^\(?([a-z]([,;/+&] ?[a-z]| (or|and) [a-z])*|[a-e]{2,5})[.)]?$/i.test(text) ||
  [TRUE_WORD, FALSE_WORD, NUMBER].some((pattern) => pattern.test(text));

/** The letters of a select-all answer are written in order, and each once. */
export const isAscending = (letters: readonly string[]): boolean =>
  letters.every((letter, at) => at === 0 || letter.toUpperCase() > (letters[at - 1] ?? "").toUpperCase());

export const excerpt = (text: string): string => (text.length > 40 ? `${text.slice(0, 39)}…` : text);
