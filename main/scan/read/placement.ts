import type { Rectangle } from "../../run/record";
import type { GreyImage, Placement, Point } from "../../run/scans/reading";
import { drawn, kernels, lookAt } from "./kernels";
import { bent } from "./mesh";
import { project } from "./perspective";
import { greyAt, shrunk } from "./pixels";

export function locate({ perspective, bend }: Placement, x: number, y: number): Point {
  if (!bend) return project(perspective, x, y);
  const moved = bent(bend, x, y);
  return project(perspective, moved[0], moved[1]);
}

/** A small part of the page as if it were flat: its pixel, and the pixels that a millimetre across and down moves. */
export interface Axes {
  readonly x: number;
  readonly y: number;
  readonly acrossX: number;
  readonly acrossY: number;
  readonly downX: number;
  readonly downY: number;
}

export function axesAt(placement: Placement, left: number, top: number): Axes {
  const own = locate(placement, left, top);
  const x = own[0];
  const y = own[1];
  const across = locate(placement, left + 1, top);
  const down = locate(placement, left, top + 1);
  return { x, y, acrossX: across[0] - x, acrossY: across[1] - y, downX: down[0] - x, downY: down[1] - y };
}

export const pointNear = (axes: Axes, across: number, down: number): Point => [
  axes.x + across * axes.acrossX + down * axes.downX,
  axes.y + across * axes.acrossY + down * axes.downY,
];

export const greyNear = (image: GreyImage, axes: Axes, across: number, down: number): number =>
  greyAt(image, axes.x + across * axes.acrossX + down * axes.downX, axes.y + across * axes.acrossY + down * axes.downY);

/** Pixels to the millimetre. */
export const scaleOf = ({ acrossX, acrossY, downX, downY }: Axes): number =>
  Math.sqrt(Math.abs(acrossX * downY - acrossY * downX));

export function isMirrored(placement: Placement): boolean {
  const { acrossX, acrossY, downX, downY } = axesAt(placement, 0, 0);
  return acrossX * downY < acrossY * downX;
}

/** Has the kernels measure from this part of the page. */
export const focusOn = (axes: Axes): void =>
  kernels.focusOn(axes.x, axes.y, axes.acrossX, axes.acrossY, axes.downX, axes.downY);

export const TILE = kernels.TILE.value;

const halves = new WeakMap<GreyImage, GreyImage>();

function halved(image: GreyImage): GreyImage {
  const half = halves.get(image) ?? shrunk(image, 2);
  halves.set(image, half);
  return half;
}

/** An upright picture of a part of the printed page. */
export function straighten(image: GreyImage, placement: Placement, box: Rectangle, pixelsPerMm: number): GreyImage {
  const [left, top] = box;
  const width = Math.max(1, Math.round(box[2] * pixelsPerMm));
  const height = Math.max(1, Math.round(box[3] * pixelsPerMm));
  // Thin lines would break up if most pixels were skipped.
  const isCoarse = scaleOf(axesAt(placement, left, top)) > 2 * pixelsPerMm;
  const perspective = placement.perspective.map((value, at) => (isCoarse && at < 6 ? value / 2 : value));
  const inSource = { perspective, bend: placement.bend };
  lookAt(isCoarse ? halved(image) : image);
  return drawn(width, height, (target) => {
    for (let row = 0; row < height; row += TILE) {
      for (let column = 0; column < width; column += TILE) {
        focusOn(axesAt(inSource, left + (column + 0.5) / pixelsPerMm, top + (row + 0.5) / pixelsPerMm));
        const columns = Math.min(TILE, width - column);
        kernels.drawTile(1 / pixelsPerMm, columns, Math.min(TILE, height - row), target + row * width + column, width);
      }
    }
  });
}
