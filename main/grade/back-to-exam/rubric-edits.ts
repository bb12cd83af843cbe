import {
  type Edit,
  type Exam,
  gapOf,
  isMarkedByHand,
  type Message,
  msg,
  type Reported,
  verbatim,
  warning,
} from "../../exam";
import type { Gradebook } from "../book/view";
import { counterparts } from "./counterparts";

/** The edit that keeps a rubric of items with its question, or a warning if the exam cannot take it. */
export function rubricEdits(exam: Exam, book: Gradebook, id: string, part: string): Reported<Edit[]> {
  const refused = (hint: Message): Reported<Edit[]> => ({
    value: [],
    diagnostics: [warning("rubric-not-saved", msg`The question cannot be given this rubric.`, hint)],
  });
  const marking = book.questions.find((rule) => rule.id === id)?.markings[part];
  const current = counterparts(book, exam).get(id);
  if (!marking || !current?.origin) return refused(msg`It cannot be told which question this now is.`);
  if (current.origin.locked) return refused(verbatim(current.origin.locked));
  const isGap = (gapOf(current, part)?.type ?? "menu") !== "menu";
  if (!isGap && !(isMarkedByHand(current) && part === "")) return refused(msg`It is now another kind of question.`);
  const { items, count, floor, ceiling } = marking;
  const value = {
    count,
    ...(floor !== undefined && { floor }),
    ...(ceiling !== undefined && { ceiling }),
    items: items.map(({ text, points }) => ({ text, points })),
  };
  const path = isGap ? ["blanks", part, "marking"] : ["marking"];
  return { value: [{ op: "set", item: current.origin.key, path, value }], diagnostics: [] };
}
