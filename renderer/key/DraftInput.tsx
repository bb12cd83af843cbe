import { type ComponentProps, type ReactNode, useRef, useState } from "react";

interface Props extends Omit<ComponentProps<"input">, "value" | "onChange"> {
  value: string;
  /** What the typed text is stored as; undefined if it cannot be. */
  tidy: (typed: string) => string | undefined;
  /** Shown while the text cannot be stored. */
  expected?: string;
  /** Stored meanwhile. The default is the value from before the typing. */
  fallback?: string;
  onChange: (value: string) => void;
}

/** Stores what is typed key by key, and leaves it as it was typed until the caret goes. */
export function DraftInput({ value, tidy, expected, fallback, onChange, ...input }: Props): ReactNode {
  const [draft, setDraft] = useState<{ text: string; meant: string }>();
  const before = useRef<string>(undefined);
  const text = draft?.meant === value ? draft.text : value;
  const isInvalid = tidy(text) === undefined;

  function type(typed: string): void {
    before.current ??= value;
    const meant = tidy(typed) ?? fallback ?? before.current;
    setDraft({ text: typed, meant });
    if (meant !== value) onChange(meant);
  }

  function leave(): void {
    before.current = undefined;
    if (!isInvalid) setDraft(undefined);
  }

  return (
    <>
      <input
        className="input"
        {...input}
        value={text}
        aria-invalid={isInvalid}
        onChange={(event) => type(event.target.value)}
        onBlur={leave}
      />
      {isInvalid && (
        <span className="hint objection" role="alert">
          {expected}
        </span>
      )}
    </>
  );
}
