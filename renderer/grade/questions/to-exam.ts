// What goes from a run back into its exam's text.
import {
  type Diagnostic,
  type Edit,
  error,
  type Message,
  msg,
  Refusal,
  type Reported,
  t,
  verbatim,
} from "../../../main/exam";
import { announce, useApp } from "../../state/app";
import { flushEdits, restructure } from "../../state/document/editing";
import { saveNow } from "../../state/document/saving";
import { useDocument } from "../../state/document/store";
import { currentText } from "../../state/document/text";
import { settled } from "../../state/grade/book";
import { currentRun, type RunRef } from "../../state/grade/store";
import { call } from "../../state/host";
import { openWhileGrading } from "../../state/navigation";
import { useProject } from "../../state/project";
import { examOf } from "../runs";

type Ask = (request: RunRef & { exam: string; text: string; quiz: number }) => Promise<Reported<readonly Edit[]>>;

async function editsBy(ask: Ask): Promise<Reported<readonly Edit[]> & { isStillRight: () => boolean }> {
  const run = currentRun();
  await Promise.all([flushEdits(), settled()]);
  const { ref, quiz } = useDocument.getState();
  if (!ref)
    throw new Refusal(
      error(
        "no-exam",
        msg`This run’s exam was not found in the project.`,
        msg`Open it, and choose this run under Grade.`,
      ),
    );
  const text = currentText();
  const isStillRight = (): boolean => useDocument.getState().ref === ref && currentText() === text;
  return { ...(await ask({ ...run, ...ref, text, quiz })), isStillRight };
}

async function openOwnExam(): Promise<void> {
  const { project } = useProject.getState();
  const source = project && examOf(project, currentRun().run);
  if (source) await openWhileGrading({ project: project.id, exam: source.exam }, source.quiz);
}

async function write(ask: Ask, failure: Message): Promise<readonly Diagnostic[]> {
  if (!useDocument.getState().ref) await openOwnExam();
  const { value: edits, diagnostics, isStillRight } = await editsBy(ask);
  if (!edits.length) throw new Refusal(error("not-saved", failure, msg`There is nothing to save.`), ...diagnostics);
  const canEdit = isStillRight() && !useDocument.getState().stale;
  const isWritten = canEdit && (await restructure(...edits));
  const reason = canEdit ? useDocument.getState().unsupported : t`The exam’s text has changed, or has errors.`;
  if (reason || !isWritten)
    throw new Refusal(error("not-saved", failure, reason ? verbatim(reason) : msg`The exam is as it was.`));
  await saveNow();
  return diagnostics;
}

function report(problems: readonly Diagnostic[], news: string): void {
  if (problems.length) useApp.setState({ toast: { problems } });
  else announce(news);
}

export async function saveStatistics(): Promise<void> {
  const problems = await write((request) => call("grade.resultEdits", request), msg`The statistics were not saved.`);
  report(problems, t`The statistics are saved to the questions. The question bank shows them.`);
}

export async function saveRubric(rubric: { question: string; part: string }): Promise<void> {
  const problems = await write(
    (request) => call("grade.rubricEdits", { ...request, ...rubric }),
    msg`The rubric was not saved.`,
  );
  report(problems, t`The rubric is saved to the question. The next print starts with it.`);
}

const keyOf =
  (question: string): Ask =>
  (request) =>
    call("grade.keyEdits", { ...request, question });

/** Has no edits if the exam has the run's key. */
export const compareKey = (question: string): Promise<Reported<readonly Edit[]>> => editsBy(keyOf(question));

export async function correctExam(question: string): Promise<void> {
  report(
    await write(keyOf(question), msg`The exam was not corrected.`),
    t`The exam is corrected. The next print has this key.`,
  );
}
