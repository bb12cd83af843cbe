import { type ReactNode, useEffect, useState } from "react";
import { hasErrors, letterAt, plural, type Reported, t } from "../../main/exam";
import { EMPTY_KEY, type Key } from "../../main/exam/key/key";
import { Button } from "../ui/Button";
import { Dialog, DialogForm } from "../ui/Dialog";
import { Problems } from "../ui/Notice";
import { problemsOf } from "../ui/problems";
import { useAttempts } from "../ui/use-attempts";
import { readGiven, takeGiven } from "./giving";

const EXAMPLE = "1. B\n2. D\n3. A, C\n4. 12.5";

function Reading({ answers: { versions, rows } }: { answers: Key }): ReactNode {
  return (
    <section className="key-reading" aria-label={t`As it was read`} tabIndex={0}>
      {versions.map((_, version) => (
        <p key={version}>
          {versions.length > 1 && <strong>{t`Version ${letterAt(version)}`}</strong>}
          {rows.map(({ kind, cells }, at) => {
            const answer = cells[version]?.answer ?? "";
            return (
              <span key={at} className="clip">
                <span className="muted">{at + 1}</span>{" "}
                {kind === "one" ? [...answer].join(" / ") : answer || t`written`}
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
  const { problems: refusal, run } = useAttempts();

  useEffect(() => {
    let isWanted = true;
    void (given === "" ? Promise.resolve({ value: EMPTY_KEY, diagnostics: [] }) : readGiven(given))
      .catch((thrown: unknown) => ({ value: EMPTY_KEY, diagnostics: problemsOf(thrown) }))
      .then((read) => isWanted && setReading({ ...read, of: given }));
    return () => void (isWanted = false);
  }, [given]);

  const count = reading?.value.rows.length ?? 0;
  const isReady = reading?.of === given && count > 0 && !hasErrors(reading.diagnostics);
  const problems = (reading?.diagnostics ?? []).map((problem) =>
    problem.line ? { ...problem, message: t`Line ${problem.line}: ${problem.message}` } : problem,
  );
  async function take(): Promise<void> {
    if (!isReady) return;
    takeGiven(reading.value);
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
        {reading && count > 0 && <Reading answers={reading.value} />}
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
