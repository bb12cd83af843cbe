// What an answer sheet of any size holds.
import { allGaps, boxesOf, boxOf, gapOf, type DrawnQuestion, letterAt, type Row, versionsOf } from "../../exam";
import { beside, type Flow, indent, labelled, slice, spaced } from "../../typeset/layout/flow";
import { fitted, MM } from "../../typeset/layout/frame";
import type { Piece } from "../../typeset/layout/paginate";
import { digitBoxes } from "./digit-boxes";
import { gapLetters } from "./gaps";
import type { Owner } from "./page";
import type { Copy, Press } from "./press";
import { spaceFor, writingSpace } from "./writing-space";

const NUMBER = 9.5 * MM;
/** For numbers such as 12a.iii. */
const LONG_NUMBER = 14 * MM;
export const numberWidth = (numbers: readonly string[]): number =>
  numbers.some((number) => number.includes(".") && number.length > 4) ? LONG_NUMBER : NUMBER;
export const GUTTER = 3.5 * MM;
const SHORT_GAP = 24;
const FEW_BOXES = 6;
/** Half of a narrower sheet is too little for such a gap. */
const TWO_GAPS = 120 * MM;

/** A line of the grid: a row of bubbles, or, with no options, a note such as where to write. */
export type Entry = Pick<Row, "number" | "pick" | "options"> & { readonly note?: string };

function entriesOf({ words }: Press, { exam }: Copy, { rows, label, question }: DrawnQuestion): readonly Entry[] {
  const noted = (note: string): Entry => ({ number: label, options: [], note });
  if (!rows.some((row) => row.pick))
    return spaceFor(question).ruling === "none" ? [] : [noted(words.say("writtenBelow", { n: label }))];
  // A test that exists elsewhere does not say where the decimal mark is.
  const forms = (exam.existing ? allGaps(question) : []).flatMap((gap) => {
    if (gap.type !== "number" || !gap.grid) return [];
    const { sign, digits, decimals } = gap.grid;
    return words.localised(`${sign ? "±" : ""}${"0".repeat(digits)}${decimals ? "." : ""}${"0".repeat(decimals)}`);
  });
  const notes = forms.length && rows.length > 1 ? [noted(words.say("digitsLike", { n: forms.join("; ") }))] : [];
  const written = (row: Row): Entry => ({ ...row, note: words.say("writtenBelow", { n: row.number }) });
  return [...notes, ...rows.map((row) => (row.pick ? row : written(row)))];
}

/** Those that are not answered on the test's own pages. */
const onSheet = ({ questions, exam }: Copy): readonly DrawnQuestion[] =>
  exam.existing?.pdf ? questions.filter(({ question }) => !boxOf(question)) : questions;

/** In the mixed mode, only bubbles need a sheet. */
export const hasSheet = ({ settings: { answers } }: Press, copy: Copy): boolean =>
  answers === "mixed"
    ? copy.questions.some(({ rows }) => rows.some((row) => row.pick))
    : answers === "sheet" && onSheet(copy).length > 0;

/** None unless there are bubbles among them. */
export function entriesOn(press: Press, copy: Copy): Entry[] {
  const entries = onSheet(copy).flatMap((drawn) => entriesOf(press, copy, drawn));
  const shown = entries.filter(({ pick }) => pick || press.settings.answers !== "mixed");
  return shown.some(({ options }) => options.length) ? shown : [];
}

/** The letters of the row in which students mark their version, or "" if there is none. */
export function versionsToMark({ exam }: Copy): string {
  const letters = versionsOf(exam).map((_, place) => letterAt(place));
  return exam.existing?.markVersion && letters.length > 1 ? letters.join("") : "";
}

/** The boxes for written answers. Short ones stand two to a line. */
export function writtenBoxes(press: Press, copy: Copy, width: number): Piece<Owner>[] {
  const questions = press.settings.answers === "mixed" ? [] : onSheet(copy);
  const half = (width - GUTTER) / 2;
  const margin = numberWidth(questions.flatMap(({ rows }) => rows.map(({ number }) => number)));
  const boxes = questions.flatMap(({ question, rows }) =>
    rows.flatMap((row) => {
      const space = spaceFor(question);
      if (row.pick || space.ruling === "none") return [];
      const count = boxesOf(gapOf(question, row.key));
      const isShort =
        width > TWO_GAPS &&
        question.kind === "blanks" &&
        (count ? count <= FEW_BOXES : gapLetters(question, row.key) <= SHORT_GAP);
      const room = (isShort ? half : width) - margin;
      const label = fitted(press.type.label(row.number, "formBold"), margin - 2 * MM);
      const box = indent(
        count ? [slice(digitBoxes(count, row.number, room))] : writingSpace(space, room, row.number),
        margin,
      );
      return [{ isShort, id: question.id, flow: labelled(box, label, margin - label.width - 2 * MM) }];
    }),
  );
  const pieces: Piece<Owner>[] = [];
  for (let index = 0; index < boxes.length; index++) {
    const box = boxes[index];
    const next = boxes[index + 1];
    let flow: Flow = box?.flow ?? [];
    if (box?.isShort && next?.isShort) {
      flow = beside(
        [
          [box.flow, 0],
          [next.flow, half + GUTTER],
        ],
        width,
      );
      index++;
    }
    pieces.push({ owner: { id: box?.id }, flow: spaced(flow, 3.5 * MM) });
  }
  return pieces;
}
