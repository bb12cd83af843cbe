import { allocate, byteAt, release, zeroed } from "./memory";
import { height, pixels, width } from "./picture";

/** Gives each block the lightest of those within `reach` of it, and turns the result into its negative. */
function spreadAndNegate(blocks: usize, columns: i32, rows: i32, reach: i32): void {
  const line = allocate(columns + 2 * reach);
  const wide = allocate(columns * rows);
  for (let row = 0; row < rows; row++) {
    memory.copy(line + reach, blocks + row * columns, columns);
    memory.fill(line, 0, reach);
    memory.fill(line + reach + columns, 0, reach);
    for (let x = 0; x < columns; x += 16) {
      let lightest = v128.load(line + x);
      for (let step = 1; step <= 2 * reach; step++) lightest = i8x16.max_u(lightest, v128.load(line + x + step));
      v128.store(wide + row * columns + x, lightest);
    }
  }
  for (let row = 0; row < rows; row++) {
    for (let x = 0; x < columns; x += 16) {
      let lightest = i8x16.splat(0);
      for (let near = max(0, row - reach); near <= min(rows - 1, row + reach); near++)
        lightest = i8x16.max_u(lightest, v128.load(wide + near * columns + x));
      v128.store(blocks + row * columns + x, v128.not(lightest));
    }
  }
  release(line);
  release(wide);
}

export function blocksIn(length: i32, block: i32): i32 {
  return (length + block - 1) / block;
}

/**
 * How light the bare paper is in each block: what is left when all that is dark and no wider than twice `reach` blocks
 * has been wiped away. Only every `rowStep`th row is looked at.
 */
export function paperMap(block: i32, rowStep: i32, reach: i32, paper: usize): void {
  const columns = blocksIn(width, block);
  const rows = blocksIn(height, block);
  const pairs = zeroed(width + block);
  for (let row = 0; row < rows; row++) {
    for (let x = 0; x < width; x += 16) {
      let lightest = i16x8.splat(0);
      for (let y = row * block; y < min(height, (row + 1) * block); y += rowStep)
        lightest = i16x8.max_u(lightest, i16x8.extadd_pairwise_i8x16_u(v128.load(pixels + y * width + x)));
      v128.store(pairs + x, lightest);
    }
    memory.fill(pairs + (width & ~1), 0, block);
    for (let column = 0; column < columns; column++) {
      let lightest = 0;
      for (let x = 0; x < block; x += 2) lightest = max(lightest, i32(load<u16>(pairs + column * block + x)));
      store<u8>(paper + row * columns + column, lightest >> 1);
    }
  }
  release(pairs);
  spreadAndNegate(paper, columns, rows, reach);
  spreadAndNegate(paper, columns, rows, reach);
}

/** Makes the paper white everywhere. `paper` is a map with blocks of eight pixels. */
export function evenOut(paper: usize, target: usize): void {
  const columns = blocksIn(width, 8);
  const gains = allocate(columns * 2);
  const white = i32x4.splat(255);
  for (let y = 0; y < height; y++) {
    for (let column = 0; y % 8 === 0 && column < columns; column++)
      store<u16>(gains + column * 2, (255 << 8) / max(1, byteAt(paper, (y / 8) * columns + column)));
    for (let column = 0; column < columns; column++) {
      const at = y * width + column * 8;
      const greys = v128.load8x8_u(pixels + at);
      const gain = v128.load16_splat(gains + column * 2);
      const left = i32x4.min_u(i32x4.shr_u(i32x4.extmul_low_i16x8_u(greys, gain), 8), white);
      const lit = i16x8.narrow_i32x4_u(
        left,
        i32x4.min_u(i32x4.shr_u(i32x4.extmul_high_i16x8_u(greys, gain), 8), white),
      );
      v128.store64_lane(target + at, i8x16.narrow_i16x8_u(lit, lit), 0);
    }
  }
  release(gains);
}
