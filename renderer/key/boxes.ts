// The places on a test's PDF where students write. Lengths are in millimetres.
import { blankRow, spliced, withKind } from "../../main/exam/key/change";
import { type Box, MAX_KEY_ROWS } from "../../main/exam/key/key";
import { endUndoStep } from "../state/document/editing";
import { changeKey, choicesIn, currentKey, useKeyView } from "./store";

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Anything smaller is a click, and has no room for writing. */
export const LEAST = 5;

const clamped = (value: number, least: number, most: number): number =>
  Math.round(10 * Math.max(least, Math.min(value, most))) / 10;

export const moved = (box: Box, by: Point, page: Size): Box => ({
  ...box,
  x: clamped(box.x + by.x, 0, page.width - box.width),
  y: clamped(box.y + by.y, 0, page.height - box.height),
});

export const resized = (box: Box, by: Point, page: Size): Box => ({
  ...box,
  width: clamped(box.width + by.x, LEAST, page.width - box.x),
  height: clamped(box.height + by.y, LEAST, page.height - box.y),
});

export function spanning(number: number, from: Point, to: Point, page: Size): Box {
  const x = clamped(Math.min(from.x, to.x), 0, page.width);
  const y = clamped(Math.min(from.y, to.y), 0, page.height);
  const width = clamped(Math.max(from.x, to.x) - x, 0, page.width - x);
  return { page: number, x, y, width, height: clamped(Math.max(from.y, to.y) - y, 0, page.height - y) };
}

/** The box goes to the selected question if that is written and has none, and otherwise to a new one. */
export function addBox(box: Box): void {
  const key = currentKey();
  if (!key) return;
  const { row: selected = -1 } = useKeyView.getState();
  const waiting = key.rows[selected]?.kind === "written" && !key.rows[selected].box;
  const at = waiting ? selected : key.rows.length;
  if (at >= MAX_KEY_ROWS) return;
  const row = key.rows[at] ?? withKind(blankRow(key, choicesIn(key)), "written");
  endUndoStep();
  changeKey(() => spliced(key, at, 1, { ...row, box }));
  useKeyView.setState({ row: at });
}
