// What the reader made of a written answer or ID. It can only ever find an answer right.
import { type Question, typedAreRight } from "../../exam";
import { type FieldId, ID_FIELD } from "../../run/field-id";
import type { Field } from "../../run/frozen";
import type { WritingReading } from "../../run/scans/reading";
import type { Marks } from "./marks";
import type { Answered } from "./on-screen";
import type { Submission } from "./submissions";

/** A space in every scan of the pages that it is on, the best scan first. A page that is missing tells nothing. */
const readingsOf = ({ papers }: Submission, id: FieldId, places: Field["places"]): WritingReading[] =>
  places.flatMap(({ page }) => {
    const paper = papers.get(page);
    return paper ? [paper.best, ...paper.witnesses].map(({ reading }) => reading.writing?.[id] ?? {}) : {};
  });

export function seenIn({ id, places }: Field, submission: Submission): Pick<Marks, "read" | "isEmpty"> {
  const readings = readingsOf(submission, id, places);
  const text = readings.find((each) => each.text)?.text;
  if (!text) return readings.length && readings.every(({ isEmpty }) => isEmpty) ? { isEmpty: true } : {};
  return { read: { text, isSure: readings[0]?.isSure === true && readings.every((each) => each.text === text) } };
}

/** A handwritten ID, as if each digit were a column of the grid. Undefined if there is none. */
export function writtenId(submission: Submission): Marks[] | undefined {
  const [best, ...others] = readingsOf(submission, ID_FIELD, submission.copy.placesOf(ID_FIELD));
  if (!best?.text) return undefined;
  const spaces = [...submission.copy.layouts.values()].flatMap(({ boxes }) => boxes);
  const count = spaces.find(({ number }) => number === ID_FIELD)?.cells?.length ?? 0;
  return [...best.text.padEnd(count)].map((marked, place) => {
    if (place >= (best.text?.length ?? 0)) return { marked: "", status: "ok", decided: false };
    const isSure = /\d/.test(marked) && !best.doubts?.includes(place) && others.every(({ text }) => text === best.text);
    return { marked, status: isSure ? "ok" : "review", decided: false };
  });
}

/** Gives full points to each number that is surely read and right, unless the teacher has marked it. */
export function withRightNumbers(question: Question, rows: readonly Answered[]): readonly Answered[] {
  const sure = rows.flatMap(({ field, marks: { read } }) =>
    read?.isSure ? [[field.row.key, read.text] as const] : [],
  );
  if (question.kind !== "blanks" || question.checker || sure.length === 0) return rows;
  // In any order, an answer counts once, and a gap that was not read may hold it too.
  if (question.anyOrder && sure.length < rows.length) return rows;
  const right = typedAreRight(question, Object.fromEntries(sure));
  return rows.map((row) =>
    row.marks.status === "unmarked" && right.get(row.field.row.key)
      ? { ...row, marks: { ...row.marks, status: "ok", written: { share: 1 } } }
      : row,
  );
}
