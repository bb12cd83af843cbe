// The one log that only grows, for scans, decisions and the classroom. Each writer adds to a file of its own, and reading
// merges them, so that two markers can share a run through a synced folder or a USB stick.
import { realpath } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { error, msg, Refusal } from "../../exam";
import { onDisk } from "../failure";
import { takeLock } from "../lock";
import { takingTurns } from "../turns";
import { Appender } from "./append";
import type { Entry, JournalKind, Seen } from "./entry";
import { type JournalFile, loadFiles, merged } from "./files";
import { type Merge, mergeOf } from "./merge";
import { writerAt } from "./writer";

export { type Entry, type JournalKind, type Seen, seenIn, wasWrittenAfter } from "./entry";
export { installationOf, isOwnWriter } from "./writer";

const PATIENCE_MS = 25_000;

/** The sole right of this installation to add to a journal. */
export interface Held<T> {
  /**
   * The contents are on disk when this resolves. If it throws, none of them counts. `seen` is what their author knew, if
   * that may be less than all there is.
   */
  append(contents: readonly T[], seen?: Seen): Promise<void>;
  release(): Promise<void>;
}

export class Journal<T> {
  private readonly folder: string;
  private readonly inTurn = takingTurns();
  private files: readonly JournalFile<T>[] = [];
  private merging?: { readonly stamps: string; readonly entries: readonly Entry<T>[] };

  /** `name` is the journal's folder within the run's. */
  constructor(
    private readonly run: string,
    name: string,
    private readonly kind: JournalKind<T>,
  ) {
    this.folder = resolve(run, name);
  }

  /** Everyone's entries, the oldest first. It is the same list for as long as nothing is added. */
  async read(): Promise<readonly Entry<T>[]> {
    const files = await loadFiles(this.folder, this.kind, this.files);
    if (this.kind.isReadOnce) return merged(files);
    const stamps = files.map(({ stamp }) => stamp).join("\n");
    this.files = files;
    if (this.merging?.stamps !== stamps) this.merging = { stamps, entries: merged(files) };
    return this.merging.entries;
  }

  /** What another copy of the journal has that this one lacks. Nothing is written until that is asked for. */
  mergeFrom(other: Journal<T>): Promise<Merge<T>> {
    return mergeOf(this.folder, other.folder, this.kind);
  }

  /** Waits for this installation's other processes. */
  async hold(): Promise<Held<T>> {
    const { folder, kind, run } = this;
    const writer = writerAt(await realpath(run).catch(() => resolve(run)));
    const release = await takeLock(join(dirname(folder), `${basename(folder)}-${writer}.lock`), PATIENCE_MS);
    if (!release) {
      const message = msg`Another Quizpress is busy with this run.`;
      throw new Refusal(error("run-in-use", message, msg`Let it finish, and try again.`, { file: run }));
    }
    try {
      const found = await loadFiles(folder, kind, this.files);
      const files = kind.isReadOnce ? found.map((file) => ({ ...file, entries: [] })) : found;
      const appender = new Appender(folder, kind, writer, files);
      const append = async (contents: readonly T[], seen?: Seen): Promise<void> => {
        await onDisk(appender.append(contents, seen), folder, "written");
        if (!kind.isReadOnce) this.files = appender.files;
      };
      return { append, release };
    } catch (cause) {
      await release();
      throw cause;
    }
  }

  /** Does work while this installation adds nothing else. */
  holding<Result>(work: (held: Held<T>) => Promise<Result>): Promise<Result> {
    return this.inTurn(async () => {
      const held = await this.hold();
      try {
        return await work(held);
      } finally {
        await held.release();
      }
    });
  }
}
