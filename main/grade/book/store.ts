import { join, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { Roster } from "../../course/roster";
import type { Decision } from "../../run/decisions/decision";
import { type Action, decisionJournal, type History, historyOf, type Step } from "../../run/decisions/log";
import { type FrozenRun, readFrozenRun } from "../../run/frozen";
import { decisionUpgrader, identifiedPage } from "../../run/numbered";
import { RUN_FILE } from "../../run/record";
import { filedRosters, rosterAfter } from "../../run/rosters";
import { likeness } from "../../run/scans/likeness";
import type { ScannedPage } from "../../run/scans/reading";
import { loadScans } from "../../run/scans/store";
import { loadSittings } from "../../run/sittings";
import { type Entry, type Journal, type Seen, seenIn } from "../../system/journal";
import { stampOf } from "../../system/stored";
import { takingTurns } from "../../system/turns";
import { describe } from "./describe";
import { type Evidence, gradebookOf } from "./gradebook";
import { checkedDecisions } from "./check-decision";
import { withMarkers, withMarkersNamed } from "./markers";
import type { Gradebook } from "./view";

interface OpenRun {
  readonly stamp?: string;
  readonly run: FrozenRun;
  readonly journal: Journal<Action>;
  pages: readonly ScannedPage[];
}

type RunState = Evidence & History & { readonly seen: Seen };

/** The run that was last used. A window grades one at a time. */
let last: OpenRun | undefined;
const inTurn = takingTurns();

/** A page that is as it was stays the same object, so that what is known of it is not worked out again. */
function keepingKnown(known: readonly ScannedPage[], pages: readonly ScannedPage[]): ScannedPage[] {
  const byId = new Map(known.map((page) => [page.id, page]));
  return pages.map((page) => {
    const old = byId.get(page.id);
    return old && isDeepStrictEqual(old, page) ? old : page;
  });
}

async function opened(folder: string): Promise<OpenRun> {
  const stamp = await stampOf(resolve(join(folder, RUN_FILE)));
  if (!last || last.stamp !== stamp)
    last = { stamp, run: await readFrozenRun(folder), journal: decisionJournal(folder), pages: [] };
  return last;
}

const decisionsIn = (steps: readonly Step[]): Decision[] => steps.flatMap(({ content }) => content);

function withDecisions(found: Omit<Evidence, "decisions">, entries: readonly Entry<Action>[]): RunState {
  const history = historyOf(entries);
  const laterKeys = decisionsIn(history.steps).flatMap((each) =>
    each.kind === "later-key" && each.versions ? [each.versions] : [],
  );
  const upgraded = decisionUpgrader(found.run, found.pages, found.sittings ?? [], decisionsIn(history.steps));
  const inStep = (step: Step): Step => ({ ...step, content: step.content.map(upgraded) });
  const steps = withMarkersNamed(history.steps.map(inStep));
  const [toUndo, toRedo] = [history.toUndo, history.toRedo].map((step) => step && inStep(step));
  return {
    ...found,
    run: found.run.withKey(laterKeys.at(-1)),
    steps,
    toUndo,
    toRedo,
    decisions: decisionsIn(steps),
    seen: seenIn(entries),
  };
}

async function stateOf(folder: string, open: OpenRun, givesRoster = false): Promise<RunState> {
  const { run, journal } = open;
  const entries = await journal.read();
  const isReplaced = givesRoster || decisionsIn(historyOf(entries).steps).some(({ kind }) => kind === "roster");
  const rosters = await filedRosters(folder, isReplaced);
  const sittings = await loadSittings(folder);
  open.pages = keepingKnown(
    open.pages,
    (await loadScans(folder)).map((page) => identifiedPage(run, page)),
  );
  return withDecisions({ ...rosters, run, pages: open.pages, sittings, likeness }, entries);
}

/** `givesRoster` passes over a damaged roster, which another one mends. */
export const readState = (folder: string, givesRoster = false): Promise<RunState> =>
  inTurn(async () => stateOf(folder, await opened(folder), givesRoster));

/** Saves what `actionFor` makes of the run, which no other process of this installation changes meanwhile. */
export function changeRun(
  folder: string,
  actionFor: (state: RunState) => Action | undefined,
  { givesRoster, seen }: { readonly givesRoster?: boolean; readonly seen?: Seen } = {},
): Promise<Gradebook> {
  return inTurn(async () => {
    const open = await opened(folder);
    const state = await open.journal.holding(async (held) => {
      const before = await stateOf(folder, open, givesRoster);
      const action = actionFor(before);
      if (action) await held.append([action], seen);
      return withDecisions(before, await open.journal.read());
    });
    return bookOf(state);
  });
}

function bookOf(state: RunState): Gradebook {
  const book = withMarkers(gradebookOf(state), state.steps);
  return {
    ...book,
    seen: state.seen,
    undo: describe(state.toUndo?.content, state.run, book),
    redo: describe(state.toRedo?.content, state.run, book),
  };
}

export const openGradebook = async (folder: string): Promise<Gradebook> => bookOf(await readState(folder));

/** As it was printed. */
export const frozenRunOf = (folder: string): Promise<FrozenRun> => inTurn(async () => (await opened(folder)).run);

/** What `Gradebook.seen` would be, at far less cost. */
export const seenNow = (folder: string): Promise<Seen> =>
  inTurn(async () => seenIn(await (await opened(folder)).journal.read()));

/** The roster that was given last, or else the one that the run was printed with. */
export async function rosterOf(folder: string): Promise<Roster | undefined> {
  const { decisions, roster } = await readState(folder);
  return rosterAfter(decisions, roster);
}

/**
 * For a window, which may be behind the folder. Decisions that contradict what it had not `seen` become disagreements, and
 * one that only repeats what counts in a disagreement is left out, since it would settle it.
 */
export function decideHavingSeen(folder: string, decisions: readonly Decision[], seen?: Seen): Promise<Gradebook> {
  function actionFor(state: RunState): Action | undefined {
    const step = checkedDecisions(state, decisions, seen !== undefined);
    return step.length ? { do: step } : undefined;
  }
  return changeRun(folder, actionFor, { seen });
}

/** Saves the decisions as one step of Undo. If one makes no sense, it throws a `Refusal` and saves none. */
export const decide = (folder: string, ...decisions: Decision[]): Promise<Gradebook> =>
  decideHavingSeen(folder, decisions);

export const undoDecision = (folder: string): Promise<Gradebook> =>
  changeRun(folder, ({ toUndo }) => toUndo && { undo: toUndo.id });

export const redoDecision = (folder: string): Promise<Gradebook> =>
  changeRun(folder, ({ toRedo }) => toRedo && { redo: toRedo.id });
