// Which pictures of a sheet there are to look at, and which of them show an answer.
import type { Rectangle, Sheet, Spot } from "../../../main/api/grade/requests";
import { t } from "../../../main/exam";
import { areNamesHidden } from "../../state/grade/names";
import { type Shot, shotOf } from "../pictures";
import type { Answer } from "../work";

/** A scanned page, or a part of one. */
export interface Leaf {
  readonly shot: Shot;
  readonly label: string;
  readonly caption?: string;
  /** The answer's boxes, to be pointed out on a whole page. */
  readonly boxes?: readonly Rectangle[];
}

const PAGE_SIDE = 2000;

/** All of a sheet's scans, in the order of its pages. */
export function pagesOf({ sheet, response }: Answer): Leaf[] {
  const own = sheet.pages.map(({ id, page, size }) => {
    const spare = sheet.spareSpots?.findIndex((spot) => spot.page === id) ?? -1;
    const boxes = response.spots.flatMap((spot) => (spot.page === id ? [spot.box] : []));
    const label = spare < 0 ? t`The whole page` : t`Spare page ${spare + 1}`;
    const shot = { page: id, box: [0, 0, ...size] as const, side: PAGE_SIDE };
    return { place: page, leaf: { shot, label, boxes, caption: spare < 0 ? undefined : label } };
  });
  const caption = t`This page was scanned with this paper. Nothing on it was read to say whose it is.`;
  // Nothing says where a name is on such a page, so it could not be covered.
  const others = ((!areNamesHidden() && sheet.otherPages) || []).map(({ id, after }) => ({
    place: after + 0.5,
    leaf: { shot: { page: id, side: 2400 }, label: t`A page of questions`, caption },
  }));
  return [...own, ...others].sort((a, b) => a.place - b.place).map(({ leaf }) => leaf);
}

/** The place among `pages` of the answer's page. Without a box, that of the nearest earlier answer is the best guess. */
export function homeOf({ sheet, response }: Answer, pages: readonly Leaf[]): number {
  const earlier = sheet.responses.slice(0, sheet.responses.indexOf(response)).flatMap(({ spots }) => spots);
  const spot = response.spots[0] ?? earlier.at(-1);
  return Math.max(
    0,
    pages.findIndex(({ shot }) => shot.page === spot?.page),
  );
}

const withMargin = (spot: Spot): Shot => shotOf(spot, 8, 7);

const sparesOf = ({ spareSpots = [] }: Sheet): Leaf[] =>
  spareSpots.map((spot, index) => ({
    shot: withMargin(spot),
    label: t`Spare page ${index + 1}`,
    caption: t`Spare page ${index + 1}, where the answer may go on`,
  }));

/** What is shown of an answer before the teacher turns a page. */
export function firstLeaves(answer: Answer, isWhole: boolean): Leaf[] {
  const { spots } = answer.response;
  if (spots.length && !isWhole)
    return [
      ...spots.map((spot) => ({ shot: withMargin(spot), label: t`The written answer` })),
      ...sparesOf(answer.sheet),
    ];
  const pages = pagesOf(answer);
  const home = homeOf(answer, pages);
  return pages.filter(({ boxes }, place) => place === home || boxes?.length);
}
