import { type Edit, error, type Exam, hasErrors, msg, Refusal, type Reported } from "../../exam";
import type { Projects } from "../../project/projects";
import { openExam } from "../../project/exam-file";
import { readRun } from "../../run/read";
import { fileOf, sourceOf } from "../exam/source";
import type { Handlers } from "../handlers";
import type { ExamWorker } from "../workers";
import type { GradeJobCall } from "./job-calls";
import type { OpenRuns, RunRef } from "./open-runs";
import type { GradeReplies } from "./requests";

/** Looking at a run's scans and grades, and deciding about them. */
export function gradeCalls(
  projects: Projects,
  editor: ExamWorker,
  runs: OpenRuns,
): Handlers<Exclude<keyof GradeReplies, GradeJobCall>> {
  const { books, pages } = runs;
  const change = <T>(run: RunRef, work: (folder: string) => Promise<T>): Promise<T> =>
    runs.inTurn(async () => {
      const folder = await runs.folderOf(run);
      return runs.changing(folder, work(folder));
    });

  /** Edits that carry something from a run back to its exam, with what the exam's format would lose of them. */
  async function editsFor(
    { quiz, ...request }: RunRef & { exam: string; text: string; quiz: number },
    work: (folder: string, exam: Exam) => Promise<Reported<readonly Edit[]>>,
  ): Promise<Reported<readonly Edit[]>> {
    const source = sourceOf(projects, request);
    const exam = (await editor.run("read", source)).exams[quiz];
    if (!exam)
      throw new Refusal(error("unreadable", msg`The exam cannot be read.`, msg`Correct it under Write first.`));
    const { value, diagnostics } = await work(await runs.folderOf(request), exam);
    const losses = await editor.run("editLosses", { source, edits: [...value] });
    return { value, diagnostics: [...diagnostics, ...losses] };
  }

  return {
    "grade.open": ({ since, ...run }) =>
      runs.inTurn(async () => books.run("open", { folder: await runs.folderOf(run, true), since })),

    "grade.decide": ({ since, decisions, seen, ...run }) =>
      change(run, (folder) => books.run("decide", { folder, since, decisions, seen })),

    "grade.stamp": async (run) => books.run("stamp", await runs.folderOf(run)),

    "grade.step": ({ since, direction, ...run }) =>
      change(run, (folder) => books.run("step", { folder, since, direction })),

    "grade.roster": ({ project, run, ...offer }) =>
      change({ project, run }, (folder) => books.run("roster", { folder, ...offer })),

    "grade.reread": ({ page, code, corners, ...run }) =>
      change(run, (folder) => pages.run("reread", { folder, page, code, corners })),

    async "grade.writeFiles"(run) {
      await runs.writeFiles(await runs.folderOf(run));
      return null;
    },

    "grade.copy": async ({ copy, ...run }) => books.run("copy", { folder: await runs.folderOf(run), copy }),

    async "grade.picture"({ page, box, side, hidesNames, ...run }) {
      const located = await books.run("locate", { folder: await runs.folderOf(run), page, hidesNames });
      return pages.run("picture", { ...located, box, side });
    },

    "grade.unread": async (run) => books.run("unread", await runs.folderOf(run)),

    "grade.statistics": async (run) => books.run("statistics", await runs.folderOf(run)),

    async "grade.laterKey"(request) {
      const folder = await runs.folderOf(request);
      if (!(await readRun(folder)).exam.existing) return null;
      const { text } = await openExam(fileOf(projects, request));
      const { exams, diagnostics } = await editor.run("read", sourceOf(projects, { ...request, text }));
      const [exam] = exams;
      return exam && !hasErrors(diagnostics) ? runs.inTurn(() => books.run("laterKey", { folder, exam })) : null;
    },

    "grade.exports": async (run) => books.run("exports", await runs.folderOf(run)),

    "grade.resultEdits": (request) => editsFor(request, (folder, exam) => books.run("resultEdits", { folder, exam })),

    "grade.rubricEdits": ({ question, part, ...request }) =>
      editsFor(request, (folder, exam) => books.run("rubricEdits", { folder, exam, question, part })),

    "grade.keyEdits": ({ question, ...request }) =>
      editsFor(request, (folder, exam) => books.run("keyEdits", { folder, exam, question })),
  };
}
