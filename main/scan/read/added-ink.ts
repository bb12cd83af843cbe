// The ink in a part of a scan that is not on the printed page.
import type { Rectangle } from "../../run/record";
import type { Point } from "../../run/scans/reading";
import { heap, kernels, lookAt, Room } from "./kernels";
import { middleOf } from "./outline";
import { straighten } from "./placement";
import { PIXELS_PER_MM, type Print } from "./print";
import type { Scene } from "./scene";

/** A connected piece of ink. Places are millimetres on the printed page. */
export interface Stroke {
  /** Its area in square millimetres, times its darkness. */
  readonly weight: number;
  readonly darkness: number;
  readonly darkest: Point;
  readonly centre: Point;
  readonly points: readonly Point[];
}

/** In pixels: half the widest ink that is not taken for a shadow, which is also the margin that a box gets. */
const SHADOW = 16;

const darknessRoom = new Room();

/** The strokes in a box, without those parts of them that `isLeftOut`. */
export function addedInk(scene: Scene, print: Print, box: Rectangle, isLeftOut: (point: Point) => boolean): Stroke[] {
  const [left = 0, top = 0, across = 0, down = 0] = box.map(
    (mm, at) => (Math.round(mm * PIXELS_PER_MM) + (at < 2 ? -SHADOW : 2 * SHADOW)) / PIXELS_PER_MM,
  );
  const padded: Rectangle = [left, top, across, down];
  const seen = straighten(scene.image, scene.placement, padded, PIXELS_PER_MM);
  const { width, height } = seen;
  const length = width * height;
  const address = darknessRoom.reserve(length);
  lookAt(seen);
  kernels.darknessOf(SHADOW, scene.contrast, address);
  lookAt(print(padded));
  kernels.clearPrint(SHADOW, address);

  const darkness = heap().bytes.subarray(address, address + length);
  const strokes: Stroke[] = [];
  for (let start = 0; (start = kernels.nextInk(address, start, length)) < length;) {
    const points: Point[] = [];
    const found = { weight: 0, darkness: 0, darkest: [0, 0] as Point };
    for (let at: number | undefined = start, waiting: number[] = []; at !== undefined; at = waiting.pop()) {
      const value = (darkness[at] as number) / 100;
      if (!value) continue;
      darkness[at] = 0;
      const point: Point = [
        left + ((at % width) + 0.5) / PIXELS_PER_MM,
        top + (Math.floor(at / width) + 0.5) / PIXELS_PER_MM,
      ];
      if (isLeftOut(point)) continue;
      points.push(point);
      found.weight += value / PIXELS_PER_MM ** 2;
      if (value > found.darkness) found.darkest = point;
      found.darkness = Math.max(found.darkness, value);
      for (let row = at - width; row <= at + width; row += width)
        for (let near = row - 1; near <= row + 1; near++) if (darkness[near]) waiting.push(near);
    }
    if (points.length) strokes.push({ ...found, points, centre: middleOf(points) });
  }
  return strokes;
}
