import { type Diagnostic, error, indices, msg, Refusal, sum, t, verbatim, warning } from "../exam";
import { readRun } from "../run/read";
import { GRADING_FOLDER } from "../run/record";
import {
  appendToLog,
  copyOf,
  entriesOf,
  idWithin,
  MAX_PAGES,
  type PageEntry,
  pageId,
  readLog,
  type ScanLog,
  type StoredFile,
} from "../run/scans/log";
import { allPages, pagesOf, type StoredPage, unreadCount } from "../run/scans/store";
import { refuseLinks } from "../system/links";
import type { TaskControl } from "../system/task-worker";
import { UNREADABLE, WHAT_TO_ADD } from "./decode/problems";
import { flushCopies, keepFile, type KeptFile, sweep } from "./keep";
import { withLock } from "./lock";
import { guarded, isCrash, type ScanWorker, shareOut, withWorkers } from "./pool";
import { filesAt, type FoundFile } from "./walk";

export interface AddedScans {
  /** Pages that were read now, and pages of the given files that were there already. */
  readonly added: number;
  readonly known: number;
  /** Warnings, unless nothing that was given could be used. */
  readonly diagnostics: Diagnostic[];
}

interface Batch extends Partial<TaskControl> {
  readonly folder: string;
  readonly workers: readonly ScanWorker[];
}

const COPIES_AT_ONCE = 8;
/** A flush for each page would make a USB stick the slowest part. */
const FLUSH_EVERY = 500;

/** Throws again what is no fault of the page's, such as a damaged run. */
function damagedBy(cause: unknown): Omit<PageEntry, "page"> {
  const [problem] = cause instanceof Refusal ? cause.diagnostics : [];
  if (!problem) throw cause;
  const { code, message, hint } = problem;
  if (code === UNREADABLE) return { reading: { kind: "damaged", message, hint } };
  if (!isCrash(cause) && code !== "scan-gone") throw cause;
  return { reading: { kind: "damaged", message, hint: t`Add the file again, or scan it again.` }, retry: true };
}

/** Copies the files, counts their pages and logs them together, so that a batch is noted whole or not at all. */
async function takeIn(batch: Batch, found: readonly FoundFile[], log: ScanLog): Promise<(KeptFile | Diagnostic)[]> {
  const { folder, workers, signal } = batch;
  const results: (KeptFile | Diagnostic)[] = [];
  await shareOut(indices(COPIES_AT_ONCE), found, signal, async (file, _, position) => {
    results[position] = await keepFile(folder, file, signal);
  });
  await flushCopies(folder);
  const fresh = new Map<string, KeptFile>();
  for (const each of signal?.aborted ? [] : results) {
    if (!("hash" in each) || fresh.has(each.hash)) continue;
    const known = log.files.get(each.hash);
    const first = known && log.readings.get(pageId(known, 1));
    // Without a copy or a reading, a crash has torn off the line that says what is wrong with the file.
    if (first ? first.retry : !known?.kind) fresh.set(each.hash, each);
  }
  const files: StoredFile[] = [];
  const refused: PageEntry[] = [];
  await shareOut(workers, [...fresh.values()], signal, async ({ hash, name, kind }, worker, position) => {
    const file: StoredFile = (files[position] = { hash, name, pages: log.files.get(hash)?.pages ?? 1 });
    try {
      if (kind instanceof Refusal) throw kind;
      file.kind = kind;
      if (kind !== "pdf" && kind !== "tif") return;
      const pages = await guarded(worker, worker.run("count", { path: copyOf(folder, file), kind }));
      if (pages > MAX_PAGES) throw new Refusal(error(UNREADABLE, msg`The file has too many pages.`, msg`Split it.`));
      file.pages = pages;
    } catch (cause) {
      refused.push({ page: pageId(file, 1), ...damagedBy(cause) });
    }
  });
  if (signal?.aborted) return [];
  if (files.length) await appendToLog(folder, [{ files }, ...refused]);
  return results;
}

async function readPages({ folder, workers, signal, onProgress }: Batch, pages: readonly StoredPage[]): Promise<void> {
  const waiting: PageEntry[] = [];
  let done = 0;
  let flushedAt = Date.now();
  const flush = async (): Promise<void> => {
    flushedAt = Date.now();
    if (waiting.length) await appendToLog(folder, waiting.splice(0));
  };
  onProgress?.(0, pages.length);
  try {
    await shareOut(workers, pages, signal, async ({ id, file, index }, worker) => {
      const place = { folder, path: copyOf(folder, file), kind: file.kind ?? "pdf", index };
      const seen = await guarded(worker, worker.run("read", place)).catch((cause: unknown) => [damagedBy(cause)]);
      if (signal?.aborted) return;
      // The first page's line says that the picture has been read, so it is written last.
      waiting.push(...seen.map((each, at) => ({ page: idWithin(id, at + 1), ...each })).reverse());
      onProgress?.(++done, pages.length);
      if (Date.now() - flushedAt > FLUSH_EVERY) await flush();
    });
  } finally {
    await flush();
  }
}

async function addBatch(batch: Batch, found: readonly FoundFile[]): Promise<AddedScans & { isUsable: boolean }> {
  const { folder, workers } = batch;
  const before = await readLog(folder);
  for (const worker of workers) void worker.run("prepare", folder).catch(() => undefined);
  await sweep(folder);
  const results = await takeIn(batch, found, before);
  const kept = results.filter((each) => "hash" in each);
  const paths = new Map(kept.map(({ hash, path }) => [hash, path]));

  const during = await readLog(folder);
  const isDue = ({ id, file }: StoredPage): boolean =>
    !during.readings.has(id) || (before.readings.get(id)?.retry === true && paths.has(file.hash));
  const due = allPages(during).filter(isDue);
  await readPages(batch, due);

  const after = await readLog(folder);
  const given = kept.flatMap(({ hash }) => after.files.get(hash) ?? []).flatMap(pagesOf);
  const concerned = [...new Map([...due, ...given].map((page) => [page.id, page])).values()];
  const damage = concerned.flatMap(({ id, file, index }) => {
    const reading = after.readings.get(id)?.reading;
    if (reading?.kind !== "damaged") return [];
    const message = file.pages > 1 ? msg`Page ${index}: ${reading.message}` : verbatim(reading.message);
    const hint = reading.hint === undefined ? undefined : verbatim(reading.hint);
    return warning("damaged-scan", message, hint, { file: paths.get(file.hash) ?? file.name });
  });
  const retried = new Set(due.map(({ id }) => id).filter((id) => before.readings.has(id)));
  const isNew = (id: string): boolean => !before.readings.has(id) || retried.has(id);
  const pagesIn = (ids: Iterable<string>): number =>
    sum([...ids].map((id) => Math.max(1, entriesOf(after, id).length)));
  const givenIds = given.map(({ id }) => id);
  return {
    added: pagesIn(concerned.map(({ id }) => id).filter((id) => after.readings.has(id) && isNew(id))),
    known: pagesIn(givenIds) - pagesIn(new Set(givenIds.filter(isNew))),
    diagnostics: [...results.filter((each) => "severity" in each), ...damage],
    isUsable: given.some(({ id }) => after.readings.get(id)?.reading.kind !== "damaged"),
  };
}

/**
 * Adds files and folders of scans to a run, and reads whatever an interrupted batch has left. A cancel keeps what was
 * read, and resolves. A path that is not there throws a `Refusal` before anything is added.
 */
export async function addScans(
  folder: string,
  paths: readonly string[],
  control: Partial<TaskControl> = {},
): Promise<AddedScans> {
  const { signal } = control;
  await readRun(folder);
  await refuseLinks(folder, GRADING_FOLDER, `${GRADING_FOLDER}/scans`);
  const found = await filesAt(folder, paths);
  let outcome = { added: 0, known: 0, diagnostics: [] as Diagnostic[], isUsable: false };
  if ((await unreadCount(folder)) + found.value.length > 0) {
    const work = (workers: readonly ScanWorker[]): Promise<typeof outcome> =>
      addBatch({ ...control, folder, workers }, found.value);
    outcome = await withLock(folder, signal, () => withWorkers(signal, work)).catch((cause: unknown) => {
      if (signal?.aborted && !(cause instanceof Refusal)) return outcome;
      throw cause;
    });
  }
  const diagnostics = [...found.diagnostics, ...outcome.diagnostics];
  if (paths.length > 0 && !outcome.isUsable && !signal?.aborted) {
    const file = paths.length === 1 ? paths[0] : undefined;
    diagnostics.push(error("no-scans", msg`No scan could be read here.`, WHAT_TO_ADD, { file }));
  }
  return { added: outcome.added, known: outcome.known, diagnostics };
}
