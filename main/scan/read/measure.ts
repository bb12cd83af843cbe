// Describes the ink in and around each bubble. What it means is left to judge.ts.
import { indices, sum } from "../../exam";
import { type EmptyLook, emptyLooks } from "./empty-look";
import { type Address, heap, kernels, lookAt, reported, Room } from "./kernels";
import { NO_OVERHANG, type Overhang, overhangOf } from "./overhang";
import { CELLS, cellsWhere, type Patch, PATCH_BYTES, WITHIN } from "./patches";
import { clamp, quantile } from "./pixels";
import { focusOn } from "./placement";
import type { Scene } from "./scene";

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
const CROSSED = cellsWhere((_x, _y, radius) => radius < 0.78);
const BESIDE = cellsWhere((_x, _y, radius) => radius > 1.1 && radius < 1.42);
const NEARBY = cellsWhere((_x, _y, radius) => radius < 1.4);
/** Above, below, left and right of the centre: between the arms of an X. */
const WEDGES = [0, 1, 2, 3].map((side) =>
  cellsWhere(
    (x, y, radius) => radius > 0.4 && radius < 0.8 && Math.cos(Math.atan2(y, x) - (side * Math.PI) / 2) > 0.94,
  ),
);
/** Less than this is noise, and is not looked at further. */
const TRACE = 0.02;

/** The darkest share of a bubble, which shows its pen, and the share that shows how dark most of it is. */
const Share = { depth: 1 / 16, body: 0.45 };

/** The ink that was added to each cell of the latest bubble. */
const MAP = new Room().reserve(PATCH_BYTES);
/** A byte for each of its cells that says whether a streak covers it, and the clarity that is left. */
const COVERED = new Room().reserve(CELLS);
const UNCOVERED = new Room().reserve(PATCH_BYTES);

const { addedIn, depthOf, inkMap, meanOver, ringOf, spotIn, underlineOf } = kernels;

/** Whether a streak from a scanner or a printer, or a crease, of at least this darkness runs through a bubble. */
function findStreak(patch: Patch, darkness: number): boolean {
  focusOn(patch.axes);
  const limit = patch.paper - darkness * patch.range;
  return kernels.streakThrough(patch.size / 2, limit, MAP, darkness * 0.4, COVERED) !== 0;
}

const RAYS = 72;
const raysThrough = (...radii: number[]): number[][] =>
  indices(RAYS).map((step) => radii.map((radius) => kernels.cellAt((step * 2 * Math.PI) / RAYS, radius)));
const SHORT_RAYS = raysThrough(1.18, 1.28);
const LONG_RAYS = raysThrough(1.25, 1.36, 1.48);

/** Counts the quarters in which a narrow line leaves the bubble. A fill that spills over is broad. */
function armsOf(rays: readonly number[][], threshold: number): number {
  const { floats } = heap();
  const isInked = rays.map((cells) => cells.every((cell) => (floats[MAP / 4 + cell] as number) > threshold));
  if (!isInked.includes(true)) return 0;
  const isClearSoon = (step: number, way: number): boolean =>
    [1, 2, 3, 4, 5].some((by) => !isInked[(step + way * by + RAYS) % RAYS]);
  const isArm = (step: number): boolean => isInked[step] === true && isClearSoon(step, 1) && isClearSoon(step, -1);
  return [0, 1, 2, 3].filter((quarter) => indices(15).some((step) => isArm((quarter * RAYS) / 4 + 2 + step))).length;
}

const CENTRE = [0, 0] as const;

/** `sharpness` is the share of a thin line's darkness that is left after the scan's blur. */
function inkIn(scene: Scene, patch: Patch, look: EmptyLook, sharpness: number, isHidden: boolean): Ink {
  const { label, darkness } = patch;
  const empty = look.darkness;
  let clarity: Address = look.clarity;
  let amount = addedIn(darkness, empty, clarity, INSIDE);
  let beside = addedIn(darkness, empty, clarity, BESIDE);
  if (amount < TRACE && beside < TRACE * 2) {
    const spot = spotIn(darkness, empty, WITHIN, 0);
    const underline = underlineOf(darkness);
    return {
      label,
      amount,
      beside,
      spot,
      underline,
      isHidden,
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
      centre: CENTRE,
    };
  }

  inkMap(darkness, empty, clarity, MAP);
  let depth = depthOf(MAP, clarity, INSIDE, Share.depth);
  const isStreaked = beside > TRACE / 2 && findStreak(patch, clamp(depth * 0.4, 0.1, 0.25));
  if (isStreaked) {
    kernels.leaveOut(look.clarity, COVERED, (clarity = UNCOVERED));
    isHidden ||= meanOver(clarity, INSIDE) < 0.4 * meanOver(look.clarity, INSIDE);
    amount = addedIn(darkness, empty, clarity, INSIDE);
    beside = addedIn(darkness, empty, clarity, BESIDE);
    inkMap(darkness, empty, clarity, MAP);
    depth = depthOf(MAP, clarity, INSIDE, Share.depth);
  }
  const cover = clamp(amount / Math.max(depth, 0.05), 0, 1);
  // Blur lightens a thin stroke, but not a fill.
  const tone = depth / (sharpness + (1 - sharpness) * clamp((cover - 0.25) / 0.45, 0, 1));
  const wedges = WEDGES.map((cells) => addedIn(darkness, empty, clarity, cells) / Math.max(depth, 0.05));
  const isFill = cover > 0.5 && (sum(wedges) - Math.min(...wedges)) / 3 > 0.55;
  const line = depth * sharpness * 0.36;
  const overhang = amount > 0.1 && tone > 0.25 ? overhangOf(scene, patch, tone) : NO_OVERHANG;
  // The gaps between a fill and its neighbours can look like arms.
  const hasArms = cover > 0.4 && overhang.tail > 0.5;
  const body = depthOf(MAP, clarity, INSIDE, Share.body);
  kernels.shapeOf(MAP, NEARBY, depth * 0.5);
  const centre = [reported(0), reported(1)] as const;
  const slant = reported(2);
  const breadth = reported(3);
  return {
    label,
    amount,
    beside,
    spot: spotIn(darkness, empty, WITHIN, isStreaked ? COVERED : 0) - Math.max(0, amount),
    underline: isStreaked ? 0 : underlineOf(darkness),
    isHidden,
    outer: addedIn(darkness, empty, clarity, OUTER),
    tone,
    breadth,
    slant,
    isFill,
    longArms: hasArms ? armsOf(LONG_RAYS, line) : 0,
    arms: hasArms ? armsOf(SHORT_RAYS, line) : 0,
    overhang,
    body,
    overlay: depth - body,
    ridge: body > 0.22 && !isStreaked ? kernels.ridgeIn(darkness, empty, CROSSED) : 0,
    centre,
  };
}

export function measure(scene: Scene, rows: readonly (readonly Patch[])[]): PageInk {
  const patches = rows.flat();
  const lookFor = emptyLooks(patches);
  const ring = quantile(
    patches.map(({ darkness }) => ringOf(darkness, 0)),
    0.35,
  );
  function shown({ darkness }: Patch): number {
    ringOf(darkness, ring * 0.4);
    return reported(0);
  }
  const usuallyShown = quantile(patches.map(shown), 0.5);
  const showsRings = ring > 0.12 && usuallyShown > 0.6;
  const sharpness = showsRings ? clamp(0.3 + ring * 0.9, 0.5, 0.9) : 0.9;
  const usualPaper = quantile(
    patches.map(({ paper }) => paper),
    0.5,
  );
  // Glare pales a mark as much as it does the ring, until the mark passes for an erasure.
  const isInGlare = (patch: Patch): boolean =>
    patch.paper > 1.04 * usualPaper && ringOf(patch.darkness, 0) < 0.66 * ring;
  const isHidden = (patch: Patch): boolean =>
    !patch.isInView || (showsRings && (shown(patch) < 0.62 * usuallyShown || isInGlare(patch)));
  const letters = patches.map(({ darkness }) => meanOver(darkness, LETTER));
  lookAt(scene.image);
  return {
    showsRings,
    showsLetters: quantile(letters, 0.4) > TRACE,
    rows: rows.map((row) => row.map((patch) => inkIn(scene, patch, lookFor(patch), sharpness, isHidden(patch)))),
  };
}
