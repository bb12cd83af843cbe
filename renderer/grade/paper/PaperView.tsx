import "./paper.css";
import { type MouseEvent, type ReactNode, useRef, useState } from "react";
import type { Gradebook, PlacedInk } from "../../../main/api/grade/requests";
import { type InkPoint, t, UNMEASURED_WIDTH } from "../../../main/exam";
import { areNamesHidden } from "../../state/grade/names";
import { TypedAnswer } from "../TypedAnswer";
import type { Answer } from "../work";
import type { Leaf } from "./leaves";
import { LeafView } from "./LeafView";
import type { Note } from "./Notes";
import { PaperBar } from "./PaperBar";
import { type Tool, TOOLS } from "./tools";
import { useAhead } from "./use-ahead";
import { useInk } from "./use-ink";
import { useKeys } from "./use-keys";
import { useLook, ZOOMS } from "./use-look";

interface Props {
  book: Gradebook;
  answer: Answer;
  /** The answers that the teacher will see next. */
  upcoming: readonly Answer[];
}

/** Millimetres between what the keyboard places. */
const PITCH = 7;

/** The first free place from the answer's top right corner: leftwards for a sign, and downwards for a note. */
function freePlace({ shot, boxes }: Leaf, ink: readonly PlacedInk[], isNote: boolean): InkPoint {
  const [left, top, width] = boxes?.[0] ?? shot.box ?? [0, 0, UNMEASURED_WIDTH];
  const right = left + width - 13;
  const taken = ink.flatMap((each) => (each.page === shot.page && "at" in each ? [each.at] : []));
  for (let step = 0; ; step++) {
    const x = isNote ? left + width / 2 : right - (step % 10) * PITCH;
    const y = top + (isNote ? 14 + step * PITCH : 11 + Math.floor(step / 10) * PITCH);
    if (!taken.some((at) => Math.hypot(at[0] - x, at[1] - y) < 2)) return [x, y];
  }
}

function keepFocus(event: MouseEvent): void {
  if (event.target instanceof Element && !event.target.closest("textarea")) event.preventDefault();
}

function Scans({ answer, upcoming }: Omit<Props, "book">): ReactNode {
  const { sheet, response } = answer;
  const stage = useRef<HTMLDivElement>(null);
  const look = useLook(answer, stage);
  const ink = useInk(sheet);
  const [tool, setTool] = useState<Tool>();
  const [open, setOpen] = useState<{ note: Note; leaf: string }>();
  const toggle = (chosen: Tool): void => setTool(chosen === tool ? undefined : chosen);
  const keyOf = ({ shot }: Leaf): string => JSON.stringify(shot);
  if (open && !look.leaves.some((leaf) => keyOf(leaf) === open.leaf)) setOpen(undefined);

  useAhead(look, upcoming);

  function place(kind: "tick" | "cross" | "note", leaf: Leaf): void {
    const where = { id: crypto.randomUUID(), page: leaf.shot.page, at: freePlace(leaf, ink.all, kind === "note") };
    if (kind === "note") setOpen({ note: { ...where, kind, text: "" }, leaf: keyOf(leaf) });
    else ink.draw({ ...where, kind });
  }

  function finishNote(leaf: Leaf, note: Note, typed: string): void {
    const text = typed.trim();
    const stored = ink.all.find(({ id }) => id === note.id);
    setOpen((now) => (now?.note === note ? undefined : now));
    if (!text && stored) ink.erase(note.id);
    else if (text && !(stored?.kind === "note" && stored.text === text))
      ink.draw({ ...note, text }, () => setOpen({ note: { ...note, text }, leaf: keyOf(leaf) }));
  }

  useKeys((key, withShift) => {
    const chosen = TOOLS.find((each) => each.key === key)?.tool;
    const [leaf] = look.leaves;
    if (withShift && leaf && (chosen === "tick" || chosen === "cross" || chosen === "note")) place(chosen, leaf);
    else if (chosen) toggle(chosen);
    else if (key === "escape" && tool) setTool(undefined);
    else if (key === "w") look.toggleWhole();
    else if (key === "r") look.turn();
    else if (key === "z") look.zoomBy(withShift ? 1 / ZOOMS.step : ZOOMS.step);
    else if (key === "pageup" || key === "pagedown") look.turnPage(key === "pageup" ? -1 : 1);
    else return false;
    return true;
  });

  return (
    <div className="paper-view">
      <PaperBar look={look} tool={tool} onTool={toggle} />
      <div
        ref={stage}
        className="grade-viewer"
        tabIndex={0}
        role="group"
        aria-label={t`The scan`}
        onMouseDown={keepFocus}
      >
        {response.spots.length === 0 && (
          <p>
            {sheet.isStock
              ? t`A blank sheet has no box for question ${response.number}. Look for the answer on these pages, or on the student’s paper.`
              : areNamesHidden()
                ? t`No box was scanned for question ${response.number}. Look for the answer on these pages.`
                : t`No box was scanned for question ${response.number}. Look for the answer on these pages, or on copy ${sheet.copy}.`}
          </p>
        )}
        {look.leaves.map((leaf) => (
          <LeafView
            key={keyOf(leaf)}
            leaf={leaf}
            pageWidth={sheet.pages.find(({ id }) => id === leaf.shot.page)?.size[0]}
            zoom={look.zoom}
            turns={look.turns}
            desk={{ tool, ink, onNote: (note) => setOpen({ note, leaf: keyOf(leaf) }) }}
            note={open?.leaf === keyOf(leaf) ? open.note : undefined}
            onNoteDone={(note, text) => finishNote(leaf, note, text)}
          />
        ))}
      </div>
    </div>
  );
}

/** An answer on its paper, with the rest of that paper at hand and tools to draw on it. */
export function PaperView({ book, answer, upcoming }: Props): ReactNode {
  const { sheet, response } = answer;
  if (sheet.pages.length) return <Scans answer={answer} upcoming={upcoming} />;
  return (
    <div className="grade-viewer" tabIndex={0} role="group" aria-label={t`The scan`}>
      {sheet.onScreen ? (
        <div className="screen-sheet">
          <TypedAnswer book={book} response={response} />
        </div>
      ) : (
        <p>{t`There is no scan of this answer. Mark it from the paper: copy ${sheet.copy}, question ${response.number}.`}</p>
      )}
    </div>
  );
}
