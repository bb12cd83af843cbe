// Measures of a bubble's `darkness`, against that of an `empty` one and the `clarity` with which ink would show there.
import { CELL_X, CELL_Y, cellAt, CELLS, MIDDLE, PATCH_BYTES, RADIUS, SIDE } from "./cells";
import { byteAt, floatAt, report, wordAt } from "./memory";

/** The mean of some empty bubbles, and how little print and noise there is in each cell. */
export function learnLook(examples: usize, count: i32, empty: usize, clarity: usize): void {
  const all = f32x4.splat(f32(count));
  const zero = f32x4.splat(0);
  for (let at = 0; at < PATCH_BYTES; at += 16) {
    let total = zero;
    let squares = zero;
    for (let example = 0; example < count; example++) {
      const value = v128.load(wordAt(examples, example) + at);
      total = f32x4.add(total, value);
      squares = f32x4.add(squares, f32x4.mul(value, value));
    }
    const mean = f32x4.div(total, all);
    const spread = f32x4.sqrt(f32x4.pmax(zero, f32x4.sub(f32x4.div(squares, all), f32x4.mul(mean, mean))));
    const clear = f32x4.sub(f32x4.splat(1.15), f32x4.mul(f32x4.add(mean, spread), f32x4.splat(2)));
    v128.store(empty + at, f32x4.pmin(f32x4.splat(0.9), mean));
    v128.store(clarity + at, f32x4.pmin(f32x4.splat(1), f32x4.pmax(zero, clear)));
  }
}

/** Copies `clarity`, with none in the cells that are `covered`. */
export function leaveOut(clarity: usize, covered: usize, target: usize): void {
  for (let cell = 0; cell < CELLS; cell++)
    store<f32>(target + cell * 4, byteAt(covered, cell) ? 0 : floatAt(clarity, cell));
}

/** The mean darkness that was added to some cells. */
export function addedIn(darkness: usize, empty: usize, clarity: usize, cells: usize): f64 {
  let total: f32 = 0;
  let weight: f32 = 1e-6;
  for (let at = 1, last = load<i32>(cells); at <= last; at++) {
    const cell = wordAt(cells, at);
    const printed = floatAt(empty, cell);
    const clear = floatAt(clarity, cell);
    total += (clear * (floatAt(darkness, cell) - printed)) / (1 - printed);
    weight += clear;
  }
  return total / weight;
}

/** For four cells: twice each, and its four neighbours. */
function blended(at: usize): v128 {
  const own = v128.load(at);
  const level = f32x4.add(v128.load(at - 4), v128.load(at + 4));
  return f32x4.add(
    f32x4.add(f32x4.add(own, own), level),
    f32x4.add(v128.load(at - SIDE * 4), v128.load(at + SIDE * 4)),
  );
}

const ADDED = memory.data(PATCH_BYTES, 16);

/** The added darkness of each cell, blended with its neighbours', which also carries a stroke across a letter. */
export function inkMap(darkness: usize, empty: usize, clarity: usize, map: usize): void {
  for (let at = 0; at < PATCH_BYTES; at += 16) {
    const printed = v128.load(empty + at);
    const added = f32x4.mul(v128.load(clarity + at), f32x4.sub(v128.load(darkness + at), printed));
    v128.store(ADDED + at, f32x4.div(added, f32x4.sub(f32x4.splat(1), printed)));
  }
  for (let at = SIDE * 4; at < (CELLS - SIDE) * 4; at += 16) {
    const weight = f32x4.pmax(f32x4.splat(2), inline.always(blended(clarity + at)));
    v128.store(map + at, f32x4.div(inline.always(blended(ADDED + at)), weight));
  }
  memory.fill(map, 0, SIDE * 4);
  memory.fill(map + (CELLS - SIDE) * 4, 0, SIDE * 4);
}

/** Reports the ink's centre, the direction in which it is longest, and its spread across that. */
export function shapeOf(map: usize, cells: usize, threshold: f64): void {
  let count = 1e-6;
  let x: f64 = 0;
  let y: f64 = 0;
  let xx: f64 = 0;
  let xy: f64 = 0;
  let yy: f64 = 0;
  for (let at = 1, last = load<i32>(cells); at <= last; at++) {
    const cell = wordAt(cells, at);
    if (f64(floatAt(map, cell)) < threshold) continue;
    const u = f64(floatAt(CELL_X, cell));
    const v = f64(floatAt(CELL_Y, cell));
    count++;
    x += u;
    y += v;
    xx += u * u;
    xy += u * v;
    yy += v * v;
  }
  x /= count;
  y /= count;
  xx = xx / count - x * x;
  xy = xy / count - x * y;
  yy = yy / count - y * y;
  report(0, x);
  report(1, y);
  report(2, Math.atan2(2 * xy, xx - yy) / 2);
  report(3, sqrt(max(0, (xx + yy) / 2 - Math.hypot((xx - yy) / 2, xy))));
}

/**
 * How dark the darkest square of five cells is, about a millimetre wide. A dot may lie on the letter, so clarity does
 * not count. A letter that is out of place adds nothing on the whole. `covered` may be 0.
 */
export function spotIn(darkness: usize, empty: usize, cells: usize, covered: usize): f64 {
  let darkest = wordAt(cells, 1);
  let most: f32 = 0;
  let least: f32 = 0;
  for (let at = 1, last = load<i32>(cells); at <= last; at++) {
    const cell = wordAt(cells, at);
    const change = floatAt(darkness, cell) - floatAt(empty, cell);
    if ((change <= most && change >= least) || (covered && byteAt(covered, cell))) continue;
    const around = f32x4.sub(inline.always(blended(darkness + cell * 4)), inline.always(blended(empty + cell * 4)));
    const smoothed = f32x4.extract_lane(around, 0) / 6;
    if (smoothed < least) least = smoothed;
    if (smoothed <= most) continue;
    most = smoothed;
    darkest = cell;
  }
  if (most < -1.5 * least) return 0;
  let total: f64 = 0;
  for (let row = darkest - 2 * SIDE; row <= darkest + 2 * SIDE; row += SIDE) {
    for (let cell = row - 2; cell <= row + 2; cell++)
      total += (floatAt(darkness, cell) - floatAt(empty, cell)) / (1 - floatAt(empty, cell) / 2);
  }
  return total / 25;
}

/** The darkness of the clearest level line, from 12 cells below the centre to the patch's edge. */
export function underlineOf(darkness: usize): f64 {
  const half = i32(0.8 * RADIUS);
  let darkest: f32 = 0;
  for (let row = i32(MIDDLE) + 12; row < SIDE; row++) {
    const middle = row * SIDE + i32(MIDDLE);
    let palest: f32 = 1;
    for (let cell = middle - half; cell <= middle + half && palest > darkest; cell++)
      palest = min(palest, floatAt(darkness, cell));
    darkest = max(darkest, palest);
  }
  return darkest;
}

const HISTOGRAM = memory.data(101 * 4, 16);

/** The darkness that the darkest `share` of some cells reaches. */
export function depthOf(map: usize, clarity: usize, cells: usize, share: f64): f64 {
  memory.fill(HISTOGRAM, 0, 101 * 4);
  let left: f64 = 0;
  for (let at = 1, last = load<i32>(cells); at <= last; at++) {
    const cell = wordAt(cells, at);
    if (floatAt(clarity, cell) < 0.3) continue;
    const percent = max(0, min(100, i32(floatAt(map, cell) * 100 + 0.5)));
    store<i32>(HISTOGRAM + percent * 4, wordAt(HISTOGRAM, percent) + 1);
    left += share;
  }
  let percent = 100;
  while (percent > 0 && (left -= f64(wordAt(HISTOGRAM, percent))) > 0) percent--;
  return f64(percent) / 100;
}

const STEPS = 24;
/** At each step around the ring, three cells across its line. */
const RING = memory.data(STEPS * 3 * 4, 16);
for (let step = 0; step < STEPS; step++) {
  const angle = (f64(step) * Math.PI) / f64(STEPS / 2);
  store<i32>(RING + step * 12, cellAt(angle, 0.86));
  store<i32>(RING + step * 12, cellAt(angle, 0.95), 4);
  store<i32>(RING + step * 12, cellAt(angle, 1.04), 8);
}

/** Gives the printed ring's mean darkness, and reports the share of it that is darker than `least`. */
export function ringOf(darkness: usize, least: f64): f64 {
  let total: f64 = 0;
  let shown = 0;
  for (let at = 0; at < STEPS * 3; at += 3) {
    const inner = max(floatAt(darkness, wordAt(RING, at)), floatAt(darkness, wordAt(RING, at + 1)));
    const darkest = f64(max(inner, floatAt(darkness, wordAt(RING, at + 2))));
    total += darkest;
    shown += i32(darkest > least);
  }
  report(0, f64(shown) / f64(STEPS));
  return total / f64(STEPS);
}
