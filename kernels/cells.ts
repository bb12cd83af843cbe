// A bubble as a small upright square of cells, each a float. A list of cells is its length and then the cells, in words.
import { floatAt, report, wordAt } from "./memory";
import { sampleGrid } from "./picture";

export const SIDE = 33;
/** A bubble's radius, in cells. */
export const RADIUS: f64 = 10.5;
export const MIDDLE: f64 = (SIDE - 1) / 2;
export const CELLS = SIDE * SIDE;
/** Rounded up to whole vectors. */
export const PATCH_BYTES = ((CELLS + 3) & ~3) * 4;

/** Each cell's place from the centre, in radii. */
export const CELL_X = memory.data(PATCH_BYTES, 16);
export const CELL_Y = memory.data(PATCH_BYTES, 16);
for (let cell = 0; cell < CELLS; cell++) {
  store<f32>(CELL_X + cell * 4, f32((f64(cell % SIDE) - MIDDLE) / RADIUS));
  store<f32>(CELL_Y + cell * 4, f32((f64(cell / SIDE) - MIDDLE) / RADIUS));
}

function placeOf(radii: f64): i32 {
  return max(0, min(SIDE - 1, i32(Math.round(MIDDLE + radii * RADIUS))));
}

export function cellAt(angle: f64, radius: f64): i32 {
  return placeOf(Math.sin(angle) * radius) * SIDE + placeOf(Math.cos(angle) * radius);
}

export function meanOver(values: usize, cells: usize): f64 {
  const count = load<i32>(cells);
  let total: f64 = 0;
  for (let at = 1; at <= count; at++) total += floatAt(values, wordAt(cells, at));
  return total / f64(count);
}

/** The mean of the lighter cells, so that a stroke through them does not count. */
function paperIn(greys: usize, cells: usize): f64 {
  const floor = meanOver(greys, cells) * 0.98;
  let total: f64 = 0;
  let count = 0;
  for (let at = 1, last = load<i32>(cells); at <= last; at++) {
    const grey = f64(floatAt(greys, wordAt(cells, at)));
    if (grey < floor) continue;
    total += grey;
    count++;
  }
  return max(1, total / f64(count));
}

/** A shadow's edge may cross a bubble, so the paper's grey is blended between the corners, which lie 1.15 radii out. */
export function shareAt(radii: f64): f64 {
  return 0.5 + radii / 2.3;
}

function between(from: v128, to: v128, radii: v128): v128 {
  const share = f32x4.add(f32x4.splat(f32(shareAt(0))), f32x4.mul(radii, f32x4.splat(f32(shareAt(1) - shareAt(0)))));
  return f32x4.add(from, f32x4.mul(f32x4.sub(to, from), share));
}

/** The darkness of the bubble in focus. Reports the paper's grey in each of four `corners`, which are lists of cells. */
export function samplePatch(size: f64, contrast: f64, corners: usize, patch: usize): void {
  sampleGrid(-MIDDLE, size / 2 / RADIUS, SIDE, SIDE, patch);
  const upperLeft = paperIn(patch, wordAt(corners, 0));
  const upperRight = paperIn(patch, wordAt(corners, 1));
  const lowerLeft = paperIn(patch, wordAt(corners, 2));
  const lowerRight = paperIn(patch, wordAt(corners, 3));
  report(0, upperLeft);
  report(1, upperRight);
  report(2, lowerLeft);
  report(3, lowerRight);
  const gain = f32x4.splat(f32(1 / contrast));
  for (let at = 0; at < PATCH_BYTES; at += 16) {
    const down = v128.load(CELL_Y + at);
    const left = inline.always(between(f32x4.splat(f32(upperLeft)), f32x4.splat(f32(lowerLeft)), down));
    const right = inline.always(between(f32x4.splat(f32(upperRight)), f32x4.splat(f32(lowerRight)), down));
    const paper = f32x4.pmax(inline.always(between(left, right, v128.load(CELL_X + at))), f32x4.splat(1));
    v128.store(patch + at, f32x4.sub(gain, f32x4.div(f32x4.mul(gain, v128.load(patch + at)), paper)));
  }
}
