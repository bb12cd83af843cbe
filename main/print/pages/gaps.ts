import { boxesOf, pinCount, suffixOf, type BlanksQuestion, type DrawnQuestion, type Gap, type Row } from "../../exam";
import { answerText } from "../../typeset/answer-text";
import { type Flow, indent, labelled } from "../../typeset/layout/flow";
import { drawing, fitted, type Frame, group, inLine, MM, onBaseline } from "../../typeset/layout/frame";
import { line, MUTED, rectangle, stroke } from "../../typeset/layout/shapes";
import type { Span } from "../../typeset/text/paragraph";
import type { Extras } from "../../typeset/text/typesetter";
import { blankLine, rowLabel } from "./answer-rows";
import { wrapped } from "./choices";
import { digitBoxes } from "./digit-boxes";
import type { Press } from "./press";

/** Handwriting takes about this many ems a letter. */
const LETTER = 0.85;
const BOXES_IN_TEXT = 116 * MM;
const NOTHING = drawing(0, 0, "");

/** A gap's width in letters. It is rounded up in wide steps, so that it does not tell the answer's length. */
export function gapLetters(question: BlanksQuestion, name: string): number {
  const longest = (gap: Gap): number =>
    gap.type === "words" ? Math.max(6, ...gap.accept.map((word) => word.length)) : 6;
  const own = question.blanks[name];
  if (!own) return 10;
  const alike = question.anyOrder || question.wordBank ? Object.values(question.blanks) : [own];
  return own.width ?? Math.ceil((Math.max(...alike.map(longest)) + 2) / 8) * 8;
}

/** How a question's gaps are drawn in its text: to write on, or, where the answer goes elsewhere, as short rules. */
export function gapDrawing(press: Press, question: BlanksQuestion, rows: readonly Row[]): Extras["gaps"] {
  const { type, settings, solved } = press;
  const looks = rows.map((row) => {
    const name = row.digitOf ?? row.key;
    const gap = question.blanks[name];
    const isWritten = !row.pick || (row.digitOf !== undefined && settings.answers === "none");
    return {
      name,
      suffix: isWritten && row.pick ? "" : suffixOf(row),
      letters: isWritten && settings.answers !== "sheet" && !press.boxed ? gapLetters(question, name) : 0,
      boxes: settings.answers === "sheet" || press.boxed || solved ? undefined : boxesOf(gap),
      answer: solved && isWritten ? answerText(press, question, name) : "",
      decimals: !isWritten && gap?.type === "number" ? gap.grid?.decimals : undefined,
    };
  });
  // A diagram's gaps mostly stand in a list that has the pins' numbers already.
  const isListed = pinCount(question) > 0 && /^1[.)] /m.test(question.text.source);
  const draw = (name: string): Span[] => {
    const own = looks.filter((look) => look.name === name);
    const { suffix = "", letters = 0, answer = "", decimals, boxes } = own[0] ?? {};
    if (decimals !== undefined)
      return [
        {
          frame: gridLegend(
            press,
            own.map((look) => look.suffix),
            decimals,
          ),
        },
      ];
    const short = type.em * 3.2;
    const written = answer ? type.label(answer, "answer") : undefined;
    const rule = boxes
      ? inLine([NOTHING, digitBoxes(boxes, suffix, BOXES_IN_TEXT / settings.columns), NOTHING], 1.2 * MM)
      : letters || written
        ? blankLine(press, written ? short : letters * LETTER * type.em, written, suffix)
        : { ...drawing(short, 2, stroke(line(0, 1.5, short, 1.5), MUTED)), baseline: 0 };
    return [
      {
        frame: suffix && !isListed ? inLine([type.label(`(${suffix})`, "small"), rule], 1.5) : rule,
      },
    ];
  };
  return { key: JSON.stringify(looks), draw };
}

/** Shows which row takes which digit, and where the decimal mark stands. */
function gridLegend({ type, words }: Press, suffixes: readonly string[], decimals: number): Frame {
  const width = type.em * 1.15;
  const height = type.em * 1.2;
  const boxes = suffixes.map((suffix): Frame => {
    const label = type.label(suffix, "small");
    const box = group(width, height, [onBaseline(label, (width - label.width) / 2, height * 0.7)], height * 0.8);
    return { ...box, ops: stroke(rectangle(0, 0, width, height), MUTED) };
  });
  if (decimals) boxes.splice(-decimals, 0, type.label(words.say("decimalMark"), "number"));
  return inLine(boxes, 1.5);
}

export function wordBank(press: Press, { wordBank: bank }: DrawnQuestion, width: number): Flow {
  const { type, words } = press;
  if (!bank) return [];
  const frames = [type.label(words.say("wordBank"), "hint"), ...bank.map((word) => type.label(word, "body"))];
  return wrapped(
    frames.map((frame) => fitted(frame, width)),
    width,
    type.em * 1.4,
    0,
  );
}

/** Sets a row's label before its flow, where the question has several rows. */
export function withRowLabel(press: Press, row: Row, width: number, flowFor: (width: number) => Flow): Flow {
  if (!suffixOf(row)) return flowFor(width);
  const margin = press.type.em * 2;
  return labelled(indent(flowFor(width - margin), margin), rowLabel(press, row), 0);
}
