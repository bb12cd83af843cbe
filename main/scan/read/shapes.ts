// A picture may hold whole pages, small sheets and blank stock, whose squares and codes stand in different places.
import type { PageShape } from "../../run/record";
import { type Hint, type RunSheets, sheetKey } from "../../run/scans/reading";
import type { SheetCode } from "../../run/sheet-code";
import { shapeOf } from "../../run/small-sheet";
import { STOCK_ID, STOCK_SHAPES, stockForm } from "../../run/stock";

export const isSameShape = (one: PageShape, other: PageShape): boolean =>
  one.width === other.width && one.height === other.height && one.codes[0]?.[2] === other.codes[0]?.[2];

/** How many such sheets a page holds. */
export const perPage = ({ width, height }: PageShape): number =>
  Math.max(1, Math.round((210 * 297) / (width * height)));

export interface Shapes {
  /** The likeliest first. */
  readonly all: readonly PageShape[];
  /** Those that need no code to be believed. */
  readonly expected: readonly PageShape[];
  /** Undefined for another run's code, and for a page of questions. */
  of(code: SheetCode): PageShape | undefined;
}

export function shapesFor({ run, sheets, shapes }: RunSheets, hint: Hint, seen: readonly PageShape[]): Shapes {
  function ofPage(code: NonNullable<Hint["code"]>): PageShape | undefined {
    const form = stockForm(code.copy);
    return form ? shapeOf(form.paper, form.sheetsPerPage) : sheets.get(sheetKey(code))?.layout;
  }
  const typed = hint.code && ofPage(hint.code);
  if (typed) return { all: [typed], expected: [typed], of: () => typed };
  const distinct = (some: readonly PageShape[]): PageShape[] =>
    some.filter((shape, place) => some.findIndex((other) => isSameShape(shape, other)) === place);
  const expected = distinct([...seen, ...shapes]);
  return {
    all: distinct([...expected, ...STOCK_SHAPES]),
    expected,
    of: (code) => (code.run === run || code.run === STOCK_ID ? ofPage(code) : undefined),
  };
}
