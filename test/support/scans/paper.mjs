import { PDFiumLibrary } from "@hyzyla/pdfium";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";

/** Remembers what `read` made of the last file, for as long as that is unchanged. */
function lastOf(read) {
  let last;
  return (file) => {
    const stamp = `${file} ${statSync(file).mtimeMs}`;
    if (last?.stamp !== stamp) last = { stamp, value: read(readFileSync(file)) };
    return last.value;
  };
}

let library;
const documentIn = lastOf(async (bytes) => (await (library ??= PDFiumLibrary.init())).loadDocument(bytes));

const recordIn = lastOf((bytes) => {
  const lines = bytes.toString().trim().split("\n").map(JSON.parse);
  const having = (field) => lines.filter((line) => field in line);
  return { copies: having("copy"), layouts: having("layout"), contents: having("content") };
});

/** A page as grey pixels, with `scale` pixels a millimetre. */
export async function pdfPage(file, page, dpi) {
  const options = { scale: dpi / 72, colorSpace: "Gray", render: "bitmap" };
  const { width, height, data } = await (await documentIn(file)).getPage(page - 1).render(options);
  return { width, height, data, scale: dpi / 25.4 };
}

export const printedPage = (folder, page, dpi) => pdfPage(join(folder, "exams.pdf"), page, dpi);

/** Cuts a small sheet out of its page. */
export function cutOut(page, [left, top], { width: across, height: down }) {
  const [x, y] = [left, top].map((mm) => Math.round(mm * page.scale));
  const width = Math.min(page.width - x, Math.round(across * page.scale));
  const height = Math.min(page.height - y, Math.round(down * page.scale));
  const data = new Uint8Array(width * height);
  for (let row = 0; row < height; row++) {
    const start = (y + row) * page.width + x;
    data.set(page.data.subarray(start, start + width), row * width);
  }
  return { width, height, data, scale: page.scale };
}

/** Puts it back. */
export function pasteIn(page, [left, top], { width, height, data }) {
  const [x, y] = [left, top].map((mm) => Math.round(mm * page.scale));
  for (let row = 0; row < height; row++)
    page.data.set(data.subarray(row * width, (row + 1) * width), (y + row) * page.width + x);
}

/** One of `sheetsOf` as its student gets it. */
export async function printedSheet(folder, { pdfPage: page, at, layout }, dpi) {
  const whole = await printedPage(folder, page, dpi);
  return at ? cutOut(whole, at, layout) : whole;
}

/** A copy's pages that are scanned, with their layouts and the rows that take several marks. */
export async function sheetsOf(folder, copy) {
  const { copies, layouts, contents } = recordIn(join(folder, "copies.jsonl"));
  const { sheets, questions } = copies[copy - 1];
  const selectAll = questions.flatMap(({ content, rows }) => {
    const takesMany = (key) => contents[content].content.parts.find((part) => part.key === key).pick?.select === "many";
    return rows.filter(([, key]) => takesMany(key)).map(([number]) => number);
  });
  return sheets.map((sheet) => ({ ...sheet, layout: layouts[sheet.layout].layout, selectAll }));
}
