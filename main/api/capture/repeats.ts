// Whether a sheet in front of the camera is in the run already.
import type { Gradebook, Sheet } from "../../grade/book";
import type { Evidence } from "../../grade/book/gradebook";
import { entriesByField, isIdColumn } from "../../run/field-id";
import { identifiedPage } from "../../run/numbered";
import { type RowReading, sheetKey, type SheetReading } from "../../run/scans/reading";

export interface Repeat {
  readonly sheet: Sheet;
  readonly isSure: boolean;
  /** It settles doubts of the earlier picture, and contradicts nothing. */
  readonly isBetter: boolean;
}

const countOf = ({ rows }: SheetReading, isCounted: (row: RowReading) => boolean): number =>
  Object.values(rows).filter(isCounted).length;
const doubtsIn = (reading: SheetReading): number => countOf(reading, ({ doubt }) => doubt !== undefined);
export const hiddenRowsIn = (reading: SheetReading): number => countOf(reading, ({ doubt }) => doubt === "hidden");

/** Whether they have one code, and no row that is clear in both differs. */
export const agree = (a: SheetReading, b: SheetReading): boolean =>
  sheetKey(a) === sheetKey(b) &&
  entriesByField(a.rows).every(
    ([field, row]) => row.doubt || b.rows[field]?.doubt || row.marked === b.rows[field]?.marked,
  );

/** A faint mark that one picture shows and the next does not is still for the teacher to judge. */
const betters = (fresh: SheetReading, earlier: SheetReading): boolean =>
  doubtsIn(fresh) < doubtsIn(earlier) &&
  entriesByField(earlier.rows).every(
    ([field, { doubt, marked }]) => doubt === "hidden" || marked === fresh.rows[field]?.marked,
  );

function haveOneId(a: SheetReading, b: SheetReading): boolean {
  const columns = entriesByField(a.rows).filter(([field]) => isIdColumn(field));
  return (
    columns.some(([, { marked }]) => marked) && columns.every(([field, { marked }]) => marked === b.rows[field]?.marked)
  );
}

/** The graded sheet that a reading is likeliest to repeat, if any. */
export function repeatOf(seen: SheetReading, evidence: Evidence, book: Gradebook): Repeat | undefined {
  const { run, pages, likeness } = evidence;
  const { reading: fresh } = identifiedPage(run, { id: "", file: "", index: 1, reading: seen });
  if (fresh.kind !== "sheet") return undefined;
  const readings = new Map(pages.map(({ id, reading }) => [id, reading]));
  const isNamed = run.copy(fresh.copy)?.student !== undefined;
  const repeats = book.sheets.flatMap((sheet) =>
    sheet.pages.flatMap(({ id }): Repeat | [] => {
      const earlier = readings.get(id);
      if (earlier?.kind !== "sheet" || sheetKey(earlier) !== sheetKey(fresh)) return [];
      const verdict = likeness(earlier, fresh);
      const isOneStudent = isNamed || haveOneId(earlier, fresh);
      if (verdict === "different" && !isOneStudent) return [];
      const isSure = agree(earlier, fresh) && (verdict === "same" || (isOneStudent && verdict === "unsure"));
      return { sheet, isSure, isBetter: isSure && betters(fresh, earlier) };
    }),
  );
  return repeats.find(({ isSure }) => isSure) ?? repeats.at(-1);
}
