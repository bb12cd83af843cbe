import { indices, sum } from "../../exam";
import type { Point } from "../../run/scans/reading";

/** A 3 × 3 matrix, row by row. */
export type Perspective = readonly number[];

/** A place on the printed page, in millimetres, and where it was seen, in pixels. */
export type Sighting = readonly [printed: Point, seen: Point];

export function project(matrix: Perspective, x: number, y: number): Point {
  const depth = (matrix[6] ?? 0) * x + (matrix[7] ?? 0) * y + (matrix[8] ?? 0);
  return [
    ((matrix[0] ?? 0) * x + (matrix[1] ?? 0) * y + (matrix[2] ?? 0)) / depth,
    ((matrix[3] ?? 0) * x + (matrix[4] ?? 0) * y + (matrix[5] ?? 0)) / depth,
  ];
}

export function inverse([a = 0, b = 0, c = 0, d = 0, e = 0, f = 0, g = 0, h = 0, i = 0]: Perspective): Perspective {
  return [
    ...[e * i - f * h, c * h - b * i, b * f - c * e],
    ...[f * g - d * i, a * i - c * g, c * d - a * f],
    ...[d * h - e * g, b * g - a * h, a * e - b * d],
  ];
}

const product = (a: Perspective, b: Perspective): Perspective =>
  a.map((_, at) => sum([0, 1, 2].map((k) => (a[at - (at % 3) + k] ?? 0) * (b[3 * k + (at % 3)] ?? 0))));

export const distance = (a: Point, b: Point): number => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);

const UNKNOWNS = 8;
const PAGE_RADIUS = 150;
/** Holds the tilt near none where the sightings say little about it, as when all lie along one side. */
const TILT_RESTRAINT = 4e-4;

/** Moves points to the origin, and shrinks them by `size`. */
function centring(points: readonly Point[], size: number): Perspective {
  const mean = (axis: 0 | 1): number => sum(points.map((point) => point[axis])) / points.length;
  return [1 / size, 0, -mean(0) / size, 0, 1 / size, -mean(1) / size, 0, 0, 1];
}

const WIDTH = UNKNOWNS + 1;
const AXES = [0, 1] as const;
const PLACES = [
  [0, 1, 2, 6, 7, 8],
  [3, 4, 5, 6, 7, 8],
] as const;

/** Solves normal equations, each row of which ends in its right side. They are positive definite, so need no pivots. */
function solve(table: Float64Array): number[] {
  for (let pivot = 0; pivot < UNKNOWNS; pivot++) {
    for (let row = 0; row < UNKNOWNS; row++) {
      if (row === pivot) continue;
      const factor = (table[row * WIDTH + pivot] ?? 0) / (table[pivot * WIDTH + pivot] ?? 1);
      for (let column = pivot; column < WIDTH; column++)
        table[row * WIDTH + column] =
          (table[row * WIDTH + column] ?? 0) - factor * (table[pivot * WIDTH + column] ?? 0);
    }
  }
  return indices(UNKNOWNS).map((row) => (table[row * WIDTH + UNKNOWNS] ?? 0) / (table[row * WIDTH + row] ?? 1));
}

/** Adds what one coordinate of a sighting says. It has no terms for the other's three unknowns. */
function addEquation(table: Float64Array, axis: 0 | 1, x: number, y: number, seen: number): void {
  const terms = [x, y, 1, -x * seen, -y * seen, seen];
  const places = PLACES[axis];
  for (let row = 0; row < 5; row++) {
    for (let column = 0; column < 6; column++) {
      const at = (places[row] as number) * WIDTH + (places[column] as number);
      table[at] = (table[at] as number) + (terms[row] as number) * (terms[column] as number);
    }
  }
}

/** The perspective that fits three or more sightings best. */
export function fitPerspective(sightings: readonly Sighting[]): Perspective {
  const printed = sightings.map(([point]) => point);
  const seen = sightings.map(([, point]) => point);
  const span = (points: readonly Point[]): number => sum(points.map((point) => distance(point, points[0] ?? point)));
  const fromPage = centring(printed, PAGE_RADIUS);
  const fromScan = centring(seen, (PAGE_RADIUS * span(seen)) / span(printed));
  const table = new Float64Array(UNKNOWNS * WIDTH);
  for (const sighting of sightings) {
    const from = project(fromPage, sighting[0][0], sighting[0][1]);
    const to = project(fromScan, sighting[1][0], sighting[1][1]);
    for (const axis of AXES) addEquation(table, axis, from[0], from[1], to[axis]);
  }
  for (const at of [6 * WIDTH + 6, 7 * WIDTH + 7]) table[at] = (table[at] as number) + TILT_RESTRAINT;
  const matrix = product(inverse(fromScan), product([...solve(table), 1], fromPage));
  return matrix.map((value) => value / (matrix[8] ?? 1));
}
