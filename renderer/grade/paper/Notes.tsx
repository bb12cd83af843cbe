import { type CSSProperties, type KeyboardEvent, type ReactNode, useState } from "react";
import type { PlacedInk } from "../../../main/api/grade/requests";
import { MAX_NOTE_LENGTH, t } from "../../../main/exam";
import { useSaveOnLeave } from "../../state/grade/leaving";
import { WordsLine } from "../../text/RichText";

export type Note = Extract<PlacedInk, { kind: "note" }>;

export const NoteText = ({ note, style }: { note: Note; style: CSSProperties }): ReactNode => (
  <div className="ink-note" data-ink={note.id} style={style} dir="auto">
    {note.text.split("\n").map((line, index) => (
      <WordsLine key={index} words={line} />
    ))}
  </div>
);

interface Props {
  note: Note;
  style: CSSProperties;
  onDone: (text: string) => void;
}

/** However it is left, what was typed is kept. */
export function NoteField({ note, style, onDone }: Props): ReactNode {
  const [text, setText] = useState(note.text);
  const [cameFrom] = useState(() => document.activeElement);
  const callOff = useSaveOnLeave(text === note.text ? undefined : () => onDone(text));

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    if (!event.ctrlKey && !event.metaKey) event.stopPropagation();
    const isEnd = event.key === "Escape" || (event.key === "Enter" && !event.shiftKey);
    if (!isEnd || event.nativeEvent.isComposing) return;
    event.preventDefault();
    event.currentTarget.blur();
    if (cameFrom instanceof HTMLElement) cameFrom.focus({ preventScroll: true });
  }

  return (
    <textarea
      className="ink-note"
      aria-label={t`Note on the scan`}
      autoFocus
      dir="auto"
      rows={3}
      maxLength={MAX_NOTE_LENGTH}
      style={style}
      value={text}
      onChange={(event) => setText(event.target.value)}
      onKeyDown={onKeyDown}
      onBlur={() => {
        callOff();
        onDone(text);
      }}
    />
  );
}
