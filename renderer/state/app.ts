import { create } from "zustand";

import type { PaneSizes } from "../../main/api/keeping/requests";
import type { StartState } from "../../main/api/project/requests";
import type { Diagnostic } from "../../main/exam";
import { problemsOf } from "../ui/problems";

interface AppState {
  /** Absent until the host has answered. */
  readonly start?: StartState;
  readonly dialog?:
    | "new-project"
    | "existing-test"
    | "blank-sheets"
    | "browse"
    | "history"
    | "import"
    | "export"
    | "try"
    | "paste"
    | "bank";
  /** What the last action has to say for itself. */
  readonly toast?: { readonly problems: readonly Diagnostic[] } | { readonly news: string };
  readonly paneSizes?: PaneSizes;
  /** Set by a dialog that has a history of its own. */
  readonly stepInDialog?: (direction: "undo" | "redo") => void;
}

export const useApp = create<AppState>(() => ({}));

export const showDialog = (dialog: AppState["dialog"]): void => useApp.setState({ dialog });
export const announce = (news: string): void => useApp.setState({ toast: { news } });

/** Runs an action that has no place of its own for problems, and shows them in a toast. */
export async function attempt(action: () => Promise<unknown>): Promise<void> {
  try {
    await action();
  } catch (thrown) {
    useApp.setState({ toast: { problems: problemsOf(thrown) } });
  }
}
