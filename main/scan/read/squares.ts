import type { GreyImage, Point } from "../../run/scans/reading";
import { heap, kernels, lookAt, Room } from "./kernels";
import { greyAt } from "./pixels";

/** A blot that may be a registration square. */
export interface Square {
  readonly centre: Point;
  readonly side: number;
  /** 3 for a perfect square on bare paper, and more for any other. */
  readonly flaws: number;
}

/** The sums over a blot's pixels of 1, x, y, x², xy and y². `into` is the blot that it turned out to be part of. */
interface Blot {
  into?: Blot;
  area: number;
  x: number;
  y: number;
  xx: number;
  xy: number;
  yy: number;
}

interface Run {
  readonly start: number;
  readonly end: number;
  readonly blot: Blot;
}

function rootOf(blot: Blot): Blot {
  let root = blot;
  while (root.into) root = root.into;
  if (root !== blot) blot.into = root;
  return root;
}

function absorb(whole: Blot, part: Blot): void {
  whole.area += part.area;
  whole.x += part.x;
  whole.y += part.y;
  whole.xx += part.xx;
  whole.xy += part.xy;
  whole.yy += part.yy;
  part.into = whole;
}

/** Runs shorter than this are left out, which removes most print and cuts a thin streak off a square. */
const SHORTEST_RUN = 4;

const runRoom = new Room();

function blotsIn(image: GreyImage, threshold: number): Blot[] {
  const found = runRoom.reserve(image.width * 8);
  lookAt(image);
  const { words } = heap();
  const blots: Blot[] = [];
  let above: Run[] = [];
  for (let row = 0; row < image.height; row++) {
    const runs: Run[] = [];
    const count = kernels.darkRuns(row, threshold, SHORTEST_RUN, found);
    for (let index = 0, next = 0; index < count; index++) {
      const start = words[found / 4 + 2 * index] as number;
      const end = words[found / 4 + 2 * index + 1] as number;
      const area = end - start;
      const x = (start + end) / 2;
      const y = row + 0.5;
      const xx = area * (x * x + (area * area) / 12);
      let blot: Blot = {
        into: undefined,
        area,
        x: area * x,
        y: area * y,
        xx,
        xy: area * x * y,
        yy: area * (y * y + 1 / 12),
      };
      blots.push(blot);
      while ((above[next]?.end ?? Infinity) <= start) next++;
      for (let at = next, run = above[at]; run && run.start < end; run = above[++at]) {
        const other = rootOf(run.blot);
        if (other !== blot) absorb(other, blot);
        blot = other;
      }
      runs.push({ start, end, blot });
    }
    above = runs;
  }
  return blots.filter((blot) => !blot.into);
}

const AROUND = 24;

/** The share of a circle around a blot that is not bare paper. A filled bubble has neighbours, and a square has none. */
function crowding(image: GreyImage, { centre: [x, y], side }: Omit<Square, "flaws">, threshold: number): number {
  let dark = 0;
  for (let step = 0; step < AROUND; step++) {
    const angle = (step * 2 * Math.PI) / AROUND;
    for (const radius of [0.9 * side, 1.1 * side, 1.3 * side])
      if (greyAt(image, x + radius * Math.cos(angle), y + radius * Math.sin(angle)) < (threshold + 255) / 2) dark++;
  }
  return dark / (3 * AROUND);
}

/** A parallelogram's area over the root of its covariance's determinant. An ellipse has 4π, and a ragged blot less. */
const SQUARE_FULLNESS = 12;

/** The likeliest squares of an evenly lit picture first. `factor` scales them to the full picture. */
export function findSquares(lit: GreyImage, factor: number, threshold: number): Square[] {
  const longer = Math.max(lit.width, lit.height);
  const found = blotsIn(lit, threshold).flatMap((blot) => {
    const side = Math.sqrt(blot.area);
    if (side < longer / 220 || side > longer / 24) return [];
    const x = blot.x / blot.area;
    const y = blot.y / blot.area;
    const xx = blot.xx / blot.area - x * x;
    const xy = blot.xy / blot.area - x * y;
    const yy = blot.yy / blot.area - y * y;
    const spread = Math.sqrt(xx * yy - xy * xy);
    const fullness = blot.area / spread;
    const stretch = (xx + yy) / (2 * spread);
    if (!(fullness > 10.5 && stretch < 1.25)) return [];
    const flaws =
      crowding(lit, { centre: [x, y], side }, threshold) * 4 + Math.abs(fullness - SQUARE_FULLNESS) + stretch * 3;
    return { flaws, centre: [x * factor, y * factor] as const, side: side * factor };
  });
  return found.sort((a, b) => a.flaws - b.flaws);
}
