// Each bubble as a small upright square of darkness: 0 is the paper around it, and 1 the page's printed black.
import { indices, sum } from "../../exam";
import type { PageLayout, PageShape } from "../../run/record";
import type { GreyImage, Placement, Point } from "../../run/scans/reading";
import { clamp, greysAlong, quantile } from "./pixels";
import { type Axes, axesAt, greyNear } from "./placement";
import { centreOf } from "./poses";
import { axesOnRing } from "./rings";
import type { Scene } from "./scene";

export const SIDE = 33;
const MIDDLE = (SIDE - 1) / 2;
/** A bubble's radius, in cells. */
export const RADIUS = 10.5;
export const CELLS = SIDE * SIDE;

/** Each cell's place from the centre, in radii. */
export const CELL_X = Float32Array.from(indices(CELLS), (cell) => ((cell % SIDE) - MIDDLE) / RADIUS);
export const CELL_Y = Float32Array.from(indices(CELLS), (cell) => (Math.floor(cell / SIDE) - MIDDLE) / RADIUS);

export const cellsWhere = (test: (x: number, y: number, radius: number) => boolean): Uint16Array =>
  Uint16Array.from(
    indices(CELLS).filter((cell) => {
      const x = CELL_X[cell] ?? 0;
      const y = CELL_Y[cell] ?? 0;
      return test(x, y, Math.hypot(x, y));
    }),
  );

/** Between the letter and the ring, where all empty bubbles are alike. */
export const MOAT = cellsWhere((_x, _y, radius) => radius > 0.5 && radius < 0.72);

export const cellAt = (angle: number, radius: number): number => {
  const place = (along: number): number => clamp(Math.round(MIDDLE + along * radius * RADIUS), 0, SIDE - 1);
  return place(Math.sin(angle)) * SIDE + place(Math.cos(angle));
};

export function meanOver(values: Float32Array, cells: Uint16Array): number {
  let total = 0;
  for (let at = 0; at < cells.length; at++) total += values[cells[at] ?? 0] ?? 0;
  return total / cells.length;
}

/** The paper's grey at the upper left, upper right, lower left and lower right. */
type Corners = readonly [number, number, number, number];

export interface Patch {
  readonly label: string;
  /** The bubble's diameter in millimetres. */
  readonly size: number;
  readonly at: Point;
  readonly axes: Axes;
  readonly darkness: Float32Array;
  /** The grey of the paper, and how far below it black is. */
  readonly paper: number;
  readonly range: number;
  readonly corners: Corners;
  /** Whether it is in the picture, with paper on all sides. */
  readonly isInView: boolean;
}

const CORNERS = [0, 1, 2, 3].map((corner) =>
  cellsWhere((x, y, radius) => radius > 1.3 && x * (corner & 1 ? 1 : -1) > 0.55 && y * (corner & 2 ? 1 : -1) > 0.55),
);

/** The mean of the lighter cells, so that a stroke through them does not count. */
function paperIn(greys: Float32Array, cells: Uint16Array): number {
  const floor = meanOver(greys, cells) * 0.98;
  let total = 0;
  let count = 0;
  for (let at = 0; at < cells.length; at++) {
    const grey = greys[cells[at] ?? 0] ?? 0;
    if (grey < floor) continue;
    total += grey;
    count++;
  }
  return total / count;
}

/** For a page that has lost its squares and its codes. */
const USUAL_CONTRAST = 0.85;

/** The darkness of print as a share of the paper's lightness, from the squares and the codes' finders that remain. */
export function seenContrast(image: GreyImage, placement: Placement, { marks, codes }: PageShape): number {
  const places = [...marks.map(centreOf), ...codes.map(([x, y, size]) => [x + size / 6, y + size / 6] as const)];
  const contrasts = places.map((place) => {
    const axes = axesAt(placement, ...place);
    const around = (radius: number): number[] =>
      indices(16).map((step) => greyNear(image, axes, radius * Math.cos(step), radius * Math.sin(step)));
    return 1 - quantile(around(0.6), 0.5) / Math.max(1, quantile(around(4.5), 0.7));
  });
  return quantile(contrasts, 0.8);
}

export function contrastOf(image: GreyImage, placement: Placement, layout: PageLayout): number {
  const contrast = seenContrast(image, placement, layout);
  return contrast < 0.12 ? USUAL_CONTRAST : contrast;
}

function sampleGreys(image: GreyImage, axes: Axes, step: number, greys: Float32Array): void {
  const acrossX = axes.acrossX * step;
  const acrossY = axes.acrossY * step;
  for (let row = 0; row < SIDE; row++) {
    const x = axes.x + (row - MIDDLE) * step * axes.downX - MIDDLE * acrossX;
    const y = axes.y + (row - MIDDLE) * step * axes.downY - MIDDLE * acrossY;
    greysAlong(image, x, y, acrossX, acrossY, greys, row * SIDE, SIDE);
  }
}

/** A shadow's edge may cross a bubble, so the paper's grey is blended between the corners, which lie 1.15 radii out. */
const shareAt = (radii: number): number => 0.5 + radii / 2.3;

function turnToDarkness(cells: Float32Array, corners: Corners, contrast: number): void {
  const gain = 1 / contrast;
  for (let row = 0, cell = 0; row < SIDE; row++) {
    const down = shareAt((row - MIDDLE) / RADIUS);
    const left = corners[0] + (corners[2] - corners[0]) * down;
    const slope = corners[1] + (corners[3] - corners[1]) * down - left;
    const step = slope * (shareAt(1 / RADIUS) - 0.5);
    let paper = left + slope / 2 - MIDDLE * step;
    for (let column = 0; column < SIDE; column++, cell++, paper += step)
      cells[cell] = gain - (gain * (cells[cell] as number)) / (paper > 1 ? paper : 1);
  }
}

function patchOf(
  { image, contrast }: Scene,
  axes: Axes,
  label: string,
  at: Point,
  size: number,
  darkness: Float32Array,
): Patch {
  sampleGreys(image, axes, size / 2 / RADIUS, darkness);
  const paperAt = (corner: number): number => Math.max(1, paperIn(darkness, CORNERS[corner] as Uint16Array));
  const corners: Corners = [paperAt(0), paperAt(1), paperAt(2), paperAt(3)];
  turnToDarkness(darkness, corners, contrast);
  const paper = sum(corners) / 4;
  const margin = (Math.hypot(axes.acrossX, axes.acrossY) * size) / 2;
  const isInside =
    axes.x > margin && axes.y > margin && axes.x < image.width - margin && axes.y < image.height - margin;
  const isInView = isInside && Math.min(...corners) > 0.4 * Math.max(...corners);
  return { label, size, at, axes, corners, darkness, paper, range: paper * contrast, isInView };
}

/** The paper's grey at a place, in millimetres from the bubble's centre. */
export function paperNear({ corners, size }: Patch, x: number, y: number): number {
  const across = clamp(shareAt((2 * x) / size), -0.3, 1.3);
  const down = clamp(shareAt((2 * y) / size), -0.3, 1.3);
  const upper = corners[0] + (corners[1] - corners[0]) * across;
  return upper + (corners[2] + (corners[3] - corners[2]) * across - upper) * down;
}

/** By row, in the order of the layout. */
export function patchesOf(scene: Scene): Patch[][] {
  const { image, placement, layout } = scene;
  return layout.rows.map(({ size, bubbles }) => {
    const cells = new Float32Array(bubbles.length * CELLS);
    return bubbles.map(([label, x, y], index) => {
      const sample = (axes: Axes): Patch =>
        patchOf(scene, axes, label, [x, y], size, cells.subarray(index * CELLS, (index + 1) * CELLS));
      const patch = sample(axesAt(placement, x, y));
      // A ring that is a little out of place would pass for a pen stroke.
      const ink = meanOver(patch.darkness, MOAT);
      const moved = ink > 0.05 && ink < 0.4 && axesOnRing(image, placement, [x, y], size);
      return moved ? sample(moved) : patch;
    });
  });
}
