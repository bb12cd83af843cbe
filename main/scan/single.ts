// One picture at a time, as from a camera: it is read first, and stored only if it is wanted.
import { createHash } from "node:crypto";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { error, msg, Refusal } from "../exam";
import { GRADING_FOLDER } from "../run/record";
import { appendToLog, copyOf, entriesOf, idWithin, pageId, readLog } from "../run/scans/log";
import type { SeenPage } from "../run/scans/reading";
import { onDisk } from "../system/failure";
import { refuseLinks } from "../system/links";
import { writeInRun } from "../system/stored";
import { HEAD_BYTES, kindOf, type ScanKind } from "./decode/kind";
import { withLock } from "./lock";
import { warmWorker } from "./warm-worker";

/** A class hands in over several minutes, and the last student should not wait for a start. */
const IDLE_LIMIT = 15 * 60_000;

const inWorker = warmWorker(IDLE_LIMIT);

/** Refuses anything but a single picture, such as a PDF. */
function pictureKind(bytes: Uint8Array): ScanKind {
  const kind = kindOf(Buffer.from(bytes.subarray(0, HEAD_BYTES)));
  if (kind instanceof Refusal) throw kind;
  if (kind && kind !== "pdf" && kind !== "tif") return kind;
  throw new Refusal(error("not-a-photo", msg`This is not a photo.`, msg`Take a photo of the answer sheet.`));
}

/** Gets the reader ready for this run. */
export const expectPictures = (folder: string): Promise<void> =>
  inWorker((worker) => worker.run("rehearse", resolve(folder)));

/** The pages in a picture. Nothing of it is left on disk. */
export async function readLoosePicture(folder: string, bytes: Uint8Array): Promise<SeenPage[]> {
  const kind = pictureKind(bytes);
  const scratch = await onDisk(mkdtemp(join(tmpdir(), "quizpress-")), tmpdir(), "written");
  const path = join(scratch, `picture.${kind}`);
  try {
    await onDisk(writeFile(path, bytes), path, "written");
    return await inWorker((worker) => worker.run("readLoose", { folder: resolve(folder), path, kind }));
  } finally {
    await rm(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** Stores a picture with some of its pages, after any that it has in the run already. Gives their ids. */
export async function storePicture(
  folder: string,
  { name, bytes }: { readonly name: string; readonly bytes: Uint8Array },
  pages: readonly SeenPage[],
): Promise<string[]> {
  const kind = pictureKind(bytes);
  const hash = createHash("sha256").update(bytes).digest("hex").slice(0, 24);
  await refuseLinks(folder, GRADING_FOLDER, `${GRADING_FOLDER}/scans`);
  return withLock(folder, undefined, async () => {
    const log = await readLog(folder);
    const file = { hash, name: log.files.get(hash)?.name ?? `${name}.${kind}`, kind, pages: 1 };
    const before = entriesOf(log, pageId(file, 1)).length;
    const entries = pages.map((seen, at) => ({ page: idWithin(pageId(file, 1), before + at + 1), ...seen }));
    await writeInRun(copyOf(folder, file), bytes);
    // The first page's line says that the picture has been read, so it is written last.
    await appendToLog(folder, [{ files: [file] }, ...[...entries].reverse()]);
    return entries.map(({ page }) => page);
  });
}
