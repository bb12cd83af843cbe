// Each bubble as a small upright square of darkness: 0 is the paper around it, and 1 the page's printed black.
import { indices } from "../../exam";
import type { PageLayout, PageShape } from "../../run/record";
import type { GreyImage, Placement, Point } from "../../run/scans/reading";
import { type Address, kernels, lookAt, reported, Room } from "./kernels";
import { quantile } from "./pixels";
import { type Axes, axesAt, focusOn, greyNear } from "./placement";
import { centreOf } from "./poses";
import { axesOnRing } from "./rings";
import type { Scene } from "./scene";

const SIDE = kernels.SIDE.value;
const MIDDLE = (SIDE - 1) / 2;
/** A bubble's radius, in cells. */
const RADIUS = kernels.RADIUS.value;
export const CELLS = SIDE * SIDE;
/** A float for each cell, in whole vectors. */
export const PATCH_BYTES = Math.ceil(CELLS / 4) * 16;

type CellTest = (x: number, y: number, radius: number) => boolean;

/** `test` is given a cell's place from the centre, in radii. */
export function cellsThat(test: CellTest): number[] {
  const cells: number[] = [];
  for (let cell = 0; cell < CELLS; cell++) {
    const x = Math.fround(((cell % SIDE) - MIDDLE) / RADIUS);
    const y = Math.fround((Math.floor(cell / SIDE) - MIDDLE) / RADIUS);
    if (test(x, y, Math.sqrt(x * x + y * y))) cells.push(cell);
  }
  return cells;
}

/** A list of cells that the kernels keep for good. */
export function cellsWhere(test: CellTest): Address {
  const cells = cellsThat(test);
  return new Room().hold("words", [cells.length, ...cells]);
}

/** Between the letter and the ring, where all empty bubbles are alike. */
export const MOAT = cellsWhere((_x, _y, radius) => radius > 0.5 && radius < 0.72);
export const WITHIN = cellsWhere((_x, _y, radius) => radius < 0.72);

/** The paper's grey at the upper left, upper right, lower left and lower right. */
type Corners = readonly [number, number, number, number];

export interface Patch {
  readonly label: string;
  /** The bubble's diameter in millimetres. */
  readonly size: number;
  readonly at: Point;
  readonly axes: Axes;
  /** Good until the next page's patches are taken. */
  readonly darkness: Address;
  /** The grey of the paper, and how far below it black is. */
  readonly paper: number;
  readonly range: number;
  readonly corners: Corners;
  /** Whether it is in the picture, with paper on all sides. */
  readonly isInView: boolean;
}

const CORNERS = new Room().hold(
  "words",
  [0, 1, 2, 3].map((corner) =>
    cellsWhere((x, y, radius) => radius > 1.3 && x * (corner & 1 ? 1 : -1) > 0.55 && y * (corner & 2 ? 1 : -1) > 0.55),
  ),
);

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

function patchOf(
  { image, contrast }: Scene,
  axes: Axes,
  label: string,
  at: Point,
  size: number,
  darkness: Address,
): Patch {
  focusOn(axes);
  kernels.samplePatch(size, contrast, CORNERS, darkness);
  const corners: Corners = [reported(0), reported(1), reported(2), reported(3)];
  const paper = (corners[0] + corners[1] + corners[2] + corners[3]) / 4;
  const margin = (Math.sqrt(axes.acrossX ** 2 + axes.acrossY ** 2) * size) / 2;
  const isInside =
    axes.x > margin && axes.y > margin && axes.x < image.width - margin && axes.y < image.height - margin;
  const isInView = isInside && Math.min(...corners) > 0.4 * Math.max(...corners);
  return { label, size, at, axes, corners, darkness, paper, range: paper * contrast, isInView };
}

const patchRoom = new Room();

/** By row, in the order of the layout. */
export function patchesOf(scene: Scene): Patch[][] {
  const { image, placement, layout } = scene;
  let next = patchRoom.reserve(PATCH_BYTES * layout.rows.reduce((count, { bubbles }) => count + bubbles.length, 0));
  lookAt(image);
  return layout.rows.map(({ size, bubbles }) =>
    bubbles.map(([label, x, y]) => {
      const darkness = next;
      next += PATCH_BYTES;
      const sample = (axes: Axes): Patch => patchOf(scene, axes, label, [x, y], size, darkness);
      const patch = sample(axesAt(placement, x, y));
      // A ring that is a little out of place would pass for a pen stroke.
      const ink = kernels.meanOver(patch.darkness, MOAT);
      const moved = ink > 0.05 && ink < 0.4 && axesOnRing(image, placement, [x, y], size);
      return moved ? sample(moved) : patch;
    }),
  );
}
