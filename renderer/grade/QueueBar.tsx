import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { t } from "../../main/exam";
import { IconButton } from "../ui/Button";

interface Props {
  title: string;
  /** Such as "Row 2 of 5". */
  place: string;
  /** Counted from 0. At `length`, the queue has ended. */
  at: number;
  length: number;
  onMove: (at: number) => void;
  hasSteps?: boolean;
  children?: ReactNode;
}

export function QueueBar({ title, place, at, length, onMove, hasSteps = true, children }: Props): ReactNode {
  return (
    <div className="pane-bar queue-bar">
      <h2>{title}</h2>
      {children}
      {hasSteps && (
        <>
          <span className="push muted">{at < length && place}</span>
          <IconButton icon={ChevronLeft} label={t`Previous`} isDisabled={at <= 0} onPress={() => onMove(at - 1)} />
          <IconButton icon={ChevronRight} label={t`Next`} isDisabled={at >= length} onPress={() => onMove(at + 1)} />
        </>
      )}
    </div>
  );
}

/** The keys that work in a view, along its foot. */
export function KeyHelp({ keys }: { keys: readonly (readonly [key: string, does: string])[] }): ReactNode {
  return (
    <ul className="key-help" aria-label={t`Keys`}>
      {keys.map(([key, does]) => (
        <li key={key}>
          <kbd>{key}</kbd> {does}
        </li>
      ))}
    </ul>
  );
}
