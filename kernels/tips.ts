// Follows the ink that is joined to the bubble in focus beyond its ring. Places are millimetres from its centre.
import { shareAt } from "./cells";
import { allocate, byteAt, doubleAt, release, report, wordAt, zeroed } from "./memory";
import { greyNear } from "./picture";
import { circleAround, isInBoxes } from "./shapes";

export const DIRECTIONS = 48;
/** Less than this is a ragged edge. */
export const RAGGED = 0.25;
const CELL = 0.2;
const FARTHEST = 2.6;
/** How far a neighbour's fill reaches beyond its ring. */
const SPILL = 0.9;
const STREAK_REACH = 0.9;

const RIM_STEPS = 72;
const RIM = memory.data(RIM_STEPS * 16, 16);
for (let step = 0; step < RIM_STEPS; step++) {
  store<f64>(RIM + step * 16, Math.cos((f64(step) * Math.PI) / f64(RIM_STEPS / 2)));
  store<f64>(RIM + step * 16, Math.sin((f64(step) * Math.PI) / f64(RIM_STEPS / 2)), 8);
}

/** Tips and cuts are four doubles each: how far beyond the ring, where, and 1 if the stroke probably goes on. */
export const TIPS = memory.data(DIRECTIONS * 32, 16);
const MOST_CUTS = 2048;
/** Where ink runs out of sight. */
export const CUTS = memory.data(MOST_CUTS * 32, 16);

/** Circles that are not this bubble's to look into, and for each whether it is empty, filled, or filled and joined. */
const MOST_NEIGHBOURS = 64;
const NEIGHBOURS = memory.data(MOST_NEIGHBOURS * 24, 16);
const STATES = memory.data(MOST_NEIGHBOURS);
enum State {
  empty,
  filled,
  joined,
}
let neighbourCount = 0;

let centreX: f64 = 0;
let centreY: f64 = 0;
let radius: f64 = 0;
let contrast: f64 = 0;
/** The paper's grey at the upper left, upper right, lower left and lower right. */
const CORNERS = memory.data(32, 16);

function blendAt(millimetres: f64): f64 {
  const share = shareAt(millimetres / radius);
  return share < -0.3 ? -0.3 : share > 1.3 ? 1.3 : share;
}

function isInked(x: f64, y: f64, darkness: f64): bool {
  const across = blendAt(x);
  const upper = doubleAt(CORNERS, 0) + (doubleAt(CORNERS, 1) - doubleAt(CORNERS, 0)) * across;
  const lower = doubleAt(CORNERS, 2) + (doubleAt(CORNERS, 3) - doubleAt(CORNERS, 2)) * across;
  return greyNear(x, y) < (upper + (lower - upper) * blendAt(y)) * (1 - darkness * contrast);
}

function isFilled(x: f64, y: f64, moat: f64): bool {
  return (
    isInked(x + moat, y, 0.25) && isInked(x, y + moat, 0.25) && isInked(x - moat, y, 0.25) && isInked(x, y - moat, 0.25)
  );
}

/** Names the bubble, by its place on the page among all the `bubbles`, which are circles. `halo` is a ring's blur. */
export function chooseBubble(
  x: f64,
  y: f64,
  size: f64,
  corners: usize,
  pageContrast: f64,
  halo: f64,
  bubbles: usize,
  count: i32,
): void {
  centreX = x;
  centreY = y;
  radius = size / 2;
  contrast = pageContrast;
  memory.copy(CORNERS, corners, 32);
  neighbourCount = 0;
  for (let other = bubbles; other < bubbles + count * 24 && neighbourCount < MOST_NEIGHBOURS; other += 24) {
    const across = doubleAt(other, 0) - x;
    const down = doubleAt(other, 1) - y;
    const own = doubleAt(other, 2);
    const reach = radius + FARTHEST + own;
    if (abs(down) > reach || abs(across) > reach || (across === 0 && down === 0)) continue;
    const hasFill = isFilled(across, down, own * 0.6);
    const to = NEIGHBOURS + neighbourCount * 24;
    store<f64>(to, across);
    store<f64>(to, down, 8);
    store<f64>(to, own + (hasFill ? SPILL : halo), 16);
    store<u8>(STATES + neighbourCount++, hasFill ? State.filled : State.empty);
  }
}

function note(to: usize, reach: f64, x: f64, y: f64, goesOn: bool): void {
  store<f64>(to, reach);
  store<f64>(to, x, 8);
  store<f64>(to, y, 16);
  store<f64>(to, goesOn ? 1 : 0, 24);
}

/** A tip that runs into an empty bubble is probably longer. */
function carryOn(cutCount: i32): void {
  for (let cut = CUTS; cut < CUTS + cutCount * 32; cut += 32) {
    for (let tip = TIPS; doubleAt(cut, 3) && tip < TIPS + DIRECTIONS * 32; tip += 32) {
      const across = doubleAt(cut, 1) - doubleAt(tip, 1);
      const down = doubleAt(cut, 2) - doubleAt(tip, 2);
      if (across * across + down * down < 1.5 * CELL * (1.5 * CELL)) store<f64>(tip, 1, 24);
    }
  }
}

/**
 * Finds the farthest ink in each direction, outside the `boxes` and off a streak, whose direction is 0 if there is none.
 * Both are on the page. Gives the number of cuts, and reports how many other marks the ink runs into.
 */
export function findTips(
  darkness: f64,
  boxes: usize,
  boxCount: i32,
  streakX: f64,
  streakY: f64,
  alongX: f64,
  alongY: f64,
): i32 {
  const half = i32(ceil((radius + FARTHEST) / CELL)) + 2;
  const side = 2 * half + 1;
  const isSeen = zeroed(side * side);
  const waiting = allocate((9 * side * side + RIM_STEPS) * 4);
  const start = (radius + RAGGED) / CELL;
  for (let step = 0; step < RIM_STEPS; step++) {
    const row = half + i32(Math.round(doubleAt(RIM, 2 * step + 1) * start));
    store<i32>(waiting + step * 4, row * side + half + i32(Math.round(doubleAt(RIM, 2 * step) * start)));
  }
  memory.fill(TIPS, 0, DIRECTIONS * 32);
  let cutCount = 0;
  let joined = 0;
  for (let left = RIM_STEPS; left > 0;) {
    const cell = wordAt(waiting, --left);
    if (byteAt(isSeen, cell)) continue;
    store<u8>(isSeen + cell, 1);
    const x = f64((cell % side) - half) * CELL;
    const y = f64(cell / side - half) * CELL;
    const reach = sqrt(x * x + y * y) - radius;
    if (reach < 0.1 || !isInked(x, y, darkness)) continue;
    const offStreak = abs((centreX + x - streakX) * alongY - (centreY + y - streakY) * alongX);
    if (((alongX || alongY) && offStreak < STREAK_REACH) || isInBoxes(boxes, boxCount, centreX + x, centreY + y))
      continue;
    const met = circleAround(NEIGHBOURS, neighbourCount, x, y);
    const state = met < 0 ? State.empty : byteAt(STATES, met);
    if (state === State.filled) {
      store<u8>(STATES + met, State.joined);
      joined++;
    }
    if (reach > FARTHEST || met >= 0) {
      if (cutCount < MOST_CUTS) note(CUTS + cutCount++ * 32, reach, x, y, state === State.empty);
      continue;
    }
    const tip = TIPS + (i32(Math.round((Math.atan2(y, x) / (2 * Math.PI) + 1) * f64(DIRECTIONS))) % DIRECTIONS) * 32;
    if (reach > load<f64>(tip)) note(tip, reach, x, y, false);
    for (let row = cell - side; row <= cell + side; row += side) {
      for (let near = row - 1; near <= row + 1; near++) {
        store<i32>(waiting + left * 4, near);
        left += 1 - byteAt(isSeen, near);
      }
    }
  }
  release(isSeen);
  release(waiting);
  carryOn(cutCount);
  report(0, joined);
  return cutCount;
}
