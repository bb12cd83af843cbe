// Parts of a sheet as it was printed, against which a student's ink shows wherever it is.
import { statSync } from "node:fs";
import type { PageLayout, Rectangle } from "../../run/record";
import type { GreyImage, PlaceInPdf, PrintedSheet } from "../../run/scans/reading";
import { errorCode } from "../../system/file-problem";
import { GREY_BITMAP, loadPdfium, type Pdfium } from "../decode/pdfium";
import { Source } from "../decode/source";

/** Draws a box whose edges are at whole pixels. */
export type Print = (box: Rectangle) => GreyImage;

export const PIXELS_PER_MM = 5;
const WHITE = 0xffffffff;
/** pdfium keeps all that it has parsed until the document is closed. */
const REOPEN_AFTER = 200;

const inPixels = (mm: number): number => Math.round(mm * PIXELS_PER_MM);

let opened: { readonly stamp: string; readonly document: number; close(): void; uses: number } | undefined;

/** The file is open only while a page is in use, so that Windows lets the run be moved. */
let source: Source | undefined;

/** 0 if the file is damaged. */
function documentIn(pdfium: Pdfium, file: string): number {
  const { ino, size, mtimeMs } = statSync(file);
  const stamp = `${file} ${ino} ${size} ${mtimeMs}`;
  if (opened?.stamp !== stamp || ++opened.uses > REOPEN_AFTER) {
    opened?.close();
    opened = {
      ...pdfium.open({ size, fill: (target, start) => source?.fill(target, start) === true }),
      stamp,
      uses: 0,
    };
  }
  return opened.document;
}

function drawn(pdfium: Pdfium, page: number, { paper }: PlaceInPdf, [x, y, width, height]: Rectangle): GreyImage {
  const { call } = pdfium;
  const bitmap = call.FPDFBitmap_CreateEx(inPixels(width), inPixels(height), GREY_BITMAP, 0, 0);
  call.FPDFBitmap_FillRect(bitmap, 0, 0, inPixels(width), inPixels(height), WHITE);
  const place = [paper[0] - x, paper[1] - y, paper[2], paper[3]].map(inPixels);
  call.FPDF_RenderPageBitmap(bitmap, page, ...place, 0, 0);
  return pdfium.takeBitmap(bitmap);
}

/** Black wherever blank stock may have print. */
function sketched({ rows, marks, codes }: PageLayout, words: readonly Rectangle[], box: Rectangle): GreyImage {
  const width = inPixels(box[2]);
  const height = inPixels(box[3]);
  const data = new Uint8Array(width * height).fill(255);
  function blacken([x, y, across, down]: Rectangle, isRound: boolean): void {
    const top = inPixels(y - box[1]);
    const tall = inPixels(down);
    for (let row = Math.max(0, top); row < Math.min(height, top + tall); row++) {
      const half = (across / 2) * (isRound ? Math.sqrt(1 - ((2 * (row - top) + 1) / tall - 1) ** 2) : 1);
      const from = Math.max(0, inPixels(x + across / 2 - half - box[0]));
      const to = Math.min(width, inPixels(x + across / 2 + half - box[0]));
      if (from < to) data.fill(0, row * width + from, row * width + to);
    }
  }
  for (const area of [...words, ...marks, ...codes]) blacken(area, false);
  for (const { size, bubbles } of rows)
    for (const [, x, y] of bubbles) blacken([x - size / 2, y - size / 2, size, size], true);
  return { width, height, data };
}

/** Lends `use` the sheet's page of exams.pdf. Undefined if that file is gone or damaged. */
export async function withPrint<T>(
  { layout, print: pdf }: PrintedSheet,
  use: (print: Print) => T,
): Promise<T | undefined> {
  if ("words" in pdf) return use((box) => sketched(layout, pdf.words, box));
  const pdfium = await loadPdfium();
  let page = 0;
  try {
    source = new Source(pdf.file);
    const document = documentIn(pdfium, pdf.file);
    page = document && pdfium.call.FPDF_LoadPage(document, pdf.page - 1);
  } catch (cause) {
    if (!errorCode(cause)) throw cause;
  }
  try {
    return page ? use((box) => drawn(pdfium, page, pdf, box)) : undefined;
  } finally {
    if (page) pdfium.call.FPDF_ClosePage(page);
    source?.close();
    source = undefined;
  }
}

const TYPICAL_KEPT = 8;
const typicalPages = new Map<PlaceInPdf, GreyImage | undefined>();

function cutOut(page: GreyImage, box: Rectangle): GreyImage {
  const [left = 0, top = 0, width = 0, height = 0] = box.map(inPixels);
  const data = new Uint8Array(width * height).fill(255);
  const from = Math.max(0, left);
  const to = Math.min(page.width, left + width);
  for (let y = Math.max(0, top); from < to && y < Math.min(page.height, top + height); y++)
    data.set(page.data.subarray(y * page.width + from, y * page.width + to), (y - top) * width + from - left);
  return { width, height, data };
}

/** The print of a sheet that is like this one but for its codes and its name. It is drawn once for all of them. */
export async function typicalPrint(sheet: PrintedSheet): Promise<Print | undefined> {
  const { typical, layout } = sheet;
  if (!typical) return undefined;
  if (!typicalPages.has(typical)) {
    if (typicalPages.size >= TYPICAL_KEPT) typicalPages.clear();
    const whole = (print: Print): GreyImage => print([0, 0, layout.width, layout.height]);
    typicalPages.set(typical, await withPrint({ ...sheet, print: typical }, whole));
  }
  const page = typicalPages.get(typical);
  return page && ((box) => cutOut(page, box));
}
