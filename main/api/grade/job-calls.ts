import { readdir, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { error, msg, Refusal } from "../../exam";
import { onDisk } from "../../system/failure";
import type { TaskControl } from "../../system/task-worker";
import type { Emit, Handlers } from "../handlers";
import type { Host } from "../host";
import { type PrintJob, progressOf } from "../print/calls";
import { type GradeWorker, startGrader } from "../workers";
import type { OpenRuns, RunRef } from "./open-runs";
import { Uploads } from "./uploads";

export type GradeJobCall = `grade.${"upload" | "add" | "discardUploads" | "export" | "show"}`;

/** Reading scans and exporting grades, each in a worker of its own. They are cancelled as print jobs are. */
export function gradeJobCalls(host: Host, runs: OpenRuns, jobs: Map<string, PrintJob>): Handlers<GradeJobCall> {
  /** Only what was written here is ever handed to the system to open. */
  const made = new Set<string>();
  const uploadsOf = async (run: RunRef): Promise<Uploads> => new Uploads(host.home.settings, await runs.folderOf(run));

  function refuseIfBusy(folder: string): void {
    if (![...jobs.values()].some((other) => other.folder === folder)) return;
    throw new Refusal(
      error("job-running", msg`Quizpress is still busy with this run.`, msg`Wait until it has finished.`),
    );
  }

  /** Null if it was cancelled. */
  async function asJob<T>(
    { job, ...run }: RunRef & { job: string },
    emit: Emit,
    work: (worker: GradeWorker, folder: string, control: TaskControl) => Promise<T>,
  ): Promise<T | null> {
    const folder = await runs.folderOf(run, true);
    refuseIfBusy(jobs.get(job)?.folder ?? folder);
    const controller = new AbortController();
    const worker = startGrader();
    const working = work(worker, folder, { signal: controller.signal, onProgress: progressOf(job, emit) });
    jobs.set(job, { folder, controller, ended: working.catch(() => undefined) });
    try {
      return await working;
    } catch (cause) {
      if (controller.signal.aborted) return null;
      throw cause;
    } finally {
      jobs.delete(job);
      void worker.stop();
    }
  }

  return {
    "grade.upload": async ({ project, run, ...piece }) => (await uploadsOf({ project, run })).receive(piece),

    async "grade.discardUploads"(run) {
      refuseIfBusy(await runs.folderOf(run));
      await (await uploadsOf(run)).clear();
      return null;
    },

    "grade.add": ({ paths, ...request }, emit) =>
      asJob(request, emit, async (worker, folder, control) => {
        try {
          const added = await runs.changing(folder, worker.run("add", { folder, paths }, control));
          return control.signal.aborted ? null : added;
        } finally {
          await (await uploadsOf(request)).clear();
        }
      }),

    "grade.export": ({ what, withholdsKey, ...request }, emit) =>
      asJob(request, emit, async (worker, folder, control) => {
        // Decisions that are on their way belong in it.
        await runs.inTurn(async () => undefined);
        const written = await worker.run("export", { folder, what, withholdsKey }, control);
        made.add(join(folder, written.path));
        return written;
      }),

    async "grade.show"({ path: name, ...run }) {
      const path = join(await runs.folderOf(run, true), name);
      if (!made.has(path))
        throw new Refusal(error("no-such-export", msg`This file cannot be found.`, msg`Export it again.`));
      if ((await onDisk(stat(path), path, "read")).isFile())
        return host.show({ folder: dirname(path), files: [basename(path)], file: basename(path) });
      const names = await onDisk(readdir(path), path, "read");
      return host.show({ folder: path, files: names.filter((file) => file.endsWith(".pdf")).sort() });
    },
  };
}
