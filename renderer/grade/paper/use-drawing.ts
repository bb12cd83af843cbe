import { type DOMAttributes, type PointerEvent, useState } from "react";
import type { Rectangle } from "../../../main/api/grade/requests";
import { type InkPoint, MAX_INK_POINTS, type Stroke } from "../../../main/exam";
import type { Note } from "./Notes";
import type { Tool } from "./tools";
import type { SheetInk } from "./use-ink";

export interface Desk {
  readonly tool?: Tool;
  readonly ink: SheetInk;
  readonly onNote: (note: Note) => void;
}

/** In millimetres. Nearer points add nothing that shows. */
const LEAST_STEP = 0.3;

/** Where the pointer is on the page. The element shows `box`, turned clockwise by quarter turns. */
function pointOf(event: PointerEvent, [left, top, width, height]: Rectangle, turns: number): InkPoint {
  const seen = event.currentTarget.getBoundingClientRect();
  const within = (share: number): number => Math.max(0, Math.min(1, share));
  let across = within((event.clientX - seen.left) / seen.width);
  let down = within((event.clientY - seen.top) / seen.height);
  for (let turn = 0; turn < turns; turn++) [across, down] = [down, 1 - across];
  const rounded = (length: number): number => Math.round(length * 10) / 10;
  return [rounded(left + across * width), rounded(top + down * height)];
}

/** Turns the pointer's moves over a picture into ink. `stroke` is the one under way. */
export function useDrawing(
  { tool, ink, onNote }: Desk,
  page: string,
  box: Rectangle,
  turns: number,
): { stroke?: Stroke; handlers: DOMAttributes<HTMLElement> } {
  const [stroke, setStroke] = useState<Extract<Stroke, { points: unknown }>>();
  const fresh = (): { id: string; page: string } => ({ id: crypto.randomUUID(), page });

  function onPointerDown(event: PointerEvent<HTMLElement>): void {
    if (event.button !== 0 || !(event.target instanceof Element) || event.target.closest("textarea")) return;
    // The first click beside an open note only closes it.
    const open = document.activeElement;
    if (open instanceof HTMLElement && open.matches(".ink-note"))
      return void open.dispatchEvent(new KeyboardEvent("keydown", { key: "Escape", bubbles: true }));
    const id = event.target.closest("[data-ink]")?.getAttribute("data-ink");
    const hit = ink.all.find((each) => each.id === id);
    const at = pointOf(event, box, turns);
    if (hit && tool === "eraser") ink.erase(hit.id);
    else if (hit?.kind === "note" && (!tool || tool === "note")) onNote(hit);
    else if (tool === "note") onNote({ ...fresh(), kind: "note", at, text: "" });
    else if (tool === "tick" || tool === "cross") ink.draw({ ...fresh(), kind: tool, at });
    else if (tool === "pen" || tool === "highlight") {
      event.currentTarget.setPointerCapture(event.pointerId);
      setStroke({ kind: tool, points: [at, at] });
    }
  }

  function onPointerMove(event: PointerEvent<HTMLElement>): void {
    if (!stroke) return;
    const at = pointOf(event, box, turns);
    const last = stroke.points.at(-1) ?? at;
    if (Math.hypot(at[0] - last[0], at[1] - last[1]) < LEAST_STEP) return;
    const isFull = stroke.points.length >= MAX_INK_POINTS;
    if (isFull) ink.draw({ ...fresh(), ...stroke });
    setStroke({ ...stroke, points: isFull ? [last, at] : [...stroke.points, at] });
  }

  function onLostPointerCapture(): void {
    if (stroke) ink.draw({ ...fresh(), ...stroke });
    setStroke(undefined);
  }

  return { stroke, handlers: { onPointerDown, onPointerMove, onLostPointerCapture } };
}
