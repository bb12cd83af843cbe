// A quick, coarse look for ink where the paper should be bare. Comparing every row with the print would cost too much.
import type { Rectangle } from "../../run/record";
import { kernels, lookAt } from "./kernels";
import { type Circle, holdBoxes, holdCircles } from "./left-out";
import { axesAt, focusOn, TILE } from "./placement";
import type { Scene } from "./scene";

/** In millimetres. A blurred line is about as wide. */
const STEP = 0.45;
const DARK = 0.27;
/** Dust darkens single samples, and a stroke at least so many in a chain. */
const FEWEST = 4;

/** What lies in the circles and the boxes does not count. */
export function showsInk(
  scene: Scene,
  area: Rectangle,
  circles: readonly Circle[],
  boxes: readonly Rectangle[],
): boolean {
  const [left, top, width, height] = area;
  const circlesAt = holdCircles(circles);
  const boxesAt = holdBoxes(boxes);
  const share = 1 - DARK * scene.contrast;
  lookAt(scene.image);
  let chained = 0;
  for (let y = top; y < top + height; y += TILE * STEP) {
    for (let x = left; x < left + width; x += TILE * STEP) {
      const columns = Math.min(TILE, Math.ceil((left + width - x) / STEP));
      const rows = Math.min(TILE, Math.ceil((top + height - y) / STEP));
      focusOn(axesAt(scene.placement, x, y));
      chained += kernels.chainedInk(x, y, STEP, columns, rows, share, circlesAt, circles.length, boxesAt, boxes.length);
      if (chained >= FEWEST) return true;
    }
  }
  return false;
}
