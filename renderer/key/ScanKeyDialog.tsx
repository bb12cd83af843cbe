import { type ReactNode, useEffect, useState } from "react";
import type { KeySheet } from "../../main/api/key/requests";
import { type Diagnostic, error, indices, letterAt, msg, plural, Refusal, t } from "../../main/exam";
import { type Key, lettersUpTo } from "../../main/exam/key/key";
import { call } from "../state/host";
import { Button } from "../ui/Button";
import { Dialog, DialogForm } from "../ui/Dialog";
import { Notice, Problems } from "../ui/Notice";
import { useAttempts } from "../ui/use-attempts";
import { Bubbles } from "./Bubbles";
import { contentOf, takeGiven } from "./giving";
import { KeptScoring } from "./KeptScoring";
import { choicesIn, currentKey } from "./store";
import { toggled } from "./typing";

const ON_STOCK = "ABCDE";

function keyFrom(sheets: readonly KeySheet[], leastChoices: number): Key {
  const marks = sheets.flatMap(({ rows }) => rows.flatMap(({ marked }) => [...marked]));
  const letters = lettersUpTo(Math.max(leastChoices, ...marks.map((mark) => ON_STOCK.indexOf(mark) + 1)));
  const rows = indices(Math.max(...sheets.map((sheet) => sheet.rows.length))).map((at) => {
    const cells = sheets.map((sheet) => ({ answer: sheet.rows[at]?.marked ?? "", points: 1, tags: [] }));
    return { kind: cells.some(({ answer }) => answer.length > 1) ? "many" : "one", letters, cells } as const;
  });
  return { versions: sheets.map(() => undefined), rows };
}

/** One sheet is the version that it names, or else the one shown. Several are versions A, B and so on. */
const versionOf = ([only, another]: readonly KeySheet[]): number | undefined =>
  only?.version && !another ? ON_STOCK.indexOf(only.version) : undefined;

function take(sheets: readonly KeySheet[], given: Key, keepsScoring: boolean): void {
  const areInOrder = sheets.every(({ version }, at) => version === letterAt(at));
  if (sheets.length > 1 && !areInOrder) {
    const hint = msg`Mark one version on each, from A on, or scan them one at a time.`;
    throw new Refusal(error("key-version", msg`It is not clear which version each sheet is.`, hint));
  }
  takeGiven(given, keepsScoring, versionOf(sheets));
}

/** Reads blank sheets that the teacher has filled in, and has her look at every row that is in doubt. */
export function ScanKeyDialog({ file, onClose }: { file: File; onClose: () => void }): ReactNode {
  const [sheets, setSheets] = useState<readonly KeySheet[]>([]);
  const [warnings, setWarnings] = useState<readonly Diagnostic[]>([]);
  const [keeps, setKeeps] = useState(true);
  const { problems, isBusy, run } = useAttempts();

  useEffect(
    () =>
      run(async () => {
        const { value, diagnostics } = await call("key.scan", await contentOf(file));
        setSheets([...value].sort((a, b) => a.version.localeCompare(b.version)));
        setWarnings(diagnostics);
      }),
    [file, run],
  );

  function mark(sheet: KeySheet, at: number, letter: string): void {
    const rows = sheet.rows.map((row, each) => (each === at ? { ...row, marked: toggled(row.marked, letter) } : row));
    setSheets(sheets.map((each) => (each === sheet ? { ...sheet, rows } : each)));
  }
  const key = currentKey();
  const given = key && sheets.length > 0 ? keyFrom(sheets, choicesIn(key)) : undefined;
  const doubts = sheets.flatMap(({ rows }) => rows.filter(({ isDoubtful }) => isDoubtful)).length;

  return (
    <Dialog title={t`The key on your sheet`} wide keepsOpen onClose={onClose}>
      <DialogForm onSubmit={() => given && run(async () => (take(sheets, given, keeps), onClose()))}>
        {isBusy && !sheets.length && <p className="muted" role="status">{t`Reading ${file.name}…`}</p>}
        {doubts > 0 && (
          <Notice
            tone="warning"
            message={t`${plural(doubts, "row is", "rows are")} not clear.`}
            hint={t`Compare with your sheet, and click to correct.`}
          />
        )}
        <Problems problems={[...problems, ...warnings]} />
        <div className="key-scanned">
          {sheets.map((sheet, index) => (
            <section key={index}>
              {sheet.version && <h3 className="label">{t`Version ${sheet.version}`}</h3>}
              <ol>
                {sheet.rows.map(({ marked, isDoubtful }, at) => (
                  <li key={at} data-doubtful={isDoubtful || undefined}>
                    <span>{at + 1}</span>
                    <Bubbles
                      label={isDoubtful ? t`Question ${at + 1}, not clear` : t`Question ${at + 1}`}
                      letters={ON_STOCK}
                      answer={marked}
                      isSquare={marked.length > 1}
                      onMark={(letter) => mark(sheet, at, letter)}
                    />
                  </li>
                ))}
              </ol>
            </section>
          ))}
        </div>
        {given && <KeptScoring given={given} version={versionOf(sheets)} keeps={keeps} onChange={setKeeps} />}
        <div className="actions push">
          <Button onPress={onClose}>{t`Cancel`}</Button>
          <Button look="primary" type="submit" isDisabled={!sheets.length}>
            {doubts ? t`I have checked them` : t`Use this key`}
          </Button>
        </div>
      </DialogForm>
    </Dialog>
  );
}
