import { randomUUID } from "node:crypto";
import { error, type Exam, msg, Refusal } from "../../exam";
import { keyEdits } from "../../grade/back-to-exam/key-edits";
import { laterKey } from "../../grade/back-to-exam/later-key";
import { rubricEdits } from "../../grade/back-to-exam/rubric-edits";
import { pastResults } from "../../grade/back-to-exam/past-results";
import {
  decideHavingSeen,
  openGradebook,
  readState,
  redoDecision,
  seenNow,
  setRoster,
  undoDecision,
  writeGradeFiles,
} from "../../grade/book";
import { exportResults, exportStates } from "../../grade/export";
import { statisticsOf } from "../../grade/stats";
import { scansStamp, unreadCount } from "../../run/scans/store";
import { addScans, pagePicture } from "../../scan";
import { readKeySheets } from "../../scan/key-sheets";
import type { TaskControl } from "../../system/task-worker";
import { captureTasks } from "../capture/tasks";
import { markersTasks } from "../markers/tasks";
import { pageTasks } from "./page-tasks";
import type { AddedScans, BookChange, CopyView, Decision, ExportKind, Gradebook, GradeReplies, Seen } from "./requests";

interface BookOf {
  readonly folder: string;
  readonly since?: string;
}

interface RosterOffer {
  readonly folder: string;
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly isTrial?: boolean;
}

/** The gradebook that the window was last given. */
let sent: { readonly name: string; readonly book: Gradebook } | undefined;

const isAlike = (one: unknown, other: unknown): boolean =>
  one === other || JSON.stringify(one) === JSON.stringify(other);

/** Field by field, since most of a sheet is its responses, which stay one object until they change. */
const isSame = (one: object, other: object | undefined): boolean =>
  one === other ||
  (other !== undefined &&
    Object.keys({ ...one, ...other }).every((key) => isAlike(Reflect.get(one, key), Reflect.get(other, key))));

const changed = <T extends object>(now: readonly T[], before: readonly T[] = []): (T | null)[] =>
  now.map((entry, at) => (isSame(entry, before[at]) ? null : entry));

/** A large class's gradebook is megabytes, and most keypresses change one sheet of it. */
async function changeTo({ folder, since }: BookOf, work: (folder: string) => Promise<Gradebook>): Promise<BookChange> {
  const scans = await scansStamp(folder);
  const book = await work(folder);
  const known = sent && sent.name === since ? sent.book : undefined;
  sent = { name: randomUUID(), book };
  const sheets = changed(book.sheets, known?.sheets);
  const printed = changed(book.printed, known?.printed);
  const pages = changed(book.pages, known?.pages);
  return { ...book, name: sent.name, stamp: JSON.stringify([scans, book.seen]), sheets, printed, pages };
}

/** The work of the Grade step, all of which is too slow for the main thread. */
export const gradeTasks = {
  ...pageTasks,
  ...captureTasks,
  ...markersTasks,

  open: (request: BookOf): Promise<BookChange> => changeTo(request, openGradebook),

  decide: ({
    decisions,
    seen,
    ...request
  }: BookOf & { decisions: readonly Decision[]; seen?: Seen }): Promise<BookChange> =>
    changeTo(request, (folder) => decideHavingSeen(folder, decisions, seen)),

  step: ({ direction, ...request }: BookOf & { direction: "undo" | "redo" }): Promise<BookChange> =>
    changeTo(request, direction === "undo" ? undoDecision : redoDecision),

  stamp: async (folder: string): Promise<string> => JSON.stringify([await scansStamp(folder), await seenNow(folder)]),

  roster: ({ folder, name, bytes, isTrial }: RosterOffer): Promise<GradeReplies["grade.roster"]> =>
    setRoster(folder, bytes, name, { isTrial }),

  /** A run that was only looked at gets no files. */
  async writeFiles(folder: string): Promise<void> {
    const book = await openGradebook(folder);
    if (book.pages.length || book.sheets.length || book.redo) await writeGradeFiles(folder, book);
  },

  async copy({ folder, copy }: { folder: string; copy: number }): Promise<CopyView> {
    const found = (await readState(folder)).run.copy(copy);
    if (!found)
      throw new Refusal(error("no-such-copy", msg`This run has no copy ${copy}.`, msg`Check the number on the sheet.`));
    const { student, questions, idColumns, versionRow, version } = found;
    const rows = questions.flatMap(({ fields }) => fields).flatMap(({ row, ...field }) => (row.pick ? field : []));
    return { name: student?.name, rows: versionRow && version ? [versionRow, ...rows] : rows, idColumns };
  },

  add: ({ folder, paths }: { folder: string; paths: string[] }, control: TaskControl): Promise<AddedScans> =>
    addScans(folder, paths, control),

  keySheets: (path: string): ReturnType<typeof readKeySheets> => readKeySheets(path),

  unread: (folder: string): Promise<number> => unreadCount(folder),

  statistics: async (folder: string): Promise<GradeReplies["grade.statistics"]> =>
    statisticsOf(await openGradebook(folder)),

  resultEdits: async ({ folder, exam }: { folder: string; exam: Exam }): Promise<GradeReplies["grade.resultEdits"]> =>
    pastResults(exam, await openGradebook(folder)),

  keyEdits: async (request: {
    folder: string;
    exam: Exam;
    question: string;
  }): Promise<GradeReplies["grade.keyEdits"]> =>
    keyEdits(request.exam, await openGradebook(request.folder), request.question),

  rubricEdits: async (request: {
    folder: string;
    exam: Exam;
    question: string;
    part: string;
  }): Promise<GradeReplies["grade.rubricEdits"]> =>
    rubricEdits(request.exam, await openGradebook(request.folder), request.question, request.part),

  laterKey: async ({ folder, exam }: { folder: string; exam: Exam }): Promise<GradeReplies["grade.laterKey"]> =>
    laterKey(exam, await readState(folder)) ?? null,

  exports: async (folder: string): Promise<GradeReplies["grade.exports"]> =>
    exportStates(folder, await openGradebook(folder)),

  export: async (
    { folder, what, withholdsKey }: { folder: string; what: ExportKind; withholdsKey?: boolean },
    control: TaskControl,
  ): Promise<NonNullable<GradeReplies["grade.export"]>> =>
    exportResults(folder, await openGradebook(folder), what, { ...control, withholdsKey, pictures: pagePicture }),
};
