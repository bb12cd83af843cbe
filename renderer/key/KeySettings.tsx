import { Plus, Trash2 } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { type Exam, indices, letterAt, MAX_VERSIONS, plain, plainText, t } from "../../main/exam";
import { withChoices, withLength, withoutVersion, withVersionAdded } from "../../main/exam/key/change";
import { type Key, MAX_KEY_ROWS } from "../../main/exam/key/key";
import { editExam } from "../state/document/editing";
import { usePreview } from "../state/preview";
import { Button, IconButton } from "../ui/Button";
import { Checkbox } from "../ui/Checkbox";
import { Segmented } from "../ui/Segmented";
import { Select } from "../ui/Select";
import { DraftInput } from "./DraftInput";
import { changeKey, choicesIn, isScoredAlike, useKeyView, versionIn, versionName } from "./store";
import { focusRow } from "./typing";

const USUAL_COUNTS = [2, 3, 4, 5, 6, 7, 8, 9, 10];

interface Props {
  exam: Exam;
  answers: Key;
}

/** Takes its number only when that is complete: on the way to 20, a 2 would cut the key short. */
function QuestionCount({ count }: { count: number }): ReactNode {
  const [typed, setTyped] = useState<string>();
  const isInvalid = typed !== undefined && !(/^\s*\d+\s*$/.test(typed) && Number(typed) <= MAX_KEY_ROWS);
  function take(): void {
    if (typed === undefined || isInvalid) return;
    changeKey((key) => withLength(key, Number(typed), choicesIn(key)));
    setTyped(undefined);
  }
  return (
    <label className="field">
      <span className="label">{t`Questions`}</span>
      <input
        className="input"
        inputMode="numeric"
        value={typed ?? count}
        aria-invalid={isInvalid}
        onChange={(event) => setTyped(event.target.value)}
        onBlur={take}
        onKeyDown={(event) => event.key === "Enter" && take()}
      />
      {isInvalid && <span className="hint objection" role="alert">{t`Up to ${MAX_KEY_ROWS}`}</span>}
    </label>
  );
}

function Versions({ exam, answers }: Props): ReactNode {
  const version = useKeyView((state) => versionIn(answers, state.version));
  const isScoredApart = useKeyView((state) => state.isScoredApart);
  const count = answers.versions.length;

  // Copies take the versions in turn.
  useEffect(() => usePreview.setState({ copy: version + 1 }), [version]);

  function add(): void {
    changeKey(withVersionAdded);
    useKeyView.setState({ version: count });
    focusRow(0);
  }
  function setMarked(markVersion: boolean): void {
    const existing = { ...exam.existing, markVersion };
    editExam({ ...exam, existing }, [{ op: "set", path: ["existing", "markVersion"], value: markVersion }]);
  }

  return (
    <div className="key-versions">
      <div className="actions">
        {count > 1 && (
          <Segmented
            label={t`Version`}
            value={String(version)}
            options={indices(count).map((at) => [String(at), count > 4 ? letterAt(at) : versionName(at)])}
            onChange={(next) => useKeyView.setState({ version: Number(next) })}
          />
        )}
        {count < MAX_VERSIONS && <Button look="quiet" icon={Plus} onPress={add}>{t`Add a version`}</Button>}
        {count > 1 && (
          <IconButton
            icon={Trash2}
            label={t`Remove version ${letterAt(version)}`}
            onPress={() => changeKey((key) => withoutVersion(key, version))}
          />
        )}
      </div>
      {count > 1 && (
        <div className="actions key-options">
          <Checkbox
            label={t`Students mark their version`}
            checked={exam.existing?.markVersion ?? false}
            onChange={setMarked}
          />
          {isScoredAlike(answers) ? (
            <Checkbox
              label={t`Points and tags differ by version`}
              checked={isScoredApart}
              onChange={(next) => useKeyView.setState({ isScoredApart: next })}
            />
          ) : (
            <span className="muted">{t`Each version has its own points and tags.`}</span>
          )}
        </div>
      )}
    </div>
  );
}

export function KeySettings({ exam, answers }: Props): ReactNode {
  const choices = useKeyView((state) => choicesIn(answers, state.choices));
  const setTitle = (title: string): void =>
    editExam({ ...exam, title: plain(title) }, [{ op: "set", path: ["title"], value: { plain: title } }]);
  function setChoices(next: number): void {
    useKeyView.setState({ choices: next });
    changeKey((key) => withChoices(key, next));
  }
  return (
    <>
      <div className="key-settings">
        <label className="field">
          <span className="label">{t`Title`}</span>
          <DraftInput
            value={plainText(exam.title)}
            tidy={(typed) => typed.trim().replace(/\s+/g, " ")}
            onChange={setTitle}
          />
        </label>
        <QuestionCount count={answers.rows.length} />
        <Select
          label={t`Choices`}
          value={choices}
          options={[...new Set([...USUAL_COUNTS, choices])].map((count) => [count, t`A to ${letterAt(count - 1)}`])}
          onChange={setChoices}
        />
      </div>
      {!exam.existing?.pdf && <Versions exam={exam} answers={answers} />}
    </>
  );
}
