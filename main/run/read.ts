import { open, readFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { error, msg, type Question, Refusal, type Row } from "../exam";
import { onDisk, onlyIfNewer } from "../system/failure";
import { tidy } from "../system/scratch";
import {
  COPIES_FILE,
  type FrozenQuestion,
  type PageLayout,
  RUN_FILE,
  RUN_FORMAT_VERSION,
  type RunRecord,
  type RunSummary,
  type StoredCopy,
  type StoredLine,
  type StoredSheet,
} from "./record";
import { contentShape, copyShape, layoutShape, recordShape, versionsShape } from "./shapes";

const damaged = (file: string, line?: number): Refusal =>
  new Refusal(
    error(
      "damaged-run",
      msg`This file of the print run is damaged.`,
      msg`Restore the run's folder from a backup, or print it again with the same seed.`,
      { file, line },
    ),
  );

/** Throws a `Refusal` if the folder holds no run that this release can read. */
export async function readRun(folder: string): Promise<RunRecord> {
  const file = join(folder, RUN_FILE);
  const read = (): Promise<string> => readFile(file, "utf8");
  // A crash may have come while the run was being moved into its place.
  const reading = read().catch(() => tidy(dirname(resolve(folder))).then(read));
  const text = await reading.catch(() => {
    throw new Refusal(
      error("not-a-run", msg`This is not a print run.`, msg`Name the folder that holds exams.pdf and ${RUN_FILE}.`, {
        file: folder,
      }),
    );
  });
  let record: Partial<RunRecord> | null;
  try {
    record = JSON.parse(text) as Partial<RunRecord> | null;
  } catch {
    throw damaged(file);
  }
  if (record?.format !== "quizpress-run" || typeof record.version !== "number") throw damaged(file);
  if (record.version > RUN_FORMAT_VERSION) {
    throw new Refusal(
      error("newer-version", msg`This run was printed by a newer Quizpress.`, msg`Update Quizpress to open it.`, {
        file,
      }),
    );
  }
  if (!recordShape.safeParse(record).success) throw damaged(file);
  return record as RunRecord;
}

export const refuseNewerRun = (folder: string): Promise<void> => onlyIfNewer(readRun(folder));

/** Undefined if the folder holds no readable run. */
export async function readRunSummary(folder: string): Promise<RunSummary | undefined> {
  const record = await readRun(folder).catch(() => undefined);
  return record && summaryOf(record);
}

export function summaryOf(record: RunRecord): RunSummary {
  const { title, id, created, seed, copies, pages, files } = record;
  return { title, id, created, seed, copies, pages, files };
}

export type PrintedQuestions = readonly { readonly question: Question; readonly rows: readonly Row[] }[];

/** A copy as it was printed. */
export interface PrintedCopy extends Omit<StoredCopy, "questions" | "sheets"> {
  readonly questions: PrintedQuestions;
  /** All the test's, in the order of their letters. */
  readonly versions?: readonly PrintedQuestions[];
  readonly sheets: readonly (Omit<StoredSheet, "layout"> & { readonly layout: PageLayout })[];
}

/** The run's copies in order, read one at a time. */
export async function* printedCopies(folder: string): AsyncGenerator<PrintedCopy> {
  const { copies } = await readRun(folder);
  const file = join(folder, COPIES_FILE);
  const handle = await onDisk(open(file), file, "read");
  const contents: FrozenQuestion[] = [];
  const layouts: PageLayout[] = [];
  let versions: PrintedQuestions[] | undefined;
  let line = 0;
  let count = 0;
  const known = <T>(value: T | undefined): T => {
    if (value === undefined) throw damaged(file, line);
    return value;
  };
  const questionsOf = (stored: StoredCopy["questions"]): PrintedQuestions =>
    stored.map(({ content, rows }) => {
      const { question, parts: answerables } = known(contents[content]);
      return {
        question,
        rows: rows.map(([number, key, options]) => ({
          ...known(answerables.find((answerable) => answerable.key === key)),
          number,
          options,
        })),
      };
    });
  const resolved = (stored: StoredCopy): PrintedCopy => ({
    ...stored,
    questions: questionsOf(stored.questions),
    versions,
    sheets: stored.sheets.map((sheet) => ({ ...sheet, layout: known(layouts[sheet.layout]) })),
  });
  try {
    for await (const text of handle.readLines()) {
      line++;
      let copy: PrintedCopy | undefined;
      try {
        const stored = JSON.parse(text) as StoredLine;
        if ("content" in stored) contentShape.parse(stored.content);
        else if ("layout" in stored) layoutShape.parse(stored.layout);
        else if ("versions" in stored) versionsShape.parse(stored.versions);
        else copyShape.parse(stored);
        if ("content" in stored) contents.push(stored.content);
        else if ("layout" in stored) layouts.push(stored.layout);
        else if ("versions" in stored) versions = stored.versions.map(questionsOf);
        else copy = resolved(stored);
      } catch {
        throw damaged(file, line);
      }
      if (copy) {
        count++;
        yield copy;
      }
    }
  } finally {
    await handle.close();
  }
  if (count !== copies) throw damaged(file, line);
}
