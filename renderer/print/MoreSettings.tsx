import { ChevronRight, Dices, RotateCcw, Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import { indices, MAX_SPARE_PAGES, plural, t } from "../../main/exam";
import { useExam } from "../state/document/store";
import { choose, resetChoices } from "../state/print/choices";
import type { PrintPlan } from "../state/print/options";
import { reshuffle, shuffleAsBefore, useShuffle } from "../state/print/shuffle";
import { Button } from "../ui/Button";
import { Checkbox } from "../ui/Checkbox";
import { CountField } from "../ui/CountField";
import { type Options, Select } from "../ui/Select";

const MOST_ID_COLUMNS = 12;
const ID_COLUMNS: Options<number> = indices(MOST_ID_COLUMNS + 1).map((columns) => [
  columns,
  columns ? t`${plural(columns, "column")}` : t`None`,
]);

/** What the exam's own text asks for can be changed here, but taken away only there. */
const fitOptions = (written: number | undefined): Options<number | undefined> => [
  ...(written ? [] : [[undefined, t`As many pages as they need`] as const]),
  ...[...new Set([1, 2, 3, 4, 6, 8, written ?? 1])].map((pages) => [pages, t`${plural(pages, "page")}`] as const),
];

/** Names the folded settings that are in use, so that none works unseen. */
function inUse({ options, named }: PrintPlan): string {
  const notes = [
    options.columns === 2 && t`two columns`,
    options.cover && t`cover page`,
    options.idDigits !== undefined && (options.idDigits ? t`ID of ${options.idDigits}` : t`no ID grid`),
    options.idBoxes && options.idDigits !== 0 && t`handwritten ID`,
    !named && options.largePrint.length > 0 && t`${options.largePrint.length} in large print`,
    options.fitPages && t`on ${plural(options.fitPages, "page")}`,
    options.sparePages && t`${plural(options.sparePages, "spare page")}`,
    options.separateFiles && t`separate files`,
    options.solutionsPerCopy && t`solutions for each`,
  ];
  return notes.filter(Boolean).join(", ");
}

export function MoreSettings({ plan }: { plan: PrintPlan }): ReactNode {
  const exam = useExam();
  const { options } = plan;
  const setsQuestions = !exam?.existing;
  const hasEarlier = useShuffle((state) => state.earlier.length > 0);
  const automatic: Options<undefined> =
    exam?.print.idDigits === undefined ? [[undefined, options.roster ? t`To fit the roster` : t`Automatic`]] : [];
  return (
    <details className="fold whole">
      <summary>
        <ChevronRight />
        {t`More`} <span className="hint clip">{inUse(plan)}</span>
      </summary>
      <div className="print-settings">
        {setsQuestions && (
          <>
            {" "}
            <Checkbox
              label={t`Two columns`}
              checked={options.columns === 2}
              onChange={(two) => choose({ columns: two ? 2 : 1 })}
            />
            <Checkbox label={t`Cover page`} checked={options.cover} onChange={(cover) => choose({ cover })} />
          </>
        )}
        <Checkbox
          label={t`One file for each copy`}
          checked={options.separateFiles}
          onChange={(separateFiles) => choose({ separateFiles })}
        />
        {setsQuestions && (
          <>
            {" "}
            <Checkbox
              label={t`Solutions for each copy`}
              checked={options.solutionsPerCopy}
              onChange={(solutionsPerCopy) => choose({ solutionsPerCopy })}
            />
            <Select<number | undefined>
              label={t`Fit the questions on`}
              value={options.fitPages}
              options={fitOptions(exam?.print.fitPages)}
              onChange={(fitPages) => choose({ fitPages })}
            />
          </>
        )}
        <CountField
          label={t`Spare pages to write on`}
          value={options.sparePages ?? 0}
          most={MAX_SPARE_PAGES}
          onChange={(sparePages) => choose({ sparePages: sparePages || (exam?.print.sparePages && 0) })}
        />
        {options.answers !== "none" && (
          <Select<number | undefined>
            label={t`Student ID grid`}
            value={options.idDigits}
            options={[...automatic, ...ID_COLUMNS]}
            onChange={(idDigits) => choose({ idDigits })}
          />
        )}
        {options.answers !== "none" && options.idDigits !== 0 && (
          <Checkbox
            label={t`ID handwritten in boxes`}
            checked={options.idBoxes ?? false}
            onChange={(idBoxes) => choose({ idBoxes })}
          />
        )}
        {!plan.named && (
          <CountField
            label={t`Copies in large print, at the end`}
            value={options.largePrint.length}
            most={plan.copies}
            onChange={(largeVersions) => choose({ largeVersions })}
          />
        )}
        <div className="actions whole">
          {setsQuestions && (
            <Button look="quiet" icon={Dices} onPress={() => void reshuffle()}>{t`Draw other copies`}</Button>
          )}
          {hasEarlier && (
            <Button look="quiet" icon={Undo2} onPress={() => void shuffleAsBefore()}>{t`Draw as before`}</Button>
          )}
          <Button look="quiet" icon={RotateCcw} onPress={resetChoices}>{t`Reset settings`}</Button>
        </div>
      </div>
    </details>
  );
}
