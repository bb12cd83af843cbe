// The lightness of a baseline JPEG. It gives up at anything irregular, which is then left to libjpeg-turbo.
import { BLOCK, clearBlock, drawBlock, drawFlatBlock, placeInBlock } from "./idct";
import { allocate, byteAt, release, wordAt } from "./memory";

/** A table gives, for the next bits, a symbol and how many bits it takes with its value. Most need only the first few. */
const QUICK_BITS = 10;
const QUICK_BYTES = 2 << QUICK_BITS;
const TABLE_BYTES = QUICK_BYTES + (2 << 16);
/** Two tables for means, and two for the other coefficients. */
const TABLES = allocate(4 * TABLE_BYTES);

function fillEntries(entries: usize, from: i32, count: i32, entry: i32): void {
  for (let at = from; at < from + count; at++) store<u16>(entries + at * 2, entry);
}

/** `codes` is how many there are of each length, and then their symbols. False if they cannot all be told apart. */
export function describeTable(index: i32, codes: usize): bool {
  const table = TABLES + index * TABLE_BYTES;
  memory.fill(table, 0, TABLE_BYTES);
  for (let length = 1, start = 0, next = 16; length <= 16; length++) {
    const span = 1 << (16 - length);
    for (let left = byteAt(codes, length - 1); left > 0; left--, start += span) {
      const symbol = byteAt(codes, next++);
      if (start + span >= 1 << 16 || (index < 2 && symbol > 11)) return false;
      const entry = (symbol << 8) | (length + (symbol & 15));
      if (length > QUICK_BITS) fillEntries(table + QUICK_BYTES, start, span, entry);
      else fillEntries(table, start >> (16 - QUICK_BITS), span >> (16 - QUICK_BITS), entry);
    }
  }
  return true;
}

/** For each component, its two tables. */
const COMPONENTS = memory.data(3 * 8, 16);

export function describeComponent(index: i32, meanTable: i32, detailTable: i32): void {
  store<i32>(COMPONENTS + index * 8, i32(TABLES) + meanTable * TABLE_BYTES);
  store<i32>(COMPONENTS + index * 8, i32(TABLES) + detailTable * TABLE_BYTES, 4);
}

/** For each coefficient in the file's zigzag order, its place in a block and its step, in 16 bits each. */
const ZIGZAG = memory.data(64 * 4, 16);
for (let diagonal = 0, count = 0; diagonal < 15; diagonal++) {
  for (let along = max(0, diagonal - 7); along <= min(7, diagonal); along++) {
    const row = diagonal & 1 ? along : diagonal - along;
    store<u16>(ZIGZAG + count++ * 4, placeInBlock(row, diagonal - row));
  }
}

/** The coded bytes lie backwards below this, so that one load gives their next bits in order. */
let stream: usize = 0;
let position = 0;
/** More than a unit of blocks can take, so the end need only be checked after each. */
const OVERRUN = 4096;

/**
 * Copies the coded bytes without their escapes, and lists where each restart begins. Gives their length, or −1 unless
 * the picture's end comes after exactly `expected` restarts.
 */
function unescape(coded: usize, length: i32, restarts: usize, expected: i32): i32 {
  const escape = i8x16.splat(-1);
  let count = 0;
  for (let at = 0, found = 0; at + 1 < length;) {
    const bytes = v128.load(coded + at);
    v128.store(
      stream - count - 16,
      v128.shuffle<u8>(bytes, bytes, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0),
    );
    const plain = ctz(i8x16.bitmask(i8x16.eq(bytes, escape)) | 0x10000);
    at += plain;
    count += plain;
    if (plain === 16 || at + 1 >= length) continue;
    const marker = byteAt(coded, at + 1);
    at += 2;
    if (marker === 0) count++;
    else if (marker === 0xd0 + (found & 7) && found < expected) store<i32>(restarts + found++ * 4, count);
    else return marker === 0xd9 && found === expected ? count : -1;
  }
  return -1;
}

/** At least 57 bits, from the highest on. */
function bitsAt(last: usize, at: i32): u64 {
  return load<u64>(last - (at >>> 3)) << (at & 7);
}

function entryFor(table: usize, bits: u64): i32 {
  const entry = i32(load<u16>(table + i32(bits >> (64 - QUICK_BITS)) * 2));
  if (entry) return entry;
  return load<u16>(table + i32(bits >> 48) * 2, QUICK_BYTES);
}

/** The signed number in the last `size` of an entry's bits. */
function valueIn(bits: u64, entry: i32, size: i32): i32 {
  const mask = (1 << size) - 1;
  const raw = i32(rotl<u64>(bits, entry)) & mask;
  return raw - (mask & ((raw + raw - mask) >> 31));
}

let mean = 0;

/** Reads a block's details into `BLOCK`, and adds to `mean`. Gives how far it got in the zigzag, or 0 if it is bad. */
function readBlock(component: usize): i32 {
  const last = stream - 8;
  const details = usize(wordAt(component, 1));
  let at = position;
  let bits = inline.always(bitsAt(last, at));
  let entry = inline.always(entryFor(wordAt(component, 0), bits));
  if (!entry) return 0;
  mean += inline.always(valueIn(bits, entry, entry >> 8));
  let index = 1;
  for (at += entry & 63; index < 64; index++) {
    // A symbol takes at most 31 bits, so the next one's code is among those loaded, and need not wait for the next load.
    entry = inline.always(entryFor(details, bits << entry));
    bits = inline.always(bitsAt(last, at));
    at += entry & 63;
    const size = (entry >> 8) & 15;
    if (!size && entry >> 12 !== 15) {
      if (!entry || entry >> 12) return 0;
      break;
    }
    index += entry >> 12;
    if (index > 63) return 0;
    const step = i32(load<u16>(index * 4, ZIGZAG + 2));
    store<i16>(load<u16>(index * 4, ZIGZAG), inline.always(valueIn(bits, entry, size)) * step, BLOCK);
  }
  position = at;
  return index;
}

/** Draws the first component's blocks of a unit, and passes over the one block of each other. */
function readUnit(components: i32, across: i32, down: i32, target: usize, stride: i32): bool {
  for (let row = 0; row < down; row++) {
    for (let column = 0; column < across; column++) {
      const reached = readBlock(COMPONENTS);
      if (!reached) return false;
      const level = mean * i32(load<u16>(ZIGZAG, 2));
      const to = target + (row * stride + column) * 8;
      if (reached === 1) drawFlatBlock(level, to, stride);
      else {
        store<i16>(BLOCK, level);
        drawBlock(to, stride);
      }
    }
  }
  if (components === 1) return true;
  const kept = mean;
  for (let component = COMPONENTS + 8; component < COMPONENTS + components * 8; component += 8)
    if (!readBlock(component)) return false;
  mean = kept;
  clearBlock();
  return true;
}

/** `steps` are the first component's, in bytes. A unit has `across` by `down` of its blocks. `interval` may be 0. */
export function decodeScan(
  coded: usize,
  length: i32,
  steps: usize,
  components: i32,
  across: i32,
  down: i32,
  interval: i32,
  width: i32,
  height: i32,
  target: usize,
): bool {
  for (let at = 0; at < 64; at++) store<u16>(ZIGZAG + at * 4, byteAt(steps, at), 2);
  const columns = (width + across * 8 - 1) / (across * 8);
  const rows = (height + down * 8 - 1) / (down * 8);
  const stride = columns * across * 8;
  const expected = interval ? (columns * rows - 1) / interval : 0;
  const restarts = allocate(expected * 4);
  const band = allocate(stride * down * 8);
  const plain = allocate(length + OVERRUN);
  stream = plain + length + OVERRUN;
  const end = unescape(coded, length, restarts, expected) * 8;
  position = 0;
  mean = 0;
  clearBlock();
  let isGood = end >= 0;
  for (let row = 0, unit = 0; row < rows && isGood; row++) {
    for (let column = 0; column < columns && isGood; column++, unit++) {
      if (interval && unit && unit % interval === 0) {
        position = (position + 7) & ~7;
        isGood = position === wordAt(restarts, unit / interval - 1) * 8;
        mean = 0;
      }
      isGood = isGood && readUnit(components, across, down, band + column * across * 8, stride) && position <= end;
    }
    for (let line = 0, y = row * down * 8; line < down * 8 && y < height; line++, y++)
      memory.copy(target + y * width, band + line * stride, width);
  }
  release(restarts);
  release(band);
  release(plain);
  return isGood;
}
