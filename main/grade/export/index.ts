import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { type Diagnostic, msg, plural, type Reported, warning } from "../../exam";
import { RESULTS_FOLDER } from "../../run/record";
import { unreadCount } from "../../run/scans/store";
import { writeAtomically } from "../../system/atomic";
import { spreadsheetCsv } from "../../system/csv";
import { onDisk } from "../../system/failure";
import { refuseLinks } from "../../system/links";
import { type Gradebook, gradeTable, rosterOf } from "../book";
import { reportPdf } from "../stats";
import { canvasCsv, moodleCsv } from "./gradebooks";
import { noteExport, pathOf, type ResultKind } from "./made";
import { type ExportControl, writeMarkedPapers } from "./marked";
import { writeOnePdf } from "./one-pdf";
import { workbookTables } from "./workbook-tables";
import { workbook } from "../../system/tables/write-xlsx";

export { type ExportState, exportStates, type ResultKind } from "./made";

export interface Exported {
  /** From the run's folder. */
  readonly path: string;
  readonly diagnostics: Diagnostic[];
}

const whole = <T>(value: T): Reported<T> => ({ value, diagnostics: [] });

async function written(folder: string, book: Gradebook, what: ResultKind, control: ExportControl): Promise<Exported> {
  const path = pathOf(what);
  await refuseLinks(folder, RESULTS_FOLDER, path);
  async function save({ value, diagnostics }: Reported<string | Uint8Array>): Promise<Exported> {
    const results = join(folder, RESULTS_FOLDER);
    await onDisk(mkdir(results, { recursive: true }), results, "written");
    await onDisk(writeAtomically(join(folder, path), value), join(folder, path), "written");
    return { path, diagnostics: [...diagnostics] };
  }
  switch (what) {
    case "csv":
      return save(whole(spreadsheetCsv(gradeTable(book))));
    case "xlsx":
      return save(whole(workbook(workbookTables(book))));
    case "canvas":
      return save(canvasCsv(book, await rosterOf(folder)));
    case "moodle":
      return save(moodleCsv(book, await rosterOf(folder)));
    case "report":
      return save(whole(await reportPdf(book)));
    case "marked":
      return { path, diagnostics: await writeMarkedPapers(folder, book, join(folder, path), control) };
    case "papers":
    case "slips":
      return { path, diagnostics: await writeOnePdf(folder, book, what, join(folder, path), control) };
  }
}

/** Writes one kind of result into the run's folder, in place of the last of its kind. A cancel leaves that one. */
export async function exportResults(
  folder: string,
  book: Gradebook,
  what: ResultKind,
  control: ExportControl,
): Promise<Exported> {
  const { path, diagnostics } = await written(folder, book, what, control);
  await noteExport(folder, book, what);
  const open = book.pages.filter(({ outcome }) => outcome === "review").length + (await unreadCount(folder));
  if (open === 0) return { path, diagnostics };
  const message = msg`${plural(open, "scanned page is", "scanned pages are")} still in review or not yet read.`;
  const hint = msg`A student may be shown as absent or incomplete because of it. Settle it, and export again.`;
  return { path, diagnostics: [warning("pages-open", message, hint), ...diagnostics] };
}
