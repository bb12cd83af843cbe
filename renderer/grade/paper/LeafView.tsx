import { type CSSProperties, type ReactNode, useLayoutEffect, useRef } from "react";
import type { Rectangle } from "../../../main/api/grade/requests";
import { INK_WIDTHS, linesOfStroke, NOTE, noteRoom, type Stroke, t, UNMEASURED_WIDTH } from "../../../main/exam";
import { PictureProblem, usePicture } from "../Picture";
import { paint } from "../pictures";
import type { Leaf } from "./leaves";
import { type Note, NoteField, NoteText } from "./Notes";
import { type Desk, useDrawing } from "./use-drawing";

/** The most screen pixels for a millimetre, before any zoom. */
const SCALE = 7;
const NAMES = { tick: t`A tick`, cross: t`A cross`, pen: t`A line of the pen`, highlight: t`A highlight` };

function StrokeView({ stroke, id }: { stroke: Stroke; id?: string }): ReactNode {
  const path = linesOfStroke(stroke)
    .map((line) => `M${line.join("L")}`)
    .join("");
  return (
    <g className={`ink-${stroke.kind}`} data-ink={id} role="img" aria-label={NAMES[stroke.kind]}>
      <path d={path} strokeWidth={INK_WIDTHS[stroke.kind]} />
      <path className="ink-reach" d={path} />
    </g>
  );
}

interface Props {
  leaf: Leaf;
  pageWidth?: number;
  zoom: number;
  /** Quarter turns clockwise, from 0 to 3. */
  turns: number;
  desk: Desk;
  /** The note that is being written here. */
  note?: Note;
  onNoteDone: (note: Note, text: string) => void;
}

/** A picture with its ink. */
export function LeafView({
  leaf,
  pageWidth = UNMEASURED_WIDTH,
  zoom,
  turns,
  desk,
  note,
  onNoteDone,
}: Props): ReactNode {
  const { shot, label, caption, boxes = [] } = leaf;
  const canvas = useRef<HTMLCanvasElement>(null);
  const { value, problems } = usePicture(shot);
  useLayoutEffect(() => (value && canvas.current ? paint(canvas.current, value) : undefined), [value]);
  const box: Rectangle = shot.box ?? [0, 0, pageWidth, pageWidth * (value ? value.height / value.width : Math.SQRT2)];
  const { stroke, handlers } = useDrawing(desk, shot.page, box, turns);
  if (problems) return <PictureProblem problems={problems} />;

  const [left, top, width, height] = box;
  const [across, down] = turns % 2 ? [height, width] : [width, height];
  const mm = (length: number): string => `${(length * 100) / across}cqw`;
  function placeOf({ at }: Note): CSSProperties {
    const room = noteRoom(at, pageWidth);
    const type = { fontSize: mm(NOTE.size), padding: mm(NOTE.padding) };
    return { left: mm(room.left - left), top: mm(at[1] - top), maxWidth: mm(room.width), ...type };
  }
  const own = desk.ink.all.filter(({ page, id }) => page === shot.page && id !== note?.id);
  return (
    <figure className="leaf" style={{ width: `calc(min(100%, ${across * SCALE}px) * ${zoom})` }}>
      {caption && <figcaption>{caption}</figcaption>}
      <div
        className="leaf-paper"
        data-tool={desk.tool}
        style={{ aspectRatio: `${across} / ${down}` }}
        {...(value && handlers)}
      >
        <div className="leaf-upright" style={{ width: mm(width), height: mm(height), rotate: `${turns * 90}deg` }}>
          {value && <canvas ref={canvas} role="img" aria-label={label} />}
          <svg viewBox={box.join(" ")}>
            {boxes.map(([x, y, width, height], index) => (
              <rect key={index} x={x - 1} y={y - 1} width={width + 2} height={height + 2} rx={1} />
            ))}
            {own.map((ink) => ink.kind !== "note" && <StrokeView key={ink.id} stroke={ink} id={ink.id} />)}
            {stroke && <StrokeView stroke={stroke} />}
          </svg>
          {own.map((ink) => ink.kind === "note" && <NoteText key={ink.id} note={ink} style={placeOf(ink)} />)}
          {note && (
            <NoteField key={note.id} note={note} style={placeOf(note)} onDone={(text) => onNoteDone(note, text)} />
          )}
        </div>
      </div>
    </figure>
  );
}
