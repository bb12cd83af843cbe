// Accounts for every page in a picture. docs/internals/answer-sheet.md says how they are read.
import { sum } from "../../exam";
import type { PageShape } from "../../run/record";
import {
  type GreyImage,
  type Hint,
  type PageReading,
  type RunSheets,
  type SeenPage,
  sheetKey,
} from "../../run/scans/reading";
import type { SheetCode } from "../../run/sheet-code";
import { STOCK_ID, stockForm } from "../../run/stock";
import { findPages, type FoundPage, type Remainder } from "./find-page";
import { isBlank } from "./lighting";
import { readMarks } from "./marks";
import { areaOf, inReadingOrder, isWithin, middleOf, outlineAround, outlineOf } from "./outline";
import { seenContrast } from "./patches";
import { distance, fitPerspective } from "./perspective";
import { isMirrored } from "./placement";
import { edgeSquares, misfitOf, type Pose } from "./poses";
import { shapesFor } from "./shapes";
import type { Square } from "./squares";
import { MOST_SHEETS, Survey, THRESHOLDS } from "./survey";

interface NamedPage extends SeenPage {
  readonly code?: SheetCode;
  readonly shape: PageShape;
}

const UNKNOWN: PageReading = { kind: "unread", reason: "unknown" };
/** A sheet that covers this share of a picture leaves no room for another. */
const FILLS_PICTURE = 0.88;
/** Squares alone make a sheet beside a question page only if there are this many, since a figure may have some. */
const NEARLY_ALL_MARKS = 7;

/** A desk has blots too, but they have more flaws than this. */
const CLEAR_SQUARE = 4;

const PALEST_MIRRORED = 0.35;

const isQuestions = ({ reading }: SeenPage): boolean => reading.kind === "aside" && reading.reason === "questions";
const isSameCode = (a: SheetCode, b?: SheetCode): boolean => a.run === b?.run && sheetKey(a) === sheetKey(b);

async function readingOf(
  image: GreyImage,
  found: FoundPage,
  { run, sheets, onStock }: RunSheets,
  hint: Hint,
): Promise<PageReading> {
  const code = hint.code ?? found.code;
  if (!code) return found.poses.length ? { kind: "unread", reason: "no-code" } : UNKNOWN;
  const isStock = stockForm(code.copy) !== undefined;
  if (!hint.code && found.code?.run !== (isStock ? STOCK_ID : run)) return { kind: "aside", reason: "other-run" };
  if (code.copy === 0) return { kind: "aside", reason: "questions" };
  const { copy, page } = code;
  const sheet = isStock ? await onStock(copy) : sheets.get(sheetKey(code));
  // The same exam and seed, printed with more copies, gives the same id.
  if (!sheet) return { kind: "aside", reason: isStock ? "stock" : "other-run" };
  const marks = await readMarks(image, found.poses, sheet);
  return marks ? { kind: "sheet", copy, page, ...marks } : { kind: "unread", reason: "no-marks", code: { copy, page } };
}

/** The back of a thin leaf shows its front, mirrored and paler than any photo. */
function showsThrough(image: GreyImage, pose: Pose, layout: PageShape): boolean {
  const placement = { perspective: fitPerspective(pose) };
  return isMirrored(placement) && seenContrast(image, placement, layout) < PALEST_MIRRORED;
}

function remainderOf(taken: readonly NamedPage[]): Remainder {
  const outlines = taken.flatMap(({ outline }) => (outline ? [outline] : []));
  const sides = taken.flatMap(({ outline, shape: { width, height, marks } }) =>
    outline ? Math.sqrt(areaOf(outline) / (width * height)) * Math.max(...marks.map(([, , side]) => side)) : [],
  );
  return {
    hasSquare: ({ centre, side, flaws }) =>
      flaws < CLEAR_SQUARE &&
      !outlines.some((outline) => isWithin(outline, centre)) &&
      (sides.length === 0 || sides.some((usual) => side > usual / 2 && side < usual * 2)),
    hasCode: ({ code, corners }) =>
      !taken.some(
        (page) => isSameCode(code, page.code) && (!page.outline || isWithin(page.outline, middleOf(corners))),
      ),
  };
}

/** Whether a page is one that was found before, by another way. */
const isAmong = (taken: readonly NamedPage[], { code, outline }: NamedPage): boolean =>
  taken.some((other) => {
    if (!outline || !other.outline) return code !== undefined && isSameCode(code, other.code);
    const isClose = distance(middleOf(outline), middleOf(other.outline)) < Math.sqrt(areaOf(outline)) / 3;
    return isClose && (!code || isSameCode(code, other.code));
  });

/** The least is best: many sightings that agree well. */
const weaknessOf = (pose: Pose): number => misfitOf(pose) - pose.length / 2;

function flawsOf(reading: PageReading, pose: Pose | undefined): number {
  if (reading.kind === "unread" || !pose) return Infinity;
  const rows = reading.kind === "sheet" ? Object.values(reading.rows) : [];
  return rows.filter(({ doubt }) => doubt === "hidden").length + weaknessOf(pose);
}

/** A sheet that can be read, if one is left; or else the first page that cannot. */
async function nextPage(
  survey: Survey,
  run: RunSheets,
  hint: Hint,
  taken: readonly NamedPage[],
): Promise<NamedPage | undefined> {
  let best: { page: NamedPage; flaws: number } | undefined;
  let isBack = false;
  const fewest = taken.length && taken.every(({ outline }) => !outline) ? NEARLY_ALL_MARKS : 1;
  const shapes = shapesFor(
    run,
    hint,
    taken.flatMap(({ shape, code }) => (code?.copy ? shape : [])),
  );
  for await (const found of findPages(survey, shapes, hint, taken.length ? remainderOf(taken) : undefined)) {
    const { code, shape, poses, isCertain } = found;
    const pose = code?.copy === 0 ? undefined : poses[0];
    if (code && pose && showsThrough(survey.image, pose, shape)) {
      isBack = true;
      continue;
    }
    if (!code && !hint.code && (best || isBack || !pose || pose.length < fewest)) continue;
    // Reading is slow, and the same pose is found at every threshold.
    if (best && pose && !isCertain && best.flaws < weaknessOf(pose) + 0.5) continue;
    const reading = await readingOf(survey.image, found, run, hint);
    const perspective = reading.kind === "sheet" ? reading.placement.perspective : pose && fitPerspective(pose);
    const page = { reading, code, shape, outline: perspective && outlineOf(perspective, shape) };
    if (isAmong(taken, page)) continue;
    if (isCertain && reading.kind !== "unread") return page;
    const flaws = flawsOf(reading, pose);
    if (!best || flaws < best.flaws) best = { page, flaws };
  }
  return best?.page;
}

function squaresLeft(survey: Survey, taken: readonly NamedPage[]): Square[][] {
  const { hasSquare } = remainderOf(taken);
  return THRESHOLDS.slice(0, 2).map((threshold) => survey.squaresAt(threshold).filter(hasSquare));
}

/** A quick look, which spares most pictures the search for another sheet. */
function mayHoldMore(survey: Survey, taken: readonly NamedPage[]): boolean {
  const { width, height } = survey.image;
  const covered = sum(taken.map(({ outline }) => (outline ? areaOf(outline) : 0)));
  if (covered === 0) return true;
  if (taken.length === 1 && covered > FILLS_PICTURE * width * height) return false;
  return squaresLeft(survey, taken).some((squares) => squares.length > 0);
}

/** A further sheet of which only one edge shows. */
function glimpsed(survey: Survey, taken: readonly NamedPage[]): SeenPage[] {
  const [first] = taken;
  if (!first || taken.some(({ outline }) => !outline) || !mayHoldMore(survey, taken)) return [];
  const edge = squaresLeft(survey, taken).flatMap((squares) => edgeSquares(squares, first.shape));
  const margin = 2 * Math.max(...edge.map(({ side }) => side));
  const centres = edge.map(({ centre }) => centre);
  return edge.length ? [{ reading: UNKNOWN, outline: outlineAround(centres, margin) }] : [];
}

const isTooSmall = ({ width, height }: GreyImage): boolean => Math.min(width, height) < 100;

const nothingIn = ({ evened }: Survey): PageReading =>
  isBlank(evened.lit) ? { kind: "aside", reason: "blank" } : UNKNOWN;

/** Reads one page of a picture of any size and orientation. */
export async function readPage(image: GreyImage, run: RunSheets, hint: Hint = {}): Promise<PageReading> {
  if (isTooSmall(image)) return UNKNOWN;
  const survey = new Survey(image);
  return (await nextPage(survey, run, hint, []))?.reading ?? nothingIn(survey);
}

/** Every page in a picture, and always at least one. They have outlines only if there are several. */
export async function readPicture(image: GreyImage, run: RunSheets): Promise<SeenPage[]> {
  if (isTooSmall(image)) return [{ reading: UNKNOWN }];
  const survey = new Survey(image);
  const taken: NamedPage[] = [];
  while (taken.length < MOST_SHEETS && mayHoldMore(survey, taken)) {
    const page = await nextPage(survey, run, {}, taken);
    if (!page) break;
    taken.push(page);
  }
  const [first] = taken;
  if (!first) return [{ reading: nothingIn(survey) }];
  const sheets = taken.filter((page) => !isQuestions(page));
  const pages = sheets.length ? [...sheets, ...glimpsed(survey, sheets)] : [first];
  return inReadingOrder(pages).map(({ reading, outline }) => (pages.length > 1 ? { reading, outline } : { reading }));
}
