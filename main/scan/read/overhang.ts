// How the ink of a mark reaches beyond its ring. A line struck through it sticks out at both ends, and a scribble over
// it is too large, whereas a fill that is only off centre bulges on one side.
import { indices } from "../../exam";
import type { Point } from "../../run/scans/reading";
import { isInBox, middleOf } from "./outline";
import { paperNear, type Patch } from "./patches";
import { distance } from "./perspective";
import { clamp } from "./pixels";
import { greyNear, scaleOf } from "./placement";
import type { Scene } from "./scene";
import { type Line, offLine, streakAt } from "./streaks";

/** In millimetres. */
export interface Overhang {
  /** How far narrow strokes stick out of the mark on two opposite sides. */
  readonly through: number;
  /** How far the longest stroke besides those two sticks out. */
  readonly teeth: number;
  /** The same as `through`, for a stroke that runs along the row. */
  readonly level: number;
  /** How far the longest narrow stroke sticks out. */
  readonly tail: number;
  /** How far ink of any shape lies beyond the ring on two opposite sides. */
  readonly spread: number;
  /** Whether it runs into two other marks, whose ink may then pass for its own. */
  readonly isCrowded?: boolean;
}

export const NO_OVERHANG: Overhang = { through: 0, teeth: 0, level: 0, tail: 0, spread: 0 };

const CELL = 0.2;
const FARTHEST = 2.6;
/** How far a printed ring's blur reaches, and a neighbour's fill. */
const HALO = 0.4;
/** The same in pixels, which is more in a webcam's frame. */
const BLUR = 2.4;
const SPILL = 0.9;
const DIRECTIONS = 48;
/** In directions, to either side. What is narrower than this is a stroke, and what is wider is the mark's body. */
const NARROW = 3;
const OPPOSITE = DIRECTIONS / 2;
/** Less than this is a ragged edge. */
const RAGGED = 0.25;
/** How far a stroke is taken to go on where it cannot be followed. */
const UNSEEN = 0.7;
const STREAK_REACH = 0.9;
const RIM = indices(72).map((step) => ({ x: Math.cos((step * Math.PI) / 36), y: Math.sin((step * Math.PI) / 36) }));
const CROSSWISE: readonly Point[] = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

interface Tip {
  readonly reach: number;
  /** From the bubble's centre. */
  readonly at: Point;
  /** It runs into an empty bubble, so it is probably longer. */
  readonly goesOn?: boolean;
}

const around = <T>(values: readonly T[], at: number): T => values[(at + DIRECTIONS) % DIRECTIONS] as T;

/** A circle that is not this bubble's to look into. */
interface Neighbour {
  readonly x: number;
  readonly y: number;
  readonly squared: number;
  readonly isFilled: boolean;
}

const isInked = ({ image, contrast }: Scene, patch: Patch, x: number, y: number, darkness: number): boolean =>
  greyNear(image, patch.axes, x, y) < paperNear(patch, x, y) * (1 - darkness * contrast);

function neighboursOf(scene: Scene, patch: Patch): Neighbour[] {
  const neighbours: Neighbour[] = [];
  const halo = clamp(BLUR / scaleOf(patch.axes), HALO, 0.65);
  for (const { size, bubbles } of scene.layout.rows) {
    const reach = patch.size / 2 + FARTHEST + size / 2;
    for (const bubble of bubbles) {
      const x = bubble[1] - patch.at[0];
      const y = bubble[2] - patch.at[1];
      if (Math.abs(x) > reach || Math.abs(y) > reach || (x === 0 && y === 0)) continue;
      const moat = size * 0.3;
      const isFilled = CROSSWISE.every(([across, down]) =>
        isInked(scene, patch, x + across * moat, y + down * moat, 0.25),
      );
      neighbours.push({ x, y, isFilled, squared: (size / 2 + (isFilled ? SPILL : halo)) ** 2 });
    }
  }
  return neighbours;
}

const BARE: Tip = { reach: 0, at: [0, 0] };

/** In each direction, the farthest ink that is joined to the bubble; and where such ink runs out of sight. */
function tipsOf(
  scene: Scene,
  patch: Patch,
  inked: number,
  streak?: Line,
): { tips: Tip[]; cut: Tip[]; isCrowded: boolean } {
  const radius = patch.size / 2;
  const half = Math.ceil((radius + FARTHEST) / CELL) + 2;
  const side = 2 * half + 1;
  const tips = new Array<Tip>(DIRECTIONS).fill(BARE);
  const cut: Tip[] = [];
  const joined = new Set<Neighbour>();
  const isSeen = new Uint8Array(side * side);
  const start = (radius + RAGGED) / CELL;
  const waiting = RIM.map(({ x, y }) => (half + Math.round(y * start)) * side + half + Math.round(x * start));
  const boxes = scene.layout.boxes.filter(({ box }) => isInBox(box, patch.at, radius + FARTHEST));
  let neighbours: Neighbour[] | undefined;
  for (let cell; (cell = waiting.pop()) !== undefined;) {
    if (isSeen[cell]) continue;
    isSeen[cell] = 1;
    const x = ((cell % side) - half) * CELL;
    const y = (Math.floor(cell / side) - half) * CELL;
    const reach = Math.sqrt(x * x + y * y) - radius;
    if (reach < 0.1 || !isInked(scene, patch, x, y, inked)) continue;
    if (streak && offLine(streak, [patch.at[0] + x, patch.at[1] + y]) < STREAK_REACH) continue;
    if (boxes.some(({ box }) => isInBox(box, [patch.at[0] + x, patch.at[1] + y], HALO))) continue;
    neighbours ??= neighboursOf(scene, patch);
    const met = neighbours.find((other) => (x - other.x) ** 2 + (y - other.y) ** 2 < other.squared);
    if (met?.isFilled) joined.add(met);
    if (reach > FARTHEST || met) {
      cut.push({ reach, at: [x, y], goesOn: !met?.isFilled });
      continue;
    }
    const direction = Math.round((Math.atan2(y, x) / (2 * Math.PI) + 1) * DIRECTIONS) % DIRECTIONS;
    if (reach > around(tips, direction).reach) tips[direction] = { reach, at: [x, y] };
    for (let row = cell - side; row <= cell + side; row += side) waiting.push(row - 1, row, row + 1);
  }
  const goesOn = ({ at }: Tip): boolean => cut.some((end) => end.goesOn && distance(end.at, at) < 1.5 * CELL);
  return {
    tips: cut.length ? tips.map((tip) => ({ ...tip, goesOn: goesOn(tip) })) : tips,
    cut,
    isCrowded: joined.size > 1,
  };
}

/** Gives each direction the greatest value near it, or with `sign` −1 the least. */
const extremes = (values: readonly number[], sign: 1 | -1): number[] =>
  values.map((_, at) => {
    let most = -Infinity;
    for (let step = -NARROW; step <= NARROW; step++)
      most = Math.max(most, sign * (values[(at + step + DIRECTIONS) % DIRECTIONS] as number));
    return sign * most;
  });

function overhangFrom(tips: readonly Tip[]): Overhang {
  const reaches = tips.map(({ reach }) => reach);
  const body = extremes(extremes(reaches, -1), 1);
  const strokes = tips.map(({ reach, goesOn }, at) => {
    const length = reach - around(body, at);
    return goesOn && length > RAGGED ? length + Math.min(length, UNSEEN) : length;
  });
  const found = { ...NO_OVERHANG, tail: Math.max(...strokes) };
  let ends: number[] = [];
  for (let at = 0; at < DIRECTIONS; at++) {
    if (around(reaches, at) < RAGGED) continue;
    for (let bend = -8; bend <= 8; bend++) {
      const across = at + OPPOSITE + bend;
      if (Math.abs(bend) <= 4)
        found.spread = Math.max(found.spread, Math.min(around(reaches, at), around(reaches, across)));
      const shorter = around(strokes, at);
      const longer = around(strokes, across);
      if (shorter < RAGGED || longer < shorter) continue;
      const length = shorter + Math.min(shorter / 2, (longer - shorter) / 4);
      if (length > found.through) ends = [at, across % DIRECTIONS];
      found.through = Math.max(found.through, length);
      const isLevel = [at, across].every((end) => (end + 2) % OPPOSITE <= 4);
      if (isLevel) found.level = Math.max(found.level, length);
    }
  }
  const isApart = (at: number): boolean => ends.every((end) => (at - end + 2 + DIRECTIONS) % DIRECTIONS > 4);
  return { ...found, teeth: Math.max(...strokes.filter((_, at) => isApart(at))) };
}

/** `tone` is the darkness of the mark. What strikes it out may be much lighter. */
export function overhangOf(scene: Scene, patch: Patch, tone: number): Overhang {
  const inked = clamp(0.25 * tone, 0.15, 0.2);
  const { tips, cut, isCrowded } = tipsOf(scene, patch, inked);
  if (tips.every(({ reach }) => reach < RAGGED)) return NO_OVERHANG;
  // A streak runs out of sight.
  const [first] = cut.sort((a, b) => b.reach - a.reach);
  const second = first && cut.find(({ at }) => distance(at, first.at) > patch.size);
  for (const end of [first, second]) {
    if (!end) continue;
    const [x, y] = middleOf(cut.map(({ at }) => at).filter((at) => distance(at, end.at) < 1.5));
    const streak = streakAt(scene, [patch.at[0] + x, patch.at[1] + y]);
    if (streak) return overhangFrom(tipsOf(scene, patch, inked, streak).tips);
  }
  return { ...overhangFrom(tips), isCrowded };
}
