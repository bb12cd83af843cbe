import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { type Diagnostic, Refusal, roundPoints } from "../../exam";
import { type CsvCell, csvLines } from "../../system/csv";
import { diagnosticsOf } from "../../system/failure";
import { writeInRun } from "../../system/stored";
import type { Gradebook, Sheet } from "./view";

/** Rows keep more places than totals, so that thirds add up. */
const ROW_PLACES = 6;

/** The header, a row for each sheet, and one for each absent student. */
export function gradeTable({ sheets, candidates, absent }: Gradebook): CsvCell[][] {
  const statusOf = ({ status, student }: Sheet): string =>
    status === "ok" && !student && candidates.length > 0 ? "unknown-student" : status;
  const idOf = ({ student, gridId, identityDoubt }: Sheet): string =>
    student?.id ?? (["not-on-roster", "id-reassigned"].includes(identityDoubt?.reason ?? "") ? gridId : "");
  const away = new Set(absent);
  const none = undefined;
  const hasVersions = sheets.some(({ version }) => version);
  const last = (cell: CsvCell): CsvCell[] => (hasVersions ? [cell] : []);
  return [
    ["sheet", "copy", "student_id", "name", "score", "max", "percent", "grade", "status", ...last("version")],
    ...sheets.map((sheet) => {
      const { number, copy, student, score, max, percent, grade } = sheet;
      return [
        number,
        copy,
        idOf(sheet),
        student?.name ?? "",
        score,
        max,
        percent,
        grade,
        statusOf(sheet),
        ...last(sheet.version),
      ];
    }),
    ...candidates
      .filter(({ key }) => away.has(key))
      .map(({ id, name }) => [none, none, id, name, none, none, none, "", "absent", ...last(none)]),
  ];
}

/** The header, and a row for each row of bubbles and each written answer. */
export function responseTable({ sheets }: Gradebook): CsvCell[][] {
  const hasTyping = sheets.some(({ onScreen }) => onScreen);
  const hasReading = sheets.some(({ responses }) => responses.some(({ read }) => read));
  const more = [...(hasTyping ? ["typed", "comment"] : []), ...(hasReading ? ["read"] : [])];
  return [
    ["sheet", "copy", "number", "question", "marked", "status", "score", ...more],
    ...sheets.flatMap((sheet) =>
      sheet.responses.map(({ number, question, marked, status, score, typed, studentComment, read }) => {
        const rounded = score === undefined ? undefined : roundPoints(score, ROW_PLACES);
        return [
          sheet.number,
          sheet.copy,
          number,
          question,
          marked,
          status,
          rounded,
          ...(hasTyping ? [typed, studentComment] : []),
          ...(hasReading ? [read?.text] : []),
        ];
      }),
    ),
  ];
}

/** One file that is open in a spreadsheet holds up neither the other, nor anything at all while it is still right. */
export async function writeGradeFiles(folder: string, book: Gradebook): Promise<void> {
  const tables = { "grades.csv": gradeTable(book), "responses.csv": responseTable(book) };
  const problems: Diagnostic[] = [];
  for (const [name, table] of Object.entries(tables)) {
    const file = join(folder, name);
    const text = csvLines(table);
    if (text === (await readFile(file, "utf8").catch(() => undefined))) continue;
    await writeInRun(file, text).catch((cause: unknown) => problems.push(...diagnosticsOf(cause)));
  }
  if (problems.length) throw new Refusal(...problems);
}
