import type { HostEvent } from "../../main/api/calls";
import { showDialog, useApp } from "../state/app";
import { stepHistory } from "../state/document/editing";
import { saveNow } from "../state/document/saving";
import { useDocument } from "../state/document/store";
import { stepDecisions } from "../state/grade/book";
import { startImport } from "../state/importing";
import { pickAndOpen } from "../state/navigation";
import { showStep, useWorkspace } from "../state/workspace";

export type Command = Extract<HostEvent, { type: "command" }>["command"];

/** A field that is no view of the exam's text, such as a name or a search, keeps its own history once it is typed in. */
const inOwnField = (): boolean =>
  document.activeElement?.matches(":read-write:not(.form *, .key-body *, .inputarea, .original, [data-untouched])") ??
  false;

/** Does what a menu or a shortcut asks. */
export async function runCommand(command: Command): Promise<void> {
  switch (command) {
    case "new":
      return showDialog("new-project");
    case "open":
      return pickAndOpen("file");
    case "import":
      return startImport();
    case "export":
      return useDocument.getState().ref && showDialog("export");
    case "save":
      return saveNow();
    case "print":
      return useDocument.getState().ref && showStep("print");
    case "history":
      return useDocument.getState().ref && showDialog("history");
    case "undo":
    case "redo": {
      if (inOwnField()) return void document.execCommand(command);
      const { stepInDialog } = useApp.getState();
      if (stepInDialog) return stepInDialog(command);
      return useWorkspace.getState().step === "grade" ? stepDecisions(command) : stepHistory(command);
    }
  }
}

const SHORTCUTS: Readonly<Record<string, Command>> = {
  o: "open",
  s: "save",
  p: "print",
  z: "undo",
  y: "redo",
  "shift+z": "redo",
};

export function commandOf(event: KeyboardEvent): Command | undefined {
  if (event.defaultPrevented || event.altKey || !(event.ctrlKey || event.metaKey)) return undefined;
  return SHORTCUTS[`${event.shiftKey ? "shift+" : ""}${event.key.toLowerCase()}`];
}
