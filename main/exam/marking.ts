// A rubric of items, which grows while a question is marked. An answer stores which items it has, and never their worth.
import { gapOf, markingGuideOf, sum } from "./items";
import { type Levels, shareAt } from "./rubric";
import type { OpenQuestion, Question } from "./schema/questions";

export interface MarkingItem {
  readonly id: string;
  /** May hold formulas between dollar signs. */
  readonly text: string;
  /** Negative where it takes points away. */
  readonly points: number;
}

export interface Marking extends Omit<NonNullable<OpenQuestion["marking"]>, "items"> {
  readonly items: readonly MarkingItem[];
}

/** What an answer was given, if it is marked by items. None of them is a mark too. */
export interface Ticked {
  readonly items: readonly string[];
  readonly levels?: Levels;
  /** In points. */
  readonly adjustment?: number;
}

/** As the question has it for one of its written answerables, if it has one. */
function writtenMarking(question: Question, key: string): OpenQuestion["marking"] {
  const gap = gapOf(question, key);
  return question.kind === "open" ? question.marking : gap?.type === "menu" ? undefined : gap?.marking;
}

/** What marking begins with. */
export function markingOf(question: Question, key: string): Marking {
  const { items = [], count = "down", ...limits } = writtenMarking(question, key) ?? {};
  return { count, ...limits, items: items.map((item, place) => ({ id: String(place + 1), ...item })) };
}

/** The points that the levels and the items come to, within the floor and the ceiling, before any adjustment. */
export function itemPoints(
  question: Question,
  worth: number,
  marking: Marking,
  { items, levels = [] }: Ticked,
): number {
  const byLevels = shareAt(markingGuideOf(question).rubric, levels);
  const start = (byLevels ?? (marking.count === "down" ? 1 : 0)) * worth;
  const total = start + sum(marking.items.filter(({ id }) => items.includes(id)).map(({ points }) => points));
  return Math.min(marking.ceiling ?? worth, worth, Math.max(marking.floor ?? 0, total));
}

/** An adjustment may pass the floor and the ceiling, but not what the answer can be worth. */
export function shareOfTicked(question: Question, worth: number, marking: Marking, ticked: Ticked): number {
  const points = itemPoints(question, worth, marking, ticked) + (ticked.adjustment ?? 0);
  return worth ? Math.max(0, Math.min(1, points / worth)) : 0;
}
