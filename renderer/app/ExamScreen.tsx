import {
  ChevronDown,
  ClipboardCheck,
  HistoryIcon,
  Import,
  type LucideIcon,
  PencilLine,
  Play,
  Printer,
  Redo2,
  Share,
  Undo2,
} from "lucide-react";
import type { ReactNode } from "react";
import {
  Button as AriaButton,
  ListBox,
  ListBoxItem,
  Popover,
  Select,
  SelectValue,
  Tab,
  TabList,
  TabPanel,
  Tabs,
} from "react-aria-components";
import type { ProjectView } from "../../main/api/project/requests";
import { plainText, t } from "../../main/exam";
import { GiveOnScreen } from "../classroom/GiveOnScreen";
import { KeptReport } from "../exchange/KeptReport";
import { GradeHistory } from "../grade/GradeHistory";
import { GradeStep } from "../grade/GradeStep";
import { RecoveryOffer } from "../history/RecoveryOffer";
import { KeyStep } from "../key/KeyStep";
import { Page } from "../preview/Page";
import { PreviewPane } from "../preview/PreviewPane";
import { PrintStep } from "../print/PrintStep";
import { showDialog } from "../state/app";
import { stepHistory } from "../state/document/editing";
import { currentExam, selectQuiz, useDocument } from "../state/document/store";
import { startImport } from "../state/importing";
import { showStep, type Step, useWorkspace } from "../state/workspace";
import { TextLine } from "../text/RichText";
import { Button, IconButton } from "../ui/Button";
import { WriteStep } from "../write/WriteStep";
import { SaveProblem, SaveStatus } from "./SaveStatus";
import { InProject, TopBar } from "./TopBar";

/** In the order of the work. */
const STEPS: readonly { id: Step; label: string; Icon: LucideIcon; body: ReactNode }[] = [
  {
    id: "write",
    label: t`Write`,
    Icon: PencilLine,
    body: (
      <KeyStep preview={<PreviewPane />} Page={Page}>
        <WriteStep preview={<PreviewPane writing />} />
      </KeyStep>
    ),
  },
  {
    id: "print",
    label: t`Print`,
    Icon: Printer,
    body: <PrintStep preview={<PreviewPane />} GiveOnScreen={GiveOnScreen} />,
  },
  { id: "grade", label: t`Grade`, Icon: ClipboardCheck, body: <GradeStep /> },
];

export function ExamScreen({ project, exam }: { project: ProjectView; exam: string }): ReactNode {
  const step = useWorkspace((state) => state.step);
  const place = (
    <>
      <InProject project={project} title={exam} />
      <QuizSwitch />
    </>
  );
  return (
    <Tabs className="screen" selectedKey={step} onSelectionChange={(key) => showStep(key as Step)}>
      <TopBar place={place}>
        <TabList className="steps" aria-label={t`Steps`}>
          {STEPS.map(({ id, label, Icon }) => (
            <Tab key={id} id={id} className="step">
              <Icon />
              {label}
            </Tab>
          ))}
        </TabList>
        <div className="top-tools">
          <SaveStatus />

          {step === "grade" ? <GradeHistory /> : <ExamTools />}
        </div>
      </TopBar>
      <SaveProblem />
      <RecoveryOffer />
      {step !== "grade" && <KeptReport project={project.id} exam={exam} />}
      <main className="screen-body">
        {STEPS.map(({ id, body }) => (
          <TabPanel key={id} id={id} className="step-panel">
            {body}
          </TabPanel>
        ))}
      </main>
    </Tabs>
  );
}

function ExamTools(): ReactNode {
  const canUndo = useDocument((state) => state.canUndo);
  const canRedo = useDocument((state) => state.canRedo);
  const hasQuestions = useDocument((state) => !currentExam(state)?.existing);
  return (
    <>
      {hasQuestions && (
        <>
          {" "}
          <Button look="quiet" icon={Import} onPress={startImport}>{t`Import`}</Button>
          <Button look="quiet" icon={Share} onPress={() => showDialog("export")}>{t`Export`}</Button>
          <IconButton icon={Play} label={t`Try it as a student`} onPress={() => showDialog("try")} />
        </>
      )}
      <IconButton icon={Undo2} label={t`Undo`} isDisabled={!canUndo} onPress={() => void stepHistory("undo")} />
      <IconButton icon={Redo2} label={t`Redo`} isDisabled={!canRedo} onPress={() => void stepHistory("redo")} />
      <IconButton icon={HistoryIcon} label={t`Earlier versions`} onPress={() => showDialog("history")} />
    </>
  );
}

function QuizSwitch(): ReactNode {
  const exams = useDocument((state) => state.exams);
  const quiz = useDocument((state) => state.quiz);
  if (exams.length < 2) return null;
  return (
    <Select
      className="quiz-switch"
      aria-label={t`Quiz`}
      selectedKey={quiz}
      onSelectionChange={(key) => selectQuiz(Number(key))}
    >
      <AriaButton className="input">
        <SelectValue className="clip" />
        <ChevronDown />
      </AriaButton>
      <Popover className="popover quiz-list" offset={4}>
        <ListBox>
          {exams.map(({ title }, index) => (
            <ListBoxItem key={index} id={index} className="menu-item" textValue={`${index + 1}. ${plainText(title)}`}>
              <span className="clip">
                {index + 1}. {plainText(title) ? <TextLine text={title} /> : t`Untitled`}
              </span>
            </ListBoxItem>
          ))}
        </ListBox>
      </Popover>
    </Select>
  );
}
