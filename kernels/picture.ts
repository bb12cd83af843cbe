// The picture that is being looked at, and a small part of the page in it, as if that were flat.
import { floatAt } from "./memory";

export let pixels: usize = 0;
export let width = 0;
export let height = 0;

let originX: f64 = 0;
let originY: f64 = 0;
let acrossX: f64 = 0;
let acrossY: f64 = 0;
let downX: f64 = 0;
let downY: f64 = 0;

export function lookAt(address: usize, columns: i32, rows: i32): void {
  pixels = address;
  width = columns;
  height = rows;
}

/** The pixel from which places are measured, and the pixels that a millimetre across and down moves. */
export function focusOn(x: f64, y: f64, rightX: f64, rightY: f64, lowerX: f64, lowerY: f64): void {
  originX = x;
  originY = y;
  acrossX = rightX;
  acrossY = rightY;
  downX = lowerX;
  downY = lowerY;
}

/** Pixel (0, 0) has its centre at (0.5, 0.5). Beyond the picture, the grey is the nearest edge's. */
export function greyAt(x: f64, y: f64): f64 {
  const u = x < 0.5 ? 0 : x > f64(width) - 0.51 ? f64(width) - 1.01 : x - 0.5;
  const v = y < 0.5 ? 0 : y > f64(height) - 0.51 ? f64(height) - 1.01 : y - 0.5;
  const at = pixels + i32(v) * width + i32(u);
  const right = u - trunc(u);
  const upperLeft = f64(load<u8>(at));
  const lowerLeft = f64(load<u8>(at + width));
  const upper = upperLeft + (f64(load<u8>(at, 1)) - upperLeft) * right;
  const lower = lowerLeft + (f64(load<u8>(at + width, 1)) - lowerLeft) * right;
  return upper + (lower - upper) * (v - trunc(v));
}

/** The place in the picture's data of the pixel that lies so many millimetres from another. */
export function offsetNear(x: f64, y: f64, across: f64, down: f64, distance: f64): i32 {
  const row = floor(y + (across * acrossY + down * downY) * distance);
  return i32(row) * width + i32(floor(x + (across * acrossX + down * downX) * distance));
}

/** In millimetres from the focus. */
export function greyNear(across: f64, down: f64): f64 {
  const x = originX + across * acrossX + down * downX;
  return inline.always(greyAt(x, originY + across * acrossY + down * downY));
}

/** Whole numbers stand for places in this many parts of a pixel. */
const PARTS: f64 = 65536;

function isInside(x: f64, y: f64): bool {
  return x > 1 && y > 1 && x < f64(width - 1) && y < f64(height - 1);
}

/** What `greyAt` gives along a line, four at a time. Up to three floats after the last are overwritten. */
function greysAlong(x: f64, y: f64, stepX: f64, stepY: f64, greys: usize, count: i32): void {
  const reach = f64(count + 3);
  if (!inline.always(isInside(x, y)) || !inline.always(isInside(x + reach * stepX, y + reach * stepY))) {
    for (let at = 0; at < count; at++)
      store<f32>(greys + at * 4, f32(greyAt(x + f64(at) * stepX, y + f64(at) * stepY)));
    return;
  }
  const across = i32x4.splat(i32(stepX * PARTS));
  const down = i32x4.splat(i32(stepY * PARTS));
  const stride = width;
  const start = i32x4.splat(i32(pixels));
  const lowByte = i32x4.splat(255);
  const whole = i32x4.splat(256);
  const scale = f32x4.splat(f32(1 / PARTS));
  let u = i32x4.add(i32x4.splat(i32((x - 0.5) * PARTS)), i32x4.mul(across, i32x4(0, 1, 2, 3)));
  let v = i32x4.add(i32x4.splat(i32((y - 0.5) * PARTS)), i32x4.mul(down, i32x4(0, 1, 2, 3)));
  for (let to = greys, end = greys + count * 4; to < end; to += 16) {
    const places = i32x4.add(i32x4.mul(i32x4.shr_s(v, 16), i32x4.splat(stride)), i32x4.add(i32x4.shr_s(u, 16), start));
    const first = i32x4.extract_lane(places, 0);
    const second = i32x4.extract_lane(places, 1);
    const third = i32x4.extract_lane(places, 2);
    const fourth = i32x4.extract_lane(places, 3);
    const right = v128.and(i32x4.shr_u(u, 8), lowByte);
    const weights = v128.or(i32x4.sub(whole, right), i32x4.shl(right, 16));
    const upper = i32x4.dot_i16x8_s(inline.always(pairsAt(first, second, third, fourth)), weights);
    const below = inline.always(pairsAt(first + stride, second + stride, third + stride, fourth + stride));
    const change = i32x4.sub(i32x4.dot_i16x8_s(below, weights), upper);
    const grey = i32x4.add(i32x4.shl(upper, 8), i32x4.mul(change, v128.and(i32x4.shr_u(v, 8), lowByte)));
    v128.store(to, f32x4.mul(f32x4.convert_i32x4_s(grey), scale));
    u = i32x4.add(u, i32x4.shl(across, 2));
    v = i32x4.add(v, i32x4.shl(down, 2));
  }
}

/** Four pixels, each with its right neighbour. */
function pairsAt(first: usize, second: usize, third: usize, fourth: usize): v128 {
  const two = v128.load16_lane(second, v128.load32_zero(first), 1);
  return i16x8.extend_low_i8x16_u(v128.load16_lane(fourth, v128.load16_lane(third, two, 2), 3));
}

/** The greys of a grid as floats. Its first place is `from` steps across and down, and a step is in millimetres. */
export function sampleGrid(from: f64, step: f64, columns: i32, rows: i32, greys: usize): void {
  const stepX = acrossX * step;
  const stepY = acrossY * step;
  for (let row = 0; row < rows; row++) {
    const down = (f64(row) + from) * step;
    const x = originX + down * downX + from * stepX;
    greysAlong(x, originY + down * downY + from * stepY, stepX, stepY, greys + row * columns * 4, columns);
  }
}

/** In samples: how far a curled page can be taken for flat, and evenly lit. */
export const TILE = 24;
export const TILE_GREYS = memory.data(TILE * TILE * 4 + 16, 16);

/** Draws up to a tile of an upright picture, from the focus on. */
export function drawTile(step: f64, columns: i32, rows: i32, target: usize, stride: i32): void {
  sampleGrid(0, step, columns, rows, TILE_GREYS);
  for (let row = 0; row < rows; row++) {
    const to = target + row * stride;
    let column = 0;
    for (; column + 4 <= columns; column += 4) {
      const greys = v128.load(TILE_GREYS + (row * columns + column) * 4);
      const words = i32x4.trunc_sat_f32x4_s(f32x4.add(greys, f32x4.splat(0.5)));
      const halves = i16x8.narrow_i32x4_s(words, words);
      v128.store32_lane(to + column, i8x16.narrow_i16x8_u(halves, halves), 0);
    }
    for (; column < columns; column++) store<u8>(to + column, i32(floatAt(TILE_GREYS, row * columns + column) + 0.5));
  }
}
