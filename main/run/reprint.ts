import { PDFDocument, type PDFPage, PrintScaling } from "@cantoo/pdf-lib";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { error, indices, msg, Refusal } from "../exam";
import { onDisk } from "../system/failure";
import { printedCopies, type PrintedCopy } from "./read";

async function findCopy(folder: string, wanted: number): Promise<PrintedCopy> {
  let last = 0;
  for await (const copy of printedCopies(folder)) {
    if (copy.copy === wanted) return copy;
    last = copy.copy;
  }
  throw new Refusal(
    error("no-copy", msg`This run has no copy ${wanted}.`, msg`Choose one from 1 to ${last}.`, { file: folder }),
  );
}

const POINTS_PER_MM = 72 / 25.4;

/** A small sheet at its place on a page of its own, without the other students' sheets. */
async function addSmallSheet(
  one: PDFDocument,
  from: PDFPage,
  { at, layout }: PrintedCopy["sheets"][number],
): Promise<void> {
  if (!at) return;
  const [left, down, width, height] = [...at, layout.width, layout.height].map((mm) => mm * POINTS_PER_MM) as [
    number,
    number,
    number,
    number,
  ];
  const top = from.getHeight() - down;
  const sheet = await one.embedPage(from, { left, top, right: left + width, bottom: top - height });
  one.addPage([from.getWidth(), from.getHeight()]).drawPage(sheet, { x: left, y: top - height });
}

/** One copy as a PDF. Its pages are taken from exams.pdf, so they are the same whatever has changed since. */
export async function reprintCopy(folder: string, copy: number): Promise<Uint8Array> {
  const { firstPage, pages, sheets } = await findCopy(folder, copy);
  const file = join(folder, "exams.pdf");
  const bytes = await onDisk(readFile(file), file, "read");
  try {
    const whole = await PDFDocument.load(bytes, { parseSpeed: Infinity });
    const one = await PDFDocument.create();
    for (const page of await one.copyPages(
      whole,
      indices(pages).map((index) => firstPage - 1 + index),
    ))
      one.addPage(page);
    for (const sheet of sheets) await addSmallSheet(one, whole.getPage(sheet.pdfPage - 1), sheet);
    one.setTitle(whole.getTitle() ?? "");
    one.catalog.getOrCreateViewerPreferences().setPrintScaling(PrintScaling.None);
    return await one.save();
  } catch {
    throw new Refusal(
      error("damaged-run", msg`This file of the print run is damaged.`, msg`Restore it from a backup.`, { file }),
    );
  }
}
