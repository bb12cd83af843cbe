import type { Candidate, Gradebook, PageOutcome, Response, RosterEffect, Sheet } from "../../grade/book";
import { groupBy } from "../../system/group-by";
import { counted } from "./report";

/** "1-3, 7", or for the backs of a duplex scan "2, 4, ..., 60". */
function ranges(numbers: readonly number[]): string {
  const [first = 0, second = 0] = numbers;
  const isEveryOther = numbers.every((number, index) => number === first + 2 * index);
  if (isEveryOther && numbers.length > 4) return `${first}, ${second}, ..., ${numbers.at(-1)}`;
  const runs: [from: number, to: number][] = [];
  for (const number of numbers) {
    const run = runs.at(-1);
    if (run?.[1] === number - 1) run[1] = number;
    else runs.push([number, number]);
  }
  return runs.map(([from, to]) => (from === to ? from : `${from}-${to}`)).join(", ");
}

const listed = (heading: string, lines: readonly string[]): string[] =>
  lines.length ? [`${heading}:`, ...lines.map((line) => `  ${line}`)] : [];

/** The pages of one file that share a reason share a line, since a duplex scan has a blank back for every sheet. */
function pageLines(pages: readonly PageOutcome[], wanted: "review" | "aside"): string[] {
  const manyPaged = new Set(pages.flatMap(({ file, index }) => (index > 1 ? file : [])));
  const chosen = pages.flatMap((page) => (page.outcome !== "graded" && page.outcome === wanted ? page : []));
  return [...groupBy(chosen, ({ file, message }) => `${file}\n${message}`).values()].flatMap((group) => {
    const where = `, ${group.length > 1 ? "pages" : "page"} ${ranges(group.map(({ index }) => index))}`;
    return group.slice(0, 1).map(({ file, message }) => `${file}${manyPaged.has(file) ? where : ""}: ${message}`);
  });
}

function nameOf({ number, copy, isStock, student }: Sheet): string {
  const who = student?.name || student?.id;
  return `sheet ${number} (${isStock ? "blank stock" : `copy ${copy}`}${who ? `, ${who}` : ""})`;
}

/** The sheets that another roster has given to someone else, or to no one. */
export function rosterLines({ isReplacement, changes }: RosterEffect): string[] {
  const who = (student: Candidate | undefined): string =>
    student ? `${student.name} ${student.id}`.trim() : "no student";
  const lines = changes.map(({ sheet, before, after }) => `sheet ${sheet}: ${who(before)} -> ${who(after)}`);
  return isReplacement ? listed("The new roster changes these, which Undo in the window takes back", lines) : [];
}

/** What `quizpress grade` says of a run, line by line. */
export function summaryOf({ pages, sheets, absent, candidates, disagreements }: Gradebook): string[] {
  const pagesThat = (wanted: PageOutcome["outcome"]): number =>
    pages.filter(({ outcome }) => outcome === wanted).length;
  const rowsThat = (wanted: Response["status"]): number =>
    sheets.flatMap(({ responses, otherRows = [] }) =>
      [...otherRows, ...responses].filter(({ status }) => status === wanted),
    ).length;
  const unversioned = sheets.filter(({ otherRows }) =>
    otherRows?.some((row) => row.isVersion && row.status === "review"),
  );
  const missing = sheets.flatMap((sheet) =>
    sheet.missingPages.length
      ? `${nameOf(sheet)} lacks ${sheet.missingPages.length > 1 ? "pages" : "page"} ${ranges(sheet.missingPages)}`
      : [],
  );
  const doubtful = sheets.filter(({ student, identityDoubt }) => student && identityDoubt).length;
  const counts = [
    `${counted(rowsThat("review"), "row")} in review`,
    counted(sheets.filter(({ student }) => !student).length, "unknown student"),
    ...(doubtful ? [`${counted(doubtful, "student")} to confirm`] : []),
    ...(candidates.length ? [`${absent.length} absent`] : []),
    ...(rowsThat("unmarked") ? [`${counted(rowsThat("unmarked"), "written answer")} to mark`] : []),
  ];
  const outcomes = `${pagesThat("graded")} graded + ${pagesThat("review")} in review + ${pagesThat("aside")} set aside`;
  const inBlackAndWhite = sheets.filter(({ responses }) =>
    responses.some(({ status, doubt }) => status === "review" && doubt === "black-and-white"),
  ).length;
  const advice = `Black and white can lose pencil marks, so the blank rows of ${counted(inBlackAndWhite, "sheet")} are in review. Scan in grey.`;
  const disputes = disagreements.map(({ subject, sheet: key, sides }) => {
    const sheet = sheets.find((other) => other.key === key);
    const words = sides.map((side) => `${side.words} (${side.marker})`).join(" or ");
    return `${sheet ? `${nameOf(sheet)}: ` : ""}${subject}: ${words}`;
  });
  const needsTeacher =
    pagesThat("review") + rowsThat("review") + rowsThat("unmarked") + doubtful + disagreements.length > 0;
  return [
    `${counted(pages.length, "page")} in = ${outcomes}`,
    `${counted(sheets.length, "sheet")}: ${counts.join(", ")}`,
    ...listed("Markers disagree, and the first counts for now", disputes),
    ...listed("The version is missing or in doubt", unversioned.map(nameOf)),
    ...listed("Missing pages", missing),
    ...listed("Pages in review", pageLines(pages, "review")),
    ...listed("Set aside", pageLines(pages, "aside")),
    ...(inBlackAndWhite ? [advice] : []),
    ...(needsTeacher ? ["Review and mark in the window's Grade step: quizpress open"] : []),
  ];
}
