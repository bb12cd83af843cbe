// Bringing a marker's copy back. All of it is checked before anything is written, and the copy is only read.
import { lstat, readFile, realpath } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { type Diagnostic, error, msg, Refusal, warning } from "../../exam";
import { RUNS } from "../../project/project";
import { onDisk } from "../../system/failure";
import { listFolder } from "../../system/folder";
import { discard, flushFolder, renamePatiently, scratchIn, tidy } from "../../system/scratch";
import { stampOf, writeInRun } from "../../system/stored";
import { decisionJournal } from "../decisions/log";
import { readFrozenRun } from "../frozen";
import { readRun } from "../read";
import { COPIES_FILE, GRADING_FOLDER, RUN_FILE } from "../record";
import { copyOf, journalOf, readLog } from "../scans/log";
import { loadSittings } from "../sittings";
import { copyFlushed, digestOf, filesIn } from "./files";

/** How much was new. */
export interface Merged {
  /** With those that undo or redo another. */
  readonly steps: number;
  readonly pages: number;
  readonly attempts: number;
  readonly isChanged: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

const holdsRun = (folder: string): Promise<boolean> => lstat(join(folder, RUN_FILE)).then(Boolean, () => false);

/** The same exam and seed give the same id to a run for another class, so the copies are compared too. */
const identityOf = async (run: string): Promise<string> =>
  `${(await readRun(run)).id} ${await digestOf(join(run, COPIES_FILE))}`;

/** `given` is the copy itself, or a project that has it among its runs. */
async function copyIn(given: string, run: string): Promise<string> {
  await onDisk(listFolder(given), given, "read");
  const listed = await listFolder(join(given, RUNS)).catch(() => []);
  const inProject = listed.flatMap(({ name, kind }) => (kind === "folder" ? join(given, RUNS, name) : []));
  const runs: string[] = [];
  for (const folder of [given, ...inProject]) if (await holdsRun(folder)) runs.push(folder);
  const copy = runs.length > 1 ? runs.find((folder) => basename(folder) === basename(run)) : runs[0];
  const hint = msg`Choose the folder that was made for the marker, or the run's own folder in it.`;
  if (!copy) throw new Refusal(error("not-a-run", msg`This folder holds no copy of the run.`, hint, { file: given }));
  if ((await realpath(copy)) === (await realpath(run)))
    throw new Refusal(error("same-run", msg`This is the run itself, and not a copy of it.`, hint, { file: copy }));
  await filesIn(copy);
  await readFrozenRun(copy);
  if ((await identityOf(copy)) !== (await identityOf(run)))
    throw new Refusal(error("other-run", msg`This is a copy of another run.`, hint, { file: copy }));
  return copy;
}

/** The files of scans that the run lacks. Each is named by its content, which shows one that is damaged. */
async function newScans(run: string, copy: string): Promise<{ from: string; to: string }[]> {
  const own = await readLog(run);
  const scans = [];
  for (const file of (await readLog(copy)).files.values()) {
    const from = copyOf(copy, file);
    const to = copyOf(run, file);
    if (!file.kind || (await stampOf(to))) continue;
    if ((await stampOf(from)) && (await digestOf(from)).startsWith(file.hash)) scans.push({ from, to });
    else if (!own.files.has(file.hash)) {
      const message = msg`The scan "${file.name}" is missing from this copy, or damaged.`;
      throw new Refusal(
        error("damaged-scans", message, msg`Ask the marker for the whole folder again.`, { file: from }),
      );
    }
  }
  return scans;
}

async function newAttempts(run: string, copy: string): Promise<{ files: Map<string, string>; clashes: Diagnostic[] }> {
  const files = new Map<string, string>();
  const clashes: Diagnostic[] = [];
  for (const sitting of await loadSittings(copy)) {
    const name = join(GRADING_FOLDER, "sittings", `${sitting.copy}-${sitting.attempt}.json`);
    const file = join(copy, name);
    const text = await onDisk(readFile(file, "utf8"), file, "read");
    if (!(await stampOf(join(run, name)))) files.set(join(run, name), text);
    else if (text !== (await readFile(join(run, name), "utf8"))) {
      const message = msg`The marker has other answers on screen for copy ${sitting.copy} than this run has.`;
      clashes.push(warning("other-attempt", message, msg`This run's own are kept. Check their marks.`, { file }));
    }
  }
  return { files, clashes };
}

async function copyWhole(from: string, to: string): Promise<void> {
  await tidy(dirname(to));
  const beside = scratchIn(dirname(to));
  const copying = copyFlushed(from, beside).then(() => renamePatiently(beside, to));
  await onDisk(copying, to, "written").finally(() => discard(beside));
  await flushFolder(dirname(to));
}

/** What others refer to is written first, so a merge that is killed leaves a sound run, and the next one finishes it. */
export async function mergeCopy(run: string, given: string): Promise<Merged> {
  await readRun(run);
  await filesIn(run);
  const copy = await copyIn(given, run);
  const readings = await journalOf(run).mergeFrom(journalOf(copy));
  const decisions = await decisionJournal(run).mergeFrom(decisionJournal(copy));
  const scans = await newScans(run, copy);
  const attempts = await newAttempts(run, copy);

  for (const { from, to } of scans) await copyWhole(from, to);
  await readings.write();
  for (const [file, text] of attempts.files) await writeInRun(file, text);
  await decisions.write();
  return {
    steps: decisions.added.length,
    pages: new Set(readings.added.flatMap(({ content }) => ("page" in content ? content.page : []))).size,
    attempts: attempts.files.size,
    isChanged: scans.length + readings.added.length + attempts.files.size + decisions.added.length > 0,
    diagnostics: attempts.clashes,
  };
}
