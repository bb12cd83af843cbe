import { Flag } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useLayoutEffect, useRef, useState } from "react";
import type { Decision, Gradebook } from "../../../main/api/grade/requests";
import {
  agreeing,
  bottomLevels,
  type Marking,
  type MarkingItem,
  markingGuideOf,
  plural,
  roundPoints,
  shareAt,
  t,
  topLevels,
} from "../../../main/exam";
import { decide } from "../../state/grade/book";
import { Button, IconButton } from "../../ui/Button";
import { Notice } from "../../ui/Notice";
import { Asked } from "../Asked";
import { CommitField } from "../CommitField";
import { Disputes } from "../review/Disputes";
import type { Typed } from "../typed-points";
import { type Answer, questionOf, rowName, sheetName, worthOf } from "../work";
import { Counting } from "./Counting";
import { CommentField, Key, MOST_OFFERED, PointsField } from "./fields";
import { History, ReasonField } from "./History";
import { Items } from "./Items";
import { adding, signedNumber } from "./item-decisions";
import { type Command, commandOf, type Order } from "./marking-keys";
import { type Mark, withItem } from "./marks";
import { Rubric } from "./Rubric";
import { criteriaLeft, type Editing, useMarking } from "./use-marking";
import { useStrayKeys } from "./use-stray-keys";

interface Props {
  book: Gradebook;
  answer: Answer;
  mark: Mark;
  marking: Marking;
  /** Those given to this question so far. */
  comments: readonly string[];
  isHandedBack: boolean;
  onSave: (mark: Mark) => void;
  /** Takes what is saved without the teacher going on: an item, on leaving, and a comment after a pause. */
  onKeep: (mark: Mark, first?: readonly Decision[]) => void;
  onMove: (by: number) => void;
  onGrid: () => void;
}

function adjustmentIn(text: string, worth: number): Typed {
  const points = signedNumber(text.trim() || "0");
  return Math.abs(points) <= worth
    ? { points }
    : { refusal: t`Type points from −${roundPoints(worth)} to ${roundPoints(worth)}.` };
}

const flag = ({ sheet, response: { field, isFlagged } }: Answer): void =>
  void decide({ kind: "flag", sheet: sheet.key, field, isFlagged: !isFlagged });

function Whose({ answer }: { answer: Answer }): ReactNode {
  const { sheet, response } = answer;
  return (
    <header className="marking-head">
      <h3>{sheetName(sheet)}</h3>
      <p className="muted">
        {sheet.isStock || sheet.alias
          ? t`${rowName(response)} on this sheet`
          : t`${rowName(response)} of copy ${sheet.copy}`}
      </p>
      <IconButton
        icon={Flag}
        label={t`Flag it, to come back to`}
        isSelected={response.isFlagged === true}
        onPress={() => flag(answer)}
      />
    </header>
  );
}

const LackedPages = ({
  answer: {
    response: { lackedPages },
  },
}: {
  answer: Answer;
}): ReactNode =>
  lackedPages && (
    <Notice
      tone="warning"
      message={t`Part of this answer was not scanned: ${agreeing(lackedPages.length, "page", "pages")} ${lackedPages.join(", ")}.`}
      hint={t`Add it under Scans, or mark from the paper. A mark given now is flagged, to check later.`}
    />
  );

/** The key, the criteria with levels, the question and the marks so far. */
function Beside({
  book,
  answer,
  mark,
  editing,
  onClicked,
}: Pick<Props, "book" | "answer" | "mark"> & { editing: Editing; onClicked: () => void }): ReactNode {
  const { response } = answer;
  const { levels, points, refusal, change } = editing;
  const question = questionOf(book, response);
  const { rubric } = markingGuideOf(question);
  const worth = worthOf(book, response);
  const byRubric = shareAt(rubric, levels);
  const left = criteriaLeft(rubric, levels);
  const rubricPoints = byRubric === undefined ? points : String(roundPoints(byRubric * worth));
  return (
    <>
      <Key question={question} part={response.part} />
      <Rubric {...{ rubric, levels, onClicked }} onChange={(next) => change({ levels: next })} />
      {!refusal && rubricPoints !== points && (
        <p className="hint">
          {mark.items
            ? t`The levels that are chosen come to ${rubricPoints}, and the items count from there.`
            : t`The levels that are chosen come to ${rubricPoints}. The points above count.`}
        </p>
      )}
      {byRubric !== undefined && left > 0 && mark.share === undefined && (
        <p className="hint" role="status">
          {t`${plural(left, "criterion has", "criteria have")} no level yet. The answer stays unmarked until you choose, or save.`}
        </p>
      )}
      <div className="field muted">
        <h4 className="label">{t`The question`}</h4>
        <Asked question={question} gap={response.part} />
      </div>
      <History response={response} worth={worth} />
    </>
  );
}

function usePanel({ book, answer, mark, marking, comments, isHandedBack, onSave, onKeep, onMove, onGrid }: Props) {
  const form = useRef<HTMLFormElement>(null);
  const field = useRef<HTMLInputElement>(null);
  const list = useRef<HTMLUListElement>(null);
  const [found] = useState(mark);
  const [typedReason, setReason] = useState("");
  const reason = isHandedBack && found.share !== undefined ? typedReason : undefined;
  const editing = useMarking({ book, answer, mark, marking, reason }, onKeep);
  const { points, isTyped, refusal, change, apply, take } = editing;
  // Points that were refused on an earlier visit come back with their reason.
  const [isRefused, setRefused] = useState(isTyped);
  const [isAdding, setAdding] = useState(false);
  const { rubric } = markingGuideOf(questionOf(book, answer.response));
  const hasItems = marking.items.length > 0;
  const focusHome = (): void => (list.current ?? field.current)?.focus();
  useLayoutEffect(focusHome, [hasItems]);
  // Typing replaces the points that are shown, also when an undo has just changed them.
  useLayoutEffect(() => {
    if (!isTyped && document.activeElement === field.current) field.current?.select();
  }, [points, isTyped]);

  function save(): void {
    if (!refusal) return onSave(take());
    setRefused(true);
    if (points || !hasItems) field.current?.select();
  }
  // Typing that cannot be saved is refused, and not dropped.
  const move = (by: number): void => (points && refusal ? save() : onMove(by));
  const commands: Record<Command, () => void> = {
    full: () => onSave(take({ share: 1, levels: topLevels(rubric) })),
    none: () => onSave(take({ share: 0, levels: bottomLevels(rubric) })),
    points: () => field.current?.select(),
    save,
    back: () => move(-1),
    on: () => move(1),
    add: () => setAdding(true),
    comment: () => form.current?.querySelector<HTMLElement>("[list]")?.focus(),
    flag: () => flag(answer),
    grid: onGrid,
  };
  function toggle(id: string): void {
    const items = withItem(mark, id, !mark.items?.includes(id));
    // Unticking a slip of the finger brings the typed points back.
    const wasTyped = items.length === 0 && !found.items && found.share !== undefined;
    apply(wasTyped ? { items: undefined, adjustment: undefined, share: found.share } : { items });
    focusHome();
  }
  function add(item: Omit<MarkingItem, "id">): void {
    const added = adding(answer, marking, item);
    apply({ items: withItem(mark, added.id, true) }, added.first, added.marking);
  }
  function reuse(text: string): void {
    change({ comment: text });
    focusHome();
  }

  function obey(command: Order, isRepeated: boolean): void {
    if (isRepeated && command !== "back" && command !== "on") return;
    if (typeof command === "object") toggle(command.item);
    else commands[command]();
  }
  useStrayKeys(marking, hasItems ? focusHome : commands.points, obey);
  function onKeyDown(event: KeyboardEvent): void {
    const { target, altKey, ctrlKey, code, key, repeat } = event;
    const reused =
      altKey && !ctrlKey ? comments.slice(0, MOST_OFFERED)[Number(/^Digit(\d)$/.exec(code)?.[1]) - 1] : undefined;
    const where = target === list.current ? "rubric" : target === field.current ? "points" : undefined;
    const command = where && commandOf(event.nativeEvent, where, marking);
    if (reused) reuse(reused);
    else if (key === "Escape" && form.current?.contains(target as Node) && target !== list.current) focusHome();
    else if (command) obey(command, repeat);
    else if (!(key === "Enter" && repeat)) return;
    event.preventDefault();
  }
  function onAdding(is: boolean): void {
    setAdding(is);
    if (!is) focusHome();
  }
  const why = refusal && hasItems && !points ? t`Tick an item, or give points. ↓ skips this answer.` : refusal;
  return {
    form,
    field,
    list,
    editing,
    commands,
    reason,
    setReason,
    shownRefusal: isRefused ? why : undefined,
    setRefused,
    isAdding,
    onAdding,
    toggle,
    add,
    reuse,
    focusHome,
    onKeyDown,
  };
}

export function MarkingPanel(props: Props): ReactNode {
  const { book, answer, mark, marking, comments } = props;
  const { sheet, response } = answer;
  const { form, field, list, editing, commands, reason, isAdding, ...panel } = usePanel(props);
  const { points, comment, isTyped, change, apply } = editing;
  const worth = worthOf(book, response);
  return (
    <form
      ref={form}
      className="grade-panel"
      onKeyDown={panel.onKeyDown}
      onSubmit={(event) => {
        event.preventDefault();
        commands.save();
      }}
    >
      <Whose answer={answer} />
      <LackedPages answer={answer} />
      <PointsField
        {...{ field, points, worth, isTyped }}
        whose={sheetName(sheet)}
        refusal={panel.shownRefusal}
        onChange={(typed) => {
          change({ points: typed });
          panel.setRefused(false);
        }}
      >
        <Button look="primary" type="submit">{t`Save`}</Button>
        <Button onPress={commands.full}>{t`Full points`}</Button>
        <Button onPress={commands.none}>{t`None`}</Button>
      </PointsField>
      <Items
        {...{ book, answer, marking, list, isAdding }}
        has={(id) => mark.items?.includes(id) === true}
        onToggle={panel.toggle}
        onAdd={panel.add}
        onAdding={panel.onAdding}
      />
      {marking.items.length > 0 && (
        <div
          className="counting-row"
          onKeyDown={(event) =>
            event.key === "Enter" && event.target instanceof HTMLInputElement && event.preventDefault()
          }
        >
          <Counting {...{ answer, marking, worth }} />
          {mark.items && (
            <CommitField
              label={t`Adjustment`}
              value={mark.adjustment ?? 0}
              read={(text) => adjustmentIn(text, worth)}
              onCommit={async (adjustment) => apply({ adjustment: adjustment || undefined })}
            />
          )}
        </div>
      )}
      <CommentField {...{ comment, comments }} onChange={(text) => change({ comment: text })} onReuse={panel.reuse} />
      {reason !== undefined && (
        <ReasonField
          reason={reason}
          onCommit={(typed) => {
            panel.setReason(typed);
            apply({ reason: typed });
          }}
        />
      )}
      <Disputes sheet={sheet} field={response.field} />
      <Beside {...{ book, answer, mark, editing }} onClicked={panel.focusHome} />
    </form>
  );
}
