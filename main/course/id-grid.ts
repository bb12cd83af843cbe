import { type Diagnostic, error, indices, msg, type Reported, warning } from "../exam";
import type { Student } from "./roster";
import type { RosterFile } from "./roster-file";

const DIGITS = "0123456789";
export const USUAL_ID_LENGTH = 10;
export const ID_ROWS = 10;
const MOST_BUBBLE_COLUMNS = 16;

/** An ID as the grid has it: its letters and digits, in capitals. */
export const gridForm = (id: string): string => id.toUpperCase().replace(/[^\p{L}\p{N}]/gu, "");

/** The labels of each column of the ID grid. With a roster, the grid is made to hold every ID in it. */
export function idColumnsFor(
  length: number | undefined,
  roster: RosterFile | undefined,
  usual = USUAL_ID_LENGTH,
): Reported<string[]> {
  const students = roster?.students.filter(({ id }) => gridForm(id)) ?? [];
  if (!roster || students.length === 0 || length === 0) {
    return { value: indices(length ?? usual).map(() => DIGITS), diagnostics: [] };
  }
  const ids = students.map(({ id }) => [...gridForm(id)]);
  const longest = ids.reduce((most, id) => Math.max(most, id.length), 0);
  const columns = indices(length ?? longest).map((place) => {
    const used = [...new Set(ids.flatMap((id) => id[place] ?? []))].sort();
    const letters = used.filter((label) => !DIGITS.includes(label)).join("");
    return (letters && letters.length === used.length ? "" : DIGITS) + letters;
  });
  const about = ({ line }: Student): { file: string; line: number } => ({ file: roster.file, line });
  const diagnostics: Diagnostic[] = [];
  const tooLong = students.find(({ id }) => [...gridForm(id)].length > columns.length);
  if (tooLong) {
    const message = msg`The ID ${tooLong.id} is longer than the ${columns.length} columns of the ID grid.`;
    const hint = msg`Give the grid more columns, or leave their number to Quizpress.`;
    diagnostics.push(error("id-too-long", message, hint, about(tooLong)));
  }
  const seen = new Map<string, Student>();
  for (const student of students) {
    const twin = seen.get(gridForm(student.id));
    if (twin) {
      const message = msg`The IDs ${twin.id} and ${student.id} look the same in the ID grid.`;
      diagnostics.push(warning("id-alike", message, msg`Match these students by name when you grade.`, about(student)));
    }
    seen.set(gridForm(student.id), student);
  }
  if (columns.reduce((total, labels) => total + Math.ceil(labels.length / ID_ROWS), 0) <= MOST_BUBBLE_COLUMNS)
    return { value: columns, diagnostics };
  const message = msg`These IDs are too long or too varied for a grid of bubbles, so copies without a name have none.`;
  const hint = msg`Match those sheets by the written name.`;
  return { value: [], diagnostics: [warning("no-id-grid", message, hint, { file: roster.file, line: 1 })] };
}
