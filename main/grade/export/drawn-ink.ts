import { formulasApart, INK_WIDTHS, linesOfStroke, NOTE, noteRoom, type Stroke } from "../../exam";
import { asFrame, widthOf } from "../../typeset/layout/flow";
import { at, drawing, fitted, type Frame, group, MM, MULTIPLY, type Placed } from "../../typeset/layout/frame";
import { fill, num, rectangle, stroke } from "../../typeset/layout/shapes";
import { formula } from "../../typeset/math/formula";
import type { Setup } from "../../typeset/setup";
import { spansOf } from "../../typeset/text/inlines";
import { paragraph } from "../../typeset/text/paragraph";
import type { PlacedInk } from "../book";
import { RIGHT, WRONG } from "./verdict";

const COLOURS = { tick: RIGHT, cross: WRONG, pen: WRONG, highlight: "1 .93 .4", note: ".55 .08 .08" };
const NOTE_PAPER = "1 .976 .86";
const ROUND_ENDS = "1 J 1 j\n";
/** What a printer leaves blank. */
const FOOT = 5 * MM;

function strokeOps(ink: Stroke): string {
  const path = linesOfStroke(ink).flatMap((line) =>
    line.map(([x, y], index) => `${num(x * MM)} ${num(y * MM)} ${index ? "l" : "m"}\n`),
  );
  return ROUND_ENDS + stroke(path.join(""), COLOURS[ink.kind], INK_WIDTHS[ink.kind] * MM);
}

function noteFrame({ type }: Setup, text: string, room: number): Frame {
  const padding = NOTE.padding * MM;
  const usual = type.setting(room - 2 * padding, "small");
  const setting = { ...usual, style: { ...usual.style, size: NOTE.size * MM, colour: COLOURS.note } };
  const flow = text.split("\n").flatMap((line) => {
    const inlines = formulasApart(line).map((inline) =>
      inline.type === "math" && typeof formula(inline.tex, false) === "string"
        ? { type: "text" as const, text: `$${inline.tex}$` }
        : inline,
    );
    return paragraph(spansOf(inlines, setting.style, setting), setting);
  });
  const words = asFrame(flow, widthOf(flow));
  const width = words.width + 2 * padding;
  const height = words.height + 2 * padding;
  return {
    ...group(width, height, [at(words, padding, padding)]),
    ops: fill(rectangle(0, 0, width, height), NOTE_PAPER),
  };
}

/** The markers' ink over a page. None of it hides what the student wrote. */
export function drawnInk(setup: Setup, all: readonly PlacedInk[], page: Frame): Placed[] {
  function placed(ink: PlacedInk): Placed {
    if (ink.kind !== "note") return at(drawing(0, 0, strokeOps(ink)), 0, 0);
    const { left, width } = noteRoom(ink.at, page.width / MM);
    const note = fitted(noteFrame(setup, ink.text, width * MM), Infinity, page.height - 2 * FOOT);
    return at(note, left * MM, Math.max(0, Math.min(ink.at[1] * MM, page.height - FOOT - note.height)));
  }
  return all.map((ink) => ({ ...placed(ink), state: MULTIPLY }));
}
