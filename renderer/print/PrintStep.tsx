import "./print.css";
import { Printer } from "lucide-react";
import { type ComponentType, type DragEvent, type ReactNode, useState } from "react";
import { agreeing, type Diagnostic, type Exam, maxPoints, plural, roundPoints, t } from "../../main/exam";
import { LineLink } from "../problems/LineLink";
import { RefusedValues, useHasRefused } from "../problems/RefusedValues";
import { entriesOf, placeProblems } from "../state/document/entries";
import { mentionOf } from "../state/document/kinds";
import { useDocument, useExam, useProblems } from "../state/document/store";
import { usePrintPlan } from "../state/print/options";
import { addRoster } from "../state/print/roster";
import { cancelPrinting, startPrinting, usePrinting } from "../state/print/store";
import { useProject } from "../state/project";
import { showEntry, showStep } from "../state/workspace";
import { Button } from "../ui/Button";
import { Notice, Problems } from "../ui/Notice";
import { carriesFiles } from "../ui/offers";
import { BlankSheets } from "./BlankSheets";
import { FinishedRun } from "./FinishedRun";
import { PrintSettings } from "./PrintSettings";
import { RunList } from "./RunList";

/** Leads to the question that causes a problem, or else to its line. */
function CauseLink({ problem }: { problem: Diagnostic }): ReactNode {
  const { exams, quiz, broken, ref } = useDocument();
  const [index] = placeProblems(broken ? [] : exams, quiz, [problem], ref?.exam).byEntry.keys();
  const entry = index === undefined ? undefined : entriesOf(exams[quiz])[index];
  if (!entry) return <LineLink problem={problem} />;
  return <Button onPress={() => showEntry(entry.index)}>{t`Go to ${mentionOf(entry)}`}</Button>;
}

function Heading({ exam }: { exam?: Exam }): ReactNode {
  const points = exam ? roundPoints(maxPoints(exam)) : 0;
  const hasOnlyKey = exam?.existing && !exam.existing.pdf;
  return (
    <header>
      <h2>{hasOnlyKey ? t`Print an answer sheet for every student` : t`Print a copy for every student`}</h2>
      {exam && (
        <p className="muted">
          {exam.existing
            ? t`The test is worth ${plural(points, "point")}.`
            : t`Each copy is worth ${plural(points, "point")} and has its own answer key.`}
        </p>
      )}
    </header>
  );
}

interface Props {
  preview: ReactNode;
  GiveOnScreen: ComponentType<{ isReady: boolean; onNew: () => void }>;
}

export function PrintStep({ preview, GiveOnScreen }: Props): ReactNode {
  const exam = useExam();
  const project = useProject((state) => state.project);
  const { progress, finished, refusal } = usePrinting();
  const plan = usePrintPlan();
  const isRefused = useHasRefused();
  const [dropping, setDropping] = useState(false);
  const { byEntry, general } = useProblems();

  const problems = [...general, ...[...byEntry.values()].flat()];
  const errors = problems.filter((problem) => problem.severity === "error");
  const isNews = ({ message }: Diagnostic): boolean =>
    ![...problems, ...plan.problems].some((shown) => shown.message === message);
  const isEmpty = exam?.questions.length === 0;
  const isReady = exam && !isEmpty && errors.length === 0 && plan.ready && !isRefused;
  const earlier = project?.runs.filter((run) => run.onScreen || run.name !== finished?.name) ?? [];
  const action = (problem: Diagnostic): ReactNode => <CauseLink problem={problem} />;

  function onDrag(event: DragEvent): void {
    if (!carriesFiles(event.dataTransfer)) return;
    event.preventDefault();
    setDropping(event.type === "dragover" && !progress);
    const [file] = event.dataTransfer.files;
    if (event.type === "drop" && file && !progress) void addRoster(file);
  }

  return (
    <div
      className="print"
      data-dropping={dropping || undefined}
      onDragOver={onDrag}
      onDragLeave={onDrag}
      onDrop={onDrag}
    >
      <section className="scroller print-panel" aria-label={t`Print settings`}>
        <Heading exam={exam} />
        <PrintSettings plan={plan} disabled={!!progress} />
        {/* Print and Cancel are one button, so the focus stays on it. */}
        <div className="print-action">
          {progress && (
            <progress
              aria-label={t`Making the copies`}
              max={progress.total || 1}
              value={progress.total ? progress.done : undefined}
            />
          )}
          <Button
            look={(progress ?? finished) ? "plain" : "primary"}
            large
            icon={progress ? undefined : Printer}
            isDisabled={!progress && !isReady}
            onPress={() => void (progress ? cancelPrinting(progress.job) : startPrinting(plan.options))}
          >
            {progress
              ? t`Cancel`
              : plan.named && !plan.students?.length
                ? t`Print named copies`
                : t`Print ${plural(plan.copies, "copy", "copies")}`}
          </Button>
          {!progress && !exam?.existing && (
            <GiveOnScreen isReady={!!isReady} onNew={() => void startPrinting(plan.options, true)} />
          )}
        </div>
        {isEmpty && !errors.length && (
          <Notice tone="info" message={t`This exam has no questions yet.`}>
            <Button onPress={() => showStep("write")}>{t`Write some`}</Button>
          </Notice>
        )}
        <RefusedValues />
        {errors.length > 0 && (
          <div className="field">
            <h3 className="label">{t`Fix ${agreeing(errors.length, "this", "these")} before printing`}</h3>
            <Problems problems={errors} action={action} />
          </div>
        )}
        <div className="print-outcome" aria-live="polite">
          {refusal && !errors.length && <Problems problems={refusal} action={action} />}
          {finished && <Problems problems={finished.warnings.filter(isNews)} action={action} />}
          {project && finished && !finished.onScreen && <FinishedRun project={project.id} run={finished} />}
        </div>
        <Problems problems={problems.filter((problem) => problem.severity === "warning")} action={action} />
        {project && exam && (
          <BlankSheets project={project.id} exam={exam} plan={plan} isReady={!!isReady && !progress} />
        )}
        {project && earlier.length > 0 && (
          <section className="field">
            <h3 className="label">{t`Earlier print runs`}</h3>
            <RunList project={project.id} runs={earlier} />
          </section>
        )}
      </section>
      {preview}
    </div>
  );
}
