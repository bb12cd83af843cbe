import { type ReactNode, useState } from "react";
import type { Response } from "../../../main/api/grade/requests";
import { MAX_ITEM_LENGTH, roundPoints, t } from "../../../main/exam";
import { useSaveOnLeave } from "../../state/grade/leaving";
import { when } from "../../ui/words";

/** Who gave which mark. */
export function History({
  response: { history = [], written },
  worth,
}: {
  response: Response;
  worth: number;
}): ReactNode {
  const inPoints = (share: number): number => roundPoints(share * worth);
  const last = history.at(-1);
  const hasFollowed = last && written && inPoints(last.share) !== inPoints(written.share);
  if (!last) return null;
  return (
    <div className="field">
      <h4 className="label">{t`Marks so far`}</h4>
      <ol className="mark-history">
        {history.map(({ marker, time, share, reason }, place) => (
          <li key={place}>
            <strong>{inPoints(share)}</strong>{" "}
            <span className="muted">
              {[marker, time && when(new Date(time).toISOString())].filter(Boolean).join(", ")}
            </span>
            {reason && <p dir="auto">{reason}</p>}
          </li>
        ))}
        {hasFollowed && (
          <li>
            <strong>{inPoints(written.share)}</strong> <span className="muted">{t`since the rubric changed`}</span>
          </li>
        )}
      </ol>
    </div>
  );
}

/** For a mark whose paper has been handed back. */
export function ReasonField({ reason, onCommit }: { reason: string; onCommit: (reason: string) => void }): ReactNode {
  const [typed, setTyped] = useState(reason);
  const commit = typed.trim() === reason ? undefined : (): void => onCommit(typed.trim());
  useSaveOnLeave(commit);
  return (
    <label className="field">
      <span className="label">{t`Why the mark changes after handing back`}</span>
      <input
        className="input"
        maxLength={MAX_ITEM_LENGTH}
        value={typed}
        onChange={(event) => setTyped(event.target.value)}
        onBlur={commit}
      />
    </label>
  );
}
