// What the teacher is told of a sheet, while its student still stands there.
import { agreeing, allOf, present, t } from "../../exam";
import type { Gradebook, Sheet } from "../../grade/book";
import type { PageReading } from "../../run/scans/reading";
import type { Repeat } from "./repeats";
import type { ListedCapture } from "./requests";

export type Told = Omit<ListedCapture, "id">;

const MOST_ROWS_NAMED = 6;

const nameOf = ({ student, number }: Sheet): string => (student ? student.name || student.id : t`Sheet ${number}`);

function rowDoubt({ responses }: Sheet): string | undefined {
  const numbers = responses
    .filter(({ status, doubt }) => status === "review" && doubt !== "not-offered")
    .map(({ number }) => number);
  if (numbers.length > MOST_ROWS_NAMED) return t`${numbers.length} rows are unclear.`;
  if (numbers.length === 0) return undefined;
  return t`${agreeing(numbers.length, "Row", "Rows")} ${allOf(numbers)} ${agreeing(numbers.length, "is", "are")} unclear.`;
}

const oddChoices = ({ responses }: Sheet): string[] =>
  responses.flatMap(({ doubt, number }) =>
    doubt === "not-offered" ? t`Row ${number} has a choice that the test lacks.` : [],
  );

const otherDoubts = ({ otherRows = [] }: Sheet): string[] =>
  otherRows.flatMap(({ status, isVersion, doubt, number }) => {
    if (status !== "review") return [];
    if (!isVersion) return t`Row ${number} is marked, but the test ends before it.`;
    if (doubt === "not-offered") return t`A version is marked that has no key.`;
    return doubt === "no-version" ? t`No version is marked.` : t`Check the version.`;
  });

function studentDoubt({ identityDoubt, gridId }: Sheet, { candidates }: Gradebook): string | undefined {
  switch (identityDoubt?.reason) {
    case undefined:
      return undefined;
    case "no-id":
      return candidates.length ? t`No ID is marked.` : undefined;
    case "unclear-id":
    case "odd-length":
      return t`The ID is unclear.`;
    case "not-on-roster":
      return t`The ID ${gridId} is not on the roster.`;
    case "two-sheets":
      return t`This student has another sheet.`;
    case "unused":
    case "blank":
    case "no-answers":
      return t`No answer is marked.`;
    case "id-reassigned":
      return t`The ID was another student's on an earlier roster.`;
  }
}

/** Of a page that has just been stored. */
export function toldOf(page: string, book: Gradebook): Told {
  const outcome = present(
    book.pages.find(({ id }) => id === page),
    "a page that was stored",
  );
  const sheet = book.sheets.find(({ pages }) => pages.some(({ id }) => id === page));
  const pageDoubt = outcome.outcome === "graded" ? undefined : outcome.message;
  if (!sheet) return { verdict: "doubtful", name: t`Not graded`, note: pageDoubt };
  const doubts = [
    pageDoubt,
    ...otherDoubts(sheet),
    ...oddChoices(sheet),
    rowDoubt(sheet),
    studentDoubt(sheet, book),
  ].filter((doubt) => doubt !== undefined);
  if (doubts.length === 0 && sheet.status === "review") doubts.push(t`It needs your review.`);
  const { missingPages: missing, responses } = sheet;
  const rest = missing.length
    ? [t`Now show ${agreeing(missing.length, "page", "pages")} ${allOf(missing.map(String))}.`]
    : responses.some(({ status }) => status === "unmarked")
      ? [t`Its written answers are yet to be marked.`]
      : [];
  return {
    verdict: doubts.length ? "doubtful" : "taken",
    sheet: sheet.key,
    name: nameOf(sheet),
    score: { points: sheet.score, max: sheet.max, isPartial: sheet.status === "incomplete" },
    note: [...doubts, ...rest].join(" ") || undefined,
  };
}

export const toldOfRepeat = ({ sheet, isSure }: Repeat): Told => ({
  verdict: isSure ? "repeat" : "unsure",
  sheet: sheet.key,
  name: nameOf(sheet),
  note: isSure
    ? undefined
    : t`This may be the same paper, or another student's. It stays in review until you say which.`,
});

/** What to do about a page that was not read. Nothing, where there seems to be no page. */
export function adviceOn(reading: PageReading, isAmongOthers: boolean): string | undefined {
  if (reading.kind === "sheet") return t`Part of the sheet is unclear. Hold it flat and closer, away from glare.`;
  switch (reading.reason) {
    case "no-code":
      return t`The sheet's code is not clear. Move closer, and hold still.`;
    case "no-marks":
      return t`Show the whole sheet, with the black squares at its edges.`;
    case "other-run":
      return t`This sheet is from another exam or another print run.`;
    case "stock":
      return t`This test does not fit on this kind of blank sheet.`;
    case "questions":
      return t`This is a page of questions. Show the answer sheet.`;
    case "unknown":
      return isAmongOthers ? t`Another sheet is only partly in the picture, and was not taken.` : undefined;
    case "blank":
      return undefined;
  }
}
