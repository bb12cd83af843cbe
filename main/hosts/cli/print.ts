import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { openRoster } from "../../course/roster-file";
import { readExamFile } from "../../formats";
import { printRun } from "../../print";
import type { Job } from "../../print/job";
import type { PrintOptions } from "../../print/options";
import { boxesCsv, bubblesCsv } from "../../run/bubbles";
import { errorCode } from "../../system/file-problem";
import { locate } from "../../system/project-files";
import { prepareFor } from "../../typeset/prepare";
import { chooseQuiz } from "./choose-quiz";
import { withKeptSeed } from "./kept-seed";
import { type ReadFlags, readOptionsOf } from "./reading";
import { counted, report } from "./report";

/** The flags of every command that makes a run. */
export interface RunFlags extends PrintOptions {
  readonly output: string;
  readonly force?: boolean;
}

export interface PrintFlags extends RunFlags, Omit<ReadFlags, keyof PrintOptions> {
  readonly quiz?: number;
}

export async function print(file: string, { quiz, runR, variants, plugin, ...flags }: PrintFlags): Promise<void> {
  const location = locate(file);
  const reading = await readExamFile(location, {
    ...readOptionsOf({ runR, variants, plugin, ...flags }),
    meanwhile: prepareFor,
  });
  await printJob({ reading, location, quiz: chooseQuiz(reading, file, quiz) }, flags);
}

export async function printJob(
  exam: Pick<Job, "reading" | "location" | "quiz">,
  { output, force, roster: rosterFile, ...options }: RunFlags,
): Promise<void> {
  const roster = rosterFile === undefined ? undefined : await openRoster(rosterFile);
  const interrupted = new AbortController();
  // Ctrl+C would otherwise leave a half-written folder behind.
  process.once("SIGINT", () => interrupted.abort());
  const job = await withKeptSeed({ ...exam, options, roster });
  try {
    const { summary, diagnostics } = await printRun({ ...job, folder: output, force, signal: interrupted.signal });
    report(diagnostics);
    const made = `${counted(summary.copies, "copy", "copies")}, ${counted(summary.pages, "page")}, seed ${summary.seed}`;
    console.log(`Printed ${made}:\n${summary.files.map((name) => `  ${join(output, name)}`).join("\n")}`);
  } catch (cause) {
    if (!interrupted.signal.aborted) throw cause;
    process.exitCode = 130;
  }
}

export const bubbles = (run: string): Promise<void> => show(bubblesCsv(run));
export const boxes = (run: string): Promise<void> => show(boxesCsv(run));

async function show(table: AsyncIterable<string>): Promise<void> {
  await pipeline(table, process.stdout, { end: false }).catch((cause: unknown) => {
    // The reader, such as `head`, has seen enough.
    if (errorCode(cause) !== "EPIPE") throw cause;
  });
}
