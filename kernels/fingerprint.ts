import { pixels, width } from "./picture";

const SIDE = 8;

/** Of a square of eight pixels each way, the share that is below a `share` of its paper's grey. */
export function inkedShare(start: i32, share: f64): f64 {
  let totals = i16x8.splat(0);
  let most = i16x8.splat(0);
  for (let row = 0; row < SIDE; row++) {
    const greys = v128.load8x8_u(pixels + start + row * width);
    totals = i16x8.add(totals, greys);
    most = i16x8.max_u(most, greys);
  }
  most = i16x8.max_u(most, v128.shuffle<u64>(most, most, 1, 0));
  most = i16x8.max_u(most, i64x2.shr_u(most, 32));
  const lightest = i16x8.extract_lane_u(i16x8.max_u(most, i32x4.shr_u(most, 16)), 0);
  totals = i16x8.add(totals, v128.shuffle<u64>(totals, totals, 1, 0));
  totals = i16x8.add(totals, i64x2.shr_u(totals, 32));
  const total = i16x8.extract_lane_u(i16x8.add(totals, i32x4.shr_u(totals, 16)), 0);
  const limit = i16x8.splat(i16(ceil(((f64(lightest) + f64(total) / f64(SIDE * SIDE)) / 2) * share)));
  let inked = 0;
  for (let row = 0; row < SIDE; row++)
    inked += popcnt(i16x8.bitmask(i16x8.lt_s(v128.load8x8_u(pixels + start + row * width), limit)));
  return f64(inked) / f64(SIDE * SIDE);
}
