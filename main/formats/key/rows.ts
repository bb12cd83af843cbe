// From bytes to rows. A table keeps its cells, and any other line is one cell.
import { type Diagnostic, error, msg, Refusal, warning } from "../../exam";
import { decodeText } from "../../system/decode";
import { isNoTable, SEPARATORS, splitCsv, withoutDeclaration } from "../../system/tables/read-csv";
import { type Row, tidyRows } from "../../system/tables/rows";
import { workbookOf } from "../../system/tables/workbook-of";
import { isShort, numberIn, STARTS_WITH_NUMBER } from "./entry";
import { isHeader, versionNamedBy } from "./headers";

const MAX_LINES = 10_000;
const MAX_LINE_LENGTH = 4000;
const MAX_TEXT_BYTES = 300_000;

const tooLarge = (): Refusal =>
  new Refusal(error("too-large", msg`This is too long to be a key.`, msg`Keep only the answers, one to a line.`));

const tidy = (cell: string): string =>
  cell
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[\u2010-\u2015−]/g, "-")
    .replace(/[^\S\t]/g, " ")
    .trim();

/** Without empty rows, and without the columns that are empty throughout. */
function compact(rows: readonly Row[]): Row[] {
  if (rows.length > MAX_LINES || rows.some(({ cells }) => cells.join(" ").length > MAX_LINE_LENGTH)) throw tooLarge();
  const filled = tidyRows(rows, tidy).filter(({ cells }) => !/^[-=_:|+ ]{3,}$/.test(cells.join("")));
  const used = new Set(filled.flatMap(({ cells }) => cells.flatMap((cell, at) => (cell ? at : []))));
  return filled.map(({ cells, line }) => ({ line, cells: cells.filter((_, at) => used.has(at)) }));
}

function isTable(rows: readonly Row[]): boolean {
  const isNumbered = ({ cells }: Row): boolean => {
    const [first = "", second] = cells;
    const namesVersion = /^[A-Z]?$/.test(first) || versionNamedBy(first) !== undefined;
    return cells.length > 1 && (numberIn(first) !== undefined || (namesVersion && numberIn(second) !== undefined));
  };
  const several = rows.filter(({ cells }) => cells.length > 1);
  const isTyped = ({ cells }: Row): boolean =>
    STARTS_WITH_NUMBER.test(cells[0] ?? "") && isShort((cells[0] ?? "").replace(/^\(?\d+\W+/, ""));
  if (several.filter(isTyped).length >= several.length / 2) return false;
  const isHeaded = several.slice(0, 5).some(({ cells }) => isHeader(cells) || isAcross(cells));
  return several.length >= rows.length / 2 && (isHeaded || several.filter(isNumbered).length > several.length / 2);
}

/** Whether a row counts on, as in 1, 2, 3 or 21, 22, 23, with or without a label before that. */
export function isAcross(cells: readonly string[], least = 3): boolean {
  const counted = numberIn(cells[0]) === undefined ? cells.slice(1) : cells;
  const first = numberIn(counted[0]) ?? 1;
  return counted.length >= least && counted.every((cell, at) => numberIn(cell) === first + at);
}

const asLines = (rows: readonly Row[]): Row[] =>
  rows.map(({ cells, line }) => ({ line, cells: [cells.join("\t").trim()] }));

function textRows(whole: string): Row[] {
  const { text, declared } = withoutDeclaration(whole);
  if (isNoTable(text))
    throw new Refusal(error("unreadable", msg`This file is not a key.`, msg`Save the key as plain text, CSV or XLSX.`));
  const lines = compact(text.split("\n").map((line, at) => ({ cells: [line], line: at + 1 })));
  for (const separator of declared ? [declared] : SEPARATORS.filter((each) => text.includes(each))) {
    try {
      const rows = compact(splitCsv(text, separator, MAX_LINES + 1));
      if (isTable(rows)) return rows;
    } catch (cause) {
      if (!(cause instanceof Refusal) || lines.some(({ cells }) => numberIn(cells[0]?.split(separator)[0])))
        throw cause;
    }
  }
  // A spreadsheet pads its lines, and puts quotes around one that holds a comma.
  const bare = (line: string): string => line.replace(/^[,;]+|(?<![,;])[,;]+$/g, "").replace(/^"([^"]*)"$/, "$1");
  return compact(lines.map(({ cells, line }) => ({ line, cells: cells.map(bare) })));
}

export function rowsOf(bytes: Uint8Array, file: string, problems: Diagnostic[]): Row[] {
  const sheets = workbookOf(bytes, file);
  if (!sheets) {
    if (bytes.length > MAX_TEXT_BYTES) throw tooLarge();
    const { text, doubt } = decodeText(bytes);
    if (doubt) problems.push(doubt);
    return textRows(text);
  }
  const [sheet, ...others] = sheets;
  if (!sheet) return [];
  if (others.length) {
    const names = others.map(({ name }) => `"${name}"`).join(", ");
    const message = msg`The key was read from the sheet "${sheet.name}", not from ${names}.`;
    problems.push(warning("several-sheets", message, msg`Put all versions on the first sheet, a column for each.`));
  }
  for (const { line } of sheet.rows.filter(({ altered, cells }) => altered?.length && numberIn(cells[0]))) {
    const message = msg`The spreadsheet has made a date or an error of a cell in this row.`;
    problems.push(error("key-answer", message, msg`Format the cell as text, and type it again.`, { line }));
  }
  const rows = compact(sheet.rows);
  return isTable(rows) ? rows : asLines(rows);
}
