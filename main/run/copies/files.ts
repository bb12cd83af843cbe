// The files of a run that goes to a marker or comes back from one.
import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { mkdir, open } from "node:fs/promises";
import { dirname, join } from "node:path";
import { error, msg, Refusal } from "../../exam";
import { onDisk } from "../../system/failure";
import { listFolder } from "../../system/folder";

const MAX_FILES = 200_000;

/** Every file's path from `folder`. A link could lead to any of the teacher's files, and a pipe never ends. */
export async function filesIn(folder: string): Promise<string[]> {
  const files: string[] = [];
  const folders = [""];
  for (const inner of folders) {
    for (const { name, kind } of await onDisk(listFolder(join(folder, inner)), join(folder, inner), "read")) {
      const file = join(folder, inner, name);
      if (kind === "link" || kind === "other") {
        const message = msg`"${name}" in this run's folder is a link, or otherwise no ordinary file.`;
        throw new Refusal(error("link-in-run", message, msg`Replace it with the file itself, or remove it.`, { file }));
      }
      (kind === "folder" ? folders : files).push(join(inner, name));
      if (files.length + folders.length > MAX_FILES) {
        const message = msg`This run's folder holds more than ${MAX_FILES} files.`;
        throw new Refusal(error("too-large", message, msg`Move out what is not the run's.`, { file: folder }));
      }
    }
  }
  return files;
}

/** The SHA-256 of a file, which may be too large for memory. */
export async function digestOf(file: string): Promise<string> {
  const hash = createHash("sha256");
  await onDisk(
    createReadStream(file).forEach((chunk: Buffer) => void hash.update(chunk)),
    file,
    "read",
  );
  return hash.digest("hex");
}

/** On disk when it resolves, since a stick is pulled out soon after. */
export async function copyFlushed(from: string, to: string): Promise<void> {
  await mkdir(dirname(to), { recursive: true });
  const handle = await open(to, "wx");
  try {
    for await (const chunk of createReadStream(from, { highWaterMark: 1 << 20 }))
      await handle.appendFile(chunk as Buffer);
    await handle.sync();
  } finally {
    await handle.close();
  }
}
