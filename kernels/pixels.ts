// Whole pictures, made from the one that is looked at.
import { byteAt } from "./memory";
import { height, pixels, width } from "./picture";

/** Each pixel is the mean of the four at the middle of those that it stands for. */
export function shrink(factor: i32, target: usize): void {
  const columns = width / factor;
  const inset = (factor / 2 - 1) * (width + 1);
  for (let y = 0; y < height / factor; y++)
    shrinkRow(pixels + factor * y * width + inset, factor, target + y * columns, columns);
}

function shrinkRow(upper: usize, factor: i32, target: usize, columns: i32): void {
  const lower = upper + width;
  if (factor > 4) {
    for (let x = 0, at = 0; x < columns; x++, at += factor)
      store<u8>(
        target + x,
        (byteAt(upper, at) + byteAt(upper, at + 1) + byteAt(lower, at) + byteAt(lower, at + 1) + 2) >> 2,
      );
    return;
  }
  const two = i16x8.splat(2);
  const firstOfTwo = i32x4.splat(255);
  for (let x = 0, at = 0, count = 16 / factor; x < columns; x += count, at += 16) {
    const above = i16x8.extadd_pairwise_i8x16_u(v128.load(upper + at));
    let means = i16x8.shr_u(i16x8.add(i16x8.add(above, i16x8.extadd_pairwise_i8x16_u(v128.load(lower + at))), two), 2);
    if (factor === 4) means = i16x8.narrow_i32x4_u(v128.and(means, firstOfTwo), means);
    v128.store64_lane(target + x, i8x16.narrow_i16x8_u(means, means), 0);
  }
}

function threeAt(at: usize): v128 {
  return i16x8.add(i16x8.add(v128.load8x8_u(at - 1), v128.load8x8_u(at)), v128.load8x8_u(at + 1));
}

/** Each pixel as the mean of the nine around it. The first and last rows stay. */
export function soften(target: usize): void {
  const stride = width;
  const end = stride * (height - 1) - 1;
  const ninth = i16x8.splat(3641);
  memory.copy(target, pixels, stride * height);
  for (let at = stride + 1; at + 8 <= end; at += 8) {
    const middle = pixels + at;
    const outer = i16x8.add(inline.always(threeAt(middle - stride)), inline.always(threeAt(middle + stride)));
    // The product is rounded, so four less gives the whole part.
    const means = i16x8.q15mulr_sat_s(
      i16x8.sub(i16x8.add(outer, inline.always(threeAt(middle))), i16x8.splat(4)),
      ninth,
    );
    v128.store64_lane(target + at, i8x16.narrow_i16x8_u(means, means), 0);
  }
}

/** Writes where each run of pixels below `threshold` in a row starts and ends, and gives how many there are. */
export function darkRuns(row: i32, threshold: i32, shortest: i32, runs: usize): i32 {
  const start = pixels + row * width;
  const limit = i8x16.splat(i8(threshold));
  let count = 0;
  for (let x = 0; x < width;) {
    const dark = i8x16.bitmask(i8x16.lt_u(v128.load(start + x), limit));
    x += ctz(dark | 0x10000);
    if (!dark) continue;
    const from = x;
    while (x < width && byteAt(start, x) < threshold) x++;
    if (x - from < shortest) continue;
    store<i32>(runs + count * 8, from);
    store<i32>(runs + count++ * 8, x, 4);
  }
  return count;
}
