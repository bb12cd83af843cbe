// The queue is a list that only grows, and the place in it changes with the key and not with the host's answer.
// So a row that has been decided keeps its place, and no answer can move another row under the teacher's fingers.
import { create } from "zustand";
import type { Gradebook, MarkedRow, Seen } from "../../../main/api/grade/requests";
import { decide, settled, shownNow } from "../../state/grade/book";
import { onOtherRun } from "../../state/grade/store";
import { type Answer, idOf, rowsInReview } from "../work";

interface ReviewState {
  readonly ids: readonly string[];
  /** At the length of `ids`, the queue has ended. */
  readonly at: number;
  /** Marks that are not confirmed, or not saved yet, by the row's id. */
  readonly drafts: Readonly<
    Record<string, { readonly marked: string; readonly isSent?: boolean; readonly seen?: Seen } | undefined>
  >;
}

export const useReview = create<ReviewState>(() => ({ ids: [], at: 0, drafts: {} }));
onOtherRun(() => useReview.setState(useReview.getInitialState(), true));

const doubtful = (book: Gradebook): string[] => rowsInReview(book).map(idOf);

export const restartQueue = (): void => useReview.setState({ ids: [], at: 0 });

export function extendQueue(book: Gradebook): void {
  const { ids } = useReview.getState();
  const known = new Set(ids);
  const more = doubtful(book).filter((id) => !known.has(id));
  if (more.length) useReview.setState({ ids: [...ids, ...more] });
}

export function moveTo(at: number): void {
  useReview.setState(({ ids }) => ({ at: Math.max(0, Math.min(ids.length, at)) }));
}

function setDraft(id: string, draft: ReviewState["drafts"][string]): void {
  useReview.setState(({ drafts }) => ({ drafts: { ...drafts, [id]: draft } }));
}

export function changeMarks(id: string, marked: string): void {
  setDraft(id, { marked, seen: useReview.getState().drafts[id]?.seen ?? shownNow() });
}

/** Shows these marks until the host has caught up. */
async function showUntil(id: string, marked: string, done: Promise<unknown>): Promise<void> {
  const draft = { marked, isSent: true };
  setDraft(id, draft);
  await done;
  if (useReview.getState().drafts[id] === draft) setDraft(id, undefined);
}

/** Saves rows as one step of undo, which leads back to the first of them. */
function save(rows: readonly Answer<MarkedRow>[], marked: string, seen?: Seen): void {
  function goBack(): void {
    const at = useReview.getState().ids.findIndex((id) => rows.some((row) => idOf(row) === id));
    if (at >= 0) moveTo(at);
    // The undo is sent right after this.
    const undone = Promise.resolve().then(settled);
    for (const row of rows) void showUntil(idOf(row), row.response.marked, undone);
  }
  const decisions = rows.map(({ sheet, response: { field } }) => ({
    kind: "mark" as const,
    sheet: sheet.key,
    field,
    marked,
  }));
  const saved = decide(decisions, { goBack, seen });
  for (const row of rows) void showUntil(idOf(row), marked, saved);
}

export const saveMarks = (answer: Answer<MarkedRow>, marked: string): void =>
  save([answer], marked, useReview.getState().drafts[idOf(answer)]?.seen);

/** Confirms a page's blank rows, and moves those that lay ahead behind the teacher, who goes on with the next other row. */
export function confirmBlank(rows: readonly Answer<MarkedRow>[]): void {
  const confirmed = new Set(rows.map(idOf));
  const { ids, at } = useReview.getState();
  const behind = ids.filter((id, index) => index < at || confirmed.has(id));
  const ahead = ids.slice(at).filter((id) => !confirmed.has(id));
  save(rows, "");
  useReview.setState({ ids: [...behind, ...ahead], at: behind.length });
}
