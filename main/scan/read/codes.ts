// Reads a page's codes where its marks say that they are. That works through blur and streaks that hide a code from a
// search, and lets the two codes mend each other.
import { indices, sum } from "../../exam";
import type { Rectangle } from "../../run/record";
import { correlation } from "../../run/scans/correlation";
import type { GreyImage, Placement, Point } from "../../run/scans/reading";
import type { SheetCode } from "../../run/sheet-code";
import { heap, kernels, lookAt, Room } from "./kernels";
import type { Sighting } from "./perspective";
import { clamp, greyAt } from "./pixels";
import { type Axes, axesAt, greyNear, pointNear, scaleOf } from "./placement";
import { bestShift } from "./search";
import { codesIn } from "./zxing";

const MODULES = 21;
/** The centres of a code's three finder patterns, in modules. */
const FINDERS: readonly Point[] = [
  [3.5, 3.5],
  [17.5, 3.5],
  [3.5, 17.5],
];
const isDarkRing = (ring: number): boolean => ring <= 1 || ring === 3;

/** Every other module of a finder and of the margin around it, with 1 for light and 0 for dark. */
const PATTERN = indices(81)
  .filter((at) => at % 2 === 0)
  .map((at) => {
    const x = (at % 9) - 4;
    const y = Math.floor(at / 9) - 4;
    return { x, y, light: Number(!isDarkRing(Math.max(Math.abs(x), Math.abs(y)))) };
  });
const LIGHTS = PATTERN.map(({ light }) => light);
const LIGHT_FIRST = [...PATTERN].sort((a, b) => b.light - a.light);
const LIGHT_COUNT = sum(LIGHTS);

const patternRoom = new Room();

export interface SeenCode {
  /** Its finders that are whole. */
  readonly sightings: readonly Sighting[];
  /** From −1 for a dark module to 1 for a light one. */
  readonly modules: readonly number[];
  /** The darkness of its finders, as a share of the paper's lightness. */
  readonly contrast: number;
}

function fitFinders(
  image: GreyImage,
  axes: Axes,
  module: number,
  centres: readonly Point[],
  reach: number,
  step: number,
): Point {
  const count = PATTERN.length * centres.length;
  const offsets = patternRoom.reserve(count * 4);
  const { words } = heap();
  let next = offsets / 4;
  for (const { x, y } of LIGHT_FIRST) {
    const across = x * module * axes.acrossX + y * module * axes.downX;
    const down = x * module * axes.acrossY + y * module * axes.downY;
    for (const centre of centres)
      words[next++] = Math.floor(centre[1] + down) * image.width + Math.floor(centre[0] + across);
  }
  lookAt(image);
  kernels.usePattern(offsets, count);
  const contrast = (shift: number): number => kernels.finderScore(shift, LIGHT_COUNT * centres.length);
  return bestShift(image, contrast, reach * scaleOf(axes), step * scaleOf(axes)).shift;
}

const moved = ([x, y]: Point, [dx, dy]: Point): Point => [x + dx, y + dy];

function greysAround(image: GreyImage, axes: Axes, module: number, [x, y]: Point): number[] {
  const centred = { ...axes, x, y };
  return PATTERN.map((each) => greyNear(image, centred, each.x * module, each.y * module));
}

const isFinder = (greys: readonly number[]): boolean => correlation(greys, LIGHTS) > 0.7;

export function lookAtCode(image: GreyImage, placement: Placement, [left, top, size]: Rectangle): SeenCode {
  const module = size / MODULES;
  const axes = axesAt(placement, left + size / 2, top + size / 2);
  const expected = FINDERS.map(([x, y]) => pointNear(axes, x * module - size / 2, y * module - size / 2));
  const fitWithin = (reach: number): Point => fitFinders(image, axes, module, expected, reach, 0.45);
  // On a flat page the code is where it is expected, which saves a wide search.
  const near = fitWithin(1);
  const together = expected.some((point) => isFinder(greysAround(image, axes, module, moved(point, near))))
    ? near
    : fitWithin(7);
  const finders = expected.map((point) => {
    const rough = moved(point, together);
    const exact = moved(rough, fitFinders(image, axes, module, [rough], 1, 0.25));
    const greys = greysAround(image, axes, module, exact);
    const isWhole = isFinder(greys);
    return { centre: isWhole ? exact : rough, greys, isWhole };
  });

  const whole = finders.filter(({ isWhole }) => isWhole);
  const level = (light: number): number => {
    const greys = (whole.length ? whole : finders).flatMap(({ greys }) =>
      greys.filter((_, at) => LIGHTS[at] === light),
    );
    return sum(greys) / greys.length;
  };
  const dark = level(0);
  const light = level(1);
  const [origin = [0, 0], right = [0, 0], below = [0, 0]] = finders.map(({ centre }) => centre);
  const modules = FIXED.map((_, at) => {
    const across = ((at % MODULES) - 3) / 14;
    const down = (Math.floor(at / MODULES) - 3) / 14;
    const x = origin[0] + (right[0] - origin[0]) * across + (below[0] - origin[0]) * down;
    const y = origin[1] + (right[1] - origin[1]) * across + (below[1] - origin[1]) * down;
    return clamp((2 * greyAt(image, x, y) - dark - light) / Math.max(1, light - dark), -1, 1);
  });
  const sightings = FINDERS.flatMap(([x, y], index): Sighting[] => {
    const finder = finders[index];
    return finder?.isWhole && whole.length > 1 ? [[[left + x * module, top + y * module], finder.centre]] : [];
  });
  return { sightings, modules, contrast: 1 - dark / Math.max(1, light) };
}

/** What every code has at a module, if it is fixed. */
function isFixedDark(x: number, y: number): boolean | undefined {
  const ring = Math.min(...FINDERS.map(([cx, cy]) => Math.max(Math.abs(x + 0.5 - cx), Math.abs(y + 0.5 - cy))));
  if (ring <= 4) return isDarkRing(ring);
  return x === 6 || y === 6 ? (x + y) % 2 === 0 : undefined;
}
const FIXED = indices(MODULES ** 2).map((at) => isFixedDark(at % MODULES, Math.floor(at / MODULES)));

const ZOOM = 3;
const MARGIN = 6;

/** A clean picture of a code, for ZXing to correct and decode. */
function redrawn(modules: readonly number[]): GreyImage {
  const width = MODULES * ZOOM + 2 * MARGIN;
  const data = new Uint8Array(width * width).fill(255);
  modules.forEach((value, at) => {
    if (!(FIXED[at] ?? value < 0)) return;
    const start = (MARGIN + Math.floor(at / MODULES) * ZOOM) * width + MARGIN + (at % MODULES) * ZOOM;
    for (let row = 0; row < ZOOM; row++)
      for (let column = 0; column < ZOOM; column++) data[start + row * width + column] = 0;
  });
  return { width, height: width, data };
}

/** Each code alone; then their mean, against noise; the lighter, against dark streaks; and the darker, against light ones. */
const BLENDS: readonly ((a: number, b: number) => number)[] = [
  (a) => a,
  (_, b) => b,
  (a, b) => a + b,
  Math.max,
  Math.min,
];

/** How much of its neighbours across and down is taken out of a module: against blur, and against a shaking hand. */
const SHARPENINGS = [
  [0.2, 0.2],
  [0.4, 0.1],
  [0.1, 0.4],
] as const;

function sharpened(modules: readonly number[], across: number, down: number): number[] {
  const at = (x: number, y: number): number => (x < 0 || x >= MODULES ? 1 : (modules[y * MODULES + x] ?? 1));
  return modules.map((value, place) => {
    const x = place % MODULES;
    const y = Math.floor(place / MODULES);
    return value - across * (at(x - 1, y) + at(x + 1, y)) - down * (at(x, y - 1) + at(x, y + 1));
  });
}

function* guessesAt([first, second]: readonly SeenCode[]): Generator<readonly number[]> {
  const blended = (blend: (typeof BLENDS)[number]): number[] =>
    FIXED.map((_, at) => blend(first?.modules[at] ?? 0, second?.modules[at] ?? 0));
  for (const blend of BLENDS) yield blended(blend);
  const found = [first, second].flatMap((code) => (code?.sightings.length ? [code.modules] : []));
  for (const modules of found.length === 2 ? [blended((a, b) => a + b), ...found] : found)
    for (const [across, down] of SHARPENINGS) yield sharpened(modules, across, down);
}

export async function decode(codes: readonly SeenCode[]): Promise<SheetCode | undefined> {
  for (const modules of guessesAt(codes)) {
    const [found] = await codesIn(redrawn(modules), { isPure: true, binarizer: "FixedThreshold" });
    if (found) return found.code;
  }
  return undefined;
}
