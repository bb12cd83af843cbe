// Finds how a page lies in its picture, and what its code says.
import { present, sum } from "../../exam";
import type { PageShape } from "../../run/record";
import { type GreyImage, type Hint, type Placement, sheetKey } from "../../run/scans/reading";
import type { SheetCode } from "../../run/sheet-code";
import { decode, lookAtCode, type SeenCode } from "./codes";
import { seenContrast } from "./patches";
import { fitPerspective, type Sighting } from "./perspective";
import { cornersOf, grown, mirrored, misfitOf, type Pose, poseFromCorners, posesFrom, withoutImpostor } from "./poses";
import { isSameShape, type Shapes } from "./shapes";
import type { Square } from "./squares";
import { type Survey, THRESHOLDS } from "./survey";
import type { FoundCode } from "./zxing";

export interface FoundPage {
  readonly code?: SheetCode;
  readonly shape: PageShape;
  /** The likeliest first. */
  readonly poses: readonly Pose[];
  /** Its codes bear the pose out. Otherwise some of its squares may be those of the sheet beside it. */
  readonly isCertain?: boolean;
}

/** What is left to look at, once some sheets of a picture are accounted for. */
export interface Remainder {
  hasSquare(square: Square): boolean;
  hasCode(code: FoundCode): boolean;
}

const FEWEST_MARKS = 5;
/** In millimetres: how well the sightings of a flat page agree. */
const FLAT = 0.6;
const MOST_TRIED = 4;
/** In millimetres. Two codes that disagree by more are on two photocopies. */
const MOST_CURL = 6;

/** A code that is paler than this share of the squares is on the other side of the leaf. */
const GHOST = 0.27;

const codesAt = (image: GreyImage, placement: Placement, layout: PageShape): SeenCode[] =>
  layout.codes.map((box) => lookAtCode(image, placement, box));

function areGhosts(codes: readonly SeenCode[], image: GreyImage, placement: Placement, layout: PageShape): boolean {
  const least = GHOST * seenContrast(image, placement, layout);
  return codes.every(({ contrast }) => contrast < least);
}

async function tryPose(
  image: GreyImage,
  marks: Pose,
  layout: PageShape,
): Promise<Omit<FoundPage, "poses" | "shape"> & { pose: Pose }> {
  const pose = withoutImpostor(marks);
  const placement = { perspective: fitPerspective(pose) };
  const codes = codesAt(image, placement, layout);
  if (areGhosts(codes, image, placement, layout)) return { pose };
  const seen = codes.filter(({ sightings }) => sightings.length > 0);
  const whole = [...pose, ...seen.flatMap(({ sightings }) => sightings)];
  const isCertain = seen.length === codes.length || (seen.length > 0 && misfitOf(whole) < FLAT);
  return { pose: whole, code: await decode(codes), isCertain };
}

/** Whether a code that was read where this shape has it belongs to a sheet of that shape. A4 and Letter differ little. */
function suits(shapes: Shapes, code: SheetCode, shape: PageShape): boolean {
  return isSameShape(shapes.of(code) ?? shape, shape);
}

/** A flat scan shows all its squares even in a tiny picture. */
async function glanceAt(survey: Survey, shapes: Shapes): Promise<FoundPage | undefined> {
  for (const shape of shapes.all) {
    const whole = posesFrom(survey.largeSquaresAt(THRESHOLDS[0]), shape).filter(
      (marks) => marks.length === shape.marks.length && misfitOf(marks) <= FLAT,
    );
    // Most scans are upright, and a code that is upside down fails only after every attempt to mend it.
    const fall = (marks: Pose): number => sum(marks.map(([printed, seen]) => printed[1] * seen[1]));
    for (const marks of whole.sort((a, b) => fall(b) - fall(a))) {
      const { pose, code, isCertain } = await tryPose(survey.image, marks, shape);
      if (code && isCertain && suits(shapes, code, shape)) return { code, shape, poses: [pose], isCertain };
    }
  }
  return undefined;
}

/** A code does not say which of the page's two it is, so both are tried, alone and with each code that may be the other. */
function posesAround(own: FoundCode, all: readonly FoundCode[], squares: readonly Square[], layout: PageShape): Pose[] {
  const partners = all.filter((other) => other !== own && sheetKey(other.code) === sheetKey(own.code));
  const seeds = [layout.codes, [...layout.codes].reverse()].flatMap((places) => {
    const seedOf = (...codes: FoundCode[]): Pose =>
      places.flatMap((box, index) => {
        const seen = codes[index]?.corners ?? [];
        return seen.map((point, corner): Sighting => [cornersOf(box)[corner] ?? point, point]);
      });
    const pairs = partners.map((other) => seedOf(own, other)).filter((seed) => misfitOf(seed) < MOST_CURL);
    return [...pairs, seedOf(own)];
  });
  const poses = seeds.map((seed) => grown(seed, squares, layout)).filter((pose) => pose.length > 4);
  return poses.sort((a, b) => b.length - a.length).slice(0, MOST_TRIED);
}

/** Ways in which a page may lie, the cheapest to find first. The last has no code. */
export async function* findPages(
  survey: Survey,
  shapes: Shapes,
  { corners }: Hint,
  remainder?: Remainder,
): AsyncGenerator<FoundPage> {
  const { image } = survey;
  const plain = corners || remainder ? undefined : await glanceAt(survey, shapes);
  if (plain) yield plain;
  const unnamed: { pose: Pose; shape: PageShape }[] = [];
  const squaresAt = (threshold: number): Square[] =>
    survey.squaresAt(threshold).filter((square) => !remainder || remainder.hasSquare(square));
  for (const threshold of THRESHOLDS) {
    const found = squaresAt(threshold);
    for (const shape of shapes.all) {
      const isExpected = shapes.expected.includes(shape);
      const all = corners ? [poseFromCorners(corners, found, shape)] : posesFrom(found, shape);
      const poses =
        isExpected || corners ? all : all.filter(({ length }) => length >= FEWEST_MARKS).slice(0, MOST_TRIED);
      // The squares look the same in a mirror, so only a code or the bubbles can tell.
      for (const marks of [...poses, ...poses.slice(0, 2).map((pose) => mirrored(pose, shape))]) {
        const { pose, code, isCertain } = await tryPose(image, marks, shape);
        if (code && !suits(shapes, code, shape)) continue;
        if (code) yield { code, shape, poses: [pose], isCertain: isCertain || corners !== undefined };
        else if (isExpected ? corners || marks.length >= FEWEST_MARKS : marks.length === shape.marks.length)
          unnamed.push({ pose, shape });
      }
    }
  }
  unnamed.sort((a, b) => b.pose.length - a.pose.length);
  const likeliest = (shape: PageShape): Pose[] =>
    unnamed.flatMap((each) => (isSameShape(each.shape, shape) ? [each.pose] : [])).slice(0, corners ? 2 : MOST_TRIED);
  const usual = unnamed[0]?.shape ?? present(shapes.all[0], "a sheet's shape");
  const squares = THRESHOLDS.flatMap((threshold) => survey.squaresAt(threshold));
  const codes = (await survey.codes()).filter((code) => !remainder || remainder.hasCode(code));
  for (const each of codes) {
    const shape = shapes.of(each.code) ?? usual;
    const poses = posesAround(each, codes, squares, shape);
    const placement = poses[0] && { perspective: fitPerspective(poses[0]) };
    if (placement && areGhosts(codesAt(image, placement, shape), image, placement, shape)) continue;
    yield { code: each.code, shape, poses: corners ? likeliest(shape) : poses };
  }
  yield { shape: usual, poses: likeliest(usual) };
}
