import { basename } from "node:path";
import { setImmediate as breathe } from "node:timers/promises";
import { allQuestions, type Diagnostic, error, hasErrors, indices, msg, Refusal, reworded, warning } from "../exam";
import { named } from "../formats/report/naming";
import { type CreateFile, writeRunFolder } from "../run/folder";
import type { RunSummary } from "../run/record";
import { missingLetters } from "../typeset/missing-letters";
import { checkReading, checkTypesetting, inOrder } from "./check";
import { examsFor } from "./copies";
import { type Job, type Setup, setUp } from "./job";
import { RunOutput } from "./output/output";
import type { Copy, Press } from "./pages/press";

export interface PrintJob extends Job {
  readonly folder: string;
  /** Replaces a run that is already in the folder. */
  readonly force?: boolean;
  readonly onProgress?: (done: number, total: number) => void;
  readonly signal?: AbortSignal;
  /** Writes further files from the very copies that are printed. They arrive with the run, or not at all. */
  readonly alongside?: (setup: Setup, create: CreateFile) => (press: Press, copy: Copy) => void;
}

export interface Printed {
  readonly summary: RunSummary;
  /** Warnings. Errors refuse the run. */
  readonly diagnostics: readonly Diagnostic[];
}

const BATCH = 50;

/** Makes a print run. Throws a `Refusal` if the exam has errors or the folder is in use, and then writes nothing. */
export async function printRun(job: PrintJob): Promise<Printed> {
  const { reading, location, quiz, options, folder, force = false } = job;
  const setup = await setUp(job);
  const { exam, press, roster } = setup;
  const unprintable = (press.settings.named ? (roster?.students ?? []) : []).flatMap(({ name, line }) =>
    missingLetters(name, press.type).map((problem) => ({ ...problem, file: roster?.file, line })),
  );
  // The setup has read the roster that counts, which may not be the exam's own.
  const bare = { ...exam, print: options.attach ? {} : { attach: exam.print.attach } };
  const checked = await checkReading({ ...reading, exams: reading.exams.map(() => bare) }, location, quiz);
  let diagnostics = inOrder([...checked, ...setup.diagnostics, ...unprintable], location);
  if (allQuestions(exam).length === 0 && !hasErrors(diagnostics)) {
    diagnostics.push(
      error("no-questions", msg`This exam has no questions.`, msg`Add one, and print again.`, {
        file: location.file,
        line: 1,
      }),
    );
  }
  if (hasErrors(diagnostics)) throw new Refusal(...diagnostics);

  const summary = await writeRunFolder({ folder, force, examFile: location.file }, async (create) => {
    const output = new RunOutput(setup, create);
    const addAlongside = job.alongside?.(setup, create);
    const { copies, seed } = press.settings;
    for (let first = 1; first <= copies; first += BATCH) {
      const numbers = indices(Math.min(BATCH, copies - first + 1)).map((index) => first + index);
      for (const [index, drawn] of (await examsFor(reading, quiz, seed, numbers)).entries()) {
        const copy = first + index;
        const found =
          drawn.exam === exam ? [] : [...drawn.diagnostics, ...checkTypesetting(drawn.exam, press.type, location)];
        const own = named(reading, quiz, found);
        if (hasErrors(own))
          throw new Refusal(
            ...inOrder(own, location).map((each) => reworded(each, (message) => msg`In copy ${copy}: ${message}`)),
          );
        if (own.length && diagnostics.length < 100) diagnostics = inOrder([...diagnostics, ...own], location);
        const printed = setup.draw(
          drawn.exam,
          copy,
          (problem) => diagnostics.length < 100 && diagnostics.push(problem),
        );
        output.add(...printed);
        addAlongside?.(...printed);
        job.onProgress?.(copy, copies);
        job.signal?.throwIfAborted();
      }
      await breathe();
    }
    if (output.mostSmallSheets > 1) {
      const message = msg`The answers do not fit on one small sheet, so a student gets up to ${output.mostSmallSheets}.`;
      const hint = msg`For one sheet each, print fewer to a page, or print names in place of the ID grid.`;
      diagnostics.push(warning("several-small-sheets", message, hint, { file: location.file, line: 1 }));
    }
    return output.finish({ file: basename(location.file), quiz });
  });
  return { summary, diagnostics };
}
