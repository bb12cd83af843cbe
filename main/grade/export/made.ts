// Which exports a run has, and whether the grades have changed since each was written.
import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import * as z from "zod";
import { GRADING_FOLDER, RESULTS_FOLDER } from "../../run/record";
import { parsedJson } from "../../system/json";
import { refuseNewer, stampOf, writeInRun } from "../../system/stored";
import { type Gradebook, gradeTable, rosterOf, type Sheet } from "../book";
import { changesOf } from "./grounds";
import { inRosterOrder } from "./roster-order";
import { workbookTables } from "./workbook-tables";

const NAMES = {
  csv: "grades-for-excel.csv",
  xlsx: "grades.xlsx",
  canvas: "canvas.csv",
  moodle: "moodle.csv",
  marked: "marked",
  papers: "papers.pdf",
  slips: "slips.pdf",
  report: "report.pdf",
};
export type ResultKind = keyof typeof NAMES;

/** From the run's folder. */
export const pathOf = (what: ResultKind): string => join(RESULTS_FOLDER, NAMES[what]);

export interface ExportState {
  readonly what: ResultKind;
  readonly path: string;
  readonly isCurrent: boolean;
}

const HEAD = { format: "quizpress-exports", version: 1 } as const;
const stored = z.object({ digests: z.record(z.string(), z.string()) });
const recordIn = (folder: string): string => join(folder, GRADING_FOLDER, "exports.json");

/** Without what only the markers see. */
const asShown = (sheet: Sheet): unknown => ({
  ...sheet,
  alias: undefined,
  responses: sheet.responses.map((row) => ({ ...row, isFlagged: undefined, history: row.history && changesOf(row) })),
});

/** All that an export shows, so that a change which was undone leaves it current. */
async function contentOf(folder: string, book: Gradebook, what: ResultKind): Promise<unknown> {
  switch (what) {
    case "csv":
      return gradeTable(book);
    case "xlsx":
      return Object.values(workbookTables(book));
    case "canvas":
    case "moodle":
      return [gradeTable(book), await rosterOf(folder)];
    case "marked":
    case "report":
      return [book.sheets.map(asShown), book.questions, book.bonus, book.scale];
    case "papers":
    case "slips":
      return [inRosterOrder(book).map(asShown), book.questions, book.bonus, book.scale];
  }
}

async function digestOf(folder: string, book: Gradebook, what: ResultKind): Promise<string> {
  const content = JSON.stringify(await contentOf(folder, book, what));
  return createHash("sha256").update(content).digest("hex");
}

/** A record that is missing or damaged only makes the exports count as out of date. */
async function digestsIn(folder: string): Promise<Record<string, string>> {
  const json = parsedJson(await readFile(recordIn(folder), "utf8").catch(() => ""));
  refuseNewer(json, HEAD.version, recordIn(folder));
  return stored.safeParse(json).data?.digests ?? {};
}

export async function noteExport(folder: string, book: Gradebook, what: ResultKind): Promise<void> {
  const digests = { ...(await digestsIn(folder)), [what]: await digestOf(folder, book, what) };
  await writeInRun(recordIn(folder), `${JSON.stringify({ ...HEAD, digests })}\n`);
}

export async function exportStates(folder: string, book: Gradebook): Promise<ExportState[]> {
  const digests = await digestsIn(folder);
  const states: ExportState[] = [];
  for (const what of Object.keys(NAMES) as ResultKind[]) {
    const path = pathOf(what);
    if (await stampOf(join(folder, path)))
      states.push({ what, path, isCurrent: digests[what] === (await digestOf(folder, book, what)) });
  }
  return states;
}
