import { type KeyboardEvent, type ReactNode, useState } from "react";

interface Props {
  label: string;
  letters: string;
  answer: string;
  isSquare: boolean;
  /** `isAlso` is set while Shift is held. */
  onMark: (letter: string, isAlso: boolean) => void;
  onKeyDown?: (event: KeyboardEvent) => void;
}

const STEPS: Readonly<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };

/** A row of bubbles, which is one stop for the Tab key. */
export function Bubbles({ label, letters, answer, isSquare, onMark, onKeyDown }: Props): ReactNode {
  const [focused, setFocused] = useState<number>();
  const stop = Math.min(focused ?? Math.max(0, letters.indexOf(answer.charAt(0))), letters.length - 1);

  function onKey(event: KeyboardEvent): void {
    const step = STEPS[event.key];
    if (step) event.currentTarget.querySelectorAll("button")[stop + step]?.focus();
    else onKeyDown?.(event);
  }

  return (
    <div className="key-bubbles" role="group" aria-label={label} onKeyDown={onKey} onBlur={() => setFocused(undefined)}>
      {[...letters].map((letter, at) => (
        <button
          key={at}
          type="button"
          className={isSquare ? "square" : undefined}
          aria-pressed={answer.includes(letter)}
          tabIndex={at === stop ? 0 : -1}
          data-answer={at === stop || undefined}
          onFocus={() => setFocused(at)}
          onClick={(event) => onMark(letter, event.shiftKey)}
        >
          {letter}
        </button>
      ))}
    </div>
  );
}
