// Where a sheet lies in a picture that may hold others.
import { sum } from "../../exam";
import type { PageShape, Rectangle } from "../../run/record";
import type { GreyImage, Outline, Point } from "../../run/scans/reading";
import { type Perspective, project } from "./perspective";
import { cornersOf } from "./poses";

export const outlineOf = (perspective: Perspective, { width, height }: PageShape): Outline =>
  cornersOf([0, 0, width, height]).map((corner) => {
    const [x, y] = project(perspective, ...corner);
    return [Math.round(x), Math.round(y)];
  });

export function outlineAround(points: readonly Point[], margin: number): Outline {
  const xs = points.map(([x]) => x);
  const ys = points.map(([, y]) => y);
  const left = Math.min(...xs) - margin;
  const top = Math.min(...ys) - margin;
  const corners = cornersOf([left, top, Math.max(...xs) + margin - left, Math.max(...ys) + margin - top]);
  return corners.map(([x, y]) => [Math.round(x), Math.round(y)]);
}

const sidesOf = (outline: Outline): (readonly [Point, Point])[] =>
  outline.map((corner, index) => [corner, outline[(index + 1) % outline.length] ?? corner]);

export const isInBox = (box: Rectangle, point: Point, margin: number): boolean =>
  point[1] > box[1] - margin &&
  point[1] < box[1] + box[3] + margin &&
  point[0] > box[0] - margin &&
  point[0] < box[0] + box[2] + margin;

export const areaOf = (outline: Outline): number =>
  Math.abs(sum(sidesOf(outline).map(([a, b]) => a[0] * b[1] - a[1] * b[0]))) / 2;

export const middleOf = (points: readonly Point[]): Point => [
  sum(points.map(([x]) => x)) / points.length,
  sum(points.map(([, y]) => y)) / points.length,
];

/** Where a row of pixels enters and leaves an outline. The first is the greater if it misses. */
function spanAt(outline: Outline, y: number): readonly [from: number, to: number] {
  const crossings = sidesOf(outline)
    .filter(([a, b]) => a[1] <= y !== b[1] <= y)
    .map(([a, b]) => a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1]));
  return [Math.min(...crossings), Math.max(...crossings)];
}

export function isWithin(outline: Outline, [x, y]: Point): boolean {
  const [from, to] = spanAt(outline, y);
  return x >= from && x <= to;
}

/** One sheet of a picture, and the others in it. */
export interface Company {
  readonly own?: Outline;
  readonly others: readonly Outline[];
}

/** The picture with the other sheets faded to `strength`, where 0 leaves white. */
export function singledOut(image: GreyImage, { own, others }: Company, strength: number): GreyImage {
  if (others.length === 0) return image;
  const { width, height } = image;
  const data = new Uint8Array(image.data);
  for (let y = 0; y < height; y++) {
    const [ownFrom, ownTo] = spanAt(own ?? [], y);
    for (const [from, to] of others.map((other) => spanAt(other, y))) {
      for (let x = Math.max(0, Math.ceil(from)); x < Math.min(width, to); x++)
        if (x < ownFrom || x > ownTo)
          data[y * width + x] = 255 - (255 - (image.data[y * width + x] as number)) * strength;
    }
  }
  return { ...image, data };
}

/** In lines from the top, and each line from the left. What has no outline goes last. */
export function inReadingOrder<Page extends { readonly outline?: Outline }>(pages: readonly Page[]): Page[] {
  let waiting = pages
    .flatMap((page) => (page.outline ? { page, outline: page.outline, middle: middleOf(page.outline) } : []))
    .sort((a, b) => a.middle[1] - b.middle[1]);
  const ordered: Page[] = [];
  for (let [top] = waiting; top; [top] = waiting) {
    const limit = top.middle[1] + Math.sqrt(areaOf(top.outline)) / 2;
    const line = waiting.filter(({ middle }) => middle[1] <= limit).sort((a, b) => a.middle[0] - b.middle[0]);
    ordered.push(...line.map(({ page }) => page));
    waiting = waiting.slice(line.length);
  }
  return [...ordered, ...pages.filter(({ outline }) => !outline)];
}
