// What the network is given and how it is shaped. scripts/digits/train.mjs uses this file too, so it imports nothing.

/** Ink from 0 (paper) to 1, row by row. */
export interface Ink {
  readonly width: number;
  readonly height: number;
  readonly values: Float32Array;
}

export const SIDE = 28;
const FIGURE = 20;
/** The class after the ten digits: letters, scribbles and corrections. */
export const NO_DIGIT = 10;

/** Convolutions, each followed by the greatest of `pool` by `pool` outputs. The last two span all of their input. */
export const LAYERS = [
  { side: SIDE, depth: 1, span: 5, width: 16, pool: 2 },
  { side: 12, depth: 16, span: 3, width: 32, pool: 2 },
  { side: 5, depth: 32, span: 5, width: 128, pool: 1 },
  { side: 1, depth: 128, span: 1, width: 16, pool: 1 },
] as const;

export function inkAt({ width, height, values }: Ink, x: number, y: number): number {
  const left = Math.floor(x);
  const top = Math.floor(y);
  if (left < 0 || top < 0 || left >= width - 1 || top >= height - 1) return 0;
  const at = top * width + left;
  const across = x - left;
  const upper = (values[at] as number) * (1 - across) + (values[at + 1] as number) * across;
  const lower = (values[at + width] as number) * (1 - across) + (values[at + width + 1] as number) * across;
  return upper + (lower - upper) * (y - top);
}

/** Sizes and centres some ink as MNIST does, with its darkest stroke at 1. */
export function figureOf(ink: Ink): Float32Array {
  const { width, height, values } = ink;
  let darkest = 0;
  for (let at = 0; at < values.length; at++) darkest = Math.max(darkest, values[at] as number);
  const bounds = { left: width, right: 0, top: height, bottom: 0 };
  const mass = { all: 0, x: 0, y: 0 };
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const value = values[y * width + x] as number;
      if (value <= darkest * 0.3) continue;
      bounds.left = Math.min(bounds.left, x);
      bounds.right = Math.max(bounds.right, x);
      bounds.top = Math.min(bounds.top, y);
      bounds.bottom = y;
      mass.all += value;
      mass.x += value * x;
      mass.y += value * y;
    }
  }
  const figure = new Float32Array(SIDE * SIDE);
  if (mass.all === 0) return figure;
  const step = (Math.max(bounds.right - bounds.left, bounds.bottom - bounds.top) + 1) / FIGURE;
  const near = step / 4;
  let peak = 0;
  for (let at = 0; at < figure.length; at++) {
    const x = mass.x / mass.all + ((at % SIDE) - SIDE / 2 + 0.5) * step;
    const y = mass.y / mass.all + (Math.floor(at / SIDE) - SIDE / 2 + 0.5) * step;
    const above = inkAt(ink, x - near, y - near) + inkAt(ink, x + near, y - near);
    const value = above + inkAt(ink, x - near, y + near) + inkAt(ink, x + near, y + near);
    figure[at] = value;
    peak = Math.max(peak, value);
  }
  for (let at = 0; at < figure.length; at++) figure[at] = (figure[at] as number) / peak;
  return figure;
}
