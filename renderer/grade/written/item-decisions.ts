// Changes to a rubric of items, as decisions.
import type { Decision } from "../../../main/api/grade/requests";
import { type Marking, type MarkingItem, parseNumber, roundPoints } from "../../../main/exam";
import type { Answer } from "../work";

export const rubricRef = ({ response: { question, part } }: Answer): { question: string; part: string } => ({
  question,
  part,
});

export const signed = (points: number): string =>
  points === 0 ? "0" : `${points < 0 ? "−" : "+"}${roundPoints(Math.abs(points))}`;

/** NaN if it is no number. */
export const signedNumber = (text: string): number =>
  text.includes("%") ? NaN : parseNumber(text.trim().replace(/^[−–]/, "-").replace(/^\+/, ""));

export const lacksSign = (text: string): boolean => /^\s*[\d.,]/.test(text);

/** Without a sign, an item takes away where the rubric counts down. */
export function itemPointsIn(text: string, { count }: Marking): number {
  const points = signedNumber(text);
  return count === "down" && lacksSign(text) ? 0 - points : points;
}

/** A rubric whose first item adds points can only be meant to count up. */
export function adding(
  answer: Answer,
  marking: Marking,
  draft: Omit<MarkingItem, "id">,
): { id: string; first: Decision[]; marking: Marking } {
  const id = crypto.randomUUID().slice(0, 8);
  const { items, ...counting } = marking;
  const count = items.length === 0 && draft.points !== 0 ? (draft.points > 0 ? "up" : "down") : marking.count;
  const turn: Decision[] =
    count === marking.count ? [] : [{ kind: "counting", ...rubricRef(answer), ...counting, count }];
  return {
    id,
    first: [{ kind: "item", ...rubricRef(answer), item: id, ...draft }, ...turn],
    marking: { ...marking, count, items: [...items, { id, ...draft }] },
  };
}

/** The item that a key stands for. On a French keyboard the digits need Shift, so their keys count without it. */
export function itemAt({ items }: Marking, { key, code }: { key: string; code: string }): MarkingItem | undefined {
  const digit = /^[1-9]$/.test(key) ? key : /^Digit([1-9])$/.exec(code)?.[1];
  return digit === undefined || key === "+" || key === "=" ? undefined : items[Number(digit) - 1];
}
