import { present, t } from "../../exam";
import type { FrozenRun } from "../../run/frozen";
import { type ScannedPage, sheetKey } from "../../run/scans/reading";
import { groupBy } from "../../system/group-by";
import { type Collated, keyOf, type Submission } from "./submissions";
import type { Paper, Rulings } from "./papers";
import type { PageOutcome } from "./view";

type Outcome = PageOutcome extends infer Each
  ? Each extends PageOutcome
    ? Omit<Each, "id" | "file" | "index">
    : never
  : never;
type Unread = Extract<ScannedPage["reading"], { kind: "unread" }>;

const ASIDE = {
  blank: t`This page is blank.`,
  questions: t`Nothing is answered on this page.`,
  "other-run": t`This page is from another exam or another print run.`,
  stock: t`This is a blank sheet for any quiz, but this exam cannot be answered on it. It has too few rows or bubbles, or the exam’s copies differ.`,
  teacher: t`You set this page aside.`,
};
const UNREAD = {
  "no-code": t`This page's code could not be read.`,
  "no-marks": t`The squares at this page's edges were not found.`,
  unknown: t`This page was not recognised.`,
};
/** How many sheets before and after the suggested one are offered for a page. */
const NEIGHBOURS = 25;

const aside = (reason: keyof typeof ASIDE): Outcome => ({ outcome: "aside", reason, message: ASIDE[reason] });
const secondScan = (message: string): Outcome => ({ outcome: "aside", reason: "second-scan", message });

/** Says of every page whether it is graded, in review or set aside. */
export function outcomesOf(
  run: FrozenRun,
  pages: readonly ScannedPage[],
  papers: readonly Paper[],
  { submissions, named, twins, photocopied }: Collated,
  rulings: Rulings,
): PageOutcome[] {
  const paperOf = new Map(papers.flatMap((paper) => paper.scans.map(({ id }) => [id, paper] as const)));
  const byCode = groupBy(papers, ({ best }) => sheetKey(best.reading));
  const byCopy = groupBy(submissions, ({ copy }) => copy);
  const keys = new Map(submissions.map((submission) => [submission, keyOf(submission)]));
  const numbers = new Map(submissions.map((submission, index) => [submission, index + 1]));
  const numberOf = (submission: Submission): number => present(numbers.get(submission), "a sheet's number");
  const keysOf = (some: readonly (Submission | undefined)[]): string[] =>
    some.flatMap((submission) => (submission && keys.get(submission)) ?? []);

  function guessed(paper: Paper, submission: Submission): Outcome {
    const others = (byCopy.get(paper.copy) ?? []).filter((each) => {
      const held = each.papers.get(paper.page);
      return !held || each.guessed.has(held);
    });
    const at = others.indexOf(submission);
    const near = new Set([submission, ...others.slice(Math.max(0, at - NEIGHBOURS), at + NEIGHBOURS + 1)]);
    const suggestion =
      submission.papers.size > 1 || submission.typed
        ? t`By the order of scanning, this page is part of sheet ${numberOf(submission)}.`
        : t`No first page was left for this one.`;
    const message = paper.wasSetAside
      ? t`This is another scan of a page that you set aside.`
      : t`Several students may have had copy ${paper.copy.copy}. ${suggestion}`;
    const code = { copy: paper.copy.copy, page: paper.page };
    return { outcome: "review", reason: "whose", code, sheets: keysOf([...near]), message };
  }

  function ofPaper(paper: Paper, id: string): Outcome {
    const submission = named.get(id);
    if (id !== paper.best.id) {
      const { file, index } = present(pages[paper.best.position], "a scan");
      return secondScan(t`This is a second scan of page ${index} of ${file}.`);
    }
    if (submission)
      return submission.guessed.has(paper)
        ? guessed(paper, submission)
        : { outcome: "graded", sheet: keyOf(submission) };
    const twin = twins.get(paper);
    const message = !twin
      ? t`This may be a second scan of another page, or another student's photocopy.`
      : twin.typed
        ? t`This may be sheet ${numberOf(twin)}, which was typed in, or another student's paper.`
        : t`This may be a second scan of sheet ${numberOf(twin)}, or another student's photocopy.`;
    const code = { copy: paper.copy.copy, page: paper.page };
    return { outcome: "review", reason: "twin", code, sheets: keysOf([twin]), message };
  }

  function ofUnread({ reason, code }: Unread, position: number): Outcome {
    const read = (code && byCode.get(sheetKey(code))) ?? [];
    const holders = read.slice(0, NEIGHBOURS).map(({ best }) => named.get(best.id));
    const [paper] = read;
    const [holder] = holders;
    if (paper && holder && read.length === 1) {
      const cameLater = paper.scans.some((scan) => scan.position > position);
      const isOnlyOne = paper.copy.student !== undefined || (cameLater && byCopy.size > 1 && photocopied.size === 0);
      if (isOnlyOne) return secondScan(t`This scan could not be read, but sheet ${numberOf(holder)} has a good one.`);
    }
    const message = holder
      ? t`${UNREAD[reason]} It may be a second scan: sheet ${numberOf(holder)} has its code.`
      : UNREAD[reason];
    return { outcome: "review", reason, code, sheets: keysOf(holders), message };
  }

  function outcomeOf({ id, reading }: ScannedPage, position: number): Outcome {
    const ruling = rulings.get(id);
    if (ruling?.kind === "set-aside") return aside("teacher");
    if (ruling?.kind === "second-scan") return secondScan(t`You said that this is a second scan.`);
    const paper = paperOf.get(id);
    if (paper) return ofPaper(paper, id);
    const typedInto = ruling?.kind === "typed" && named.get(ruling.sheet ?? ruling.id);
    if (typedInto) return { outcome: "graded", sheet: keyOf(typedInto) };
    switch (reading.kind) {
      case "aside":
        return aside(reading.reason);
      case "damaged":
        return { outcome: "aside", reason: "damaged", message: [reading.message, reading.hint].join(" ").trim() };
      case "unread":
        return ofUnread(reading, position);
      case "sheet": {
        if (run.copy(reading.copy)?.layouts.has(reading.page)) return aside("questions");
        const message = t`This run has no page ${reading.page} of copy ${reading.copy} to be scanned.`;
        return { outcome: "review", reason: "unknown", sheets: [], message };
      }
    }
  }

  return pages.map((page, position) => ({
    id: page.id,
    file: page.file,
    index: page.index,
    ...outcomeOf(page, position),
  }));
}
