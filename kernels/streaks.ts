// Distances are in the bubble's radii. A line is known by its angle and by how far aside it passes the centre.
import { CELL_X, CELL_Y, cellAt, CELLS } from "./cells";
import { doubleAt, floatAt, wordAt } from "./memory";
import { greyNear } from "./picture";

const ANGLES = 120;
const LINES = ANGLES * 23;
const RIM = 1.3;
const MISSES_ALLOWED = 1;
const MARGIN = 0.13;
/** Distances along a line, to either side. Those between bubbles, where most lines fail, are first. */
const STATIONS = memory.data<f64>([4, 1.6, 2, 2.4, 2.8, 3.2, 3.6, 4.4, 4.8, 5.2, 5.6, 6, 6.4]);
const STATION_COUNT = 13;

function angleOf(line: i32): f64 {
  return (f64(line % ANGLES) * Math.PI) / f64(ANGLES);
}

function asideOf(line: i32): f64 {
  return f64(line / ANGLES - 11) / 10;
}

/** The cells at which each line enters and leaves the rim, and each angle's cosine and sine. */
const ENDS = memory.data(LINES * 8, 16);
const DIRECTIONS = memory.data(ANGLES * 16, 16);
for (let line = 0; line < LINES; line++) {
  const turn = Math.asin(asideOf(line) / RIM);
  store<i32>(ENDS + line * 8, cellAt(angleOf(line) + turn, RIM));
  store<i32>(ENDS + line * 8, cellAt(angleOf(line) + Math.PI - turn, RIM), 4);
  if (line >= ANGLES) continue;
  store<f64>(DIRECTIONS + line * 16, Math.cos(angleOf(line)));
  store<f64>(DIRECTIONS + line * 16, Math.sin(angleOf(line)), 8);
}

/**
 * Whether a straight line that is darker than `limit` runs through the bubble in focus, and on well beyond it on both
 * sides. Then `covered` has a 1 for each cell under it. Only lines whose ends have the `least` ink in the map are tried.
 */
export function streakThrough(radius: f64, limit: f64, map: usize, least: f32, covered: usize): bool {
  let isFound = false;
  for (let line = 0; line < LINES; line++) {
    if (floatAt(map, wordAt(ENDS, 2 * line)) < least || floatAt(map, wordAt(ENDS, 2 * line + 1)) < least) continue;
    const cos = doubleAt(DIRECTIONS, 2 * (line % ANGLES));
    const sin = doubleAt(DIRECTIONS, 2 * (line % ANGLES) + 1);
    const aside = asideOf(line);
    let misses = 0;
    for (let at = 0; at < 2 * STATION_COUNT && misses <= MISSES_ALLOWED; at++) {
      const along = doubleAt(STATIONS, at >> 1) * (at & 1 ? -1 : 1);
      misses += i32(greyNear((along * cos - aside * sin) * radius, (along * sin + aside * cos) * radius) > limit);
    }
    if (misses > MISSES_ALLOWED) continue;
    if (!isFound) memory.fill(covered, 0, CELLS);
    isFound = true;
    for (let cell = 0; cell < CELLS; cell++)
      if (abs(f64(floatAt(CELL_Y, cell)) * cos - f64(floatAt(CELL_X, cell)) * sin - aside) < MARGIN)
        store<u8>(covered + cell, 1);
  }
  return isFound;
}
