import { create } from "zustand";
import type { Gradebook, RosterEffect } from "../../../main/api/grade/requests";
import type { Diagnostic } from "../../../main/exam";
import { saveTyped } from "./leaving";

export interface RunRef {
  readonly project: string;
  readonly run: string;
}

export type View = "scans" | "disagreements" | "review" | "students" | "written" | "markers" | "questions" | "grades";

/** A roster that has been tried, and not yet taken. */
export interface RosterOffer {
  readonly name: string;
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly effect: RosterEffect;
  readonly problems: readonly Diagnostic[];
}

/** What lies over the view. A sheet is named by its key, and a page by its id. */
export type Opened =
  | { readonly kind: "sheet"; readonly sheet: string }
  | { readonly kind: "roster"; readonly offer: RosterOffer }
  | { readonly kind: "camera" | "phone" | "watch" }
  | { readonly kind: "page"; readonly page: string }
  | { readonly kind: "typing"; readonly sheet?: string; readonly page?: string; readonly copy?: number };

export interface WrittenPlace {
  /** A question's or a gap's answers, and one of them. Without `id`, their end is shown. */
  readonly set?: string;
  readonly id?: string;
  readonly isByStudent?: boolean;
  readonly isGrid?: boolean;
  /** Some answers to look at again, such as those with one item. */
  readonly only?: { readonly label: string; readonly ids: readonly string[] };
}

interface GradingState {
  /** A new object for each opening, so that late answers about an earlier one can be told apart. */
  readonly ref?: RunRef;
  /** Whether the teacher chose the run. Otherwise it follows the exam's newest. */
  readonly isChosen?: boolean;
  readonly book?: Gradebook;
  /** Why the run cannot be opened. */
  readonly refusal?: readonly Diagnostic[];
  /** Why grades.csv and responses.csv are behind. */
  readonly staleFiles?: readonly Diagnostic[];
  readonly view: View;
  readonly opened?: Opened;
  /** Whether what is handed back leaves out the right answers. */
  readonly withholdsKey?: boolean;
  /** Whether the teacher has asked to see hidden names in this view. */
  readonly showsNames?: boolean;
  /** Whether Written answers goes beyond this marker's share. */
  readonly marksAll?: boolean;
  /** The one that Questions shows. */
  readonly question?: string;
  /** Where the teacher is in Written answers. It outlasts a look at another step. */
  readonly writtenAt?: WrittenPlace;
  /** For each decision made since the run was opened, what takes the teacher back to where they made it. */
  readonly undoPlaces: readonly { readonly goBack?: () => void }[];
  /** How many pages an interrupted batch has left. */
  readonly unread: number;
  /** What came of the scans or the roster that were last added. */
  readonly intake?: { readonly news?: string; readonly problems: readonly Diagnostic[] };
}

export const useGrading = create<GradingState>(() => ({ view: "scans", undoPlaces: [], unread: 0 }));

export function resetGrading(): void {
  saveTyped();
  useGrading.setState(useGrading.getInitialState(), true);
}

export const showView = (view: View): void =>
  useGrading.setState(({ writtenAt }) => ({
    view,
    writtenAt: { isByStudent: writtenAt?.isByStudent },
    showsNames: false,
  }));
export const open = (opened: Opened): void => useGrading.setState({ opened });
export const close = (): void => useGrading.setState({ opened: undefined });

/** Leaves the state alone if the teacher has gone on to another run. */
export function setFor(ref: RunRef, change: Partial<GradingState>): void {
  if (useGrading.getState().ref === ref) useGrading.setState(change);
}

/** For the views, which are shown only while a run is open. */
export function currentRun(): RunRef {
  const { ref } = useGrading.getState();
  if (!ref) throw new Error("no run is open.");
  return ref;
}

/** Calls `forget` whenever another run is opened. */
export function onOtherRun(forget: () => void): void {
  useGrading.subscribe((state, before) => state.ref !== before.ref && forget());
}
