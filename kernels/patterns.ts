// How well a pattern of pixels fits at a shift. Neighbours in a row are tried one after the other, so 16 are scored at once.
import { doubleAt, wordAt } from "./memory";
import { height, offsetNear, pixels, width } from "./picture";

const LANES = 16;
const SCORES = memory.data(LANES * 4, 16);

let offsets: usize = 0;
let count = 0;
let scoredFrom: i64 = 0;

/** The places of the pattern's pixels in the picture. */
export function usePattern(address: usize, length: i32): void {
  offsets = address;
  count = length;
  scoredFrom = i64(i32.MIN_VALUE) - LANES;
}

/** How far inside and outside a ring there is bare paper, in millimetres. */
const CLEARANCE = 0.55;
const RING_STEPS = 12;
/** Of one ring's pattern. */
export const RING_PIXELS = 3 * RING_STEPS;
const AROUND = memory.data(RING_STEPS * 16, 16);
for (let step = 0; step < RING_STEPS; step++) {
  store<f64>(AROUND + step * 16, Math.cos((f64(step) + 0.3) * (Math.PI / 6)));
  store<f64>(AROUND + step * 16, Math.sin((f64(step) + 0.3) * (Math.PI / 6)), 8);
}

/** Writes the pattern of a ring around a pixel that is near the focus: places inside, on and outside its line. */
export function placeRing(x: f64, y: f64, radius: f64, target: usize): void {
  for (let at = 0; at < RING_PIXELS; at++) {
    const direction = AROUND + (at / 3) * 16;
    const distance = radius + f64((at % 3) - 1) * CLEARANCE;
    store<i32>(
      target + at * 4,
      inline.always(offsetNear(x, y, doubleAt(direction, 0), doubleAt(direction, 1), distance)),
    );
  }
}

/** `beyond` is the grey outside the picture. */
function greysAt(index: i32, shift: i32, beyond: u8): v128 {
  const at = wordAt(offsets, index) + shift;
  if (u32(at) >= u32(width * height)) return i8x16.splat(beyond);
  return v128.load(pixels + at);
}

/** Whether the scores for `shift` are yet to be added up. */
function startsAt(shift: i32): bool {
  if (u64(i64(shift) - scoredFrom) < u64(LANES)) return false;
  scoredFrom = shift;
  for (let at = 0; at < LANES * 4; at += 16) v128.store(SCORES + at, i32x4.splat(0));
  return true;
}

function addTo(scores: usize, sums: v128, weight: i16): void {
  const weights = i16x8.splat(weight);
  v128.store(scores, i32x4.add(v128.load(scores), i32x4.extmul_low_i16x8_s(sums, weights)));
  v128.store(scores, i32x4.add(v128.load(scores, 16), i32x4.extmul_high_i16x8_s(sums, weights)), 16);
}

/** So many greys can be added up in 15 bits. */
const BATCH = 128;

/** The mean of how much darker each second pixel of three is than both of the others. */
export function ringScore(shift: i32): f64 {
  for (let start = startsAt(shift) ? 0 : count; start < count; start += 3 * BATCH) {
    let left = i16x8.splat(0);
    let right = i16x8.splat(0);
    for (let at = start, end = min(count, start + 3 * BATCH); at < end; at += 3) {
      const paper = i8x16.min_u(inline.always(greysAt(at, shift, 0)), inline.always(greysAt(at + 2, shift, 0)));
      const depth = i8x16.sub_sat_u(paper, inline.always(greysAt(at + 1, shift, 0)));
      left = i16x8.add(left, i16x8.extend_low_i8x16_u(depth));
      right = i16x8.add(right, i16x8.extend_high_i8x16_u(depth));
    }
    addTo(SCORES, left, 1);
    addTo(SCORES + 32, right, 1);
  }
  return (f64(wordAt(SCORES, i32(shift - scoredFrom))) * 3) / f64(count);
}

function addGreys(from: i32, to: i32, shift: i32, weight: i32): void {
  let left = i16x8.splat(0);
  let right = i16x8.splat(0);
  for (let at = from; at < to; at++) {
    const greys = inline.always(greysAt(at, shift, 255));
    left = i16x8.add(left, i16x8.extend_low_i8x16_u(greys));
    right = i16x8.add(right, i16x8.extend_high_i8x16_u(greys));
  }
  addTo(SCORES, left, i16(weight));
  addTo(SCORES + 32, right, i16(weight));
}

/** How much lighter the first `lights` pixels are than the rest, in no unit. Neither part may exceed a batch. */
export function finderScore(shift: i32, lights: i32): i32 {
  if (startsAt(shift)) {
    addGreys(0, lights, shift, count - lights);
    addGreys(lights, count, shift, -lights);
  }
  return wordAt(SCORES, i32(shift - scoredFrom));
}
