// Describes the ink in and around each bubble. What it means is left to judge.ts.
import { indices, sum } from "../../exam";
import { type EmptyLook, emptyLooks } from "./empty-look";
import { NO_OVERHANG, type Overhang, overhangOf } from "./overhang";
import { CELL_X, CELL_Y, cellAt, CELLS, cellsWhere, meanOver, type Patch, RADIUS, SIDE } from "./patches";
import { clamp, quantile } from "./pixels";
import { ridgeIn } from "./ridge";
import type { Scene } from "./scene";
import { streakThrough } from "./streaks";

export interface Ink {
  readonly label: string;
  /** The mean darkness that was added within the ring. */
  readonly amount: number;
  /** The same, between the letter and the ring. */
  readonly outer: number;
  /** How dark the pen or pencil was, where 1 is the page's print. */
  readonly tone: number;
  /** Its spread across the direction in which it is longest, in radii: little for a dot or one straight stroke. */
  readonly breadth: number;
  /** That direction, in radians. */
  readonly slant: number;
  /** Whether it leaves no quarter of the bubble bare, as a cross or a tick does. */
  readonly isFill: boolean;
  /** How many of an X's four arms reach far beyond the ring, and how many reach beyond it at all. */
  readonly longArms: number;
  readonly arms: number;
  readonly overhang: Overhang;
  /** How dark most of it is, and how much darker its darkest strokes are, as where a pen has gone over pencil. */
  readonly body: number;
  readonly overlay: number;
  /** How much darker a straight line across a fill is. */
  readonly ridge: number;
  /** How much darker than the rest the darkest small spot within the ring is. */
  readonly spot: number;
  /** The darkness of a line close under the ring, where it may run into the next row's print. */
  readonly underline: number;
  /** The mean darkness that was added just outside the ring. */
  readonly beside: number;
  /** The ink's centre, in radii from the bubble's. */
  readonly centre: readonly [number, number];
  readonly isHidden: boolean;
}

export interface PageInk {
  readonly rows: readonly (readonly Ink[])[];
  /** Whether the scan kept the thin printed rings. If not, it may have lost light marks too. */
  readonly showsRings: boolean;
  /** Whether it kept the pale letters. A black-and-white scan often does not. */
  readonly showsLetters: boolean;
}

const INSIDE = cellsWhere((_x, _y, radius) => radius < 0.85);
const LETTER = cellsWhere((_x, _y, radius) => radius < 0.45);
const OUTER = cellsWhere((_x, _y, radius) => radius > 0.56 && radius < 0.72);
const WITHIN = cellsWhere((_x, _y, radius) => radius < 0.72);
const BESIDE = cellsWhere((_x, _y, radius) => radius > 1.1 && radius < 1.42);
const NEARBY = cellsWhere((_x, _y, radius) => radius < 1.4);
/** Above, below, left and right of the centre: between the arms of an X. */
const WEDGES = [0, 1, 2, 3].map((side) =>
  cellsWhere(
    (x, y, radius) => radius > 0.4 && radius < 0.8 && Math.cos(Math.atan2(y, x) - (side * Math.PI) / 2) > 0.94,
  ),
);
const UNDERLINES = [12, 13, 14, 15, 16].map((down) =>
  cellsWhere((x, y) => Math.abs(x) < 0.8 && Math.round(y * RADIUS) === down),
);
const RING = indices(24).map((step) => [0.86, 0.95, 1.04].map((radius) => cellAt((step * Math.PI) / 12, radius)));
/** Less than this is noise, and is not looked at further. */
const TRACE = 0.02;

const ringDarkness = ({ darkness }: Patch): number[] =>
  RING.map((cells) =>
    Math.max(darkness[cells[0] ?? 0] ?? 0, darkness[cells[1] ?? 0] ?? 0, darkness[cells[2] ?? 0] ?? 0),
  );

function addedIn(
  { darkness }: Patch,
  { darkness: empty }: EmptyLook,
  clarity: Float32Array,
  cells: Uint16Array,
): number {
  let total = 0;
  let weight = 1e-6;
  for (let at = 0; at < cells.length; at++) {
    const cell = cells[at] ?? 0;
    const printed = empty[cell] ?? 0;
    const clear = clarity[cell] ?? 0;
    total += (clear * ((darkness[cell] ?? 0) - printed)) / (1 - printed);
    weight += clear;
  }
  return total / weight;
}

const blended = (values: Float32Array, cell: number): number =>
  (values[cell] ?? 0) * 2 +
  (values[cell - 1] ?? 0) +
  (values[cell + 1] ?? 0) +
  (values[cell - SIDE] ?? 0) +
  (values[cell + SIDE] ?? 0);

// Reused for every bubble, since making new ones takes longer than filling them.
const added = new Float32Array(CELLS);
const latestMap = new Float32Array(CELLS);
const histogram = new Uint16Array(101);

/** The added darkness of each cell, blended with its neighbours', which also carries a stroke across a letter. */
function inkMap({ darkness }: Patch, { darkness: empty }: EmptyLook, clarity: Float32Array): Float32Array {
  for (let cell = 0; cell < CELLS; cell++)
    added[cell] = ((clarity[cell] ?? 0) * ((darkness[cell] ?? 0) - (empty[cell] ?? 0))) / (1 - (empty[cell] ?? 0));
  for (let cell = SIDE; cell < CELLS - SIDE; cell++)
    latestMap[cell] = blended(added, cell) / Math.max(2, blended(clarity, cell));
  return latestMap;
}

/** The centre of the ink, and its spread across the direction in which it is longest. */
function shapeOf(map: Float32Array, threshold: number): Pick<Ink, "centre" | "breadth" | "slant"> {
  let count = 1e-6;
  let x = 0;
  let y = 0;
  let xx = 0;
  let xy = 0;
  let yy = 0;
  for (let at = 0; at < NEARBY.length; at++) {
    const cell = NEARBY[at] ?? 0;
    if ((map[cell] ?? 0) < threshold) continue;
    const u = CELL_X[cell] ?? 0;
    const v = CELL_Y[cell] ?? 0;
    count++;
    x += u;
    y += v;
    xx += u * u;
    xy += u * v;
    yy += v * v;
  }
  [x, y] = [x / count, y / count];
  [xx, xy, yy] = [xx / count - x * x, xy / count - x * y, yy / count - y * y];
  return {
    centre: [x, y],
    slant: Math.atan2(2 * xy, xx - yy) / 2,
    breadth: Math.sqrt(Math.max(0, (xx + yy) / 2 - Math.hypot((xx - yy) / 2, xy))),
  };
}

const RAYS = 72;
const raysThrough = (...radii: number[]): number[][] =>
  indices(RAYS).map((step) => radii.map((radius) => cellAt((step * 2 * Math.PI) / RAYS, radius)));
const SHORT_RAYS = raysThrough(1.18, 1.28);
const LONG_RAYS = raysThrough(1.25, 1.36, 1.48);

/** Counts the quarters in which a narrow line leaves the bubble. A fill that spills over is broad. */
function armsOf(map: Float32Array, rays: readonly number[][], threshold: number): number {
  const isInked = rays.map((cells) => cells.every((cell) => (map[cell] ?? 0) > threshold));
  if (!isInked.includes(true)) return 0;
  const isClearSoon = (step: number, way: number): boolean =>
    [1, 2, 3, 4, 5].some((by) => !isInked[(step + way * by + RAYS) % RAYS]);
  const isArm = (step: number): boolean => isInked[step] === true && isClearSoon(step, 1) && isClearSoon(step, -1);
  return [0, 1, 2, 3].filter((quarter) => indices(15).some((step) => isArm((quarter * RAYS) / 4 + 2 + step))).length;
}

/** A square of five cells, about a millimetre wide, as steps from its middle. */
const SPOT = indices(25).map((at) => (Math.floor(at / 5) - 2) * SIDE + (at % 5) - 2);

/** A dot may lie on the letter, so clarity does not count. A letter that is out of place adds nothing on the whole. */
function spotIn({ darkness }: Patch, { darkness: empty }: EmptyLook, streak?: Uint8Array): number {
  let darkest = WITHIN[0] as number;
  let most = 0;
  let least = 0;
  for (let at = 0; at < WITHIN.length; at++) {
    const cell = WITHIN[at] as number;
    const change = (darkness[cell] as number) - (empty[cell] as number);
    if ((change <= most && change >= least) || streak?.[cell]) continue;
    const smoothed = (blended(darkness, cell) - blended(empty, cell)) / 6;
    least = Math.min(least, smoothed);
    if (smoothed <= most) continue;
    most = smoothed;
    darkest = cell;
  }
  if (most < -1.5 * least) return 0;
  let total = 0;
  for (const step of SPOT) {
    const printed = empty[darkest + step] as number;
    total += ((darkness[darkest + step] as number) - printed) / (1 - printed / 2);
  }
  return total / SPOT.length;
}

function underlineOf({ darkness }: Patch): number {
  let darkest = 0;
  for (const cells of UNDERLINES) {
    let palest = 1;
    for (let at = 0; at < cells.length && palest > darkest; at++)
      palest = Math.min(palest, darkness[cells[at] as number] as number);
    darkest = Math.max(darkest, palest);
  }
  return darkest;
}

/** The darkness that the darkest share of the bubble reaches. */
function depthOf(map: Float32Array, clarity: Float32Array, share = 1 / 16): number {
  histogram.fill(0);
  let left = 0;
  for (let at = 0; at < INSIDE.length; at++) {
    const cell = INSIDE[at] ?? 0;
    if ((clarity[cell] ?? 0) < 0.3) continue;
    const percent = clamp(Math.round((map[cell] ?? 0) * 100), 0, 100);
    histogram[percent] = (histogram[percent] ?? 0) + 1;
    left += share;
  }
  let percent = 100;
  while (percent > 0 && (left -= histogram[percent] ?? 0) > 0) percent--;
  return percent / 100;
}

const NO_SHAPE = {
  outer: 0,
  tone: 0,
  breadth: 0,
  slant: 0,
  isFill: false,
  longArms: 0,
  arms: 0,
  overhang: NO_OVERHANG,
  body: 0,
  overlay: 0,
  ridge: 0,
  centre: [0, 0],
} as const;

/** `sharpness` is the share of a thin line's darkness that is left after the scan's blur. */
function inkIn(scene: Scene, patch: Patch, look: EmptyLook, sharpness: number, isHidden: boolean): Ink {
  const { label } = patch;
  let { clarity } = look;
  let amount = addedIn(patch, look, clarity, INSIDE);
  let beside = addedIn(patch, look, clarity, BESIDE);
  if (amount < TRACE && beside < TRACE * 2)
    return { ...NO_SHAPE, spot: spotIn(patch, look), underline: underlineOf(patch), label, amount, beside, isHidden };

  let map = inkMap(patch, look, clarity);
  let depth = depthOf(map, clarity);
  const streak =
    beside > TRACE / 2 ? streakThrough(scene.image, patch, map, Math.max(0.1, Math.min(0.25, depth * 0.4))) : undefined;
  if (streak) {
    clarity = clarity.map((clear, cell) => (streak[cell] ? 0 : clear));
    isHidden ||= meanOver(clarity, INSIDE) < 0.4 * meanOver(look.clarity, INSIDE);
    [amount, beside] = [addedIn(patch, look, clarity, INSIDE), addedIn(patch, look, clarity, BESIDE)];
    map = inkMap(patch, look, clarity);
    depth = depthOf(map, clarity);
  }
  const cover = clamp(amount / Math.max(depth, 0.05), 0, 1);
  // Blur lightens a thin stroke, but not a fill.
  const tone = depth / (sharpness + (1 - sharpness) * clamp((cover - 0.25) / 0.45, 0, 1));
  const shape = shapeOf(map, depth * 0.5);
  const wedges = WEDGES.map((cells) => addedIn(patch, look, clarity, cells) / Math.max(depth, 0.05)).sort(
    (a, b) => a - b,
  );
  const isFill = cover > 0.5 && sum(wedges.slice(1)) / 3 > 0.55;
  const line = depth * sharpness * 0.36;
  const overhang = amount > 0.1 && tone > 0.25 ? overhangOf(scene, patch, tone) : NO_OVERHANG;
  // The gaps between a fill and its neighbours can look like arms.
  const hasArms = cover > 0.4 && overhang.tail > 0.5;
  const [arms, longArms] = hasArms ? [armsOf(map, SHORT_RAYS, line), armsOf(map, LONG_RAYS, line)] : [0, 0];
  const body = depthOf(map, clarity, 0.45);
  const spot = spotIn(patch, look, streak) - Math.max(0, amount);
  return {
    ...shape,
    outer: addedIn(patch, look, clarity, OUTER),
    overhang,
    body,
    overlay: depth - body,
    ridge: body > 0.22 && !streak ? ridgeIn(patch, look) : 0,
    spot,
    underline: streak ? 0 : underlineOf(patch),
    label,
    amount,
    beside,
    tone,
    isFill,
    arms,
    longArms,
    isHidden,
  };
}

export function measure(scene: Scene, rows: readonly (readonly Patch[])[]): PageInk {
  const patches = rows.flat();
  const lookFor = emptyLooks(patches);
  const rings = new Map(patches.map((patch) => [patch, ringDarkness(patch)]));
  const ring = quantile(
    [...rings.values()].map((around) => sum(around) / around.length),
    0.35,
  );
  const shown = (patch: Patch): number =>
    (rings.get(patch) ?? []).filter((darkness) => darkness > ring * 0.4).length / RING.length;
  const usuallyShown = quantile(patches.map(shown), 0.5);
  const showsRings = ring > 0.12 && usuallyShown > 0.6;
  const sharpness = showsRings ? clamp(0.3 + ring * 0.9, 0.5, 0.9) : 0.9;
  const usualPaper = quantile(
    patches.map(({ paper }) => paper),
    0.5,
  );
  // Glare pales a mark as much as it does the ring, until the mark passes for an erasure.
  const isInGlare = (patch: Patch): boolean =>
    patch.paper > 1.04 * usualPaper && sum(rings.get(patch) ?? []) / RING.length < 0.66 * ring;
  const isHidden = (patch: Patch): boolean =>
    !patch.isInView || (showsRings && (shown(patch) < 0.62 * usuallyShown || isInGlare(patch)));
  const letters = patches.map(({ darkness }) => meanOver(darkness, LETTER));
  return {
    showsRings,
    showsLetters: quantile(letters, 0.4) > TRACE,
    rows: rows.map((row) => row.map((patch) => inkIn(scene, patch, lookFor(patch), sharpness, isHidden(patch)))),
  };
}
