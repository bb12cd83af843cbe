// What a marker draws on a scan. Lengths are millimetres of the page, so that screen and paper show the same.
import * as z from "zod";

export const MAX_INK_POINTS = 2000;
export const MAX_NOTE_LENGTH = 1000;
export const MAX_INK_ON_SHEET = 500;

/** A scan that has no squares to measure it by is taken to be this wide. */
export const UNMEASURED_WIDTH = 210;
export const NOTE = { size: 3.4, width: 70, padding: 1, leastWidth: 30 } as const;
export const INK_WIDTHS = { tick: 0.7, cross: 0.7, pen: 0.45, highlight: 5 } as const;

const length = z.number().min(-50).max(2000);
const point = z.tuple([length, length]).readonly();
export type InkPoint = z.output<typeof point>;

export const ink = z.discriminatedUnion("kind", [
  z.object({ kind: z.enum(["tick", "cross"]), at: point }),
  z.object({ kind: z.enum(["pen", "highlight"]), points: z.array(point).min(2).max(MAX_INK_POINTS).readonly() }),
  /** `at` is its top left corner. It may hold formulas between dollar signs. */
  z.object({ kind: z.literal("note"), at: point, text: z.string().trim().min(1).max(MAX_NOTE_LENGTH) }),
]);
export type Ink = z.output<typeof ink>;
export type Stroke = Exclude<Ink, { kind: "note" }>;

// prettier-ignore
const SIGNS = {
  tick: [[[-2.6, 0.2], [-0.8, 2.4], [3, -2.8]]],
  cross: [[[-2.2, -2.2], [2.2, 2.2]], [[-2.2, 2.2], [2.2, -2.2]]],
} as const;

export function linesOfStroke(stroke: Stroke): (readonly InkPoint[])[] {
  if ("points" in stroke) return [stroke.points];
  const [x, y] = stroke.at;
  return SIGNS[stroke.kind].map((line) => line.map(([right, down]) => [x + right, y + down]));
}

/** Where a note starts and how wide it may be, so that it stays on its page. */
export function noteRoom([x]: InkPoint, pageWidth: number): { readonly left: number; readonly width: number } {
  const edge = pageWidth - 5;
  const left = Math.max(0, Math.min(x, edge - NOTE.leastWidth));
  return { left, width: Math.min(NOTE.width, edge - left) };
}
