// Copies a scan into its run, so that crops can be made from it after the USB stick is gone.
import { createHash } from "node:crypto";
import { mkdir, open, readdir, rm, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { type Diagnostic, msg, Refusal, warning } from "../exam";
import { GRADING_FOLDER } from "../run/record";
import { copyOf } from "../run/scans/log";
import { onDisk } from "../system/failure";
import { fileProblem } from "../system/file-problem";
import { flushFolder, renamePatiently, scratchIn } from "../system/scratch";
import { HEAD_BYTES, kindOf, type ScanKind } from "./decode/kind";
import { UNREADABLE, unreadable, WHAT_TO_ADD } from "./decode/problems";
import { type FoundFile, isZipName } from "./walk";

const PIECE = 1 << 20;
const HELD_BYTES = 8 * PIECE;
/** pdfium counts a file's bytes in 32 bits. */
const MAX_BYTES = 2 ** 31 - 1;
const SCAN_NAME = /\.(pdf|tiff?|jpe?g|jfif|png|hei[cf]|webp)$/i;

export interface KeptFile {
  readonly path: string;
  readonly name: string;
  readonly hash: string;
  /** A `Refusal` says why it cannot be read, and why no copy is kept. */
  readonly kind: ScanKind | Refusal;
}

const scansFolder = (folder: string): string => join(folder, GRADING_FOLDER, "scans");

/** A file, or a member of a zip file. It can be read more than once. */
interface Content {
  readonly size: number;
  pieces(): AsyncIterable<Buffer> | Iterable<Buffer>;
}

async function* piecesOf(path: string, size: number): AsyncGenerator<Buffer> {
  const source = await open(path);
  try {
    for (;;) {
      // Given a bare buffer, the Node of Electron 25 reads nothing.
      const { buffer, bytesRead } = await source.read({
        buffer: Buffer.allocUnsafe(Math.min(PIECE, size + HEAD_BYTES)),
      });
      if (bytesRead === 0) return;
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await source.close();
  }
}

async function contentAt(path: string): Promise<Content> {
  const { size } = await stat(path);
  return { size, pieces: () => piecesOf(path, size) };
}

/** Most scans are small, and are read only once. */
async function heldIfSmall(content: Content): Promise<Content> {
  if (content.size > HELD_BYTES) return content;
  const pieces: Buffer[] = [];
  let size = 0;
  for await (const piece of content.pieces()) {
    size += piece.length;
    // A scanner is still adding to it.
    if (size > HELD_BYTES) return content;
    pieces.push(piece);
  }
  return { size, pieces: () => pieces };
}

async function headOf(content: Content): Promise<Buffer> {
  let head = Buffer.alloc(0);
  for await (const piece of content.pieces()) {
    head = Buffer.concat([head, piece.subarray(0, HEAD_BYTES - head.length)]);
    if (head.length === HEAD_BYTES) break;
  }
  return head;
}

async function hashOf(pieces: AsyncIterable<Buffer> | Iterable<Buffer>, signal?: AbortSignal): Promise<string> {
  const hash = createHash("sha256");
  for await (const piece of pieces) {
    signal?.throwIfAborted();
    hash.update(piece);
  }
  return hash.digest("hex").slice(0, 24);
}

/** Hashes what it writes, since a scanner may still be adding to the file. */
async function copy(source: Content, folder: string, kind: ScanKind, signal?: AbortSignal): Promise<string> {
  const beside = scratchIn(scansFolder(folder));
  const written = <T>(work: Promise<T>): Promise<T> => onDisk(work, dirname(beside), "written");
  await written(mkdir(dirname(beside), { recursive: true }));
  const target = await written(open(beside, "wx"));
  async function* copied(): AsyncGenerator<Buffer> {
    for await (const piece of source.pieces()) {
      await written(target.writeFile(piece));
      yield piece;
    }
    await written(target.sync());
  }
  try {
    const hash = await hashOf(copied(), signal).finally(() => target.close());
    await written(renamePatiently(beside, copyOf(folder, { hash, kind })));
    return hash;
  } catch (cause) {
    await rm(beside, { force: true });
    throw cause;
  }
}

function whyNot(size: number): Refusal {
  if (size === 0) return unreadable(msg`The file is empty.`, msg`Copy or download it again, or scan the sheets again.`);
  if (size > MAX_BYTES) return unreadable(msg`The file is larger than 2 GB.`, msg`Scan the sheets in smaller piles.`);
  return unreadable(msg`This is not a PDF or a picture, or it is damaged.`, WHAT_TO_ADD);
}

const isUnreadable = (cause: unknown): cause is Refusal =>
  cause instanceof Refusal && cause.diagnostics.some(({ code }) => code === UNREADABLE);

async function keep(
  folder: string,
  found: FoundFile,
  name: string,
  signal?: AbortSignal,
): Promise<KeptFile | Diagnostic> {
  const { path, isNamed, member, refusal } = found;
  const source = await heldIfSmall(member ?? (await contentAt(path)));
  const { size } = source;
  const head = await headOf(source);
  const kind = size > MAX_BYTES ? undefined : kindOf(head);
  if (typeof kind === "string") {
    const hash = await hashOf(source.pieces(), signal);
    const kept = await contentAt(copyOf(folder, { hash, kind })).catch(() => undefined);
    const isIntact = kept && (await hashOf(kept.pieces(), signal).catch(() => undefined)) === hash;
    return { path, name, kind, hash: isIntact ? hash : await copy(source, folder, kind, signal) };
  }
  if (kind) return { path, name, kind, hash: await hashOf(source.pieces(), signal) };
  if (!SCAN_NAME.test(name) && !isZipName(name)) {
    const message = isNamed
      ? msg`This is not a PDF or a picture.`
      : msg`This was passed over: it is no PDF or picture.`;
    return warning("not-a-scan", message, WHAT_TO_ADD, { file: path });
  }
  const why =
    isZipName(name) && member
      ? unreadable(msg`This is a zip file inside a zip file.`, msg`Unpack the outer one, and add what it holds.`)
      : (refusal ?? whyNot(size));
  // Two empty files stand for two lost scans, so the name counts.
  return { path, name, kind: why, hash: await hashOf([Buffer.from(`${size} ${name}`), head]) };
}

/**
 * Gives a warning for a file that cannot be opened or is plainly no scan. A failure to write throws a `Refusal`.
 * The copy is sure to outlast a power cut only after `flushCopies`.
 */
export async function keepFile(folder: string, found: FoundFile, signal?: AbortSignal): Promise<KeptFile | Diagnostic> {
  const { path, member } = found;
  const name = member?.name ?? basename(path);
  try {
    return await keep(folder, found, name, signal);
  } catch (cause) {
    if (member && isUnreadable(cause))
      return { path, name, kind: cause, hash: await hashOf([Buffer.from(`${member.checksum} ${name}`)]) };
    if (cause instanceof Refusal || signal?.aborted) throw cause;
    return { ...fileProblem(cause, path, "read"), severity: "warning" };
  }
}

export const flushCopies = (folder: string): Promise<void> => flushFolder(scansFolder(folder));

/** Removes the half copies that a crash left. */
export async function sweep(folder: string): Promise<void> {
  for (const name of await readdir(scansFolder(folder)).catch(() => [])) {
    if (/^\.quizpress-.*\.tmp$/.test(name)) await rm(join(scansFolder(folder), name), { force: true });
  }
}
