import { type ReactNode, useEffect, useState } from "react";
import { hasErrors, indices, letterAt, plural, type Reported, t } from "../../main/exam";
import { EMPTY_KEY, type Key, type KeyRow, TRUE_FALSE } from "../../main/exam/key/key";
import { Button } from "../ui/Button";
import { Dialog, DialogForm } from "../ui/Dialog";
import { Problems } from "../ui/Notice";
import { problemsOf } from "../ui/problems";
import { useAttempts } from "../ui/use-attempts";
import { foreseen, readGiven, takeGiven } from "./giving";
import { KeptScoring } from "./KeptScoring";
import { versionIn } from "./store";

const EXAMPLE = "1. B\n2. D\n3. A, C\n4. 12.5";

function kindOf({ kind, letters, box }: KeyRow): string {
  if (kind === "written") return box ? t`Written, in its box` : t`Written`;
  if (kind === "number") return t`Number`;
  if (letters === TRUE_FALSE) return t`True or false`;
  return kind === "many" ? t`Select all` : t`One of ${letters.charAt(0)} to ${letters.slice(-1)}`;
}

/** A key with one version changes only the version that is shown, so the others are left out. */
function Reading({ answers, isOneVersion }: { answers: Key; isOneVersion: boolean }): ReactNode {
  const { versions, rows } = answers;
  return (
    <section className="key-reading" aria-label={t`As it was read`} tabIndex={0}>
      {(isOneVersion ? [versionIn(answers)] : indices(versions.length)).map((version) => (
        <p key={version}>
          {versions.length > 1 && <strong>{t`Version ${letterAt(version)}`}</strong>}
          {rows.map((row, at) => {
            const { kind, cells } = row;
            const answer = cells[version]?.answer ?? "";
            return (
              <span key={at} className="clip">
                <span className="muted">{at + 1}</span> {kind === "one" ? [...answer].join(" / ") : answer}
                <small className="hint">{kindOf(row)}</small>
              </span>
            );
          })}
        </p>
      ))}
    </section>
  );
}

/** Shows what is made of a text or a file before that replaces the key. */
export function PasteKeyDialog({ initial, onClose }: { initial: File | string; onClose: () => void }): ReactNode {
  const [given, setGiven] = useState(initial);
  const [reading, setReading] = useState<Reported<Key> & { of: File | string }>();
  const [keeps, setKeeps] = useState(true);
  const { problems: refusal, run } = useAttempts();

  useEffect(() => {
    let isWanted = true;
    void (given === "" ? Promise.resolve({ value: EMPTY_KEY, diagnostics: [] }) : readGiven(given))
      .catch((thrown: unknown) => ({ value: EMPTY_KEY, diagnostics: problemsOf(thrown) }))
      .then((result) => isWanted && setReading({ ...result, of: given }));
    return () => void (isWanted = false);
  }, [given]);

  const read = reading?.value.rows.length ? reading.value : undefined;
  const shown = read && (foreseen(read, keeps) ?? read);
  const count = shown?.rows.length ?? 0;
  const isReady = reading?.of === given && count > 0 && !hasErrors(reading.diagnostics);
  const problems = (reading?.diagnostics ?? []).map((problem) =>
    problem.line ? { ...problem, message: t`Line ${problem.line}: ${problem.message}` } : problem,
  );
  async function take(): Promise<void> {
    if (!isReady) return;
    takeGiven(reading.value, keeps);
    onClose();
  }

  return (
    <Dialog title={typeof given === "string" ? t`Paste a key` : given.name} wide keepsOpen onClose={onClose}>
      <DialogForm onSubmit={() => run(take)}>
        {typeof given === "string" && (
          <textarea
            className="input key-text"
            aria-label={t`The key`}
            autoFocus
            spellCheck={false}
            placeholder={EXAMPLE}
            value={given}
            onChange={(event) => setGiven(event.target.value)}
          />
        )}
        {shown && <Reading answers={shown} isOneVersion={read.versions.length === 1} />}
        {read && <KeptScoring given={read} keeps={keeps} onChange={setKeeps} />}
        {problems.length + refusal.length > 0 && (
          <div className="key-problems" tabIndex={0}>
            <Problems problems={[...refusal, ...problems]} />
          </div>
        )}
        <div className="actions">
          <span className="hint">
            {count
              ? t`${plural(count, "question")}`
              : t`From a book, a document or a spreadsheet, in any usual layout.`}
          </span>
          <span className="push" />
          <Button onPress={onClose}>{t`Cancel`}</Button>
          <Button look="primary" type="submit" isDisabled={!isReady}>{t`Use this key`}</Button>
        </div>
      </DialogForm>
    </Dialog>
  );
}
