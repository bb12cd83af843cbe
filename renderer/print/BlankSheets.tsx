import { ClipboardCheck, Grid2x2 } from "lucide-react";
import type { ReactNode } from "react";
import { type Exam, t, versionsOf } from "../../main/exam";
import { keyOf } from "../../main/exam/key/from-exam";
import { hasBubbles } from "../../main/exam/key/key";
import { showDialog } from "../state/app";
import { gradeRun } from "../state/grade/book";
import type { PrintPlan } from "../state/print/options";
import { startPrinting, usePrinting } from "../state/print/store";
import { Button } from "../ui/Button";

const ON_STOCK = { choices: 5, versions: 5, rows: 100 };

function fitsStock(exam: Exam): boolean {
  const rows = keyOf(exam)?.rows;
  if (!rows || rows.length > ON_STOCK.rows || versionsOf(exam).length > ON_STOCK.versions) return false;
  return rows.every((row) => hasBubbles(row) && row.letters.length <= ON_STOCK.choices);
}

interface Props {
  project: string;
  exam: Exam;
  plan: PrintPlan;
  isReady: boolean;
}

export function BlankSheets({ project, exam, plan, isReady }: Props): ReactNode {
  const hasOnlyKey = exam.existing !== undefined && !exam.existing.pdf;
  const fits = hasOnlyKey && fitsStock(exam);

  /** Grades belong to a run, so one is made, though nothing of it has to be printed. */
  async function grade(): Promise<void> {
    const few = plan.students ? {} : { copies: Math.max(1, versionsOf(exam).length), largePrint: [] };
    await startPrinting({ ...plan.options, ...few, sheetsPerPage: 1 });
    const { finished } = usePrinting.getState();
    if (finished) gradeRun(project, finished.name);
  }

  return (
    <section className="field blank-sheets" aria-label={t`Blank sheets`}>
      {hasOnlyKey && (
        <p className="hint">
          {fits
            ? t`Did students answer on blank sheets from your pile? Then there is nothing to print.`
            : t`Blank sheets have only rows of A to E, for 100 questions and 5 versions, so this test needs its own.`}
        </p>
      )}
      <div className="actions">
        {fits && (
          <Button icon={ClipboardCheck} isDisabled={!isReady} onPress={() => void grade()}>
            {t`Grade blank sheets with this key`}
          </Button>
        )}
        <Button look="quiet" icon={Grid2x2} onPress={() => showDialog("blank-sheets")}>
          {t`Blank sheets for any quiz…`}
        </Button>
      </div>
    </section>
  );
}
