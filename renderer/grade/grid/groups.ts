// Sorts one question's answers into groups that are likely to get one mark. Marking never moves an answer between them.
import type { Gradebook } from "../../../main/api/grade/requests";
import { accepts, gapOf, shownAnswer, t } from "../../../main/exam";
import { type Answer, questionOf } from "../work";

export interface Group {
  readonly key: string;
  readonly title: string;
  /** Whether one mark is likely to suit them all. */
  readonly isAlike: boolean;
  readonly answers: readonly Answer[];
}

interface Kind extends Omit<Group, "answers"> {
  readonly rank: number;
  /** Where an answer goes if no other is like it. */
  readonly otherwise?: Kind;
}

const kind = (rank: number, title: string, isAlike: boolean): Kind => ({ key: String(rank), rank, title, isAlike });
const EMPTY = kind(0, t`Empty`, true);
const OTHER_NUMBERS = kind(2, t`Other numbers that differ from the key`, true);
const UNSURE = kind(4, t`Not surely read`, false);
const REST = kind(5, t`Other answers`, false);
const RIGHT = kind(6, t`Read as right`, true);
const TITLE_LETTERS = 60;

/** This student's own, where the answer is a gap. */
export function keyFor(book: Gradebook, { response }: Answer): string | undefined {
  const gap = gapOf(questionOf(book, response), response.part);
  return gap && shownAnswer(gap);
}

function kindOf(book: Gradebook, answer: Answer): Kind {
  const { typed, read, isEmpty, part } = answer.response;
  if (isEmpty || typed?.trim() === "") return EMPTY;
  const question = questionOf(book, answer.response);
  const gap = gapOf(question, part);
  // Keys differ by copy, so one text can be right for one student and wrong for the next.
  const fitsKey = (text: string): boolean => gap?.type === "number" && accepts(gap, text);
  if (typed !== undefined) {
    const isCode = question.kind === "open" && question.open === "code";
    const text = isCode ? typed.trimEnd() : typed.trim().replace(/\s+/g, " ");
    const standing = gap?.type === "number" ? fitsKey(text) : (keyFor(book, answer) ?? answer.response.printed);
    const title = text.length > TITLE_LETTERS ? `${text.slice(0, TITLE_LETTERS)}…` : text;
    return { ...kind(1, `“${title}”`, true), key: JSON.stringify(["typed", text, standing]), otherwise: REST };
  }
  if (!read) return REST;
  const { text, isSure } = read;
  const key = JSON.stringify([isSure, text, fitsKey(text)]);
  if (isSure) return fitsKey(text) ? RIGHT : { ...kind(1, t`Read as ${text}`, true), key, otherwise: OTHER_NUMBERS };
  if (!text || text.includes("?")) return UNSURE;
  const title = fitsKey(text) ? t`Perhaps ${text}, as in the key` : t`Perhaps ${text}`;
  return { ...kind(3, title, false), key, otherwise: UNSURE };
}

/** The empty ones first, then the larger groups before the smaller. */
export function groupsOf(book: Gradebook, answers: readonly Answer[]): Group[] {
  const sorted = answers.map((answer) => [answer, kindOf(book, answer)] as const);
  const sizes = new Map<string, number>();
  for (const [, { key }] of sorted) sizes.set(key, (sizes.get(key) ?? 0) + 1);
  const groups = new Map<string, Kind & { answers: Answer[] }>();
  for (const [answer, own] of sorted) {
    const chosen = (sizes.get(own.key) === 1 && own.otherwise) || own;
    if (!groups.get(chosen.key)?.answers.push(answer)) groups.set(chosen.key, { ...chosen, answers: [answer] });
  }
  return [...groups.values()].sort((a, b) => a.rank - b.rank || b.answers.length - a.answers.length);
}
