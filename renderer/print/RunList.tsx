import { ClipboardCheck, FolderOpen, Laptop, Printer, Repeat2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { RunEntry } from "../../main/api/project/requests";
import { plural, t } from "../../main/exam";
import { showClassroom } from "../state/classroom";
import { gradeRun } from "../state/grade/book";
import { describeRunFile, showRun } from "../state/run-files";
import { WordsLine } from "../text/RichText";
import { Button } from "../ui/Button";
import { MoreMenu } from "../ui/Menu";
import { Row } from "../ui/Row";
import { when } from "../ui/words";
import { ReprintDialog } from "./ReprintDialog";

export function RunList({ project, runs }: { project: string; runs: readonly RunEntry[] }): ReactNode {
  const [reprinting, setReprinting] = useState<RunEntry>();
  return (
    <ul className="rows" aria-label={t`Print runs`}>
      {runs.map((run) => (
        <li key={run.name}>
          <Row
            icon={run.onScreen ? Laptop : Printer}
            title={<WordsLine words={run.title || run.name} />}
            detail={`${run.isPile ? t`Blank sheets` : t`${plural(run.copies, "copy", "copies")}`} · ${when(run.created)} · ${run.id}`}
            onPress={() =>
              run.isPile
                ? gradeRun(project, run.name)
                : run.onScreen
                  ? void showClassroom({ project, run: run.name })
                  : showRun(project, run.name, "exams.pdf")
            }
          />
          <Button
            look="quiet"
            icon={ClipboardCheck}
            aria-label={t`Grade ${run.name}`}
            onPress={() => gradeRun(project, run.name)}
          >{t`Grade`}</Button>
          <MoreMenu
            label={t`Files of ${run.name}`}
            actions={[
              ...run.files.map((file) => {
                const { title, icon } = describeRunFile(file);
                return { label: title, icon, run: () => showRun(project, run.name, file) };
              }),
              { label: t`Reprint one copy…`, icon: Repeat2, run: () => setReprinting(run) },
              { label: t`Show folder`, icon: FolderOpen, run: () => showRun(project, run.name) },
            ]}
          />
          {reprinting?.name === run.name && (
            <ReprintDialog project={project} run={run} onClose={() => setReprinting(undefined)} />
          )}
        </li>
      ))}
    </ul>
  );
}
