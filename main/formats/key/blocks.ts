import type { Row } from "../../system/tables/rows";
import { isShort, numberIn, STARTS_WITH_NUMBER } from "./entry";
import { versionNamedBy } from "./headers";

export interface Block {
  /** Of its version, if a heading gives one. */
  readonly name?: string;
  readonly line: number;
  readonly rows: Row[];
}

/** "Version B" on a line of its own, or before its answers, as in "Version B: CADB" and "B: CADB". */
function headingIn({ cells }: Row): { name: string; rest?: string } | undefined {
  const [text = ""] = cells;
  if (cells.length > 1 || STARTS_WITH_NUMBER.test(text)) return undefined;
  const [, head = text, rest] = /^([^:]+):\s*(.+)$/.exec(text) ?? [];
  const alone = versionNamedBy(text);
  // A line that names several versions heads their columns.
  const namesSeveral = alone !== undefined && /\b(\p{L}+)[ _-]?\w\b.*\b\1[ _-]?\w:?$/iu.test(text);
  if (alone !== undefined) return namesSeveral ? undefined : { name: alone };
  const name = /^[A-H]:?$/.test(head) && text.includes(":") ? head.charAt(0) : versionNamedBy(head);
  return name === undefined ? undefined : { name, rest };
}

const holdsAnswers = ({ cells: [first = ""] }: Row): boolean =>
  numberIn(first) !== undefined || STARTS_WITH_NUMBER.test(first) || isShort(first) || /^[A-K\s,]+$/.test(first);

/** Cuts a key at its versions' headings. What stands above the first is a title, unless it holds answers. */
export function blocksOf(rows: readonly Row[]): Block[] {
  const top: Block = { line: 1, rows: [] };
  const blocks: Block[] = [];
  for (const row of rows) {
    const heading = headingIn(row);
    if (!heading) (blocks.at(-1) ?? top).rows.push(row);
    else
      blocks.push({
        name: heading.name,
        line: row.line,
        rows: heading.rest ? [{ ...row, cells: [heading.rest] }] : [],
      });
  }
  return !blocks.length || top.rows.some(holdsAnswers) ? [top, ...blocks] : blocks;
}
