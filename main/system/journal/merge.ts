// Taking over what another copy of a journal has. Files are only added, each whole, so a kill leaves a journal that reads.
import { createHash } from "node:crypto";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { error, msg, Refusal } from "../../exam";
import { writeInRun } from "../stored";
import { raiseSingleFile } from "./append";
import type { Entry, JournalKind } from "./entry";
import { type JournalFile, loadFiles, merged } from "./files";
import { headLine, lineOf } from "./lines";

export interface Merge<T> {
  /** The oldest first. */
  readonly added: readonly Entry<T>[];
  write(): Promise<void>;
}

/** Version 1 had one file that everyone added to, so two of them that went on apart cannot be told into one. */
function refuseOtherSingleFile<T>(own: JournalFile<T> | undefined, other: JournalFile<T> | undefined): void {
  if (!other || other.entries.every(({ content }, at) => isDeepStrictEqual(content, own?.entries[at]?.content))) return;
  const message = msg`This copy has work from an earlier Quizpress, which cannot be merged.`;
  const hint = msg`Go on in that copy, and merge this run into it.`;
  throw new Refusal(error("earlier-version", message, hint, { file: other.path }));
}

/** Writes one writer's entries up to `last`, from what was read and checked. The name is new for each content. */
async function writeUpTo<T>(
  folder: string,
  kind: JournalKind<T>,
  file: JournalFile<T>,
  last: Entry<T>,
): Promise<string> {
  const entries = file.entries.slice(0, last.place);
  const text = headLine(kind) + entries.map((entry, at) => lineOf(entry, entries[at - 1]?.seen ?? {})).join("");
  const path = join(folder, `${file.writer}-${createHash("sha256").update(text).digest("hex").slice(0, 16)}.jsonl`);
  await writeInRun(path, text, kind.mode);
  return path;
}

export async function mergeOf<T>(folder: string, from: string, kind: JournalKind<T>): Promise<Merge<T>> {
  const own = await loadFiles(folder, kind, []);
  const theirs = await loadFiles(from, kind, []);
  const [ownSingle, theirSingle] = [own, theirs].map((files) => files.find(({ writer }) => writer === ""));
  refuseOtherSingleFile(ownSingle, theirSingle);
  const known = new Set(merged(own).map(({ id }) => id));
  const added = merged(theirs).filter(({ id, writer }) => writer && !known.has(id));

  async function write(): Promise<void> {
    if (added.length === 0) return;
    await raiseSingleFile(folder, kind, ownSingle);
    const stops = kind.needsEarlierEntries
      ? added.filter(({ source }, at) => source.file !== added[at + 1]?.source.file)
      : [...new Map(added.map((entry) => [entry.source.file, entry])).values()];
    const shorter = new Map<JournalFile<T>, string>();
    for (const last of stops) {
      for (const file of theirs.filter(({ path }) => path === last.source.file)) {
        const before = shorter.get(file);
        shorter.set(file, await writeUpTo(folder, kind, file, last));
        if (before) await rm(before, { force: true });
      }
    }
  }
  return { added, write };
}
