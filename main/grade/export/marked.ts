// A PDF to hand back to each student: their result, then their scanned pages with the marks on them.
import { mkdir, open } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { type Diagnostic, distinct, error, msg, present, Refusal, warning, wordingOf } from "../../exam";
import { fileNameFor } from "../../project/names";
import { type FrozenRun, readFrozenRun } from "../../run/frozen";
import type { GreyImage, PictureRequest } from "../../run/scans/reading";
import { diagnosticsOf, onDisk } from "../../system/failure";
import { type ExamLocation, locate } from "../../system/project-files";
import { discard, renamePatiently, replaceFolder, scratchIn, tidy } from "../../system/scratch";
import { stampOf } from "../../system/stored";
import type { TaskControl } from "../../system/task-worker";
import type { Frame } from "../../typeset/layout/frame";
import { missingLetters } from "../../typeset/missing-letters";
import { PdfWriter } from "../../typeset/pdf/writer";
import { newSetup, type Setup } from "../../typeset/setup";
import { loadShaper } from "../../typeset/text/face";
import type { Gradebook, Sheet } from "../book";
import type { Telling } from "./answer-line";
import { missingPictures, sourceOf } from "./asked";
import { changesOf, itemsOf, notesOf } from "./grounds";
import { about, sheetName } from "./class-scores";
import { inkedScan, markedScan, otherInkedPages, PIXELS_PER_MM } from "./marked-scan";
import { resultPages } from "./result-page";

/** Gives a part of a scanned page, straightened. */
export type Pictures = (folder: string, request: PictureRequest) => Promise<GreyImage>;

export interface ExportControl extends Partial<TaskControl> {
  readonly pictures: Pictures;
  /** What goes to the students then has their points, and no right answers. */
  readonly withholdsKey?: boolean;
}

export interface Job extends Telling {
  readonly folder: string;
  readonly run: FrozenRun;
  readonly pictures: Pictures;
  /** It finds the exam's pictures. */
  readonly forQuestions: Setup;
  readonly diagnostics: Diagnostic[];
}

/** Distinct also where a file system ignores case. */
function fileNames(sheets: readonly Sheet[]): string[] {
  const taken = new Set<string>();
  return sheets.map(({ number, student }) => {
    const who = `${student?.name ?? ""} ${student?.id ?? ""}`;
    let name = /[\p{L}\p{N}]/u.test(who) ? fileNameFor(who) : `Sheet ${number}`;
    while (taken.has(name.toLowerCase())) name += ` (sheet ${number})`;
    taken.add(name.toLowerCase());
    return `${name}.pdf`;
  });
}

async function scanPages({ folder, run, setup, pictures, diagnostics }: Job, sheet: Sheet): Promise<Frame[]> {
  const copy = present(run.copy(sheet.copy), "a sheet's copy");
  const frames: Frame[] = [];
  for (const { id, page, size } of sheet.pages) {
    const request = { page: id, box: [0, 0, ...size], pixelsPerMm: PIXELS_PER_MM, isEvenlyLit: true } as const;
    const image = await pictures(folder, request).catch((cause: unknown) => {
      for (const { message, hint } of diagnosticsOf(cause).map(wordingOf))
        diagnostics.push(
          warning("page-left-out", msg`Page ${page} of ${sheetName(sheet)} is left out. ${message}`, hint),
        );
    });
    if (image) frames.push(markedScan(setup, sheet, copy, page, image));
  }
  for (const id of otherInkedPages(sheet)) {
    const image = await pictures(folder, { page: id }).catch((cause: unknown) => {
      for (const { message, hint } of diagnosticsOf(cause).map(wordingOf))
        diagnostics.push(warning("page-left-out", msg`A page of ${sheetName(sheet)} is left out. ${message}`, hint));
    });
    if (image) frames.push(inkedScan(setup, sheet, id, image));
  }
  return frames;
}

/** With no mark and no right answer to draw on, a scan gets only its points. */
const withoutKey = (sheet: Sheet): Sheet => ({
  ...sheet,
  responses: sheet.responses.map((response) => ({ ...response, marked: "", right: "" })),
});

/** One student's result, and then their scans. */
export async function pagesFor(job: Job, sheet: Sheet): Promise<Frame[]> {
  const scans = await scanPages(job, job.withholdsKey ? withoutKey(sheet) : sheet);
  return [...resultPages(job, sheet, job.forQuestions), ...scans];
}

async function paperOf(job: Job, sheet: Sheet): Promise<Buffer> {
  const title = [job.book.title, sheet.student?.name].filter(Boolean).join(": ");
  const writer = new PdfWriter(title, job.run.record.exam.language);
  for (const page of await pagesFor(job, sheet)) writer.addPage(page);
  return writer.finish();
}

export async function newJob(folder: string, book: Gradebook, control: ExportControl): Promise<Job> {
  if (book.sheets.length === 0)
    throw new Refusal(error("no-sheets", msg`No sheet is graded yet.`, msg`Add the scans first.`));
  const [run] = await Promise.all([readFrozenRun(folder), loadShaper()]);
  const { exam, settings } = run.record;
  const setupAt = (location: ExamLocation): Setup => newSetup(location, { ...exam, questions: [] }, settings.paper);
  // A project's fonts are beside its runs' folder; those of a run made on the command line, beside the run.
  const location = locate(resolve(folder, "..", "exam"), resolve(folder, "..", ".."));
  const setup = setupAt(location);
  const source = book.sheets.some(({ onScreen }) => onScreen) ? await sourceOf(folder, run.record) : undefined;
  const { pictures, withholdsKey = false } = control;
  const forQuestions = source ? setupAt(source) : setup;
  return { folder, run, book, setup, forQuestions, pictures, withholdsKey, diagnostics: [] };
}

export function warningsOf({ book, setup, forQuestions, diagnostics }: Job, showsQuestions = true): Diagnostic[] {
  const open = book.sheets.filter(({ status }) => status !== "ok").map(sheetName);
  const hint = msg`Finish the review and the marking, and export again before handing them back.`;
  const written = (sheet: Sheet): (string | undefined)[] => [
    sheet.student?.name,
    ...notesOf(sheet).map(({ text }) => text),
    ...sheet.responses.flatMap((row) => [
      row.comment,
      row.typed,
      ...itemsOf(book, row).map(({ text }) => text),
      ...changesOf(row).map(({ reason }) => reason),
    ]),
  ];
  return [
    ...about(open, "provisional", msg`These papers say that their result is provisional`, hint),
    ...distinct([
      ...book.sheets.flatMap((sheet) => missingLetters(written(sheet).join(" "), setup.type)),
      ...(showsQuestions ? missingPictures(forQuestions, book) : []),
      ...diagnostics,
    ]),
  ];
}

async function writeFlushed(file: string, bytes: Buffer): Promise<void> {
  const handle = await open(file, "wx");
  try {
    await handle.writeFile(bytes);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/** Fills `target` anew, so that no paper stays behind under a name that the teacher has since corrected. */
export async function writeMarkedPapers(
  folder: string,
  book: Gradebook,
  target: string,
  control: ExportControl,
): Promise<Diagnostic[]> {
  const { sheets } = book;
  const { signal, onProgress } = control;
  const job = await newJob(folder, book, control);
  await tidy(dirname(target));
  const beside = scratchIn(dirname(target));
  const onTarget = <T>(work: Promise<T>): Promise<T> => onDisk(work, target, "written");
  await onTarget(mkdir(beside, { recursive: true }));
  try {
    for (const [index, name] of fileNames(sheets).entries()) {
      onProgress?.(index, sheets.length);
      signal?.throwIfAborted();
      await onTarget(writeFlushed(join(beside, name), await paperOf(job, present(sheets[index], "a sheet"))));
    }
    await onTarget((await stampOf(target)) ? replaceFolder(target, beside) : renamePatiently(beside, target));
    onProgress?.(sheets.length, sheets.length);
  } finally {
    await discard(beside);
  }
  return warningsOf(job);
}
