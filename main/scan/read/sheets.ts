import { resolve } from "node:path";
import { present } from "../../exam";
import { type FieldId, VERSION_FIELD } from "../../run/field-id";
import { type FrozenRun, numberingOf, readFrozenRun } from "../../run/frozen";
import { printedCopies, readRun } from "../../run/read";
import type { PageLayout, PageShape } from "../../run/record";
import { type PrintedSheet, type RunSheets, sheetKey } from "../../run/scans/reading";
import { PAPER_SIZES } from "../../run/small-sheet";
import { STOCK_ID, stockForm, stockLayout, stockWords } from "../../run/stock";
import { isSameShape } from "./shapes";

function stockSheet(run: FrozenRun, number: number): PrintedSheet | undefined {
  const form = stockForm(number);
  const copy = run.copy(number);
  if (!form || !copy) return undefined;
  const layout = present(copy.layouts.get(1), "a blank sheet's layout");
  const versions = [...copy.versions().values()];
  const answers = versions.flatMap(({ questions }) => questions.flatMap(({ fields }) => fields));
  return {
    layout,
    fields: layout.rows.map(({ number }) => copy.fieldAt(number)),
    spaces: layout.boxes.map(({ number }) => copy.fieldAt(number)),
    selectAll: answers.flatMap(({ id, takesSeveral }) => (takesSeveral ? id : [])),
    spare: [...copy.surplus.map(({ id }) => id), ...(versions.length > 1 ? [] : [VERSION_FIELD])],
    print: { words: stockWords(form) },
  };
}

/** For a key: all blank stock is read, and any row may have several marks. */
export const STOCK_ALONE: RunSheets = {
  run: STOCK_ID,
  sheets: new Map(),
  shapes: [],
  async onStock(number) {
    const form = stockForm(number);
    if (!form) return undefined;
    const layout = stockLayout(form);
    const fields = layout.rows.map(({ number }) => number as FieldId);
    const spaces = layout.boxes.map(({ number }) => number as FieldId);
    return { layout, fields, spaces, selectAll: fields, spare: [], print: { words: stockWords(form) } };
  },
};

/** Drawing a whole page costs as much as looking into several. */
const MANY_ALIKE = 10;

/** On a separate answer sheet, the print around the rows depends only on their places and their kinds. */
function noteTypical(sheets: Map<string, PrintedSheet>): void {
  const layouts = new Map<PageLayout, number>();
  const groups = new Map<string, [key: string, sheet: PrintedSheet][]>();
  for (const [key, sheet] of sheets) {
    if (!layouts.has(sheet.layout)) layouts.set(sheet.layout, layouts.size);
    const look = `${layouts.get(sheet.layout)} ${sheet.fields.map((field) => sheet.selectAll.includes(field)).join()}`;
    if (!groups.get(look)?.push([key, sheet])) groups.set(look, [[key, sheet]]);
  }
  for (const group of groups.values()) {
    const typical = group[0]?.[1].print;
    if (group.length < MANY_ALIKE || !typical || "words" in typical) continue;
    for (const [key, sheet] of group) sheets.set(key, { ...sheet, typical });
  }
}

export async function runSheets(folder: string): Promise<RunSheets> {
  const { id, settings } = await readRun(folder);
  const file = resolve(folder, "exams.pdf");
  const sheets = new Map<string, PrintedSheet>();
  const layouts = new Set<PageLayout>();
  for await (const printed of printedCopies(folder)) {
    const fieldAt = numberingOf(printed);
    const marksVersion = printed.sheets.some(({ layout }) =>
      layout.rows.some(({ number }) => number === VERSION_FIELD),
    );
    // Where only some versions take several marks in a row, the gradebook finds those that are too many.
    const selectAll = ((marksVersion && printed.versions?.flat()) || printed.questions).flatMap(({ rows }) =>
      rows.flatMap((row): FieldId | [] => (row.pick?.select === "many" ? fieldAt(row.number) : [])),
    );
    for (const { page, pdfPage, layout, at } of printed.sheets) {
      const fields = layout.rows.map(({ number }) => fieldAt(number));
      const paper = at
        ? ([-at[0], -at[1], ...PAPER_SIZES[settings.paper]] as const)
        : ([0, 0, layout.width, layout.height] as const);
      const spaces = layout.boxes.map(({ number }) => fieldAt(number));
      const sheet = { layout, fields, spaces, selectAll, spare: [], print: { file, page: pdfPage, paper } };
      sheets.set(sheetKey({ copy: printed.copy, page }), sheet);
      layouts.add(layout);
    }
  }
  if (settings.answers === "sheet") noteTypical(sheets);
  const shapes: PageShape[] = [];
  for (const layout of layouts) if (!shapes.some((shape) => isSameShape(shape, layout))) shapes.push(layout);

  // Few piles have blank stock in them, and only that needs all the run's questions.
  let frozen: Promise<FrozenRun> | undefined;
  const stock = new Map<number, PrintedSheet | undefined>();
  async function onStock(form: number): Promise<PrintedSheet | undefined> {
    if (!stock.has(form)) stock.set(form, stockSheet(await (frozen ??= readFrozenRun(folder)), form));
    return stock.get(form);
  }
  return { run: id, sheets, shapes, onStock };
}
