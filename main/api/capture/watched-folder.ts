// A share on the network reports no changes, so the folder is listed again and again.
import { copyFile, mkdir, mkdtemp, realpath, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { type Diagnostic, error, msg, Refusal, warning } from "../../exam";
import { diagnosticsOf, onDisk } from "../../system/failure";
import { isInside } from "../../system/project-files";
import type { AddedScans } from "../grade/requests";
import type { WatchState } from "./requests";
import { scanFilesIn, stampOfFile } from "./scan-files";

const MOST_PROBLEMS = 20;
const MOST_IN_A_BATCH = 100;
const NO_ANSWER = 20_000;

/** In milliseconds. */
const USUAL_PACE = {
  look: 1000,
  /** How long a file must stay as it is before it is opened. */
  quiet: 3000,
  /** When a file that is unfinished or cannot be opened is reported, and how often it is tried again. */
  patience: 30_000,
};

export interface Destination {
  /** The run's folder. */
  readonly folder: string;
  isFinished(path: string): Promise<boolean>;
  add(paths: string[], signal: AbortSignal): Promise<AddedScans>;
}

interface Watched {
  readonly stamp: string;
  /** When it was first seen with this stamp. */
  readonly since: number;
  standing: "earlier" | "waiting" | "done";
  tried?: number;
  /** Why the last try came to nothing. */
  problems?: readonly Diagnostic[];
}

function outOfReach(file: string): Diagnostic {
  const hint = msg`Check the network. Quizpress keeps trying, and adds what has come meanwhile.`;
  return warning("folder-gone", msg`The watched folder cannot be reached.`, hint, { file });
}

export class WatchedFolder {
  private readonly files = new Map<string, Watched>();
  private readonly stopping = new AbortController();
  private adding: Promise<unknown> = Promise.resolve();
  private unreachable?: readonly Diagnostic[];
  private problems: readonly Diagnostic[] = [];
  private pages = 0;
  private lookingSince?: number;

  private constructor(
    private readonly folder: string,
    private readonly run: Destination,
    private readonly pace: typeof USUAL_PACE,
  ) {}

  static async start(folder: string, run: Destination, pace = USUAL_PACE): Promise<WatchedFolder> {
    const real = await onDisk(realpath(folder), folder, "read");
    const own = await onDisk(realpath(run.folder), run.folder, "read");
    if (isInside(real, own) || isInside(own, real)) {
      const hint = msg`Choose the folder that the copier scans to.`;
      throw new Refusal(error("own-folder", msg`This folder holds the run's own files.`, hint, { file: folder }));
    }
    const watch = new WatchedFolder(folder, run, pace);
    for (const [path, stamp] of await scanFilesIn(folder))
      watch.files.set(path, { stamp, since: Date.now(), standing: "earlier" });
    void watch.keepLooking();
    return watch;
  }

  get state(): WatchState {
    const { folder, pages, lookingSince = Infinity } = this;
    // A share that has gone may give no answer at all.
    const unreachable = Date.now() - lookingSince > NO_ANSWER ? [outOfReach(folder)] : this.unreachable;
    const waiting = this.withStanding("waiting");
    const overdue = waiting.flatMap(([, { since, problems = [] }]) =>
      Date.now() - since >= this.pace.patience ? problems : [],
    );
    return {
      folder,
      pages,
      isReachable: !unreachable,
      earlier: this.withStanding("earlier").length,
      waiting: waiting.map(([path]) => basename(path)),
      problems: unreachable ?? [...overdue, ...this.problems],
    };
  }

  settleEarlier(areWanted: boolean): void {
    for (const [, file] of this.withStanding("earlier")) file.standing = areWanted ? "waiting" : "done";
  }

  /** Waits for the run to be left in order, but not for a share that does not answer. */
  async stop(): Promise<void> {
    this.stopping.abort();
    await this.adding.catch(() => undefined);
  }

  private withStanding(wanted: Watched["standing"]): [string, Watched][] {
    return [...this.files].filter(([, { standing }]) => standing === wanted);
  }

  private async keepLooking(): Promise<void> {
    while (!this.stopping.signal.aborted) {
      const started = Date.now();
      this.lookingSince = started;
      await this.look();
      this.lookingSince = undefined;
      const spent = Date.now() - started;
      if (!this.unreachable) await this.addDue();
      // A slow share is asked less often.
      await pause(Math.max(this.pace.look, spent), undefined, { ref: false });
    }
  }

  private async look(): Promise<void> {
    try {
      const stamps = await scanFilesIn(this.folder);
      this.unreachable = undefined;
      // The others are remembered, since a share that comes back brings them back too.
      for (const [path] of this.withStanding("waiting")) if (!stamps.has(path)) this.files.delete(path);
      for (const [path, stamp] of stamps)
        if (this.files.get(path)?.stamp !== stamp)
          this.files.set(path, { stamp, since: Date.now(), standing: "waiting" });
    } catch (cause) {
      const problems = diagnosticsOf(cause);
      this.unreachable = problems.some(({ code }) => code === "too-many-files") ? problems : [outOfReach(this.folder)];
    }
  }

  private async addDue(): Promise<void> {
    const { quiet, patience } = this.pace;
    const now = Date.now();
    const due = this.withStanding("waiting")
      .filter(([, { since, tried }]) => now - since >= quiet && (tried === undefined || now - tried >= patience))
      .slice(0, MOST_IN_A_BATCH);
    if (due.length === 0) return;
    for (const [, file] of due) file.tried = now;
    let scratch: string | undefined;
    try {
      scratch = await onDisk(mkdtemp(join(tmpdir(), "quizpress-")), tmpdir(), "written");
      const copies = new Map<string, Watched>();
      for (const [at, [path, file]] of due.entries()) {
        const place = join(scratch, String(at));
        await mkdir(place);
        const copy = join(place, basename(path));
        if (!this.stopping.signal.aborted && (await this.copyIfFinished(path, file, copy))) copies.set(copy, file);
      }
      if (copies.size === 0 || this.stopping.signal.aborted) return;
      const adding = this.run.add([...copies.keys()], this.stopping.signal);
      this.adding = adding;
      const { added, diagnostics } = await adding;
      for (const file of copies.values()) file.standing = "done";
      this.pages += added;
      const named = diagnostics.map((each) => ({ ...each, file: each.file && basename(each.file) }));
      this.problems = [...named, ...this.problems].slice(0, MOST_PROBLEMS);
    } catch (cause) {
      for (const [, file] of due.slice(0, 1)) file.problems = diagnosticsOf(cause);
    } finally {
      if (scratch) await rm(scratch, { recursive: true, force: true, maxRetries: 3 }).catch(() => undefined);
    }
  }

  /** The copy is what is checked and stored, so the copier cannot change it in between. */
  private async copyIfFinished(path: string, file: Watched, copy: string): Promise<boolean> {
    const name = basename(path);
    try {
      await onDisk(copyFile(path, copy), name, "read");
      if ((await stampOfFile(path)) !== file.stamp) return false;
      if (await this.run.isFinished(copy)) return true;
      const hint = msg`It is added once the copier has finished it. If the copier has stopped, scan the sheets again.`;
      file.problems = [warning("unfinished-scan", msg`This file is unfinished or damaged.`, hint, { file: name })];
    } catch (cause) {
      file.problems = diagnosticsOf(cause);
    }
    return false;
  }
}
