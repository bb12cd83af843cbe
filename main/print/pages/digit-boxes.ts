import { indices } from "../../exam";
import { ID_FIELD } from "../../run/field-id";
import { at, drawing, fitted, type Frame, group, MM } from "../../typeset/layout/frame";
import { MUTED, rectangle, stroke } from "../../typeset/layout/shapes";
import type { Press } from "./press";

const BOX = { width: 8 * MM, height: 10 * MM };
const BETWEEN = 1.5 * MM;
/** Keeps other print away from the outlines, by which the reader finds the boxes. */
const AIR = 1.5 * MM;
const CAPTION = 3.5 * MM;

/** A box for each handwritten character, which the grader finds under the name `row`. They shrink to fit `room`. */
export function digitBoxes(count: number, row: string, room: number): Frame {
  const box = drawing(BOX.width, BOX.height, stroke(rectangle(0, 0, BOX.width, BOX.height), MUTED, 0.6));
  const boxes = indices(count).map((place) => at(box, place * (BOX.width + BETWEEN), AIR, { row, isCell: true }));
  const width = count * (BOX.width + BETWEEN) - BETWEEN;
  return fitted(group(width, BOX.height + 2 * AIR, boxes, AIR + BOX.height * 0.62), room);
}

/** The student's ID, under its caption. */
export function idBoxes({ type, words, settings }: Press, room: number): Frame {
  const caption = type.label(words.say("studentId"), "formBold");
  const boxes = digitBoxes(settings.idColumns.length, ID_FIELD, room);
  const top = Math.max(CAPTION, caption.height - AIR / 2);
  return group(Math.max(boxes.width, caption.width), top + boxes.height, [at(caption, 0, 0), at(boxes, 0, top)]);
}
