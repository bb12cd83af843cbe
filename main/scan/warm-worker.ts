import { takingTurns } from "../system/turns";
import { guarded, newWorker, type ScanWorker } from "./pool";

/** Makes a function that runs tasks in turn, in one worker that ends after so many milliseconds without any. */
export function warmWorker(idleLimit: number): <T>(task: (worker: ScanWorker) => Promise<T>) => Promise<T> {
  const worker = newWorker();
  const inTurn = takingTurns();
  let idle: NodeJS.Timeout | undefined;
  return (task) =>
    inTurn(async () => {
      clearTimeout(idle);
      try {
        return await guarded(worker, task(worker));
      } finally {
        idle = setTimeout(() => void worker.stop(), idleLimit).unref();
      }
    });
}
