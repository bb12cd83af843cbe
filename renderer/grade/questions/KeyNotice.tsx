import { type ReactNode, useEffect, useState } from "react";
import type { QuestionRule } from "../../../main/api/grade/requests";
import { type Edit, type Reported, t } from "../../../main/exam";
import { attempt } from "../../state/app";
import { readText } from "../../state/document/reading";
import { selectQuiz, useDocument } from "../../state/document/store";
import { gradeRun } from "../../state/grade/book";
import { currentRun, useGrading } from "../../state/grade/store";
import { show } from "../../state/navigation";
import { useProject } from "../../state/project";
import { Button } from "../../ui/Button";
import { Notice, Problems } from "../../ui/Notice";
import { problemsOf } from "../../ui/problems";
import { examOf, useOwnRuns } from "../runs";
import { compareKey, correctExam } from "./to-exam";

/** Opens the exam that the run was printed from, and comes back to this question. */
async function openExamAt(question: string): Promise<void> {
  const { run } = currentRun();
  const { project } = useProject.getState();
  const source = project && examOf(project, run);
  if (!source) return;
  await show({ project, exam: source.exam });
  await readText();
  selectQuiz(source.quiz);
  gradeRun(project.id, run);
  useGrading.setState({ view: "questions", question });
}

/** Says whether the exam has the key that the run is graded by, and offers to make it so. */
export function KeyNotice({ rule, onRestore }: { rule: QuestionRule; onRestore: () => void }): ReactNode {
  const run = useGrading((state) => state.ref?.run);
  const isOpen = useOwnRuns().some(({ name }) => name === run);
  const hasExam = useProject(({ project }) => !!project && !!run && !!examOf(project, run));
  const isKeyOnly = useGrading((state) => state.book?.isKeyOnly);
  const text = useDocument((state) => state.goodText);
  const [comparison, setComparison] = useState<Reported<readonly Edit[]>>();
  const key = JSON.stringify(rule.parts);
  useEffect(() => {
    let isWanted = isOpen;
    if (isOpen)
      void compareKey(rule.id)
        .catch((thrown: unknown) => ({ value: [], diagnostics: problemsOf(thrown) }))
        .then((found) => isWanted && setComparison(found));
    return () => void (isWanted = false);
  }, [isOpen, rule.id, key, text]);

  const restore = rule.isKeyChanged && <Button onPress={onRestore}>{t`Use the printed key`}</Button>;
  const correct = (): Promise<void> => correctExam(rule.id);
  // A later key of a test that exists elsewhere has a notice above all views.
  if (comparison?.value.length && (rule.isKeyChanged || !isKeyOnly))
    return (
      <Notice
        tone="warning"
        message={
          rule.isKeyChanged ? t`The key is changed for this run only.` : t`The exam now has another key than this run.`
        }
        hint={rule.isKeyChanged ? t`The next print would not have it.` : t`This run is graded by the ticks above.`}
      >
        <Button look={rule.isKeyChanged ? "primary" : "plain"} onPress={() => void attempt(correct)}>
          {rule.isKeyChanged ? t`Correct the exam too` : t`Give the exam this key`}
        </Button>
        {restore}
      </Notice>
    );
  if (!rule.isKeyChanged || (isOpen && !comparison)) return null;
  const isInExam = comparison?.diagnostics.length === 0;
  return (
    <>
      <Notice
        tone="info"
        message={
          isInExam ? t`The key is changed for this run, and the exam has it too.` : t`The key is changed for this run.`
        }
      >
        {!isOpen && hasExam && (
          <Button onPress={() => void attempt(() => openExamAt(rule.id))}>{t`Open the exam to correct it`}</Button>
        )}
        {restore}
      </Notice>
      <Problems problems={comparison?.diagnostics ?? []} />
    </>
  );
}
