// Tells a student's ink from the print. Each picture here has a `margin` that is not judged.
import { blocksIn, paperMap } from "./lighting";
import { allocate, byteAt, release, wordAt, zeroed } from "./memory";
import { height, pixels, width } from "./picture";

/** In pixels: how far print spreads in a scan, and how far it may lie from its place where no bubble is near. */
const BLUR = 2;
const DRIFT = 6;
const TILE = 60;
const COARSE = 4;
const PRINTED = 215;
const PALEST: f64 = 13;
const SHARP = 0.08;
const FRINGE_INK = 25;

const COUNTS = memory.data(256 * 4, 16);

function levelAt(rank: f64): i32 {
  let level = 0;
  for (let left = rank - f64(wordAt(COUNTS, 0)); left > 0 && level < 255;) left -= f64(wordAt(COUNTS, ++level));
  return level;
}

function darkenRow(y: i32, margin: i32, paper: usize, gain: f32, darkness: usize): void {
  const end = width - margin;
  const row = darkness + y * width;
  const gains = f32x4.splat(gain);
  for (let x = margin; x < end; x += COARSE) {
    const greys = i32x4.extend_low_i16x8_u(v128.load8x8_u(pixels + y * width + x));
    const shares = f32x4.div(f32x4.convert_i32x4_s(greys), f32x4.splat(f32(byteAt(paper, x / COARSE)) + 0.5));
    const words = i32x4.trunc_sat_f32x4_s(f32x4.sub(gains, f32x4.mul(shares, gains)));
    const halves = i16x8.narrow_i32x4_s(words, words);
    v128.store32_lane(row + x, i8x16.narrow_i16x8_u(halves, halves), 0);
  }
  store<i32>(row + end, 0);
  for (let x = margin; x < end; x++) store<i32>(COUNTS + byteAt(row, x) * 4, wordAt(COUNTS, byteAt(row, x)) + 1);
}

/** In hundredths of the print's darkness, and 0 where it is within the paper's noise. */
export function darknessOf(margin: i32, contrast: f64, darkness: usize): void {
  const columns = blocksIn(width, COARSE);
  const paper = allocate(columns * blocksIn(height, COARSE));
  paperMap(COARSE, 1, margin / COARSE, paper);
  memory.fill(darkness, 0, width * height);
  memory.fill(COUNTS, 0, 256 * 4);
  for (let y = margin; y < height - margin; y++)
    darkenRow(y, margin, paper + (y / COARSE) * columns, f32(100 / contrast), darkness);
  release(paper);
  const area = f64((width - 2 * margin) * (height - 2 * margin));
  const bare = levelAt(0.42 * area);
  const noise = i8x16.splat(i8(min(255, bare + i32(ceil(max(PALEST, 3.5 * f64(bare - levelAt(0.12 * area))))) - 1)));
  for (let at = darkness, end = darkness + width * height; at < end; at += 16) {
    const values = v128.load(at);
    v128.store(at, v128.and(i8x16.gt_u(values, noise), i8x16.sub(values, i8x16.splat(i8(bare)))));
  }
}

/** The first place from `from` on that has any darkness, or `end`. */
export function nextInk(darkness: usize, from: i32, end: i32): i32 {
  for (let at = from; at < end; at += 16) {
    const inked = i8x16.bitmask(i8x16.ne(v128.load(darkness + at), i8x16.splat(0)));
    if (inked) return min(end, at + ctz(inked));
  }
  return end;
}

/** Whether a pixel is on bare paper, on the fringe of the print, on the print or next to it, or not in the picture. */
enum Cover {
  bare,
  fringe,
  print,
  unknown,
}

function markCover(cover: usize): void {
  const limit = i8x16.splat(i8(PRINTED));
  const end = (height - BLUR) * width - BLUR;
  for (let at = BLUR * (width + 1); at < end; at++) {
    const printed = i8x16.bitmask(i8x16.lt_u(v128.load(pixels + at), limit));
    at += ctz(printed | 0x8000);
    if (!printed || at >= end) continue;
    const place = cover + at - BLUR;
    for (let down = -BLUR; down <= BLUR; down++) {
      const row = place + down * width;
      const marks = abs(down) < BLUR ? i64x2(0x0102020201, 0) : i64x2(0x0101010101, 0);
      v128.store64_lane(row, i8x16.max_u(v128.load64_zero(row), marks), 0);
    }
  }
}

/** Each drift across and down, the smallest first. */
const SHIFT_COUNT = (2 * DRIFT + 1) * (2 * DRIFT + 1);
const SHIFTS = memory.data(SHIFT_COUNT * 8, 16);
for (let squared = 0, count = 0; count < SHIFT_COUNT; squared++) {
  for (let down = -DRIFT; down <= DRIFT; down++) {
    for (let across = -DRIFT; across <= DRIFT; across++) {
      if (across * across + down * down !== squared) continue;
      store<i32>(SHIFTS + count * 8, across);
      store<i32>(SHIFTS + count++ * 8, down, 4);
    }
  }
}

function leftOver(inked: usize, count: i32, cover: usize, limit: i32): i32 {
  let bare = 0;
  for (let at = 0; at < count && bare < limit; at++) bare += i32(byteAt(cover, wordAt(inked, at)) === Cover.bare);
  return bare;
}

/** What to add to the places of these inked pixels, so that the print explains the most of them. */
function driftOf(inked: usize, count: i32, cover: usize): i32 {
  let best = 0;
  let fewest = leftOver(inked, count, cover, count);
  for (let at = 0; at < SHIFT_COUNT && fewest >= 4; at++) {
    const shift = wordAt(SHIFTS, 2 * at + 1) * width + wordAt(SHIFTS, 2 * at);
    const limit = i32(ceil(f64(fewest) * 0.7));
    const bare = leftOver(inked, count, cover + shift, limit);
    if (bare >= limit) continue;
    best = shift;
    fewest = bare;
  }
  return best;
}

/** Lists the inked pixels of a square, and gives how many there are. */
function inkedIn(darkness: usize, left: i32, top: i32, side: i32, inked: usize): i32 {
  let count = 0;
  for (let y = top; y < min(height, top + side); y++) {
    const end = y * width + min(width, left + side);
    for (let at = nextInk(darkness, y * width + left, end); at < end;) {
      store<i32>(inked + count++ * 4, at++);
      if (!byteAt(darkness, at)) at = nextInk(darkness, at, end);
    }
  }
  return count;
}

/** Clears what is in the print that is looked at. Each tile of the print is first moved to where it lies in the scan. */
export function clearPrint(margin: i32, darkness: usize): void {
  const length = width * height;
  const guard = DRIFT * (width + 1);
  const guarded = allocate(length + 2 * guard);
  const cover = guarded + guard;
  memory.fill(guarded, u8(Cover.unknown), length + 2 * guard);
  memory.fill(cover, u8(Cover.bare), length);
  markCover(cover);
  const wide = TILE + 2 * margin;
  const inked = allocate(wide * wide * 4);
  const coverOfInk = zeroed(length);
  let explained = 0;
  let fringe = 0;
  for (let top = margin; top < height - margin; top += TILE) {
    for (let left = margin; left < width - margin; left += TILE) {
      // The tile's surroundings count too, or a lone scrap of print could be moved over a stroke.
      const drift = driftOf(inked, inkedIn(darkness, left - margin, top - margin, wide, inked), cover);
      for (let at = inkedIn(darkness, left, top, TILE, inked) - 1; at >= 0; at--) {
        const kind = byteAt(cover + drift, wordAt(inked, at));
        store<u8>(coverOfInk + wordAt(inked, at), kind);
        explained += i32(kind === Cover.print);
        fringe += i32(kind === Cover.fringe);
      }
    }
  }
  // A sharp scan has hardly any ink on the print's fringe, so there a line that hugs a ring need not be given up.
  const isSharp = f64(fringe) < f64(explained) * SHARP;
  for (let at = nextInk(coverOfInk, 0, length); at < length; at = nextInk(coverOfInk, at + 1, length)) {
    const kind = byteAt(coverOfInk, at);
    const isFaint = !isSharp || byteAt(darkness, at) < FRINGE_INK;
    if (kind === Cover.print || (kind === Cover.fringe && isFaint)) store<u8>(darkness + at, 0);
  }
  release(guarded);
  release(inked);
  release(coverOfInk);
}
