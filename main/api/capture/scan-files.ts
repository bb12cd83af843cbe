import { stat } from "node:fs/promises";
import { join } from "node:path";
import { error, msg, Refusal } from "../../exam";
import { onDisk } from "../../system/failure";
import { errorCode } from "../../system/file-problem";
import { listFolder } from "../../system/folder";

/** Copiers write under another name first, and leave notes beside their scans. */
const SCAN_NAME = /^[^.~].*\.(pdf|tiff?|jpe?g|jfif|png|hei[cf]|webp|zip)$/i;
const HIDDEN_FOLDER = /^[.@$]/;
/** Some copiers make a folder for each day, and in it one for each job. */
const DEEPEST = 2;
const MOST_ENTRIES = 5000;

const naturally = new Intl.Collator("en", { numeric: true }).compare;

/** Differs once a file has been written to. Undefined if it is gone. */
export async function stampOfFile(path: string): Promise<string | undefined> {
  try {
    const { size, mtimeMs } = await stat(path);
    return `${size} ${mtimeMs}`;
  } catch (cause) {
    return errorCode(cause) === "ENOENT" ? undefined : "unreadable";
  }
}

/** The stamps of the scans in a folder, by path. Links are not followed. */
export async function scanFilesIn(top: string): Promise<Map<string, string>> {
  const stamps = new Map<string, string>();
  let count = 0;
  async function visit(folder: string, depth: number): Promise<void> {
    const listing = onDisk(listFolder(folder), folder, "read");
    // A share may hold other people's folders, which are closed to this teacher.
    const entries = await (depth === 0 ? listing : listing.catch(() => []));
    if ((count += entries.length) > MOST_ENTRIES) {
      const hint = msg`Move old scans out of it, or choose a folder that is only for these.`;
      const message = msg`This folder holds more than ${MOST_ENTRIES} files.`;
      throw new Refusal(error("too-many-files", message, hint, { file: top }));
    }
    for (const { name, kind } of entries.sort((a, b) => naturally(a.name, b.name))) {
      const path = join(folder, name);
      if (kind === "folder" && depth < DEEPEST && !HIDDEN_FOLDER.test(name)) await visit(path, depth + 1);
      const stamp = kind === "file" && SCAN_NAME.test(name) && (await stampOfFile(path));
      if (stamp) stamps.set(path, stamp);
    }
  }
  await visit(top, 0);
  return stamps;
}
