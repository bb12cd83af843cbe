import { availableParallelism, totalmem } from "node:os";
import { Refusal } from "../exam";
import { shipped } from "../system/paths";
import { TaskWorker } from "../system/task-worker";
import type { ScanTasks } from "./tasks";

export type ScanWorker = TaskWorker<ScanTasks>;

const TIME_LIMIT = 120_000;
/** A worker takes about 150 MB, and six keep a large batch under 1 GB. */
const MAX_WORKERS = 6;
const MEMORY_PER_WORKER = 1e9;

export const newWorker = (): ScanWorker => new TaskWorker(shipped("dist", "scan-worker.cjs"), TIME_LIMIT);

/** Whether a task failed through a crash, a hang or a fault of ours, and not through its input. */
export const isCrash = (cause: unknown): boolean =>
  cause instanceof Refusal && cause.diagnostics.some(({ code }) => code === "internal");

/** After a crash inside wasm, the worker's memory cannot be trusted, so the next task starts a new one. */
export const guarded = <T>(worker: ScanWorker, task: Promise<T>): Promise<T> =>
  task.catch(async (cause: unknown) => {
    if (isCrash(cause)) await worker.stop();
    throw cause;
  });

/** Deals out the items in order, one at a time to each hand. After a failure or a cancel, no more are dealt. */
export async function shareOut<Hand, Item>(
  hands: readonly Hand[],
  items: readonly Item[],
  signal: AbortSignal | undefined,
  work: (item: Item, hand: Hand, position: number) => Promise<void>,
): Promise<void> {
  let next = 0;
  const failures: unknown[] = [];
  await Promise.all(
    hands.map(async (hand) => {
      while (next < items.length && failures.length === 0 && !signal?.aborted) {
        const position = next++;
        await work(items[position] as Item, hand, position).catch((cause: unknown) => failures.push(cause));
      }
    }),
  );
  if (failures.length && !signal?.aborted) throw failures[0];
}

let early: ScanWorker | undefined;

/** Has the next batch's first worker get ready, on a core that would be idle until then. */
export function prepareForScans(folder: string): void {
  void (early ??= newWorker()).run("prepare", folder).catch(() => undefined);
}

/** A worker for each core. Each starts on first use, and all end with the work or at a cancel. */
export async function withWorkers<T>(
  signal: AbortSignal | undefined,
  work: (workers: readonly ScanWorker[]) => Promise<T>,
): Promise<T> {
  const count = Math.min(availableParallelism(), MAX_WORKERS, Math.ceil(totalmem() / MEMORY_PER_WORKER));
  const workers = Array.from({ length: count }, (_, index) => (index === 0 && early) || newWorker());
  early = undefined;
  const stop = (): Promise<unknown> => Promise.all(workers.map((worker) => worker.stop()));
  signal?.addEventListener("abort", stop);
  try {
    return await work(workers);
  } finally {
    signal?.removeEventListener("abort", stop);
    await stop();
  }
}
