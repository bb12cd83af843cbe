import { randomUUID } from "node:crypto";
import { basename } from "node:path";
import {
  byNeed,
  type Diagnostic,
  diffExam,
  type Edit,
  error,
  type Exam,
  msg,
  Refusal,
  type Reported,
  smallestChange,
  t,
} from "../exam";
import { convertExam } from "../exchange/convert";
import { formatOf, type Reading, readSource, type Source } from "../formats";
import type { WriteJob, Written } from "../formats/format";
import { writeQuiz } from "../formats/quiz/write";
import { named } from "../formats/report/naming";
import { type WriterId, writers } from "../formats/catalogue";
import type { LmsResults } from "../grade/results";
import { type CanvasQuiz, canvasQuizOf } from "../online/canvas/quiz";
import { type OpalTest, opalTestOf } from "../online/opal/test";
import { checkReading, previewCopy, printRun } from "../print";
import { quizOf } from "../print/copies";
import type { Part } from "../print/preview";
import type { Printed } from "../print/print-run";
import { compareVersions, type Difference } from "../project/compare-versions";
import type { ExamLocation } from "../system/project-files";
import type { TaskControl } from "../system/task-worker";
import type { Preview, PreviewView, PrintOptions } from "./calls";
import type { EditReply, ExamReading, ReadingPatch } from "./exam/requests";
import { formTasks } from "./form/tasks";
import { importTasks } from "./import/tasks";
import { keyTasks } from "./key/tasks";
import { classTasks } from "./print/class-tasks";

interface QuizOf {
  readonly source: Source;
  readonly quiz: number;
}

let last: { readonly source: Source; readonly reading: Promise<Reading> } | undefined;

async function readAfter(earlier: typeof last, source: Source): Promise<Reading> {
  const reread = formatOf(source.file, source.text)?.reread;
  const reading = reread && (await earlier?.reading.catch(() => undefined));
  return (earlier && reading && reread(earlier.source.text, reading, source.text)) ?? readSource(source);
}

/** A keystroke asks for the problems and for the pages, which share one parse. */
async function read(source: Source): Promise<{ reading: Reading; location: ExamLocation }> {
  const { file, root, text } = source;
  const earlier = last?.source.file === file && last.source.root === root ? last : undefined;
  last = earlier?.source.text === text ? earlier : { source, reading: readAfter(earlier, source) };
  return { reading: await last.reading, location: { file, root } };
}

async function readAndCheck(source: Source): Promise<ExamReading> {
  const { reading, location } = await read(source);
  return { exams: reading.exams, skipped: reading.skipped, diagnostics: await checkReading(reading, location) };
}

/** The reading that the window was last given. */
let sent: { readonly name: string; readonly exams: readonly Exam[] } | undefined;

/** The work on an exam's text, which is too slow for the main thread. */
export const tasks = {
  ...classTasks,
  ...formTasks,
  ...importTasks,
  ...keyTasks,

  /** Drops the last reading, as a file that the exam includes may have changed. */
  async forget(): Promise<void> {
    last = undefined;
  },

  read: readAndCheck,

  readResults: async ({ path, showNames }: { path: string; showNames: boolean }): Promise<LmsResults> =>
    (await import("../grade/results")).readLmsResults([path], showNames),

  async reread({ source, since }: { source: Source; since?: string }): Promise<ReadingPatch> {
    const { exams, ...rest } = await readAndCheck(source);
    const known = sent && sent.name === since ? sent.exams : [];
    const name = randomUUID();
    // A broken text has no exams, and the window keeps the last good ones.
    if (exams.length) sent = { name, exams };
    return { ...rest, name, patches: exams.map((exam, quiz) => diffExam(known[quiz], exam)) };
  },

  async edit({ source, quiz, edits }: QuizOf & { edits: readonly Edit[] }): Promise<EditReply> {
    const outcome = await formatOf(source.file, source.text)?.edit?.(source, quiz, edits);
    if (outcome?.kind === "edited") return { kind: "edited", change: smallestChange(source.text, outcome.text) };
    return outcome ?? { kind: "unsupported", reason: t`A file in this format cannot be changed in a form.` };
  },

  editLosses: async ({ source, edits }: { source: Source; edits: readonly Edit[] }): Promise<Diagnostic[]> =>
    formatOf(source.file, source.text)?.lossesOf?.(edits) ?? [],

  /** The quiz as the text of a .quiz file. What that cannot keep is said in comments at its top. */
  async convert({ source, quiz }: QuizOf): Promise<string> {
    const { exams, diagnostics, skipped, rerun } = (await read(source)).reading;
    const exam = exams[quiz];
    if (!exam || skipped > 0) {
      const message = msg`Part of this exam cannot be read, and would be missing from the new file.`;
      throw new Refusal(error("unreadable", message, msg`Correct it first.`, { file: source.file }), ...diagnostics);
    }
    const name = basename(source.file);
    const oneDraw = [
      t`${name} draws random numbers, so that its questions differ from copy to copy.`,
      t`This file holds one such draw: every copy printed from it has the same numbers.`,
    ];
    const problems = diagnostics.map(({ line, message }) =>
      line ? t`${name}, line ${line}: ${message}` : `${name}: ${message}`,
    );
    return writeQuiz(exam, [...(rerun ? oneDraw : []), ...problems]);
  },

  async compare({ source, earlier, quiz }: QuizOf & { earlier: string }): Promise<Difference[] | null> {
    const readings = [await readSource({ ...source, text: earlier }), (await read(source)).reading];
    // What cannot be read would be taken for deleted, or go unmentioned.
    const [then, now] = readings.map(({ exams, skipped }) => (skipped ? undefined : exams[quiz]));
    return then && now ? compareVersions(then, now) : null;
  },

  async preview(
    request: QuizOf & { options: PrintOptions; copy: number; view: PreviewView; part?: Part },
  ): Promise<Preview> {
    const { source, ...wanted } = request;
    return previewCopy({ ...(await read(source)), ...wanted });
  },

  async exportAs(
    request: QuizOf & { options: PrintOptions; to: WriterId; solutions: boolean; extra?: WriteJob["extra"] },
  ): Promise<Written & { extension: string }> {
    const { source, to, ...wanted } = request;
    const writer = await writers[to]();
    const { reading, location } = await read(source);
    const written = await convertExam({ reading, location, ...wanted, writer });
    // The window shows no ids, so a loss names its question as an import's report does.
    const diagnostics = named(
      { ...reading, diagnostics: [], importedFrom: location.file },
      wanted.quiz,
      written.diagnostics,
    );
    return { ...written, diagnostics, extension: writer.extension };
  },

  canvasQuiz: async ({ source, ...wanted }: QuizOf & { options: PrintOptions }): Promise<Reported<CanvasQuiz>> =>
    canvasQuizOf({ ...(await read(source)), ...wanted }),

  opalTest: async ({ source, ...wanted }: QuizOf & { options: PrintOptions }): Promise<Reported<OpalTest>> =>
    opalTestOf({ ...(await read(source)), ...wanted }),

  /** A run to be served. Unless the teacher has chosen a roster, RuQL's `students` are the class. */
  async classroom(request: QuizOf & { options: PrintOptions; folder: string }, control: TaskControl): Promise<Printed> {
    const { source, quiz, options, folder } = request;
    const { reading, location } = await read(source);
    const { prepareClassroom, studentsOf } = await import("../online/classroom/prepare");
    const roster = options.roster ? undefined : studentsOf(quizOf(reading, quiz), location);
    const own = roster ? { ...options, copies: undefined, ...byNeed(() => []) } : options;
    return prepareClassroom({ reading, location, quiz, options: own, roster, folder, ...control });
  },

  slips: async (request: { run: string; address?: string }): Promise<string> =>
    (await import("../online/classroom/slips")).writeSlips(request),

  async print(request: QuizOf & { options: PrintOptions; folder: string }, control: TaskControl): Promise<Printed> {
    const { source, ...wanted } = request;
    return printRun({ ...(await read(source)), ...wanted, ...control });
  },
};
