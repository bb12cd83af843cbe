// Where a line crosses a fill, the two layers of ink are darker than one, even if the line hardly sticks out.
import { MIDDLE, PATCH_BYTES, RADIUS, SIDE } from "./cells";
import { floatAt, valueAtRank, wordAt } from "./memory";

const TURNS = 24;
const OFFSETS = 11;
const STATIONS = 12;
/** In cells: how far beside a line the fill is looked at. */
const FLANK: f64 = 3;
/** So many stations may fail, as where a pencil skips. */
const GAPS = 2;

function cellOn(along: f64, aside: f64, sin: f64, cos: f64): i32 {
  return (
    i32(Math.round(MIDDLE + along * sin + aside * cos)) * SIDE + i32(Math.round(MIDDLE + along * cos - aside * sin))
  );
}

/** For each line across the bubble, and each station on it: its cell, and those on its two flanks. */
const LINES = memory.data(TURNS * OFFSETS * STATIONS * 12, 16);
for (let line = 0; line < TURNS * OFFSETS; line++) {
  const angle = (f64(line % TURNS) * Math.PI) / f64(TURNS);
  const sin = Math.sin(angle);
  const cos = Math.cos(angle);
  const offset = f64(line / TURNS - (OFFSETS - 1) / 2);
  const half = sqrt(0.78 * RADIUS * (0.78 * RADIUS) - offset * offset);
  for (let station = 0; station < STATIONS; station++) {
    const along = half * (f64(2 * station) / f64(STATIONS - 1) - 1);
    const to = LINES + (line * STATIONS + station) * 12;
    store<i32>(to, cellOn(along, offset, sin, cos));
    store<i32>(to, cellOn(along, offset - FLANK, sin, cos), 4);
    store<i32>(to, cellOn(along, offset + FLANK, sin, cos), 8);
  }
}

const ADDED = memory.data(PATCH_BYTES, 16);
const RANKED = memory.data(PATCH_BYTES, 16);

/** How much darker the clearest line right across a bubble is than its flanks, and than the strokes `inside` it. */
export function ridgeIn(darkness: usize, empty: usize, inside: usize): f64 {
  for (let at = 0; at < PATCH_BYTES; at += 16) {
    const printed = v128.load(empty + at);
    v128.store(ADDED + at, f32x4.div(f32x4.sub(v128.load(darkness + at), printed), f32x4.sub(f32x4.splat(1), printed)));
  }
  const count = load<i32>(inside);
  for (let at = 0; at < count; at++) store<f32>(RANKED + at * 4, floatAt(ADDED, wordAt(inside, at + 1)));
  const paler = valueAtRank(RANKED, count, count / 5);
  const darker = valueAtRank(RANKED, count, (count * 3) / 4);
  // In a scribble with gaps, some stroke is always darker than the others.
  const strokes = darker + (darker - paler) / 8;
  let best: f32 = 0;
  for (let line = 0; line < TURNS * OFFSETS; line++) {
    let gaps = 0;
    for (let station = 0; station < STATIONS && gaps <= GAPS; station++) {
      const cells = LINES + (line * STATIONS + station) * 12;
      const flanks = (floatAt(ADDED, wordAt(cells, 1)) + floatAt(ADDED, wordAt(cells, 2))) * 0.5;
      const around = f32x4.extract_lane(f32x4.pmax(f32x4.splat(flanks), f32x4.splat(strokes)), 0);
      const height = floatAt(ADDED, wordAt(cells, 0)) - around;
      store<f32>(RANKED + station * 4, height);
      gaps += i32(height <= best);
    }
    if (gaps <= GAPS) best = valueAtRank(RANKED, STATIONS, GAPS);
  }
  return best;
}
