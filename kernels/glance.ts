import { byteAt, floatAt } from "./memory";
import { sampleGrid, TILE, TILE_GREYS } from "./picture";
import { circleAround, isInBoxes } from "./shapes";

const IS_INKED = memory.data(TILE * TILE, 16);

/**
 * Samples a tile from the focus on, which is at `left` and `top` of the page. Counts the samples outside all shapes
 * that are below a `share` of the lightest grey, and next to another such.
 */
export function chainedInk(
  left: f64,
  top: f64,
  step: f64,
  columns: i32,
  rows: i32,
  share: f64,
  circles: usize,
  circleCount: i32,
  boxes: usize,
  boxCount: i32,
): i32 {
  sampleGrid(0, step, columns, rows, TILE_GREYS);
  const count = columns * rows;
  let lightest: f32 = 0;
  for (let at = 0; at < count; at += 3) if (floatAt(TILE_GREYS, at) > lightest) lightest = floatAt(TILE_GREYS, at);
  const limit = f32(f64(lightest) * share);
  memory.fill(IS_INKED, 0, TILE * TILE);
  let chained = 0;
  for (let at = 0; at < count; at++) {
    if (floatAt(TILE_GREYS, at) >= limit) continue;
    const x = left + f64(at % columns) * step;
    const y = top + f64(at / columns) * step;
    if (circleAround(circles, circleCount, x, y) >= 0 || isInBoxes(boxes, boxCount, x, y)) continue;
    store<u8>(IS_INKED + at, 1);
    if (at === 0) continue;
    const above = IS_INKED + max(1, at - columns);
    chained += byteAt(IS_INKED, at - 1) | byteAt(above, -1) | byteAt(above, 0) | byteAt(above, 1);
  }
  return chained;
}
