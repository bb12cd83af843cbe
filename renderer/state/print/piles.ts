// Blank sheets are graded in a run of which nothing is printed: a pile.
import type { RunEntry } from "../../../main/api/project/requests";
import { type Exam, plainText, versionsOf } from "../../../main/exam";
import { keyOf } from "../../../main/exam/key/from-exam";
import { hasBubbles } from "../../../main/exam/key/key";
import { attempt } from "../app";
import { useDocument } from "../document/store";
import { gradeRun } from "../grade/book";
import { call } from "../host";
import { refreshProject, useProject } from "../project";
import { showStep } from "../workspace";
import type { PrintPlan } from "./options";
import { forgetOutcome, startPrinting, usePrinting } from "./store";

const ON_STOCK = { choices: 5, versions: 5, rows: 100 };

export function fitsStock(exam: Exam): boolean {
  const rows = exam.existing?.pdf ? undefined : keyOf(exam)?.rows;
  if (!rows?.length || rows.length > ON_STOCK.rows || versionsOf(exam).length > ON_STOCK.versions) return false;
  return rows.every((row) => hasBubbles(row) && row.letters.length <= ON_STOCK.choices);
}

const fileOf = (path = ""): string | undefined => path.split("/").at(-1);

/** The open exam's newest pile. One whose file has been renamed is known by its title. */
export function usePile(exam: Exam): RunEntry | undefined {
  const project = useProject((state) => state.project);
  const file = useDocument((state) => fileOf(state.ref?.exam));
  const quiz = useDocument((state) => state.quiz);
  const isOwn = ({ source, title }: RunEntry): boolean =>
    project?.exams.some(({ name }) => fileOf(name) === source?.file)
      ? source?.file === file && source?.quiz === quiz
      : title !== "" && title === plainText(exam.title);
  return project?.runs.find((run) => run.isPile && isOwn(run));
}

/** Print is where it is said what stands in the way. */
export async function startPile(project: string, exam: Exam, plan: PrintPlan): Promise<void> {
  const few = plan.students ? {} : { copies: Math.max(1, versionsOf(exam).length), largePrint: [] };
  if (!plan.ready) return showStep("print");
  await startPrinting({ ...plan.options, ...few, sheetsPerPage: 1 });
  const { finished } = usePrinting.getState();
  if (!finished) return showStep("print");
  forgetOutcome();
  await attempt(async () => {
    await call("key.markPile", { project, run: finished.name });
    await refreshProject(project);
  });
  gradeRun(project, finished.name);
}
