// Ways in which a page may lie in its picture, each as the sightings that support it.
import type { PageShape, Rectangle } from "../../run/record";
import type { Point } from "../../run/scans/reading";
import { distance, fitPerspective, inverse, project, type Sighting } from "./perspective";
import { axesAt, scaleOf } from "./placement";
import { perPage } from "./shapes";
import type { Square } from "./squares";

export type Pose = readonly Sighting[];

export const centreOf = ([x, y, width, height]: Rectangle): Point => [x + width / 2, y + height / 2];

export const cornersOf = ([x, y, width, height]: Rectangle): Point[] => [
  [x, y],
  [x + width, y],
  [x + width, y + height],
  [x, y + height],
];

/** Adds the marks that stand where the pose expects them, the nearest first, since each improves the next guess. */
export function grown(start: Pose, squares: readonly Square[], { marks }: PageShape): Pose {
  const pose = [...start];
  const reachTo = (mark: Rectangle): number => Math.min(...pose.map(([printed]) => distance(printed, centreOf(mark))));
  const waiting = marks.filter((mark) => reachTo(mark) > 1);
  let perspective = fitPerspective(pose);
  for (let mark; (mark = waiting.sort((a, b) => reachTo(b) - reachTo(a)).pop());) {
    const axes = axesAt({ perspective }, ...centreOf(mark));
    const scale = scaleOf(axes);
    const offBy = ({ centre }: Square): number => distance(centre, [axes.x, axes.y]) / scale;
    const side = mark[2] * scale;
    const tolerance = Math.min(14, 3 + 0.08 * reachTo(mark));
    const fits = (square: Square): boolean =>
      square.side > side * 0.72 && square.side < side * 1.35 && offBy(square) < tolerance;
    const [nearest] = squares.filter(fits).sort((a, b) => offBy(a) - offBy(b));
    if (!nearest) continue;
    pose.push([centreOf(mark), nearest.centre]);
    perspective = fitPerspective(pose);
  }
  return pose;
}

/** How far the worst of a pose's sightings lies from a flat page, in millimetres. */
export function misfitOf(pose: Pose): number {
  const back = inverse(fitPerspective(pose));
  return Math.max(...pose.map(([printed, seen]) => distance(printed, project(back, ...seen))));
}

/** Where a square is torn off, a blot near its place can pass for it. Then the others agree much better without it. */
export function withoutImpostor(pose: Pose): Pose {
  const misfit = misfitOf(pose);
  if (misfit < 0.5 || pose.length < 7) return pose;
  const trials = pose
    .map((suspect) => pose.filter((other) => other !== suspect))
    .map((rest) => ({ rest, misfit: misfitOf(rest) }));
  const [best] = trials.sort((a, b) => a.misfit - b.misfit);
  return best && best.misfit < misfit / 3 ? best.rest : pose;
}

/** The same squares, as those of a page that is seen in a mirror. */
export const mirrored = (pose: Pose, { width }: PageShape): Pose =>
  pose.map(([[x, y], seen]) => [[width - x, y], seen]);

const MOST_SQUARES = 16;
const MOST_POSES = 6;
const MOST_SEEDS = 40;
/** In millimetres. */
const MOST_BEND = 3;
const PER_SIDE = 4;

type Step = readonly [Square, Square];

/** Pairs that may be neighbours down one side, in either direction. */
function stepsAmong(squares: readonly Square[], spacing: number): Step[] {
  return squares.flatMap((a) =>
    squares.flatMap((b): Step[] => {
      const ratio = distance(a.centre, b.centre) / (((a.side + b.side) / 2) * spacing);
      return ratio > 0.68 && ratio < 1.45 && a.side < b.side * 1.45 && b.side < a.side * 1.45 ? [[a, b]] : [];
    }),
  );
}

/** The squares that stand as neighbours do down the side of a sheet, even if the rest of it is out of sight. */
export function edgeSquares(squares: readonly Square[], { marks: [first, second] }: PageShape): Square[] {
  if (!first || !second) return [];
  const steps = stepsAmong(squares.slice(0, MOST_SQUARES), distance(centreOf(first), centreOf(second)) / first[2]);
  const goesOn = (step: Step, { centre }: Square): boolean => distance(seenFrom(step, centre), [0, 2]) < 0.15;
  return [...new Set(steps.filter((step) => steps.some(([from, to]) => from === step[1] && goesOn(step, to))).flat())];
}

/** Where a point lies as seen from a step down the page, in units of that step: to the page's right, and down. */
function seenFrom([{ centre: a }, { centre: b }]: Step, [x, y]: Point): Point {
  const dx = b[0] - a[0];
  const dy = b[1] - a[1];
  const squared = dx * dx + dy * dy;
  return [((x - a[0]) * dy - (y - a[1]) * dx) / squared, ((x - a[0]) * dx + (y - a[1]) * dy) / squared];
}

/** The same squares, as those of a page that is upside down. */
const turned = (pose: Pose, { width, height }: PageShape): Pose =>
  pose.map(([[x, y], seen]) => [[width - x, height - y], seen]);

/** Steps that may be across from each other on one sheet. Those that need the least slant come first. */
function oppositesAmong(steps: readonly Step[], breadth: number): (readonly [Step, Step])[] {
  const found: { pair: readonly [Step, Step]; slant: number }[] = [];
  for (const left of steps) {
    for (const right of steps) {
      const [across, down] = seenFrom(left, right[0].centre);
      if (Math.abs(across / breadth - 1) >= 0.35 || Math.abs(down) >= Math.max(0.5, breadth / 4)) continue;
      const bottom = seenFrom(left, right[1].centre);
      const skew = Math.max(Math.abs(bottom[0] - across), Math.abs(bottom[1] - down - 1));
      if (skew <= 0.4) found.push({ pair: [left, right], slant: Math.hypot(across - breadth, down) / breadth + skew });
    }
  }
  return found.sort((a, b) => a.slant - b.slant).map(({ pair }) => pair);
}

/** The best first. The marks look the same upside down, so each pose comes with that twin. */
export function posesFrom(found: readonly Square[], layout: PageShape): Pose[] {
  const squares = found.slice(0, MOST_SQUARES + 10 * (perPage(layout) - 1));
  const marks = layout.marks.map(centreOf);
  const mark = (index: number): Point => marks[index] ?? [0, 0];
  const stride = distance(mark(0), mark(1));
  const steps = stepsAmong(squares, stride / (layout.marks[0]?.[2] ?? 1));
  const poses: Pose[] = [];
  for (const pair of oppositesAmong(steps, distance(mark(0), mark(PER_SIDE)) / stride).slice(0, MOST_SEEDS)) {
    for (let level = 0; level < PER_SIDE - 1; level++) {
      const seed = pair.flatMap((step, side) =>
        step.map(({ centre }, down): Sighting => [mark(side * PER_SIDE + level + down), centre]),
      );
      const isPartOf = (pose: Pose): boolean =>
        seed.every(([at, seen]) => pose.some((other) => other[1] === seen && distance(other[0], at) < 1));
      if (poses.some(isPartOf)) continue;
      const pose = grown(seed, found, layout);
      // The squares of two sheets that lie end to end can pass for one's, but not as a flat one's.
      if (pose.length === marks.length && misfitOf(pose) < MOST_BEND) return [pose, turned(pose, layout)];
      poses.push(pose);
    }
  }
  return poses.sort((a, b) => b.length - a.length).slice(0, MOST_POSES);
}

/** The pose of four points that the teacher placed on the outermost squares, clockwise. */
export function poseFromCorners(corners: readonly Point[], squares: readonly Square[], layout: PageShape): Pose {
  const outermost = [0, PER_SIDE, 2 * PER_SIDE - 1, PER_SIDE - 1].flatMap((index) =>
    layout.marks.slice(index, index + 1),
  );
  const placed = outermost.map((mark, index): Sighting => {
    const corner = corners[index] ?? [0, 0];
    return [centreOf(mark), squares.find(({ centre, side }) => distance(centre, corner) < side)?.centre ?? corner];
  });
  return grown(placed, squares, layout);
}
