// Pages that nothing is answered on do not say whose they are, so they go by the order of scanning.
import type { Submission } from "./submissions";
import type { OtherPage, PageOutcome } from "./view";

/** More such pages in a row are a pile of their own, and no one student's. */
const MOST_IN_A_ROW = 40;

/** Each file of several pages is a pile, and so are files of one page that follow each other. */
function pilesOf(outcomes: readonly PageOutcome[]): PageOutcome[][] {
  const long = new Set(outcomes.flatMap(({ file, index }) => (index > 1 ? file : [])));
  const piles: PageOutcome[][] = [];
  let last: PageOutcome | undefined;
  for (const page of outcomes) {
    const goesOn =
      last && (long.has(page.file) ? last.file === page.file && last.index <= page.index : !long.has(last.file));
    if (goesOn) piles.at(-1)?.push(page);
    else piles.push([page]);
    last = page;
  }
  return piles;
}

export const hasNoAnswers = (page: PageOutcome): boolean => page.outcome === "aside" && page.reason === "questions";

export function otherPagesOf(
  outcomes: readonly PageOutcome[],
  named: ReadonlyMap<string, Submission>,
): Map<Submission, OtherPage[]> {
  const all = new Map<Submission, OtherPage[]>();
  function give(submission: Submission | undefined, ids: readonly string[], after: number): void {
    if (!submission || ids.length === 0 || ids.length > MOST_IN_A_ROW) return;
    all.set(submission, [...(all.get(submission) ?? []), ...ids.map((id) => ({ id, after }))]);
  }
  for (const pile of outcomes.some(hasNoAnswers) ? pilesOf(outcomes) : []) {
    let waiting: string[] = [];
    let previous: Submission | undefined;
    let after = 0;
    /** How many come before a student's first answers, as they did at the top of the pile. */
    let leading: number | undefined;
    for (const page of pile) {
      if (hasNoAnswers(page)) waiting.push(page.id);
      // A page that is nobody's yet still parts one student's pages from the next one's.
      if (page.outcome === "aside" && page.reason !== "second-scan") continue;
      const submission = named.get(page.id);
      leading ??= waiting.length;
      const parting = submission === previous ? waiting.length : Math.max(0, waiting.length - leading);
      give(previous, waiting.slice(0, parting), after);
      give(submission, waiting.slice(parting), 0);
      waiting = [];
      previous = submission;
      after = [...(submission?.papers.values() ?? [])].find(({ best }) => best.id === page.id)?.page ?? 0;
    }
    give(previous, waiting, after);
  }
  return all;
}
