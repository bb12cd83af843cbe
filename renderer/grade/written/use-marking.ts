import { useEffect, useEffectEvent, useState } from "react";
import type { Decision, Gradebook } from "../../../main/api/grade/requests";
import { type Levels, type Marking, markingGuideOf, roundPoints, type Rubric, shareAt, t } from "../../../main/exam";
import { shownNow } from "../../state/grade/book";
import { useSaveOnLeave } from "../../state/grade/leaving";
import { sayNotSaved, unsayNotSaved } from "../CommitField";
import { keepMark, type MarkDraft, useDrafts } from "../drafts";
import { pointsIn, shareOf } from "../typed-points";
import { type Answer, idOf, questionOf, sheetName, worthOf } from "../work";
import { type Mark, totalled, withPoints } from "./marks";

/** A comment is saved after this long without a key, so that a crash does not cost it. */
const COMMENT_PAUSE_MS = 2000;

interface Subject {
  readonly book: Gradebook;
  readonly answer: Answer;
  readonly mark: Mark;
  readonly marking: Marking;
  /** Goes with every mark that is saved. */
  readonly reason?: string;
}

export interface Editing {
  /** As the fields show them. */
  readonly points: string;
  readonly comment: string;
  readonly levels: Levels;
  readonly isTyped: boolean;
  /** Why the points in the field cannot be saved. */
  readonly refusal?: string;
  change(draft: MarkDraft): void;
  /** Saves a change at once, with whatever else the fields hold. `first` are changes of the rubric that it needs. */
  apply(change: Partial<Mark>, first?: readonly Decision[], marking?: Marking): void;
  /** The mark to save, which leaving then does not save again. `given` takes the place of what the fields say. */
  take(given?: Required<Pick<Mark, "share" | "levels">>): Mark;
}

export const criteriaLeft = (rubric: Rubric, levels: Levels): number =>
  rubric.filter((_, criterion) => typeof levels[criterion] !== "number").length;

/** One answer's mark while it is being changed. `onKeep` gets whatever is saved without the teacher asking. */
export function useMarking(subject: Subject, onKeep: (mark: Mark, first?: readonly Decision[]) => void): Editing {
  const { book, answer, mark: saved, marking, reason } = subject;
  const { rubric } = markingGuideOf(questionOf(book, answer.response));
  const worth = worthOf(book, answer.response);
  const id = idOf(answer);
  const [draft, setDraft] = useState<MarkDraft & { base?: Mark }>(() => useDrafts.getState().marks[id] ?? {});
  const [isTouched, setTouched] = useState(draft.comment !== undefined);
  // A colleague's mark that arrives meanwhile must not mix with the one that is being changed.
  const mark = draft.base ?? saved;
  const levels = draft.levels ?? mark.levels ?? [];
  const byItems = mark.items && totalled(book, answer, marking, { ...mark, levels }).share;
  const shown = byItems ?? (draft.levels ? undefined : mark.share) ?? shareAt(rubric, levels);
  const points = draft.points ?? (shown === undefined ? "" : String(roundPoints(shown * worth)));
  const comment = draft.comment ?? mark.comment ?? "";
  const typed = pointsIn(points, worth);
  const typedShare =
    draft.points === undefined || typed.points === undefined ? undefined : shareOf(typed.points, worth);
  const markWith = (share: number | undefined, reached: Levels | undefined): Mark => ({
    ...mark,
    share,
    comment: comment.trim() || undefined,
    levels: reached?.length ? reached : undefined,
    reason,
    seen: draft.seen,
  });
  const asTyped = (untyped: number | undefined): Mark =>
    typedShare === undefined
      ? markWith(untyped, levels)
      : withPoints(book, answer, marking, markWith(typedShare, levels), typedShare * worth);
  function forget(): void {
    callOffLeave();
    if (useDrafts.getState().marks[id]) unsayNotSaved();
    keepMark(id, undefined);
  }

  function leave(): void {
    const isRefused = typed.refusal !== undefined && points.trim() !== "";
    const rest = isRefused ? { points, seen: draft.seen } : undefined;
    if (isRefused)
      sayNotSaved(t`${sheetName(answer.sheet)}, question ${answer.response.number}`, points, typed.refusal);
    keepMark(id, rest);
    setDraft(rest ?? {});
    setTouched(false);
    // Half a rubric is a mark only where the teacher has said so.
    const wasByRubric = mark.share !== undefined && mark.share === shareAt(rubric, mark.levels ?? []);
    const left = asTyped(mark.items || wasByRubric || !criteriaLeft(rubric, levels) ? shown : mark.share);
    if (left.share !== mark.share || left.comment !== saved.comment || draft.levels) onKeep(left);
  }
  const callOffLeave = useSaveOnLeave(isTouched ? leave : undefined);

  const keepComment = useEffectEvent(() => {
    const kept = markWith(mark.share, mark.levels);
    if (kept.comment !== saved.comment) onKeep(kept);
  });
  useEffect(() => {
    const timer = draft.comment === undefined ? undefined : setTimeout(keepComment, COMMENT_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [draft.comment]);

  return {
    points,
    comment,
    levels,
    isTyped: draft.points !== undefined,
    refusal: typed.refusal,
    change(next) {
      // Choosing a level hands the points back to the rubric. Typing points leaves the levels alone.
      setDraft({ seen: shownNow(), base: saved, ...draft, ...(next.levels && { points: undefined }), ...next });
      setTouched(true);
    },
    apply(change, first, later = marking) {
      forget();
      setDraft({});
      setTouched(false);
      onKeep(totalled(book, answer, later, { ...asTyped(shown), ...change }), first);
    },
    take(given) {
      forget();
      return given
        ? { ...markWith(given.share, given.levels), items: undefined, adjustment: undefined }
        : asTyped(shown);
    },
  };
}
