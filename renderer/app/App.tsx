import { t } from "../../main/exam";
import "./app.css";
import { type ReactNode, useEffect } from "react";
import { ClassroomDialog } from "../classroom/ClassroomDialog";
import { ExportDialog } from "../exchange/ExportDialog";
import { ImportDialog } from "../exchange/ImportDialog";
import { PasteDialog } from "../exchange/PasteDialog";
import { TryDialog } from "../exchange/TryDialog";
import { ResultsDialog } from "../grade/results/LmsResults";
import { HistoryDialog } from "../history/HistoryDialog";
import { ExistingTestDialog } from "../key/ExistingTestDialog";
import { BlankSheetsDialog } from "../print/BlankSheetsDialog";
import { showDialog, useApp } from "../state/app";
import { useDocument } from "../state/document/store";
import { call } from "../state/host";
import { showLmsResults, useLmsResults } from "../state/lms-results";
import { show } from "../state/navigation";
import { useProject } from "../state/project";
import { useWorkspace } from "../state/workspace";
import { NameDialog } from "../ui/NameDialog";
import { addItems } from "../write/gather/add-items";
import { ExamScreen } from "./ExamScreen";
import { GradeScreen } from "./GradeScreen";
import { ProjectScreen } from "./ProjectScreen";
import { FolderBrowser } from "./start/FolderBrowser";
import { StartScreen } from "./start/StartScreen";
import { Toast } from "./Toast";

const closeDialog = (): void => showDialog(undefined);

export function App(): ReactNode {
  const start = useApp((state) => state.start);
  const dialog = useApp((state) => state.dialog);
  const project = useProject((state) => state.project);
  const ref = useDocument((state) => state.ref);
  const results = useLmsResults((state) => state.shown);
  const isGrading = useWorkspace((state) => state.step === "grade");

  const place = ref?.exam ?? project?.name;
  useEffect(() => {
    document.title = place ? `${place} – Quizpress` : t`Quizpress`;
  }, [place]);

  return (
    <>
      {project && ref && <ExamScreen key={`${ref.project}/${ref.exam}`} project={project} exam={ref.exam} />}
      {project && !ref && (isGrading ? <GradeScreen project={project} /> : <ProjectScreen project={project} />)}
      {!project && start && <StartScreen start={start} />}
      {dialog === "history" && ref && <HistoryDialog exam={ref} onClose={closeDialog} />}
      {dialog === "import" && <ImportDialog onClose={closeDialog} />}
      {dialog === "paste" && ref && (
        <PasteDialog exam={ref} onAdd={(items) => addItems({}, items)} onClose={closeDialog} />
      )}
      {dialog === "export" && ref && <ExportDialog onClose={closeDialog} />}
      {dialog === "try" && ref && <TryDialog onClose={closeDialog} />}
      {dialog === "existing-test" && <ExistingTestDialog onClose={closeDialog} />}
      {dialog === "blank-sheets" && project && <BlankSheetsDialog project={project.id} onClose={closeDialog} />}
      {dialog === "browse" && <FolderBrowser onClose={closeDialog} />}
      {dialog === "new-project" && (
        <NameDialog
          title={t`New exam`}
          hint={t`It gets a folder of its own, which will also hold everything that you print.`}
          action={t`Create`}
          initial={t`Untitled exam`}
          onSubmit={async (name) => show(await call("project.create", { name }))}
          onClose={closeDialog}
        />
      )}
      <ClassroomDialog />
      {results && <ResultsDialog {...results} onClose={() => showLmsResults(undefined)} />}
      <Toast />
    </>
  );
}
