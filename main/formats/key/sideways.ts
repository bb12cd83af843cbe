// A key that is typed sideways: a line that counts the questions, and below it a line for each version.
import { type Diagnostic, error, letterAt, msg, plural } from "../../exam";
import type { Row } from "../../system/tables/rows";
import { numberIn } from "./entry";
import { roleOf, versionNamedBy } from "./headers";
import { isAcross } from "./rows";

const wordsOf = ({ cells }: Row): string[] =>
  cells
    .join(" ")
    .split(/\s*[\t|;]\s*|,?\s+/)
    .filter(Boolean);

function numbersIn(row: Row): number[] {
  const words = wordsOf(row);
  return isAcross(words, 2) ? words.flatMap((word) => numberIn(word) ?? []) : [];
}

/** The heading of the line's column, and its answers. A letter alone is a label only where there are several lines. */
function labelled(row: Row, count: number, place: number, lines: number): { head: string; answers: string[] } {
  const words = wordsOf(row);
  const [first = ""] = words;
  const two = words.slice(0, 2).join(" ");
  const isLetter = /^[A-H][:.)]$/.test(first) || (lines > 1 && words.length > count && first === letterAt(place));
  const taken = isLetter || roleOf(first) ? 1 : 0;
  const length = versionNamedBy(first) === undefined && versionNamedBy(two) !== undefined ? 2 : taken;
  const rest = words.slice(length);
  const label = isLetter ? first.charAt(0) : words.slice(0, length).join(" ");
  return { head: label || letterAt(place), answers: rest.length === 1 ? [...rest.join("")] : rest };
}

/** As a table with a row for each question. The count may go on further down. Any other key is left as it is. */
export function upright(rows: readonly Row[], problems: Diagnostic[]): readonly Row[] {
  const bands: { numbers: number[]; line: number; below: Row[] }[] = [];
  for (const row of rows) {
    const numbers = numbersIn(row);
    const last = bands.at(-1);
    // Blocks of versions are taken one at a time, and a table knows its own cells.
    if (row.cells.length > 1 || versionNamedBy(row.cells.join("")) !== undefined) return rows;
    if (!last && !numbers.length && numberIn(wordsOf(row)[0]) !== undefined) return rows;
    const goesOn = last ? last.below.length > 0 && numbers[0] === (last.numbers.at(-1) ?? 0) + 1 : numbers.length > 2;
    if (goesOn) bands.push({ numbers, line: row.line, below: [] });
    else last?.below.push(row);
  }
  const [top] = bands;
  // "1 2 3" above "2 5 7" is the first question in two versions.
  if (!top?.below[0] || numberIn(wordsOf(top.below[0])[0]) === top.numbers[1]) return rows;

  const read = ({ numbers, below }: typeof top): ReturnType<typeof labelled>[] =>
    below.map((row, at) => labelled(row, numbers.length, at, below.length));
  const body = bands.flatMap((band) => {
    const { numbers, below, line } = band;
    const lines = read(band);
    lines.forEach(({ answers }, at) => {
      if (answers.length === numbers.length) return;
      const message = msg`This line has ${plural(answers.length, "answer")} for ${numbers.length} questions.`;
      const hint = msg`Give one below each number, or write them as in "1. B".`;
      problems.push(error("key-gap", message, hint, { line: below[at]?.line }));
    });
    return numbers.map((number, at) => ({
      line: below[0]?.line ?? line,
      cells: [String(number), ...lines.map(({ answers }) => answers[at] ?? "")],
    }));
  });
  return [{ line: top.line, cells: ["#", ...read(top).map(({ head }) => head)] }, ...body];
}
