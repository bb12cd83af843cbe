// The window's copy of the gradebook. Requests go to the host one at a time, in the order of the teacher's keys.
import { createStore } from "zustand";
import type { BookChange, Decision, Gradebook, Seen } from "../../../main/api/grade/requests";
import { present, t } from "../../../main/exam";
import { problemsOf } from "../../ui/problems";
import { queue } from "../../ui/queue";
import { announce, attempt } from "../app";
import { call } from "../host";
import { showStep } from "../workspace";
import { jobOf } from "./jobs";
import { saveTyped } from "./leaving";
import { currentRun, resetGrading, type RunRef, setFor, useGrading } from "./store";

const FILES_PAUSE_MS = 600;
const WATCH_PAUSE_MS = 1000;

interface Requests {
  /** The last gradebook that the host sent, of whatever run. The next comes as a change to it. */
  readonly known?: { readonly name: string; readonly stamp: string; readonly book: Gradebook };
  readonly waiting: number;
  readonly filesTimer?: ReturnType<typeof setTimeout>;
}

const requests = createStore<Requests>(() => ({ waiting: 0 }));
const inTurn = queue();

export const isDeciding = (): boolean => requests.getState().waiting > 0;

const noteUndoPlace = (place: { goBack?: () => void } = {}): void =>
  useGrading.setState(({ undoPlaces }) => ({ undoPlaces: [...undoPlaces, place] }));
const dropUndoPlace = (place: object | undefined): void =>
  useGrading.setState(({ undoPlaces }) => ({ undoPlaces: undoPlaces.filter((other) => other !== place) }));

const merged = <T>(changes: readonly (T | null)[], before: readonly T[] = []): T[] =>
  changes.map((entry, index) => entry ?? present(before[index], "a sheet of the gradebook"));

export async function writeFiles(ref: RunRef): Promise<void> {
  setFor(ref, { staleFiles: await call("grade.writeFiles", ref).then(() => undefined, problemsOf) });
}

function exchange(ref: RunRef, ask: (since: string | undefined) => Promise<BookChange>): Promise<void> {
  requests.setState(({ waiting }) => ({ waiting: waiting + 1 }));
  return inTurn(async () => {
    const { known } = requests.getState();
    const { name, stamp, sheets, printed, pages, ...rest } = await ask(known?.name);
    const book = {
      ...rest,
      sheets: merged(sheets, known?.book.sheets),
      printed: merged(printed, known?.book.printed),
      pages: merged(pages, known?.book.pages),
    };
    clearTimeout(requests.getState().filesTimer);
    requests.setState({
      known: { name, stamp, book },
      filesTimer: setTimeout(() => void writeFiles(ref), FILES_PAUSE_MS),
    });
    setFor(ref, { book, refusal: undefined });
  }).finally(() => requests.setState(({ waiting }) => ({ waiting: waiting - 1 })));
}

/** Resolves when every decision so far is on disk. */
export const settled = (): Promise<void> => inTurn(() => undefined);

export async function reload(ref: RunRef): Promise<void> {
  try {
    await exchange(ref, (since) => call("grade.open", { ...ref, since }));
  } catch (thrown) {
    return setFor(ref, { refusal: problemsOf(thrown) });
  }
  await attempt(async () => setFor(ref, { unread: await call("grade.unread", ref) }));
}

/** Shows what colleagues and the command line add to the run, until the function that it gives is called. */
export function watchRun(ref: RunRef): () => void {
  let isWatched = true;
  async function look(): Promise<void> {
    const isIdle = (): boolean => isWatched && !isDeciding() && !jobOf(ref);
    try {
      const isBehind = isIdle() && (await call("grade.stamp", ref)) !== requests.getState().known?.stamp;
      if (isBehind && isIdle()) await exchange(ref, (since) => call("grade.open", { ...ref, since }));
    } catch {
      // A folder that is half copied cannot be read yet. If it stays so, the next decision says why.
    }
    if (isWatched) setTimeout(() => void look(), WATCH_PAUSE_MS);
  }
  setTimeout(() => void look(), WATCH_PAUSE_MS);
  return () => void (isWatched = false);
}

/** What the window shows now. Whatever covers that with the teacher's typing notes it at the first key. */
export const shownNow = (): Seen => useGrading.getState().book?.seen ?? {};

interface Occasion {
  /** Called by Undo. */
  readonly goBack?: () => void;
  readonly seen?: Seen;
}

export function openRun(project: string, run: string, isChosen: boolean): void {
  const ref = { project, run };
  resetGrading();
  useGrading.setState({ ref, isChosen });
  void reload(ref);
}

/** Goes to the Grade step with this run, whether or not an exam is open. */
export function gradeRun(project: string, run: string): void {
  openRun(project, run, true);
  showStep("grade");
}

/** One step of undo. Throws if the host refuses. */
export async function decideOrRefuse(
  decision: Decision | Decision[],
  { goBack, seen = shownNow() }: Occasion = {},
): Promise<void> {
  const ref = currentRun();
  const place = { goBack };
  noteUndoPlace(place);
  try {
    await exchange(ref, async (since) => {
      const change = await call("grade.decide", { ...ref, since, seen, decisions: [decision].flat() });
      // The host saves no step that would change nothing.
      if (change.stamp === requests.getState().known?.stamp) dropUndoPlace(place);
      return change;
    });
  } catch (thrown) {
    dropUndoPlace(place);
    throw thrown;
  }
}

/** Like a decision, for a change that the host makes by another call. */
export async function changeRun(change: (ref: RunRef) => Promise<unknown>): Promise<void> {
  const ref = currentRun();
  noteUndoPlace();
  await exchange(ref, (since) => change(ref).then(() => call("grade.open", { ...ref, since })));
}

export const decide = (decision: Decision | Decision[], occasion?: Occasion): Promise<void> =>
  attempt(() => decideOrRefuse(decision, occasion));

export async function stepDecisions(direction: "undo" | "redo"): Promise<void> {
  // What is open is the latest thing that the teacher did, so it is what Undo takes back and Redo can restore.
  saveTyped();
  const { ref, book, undoPlaces } = useGrading.getState();
  if (!ref || !book || !(isDeciding() || book[direction])) return;
  // The place changes at once, so that the next key lands where the teacher expects.
  if (direction === "undo") {
    const place = undoPlaces.at(-1);
    dropUndoPlace(place);
    place?.goBack?.();
  } else noteUndoPlace();
  let what: string | undefined;
  await exchange(ref, (since) => {
    what = requests.getState().known?.book[direction];
    return call("grade.step", { ...ref, since, direction });
  });
  if (what) announce(direction === "undo" ? t`Undone: ${what}` : t`Redone: ${what}`);
}
