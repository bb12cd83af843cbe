import "./written.css";
import { PenLine } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import type { Decision, Gradebook, Spot } from "../../../main/api/grade/requests";
import { plural, roundPoints, t } from "../../../main/exam";
import { attempt } from "../../state/app";
import { decideOrRefuse } from "../../state/grade/book";
import { currentRun, setFor, useGrading } from "../../state/grade/store";
import { Button } from "../../ui/Button";
import { Empty } from "../../ui/Notice";
import { keepMark } from "../drafts";
import { AllDone } from "../NextStep";
import { Picture } from "../Picture";
import { prefetch, type Shot, shotOf } from "../pictures";
import { KeyHelp, QueueBar } from "../QueueBar";
import { TypedAnswer } from "../TypedAnswer";
import { type Answer, hasId, idOf, worthOf } from "../work";
import { MarkingPanel } from "./MarkingPanel";
import { type Mark, markOf } from "./use-marking";
import { setsOf, type AnswerSet, SetChoice } from "./sets";

const KEYS = [
  ["Enter", t`save and go on`],
  ["+", t`full points and go on`],
  [t`Alt 1…9`, t`use a comment again`],
  ["↑ ↓", t`back and on`],
] as const;

const answerShot = (spot: Spot): Shot => shotOf(spot, 7, 3);

function decisionFor({ sheet, response: { field } }: Answer, { share, comment, levels }: Mark): Decision {
  return share === undefined
    ? { kind: "comment", sheet: sheet.key, field, comment: comment ?? "", levels }
    : { kind: "written", sheet: sheet.key, field, share, comment, levels };
}

function Given({ book, sheet, response }: Answer & { book: Gradebook }): ReactNode {
  return (
    <div className="grade-viewer" tabIndex={0} role="group" aria-label={t`The scan`}>
      {response.spots.map((spot, index) => (
        <Picture key={index} shot={answerShot(spot)} label={t`The written answer`} zoom={7} />
      ))}
      {sheet.spareSpots?.map((spot, index) => (
        <figure key={spot.page} className="spare-page">
          <figcaption>{t`Spare page ${index + 1}, where the answer may go on`}</figcaption>
          <Picture shot={answerShot(spot)} label={t`Spare page ${index + 1}`} zoom={7} />
        </figure>
      ))}
      {sheet.onScreen && (
        <div className="screen-sheet">
          <TypedAnswer book={book} response={response} />
        </div>
      )}
      {!response.spots.length && !sheet.onScreen && (
        <p>
          {sheet.isStock
            ? t`A blank sheet has no box for this answer. Mark it from the student’s paper.`
            : t`There is no scan of this answer. Mark it from the paper: copy ${sheet.copy}, question ${response.number}.`}
        </p>
      )}
    </div>
  );
}

const EndOfSet = ({ left, onGo }: { left: number; onGo: () => void }): ReactNode => (
  <Empty icon={PenLine}>
    <p role="status">
      {left
        ? t`${plural(left, "answer to this question is", "answers to this question are")} still unmarked.`
        : t`This question is marked for the whole class.`}
    </p>
    <Button look="primary" autoFocus onPress={onGo}>
      {left ? t`Go to the first` : t`Mark the next question`}
    </Button>
  </Empty>
);

export function WrittenView({ book }: { book: Gradebook }): ReactNode {
  const sets = setsOf(book);
  const [run] = useState(currentRun);
  /** Marks that the host has not confirmed yet. */
  const [sent, setSent] = useState<Readonly<Record<string, Mark | undefined>>>({});
  const isOpen = (answer: Answer): boolean =>
    answer.response.status === "unmarked" && sent[idOf(answer)]?.share === undefined;
  const startOf = (set: AnswerSet | undefined): { set?: string; id?: string } => {
    const first = set?.answers.find(isOpen) ?? set?.answers[0];
    return { set: set?.key, id: first && idOf(first) };
  };
  const unfinished = sets.find(({ answers }) => answers.some(isOpen));
  // The place is an answer's id and not a position, so that sheets which come or go cannot shift it.
  const [place, setPlace] = useState(() => useGrading.getState().writtenAt ?? startOf(unfinished ?? sets[0]));
  useEffect(() => setFor(run, { writtenAt: place }), [run, place]);
  const set = sets.find(({ key }) => key === place.set) ?? sets[0];
  const answers = set?.answers ?? [];
  const answer = answers.find((other) => hasId(other, place.id));
  const at = answer ? answers.indexOf(answer) : answers.length;
  const upcoming = answers[at + 1]?.response.spots;
  useEffect(() => prefetch(upcoming?.map((spot) => answerShot(spot)) ?? []), [upcoming]);

  function moveTo(index: number): void {
    const next = answers[Math.max(0, index)];
    setPlace({ set: set?.key, id: next && idOf(next) });
  }

  async function save(saved: Answer, mark: Mark, onFailure?: () => void): Promise<void> {
    if (useGrading.getState().ref !== run) return;
    const id = idOf(saved);
    const before = sent[id] ?? markOf(saved);
    const hasSamePoints = before.share === mark.share && String(before.levels) === String(mark.levels);
    if (hasSamePoints && before.comment === mark.comment && saved.response.decided) return;
    // A comment is saved while it is typed, and must not settle whose points count.
    const isDisputed = book.disagreements.some(
      ({ sheet, field }) => sheet === saved.sheet.key && field === saved.response.field,
    );
    const seen = hasSamePoints && isDisputed ? {} : mark.seen;
    setSent((now) => ({ ...now, [id]: mark }));
    await attempt(() =>
      decideOrRefuse(decisionFor(saved, mark), { goBack: () => setPlace(place), seen }).catch((thrown: unknown) => {
        const points =
          mark.share === undefined ? undefined : String(roundPoints(mark.share * worthOf(book, saved.response)));
        keepMark(id, { points, comment: mark.comment ?? "", levels: mark.levels, seen });
        onFailure?.();
        throw thrown;
      }),
    );
    setSent((now) => (now[id] === mark ? { ...now, [id]: undefined } : now));
  }

  if (!set)
    return (
      <div className="grade-stage">
        <AllDone book={book}>{t`This exam has no written answers to mark.`}</AllDone>
      </div>
    );
  const latest = (other: Answer): Mark => sent[idOf(other)] ?? markOf(other);
  const comments = [...new Set(answers.flatMap((other) => (other !== answer && latest(other).comment) || []))];
  return (
    <>
      <QueueBar
        title={t`Written answers`}
        place={t`Answer ${at + 1} of ${answers.length}`}
        at={at}
        length={answers.length}
        onMove={moveTo}
      >
        <SetChoice {...{ sets, set, isOpen }} onChange={(chosen) => setPlace(startOf(chosen))} />
      </QueueBar>
      <div className="grade-stage">
        {answer && (
          <div key={idOf(answer)} className="grade-split">
            <Given book={book} {...answer} />
            <MarkingPanel
              book={book}
              answer={answer}
              mark={latest(answer)}
              comments={comments}
              onSave={(mark) => {
                void save(answer, mark, () => setPlace(place));
                moveTo(at + 1);
              }}
              onKeep={(mark) => void save(answer, mark)}
              onMove={(by) => moveTo(at + by)}
            />
          </div>
        )}
        {!answer && unfinished && (
          <EndOfSet
            left={answers.filter(isOpen).length}
            onGo={() => setPlace(startOf(answers.some(isOpen) ? set : unfinished))}
          />
        )}
        {!answer && !unfinished && <AllDone book={book}>{t`Every written answer that was scanned is marked.`}</AllDone>}
      </div>
      {answer && <KeyHelp keys={KEYS} />}
    </>
  );
}
