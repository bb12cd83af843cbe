// The shape of one page as it becomes known: a Kalman filter over a mesh. A place is given as the node above and left
// of it, and its share of the way to the next ones.
import { allocate, doubleAt, release } from "./memory";

let columns = 0;
let nodes = 0;
let prior: usize = 0;
/** What each sighting taught. The covariance is the prior less the outer product of each with itself. */
let lessons: usize = 0;
let count = 0;
let capacity = 0;

/** How paper bends, as the covariance of two places: by 2.5 mm over a stretch of 85, and by 0.5 over 30. */
function covarianceOfPaper(squared: f64): f64 {
  return 2.5 * 2.5 * Math.exp(-squared / (2 * 85 * 85)) + 0.5 * 0.5 * Math.exp(-squared / (2 * 30 * 30));
}

/** Forgets the page before. The mesh has an even number of nodes, and is always the same. */
export function startSurface(meshColumns: i32, rows: i32, spacing: f64): void {
  count = 0;
  if (prior) return;
  columns = meshColumns;
  nodes = columns * rows;
  prior = allocate(nodes * nodes * 8);
  for (let a = 0; a < nodes; a++) {
    for (let b = 0; b < nodes; b++) {
      const across = abs((a % columns) - (b % columns));
      const down = abs(a / columns - b / columns);
      const squared = f64(across * across + down * down) * spacing * spacing;
      // The first node has every distance to the others.
      store<f64>(
        prior + (a * nodes + b) * 8,
        a ? doubleAt(prior, down * columns + across) : covarianceOfPaper(squared),
      );
    }
  }
}

function blend(values: usize, node: i32, across: f64, down: f64): f64 {
  const upper = doubleAt(values, node) * (1 - across) + doubleAt(values, node + 1) * across;
  const lower = doubleAt(values, node + columns) * (1 - across) + doubleAt(values, node + columns + 1) * across;
  return upper * (1 - down) + lower * down;
}

function priorAlongRow(first: i32, node: i32, across: f64, down: f64): f64 {
  const left = blend(prior + first * nodes * 8, node, across, down);
  return left * (1 - across) + blend(prior + (first + 1) * nodes * 8, node, across, down) * across;
}

/** A standard deviation, in millimetres. */
export function uncertaintyAt(node: i32, across: f64, down: f64): f64 {
  let variance =
    priorAlongRow(node, node, across, down) * (1 - down) + priorAlongRow(node + columns, node, across, down) * down;
  for (let at = 0; at < count; at++) {
    const learned = inline.always(blend(lessons + at * nodes * 8, node, across, down));
    variance -= learned * learned;
  }
  return sqrt(max(0, variance));
}

function addScaled(target: usize, source: usize, factor: f64): void {
  const factors = f64x2.splat(factor);
  for (let at = 0, end = nodes * 8; at < end; at += 16)
    v128.store(target + at, f64x2.add(v128.load(target + at), f64x2.mul(factors, v128.load(source + at))));
}

function newLesson(): usize {
  if (count === capacity) {
    capacity = 2 * capacity + 64;
    const larger = allocate(capacity * nodes * 8);
    memory.copy(larger, lessons, count * nodes * 8);
    if (lessons) release(lessons);
    lessons = larger;
  }
  return lessons + count * nodes * 8;
}

/** Moves the `bend` by a sighting that is off by so much across and down, give or take `error`. */
export function observe(
  node: i32,
  across: f64,
  down: f64,
  offAcross: f64,
  offDown: f64,
  error: f64,
  bend: usize,
): void {
  const spread = Math.hypot(uncertaintyAt(node, across, down), error);
  const lesson = newLesson();
  for (let other = 0; other < nodes; other++)
    store<f64>(lesson + other * 8, inline.always(blend(prior + other * nodes * 8, node, across, down)) / spread);
  for (let earlier = lessons; earlier < lesson; earlier += nodes * 8)
    addScaled(lesson, earlier, -blend(earlier, node, across, down) / spread);
  addScaled(bend, lesson, offAcross / spread);
  addScaled(bend + nodes * 8, lesson, offDown / spread);
  count++;
}
