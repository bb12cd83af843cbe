// Lines that a scanner or a printer draws across the whole page.
import type { Point } from "../../run/scans/reading";
import { kernels, lookAt, reported, Room } from "./kernels";
import type { Scene } from "./scene";

/** On the printed page. `along` is one millimetre long. */
export interface Line {
  readonly at: Point;
  readonly along: Point;
}

export const offLine = ({ at, along }: Line, [x, y]: Point): number =>
  Math.abs((x - at[0]) * along[1] - (y - at[1]) * along[0]);

const perspectiveRoom = new Room();

/** The line through a point that crosses the whole page, if there is one. */
export function streakAt({ image, placement, layout, contrast }: Scene, at: Point): Line | undefined {
  const perspective = perspectiveRoom.hold("doubles", placement.perspective);
  lookAt(image);
  const isFound = kernels.streakAt(perspective, layout.width, layout.height, contrast, at[0], at[1]);
  return isFound ? { at, along: [reported(0), reported(1)] } : undefined;
}
