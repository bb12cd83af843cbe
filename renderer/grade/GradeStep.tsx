import "./grade.css";
import "./answers.css";
import {
  ChartColumn,
  GitCompareArrows,
  ListChecks,
  type LucideIcon,
  PenLine,
  Printer,
  ScanLine,
  Table2,
  UserPen,
  Users,
} from "lucide-react";
import { type ComponentType, type DragEvent, type ReactNode, useEffect, useState } from "react";
import type { Gradebook } from "../../main/api/grade/requests";
import type { ProjectView } from "../../main/api/project/requests";
import { plural, sum, t } from "../../main/exam";
import { useExam } from "../state/document/store";
import { openRun, reload, watchRun, writeFiles } from "../state/grade/book";
import { areNamesHidden, needsNames } from "../state/grade/names";
import { currentRun, resetGrading, showView, useGrading, type View } from "../state/grade/store";
import { usePrintPlan } from "../state/print/options";
import { fitsStock, startPile } from "../state/print/piles";
import { usePrinting } from "../state/print/store";
import { useProject } from "../state/project";
import { showStep } from "../state/workspace";
import { PictureHome } from "../text/ExamPicture";
import { Button } from "../ui/Button";
import { Empty, Notice, Problems } from "../ui/Notice";
import { Select } from "../ui/Select";
import { when } from "../ui/words";
import { Capturing } from "./capture/Capturing";
import { GradesView } from "./grades/GradesView";
import { LaterKeyNotice } from "./LaterKeyNotice";
import { useShownBook } from "./markers/as-shown";
import { MarkersView } from "./markers/MarkersView";
import { NamesAreHidden, ShareSwitch, WhoIsMarking } from "./markers/notices";
import { hasColleagues } from "./markers/shares";
import { QuestionsView } from "./questions/QuestionsView";
import { LmsResultsButton } from "./results/LmsResults";
import { DisagreementsView } from "./review/DisagreementsView";
import { ReviewView } from "./review/ReviewView";
import { StudentsView } from "./review/StudentsView";
import { examOf, useOwnRuns } from "./runs";
import { takeDrop } from "./scans/adding";
import { PageDialog } from "./scans/PageDialog";
import { RosterDialog } from "./scans/RosterDialog";
import { ScansView } from "./scans/ScansView";
import { TypingDialog } from "./scans/TypingDialog";
import { SheetDialog } from "./sheet/SheetDialog";
import { useChores } from "./work";
import { WrittenView } from "./written/WrittenView";

/** In the order of the work. */
const VIEWS: Readonly<Record<View, { label: string; Icon: LucideIcon; Body: ComponentType<{ book: Gradebook }> }>> = {
  scans: { label: t`Scans`, Icon: ScanLine, Body: ScansView },
  disagreements: { label: t`Disagreements`, Icon: GitCompareArrows, Body: DisagreementsView },
  review: { label: t`Review`, Icon: ListChecks, Body: ReviewView },
  students: { label: t`Students`, Icon: Users, Body: StudentsView },
  written: { label: t`Written answers`, Icon: PenLine, Body: WrittenView },
  markers: { label: t`Markers`, Icon: UserPen, Body: MarkersView },
  questions: { label: t`Questions`, Icon: ChartColumn, Body: QuestionsView },
  grades: { label: t`Grades`, Icon: Table2, Body: GradesView },
};

export function GradeStep(): ReactNode {
  const project = useProject((state) => state.project);
  const { ref, book, refusal, view } = useGrading();
  const [dropping, setDropping] = useState(false);
  const id = project?.id;
  const newest = useOwnRuns()[0]?.name;

  useEffect(() => {
    const { ref: shown, isChosen } = useGrading.getState();
    // The command line may have added scans meanwhile.
    if (shown && (isChosen || shown.run === newest)) void reload(shown);
    else if (id && newest) openRun(id, newest, false);
    else resetGrading();
  }, [id, newest]);
  useEffect(() => ref && watchRun(ref), [ref]);

  function onDrag(event: DragEvent): void {
    // eslint-disable-next-line quizpress/marked-messages -- the browser's name for dropped files
    if (!event.dataTransfer.types.includes("Files")) return;
    setDropping(event.type === "dragover" && !!book);
    if (event.type !== "drop" || takeDrop(event.dataTransfer)) event.preventDefault();
  }

  if (!project) return null;
  const drag = { onDragOver: onDrag, onDragLeave: onDrag, onDrop: onDrag };
  if (!ref)
    return (
      <div className="grade-nothing" {...drag}>
        <Empty icon={Printer}>
          <p>{t`This exam has not been printed yet. Print it, and bring the scans of its answer sheets here.`}</p>
          <Button look="primary" onPress={() => showStep("print")}>{t`Go to Print`}</Button>
          <BlankSheetsOffer project={project.id} />
          {project.runs.length > 0 && <RunChoice project={project} label={t`Or grade another exam's run`} />}
          <LmsResultsButton project={project.id} />
        </Empty>
      </div>
    );
  const source = examOf(project, ref.run);
  return (
    <div className="grade" data-dropping={dropping || undefined} {...drag}>
      <nav className="grade-side" aria-label={t`Grading`}>
        <RunChoice project={project} label={t`Print run`} />
        <Views book={book} />
        {book && view === "written" && <ShareSwitch book={book} />}
        <LmsResultsButton project={project.id} />
      </nav>
      <section className="pane" aria-label={VIEWS[view].label} aria-busy={!book && !refusal}>
        {refusal && (
          <Problems
            problems={refusal}
            action={() => <Button onPress={() => void reload(ref)}>{t`Try again`}</Button>}
          />
        )}
        {book && !refusal && (
          <PictureHome value={source && { project: project.id, exam: source.exam }}>
            {source && <LaterKeyNotice key={`key ${ref.run}`} book={book} exam={source.exam} />}
            <Work key={ref.run} book={book} />
          </PictureHome>
        )}
      </section>
    </div>
  );
}

function BlankSheetsOffer({ project }: { project: string }): ReactNode {
  const exam = useExam();
  const plan = usePrintPlan();
  const isBusy = usePrinting((state) => state.progress !== undefined);
  if (!exam || !fitsStock(exam)) return null;
  return (
    <>
      <p>{t`Did students answer on blank sheets from your pile? Then there is nothing to print.`}</p>
      <Button
        isDisabled={isBusy}
        onPress={() => void startPile(project, exam, plan)}
      >{t`Grade blank sheets with this key`}</Button>
    </>
  );
}

function RunChoice({ project, label }: { project: ProjectView; label: string }): ReactNode {
  const name = useGrading((state) => state.ref?.run);
  const run = project.runs.find((other) => other.name === name);
  const options = project.runs.map((other) => [other.name, other.name.replace(/^.*\//, "")] as const);
  return (
    <div className="field">
      <Select
        label={label}
        value={name ?? ""}
        options={run ? options : [["", t`Choose a run`], ...options]}
        onChange={(chosen) => chosen && openRun(project.id, chosen, true)}
      />
      {run && (
        <p className="hint">
          {run.isPile ? t`Blank sheets` : t`${plural(run.copies, "copy", "copies")}, code ${run.id}`}
          <br />
          {when(run.created)}
        </p>
      )}
    </div>
  );
}

function Views({ book }: { book?: Gradebook }): ReactNode {
  const shown = useGrading((state) => state.view);
  const chores = useChores(book);
  const isShared = book !== undefined && hasColleagues(book);
  return (
    <>
      <ul>
        {(Object.keys(VIEWS) as View[]).map((view) => {
          const { label, Icon } = VIEWS[view];
          const left = sum(chores.filter((chore) => chore.view === view).map(({ amount }) => amount));
          if (view === "disagreements" && !left && view !== shown) return null;
          if (view === "markers" && !isShared) return null;
          return (
            <li key={view}>
              <button type="button" aria-current={view === shown ? "page" : undefined} onClick={() => showView(view)}>
                <Icon />
                {label}
                {left > 0 && (
                  <span className="grade-badge">
                    {left.toLocaleString()}
                    <span className="spoken"> {t`to do`}</span>
                  </span>
                )}
              </button>
            </li>
          );
        })}
      </ul>
      {!isShared && !!book?.sheets.length && (
        <button
          type="button"
          className="markers-folded"
          aria-current={shown === "markers" ? "page" : undefined}
          onClick={() => showView("markers")}
        >
          <UserPen />
          {t`Markers`}
        </button>
      )}
    </>
  );
}

function Work({ book: whole }: { book: Gradebook }): ReactNode {
  const { view, opened, staleFiles } = useGrading();
  const book = useShownBook(whole);
  const isHidden = areNamesHidden();
  const Body = isHidden && needsNames(view) ? NamesAreHidden : VIEWS[view].Body;
  return (
    <>
      {staleFiles && (
        <Notice
          tone="warning"
          message={t`Your work is saved, but grades.csv and responses.csv are out of date.`}
          hint={[staleFiles[0]?.message, staleFiles[0]?.hint].join(" ")}
        >
          <Button onPress={() => void writeFiles(currentRun())}>{t`Try again`}</Button>
        </Notice>
      )}
      <div className="picture-note">
        <Notice
          tone="info"
          message={t`A picture cannot be shown here, because pictures stay in the exam's project.`}
          hint={t`You can see it in exams.pdf, in the run's folder.`}
        />
      </div>
      {view === "written" && <WhoIsMarking book={whole} />}
      {view === "scans" || book.sheets.length > 0 ? (
        // A colleague may hide the names meanwhile, and the pictures on screen are then fetched again.
        <Body key={view === "markers" ? view : `${isHidden} ${book.me}`} book={book} />
      ) : (
        <div className="grade-nothing">
          <Empty icon={ScanLine}>
            <p>{t`No answer sheet has been read yet. Add the scans first.`}</p>
            <Button look="primary" onPress={() => showView("scans")}>{t`Go to Scans`}</Button>
          </Empty>
        </div>
      )}
      <Capturing book={book} />
      {opened?.kind === "sheet" && <SheetDialog key={opened.sheet} book={book} sheetKey={opened.sheet} />}
      {opened?.kind === "page" && <PageDialog key={opened.page} book={book} id={opened.page} />}
      {opened?.kind === "roster" && <RosterDialog offer={opened.offer} />}
      {opened?.kind === "typing" && <TypingDialog book={book} {...opened} />}
    </>
  );
}
