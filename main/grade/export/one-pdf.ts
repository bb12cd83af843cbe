// The whole class in one file for the printer. It is written a student at a time, since its scans would not fit in memory.
import { mkdir, open } from "node:fs/promises";
import { dirname } from "node:path";
import type { Diagnostic } from "../../exam";
import { onDisk } from "../../system/failure";
import { discard, flushFolder, renamePatiently, scratchIn, tidy } from "../../system/scratch";
import { at, type Frame, group } from "../../typeset/layout/frame";
import { PdfWriter } from "../../typeset/pdf/writer";
import type { Setup } from "../../typeset/setup";
import type { Gradebook, Sheet } from "../book";
import { type ExportControl, type Job, newJob, pagesFor, warningsOf } from "./marked";
import { inRosterOrder } from "./roster-order";
import { slipPages } from "./slips";

function blankPage({ type, words, paper: { width, height } }: Setup): Frame {
  const label = type.label(words.say("blankPage"), "margin");
  return group(width, height, [at(label, (width - label.width) / 2, height / 2)]);
}

/** Each paper has an even number of pages, so that no leaf has two students on it. */
async function* paperPages(job: Job, sheets: readonly Sheet[]): AsyncGenerator<{ pages: Frame[]; done: number }> {
  for (const [index, sheet] of sheets.entries()) {
    const pages = await pagesFor(job, sheet);
    yield { pages: pages.length % 2 ? [...pages, blankPage(job.setup)] : pages, done: index + 1 };
  }
}

/** The earlier file stays until the new one is whole. */
export async function writeOnePdf(
  folder: string,
  book: Gradebook,
  what: "papers" | "slips",
  target: string,
  control: ExportControl,
): Promise<Diagnostic[]> {
  const job = await newJob(folder, book, control);
  const sheets = inRosterOrder(book);
  const writer = new PdfWriter(book.title, job.run.record.exam.language);
  const onTarget = <T>(work: Promise<T>): Promise<T> => onDisk(work, target, "written");
  const results = dirname(target);
  await onTarget(mkdir(results, { recursive: true }));
  await tidy(results);
  const beside = scratchIn(results);
  const file = await onTarget(open(beside, "wx"));
  async function fill(): Promise<void> {
    control.onProgress?.(0, sheets.length);
    for await (const { pages, done } of (what === "papers" ? paperPages : slipPages)(job, sheets)) {
      control.signal?.throwIfAborted();
      for (const page of pages) writer.addPage(page);
      await onTarget(file.appendFile(writer.take()));
      control.onProgress?.(done, sheets.length);
    }
    await onTarget(file.appendFile(writer.finish()));
    await onTarget(file.sync());
  }
  try {
    await fill().finally(() => file.close());
    await onTarget(renamePatiently(beside, target));
  } finally {
    await discard(beside);
  }
  await flushFolder(results);
  return warningsOf(job, what === "papers");
}
