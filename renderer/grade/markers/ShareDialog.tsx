import { type ReactNode, useState } from "react";
import type { Assignment, Decision, Gradebook } from "../../../main/api/grade/requests";
import { plural, t } from "../../../main/exam";
import { decideOrRefuse } from "../../state/grade/book";
import { TextLine } from "../../text/RichText";
import { Button } from "../../ui/Button";
import { CountField } from "../../ui/CountField";
import { Dialog, DialogForm } from "../../ui/Dialog";
import { Problems } from "../../ui/Notice";
import { useAttempts } from "../../ui/use-attempts";
import { answersIn, isWritten, questionOf } from "../work";
import { isSheetOf, shareOf } from "./shares";

interface Props {
  book: Gradebook;
  /** The one that is changed. */
  given?: Assignment;
  onClose: () => void;
}

/** A pile is a range of the sheets, in the order in which they came in. */
export function ShareDialog({ book, given, onClose }: Props): ReactNode {
  const written = answersIn(book, isWritten);
  const asked = book.questions.filter(({ id }) => written.some(({ response }) => response.question === id));
  const count = book.sheets.length;
  const numbers = (given ? book.sheets.filter(isSheetOf(given)) : []).map(({ number }) => number);
  const [name, setName] = useState(given?.marker ?? "");
  const [chosen, setChosen] = useState(given?.questions ?? asked.map(({ id }) => id));
  const [from, setFrom] = useState(numbers.length ? Math.min(...numbers) : 1);
  const [to, setTo] = useState(numbers.length ? Math.max(...numbers) : count);
  const { problems, isBusy, run } = useAttempts();

  const marker = name.trim();
  const pile = book.sheets.filter(({ number }) => number >= from && number <= to).map(({ key }) => key);
  const share = {
    marker,
    questions: asked.every(({ id }) => chosen.includes(id)) ? undefined : [...chosen],
    sheets: pile.length === count ? undefined : pile,
  };
  const size = shareOf(share, written).length;
  const isTaken = !given && book.assignments?.some((other) => other.marker === marker);
  const canSave = marker !== "" && size > 0 && !isTaken && !isBusy;
  const save = (decision: Decision): void => run(() => decideOrRefuse(decision).then(onClose));
  return (
    <Dialog title={given ? t`The share of ${given.marker}` : t`Add a marker`} wide keepsOpen onClose={onClose}>
      <DialogForm onSubmit={() => canSave && save({ kind: "assign", ...share })}>
        {!given && (
          <label className="field">
            <span className="label">{t`Name`}</span>
            <input
              className="input"
              autoFocus
              maxLength={60}
              value={name}
              onChange={(event) => setName(event.target.value)}
            />
          </label>
        )}
        <div className="field share-questions" role="group" aria-label={t`Questions`}>
          <span className="label">{t`Questions`}</span>
          {asked.map((rule) => (
            <label key={rule.id} className="check">
              <input
                type="checkbox"
                checked={chosen.includes(rule.id)}
                onChange={({ target }) =>
                  setChosen(target.checked ? [...chosen, rule.id] : chosen.filter((id) => id !== rule.id))
                }
              />
              <span className="clip">
                {rule.label}. <TextLine text={questionOf(book, rule).text} />
              </span>
            </label>
          ))}
        </div>
        <div className="share-pile">
          <CountField label={t`From sheet`} value={from} least={1} most={count} onChange={setFrom} />
          <CountField label={t`To sheet`} value={to} least={1} most={count} onChange={setTo} />
        </div>
        <p className="hint" role="status">
          {isTaken ? t`${marker} has a share already. Change that one.` : t`That is ${plural(size, "answer")}.`}
        </p>
        <Problems problems={problems} />
        <div className="actions">
          {given && (
            <Button look="quiet" onPress={() => save({ kind: "unassign", marker })}>{t`Take the share back`}</Button>
          )}
          <span className="push" />
          <Button onPress={onClose}>{t`Cancel`}</Button>
          <Button look="primary" type="submit" isDisabled={!canSave}>{t`Hand it out`}</Button>
        </div>
      </DialogForm>
    </Dialog>
  );
}
