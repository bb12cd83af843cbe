import { csvLines } from "../system/csv";
import { printedCopies, readRun } from "./read";

const rounded = (mm: number): number => Math.round(mm * 100) / 100;

/** Where every bubble of a run is on its whole page, as pieces of CSV. */
export async function* bubblesCsv(folder: string): AsyncGenerator<string> {
  await readRun(folder);
  yield csvLines([["copy", "page", "number", "label", "x_mm", "y_mm", "size_mm"]]);
  for await (const { copy, sheets } of printedCopies(folder)) {
    yield csvLines(
      sheets.flatMap(({ pdfPage, layout, at: [left, top] = [0, 0] }) =>
        layout.rows.flatMap(({ number, size, bubbles }) =>
          bubbles.map(([label, x, y]) => [copy, pdfPage, number, label, rounded(left + x), rounded(top + y), size]),
        ),
      ),
    );
  }
}

/** The same for every digit box, by its top left corner. */
export async function* boxesCsv(folder: string): AsyncGenerator<string> {
  await readRun(folder);
  yield csvLines([["copy", "page", "number", "position", "x_mm", "y_mm", "width_mm", "height_mm"]]);
  for await (const { copy, sheets } of printedCopies(folder)) {
    const lines = sheets.flatMap(({ pdfPage, layout, at: [left, top] = [0, 0] }) =>
      layout.boxes.flatMap(({ number, cells = [] }) =>
        cells.map(([x, y, ...size], place) => [
          copy,
          pdfPage,
          number,
          place + 1,
          ...[left + x, top + y, ...size].map(rounded),
        ]),
      ),
    );
    if (lines.length) yield csvLines(lines);
  }
}
