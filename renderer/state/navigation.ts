import type { Opened } from "../../main/api/project/requests";
import { problemsOf } from "../ui/problems";
import { showDialog, useApp } from "./app";
import { readText } from "./document/reading";
import { saveNow } from "./document/saving";
import { closeExam, openExam } from "./document/session";
import { type ExamRef, selectQuiz } from "./document/store";
import { resetGrading } from "./grade/store";
import { call } from "./host";
import { importInstead } from "./importing";
import { resetPreview } from "./preview";
import { recallChoices } from "./print/choices";
import { useShuffle } from "./print/shuffle";
import { resetPrinting } from "./print/store";
import { useProject } from "./project";
import { resetWorkspace } from "./workspace";

/** Goes to a project, or to one of its exams. Refuses while the open exam cannot be saved. */
export async function show({ project, exam }: Opened): Promise<void> {
  // The file to open may be the one that is open now.
  await saveNow();
  const file = exam === undefined ? undefined : await call("exam.open", { project: project.id, exam });
  const shuffle = exam === undefined ? undefined : await call("shuffle.recall", { project: project.id, exam });
  await closeExam();
  if (shuffle) useShuffle.setState(shuffle);
  resetWorkspace();
  resetPreview();
  resetPrinting();
  resetGrading();
  useApp.setState({ dialog: undefined, toast: undefined });
  useProject.setState({ project });
  if (exam === undefined || !file) return;
  const ref = { project: project.id, exam };
  openExam(ref, file);
  await recallChoices(ref);
}

/** Opens an exam around the Grade step, which stays where it is. */
export async function openWhileGrading(ref: ExamRef, quiz: number): Promise<void> {
  const [file, shuffle] = await Promise.all([call("exam.open", ref), call("shuffle.recall", ref)]);
  if (shuffle) useShuffle.setState(shuffle);
  openExam(ref, file);
  await Promise.all([recallChoices(ref), readText()]);
  selectQuiz(quiz);
}

export async function showProject(project: string): Promise<void> {
  await closeExam();
  await show({ project: await call("project.list", { project }) });
}

export async function showStart(): Promise<void> {
  await closeExam();
  useApp.setState({ start: await call("app.start", {}), toast: undefined });
  useProject.setState({ project: undefined });
}

export async function pickAndOpen(what: "file" | "folder"): Promise<void> {
  if (useApp.getState().start?.host !== "desktop") return showDialog("browse");
  const opened = await call("project.pick", { what }).catch((thrown: unknown) => {
    if (!importInstead(problemsOf(thrown))) throw thrown;
  });
  if (opened) await show(opened);
}
