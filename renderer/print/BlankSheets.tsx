import { ClipboardCheck, Grid2x2, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { type Exam, t } from "../../main/exam";
import { showDialog } from "../state/app";
import { gradeRun } from "../state/grade/book";
import type { PrintPlan } from "../state/print/options";
import { fitsStock, startPile, usePile } from "../state/print/piles";
import { Button } from "../ui/Button";

interface Props {
  project: string;
  exam: Exam;
  plan: PrintPlan;
  isReady: boolean;
}

export function BlankSheets({ project, exam, plan, isReady }: Props): ReactNode {
  const hasOnlyKey = exam.existing !== undefined && !exam.existing.pdf;
  const fits = hasOnlyKey && fitsStock(exam);
  const pile = usePile(exam);
  const start = (): void => void startPile(project, exam, plan);

  return (
    <section className="field blank-sheets" aria-label={t`Blank sheets`}>
      {hasOnlyKey && exam.questions.length > 0 && (
        <p className="hint">
          {fits
            ? t`Did students answer on blank sheets from your pile? Then there is nothing to print.`
            : t`Blank sheets have only rows of A to E, for 100 questions and 5 versions, so this test needs its own.`}
        </p>
      )}
      <div className="actions">
        {fits && (
          <Button
            icon={ClipboardCheck}
            isDisabled={!pile && !isReady}
            onPress={pile ? () => gradeRun(project, pile.name) : start}
          >
            {t`Grade blank sheets with this key`}
          </Button>
        )}
        {fits && pile && (
          <Button
            look="quiet"
            icon={Plus}
            isDisabled={!isReady}
            onPress={start}
          >{t`Start a new pile, for another class`}</Button>
        )}
        <Button look="quiet" icon={Grid2x2} onPress={() => showDialog("blank-sheets")}>
          {t`Blank sheets for any quiz…`}
        </Button>
      </div>
    </section>
  );
}
