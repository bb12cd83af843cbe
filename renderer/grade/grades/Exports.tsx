import {
  ChartColumn,
  FileCheck2,
  FileSpreadsheet,
  FolderOpen,
  GraduationCap,
  type LucideIcon,
  Printer,
  Scissors,
  Table2,
} from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import type { ExportKind, ExportState, Gradebook } from "../../../main/api/grade/requests";
import { type Diagnostic, plural, t } from "../../../main/exam";
import { announce, attempt } from "../../state/app";
import { showClassroom, useClassroom } from "../../state/classroom";
import { settled } from "../../state/grade/book";
import { asJob, useJob } from "../../state/grade/jobs";
import { currentRun, type RunRef, showView, useGrading } from "../../state/grade/store";
import { call } from "../../state/host";
import { openAddress, showRun } from "../../state/run-files";
import { Button } from "../../ui/Button";
import { Checkbox } from "../../ui/Checkbox";
import { Notice, Problems } from "../../ui/Notice";
import { problemsOf } from "../../ui/problems";
import { Row } from "../../ui/Row";
import { Progress } from "../Progress";
import { useAnswer } from "../use-answer";
import { useChores } from "../work";

type Offers = readonly { what: ExportKind; title: string; detail: string; icon: LucideIcon }[];

const FOR_STUDENTS: Offers = [
  {
    what: "papers",
    title: t`One PDF for the printer`,
    detail: t`In the roster’s order, for one side or both`,
    icon: Printer,
  },
  { what: "slips", title: t`Slips`, detail: t`Several to a page, to print on one side and cut`, icon: Scissors },
  { what: "marked", title: t`Marked-up papers`, detail: t`A PDF for each student`, icon: FileCheck2 },
];
const FOR_TEACHER: Offers = [
  { what: "xlsx", title: t`Excel workbook`, detail: t`Grades and every answer`, icon: FileSpreadsheet },
  { what: "csv", title: t`CSV`, detail: t`The grades, for any spreadsheet`, icon: Table2 },
  { what: "canvas", title: t`Canvas`, detail: t`To import into its gradebook`, icon: GraduationCap },
  { what: "moodle", title: t`Moodle`, detail: t`To import into its gradebook`, icon: GraduationCap },
  { what: "report", title: t`Report`, detail: t`The statistics and charts, as a PDF`, icon: ChartColumn },
];

const EXPORTS = [...FOR_TEACHER, ...FOR_STUDENTS];

const show = (ref: RunRef, path: string): Promise<void> =>
  attempt(async () => openAddress(await call("grade.show", { ...ref, path })));

interface ListProps {
  offers: Offers;
  old: readonly ExportState[];
  onSave: (what: ExportKind) => Promise<void>;
}

const OfferList = ({ offers, old, onSave }: ListProps): ReactNode => (
  <ul className="rows">
    {offers.map(({ what, detail, ...row }) => (
      <li key={what}>
        <Row
          {...row}
          detail={old.some((state) => state.what === what) ? t`Out of date: export it again` : detail}
          onPress={() => void onSave(what)}
        />
      </li>
    ))}
  </ul>
);

export function Exports({ book }: { book: Gradebook }): ReactNode {
  const job = useJob();
  const [outcome, setOutcome] = useState<{ path?: string; diagnostics: readonly Diagnostic[] } | null>(null);
  const [ref] = useState(currentRun);
  const withholdsKey = useGrading((state) => state.withholdsKey ?? false);
  const sitting = useClassroom(({ sittings }) =>
    sittings.find(({ project, run }) => project === ref.project && run === ref.run),
  );
  const chores = useChores(book);
  const [asked, setAsked] = useState<Promise<readonly ExportState[]>>();
  useEffect(() => setAsked(call("grade.exports", currentRun())), [book, outcome]);
  const { value: states = [] } = useAnswer(asked);
  const old = states.filter(({ isCurrent }) => !isCurrent);
  const oldTitles = EXPORTS.filter(({ what }) => old.some((state) => state.what === what)).map(({ title }) => title);
  const path = old.some((state) => state.path === outcome?.path) ? undefined : outcome?.path;
  const isBusy = job !== undefined;
  const news = useRef<HTMLDivElement>(null);
  useEffect(() => void ((outcome || isBusy) && news.current?.scrollIntoView({ block: "nearest" })), [outcome, isBusy]);

  async function save(what: ExportKind): Promise<void> {
    if (job) return announce(t`Quizpress is still busy with this run. Export when it has finished.`);
    setOutcome(null);
    try {
      const written = await asJob(ref, t`Exporting`, async (name) => {
        await settled();
        return call("grade.export", { ...ref, what, withholdsKey, job: name });
      });
      setOutcome(written);
      if (written) await show(ref, written.path);
    } catch (thrown) {
      setOutcome({ diagnostics: problemsOf(thrown) });
    }
  }

  return (
    <section className="grade-panel" aria-label={t`Export`}>
      <header className="actions">
        <h3>{t`Export`}</h3>
        <span className="push" />
        <Button
          look="quiet"
          icon={FolderOpen}
          onPress={() => showRun(currentRun().project, currentRun().run)}
        >{t`Show folder`}</Button>
      </header>
      {chores[0] && (
        <Notice
          tone="warning"
          message={t`These grades are not final.`}
          hint={`${new Intl.ListFormat("en").format(chores.map(({ words }) => words))}.`}
        >
          <Button onPress={() => showView(chores[0]?.view ?? "scans")}>{chores[0].action}</Button>
        </Notice>
      )}
      {sitting && sitting.working + sitting.late > 0 && (
        <Notice
          tone="warning"
          message={t`These grades can still change.`}
          hint={
            sitting.working
              ? t`${plural(sitting.working, "student is", "students are")} still working.`
              : t`Late answers wait for your decision.`
          }
        >
          <Button onPress={() => void showClassroom(sitting)}>{t`Show the class`}</Button>
        </Notice>
      )}
      {old.length > 0 && (
        <Notice
          tone="warning"
          message={t`Out of date: ${oldTitles.join(", ")}.`}
          hint={t`The grades have changed since. Export again before you use those files.`}
        />
      )}
      <OfferList offers={FOR_TEACHER} old={old} onSave={save} />
      <header className="actions">
        <h3>{t`Hand back`}</h3>
        <span className="push" />
        <Checkbox
          label={t`Withhold the key`}
          checked={withholdsKey}
          onChange={(checked) => useGrading.setState({ withholdsKey: checked })}
        />
      </header>
      <OfferList offers={FOR_STUDENTS} old={old} onSave={save} />
      <div ref={news}>
        {job && <Progress job={job} />}
        <div className="problems" aria-live="polite">
          {path && (
            <Notice tone="info" message={t`Saved as ${path} in the run’s folder.`}>
              <Button onPress={() => void show(currentRun(), path)}>{t`Open`}</Button>
            </Notice>
          )}
          <Problems problems={outcome?.diagnostics ?? []} />
        </div>
      </div>
    </section>
  );
}
