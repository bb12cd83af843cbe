import type { ReactNode } from "react";
import { allQuestions, boxOf, MAX_COPIES, type Penalty, roundPoints, t } from "../../main/exam";
import { useExam } from "../state/document/store";
import { choose } from "../state/print/choices";
import type { PrintPlan, Settings } from "../state/print/options";
import { Checkbox } from "../ui/Checkbox";
import { CountField } from "../ui/CountField";
import { Segmented } from "../ui/Segmented";
import { type Options, Select } from "../ui/Select";
import { MoreSettings } from "./MoreSettings";
import { RosterPanel } from "./RosterPanel";

const KINDS: Options<"versions" | "named"> = [
  ["versions", t`Numbered versions`],
  ["named", t`A named copy for each student`],
];
const EXISTING_KINDS: typeof KINDS = [["versions", t`Without names`], ...KINDS.slice(1)];
const SHUFFLES: Options<Settings["shuffle"]> = [
  ["both", t`Questions and choices`],
  ["questions", t`Questions only`],
  ["choices", t`Choices only`],
  ["none", t`Nothing`],
];
const PENALTIES: Options<Penalty> = [
  [0, t`Nothing`],
  [0.25, t`A quarter of its points`],
  [1 / 3, t`A third of its points`],
  [0.5, t`Half of its points`],
  [1, t`All of its points`],
  ["guess", t`Enough to cancel guessing`],
];
export const PAPERS: Options<Settings["paper"]> = [
  ["a4", "A4"],
  ["letter", t`US Letter`],
];
const SHEETS: Options<number> = [
  [1, t`1, a whole page`],
  [2, t`2, half a page each`],
  [4, t`4, a quarter each`],
];
const ANSWERS: Options<Settings["answers"]> = [
  ["sheet", t`On a separate answer sheet`],
  ["inline", t`Beside each question`],
  ["mixed", t`Bubbles on a sheet, writing below`],
  ["none", t`No bubbles: I grade by hand`],
];

/** The usual penalties, and the file's own if it is none of them. */
function penaltiesWith(own: Penalty | undefined): Options<Penalty> {
  if (typeof own !== "number" || PENALTIES.some(([penalty]) => penalty === own)) return PENALTIES;
  return [...PENALTIES, [own, t`${roundPoints(own * 100)}% of its points`]];
}

export function PrintSettings({ plan, disabled }: { plan: PrintPlan; disabled: boolean }): ReactNode {
  const exam = useExam();
  const { options: settings, named } = plan;
  const { existing } = exam ?? {};
  const hasSheet = existing?.pdf
    ? exam && allQuestions(exam).some((question) => !boxOf(question))
    : settings.answers === "sheet" || settings.answers === "mixed";
  return (
    <fieldset className="print-settings" disabled={disabled}>
      <div className="field whole">
        <Segmented
          label={t`Kind of copies`}
          value={named ? "named" : "versions"}
          options={existing ? EXISTING_KINDS : KINDS}
          onChange={(kind) => choose({ named: kind === "named" })}
        />
        {!named && (
          <p className="hint">{t`Students fill in their names. Print one each, or a few for the photocopier.`}</p>
        )}
      </div>
      <RosterPanel plan={plan} />
      {named ? (
        <CountField
          label={t`Spare copies, without a name`}
          value={settings.spares}
          most={MAX_COPIES - (plan.students?.length ?? 0)}
          onChange={(spares) => choose({ spares })}
        />
      ) : (
        <CountField
          label={t`Copies`}
          value={plan.copies}
          least={1}
          most={MAX_COPIES}
          onChange={(copies) => choose({ copies })}
        />
      )}
      <Select label={t`Paper`} value={settings.paper} options={PAPERS} onChange={(paper) => choose({ paper })} />
      {!existing && (
        <Select
          label={t`Shuffle`}
          value={settings.shuffle}
          options={SHUFFLES}
          onChange={(shuffle) => choose({ shuffle })}
        />
      )}
      <Select
        label={t`A wrong answer costs`}
        value={settings.penalty}
        options={penaltiesWith(exam?.scoring.penalty)}
        onChange={(penalty) => choose({ penalty })}
      />
      {!existing && (
        <Select
          label={t`Students answer`}
          value={settings.answers}
          options={ANSWERS}
          onChange={(answers) => choose({ answers })}
        />
      )}
      {hasSheet && (
        <Select
          label={t`Answer sheets to a page`}
          value={settings.sheetsPerPage}
          options={SHEETS}
          onChange={(sheetsPerPage) => choose({ sheetsPerPage })}
        />
      )}
      <Checkbox label={t`Print on both sides`} checked={settings.duplex} onChange={(duplex) => choose({ duplex })} />
      <MoreSettings plan={plan} />
    </fieldset>
  );
}
