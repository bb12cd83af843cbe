import { t } from "../../main/exam";
import "./project.css";
import { Copy, FilePlus2, FileText, Import, KeyRound, PencilLine, Plus, Printer, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { ProjectView } from "../../main/api/project/requests";
import { RunList } from "../print/RunList";
import { announce, attempt, showDialog, useApp } from "../state/app";
import { call } from "../state/host";
import { startImport } from "../state/importing";
import { show } from "../state/navigation";
import { useProject } from "../state/project";
import { Button } from "../ui/Button";
import { type Action, MoreMenu } from "../ui/Menu";
import { NameDialog } from "../ui/NameDialog";
import { Empty, Problems } from "../ui/Notice";
import { Row } from "../ui/Row";
import { when } from "../ui/words";
import { TopBar } from "./TopBar";
import { TrashDialog } from "./TrashDialog";

export function ProjectScreen({ project }: { project: ProjectView }): ReactNode {
  return (
    <div className="screen">
      <TopBar place={<span className="clip project-place">{project.name}</span>} />
      <main className="scroller">
        <div className="sheet">
          <header className="project-head">
            <h1 className="clip">{project.name}</h1>
            <p className="muted clip">{project.location}</p>
          </header>
          <Exams project={project} />
          <section>
            <div className="list-head">
              <h2>{t`Print runs`}</h2>
            </div>
            <Problems problems={project.runProblems} />
            {project.runs.length > 0 && <RunList project={project.id} runs={project.runs} />}
            {project.runs.length + project.runProblems.length === 0 && (
              <div className="rows">
                <Empty icon={Printer}>
                  <p>{t`Nothing is printed yet. Open an exam and choose Print; its copies and keys are kept here.`}</p>
                </Empty>
              </div>
            )}
          </section>
        </div>
      </main>
    </div>
  );
}

const stemOf = (name: string): string => name.replace(/^.*\//, "").replace(/\.[^.]+$/, "");

function Exams({ project }: { project: ProjectView }): ReactNode {
  const [creating, setCreating] = useState(false);
  const [renaming, setRenaming] = useState<string>();
  const [trashing, setTrashing] = useState<{ exam: string; dependants: readonly string[] }>();

  async function duplicate(exam: string): Promise<void> {
    useProject.setState({ project: (await call("exam.duplicate", { project: project.id, exam })).project });
  }
  async function trash(exam: string, anyway = false): Promise<void> {
    const dependants = anyway ? [] : await call("file.dependants", { project: project.id, exam });
    setTrashing(dependants.length ? { exam, dependants } : undefined);
    if (dependants.length) return;
    useProject.setState({ project: (await call("exam.trash", { project: project.id, exam, anyway })).project });
    announce(t`${exam} is in the trash.`);
  }
  async function rename(exam: string, name: string): Promise<void> {
    if (name === stemOf(exam)) return;
    const ref = { project: project.id, exam };
    // A shuffle that is not kept yet comes from the name. If it cannot be kept, the rename says so or fails too.
    await call("shuffle.remember", { ...ref, shuffle: await call("shuffle.recall", ref) }).catch(() => undefined);
    const { project: next, notes } = await call("exam.rename", { ...ref, name });
    useProject.setState({ project: next });
    if (notes.length) useApp.setState({ toast: { problems: notes } });
  }
  const actionsFor = (exam: string): Action[] => [
    { label: t`Rename…`, icon: PencilLine, run: () => setRenaming(exam) },
    { label: t`Duplicate`, icon: Copy, run: () => void attempt(() => duplicate(exam)) },
    { label: t`Move to trash`, icon: Trash2, run: () => void attempt(() => trash(exam)) },
  ];

  return (
    <section>
      <div className="list-head">
        <h2>{t`Exams`}</h2>
        <div className="actions">
          <Button icon={Import} onPress={startImport}>{t`Import…`}</Button>
          <Button icon={KeyRound} onPress={() => showDialog("existing-test")}>{t`I already have a test`}</Button>
          <Button look="primary" icon={Plus} onPress={() => setCreating(true)}>
            {t`New exam`}
          </Button>
        </div>
      </div>
      <ul className="rows" aria-label={t`Exams`}>
        {project.exams.map(({ name, modified }) => (
          <li key={name}>
            <Row
              icon={FileText}
              title={name}
              detail={t`Changed ${when(modified)}`}
              onPress={() => void attempt(() => show({ project, exam: name }))}
            />
            <MoreMenu label={t`Actions for ${name}`} actions={actionsFor(name)} />
          </li>
        ))}
        {!project.exams.length && (
          <li>
            <Empty icon={FilePlus2}>
              <p>{t`This folder has no exams. Choose New exam to write the first.`}</p>
            </Empty>
          </li>
        )}
      </ul>
      {creating && (
        <NameDialog
          title={t`New exam`}
          action={t`Create`}
          initial={t`Untitled exam`}
          onSubmit={async (name) => show(await call("exam.create", { project: project.id, name }))}
          onClose={() => setCreating(false)}
        />
      )}
      {trashing && (
        <TrashDialog
          {...trashing}
          onTrash={() => void attempt(() => trash(trashing.exam, true))}
          onClose={() => setTrashing(undefined)}
        />
      )}
      {renaming !== undefined && (
        <NameDialog
          title={t`Rename exam`}
          action={t`Rename`}
          initial={stemOf(renaming)}
          onSubmit={(name) => rename(renaming, name)}
          onClose={() => setRenaming(undefined)}
        />
      )}
    </section>
  );
}
