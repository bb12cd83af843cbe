import { CommentField, Key, MOST_OFFERED, PointsField } from "./fields";
import { type KeyboardEvent, type ReactNode, useLayoutEffect, useRef, useState } from "react";
import type { Gradebook } from "../../../main/api/grade/requests";
import { bottomLevels, markingGuideOf, plural, roundPoints, shareAt, t, topLevels } from "../../../main/exam";
import { Button } from "../../ui/Button";
import { isPlainKey } from "../Marks";
import { Disputes } from "../review/Disputes";
import { type Answer, questionOf, rowName, sheetName, worthOf } from "../work";
import { Rubric } from "./Rubric";
import { criteriaLeft, type Mark, useMarking } from "./use-marking";
import { Asked } from "../Asked";

interface Props {
  book: Gradebook;
  answer: Answer;
  mark: Mark;
  /** Those given to this question so far. */
  comments: readonly string[];
  onSave: (mark: Mark) => void;
  /** Takes what is saved without the teacher going on: on leaving, and a comment after a pause. */
  onKeep: (mark: Mark) => void;
  onMove: (by: number) => void;
}

export function MarkingPanel({ book, answer, mark, comments, onSave, onKeep, onMove }: Props): ReactNode {
  const { sheet, response } = answer;
  const field = useRef<HTMLInputElement>(null);
  const question = questionOf(book, response);
  const rubric = markingGuideOf(question).rubric;
  const worth = worthOf(book, response);
  const { points, comment, levels, isTyped, refusal, change, take } = useMarking(
    { answer, mark, rubric, worth },
    onKeep,
  );
  // Points that were refused on an earlier visit come back with their reason.
  const [isRefused, setRefused] = useState(isTyped);
  const offered = comments.slice(0, MOST_OFFERED);
  const byRubric = shareAt(rubric, levels);
  const left = criteriaLeft(rubric, levels);
  const rubricPoints = byRubric === undefined ? points : String(roundPoints(byRubric * worth));
  // Typing replaces the points that are shown, also when an undo has just changed them.
  useLayoutEffect(() => {
    if (!isTyped && document.activeElement === field.current) field.current?.select();
  }, [points, isTyped]);

  function save(): void {
    if (!refusal) return onSave(take());
    setRefused(true);
    field.current?.select();
  }

  const saveFull = (): void => onSave(take({ share: 1, levels: topLevels(rubric) }));

  function reuse(text: string): void {
    change({ comment: text });
    field.current?.focus();
  }

  function onKeyDown(event: KeyboardEvent): void {
    const reused =
      event.altKey && !event.ctrlKey ? offered[Number(/^Digit(\d)$/.exec(event.code)?.[1]) - 1] : undefined;
    const inPoints = isPlainKey(event) && event.target === field.current;
    if (reused) reuse(reused);
    else if (inPoints && event.key === "+") {
      if (!event.repeat) saveFull();
    } else if (inPoints && (event.key === "ArrowUp" || event.key === "ArrowDown")) {
      // Typing that cannot be saved is refused, and not dropped.
      if (points && refusal) save();
      else onMove(event.key === "ArrowUp" ? -1 : 1);
    } else if (!(event.key === "Enter" && event.repeat)) return;
    event.preventDefault();
  }

  return (
    <form
      className="grade-panel"
      onKeyDown={onKeyDown}
      onSubmit={(event) => {
        event.preventDefault();
        save();
      }}
    >
      <header>
        <h3>{sheetName(sheet)}</h3>
        <p className="muted">{sheet.isStock ? rowName(response) : t`${rowName(response)} of copy ${sheet.copy}`}</p>
      </header>
      <PointsField
        {...{ field, points, worth, isTyped }}
        whose={sheetName(sheet)}
        refusal={isRefused ? refusal : undefined}
        onChange={(typed) => {
          change({ points: typed });
          setRefused(false);
        }}
      >
        <Button look="primary" type="submit">{t`Save`}</Button>
        <Button onPress={saveFull}>{t`Full points`}</Button>
        <Button onPress={() => onSave(take({ share: 0, levels: bottomLevels(rubric) }))}>{t`None`}</Button>
      </PointsField>
      {!refusal && rubricPoints !== points && (
        <p className="hint">{t`The levels that are chosen come to ${rubricPoints}. The points above count.`}</p>
      )}
      <CommentField {...{ comment, comments }} onChange={(text) => change({ comment: text })} onReuse={reuse} />
      <Disputes sheet={sheet} field={response.field} />
      <Key question={question} part={response.part} />
      <Rubric
        rubric={rubric}
        levels={levels}
        onChange={(next) => change({ levels: next })}
        onClicked={() => field.current?.focus()}
      />
      {byRubric !== undefined && left > 0 && mark.share === undefined && (
        <p className="hint" role="status">
          {t`${plural(left, "criterion has", "criteria have")} no level yet. The answer stays unmarked until you choose, or save.`}
        </p>
      )}
      <div className="field muted">
        <h4 className="label">{t`The question`}</h4>
        <Asked question={question} gap={response.part} />
      </div>
    </form>
  );
}
