// Finds one digit box in a scan, and parts the ink in it from its outline.
import { indices, sum } from "../../../exam";
import type { Rectangle } from "../../../run/record";
import type { Point } from "../../../run/scans/reading";
import { grownBy } from "../left-out";
import { evenlyLit } from "../lighting";
import { quantile } from "../pixels";
import { straighten } from "../placement";
import type { Scene } from "../scene";
import type { Ink } from "./figure";

/** Pixels to the millimetre. */
export const SCALE = 6;
// In pixels: the picture's margin, how far a box may lie from its place, and how far its outline is blurred.
const MARGIN = 20;
/** Across, the next box's outline must not be taken for its own. */
const DRIFT = { across: 8, down: 14 };
const LINE = 2;
const BLUR = 4;
/** Halfway to the next box's outline, and a little more. */
const OUTSIDE = 6;
/** As shares of the print's darkness. */
const PALEST_INK = 0.1;
const PALEST_LINE = 0.07;

export interface Cell extends Ink {
  /** Anything paler is the paper's noise. */
  readonly floor: number;
  /** Its outline is whole, and no stroke lies along it or beyond it. */
  readonly isTidy: boolean;
  /** How far it lies from where it was expected, in millimetres. */
  readonly drift: Point;
}

interface Sides {
  readonly first: number;
  readonly last: number;
  /** For each column or row, how much of its darkness an outline explains. */
  readonly printed: readonly number[];
  readonly areClear: boolean;
}

/** Two opposite sides, `apart` pixels from each other. `profile` has the median darkness of each column or row. */
function sidesIn(profile: readonly number[], apart: number, drift: number): Sides {
  const around = (at: number, reach: number): number[] => profile.slice(Math.max(0, at - reach), at + reach + 1);
  const line = (at: number): number => sum(around(at, 1)) + (profile[at] as number);
  const places = indices(2 * drift + 1).map((step) => MARGIN - drift + step);
  const fits = places.map((at) => line(at) * line(at + apart));
  const first = places[fits.indexOf(Math.max(...fits))] ?? MARGIN;
  const last = first + apart;
  const isNearLine = (at: number): boolean => at <= first + BLUR || at >= last - BLUR;
  const ink = [first, last].map((at) => sum(around(at, BLUR)));
  // A 1 that is written along one side makes that much darker than the other.
  const isEven = Math.max(...ink) - Math.min(...ink) < Math.max(1, Math.min(...ink) * 0.6);
  return {
    first,
    last,
    printed: profile.map((_, at) => (isNearLine(at) ? 1.3 * Math.max(...around(at, 1)) : 0)),
    areClear: isEven && [first, last].every((at) => Math.max(...around(at, 1)) > PALEST_LINE),
  };
}

export function cellAt({ image, placement, contrast }: Scene, box: Rectangle): Cell {
  const { width, height, data } = evenlyLit(straighten(image, placement, grownBy(box, MARGIN / SCALE), SCALE));
  const greys = Float32Array.from(data);
  const paper = Math.max(1, quantile(greys, 0.65));
  const noise = (quantile(greys, 0.92) - paper) / paper / contrast;
  const floor = Math.max(PALEST_INK, 3 * noise);
  const darkness = greys.map((grey) => Math.max(0, 1 - grey / paper) / contrast);

  const median = (start: number, step: number, length: number): number => {
    const along = new Float32Array(length - 2 * MARGIN);
    for (let at = 0; at < along.length; at++) along[at] = darkness[start + (MARGIN + at) * step] as number;
    return quantile(along, 0.5);
  };
  const columns = sidesIn(
    indices(width).map((x) => median(x, width, height)),
    width - 2 * MARGIN,
    DRIFT.across,
  );
  const rows = sidesIn(
    indices(height).map((y) => median(y * width, 1, width)),
    height - 2 * MARGIN,
    DRIFT.down,
  );

  const inner = { width: columns.last - columns.first + 1, height: rows.last - rows.first + 1 };
  const values = new Float32Array(inner.width * inner.height);
  let outside = 0;
  for (let y = rows.first - OUTSIDE; y <= rows.last + OUTSIDE; y++) {
    for (let x = columns.first - OUTSIDE; x <= columns.last + OUTSIDE; x++) {
      const depth = Math.min(x - columns.first, columns.last - x, y - rows.first, rows.last - y);
      const printed = Math.max(columns.printed[x] as number, rows.printed[y] as number);
      const ink = Math.max(0, (darkness[y * width + x] as number) - printed);
      if (depth > LINE) values[(y - rows.first) * inner.width + x - columns.first] = ink;
      else if (depth < -LINE && ink > floor * 1.5) outside += ink / SCALE ** 2;
    }
  }
  const drift: Point = [(columns.first - MARGIN) / SCALE, (rows.first - MARGIN) / SCALE];
  return { ...inner, values, floor, drift, isTidy: columns.areClear && rows.areClear && outside < 0.05 };
}
