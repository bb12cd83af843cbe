// Lines that a scanner or a printer draws across the whole page. Places are millimetres on the printed page.
import { doubleAt, report } from "./memory";
import { greyAt } from "./picture";

/** No student rules a line so near to both edges of the page. */
const PAGE_EDGE: f64 = 13;
const STRIDE = 1.7;
const SLACK = 0.25;
const COARSE_TURNS = 90;
const FINE_TURNS = 20;

let perspective: usize = 0;
let pageWidth: f64 = 0;
let pageHeight: f64 = 0;
let alongX: f64 = 0;
let alongY: f64 = 0;

function turnTo(turn: f64): void {
  alongX = Math.cos((turn * Math.PI) / f64(COARSE_TURNS));
  alongY = Math.sin((turn * Math.PI) / f64(COARSE_TURNS));
}

function projected(row: i32, x: f64, y: f64): f64 {
  return (
    doubleAt(perspective, 3 * row) * x + doubleAt(perspective, 3 * row + 1) * y + doubleAt(perspective, 3 * row + 2)
  );
}

function greyBeside(onX: f64, onY: f64, aside: f64): f64 {
  const x = onX - aside * alongY;
  const y = onY + aside * alongX;
  const depth = projected(2, x, y);
  return greyAt(projected(0, x, y) / depth, projected(1, x, y) / depth);
}

function toEdge(x: f64, y: f64): f64 {
  return min(min(x, y), min(pageWidth - x, pageHeight - y));
}

/** Whether there is ink close to the line through a point, all the way to the page's edges or for `length`. */
function isInkedAlong(fromX: f64, fromY: f64, length: f64, share: f64): bool {
  for (let stride = STRIDE; stride >= -STRIDE; stride -= 2 * STRIDE) {
    for (let step: f64 = 1, misses: f64 = 0; step * STRIDE < length; step++) {
      const x = fromX + step * stride * alongX;
      const y = fromY + step * stride * alongY;
      if (toEdge(x, y) < PAGE_EDGE) break;
      const darkest = min(greyBeside(x, y, 0), min(greyBeside(x, y, SLACK), greyBeside(x, y, -SLACK)));
      const oneSide = max(greyBeside(x, y, 1.6), greyBeside(x, y, 4));
      const paper = min(oneSide, max(greyBeside(x, y, -1.6), greyBeside(x, y, -4)));
      misses = darkest < paper * share ? max(0, misses - 0.25) : misses + 1;
      if (misses > 2) return false;
    }
  }
  return true;
}

/** Whether a line through a point crosses the whole page, and then reports its direction. A pen's line ends long before. */
export function streakAt(matrix: usize, width: f64, height: f64, contrast: f64, x: f64, y: f64): bool {
  perspective = matrix;
  pageWidth = width;
  pageHeight = height;
  const share = 1 - 0.1 * contrast;
  for (let turn = 0; turn < COARSE_TURNS; turn++) {
    turnTo(turn);
    // Nearer to an edge, a line across the corner would be too short to tell.
    const room = max(toEdge(x + 40 * alongX, y + 40 * alongY), toEdge(x - 40 * alongX, y - 40 * alongY));
    if (!(room > PAGE_EDGE) || !isInkedAlong(x, y, 14, share)) continue;
    for (let fine = -FINE_TURNS / 2; fine <= FINE_TURNS / 2; fine++) {
      turnTo(f64(turn) + f64(fine) / f64(FINE_TURNS));
      if (!isInkedAlong(x, y, Infinity, share)) continue;
      report(0, alongX);
      report(1, alongY);
      return true;
    }
  }
  return false;
}
