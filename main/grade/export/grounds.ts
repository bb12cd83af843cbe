// What a mark rests on, as the papers, the slips and the workbook all tell it.
import type { Marking, MarkingItem } from "../../exam";
import type { Gradebook, Response, Sheet } from "../book";

export const markingOfAnswer = ({ questions }: Gradebook, { question, part }: Response): Marking | undefined =>
  questions.find(({ id }) => id === question)?.markings[part];

/** In the rubric's order, and as they are now worded and valued. */
export function itemsOf(book: Gradebook, response: Response): MarkingItem[] {
  const { items } = response;
  return (items && markingOfAnswer(book, response)?.items.filter(({ id }) => items.includes(id))) ?? [];
}

/** The changes after handing back, in shares. The others were part of marking, and the student never saw them. */
export const changesOf = ({ history = [] }: Response): { before: number; after: number; reason: string }[] =>
  history.flatMap(({ share, shareNow: after = share, reason }, at) => {
    const before = history[at - 1]?.shareNow ?? history[at - 1]?.share;
    if (before === undefined || reason === undefined) return [];
    return reason.trim() || before !== after ? { before, after, reason: reason.trim() } : [];
  });

/** The notes on a sheet's scans, as they are read. A scan that nothing is answered on has no known number. */
export function notesOf({ ink = [], pages, otherPages = [] }: Sheet): { page?: number; text: string }[] {
  const placeOf = (scan: string): number =>
    pages.find(({ id }) => id === scan)?.page ?? (otherPages.find(({ id }) => id === scan)?.after ?? 0) + 0.5;
  return ink
    .flatMap((each) => (each.kind === "note" ? each : []))
    .sort((a, b) => placeOf(a.page) - placeOf(b.page) || a.at[1] - b.at[1])
    .map(({ page: scan, text }) => ({ page: pages.find(({ id }) => id === scan)?.page, text }));
}
