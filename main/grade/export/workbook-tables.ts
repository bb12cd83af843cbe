import { roundPoints } from "../../exam";
import type { CsvCell } from "../../system/csv";
import { type Gradebook, gradeTable, responseTable } from "../book";
import { changesOf, itemsOf } from "./grounds";

const HEADER = "sheet,student_id,name,number,question,score,max,items,adjustment,comment,marker,reason".split(",");
const PLACES = 6;

const signed = (points: number): string => `${points > 0 ? "+" : ""}${roundPoints(points)}`;

function writtenRows(book: Gradebook): CsvCell[][] {
  return book.sheets.flatMap(({ number, student, responses }) =>
    responses
      .filter(({ labels }) => !labels)
      .map((row) => [
        number,
        student?.id,
        student?.name,
        row.number,
        row.question,
        row.score === undefined ? undefined : roundPoints(row.score, PLACES),
        roundPoints(row.points, PLACES),
        itemsOf(book, row)
          .map(({ text, points }) => `${text} (${signed(points)})`)
          .join("; "),
        row.adjustment,
        row.comment,
        row.history?.at(-1)?.marker,
        changesOf(row)
          .map(({ reason }) => reason)
          .join("; "),
      ]),
  );
}

/** By the names of the workbook's sheets. */
export function workbookTables(book: Gradebook): Record<string, CsvCell[][]> {
  const written = writtenRows(book);
  return {
    Grades: gradeTable(book),
    Responses: responseTable(book),
    ...(written.length > 0 && { Marking: [HEADER, ...written] }),
  };
}
