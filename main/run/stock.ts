// Blank answer sheets that serve any run. A sheet's code says which form it has, and the run that it is added to takes
// it for one more copy, whose number is that of the form.
import { indices, labelAt, letterAt, type Row } from "../exam";
import { ID_FIELD, NAME_FIELD, VERSION_FIELD } from "./field-id";
import type { PrintedCopy, PrintedQuestions } from "./read";
import type { PageLayout, PageShape, Rectangle, RunRecord } from "./record";
import { CAPTION, type Paper, type Plan, planSheet, SHEETS_PER_PAGE, shapeOf, zonesOf } from "./small-sheet";

/** In the place of a run's id. */
export const STOCK_ID = "SHEET1";
const STOCK_LETTERS = "ABCDE";
const PAPERS: readonly Paper[] = ["a4", "letter"];
const ROWS: Readonly<Record<number, number>> = { 1: 100, 2: 50, 4: 20 };
/** More would leave a quarter sheet no room for its rows. */
export const mostStockDigits = (sheetsPerPage: number): number => (sheetsPerPage === 4 ? 10 : 12);

export interface StockForm {
  readonly paper: Paper;
  readonly sheetsPerPage: number;
  readonly idDigits: number;
}

/** Far above the number of any printed copy. */
export const stockNumber = ({ paper, sheetsPerPage, idDigits }: StockForm): number =>
  90_000 + 1000 * PAPERS.indexOf(paper) + 100 * sheetsPerPage + idDigits;

export function stockForm(number: number): StockForm | undefined {
  const paper = PAPERS[Math.floor(number / 1000) - 90];
  const sheetsPerPage = Math.floor(number / 100) % 10;
  const idDigits = number % 100;
  const isKnown = sheetsPerPage in ROWS && idDigits <= mostStockDigits(sheetsPerPage);
  return paper && isKnown ? { paper, sheetsPerPage, idDigits } : undefined;
}

/** Those of all stock, which are also those of every run's half and quarter sheets. */
export const STOCK_SHAPES: readonly PageShape[] = [...SHEETS_PER_PAGE]
  .reverse()
  .flatMap((perPage) => PAPERS.map((paper) => shapeOf(paper, perPage)));

export function stockPlan({ paper, sheetsPerPage, idDigits }: StockForm): Plan & { readonly shape: PageShape } {
  const shape = shapeOf(paper, sheetsPerPage);
  const numbers = [VERSION_FIELD, ...indices(Number(ROWS[sheetsPerPage])).map((row) => String(row + 1))];
  const idColumns = indices(idDigits).map(() => "0123456789");
  const lines = numbers.map((number) => ({ number, labels: STOCK_LETTERS }));
  return { shape, ...planSheet(shape, idColumns, lines) };
}

export function stockLayout(form: StockForm): PageLayout {
  const { shape, id, lines } = stockPlan(form);
  const [first] = id?.boxes ?? [];
  const idBox = id && first && { number: ID_FIELD, box: [first[0], first[1], id.whole[2], first[3]] as const };
  return {
    ...shape,
    rows: [...(id?.columns ?? []), ...lines.map(({ number, size, bubbles }) => ({ number, size, bubbles }))],
    boxes: [{ number: NAME_FIELD, box: zonesOf(shape).nameBox }, ...(idBox ? [idBox] : [])],
  };
}

/** Where stock has words, in whatever language. No run holds its page, so these stand in for that. */
export function stockWords(form: StockForm): Rectangle[] {
  const { shape, id, lines } = stockPlan(form);
  const { title, name, foot } = zonesOf(shape);
  const numbers = lines.map(({ number, x, y, margin, size }): Rectangle => {
    if (number === VERSION_FIELD) return [x - margin, y - CAPTION, 25, CAPTION - 0.6];
    const width = Math.min(margin - 1.4, 1.75 * number.length);
    return [x - 1.4 - width, y + 0.8, width, size - 1.6];
  });
  return [title, name, foot, ...numbers, ...(id ? [[id.whole[0], id.whole[1], id.whole[2], 10] as const] : [])];
}

const rowsOf = (questions: PrintedQuestions): Row[] => questions.flatMap(({ rows }) => rows);
const isAlike = (one: PrintedQuestions, other: PrintedQuestions): boolean =>
  one.length === other.length &&
  one.every(({ question }, place) => question === other[place]?.question) &&
  JSON.stringify(rowsOf(one)) === JSON.stringify(rowsOf(other));

/** What a student with a blank sheet may have been handed, by the letter that they mark. None if no letter tells. */
export function versionsOnStock({ settings }: RunRecord, copies: readonly PrintedCopy[]): readonly PrintedQuestions[] {
  const [first] = copies;
  if (!first) return [];
  if (first.versions) return first.versions;
  if (settings.versionLetter && copies.length <= STOCK_LETTERS.length) return copies.map(({ questions }) => questions);
  return copies.every(({ questions }) => isAlike(questions, first.questions)) ? [first.questions] : [];
}

const ownLabelsOf = (row: Row): string => row.options.map((_, position) => labelAt(row, position)).join("");

/** Undefined unless every row of bubbles of every version has its place on this form. */
export function stockCopy(number: number, versions: readonly PrintedQuestions[]): PrintedCopy | undefined {
  const form = stockForm(number);
  const [questions] = versions;
  if (!form || !questions || versions.length > STOCK_LETTERS.length) return undefined;
  const blank = stockLayout(form);
  const signOf = (version: PrintedQuestions): string =>
    JSON.stringify(rowsOf(version).map(({ number, pick }) => [number, pick && (pick.labels ?? "")]));
  const fits = ({ number, pick, options }: Row): boolean =>
    !pick || (options.length <= STOCK_LETTERS.length && blank.rows.some((row) => row.number === number));
  if (!versions.every((each) => signOf(each) === signOf(questions) && rowsOf(each).every(fits))) return undefined;

  // Choices such as T and F are marked by their places.
  const lettered = new Map(
    rowsOf(questions).flatMap((row) => (row.pick?.labels ? [[row.number, ownLabelsOf(row)]] : [])),
  );
  const written = new Set(rowsOf(questions).flatMap(({ number, pick }) => (pick ? [] : number)));
  const rows = blank.rows.map((row) => {
    const own = lettered.get(row.number);
    const bubbles = row.bubbles.map(
      ([label, x, y], place) => [own?.[place] ?? (own?.includes(label) ? "?" : label), x, y] as const,
    );
    return { ...row, bubbles, number: written.has(row.number) ? `(${row.number})` : row.number };
  });
  const sheets = [{ page: 1, pdfPage: 0, layout: { ...blank, rows } }];
  return { copy: number, firstPage: 0, pages: 0, questions, versions, version: letterAt(0), sheets };
}
