// Adding to a writer's own file. The caller holds that writer's lock.
import { randomBytes } from "node:crypto";
import { constants, mkdir, open, readFile, rm, truncate } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { writeAtomically } from "../atomic";
import { refuseLinks } from "../links";
import { renamePatiently } from "../scratch";
import { stampOf, writeInRun } from "../stored";
import { type Entry, type JournalKind, type Seen, seenIn } from "./entry";
import { type JournalFile, singleFileOf } from "./files";
import { headLine, lineOf } from "./lines";
import { markerName } from "./writer";

const newId = (): string => randomBytes(8).toString("hex");

export async function raiseSingleFile(
  folder: string,
  kind: JournalKind<unknown>,
  single?: JournalFile<unknown>,
): Promise<void> {
  if (!kind.single.hasHead || single?.version === kind.version) return;
  const lines = single ? (await readFile(single.path, "utf8")).replace(/^[^\n]*\n?/, "") : "";
  await writeInRun(singleFileOf(folder, kind), headLine(kind) + lines);
}

async function addTo(path: string, size: number, text: string): Promise<void> {
  const handle = await open(path, constants.O_RDWR | constants.O_APPEND | (constants.O_NOFOLLOW ?? 0));
  try {
    if ((await handle.stat()).size > size) await truncate(path, size);
    await handle.appendFile(text);
    await handle.datasync();
  } catch (cause) {
    // The caller is told that it failed, so it must not count, even if all of it was written.
    await truncate(path, size).catch(() => undefined);
    throw cause;
  } finally {
    await handle.close();
  }
}

export class Appender<T> {
  private own?: JournalFile<T>;
  private readonly others: readonly JournalFile<T>[];
  private isPrepared = false;

  constructor(
    private readonly folder: string,
    private readonly kind: JournalKind<T>,
    private readonly writer: string,
    found: readonly JournalFile<T>[],
  ) {
    const length = ({ last }: JournalFile<T>): number => last?.place ?? 0;
    [this.own] = found.filter((file) => file.writer === writer).sort((a, b) => length(b) - length(a));
    this.others = found.filter((file) => file !== this.own);
  }

  get files(): JournalFile<T>[] {
    return this.own ? [...this.others, this.own] : [...this.others];
  }

  /** The contents are on disk when this resolves. If it throws, none of them counts. */
  async append(contents: readonly T[], seen = seenIn(this.others.flatMap(({ last }) => last ?? []))): Promise<void> {
    if (contents.length === 0) return;
    if (!this.isPrepared) await this.prepare();
    const { own, kind, writer } = this;
    // With a new name for each length, an earlier copy of this file that comes back from a USB stick cannot replace it.
    const path = join(this.folder, `${writer}-${newId()}.jsonl`);
    const entries = this.entriesFor(contents, path, seen);
    const lines = entries.map((entry, index) => lineOf(entry, index ? entry.seen : (own?.last?.seen ?? {})));
    const text = (own ? (own.lacksLineEnd ? "\n" : "") : headLine(kind)) + lines.join("");
    if (own) {
      await renamePatiently(own.path, path);
      this.own = { ...own, path, stamp: undefined };
      await addTo(path, own.size, text);
    } else await writeAtomically(path, text, { mode: kind.mode });
    this.own = {
      path,
      writer,
      stamp: kind.isReadOnce ? undefined : await stampOf(path),
      entries: kind.isReadOnce ? [] : [...(own?.entries ?? []), ...entries],
      last: entries.at(-1),
      size: (own?.size ?? 0) + Buffer.byteLength(text),
      lacksLineEnd: false,
    };
  }

  private entriesFor(contents: readonly T[], file: string, known: Seen): Entry<T>[] {
    const { own, others, writer } = this;
    const seen = Object.fromEntries(Object.entries(known).filter(([other]) => other !== writer));
    // Another computer's clock may be ahead, and what was written in answer to its entry must still come after it.
    const time = Math.max(Date.now(), own?.last?.time ?? 0, ...others.map(({ last }) => (last?.time ?? 0) + 1));
    const marker = markerName();
    return contents.map((content, index) => {
      const place = (own?.last?.place ?? 0) + index + 1;
      return { id: newId(), marker, time, content, writer, place, seen, source: { file, line: place + 1 } };
    });
  }

  private async prepare(): Promise<void> {
    const { folder, kind, own, others } = this;
    await refuseLinks(dirname(folder), ".", basename(folder));
    await raiseSingleFile(
      folder,
      kind,
      others.find(({ writer }) => writer === ""),
    );
    await mkdir(folder, { recursive: true });
    for (const { writer, last, path } of others) {
      const isEarlierCopy = writer === this.writer && last && own?.entries[last.place - 1]?.id === last.id;
      if (isEarlierCopy) await rm(path, { force: true });
    }
    this.isPrepared = true;
  }
}
