import { type CSSProperties, type KeyboardEvent, type PointerEvent, type ReactNode, useState } from "react";
import { flushSync } from "react-dom";
import { plural, t } from "../../main/exam";
import { spliced } from "../../main/exam/key/change";
import type { Box, KeyRow } from "../../main/exam/key/key";
import { addBox, LEAST, moved, type Point, resized, type Size, spanning } from "./boxes";
import { changeKey, useKeyView } from "./store";
import { changeRow } from "./typing";

interface Props {
  /** Counted from 1. */
  number: number;
  size: Size;
  rows: readonly KeyRow[];
}

interface Drag {
  readonly from: Point;
  /** The row whose box is dragged; absent while a new one is drawn. */
  readonly at?: number;
  readonly shape: (to: Point) => Box;
  readonly box?: Box;
}

const ARROWS: Readonly<Record<string, Point>> = {
  ArrowLeft: { x: -2, y: 0 },
  ArrowRight: { x: 2, y: 0 },
  ArrowUp: { x: 0, y: -2 },
  ArrowDown: { x: 0, y: 2 },
};

const setBox = (at: number, box: Box): void => changeRow(at, (row) => ({ ...row, box }));

export function drawBox(box: Box): void {
  flushSync(() => addBox(box));
  document.querySelector<HTMLElement>(".key-box[data-selected]")?.focus();
}

/** Lies over one page. Dragging on it draws a box, and dragging a box or its corner moves or resizes that. */
export function BoxLayer({ number, size, rows }: Props): ReactNode {
  const selected = useKeyView((state) => state.row);
  const [drag, setDrag] = useState<Drag>();

  function pointOf({ currentTarget, clientX, clientY }: PointerEvent): Point {
    const { left, top, width } = currentTarget.getBoundingClientRect();
    return { x: ((clientX - left) * size.width) / width, y: ((clientY - top) * size.width) / width };
  }

  function begin(event: PointerEvent): void {
    if (event.button !== 0) return;
    const from = pointOf(event);
    const target = event.target as HTMLElement;
    const at = Number(target.closest<HTMLElement>(".key-box")?.dataset.row);
    const box = rows[at]?.box;
    const change = target.matches(".key-corner") ? resized : moved;
    event.currentTarget.setPointerCapture(event.pointerId);
    if (box) setDrag({ from, at, shape: (to) => change(box, { x: to.x - from.x, y: to.y - from.y }, size) });
    else setDrag({ from, shape: (to) => spanning(number, from, to, size) });
  }

  function end(): void {
    setDrag(undefined);
    if (!drag?.box) return;
    if (drag.at !== undefined) setBox(drag.at, drag.box);
    else if (drag.box.width >= LEAST && drag.box.height >= LEAST) drawBox(drag.box);
  }

  function onKeyDown(event: KeyboardEvent, at: number, box: Box): void {
    const step = ARROWS[event.key];
    if (step) setBox(at, (event.shiftKey ? resized : moved)(box, step, size));
    else if (event.key === "Delete" || event.key === "Backspace") {
      event.currentTarget.closest<HTMLElement>(".scroller")?.focus();
      changeKey((key) => spliced(key, at, 1));
    } else return;
    event.preventDefault();
  }

  const styleOf = ({ x, y, width, height }: Box): CSSProperties => ({
    left: `${(100 * x) / size.width}%`,
    top: `${(100 * y) / size.height}%`,
    width: `${(100 * width) / size.width}%`,
    height: `${(100 * height) / size.height}%`,
  });

  return (
    <div
      className="key-layer"
      onPointerDown={begin}
      onPointerMove={(event) => drag && setDrag({ ...drag, box: drag.shape(pointOf(event)) })}
      onPointerUp={end}
      onPointerCancel={() => setDrag(undefined)}
    >
      {rows.map(({ box, cells }, at) => {
        if (box?.page !== number) return null;
        return (
          <button
            key={at}
            type="button"
            className="key-box"
            style={styleOf((drag?.at === at && drag.box) || box)}
            data-row={at}
            data-selected={selected === at || undefined}
            aria-label={t`Box of question ${at + 1}`}
            aria-describedby="key-box-help"
            onFocus={() => useKeyView.setState({ row: at })}
            onKeyDown={(event) => onKeyDown(event, at, box)}
          >
            <span className="key-tag">{t`${at + 1} · ${plural(cells[0]?.points ?? 0, "point")}`}</span>
            <span className="key-corner" />
          </button>
        );
      })}
      {drag?.box && drag.at === undefined && <div className="key-box" style={styleOf(drag.box)} />}
    </div>
  );
}
