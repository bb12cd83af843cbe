import "./written.css";
import { Flag, LayoutGrid, PenLine, X } from "lucide-react";
import { type ReactNode, useLayoutEffect, useMemo, useState } from "react";
import type { Decision, Gradebook } from "../../../main/api/grade/requests";
import { plural, t } from "../../../main/exam";
import { currentRun, useGrading, type WrittenPlace } from "../../state/grade/store";
import { WordsLine } from "../../text/RichText";
import { Button } from "../../ui/Button";
import { Empty } from "../../ui/Notice";
import { Segmented } from "../../ui/Segmented";
import { AnswerGrid } from "../grid/AnswerGrid";
import { AllDone } from "../NextStep";
import { KeyHelp, QueueBar } from "../QueueBar";
import { type Answer, hasId, idOf } from "../work";
import { PaperView } from "../paper/PaperView";
import { MarkingPanel } from "./MarkingPanel";
import { type Mark, saveMarks, useMarks } from "./marks";
import { goTo, queueOf, showOnly, wayBackTo } from "./place";
import { type AnswerSet, SetChoice, setsOf } from "./sets";
import { useHandedBack } from "./use-handed-back";

const FURTHER_KEYS = [
  ["+", t`full points`],
  ["↑ ↓", t`back and on`],
  ["A", t`add an item`],
  ["C", t`comment`],
  ["F", t`flag`],
  ["G", t`many at once`],
] as const;
const POINTS_KEYS = [["Enter", t`save and go on`], ...FURTHER_KEYS, [t`Alt 1…9`, t`use a comment again`]] as const;
const ITEM_KEYS = [
  ["1…9", t`tick`],
  ["Enter", t`go on`],
  ["0", t`no points`],
  ["=", t`type points`],
  ...FURTHER_KEYS,
] as const;
const ORDERS = [
  ["question", t`By question`],
  ["student", t`By student`],
] as const;
const AHEAD = 4;

const EndOfSet = ({ left, isWhole, onGo }: { left: number; isWhole: boolean; onGo: () => void }): ReactNode => (
  <Empty icon={PenLine}>
    <p role="status">
      {!isWhole
        ? t`That was the last of these. Other answers are still unmarked.`
        : left
          ? t`${plural(left, "answer to this question is", "answers to this question are")} still unmarked.`
          : t`This question is marked for the whole class.`}
    </p>
    <Button look="primary" autoFocus onPress={onGo}>
      {left || !isWhole ? t`Go to the first` : t`Mark the next question`}
    </Button>
  </Empty>
);

function Ways({
  place,
  flagged,
  onOrder,
}: {
  place: WrittenPlace;
  flagged: readonly Answer[];
  onOrder: (change: WrittenPlace) => void;
}): ReactNode {
  const { only, isByStudent, isGrid } = place;
  if (only)
    return (
      <Button icon={X} aria-label={t`Show all answers again`} onPress={() => onOrder({ only: undefined })}>
        <span className="clip only-label">
          <WordsLine words={only.label} />
        </span>
      </Button>
    );
  return (
    <>
      {!isGrid && (
        <Segmented
          label={t`Order`}
          value={isByStudent ? "student" : "question"}
          options={ORDERS}
          onChange={(order) => onOrder({ isByStudent: order === "student" })}
        />
      )}
      <Button icon={isGrid ? PenLine : LayoutGrid} look="quiet" onPress={() => onOrder({ isGrid: !isGrid })}>
        {isGrid ? t`One by one` : t`Many at once`}
      </Button>
      {flagged.length > 0 && (
        <Button
          icon={Flag}
          look="quiet"
          onPress={() => showOnly(t`Flagged`, flagged)}
        >{t`${flagged.length} flagged`}</Button>
      )}
    </>
  );
}

/** A key draws the view anew, and going through every answer of a large class takes longer than a frame. */
const useSets = (book: Gradebook): { sets: AnswerSet[]; flagged: Answer[] } =>
  useMemo(() => {
    const sets = setsOf(book);
    return { sets, flagged: sets.flatMap(({ answers }) => answers.filter(({ response }) => response.isFlagged)) };
  }, [book]);

export function WrittenView({ book }: { book: Gradebook }): ReactNode {
  const { sets, flagged } = useSets(book);
  const [run] = useState(currentRun);
  const isHandedBack = useHandedBack();
  const { latest, isOpen, markingFor } = useMarks(book);
  const startOf = (set: AnswerSet | undefined): WrittenPlace => {
    const first = set?.answers.find(isOpen) ?? set?.answers[0];
    return { set: set?.key, id: first && idOf(first), only: undefined };
  };
  const unfinished = sets.find(({ answers }) => answers.some(isOpen));
  const stored = useGrading((state) => state.writtenAt);
  const isPlaced = stored !== undefined && "id" in stored;
  const place = isPlaced ? stored : { ...stored, ...startOf(unfinished ?? sets[0]) };
  useLayoutEffect(() => void (!isPlaced && sets.length > 0 && goTo(place)));
  const setWith = (id: string | undefined): AnswerSet | undefined =>
    sets.find(({ answers }) => answers.some((each) => hasId(each, id)));
  const set =
    (place.only || place.isByStudent ? setWith(place.id) : undefined) ??
    sets.find(({ key }) => key === place.set) ??
    sets[0];
  if (!set)
    return (
      <div className="grade-stage">
        <AllDone book={book}>{t`This exam has no written answers to mark.`}</AllDone>
      </div>
    );

  const answers = queueOf(sets, set, place);
  const answer = answers.find((other) => hasId(other, place.id));
  const at = answer ? answers.indexOf(answer) : answers.length;
  const goBack = wayBackTo(place);
  function moveTo(index: number): void {
    const next = answers[Math.max(0, index)];
    goTo({ set: set?.key, id: next && idOf(next) });
  }
  function save(saved: Answer, mark: Mark, first?: readonly Decision[], onFailure?: () => void): void {
    if (useGrading.getState().ref === run) void saveMarks(book, [[saved, mark]], { first, goBack, onFailure });
  }
  function choose(chosen: AnswerSet): void {
    const same = place.isByStudent && chosen.answers.find(({ sheet }) => sheet === answer?.sheet);
    goTo(same ? { set: chosen.key, id: idOf(same), only: undefined } : startOf(chosen));
  }

  const comments = [...new Set(set.answers.flatMap((other) => (other !== answer && latest(other).comment) || []))];
  const marking = answer && markingFor(answer);
  const bar = { title: t`Written answers`, at, length: answers.length, onMove: moveTo };
  return (
    <>
      <QueueBar {...bar} place={t`Answer ${at + 1} of ${answers.length}`} hasSteps={!place.isGrid}>
        <SetChoice {...{ sets, set, isOpen }} onChange={choose} />
        <Ways
          {...{ place, flagged }}
          onOrder={(change) => goTo({ ...(answer ? { set: set.key } : startOf(set)), ...change })}
        />
      </QueueBar>
      {place.isGrid ? (
        <AnswerGrid
          key={set.key}
          book={book}
          answers={set.answers}
          onOpen={(opened) => goTo({ isGrid: false, id: idOf(opened) })}
        />
      ) : (
        <div className="grade-stage">
          {answer && marking && (
            <div className="grade-split">
              <PaperView book={book} answer={answer} upcoming={answers.slice(at + 1, at + 1 + AHEAD)} />
              <MarkingPanel
                key={idOf(answer)}
                {...{ book, answer, marking, comments }}
                mark={latest(answer)}
                isHandedBack={isHandedBack}
                onSave={(mark) => {
                  save(answer, mark, [], goBack);
                  moveTo(at + 1);
                }}
                onKeep={(mark, first) => save(answer, mark, first)}
                onMove={(by) => moveTo(at + by)}
                onGrid={() => goTo({ set: set.key, isGrid: true, only: undefined })}
              />
            </div>
          )}
          {!answer && unfinished && (
            <EndOfSet
              left={answers.filter(isOpen).length}
              isWhole={answers === set.answers}
              onGo={() => goTo(startOf(set.answers.some(isOpen) ? set : unfinished))}
            />
          )}
          {!answer && !unfinished && (
            <AllDone book={book}>{t`Every written answer that was scanned is marked.`}</AllDone>
          )}
        </div>
      )}
      {marking && !place.isGrid && <KeyHelp keys={marking.items.length ? ITEM_KEYS : POINTS_KEYS} />}
    </>
  );
}
