// JPEG's inverse cosine transform, with the very roundings of libjpeg's accurate one, so that both give the same pixels.

/**
 * A block's coefficients, of 16 bits. Rows, and columns too, are kept in the order 0 4 2 6 1 3 5 7, and each two rows
 * are interleaved. So one instruction multiplies a pair and adds it up, in both passes.
 */
export const BLOCK = memory.data(128, 16);
const PLACES = memory.data<u8>([0, 4, 2, 5, 1, 6, 3, 7]);

export function placeInBlock(row: i32, column: i32): i32 {
  const down = i32(load<u8>(PLACES + row));
  return (down >> 1) * 32 + i32(load<u8>(PLACES + column)) * 4 + (down & 1) * 2;
}

/** For each of the four pairs, its weights in the first four results. The last four have the odd pairs negated. */
// prettier-ignore
const WEIGHTS = memory.data<i16>([
  8192, 8192, 8192, -8192, 8192, -8192, 8192, 8192,
  10703, 4433, 4433, -10704, -4433, 10704, -10703, -4433,
  11363, 9633, 9633, -2259, 6437, -11362, 2260, -6436,
  6437, 2260, -11362, -6436, 2261, 9633, 9633, -11363,
], 16);
/** Half of what each pass shifts away. The second also lifts the greys by 128. */
const ROUNDINGS = memory.data<i32>([1 << 10, (1 << 17) + (128 << 18)]);

function weighed(pair: v128, weights: v128, otherPair: v128, otherWeights: v128): v128 {
  return i32x4.add(i32x4.dot_i16x8_s(pair, weights), i32x4.dot_i16x8_s(otherPair, otherWeights));
}

function drawRow(left: v128, right: v128, target: usize): void {
  const row = i16x8.narrow_i32x4_s(i32x4.shr_s(left, 11), i32x4.shr_s(right, 11));
  const even = i32x4.add(
    inline.always(
      weighed(
        v128.shuffle<u32>(row, row, 0, 0, 0, 0),
        v128.load(WEIGHTS),
        v128.shuffle<u32>(row, row, 1, 1, 1, 1),
        v128.load(WEIGHTS, 16),
      ),
    ),
    v128.load32_splat(ROUNDINGS, 4),
  );
  const odd = inline.always(
    weighed(
      v128.shuffle<u32>(row, row, 2, 2, 2, 2),
      v128.load(WEIGHTS, 32),
      v128.shuffle<u32>(row, row, 3, 3, 3, 3),
      v128.load(WEIGHTS, 48),
    ),
  );
  const backwards = i32x4.shr_s(i32x4.sub(even, odd), 18);
  const greys = i16x8.narrow_i32x4_s(
    i32x4.shr_s(i32x4.add(even, odd), 18),
    v128.shuffle<u32>(backwards, backwards, 3, 2, 1, 0),
  );
  store<i64>(target, i64x2.extract_lane(i8x16.narrow_i16x8_u(greys, greys), 0));
}

/** Draws the block, and clears it for the next. */
export function drawBlock(target: usize, stride: i32): void {
  const rounding = v128.load32_splat(ROUNDINGS);
  for (let row = 0; row < 4; row++) {
    const first = v128.load32_splat(WEIGHTS + row * 4);
    const second = v128.load32_splat(WEIGHTS + row * 4, 16);
    const third = v128.load32_splat(WEIGHTS + row * 4, 32);
    const fourth = v128.load32_splat(WEIGHTS + row * 4, 48);
    const evenLeft = i32x4.add(inline.always(weighed(v128.load(BLOCK), first, v128.load(BLOCK, 32), second)), rounding);
    const evenRight = i32x4.add(
      inline.always(weighed(v128.load(BLOCK, 16), first, v128.load(BLOCK, 48), second)),
      rounding,
    );
    const oddLeft = inline.always(weighed(v128.load(BLOCK, 64), third, v128.load(BLOCK, 96), fourth));
    const oddRight = inline.always(weighed(v128.load(BLOCK, 80), third, v128.load(BLOCK, 112), fourth));
    inline.always(drawRow(i32x4.add(evenLeft, oddLeft), i32x4.add(evenRight, oddRight), target + row * stride));
    inline.always(drawRow(i32x4.sub(evenLeft, oddLeft), i32x4.sub(evenRight, oddRight), target + (7 - row) * stride));
  }
  clearBlock();
}

export function clearBlock(): void {
  const zero = i32x4.splat(0);
  for (let at = 0; at < 128; at += 32) {
    v128.store(BLOCK + at, zero);
    v128.store(BLOCK + at, zero, 16);
  }
}

/** Draws a block that has only its mean, which is not in `BLOCK`. */
export function drawFlatBlock(mean: i32, target: usize, stride: i32): void {
  const greys = u64(max(0, min(255, ((mean + 4) >> 3) + 128))) * ((u64(0x01010101) << 32) | 0x01010101);
  for (let row = 0; row < 8; row++) store<u64>(target + row * stride, greys);
}
