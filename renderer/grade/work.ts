import { useMemo } from "react";
import type { Decision, Gradebook, MarkedRow, Response, Sheet } from "../../main/api/grade/requests";
import { answerablesOf, plural, present, t, type Question } from "../../main/exam";
import { areNamesHidden } from "../state/grade/names";
import { useGrading, type View } from "../state/grade/store";

/** A response, and the sheet that it is on. */
export interface Answer<Row extends MarkedRow = Response> {
  readonly sheet: Sheet;
  readonly response: Row;
}

export const idOf = ({ sheet, response }: Answer<MarkedRow>): string => JSON.stringify([sheet.key, response.field]);

/** Also if the student has gone on with the sheet since the id was made. */
export const hasId = ({ sheet, response }: Answer, id: string | undefined): boolean =>
  [sheet.key, ...(sheet.formerKeys ?? [])].some((key) => JSON.stringify([key, response.field]) === id);

export const answersIn = (book: Gradebook, wanted: (response: Response) => boolean): Answer[] =>
  book.sheets.flatMap((sheet) => sheet.responses.filter(wanted).map((response) => ({ sheet, response })));

/** With the row for the version, which comes first since the others' keys depend on it. */
export const allRows = ({ otherRows = [], responses }: Sheet): MarkedRow[] => [...otherRows, ...responses];

export const rowsInReview = (book: Gradebook): Answer<MarkedRow>[] =>
  book.sheets.flatMap((sheet) =>
    allRows(sheet).flatMap((response) => (response.status === "review" ? { sheet, response } : [])),
  );

export const rowName = ({ isVersion, number, doubt }: MarkedRow): string =>
  isVersion ? t`Version` : doubt === "surplus" ? t`Row ${number}` : t`Question ${number}`;

/** What is printed on a sheet to tell it from others. */
export const copyName = ({ isStock, copy, version }: Sheet): string =>
  [isStock ? t`Blank sheet` : t`Copy ${copy}`, version && t`version ${version}`].filter(Boolean).join(", ");

export const isWritten = (response: Response): boolean => response.labels === "";

/** A row that seems blank on a scan in black and white. */
export const mayBeLost = ({ status, doubt, marked, otherReading }: MarkedRow): boolean =>
  status === "review" && doubt === "black-and-white" && !marked && otherReading === undefined;

/** Whether a missing page still lacks its marks. */
export const lacksPage = (sheet: Sheet): boolean => sheet.responses.some(({ status }) => status === "missing");

/** What to set aside so that a sheet no longer counts. */
export const settingAside = ({ key, onScreen, pages, typings }: Sheet): Decision[] =>
  (onScreen ? [key] : [...pages.map(({ id }) => id), ...typings]).map((page) => ({ kind: "set-aside", page }));

export function sheetName({ number, student, alias }: Sheet): string {
  if (alias && areNamesHidden()) return t`Sheet ${alias}`;
  return student ? t`${student.name || student.id}, sheet ${number}` : t`Sheet ${number}`;
}

export interface Chore {
  readonly view: View;
  readonly amount: number;
  /** Such as "3 rows are in review". */
  readonly words: string;
  /** What a button that leads to it says. */
  readonly action: string;
}

/** What stands between the scans and final grades, in the order in which it is best done. */
export function useChores(book: Gradebook | undefined): Chore[] {
  const unread = useGrading((state) => state.unread);
  return useMemo(() => (book ? choresOf(book, unread) : []), [book, unread]);
}

function choresOf(book: Gradebook, unread: number): Chore[] {
  const pages = book.pages.filter(({ outcome }) => outcome === "review").length;
  const lacking = book.sheets.filter(lacksPage).length;
  const disputed = book.disagreements.length;
  const rows = rowsInReview(book).length;
  const strangers = book.sheets.filter(({ identityDoubt }) => identityDoubt).length;
  const written = answersIn(book, ({ status }) => status === "unmarked").length;
  const flagged = answersIn(book, ({ isFlagged, status }) => isFlagged === true && status !== "unmarked").length;
  const chore = (view: View, amount: number, words: string, action: string): Chore => ({ view, amount, words, action });
  return [
    chore("scans", unread, t`${plural(unread, "page is", "pages are")} not read yet`, t`Go to Scans`),
    chore("scans", pages, t`${plural(pages, "page is", "pages are")} in review`, t`Settle the pages`),
    chore("scans", lacking, t`${plural(lacking, "sheet lacks", "sheets lack")} a page`, t`See the missing pages`),
    chore(
      "disagreements",
      disputed,
      t`${plural(disputed, "decision is", "decisions are")} disputed`,
      t`Settle the disagreements`,
    ),
    chore("review", rows, t`${plural(rows, "row is", "rows are")} in review`, t`Review the rows`),
    chore(
      "students",
      strangers,
      t`${plural(strangers, "sheet needs its student", "sheets need their students")}`,
      t`Match the students`,
    ),
    chore(
      "written",
      written,
      t`${plural(written, "written answer is", "written answers are")} unmarked`,
      t`Mark written answers`,
    ),
    chore("written", flagged, t`${plural(flagged, "answer is", "answers are")} flagged`, t`Go to Written answers`),
  ].filter(({ amount }) => amount > 0);
}

/** The question of a response or a rule, as it was printed. */
export const questionOf = (book: Gradebook, { printed }: { readonly printed: number }): Question =>
  present(book.printed[printed], "a printed question");

/** What an answer was printed to be worth, even if its question has been dropped since. */
export const worthOf = (book: Gradebook, response: Response): number =>
  answerablesOf(questionOf(book, response)).find(({ key }) => key === response.part)?.points ?? response.points;
