// What the tips that were last found say about strokes that stick out of a mark.
import { report } from "./memory";
import { DIRECTIONS, RAGGED, TIPS } from "./tips";

/** In directions, to either side. What is narrower than this is a stroke, and what is wider is the mark's body. */
const NARROW = 3;
const OPPOSITE = DIRECTIONS / 2;
/** How far a stroke is taken to go on where it cannot be followed. */
const UNSEEN = 0.7;

/** Spaced like the tips. */
const ERODED = memory.data(DIRECTIONS * 32, 16);
const STROKES = ERODED + 8;

function around(values: usize, at: i32): f64 {
  return load<f64>(values + ((at + DIRECTIONS) % DIRECTIONS) * 32);
}

/** The greatest value near a direction, or with `sign` −1 the least. */
function extremeNear(values: usize, at: i32, sign: f64): f64 {
  let most = -Infinity;
  for (let step = -NARROW; step <= NARROW; step++) {
    const value = sign * inline.always(around(values, at + step));
    most = value > most ? value : most;
  }
  return sign * most;
}

function isNear(at: i32, end: i32): bool {
  return end >= 0 && (at - end + 2 + DIRECTIONS) % DIRECTIONS <= 4;
}

/** Whether any tip is more than ragged. Reports `through`, `teeth`, `level`, `tail` and `spread`, as `Overhang` has them. */
export function measureOverhang(): bool {
  let farthest: f64 = 0;
  let tail = -Infinity;
  for (let at = 0; at < DIRECTIONS; at++) store<f64>(ERODED + at * 32, extremeNear(TIPS, at, -1));
  for (let at = 0; at < DIRECTIONS; at++) {
    let length = around(TIPS, at) - extremeNear(ERODED, at, 1);
    if (around(TIPS + 24, at) && length > RAGGED) length += min(length, UNSEEN);
    store<f64>(STROKES + at * 32, length);
    tail = max(tail, length);
    farthest = max(farthest, around(TIPS, at));
  }
  let through: f64 = 0;
  let level: f64 = 0;
  let spread: f64 = 0;
  let oneEnd = -1;
  let otherEnd = -1;
  for (let at = 0; at < DIRECTIONS; at++) {
    if (around(TIPS, at) < RAGGED) continue;
    for (let bend = -8; bend <= 8; bend++) {
      const across = at + OPPOSITE + bend;
      if (abs(bend) <= 4) spread = max(spread, min(around(TIPS, at), around(TIPS, across)));
      const shorter = around(STROKES, at);
      const longer = around(STROKES, across);
      if (shorter < RAGGED || longer < shorter) continue;
      const length = shorter + min(shorter / 2, (longer - shorter) / 4);
      if ((at + 2) % OPPOSITE <= 4 && (across + 2) % OPPOSITE <= 4) level = max(level, length);
      if (length <= through) continue;
      through = length;
      oneEnd = at;
      otherEnd = across % DIRECTIONS;
    }
  }
  let teeth = -Infinity;
  for (let at = 0; at < DIRECTIONS; at++)
    if (!isNear(at, oneEnd) && !isNear(at, otherEnd)) teeth = max(teeth, around(STROKES, at));
  report(0, through);
  report(1, teeth);
  report(2, level);
  report(3, tail);
  report(4, spread);
  return farthest >= RAGGED;
}
