import { t } from "../../../main/exam";
import "./start.css";
import { BookOpen, Clock, FileText, Folder, FolderOpen, Import, KeyRound, Plus } from "lucide-react";
import type { ReactNode } from "react";
import type { Opened, StartState } from "../../../main/api/project/requests";
import { RecoveryList } from "../../history/RecoveryOffer";
import { attempt, showDialog } from "../../state/app";
import { call } from "../../state/host";
import { startImport } from "../../state/importing";
import { pickAndOpen, show } from "../../state/navigation";
import { Button } from "../../ui/Button";
import { Empty } from "../../ui/Notice";
import { Row } from "../../ui/Row";

const open = (opening: Promise<Opened>): void => void attempt(async () => show(await opening));

export function StartScreen({ start }: { start: StartState }): ReactNode {
  return (
    <main className="screen">
      <div className="scroller">
        <div className="sheet start">
          <header>
            <h1>
              <img src="icon.svg" alt="" />
              {t`Quizpress`}
            </h1>
            <p className="muted">{t`Write an exam once. Print a different copy for every student, with the keys.`}</p>
          </header>
          <div className="actions">
            <Button look="primary" large icon={Plus} onPress={() => showDialog("new-project")}>{t`New exam`}</Button>
            <Button
              large
              icon={KeyRound}
              onPress={() => showDialog("existing-test")}
            >{t`I already have a test`}</Button>
            <Button large icon={FileText} onPress={() => void attempt(() => pickAndOpen("file"))}>{t`Open…`}</Button>
            {start.host === "desktop" && (
              <Button
                large
                icon={FolderOpen}
                onPress={() => void attempt(() => pickAndOpen("folder"))}
              >{t`Open a folder…`}</Button>
            )}
            <Button large icon={Import} onPress={startImport}>{t`Import…`}</Button>
          </div>
          <RecoveryList />
          <div className="start-lists">
            <section>
              <div className="list-head">
                <h2>{t`Recent projects`}</h2>
              </div>
              <ul className="rows">
                {start.recent.map(({ id, name, location }) => (
                  <li key={id}>
                    <Row
                      icon={Folder}
                      title={name}
                      detail={location}
                      onPress={() => open(call("project.open", { project: id }))}
                    />
                  </li>
                ))}
                {!start.recent.length && (
                  <li>
                    <Empty icon={Clock}>
                      <p>{t`Nothing here yet. Start a new exam, or look at an example first.`}</p>
                    </Empty>
                  </li>
                )}
              </ul>
            </section>
            {start.examples.length > 0 && (
              <section className="examples">
                <div className="list-head">
                  <h2>{t`Worked examples`}</h2>
                </div>
                <ul className="rows">
                  {start.examples.map(({ id, title, description }) => (
                    <li key={id}>
                      <Row
                        icon={BookOpen}
                        title={title}
                        detail={description}
                        onPress={() => open(call("example.open", { id }))}
                      />
                    </li>
                  ))}
                </ul>
              </section>
            )}
          </div>
        </div>
      </div>
    </main>
  );
}
