import type { ReactNode, Ref } from "react";
import { isMarkedByHand, markingGuideOf, type Question, roundPoints, shownAnswer, t } from "../../../main/exam";
import { RichText, WordsLine } from "../../text/RichText";

/** Each has a digit of its own. */
export const MOST_OFFERED = 9;

interface PointsProps {
  field: Ref<HTMLInputElement>;
  whose: string;
  points: string;
  worth: number;
  isTyped: boolean;
  refusal?: string;
  onChange: (typed: string) => void;
  children: ReactNode;
}

export function PointsField({
  field,
  whose,
  points,
  worth,
  isTyped,
  refusal,
  onChange,
  children,
}: PointsProps): ReactNode {
  return (
    <>
      <div className="marking-points">
        <label className="field">
          <span className="label">{t`Points, out of ${roundPoints(worth)}`}</span>
          <input
            ref={field}
            className="input"
            inputMode="decimal"
            value={points}
            aria-description={whose}
            aria-invalid={!!refusal}
            data-untouched={!isTyped || undefined}
            onChange={(event) => onChange(event.target.value)}
          />
        </label>
        {children}
      </div>
      {refusal && (
        <p className="hint" role="alert">
          {refusal}
        </p>
      )}
    </>
  );
}

interface CommentProps {
  comment: string;
  comments: readonly string[];
  onChange: (comment: string) => void;
  onReuse: (comment: string) => void;
}

export function CommentField({ comment, comments, onChange, onReuse }: CommentProps): ReactNode {
  return (
    <div className="field">
      <label className="field">
        <span className="label">{t`Comment for the student`}</span>
        <input
          className="input"
          list="used-comments"
          value={comment}
          onChange={(event) => onChange(event.target.value)}
        />
      </label>
      <datalist id="used-comments">
        {comments.map((text) => (
          <option key={text} value={text} />
        ))}
      </datalist>
      {comments.slice(0, MOST_OFFERED).map((text, index) => (
        <button key={text} type="button" className="used-comment" tabIndex={-1} onClick={() => onReuse(text)}>
          <kbd>{index + 1}</kbd>{" "}
          <span className="clip">
            <WordsLine words={text} />
          </span>
        </button>
      ))}
    </div>
  );
}

/** The answer to the question as this copy had it. */
export function Key({ question, part }: { question: Question; part: string }): ReactNode {
  const model = isMarkedByHand(question) ? (markingGuideOf(question).answer ?? question.feedback.general) : undefined;
  const gaps =
    question.kind === "blanks"
      ? Object.entries(question.blanks).filter(([name]) => question.anyOrder || name === part)
      : [];
  if (!model && !gaps.length) return null;
  return (
    <div className="field marking-key">
      <h4 className="label">{model ? t`Model answer` : gaps.length > 1 ? t`Key, in any order` : t`Key`}</h4>
      {model && <RichText text={model} />}
      {gaps.map(([name, gap]) => (
        <p key={name} dir="auto">
          {shownAnswer(gap)}
        </p>
      ))}
    </div>
  );
}
