import { type KeyboardEvent, type ReactNode, useRef } from "react";
import { allOf, t } from "../../main/exam";

/** The label that a typed character stands for. Case matters only in a row that has both. */
export function labelFor(key: string, labels: string): string | undefined {
  if (key.length !== 1) return undefined;
  return [key, key.toUpperCase(), key.replace("-", "−")].find((label) => labels.includes(label));
}

const toggled = (marked: string, label: string, labels: string): string =>
  [...labels].filter((other) => marked.includes(other) !== (other === label)).join("");

export const spokenMarks = (marked: string): string => (marked ? t`${allOf([...marked])}` : t`no mark`);

export const isPlainKey = (event: Pick<KeyboardEvent, "ctrlKey" | "metaKey" | "altKey">): boolean =>
  !event.ctrlKey && !event.metaKey && !event.altKey;

interface Props {
  label: string;
  labels: string;
  takesSeveral: boolean;
  marked: string;
  onChange: (marked: string) => void;
  describedBy?: string;
}

/**
 * A row of bubbles that is one stop for Tab. A letter replaces the mark, or toggles its bubble where the row takes
 * several. So does one after +, or a click with Shift, for a student who marked two. Backspace clears them all.
 */
export function Marks({ label, labels, takesSeveral, marked, onChange, describedBy }: Props): ReactNode {
  const isAdding = useRef(false);
  function onKeyDown(event: KeyboardEvent): void {
    const typed = labelFor(event.key, labels);
    if (!isPlainKey(event) || event.repeat || !(typed || ["Backspace", "Delete", "+"].includes(event.key))) return;
    event.preventDefault();
    if (typed) onChange(takesSeveral || isAdding.current ? toggled(marked, typed, labels) : typed);
    else if (event.key !== "+") onChange("");
    isAdding.current = !typed && event.key === "+";
  }
  return (
    <div
      className="marks"
      role="listbox"
      aria-multiselectable
      aria-orientation="horizontal"
      aria-label={label}
      aria-describedby={describedBy}
      tabIndex={0}
      onKeyDown={onKeyDown}
      onBlur={() => (isAdding.current = false)}
    >
      {[...labels].map((letter) => (
        <span
          key={letter}
          role="option"
          aria-selected={marked.includes(letter)}
          onClick={({ shiftKey }) =>
            onChange(takesSeveral || shiftKey || marked === letter ? toggled(marked, letter, labels) : letter)
          }
        >
          {letter}
        </span>
      ))}
    </div>
  );
}
