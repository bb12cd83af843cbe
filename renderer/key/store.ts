import { create } from "zustand";
import { type Exam, letterAt, t } from "../../main/exam";
import { keyOf } from "../../main/exam/key/from-exam";
import { hasBubbles, type Key, TRUE_FALSE, USUAL_CHOICES } from "../../main/exam/key/key";
import { examWithKey, keyEdits } from "../../main/exam/key/to-exam";
import { editExam } from "../state/document/editing";
import { currentExam, useDocument } from "../state/document/store";

interface KeyView {
  readonly version: number;
  /** The row that has the caret, or whose box is selected. */
  readonly row?: number;
  /** For the rows to come, while there are none to go by. */
  readonly choices: number;
  /** Whether points and tags are set for each version by itself, though they are still alike. */
  readonly isScoredApart: boolean;
}

export const useKeyView = create<KeyView>(() => ({ version: 0, choices: USUAL_CHOICES, isScoredApart: false }));

useDocument.subscribe((state, before) => {
  if (state.ref !== before.ref) useKeyView.setState(useKeyView.getInitialState(), true);
});

const keys = new WeakMap<Exam, Key | undefined>();

/** Undefined where the exam has to be edited in the usual way. What could not be read would be lost in a key. */
export function currentKey(state = useDocument.getState()): Key | undefined {
  const exam = currentExam(state);
  if (!exam?.existing || state.broken || state.diagnostics.some(({ code }) => code === "unreadable")) return undefined;
  if (!keys.has(exam)) keys.set(exam, keyOf(exam));
  return keys.get(exam);
}

export function changeKey(change: (key: Key) => Key): void {
  const exam = currentExam();
  const key = currentKey();
  if (!exam || !key) return;
  const next = change(key);
  editExam(examWithKey(exam, next), keyEdits(key, next));
}

export function choicesIn({ rows }: Key, usual = useKeyView.getState().choices): number {
  const lettered = rows.filter((row) => hasBubbles(row) && row.letters !== TRUE_FALSE);
  return lettered.length ? Math.max(...lettered.map(({ letters }) => letters.length)) : usual;
}

/** An undo can take away the version that was shown. */
export const versionIn = ({ versions }: Key, wanted = useKeyView.getState().version): number =>
  Math.min(wanted, versions.length - 1);

export const versionName = (version: number): string => t`Version ${letterAt(version)}`;

export const isScoredAlike = ({ rows }: Key): boolean =>
  rows.every(({ cells }) => new Set(cells.map(({ points, tags }) => JSON.stringify([points, tags]))).size === 1);
