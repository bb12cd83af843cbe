import { join } from "node:path";
import { type BrowserWindow, dialog, type OpenDialogOptions, safeStorage, shell } from "electron";
import type { Host } from "../../api";
import { error, msg, Refusal, t } from "../../exam";
import { formats } from "../../formats";
import { importable } from "../../formats/catalogue";
import { vaultOf } from "./vault";

const withoutDots = (some: readonly { extensions?: readonly string[] }[]): string[] => [
  ...new Set(some.flatMap(({ extensions = [] }) => extensions.map((each) => each.slice(1)))),
];
const EXAM_FILES = [
  { name: t`Exams`, extensions: [...withoutDots(formats), "txt"] },
  { name: t`Files to import`, extensions: withoutDots(importable) },
  { name: t`All files`, extensions: ["*"] },
];

/** The system's dialogs, trash, keychain and viewers. */
export const systemServices = (
  window: () => BrowserWindow,
): Pick<Host, "pick" | "trash" | "show" | "vault" | "browse"> => ({
  async pick(what, defaultPath) {
    const options: OpenDialogOptions =
      what === "file"
        ? { title: t`Open an exam`, properties: ["openFile"], filters: EXAM_FILES }
        : {
            title: {
              scans: t`Choose the folder that the copier scans to`,
              folder: t`Open a folder of exams`,
              copy: t`Choose a folder`,
            }[what],
            properties: ["openDirectory", "createDirectory"],
          };
    return (await dialog.showOpenDialog(window(), { ...options, defaultPath })).filePaths[0];
  },

  trash: (file) => shell.trashItem(file),

  vault: vaultOf(safeStorage),

  browse: (url) => shell.openExternal(url),

  async show({ folder, files, file }) {
    // Opening the folder itself would start it on macOS, if its name ended in .app.
    if (file === undefined) shell.showItemInFolder(join(folder, files[0] ?? ""));
    else if (await shell.openPath(join(folder, file))) {
      const hint = msg`Install a program that shows such files, or open the run's folder.`;
      throw new Refusal(error("no-viewer", msg`No program could open this file.`, hint, { file: join(folder, file) }));
    }
    return {};
  },
});
