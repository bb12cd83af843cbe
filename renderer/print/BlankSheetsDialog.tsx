import { type ReactNode, useState } from "react";
import { indices, plural, t } from "../../main/exam";
import { useExam } from "../state/document/store";
import { call } from "../state/host";
import { usePrintPlan } from "../state/print/options";
import { openAddress } from "../state/run-files";
import { Button } from "../ui/Button";
import { Dialog, DialogForm } from "../ui/Dialog";
import { Problems } from "../ui/Notice";
import { type Options, Select } from "../ui/Select";
import { useAttempts } from "../ui/use-attempts";
import { PAPERS } from "./PrintSettings";

const SIZES: Options<1 | 2 | 4> = [
  [4, t`4, with 20 questions each`],
  [2, t`2, with 50 questions each`],
  [1, t`1, with 100 questions`],
];
const USUAL_DIGITS = 6;
const DIGITS: Options<number> = indices(13).map((digits) => [digits, digits ? t`${plural(digits, "digit")}` : t`None`]);

export function BlankSheetsDialog({ project, onClose }: { project: string; onClose: () => void }): ReactNode {
  const { options, students } = usePrintPlan();
  const language = useExam()?.language;
  const longestId = Math.min(12, Math.max(0, ...(students ?? []).map(({ id }) => id.length)));
  const [paper, setPaper] = useState(options.paper);
  const [sheetsPerPage, setSheetsPerPage] = useState<1 | 2 | 4>(4);
  const [idDigits, setIdDigits] = useState(options.idDigits ?? (longestId || USUAL_DIGITS));
  const { problems, isBusy, run } = useAttempts();

  async function make(): Promise<void> {
    openAddress(await call("key.stock", { project, paper, sheetsPerPage, idDigits, language }));
    onClose();
  }

  return (
    <Dialog title={t`Blank sheets for any quiz`} onClose={onClose}>
      <DialogForm onSubmit={() => run(make)}>
        <p className="muted">
          {t`Photocopy them once, and keep a pile. They serve any quiz with choices up to E. Fill one in yourself, and it can be scanned as the key.`}
        </p>
        <Select label={t`Sheets to a page`} value={sheetsPerPage} options={SIZES} onChange={setSheetsPerPage} />
        <Select label={t`Student ID`} value={idDigits} options={DIGITS} onChange={setIdDigits} />
        <Select label={t`Paper`} value={paper} options={PAPERS} onChange={setPaper} />
        <Problems problems={problems} />
        <div className="actions push">
          <Button onPress={onClose}>{t`Cancel`}</Button>
          <Button look="primary" type="submit" isDisabled={isBusy}>{t`Make the PDF`}</Button>
        </div>
      </DialogForm>
    </Dialog>
  );
}
