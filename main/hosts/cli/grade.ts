import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { setFlagsFromString } from "node:v8";
import {
  bonusDoubt,
  type Diagnostic,
  type GradeScale,
  hasErrors,
  msg,
  type Penalty,
  plural,
  Refusal,
  verbatim,
  warning,
} from "../../exam";
import { decide, type Decision, type Gradebook, openGradebook, setRoster, writeGradeFiles } from "../../grade/book";
import { exportStates, type ResultKind } from "../../grade/export/made";
import { readRun } from "../../run/read";
import { unreadCount } from "../../run/scans/store";
import { addScans, pagePicture, prepareForScans } from "../../scan";
import { diagnosticsOf, onDisk, onlyIfNewer } from "../../system/failure";
import { refuseLinks } from "../../system/links";
import { rosterLines, summaryOf } from "./grade-summary";
import { counted, harmless, report, UsageError } from "./report";

export interface GradeFlags {
  readonly roster?: string;
  readonly export?: readonly ResultKind[];
  readonly withholdKey?: boolean;
  readonly penalty?: Penalty;
  readonly scale?: GradeScale | "none";
  readonly bonus?: number;
  readonly drop?: readonly string[];
  readonly credit?: readonly string[];
  readonly restore?: readonly string[];
}

const INTERRUPTED = 130;

/** Leaves out what holds already, so that repeating a command adds no step to Undo. */
function decisionsFor(flags: GradeFlags, book: Gradebook): Decision[] {
  const { penalty, bonus, drop = [], credit = [], restore = [] } = flags;
  const scale = flags.scale === "none" ? undefined : flags.scale;
  const decisions: Decision[] = [];
  if (penalty !== undefined && penalty !== book.scoring.penalty) decisions.push({ kind: "penalty", penalty });
  if (flags.scale !== undefined && !isDeepStrictEqual(scale, book.scale)) decisions.push({ kind: "scale", scale });
  if (bonus !== undefined && bonus !== book.bonus) decisions.push({ kind: "bonus", points: bonus });
  const treatments = [
    ["drop", drop],
    ["credit", credit],
    ["printed", restore],
  ] as const;
  for (const [as, questions] of treatments) {
    for (const question of questions) {
      const now = book.questions.find(({ id }) => id === question)?.treatedAs;
      if (now !== as) decisions.push({ kind: "treat", question, as });
    }
  }
  return decisions;
}

function checkUsage({ drop = [], credit = [], restore = [], ...flags }: GradeFlags): void {
  if (flags.withholdKey && !flags.export?.some((kind) => ["marked", "papers", "slips"].includes(kind)))
    throw new UsageError("--withhold-key needs --export marked, papers or slips.");
  const named = [drop, credit, restore].flatMap((ids) => [...new Set(ids)]);
  const twice = named.find((id, index) => named.indexOf(id) < index);
  if (twice) throw new UsageError(`Give "${harmless(twice)}" to only one of --drop, --credit and --restore.`);
}

async function giveRoster(run: string, file: string): Promise<void> {
  const { value: effect, diagnostics } = await setRoster(run, await onDisk(readFile(file), file, "read"), file);
  if (!effect) throw new Refusal(...diagnostics);
  report(diagnostics);
  for (const line of rosterLines(effect)) console.log(harmless(line));
}

/** Keeps one line up to date on a terminal, and is silent in a script. */
function progress(what: string): (done: number, total: number) => void {
  return (done, total) => {
    if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${done < total ? `${what} ${done + 1} of ${total}` : ""}`);
  };
}

/** One export that fails does not cost the others. */
async function writeExports(run: string, book: Gradebook, flags: GradeFlags, signal: AbortSignal): Promise<void> {
  for (const kind of new Set(flags.export)) {
    if (signal.aborted) return;
    try {
      const { exportResults } = await import("../../grade/export");
      const { path, diagnostics } = await exportResults(run, book, kind, {
        signal,
        onProgress: progress("Paper"),
        pictures: pagePicture,
        withholdsKey: flags.withholdKey,
      });
      report(diagnostics);
      console.log(`  ${join(run, path)}`);
    } catch (cause) {
      if (!signal.aborted) report(diagnosticsOf(cause));
      process.exitCode = 1;
    }
  }
}

async function stillOpen(run: string): Promise<Diagnostic[]> {
  const { storedStanding } = await import("../../online/classroom/standing");
  const { working = 0, late = 0 } = (await storedStanding(run, Date.now())) ?? {};
  const message = msg`These grades can still change: ${plural(working, "student")} at work, and ${late} with late answers.`;
  return working + late ? [warning("sitting-open", message, msg`Finish the sitting, and grade again.`)] : [];
}

async function warnAfterwards(run: string, book: Gradebook, { bonus }: GradeFlags): Promise<void> {
  const doubt = bonus === undefined ? undefined : bonusDoubt(bonus, book.points);
  if (doubt)
    report([warning("large-bonus", verbatim(doubt), msg`It is in points. If it is a slip, give --bonus again.`)]);
  if (book.sheets.some(({ onScreen }) => onScreen)) report(await stillOpen(run));
  const old = (await exportStates(run, book)).filter(({ isCurrent }) => !isCurrent);
  const message = msg`This export is out of date.`;
  report(
    old.map(({ what, path }) => {
      const hint = what === "csv" ? msg`Export it again in the window.` : msg`Write it again with --export ${what}.`;
      return warning("old-export", message, hint, { file: join(run, path) });
    }),
  );
}

function getReadyToRead(run: string): void {
  // Node 20 optimises each worker's lukewarm code, on cores that have pages to read. Later versions lack this flag.
  if (process.versions.v8.startsWith("11.3.")) setFlagsFromString("--interrupt-budget=600000");
  prepareForScans(run);
}

export async function grade(run: string, scans: readonly string[], flags: GradeFlags): Promise<void> {
  checkUsage(flags);
  await readRun(run);
  if (scans.length) getReadyToRead(run);
  await onlyIfNewer(openGradebook(run));
  if (flags.roster !== undefined) await giveRoster(run, flags.roster);
  // A mistyped question is refused before the scans are read.
  if (Object.keys(flags).some((flag) => !["roster", "export", "withholdKey"].includes(flag))) {
    await decide(run, ...decisionsFor(flags, await openGradebook(run)));
  }

  const interrupted = new AbortController();
  const { signal } = interrupted;
  process.once("SIGINT", () => interrupted.abort());
  const { added, known, diagnostics } = await addScans(run, scans, { signal, onProgress: progress("Reading page") });
  progress("")(0, 0);
  report(diagnostics);
  if (hasErrors(diagnostics)) process.exitCode = 1;
  if (added || known) console.log(`Added ${counted(added, "page")}${known ? `; ${known} already there` : ""}.`);

  const book = await openGradebook(run);
  await refuseLinks(run, "grades.csv", "responses.csv");
  const failures = await writeGradeFiles(run, book).then(() => [], diagnosticsOf);
  console.log(summaryOf(book).map(harmless).join("\n"));
  report(failures);
  if (failures.length) process.exitCode = 1;
  const tables = ["grades.csv", "responses.csv"].map((name) => join(run, name));
  const written = tables.filter((table) => !failures.some(({ file }) => file === table));
  if (written.length || flags.export?.length) console.log(["Wrote:", ...written].join("\n  "));
  await writeExports(run, book, flags, signal);
  await warnAfterwards(run, book, flags);
  if (!signal.aborted) return;
  const left = await unreadCount(run);
  const rest = left ? ` with ${counted(left, "page")} still to read, so the grades are incomplete` : "";
  console.error(`Stopped${rest}. Run the same command again to go on.`);
  process.exitCode = INTERRUPTED;
}
