import { type ReactNode, useState } from "react";
import type { Decision, Gradebook } from "../../../main/api/grade/requests";
import { type Marking, type MarkingItem, plural, roundPoints, t } from "../../../main/exam";
import { Button } from "../../ui/Button";
import { Asked } from "../Asked";
import { pointsIn } from "../typed-points";
import { useWindowKeys } from "../use-window-keys";
import { type Answer, questionOf, worthOf } from "../work";
import { Items } from "./Items";
import { adding, itemAt } from "./item-decisions";
import { useHandedBack } from "./use-handed-back";
import { ReasonField } from "./History";
import { type Mark, saveMarks, totalled, useMarks, withItem, withPoints } from "./marks";

interface Props {
  book: Gradebook;
  /** All to one question or gap. */
  answers: readonly Answer[];
  /** Called when they have been given points. Ticking an item is not that, since another may follow. */
  onMarked?: () => void;
}

/** They work wherever the focus is, which is mostly in the grid. */
function useKeys(
  marking: Marking | undefined,
  toggle: (item: string) => void,
  giveShare: (share: number) => void,
): void {
  useWindowKeys((event) => {
    const isTyping =
      event.target instanceof Element && event.target.closest("input, textarea, [role=dialog], [role=menu]");
    if (!marking || isTyping || event.repeat || event.ctrlKey || event.metaKey || event.altKey) return;
    const item = itemAt(marking, event);
    if (item) toggle(item.id);
    else if (event.key === "+" || event.key === "0") giveShare(Number(event.key === "+"));
    else if (event.key === "=") document.querySelector<HTMLElement>(".many-panel input")?.focus();
    else return;
    event.preventDefault();
  });
}

/** Marks several answers alike, as one step of undo. */
export function ManyPanel({ book, answers, onMarked }: Props): ReactNode {
  const { latest, markingFor } = useMarks(book);
  const [typed, setTyped] = useState("");
  const [comment, setComment] = useState("");
  const [refusal, setRefusal] = useState<string>();
  const [isAdding, setAdding] = useState(false);
  const [reason, setReason] = useState("");
  const isHandedBack = useHandedBack();
  const [first] = answers;
  const marking = first && markingFor(first);
  const worth = first ? worthOf(book, first.response) : 0;

  function give(change: (mark: Mark, answer: Answer) => Mark, rubric = marking, before?: readonly Decision[]): void {
    if (!rubric) return;
    const said = comment.trim() ? { comment: comment.trim() } : {};
    const why = ({ response }: Answer): Mark => (isHandedBack && response.decided ? { reason } : {});
    const marks = answers.map(
      (answer) =>
        [
          answer,
          totalled(book, answer, rubric, { ...change({ ...latest(answer), ...said }, answer), ...why(answer) }),
        ] as const,
    );
    void saveMarks(book, marks, { first: before });
  }
  function finish(change: Parameters<typeof give>[0]): void {
    give(change);
    setTyped("");
    setComment("");
    setRefusal(undefined);
    onMarked?.();
  }
  const giveShare = (share: number): void => finish(({ comment }) => ({ comment, share }));
  function has(id: string): boolean | "mixed" {
    const count = answers.filter((answer) => latest(answer).items?.includes(id)).length;
    return count === answers.length || (count > 0 && "mixed");
  }
  const toggle = (id: string): void => give((mark) => ({ ...mark, items: withItem(mark, id, has(id) !== true) }));
  function add(answer: Answer, rubric: Marking, item: Omit<MarkingItem, "id">): void {
    const added = adding(answer, rubric, item);
    give((mark) => ({ ...mark, items: withItem(mark, added.id, true) }), added.marking, added.first);
  }
  function submit(rubric: Marking): void {
    const { points, refusal: why } = pointsIn(typed, worth);
    if (points !== undefined) finish((mark, answer) => withPoints(book, answer, rubric, mark, points));
    else if (!typed.trim() && comment.trim()) finish((mark) => mark);
    else setRefusal(why);
  }

  useKeys(marking, toggle, giveShare);

  if (!first || !marking) return <p className="grade-panel muted">{t`Select the answers that get the same mark.`}</p>;
  return (
    <form
      className="grade-panel many-panel"
      onSubmit={(event) => {
        event.preventDefault();
        submit(marking);
      }}
    >
      <h3>{t`${plural(answers.length, "answer")} selected`}</h3>
      <div className="marking-points">
        <label className="field">
          <span className="label">{t`Points, out of ${roundPoints(worth)}`}</span>
          <input
            className="input"
            inputMode="decimal"
            value={typed}
            aria-invalid={!!refusal}
            onChange={(event) => setTyped(event.target.value)}
          />
        </label>
        <Button look="primary" type="submit">{t`Save`}</Button>
        <Button onPress={() => giveShare(1)}>{t`Full points`}</Button>
        <Button onPress={() => giveShare(0)}>{t`None`}</Button>
      </div>
      {refusal && (
        <p className="hint" role="alert">
          {refusal}
        </p>
      )}
      <Items
        {...{ book, marking, has, isAdding }}
        answer={first}
        onToggle={toggle}
        onAdd={(item) => add(first, marking, item)}
        onAdding={setAdding}
      />
      <label className="field">
        <span className="label">{t`Comment for these students`}</span>
        <input className="input" value={comment} onChange={(event) => setComment(event.target.value)} />
      </label>
      {isHandedBack && <ReasonField reason={reason} onCommit={setReason} />}
      <div className="field muted">
        <h4 className="label">{t`The question`}</h4>
        <Asked question={questionOf(book, first.response)} gap={first.response.part} />
      </div>
    </form>
  );
}
