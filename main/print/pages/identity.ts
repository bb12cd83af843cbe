import { ID_ROWS } from "../../course/id-grid";
import { ID_FIELD, NAME_FIELD } from "../../run/field-id";
import type { Student } from "../../course/roster";
import { heightOf, placeFlow, slice, type Flow } from "../../typeset/layout/flow";
import {
  at,
  drawing,
  fitted,
  type Frame,
  group,
  inLine,
  MM,
  onBaseline,
  type Placed,
  shared,
} from "../../typeset/layout/frame";
import { line, MUTED, rectangle, RULE, stroke } from "../../typeset/layout/shapes";
import { prose } from "../../typeset/setup";
import { idBoxes } from "./digit-boxes";
import { bubble, CORNER, sampleMark } from "./marks";
import type { Press } from "./press";
import { indices } from "../../exam";
import { textArea } from "../../typeset/text-area";

const ID_BUBBLE = 4 * MM;
const ID_PITCH = { x: 5.4 * MM, y: 4.8 * MM };
const ID_BOX = 6.5 * MM;
const CAPTION = 4.5 * MM;
const NAME_BOX = 13 * MM;
/** How far below the top of the block its first bubble, and its name box, begin. */
const ID_HEAD = CAPTION + ID_BOX + 1 * MM;

const outline = (width: number, height: number): Frame =>
  drawing(width, height, stroke(rectangle(0, 0, width, height), MUTED, 0.6));

function idGrid(press: Press): Frame {
  const { type, words, settings } = press;
  const children = [at(type.label(words.say("studentId"), "formBold"), 0, 0)];
  let x = 0;
  settings.idColumns.forEach((labels, column) => {
    // A column with letters as well as digits is two or more bubbles wide.
    const width = Math.ceil(labels.length / ID_ROWS) * ID_PITCH.x;
    children.push(at(outline(width, ID_BOX), x, CAPTION, { row: ID_FIELD }));
    [...labels].forEach((label, index) => {
      const left = x + Math.floor(index / ID_ROWS) * ID_PITCH.x + (ID_PITCH.x - ID_BUBBLE) / 2;
      children.push(
        at(bubble(press, label, ID_BUBBLE), left, ID_HEAD + (index % ID_ROWS) * ID_PITCH.y, {
          row: `${ID_FIELD}${column + 1}`,
          label,
        }),
      );
    });
    x += width;
  });
  return group(Math.max(x, children[0]?.frame.width ?? 0), ID_HEAD + ID_ROWS * ID_PITCH.y, children);
}

/** A box to write the name in, or with the name printed in it. */
export function nameBox({ type, words }: Press, width: number, student?: Student): Frame {
  const caption = at(type.label(words.say("name"), "formBold"), 0, 0);
  const children = [caption, at(outline(width, NAME_BOX), 0, CAPTION, { row: NAME_FIELD })];
  if (student) {
    const text = fitted(
      inLine([type.styled(student.name, type.styles.formTitle), type.styled(student.id, type.styles.body)], 6 * MM),
      width - 6 * MM,
    );
    children.push(at(text, 3 * MM, CAPTION + (NAME_BOX - text.height) / 2));
  }
  return group(width, CAPTION + NAME_BOX, children);
}

function markingRules(press: Press, width: number, hasGrid: boolean): Frame {
  const { words } = press;
  const rules = [
    { sample: sampleMark(false), text: words.say("howToMark") },
    { sample: sampleMark(true), text: words.say("howToCorrect") },
    ...(hasGrid ? [{ sample: undefined, text: words.say(press.settings.idBoxes ? "howToIdBoxes" : "howToId") }] : []),
  ];
  const margin = 9 * MM;
  const children: Placed[] = [];
  let y = 0;
  for (const { sample, text } of rules) {
    const flow = prose(press, text, width - margin, "form");
    const height = Math.max(heightOf(flow), sample?.height ?? 0);
    if (sample) children.push(at(sample, 0, y + (height - sample.height) / 2));
    children.push(...placeFlow(flow, margin, y + (height - heightOf(flow)) / 2));
    y += height + 1.5 * MM;
  }
  return group(width, y, children);
}

/** The name box, the ID grid and how to mark, for the first page that is scanned. A named copy needs no grid. */
export function identityBlock(press: Press, width: number, student?: Student): Frame {
  const make = (): Frame => {
    const { idColumns, idBoxes: isWritten } = press.settings;
    const grid = !idColumns.length || student ? undefined : isWritten ? idBoxes(press, width * 0.55) : idGrid(press);
    const left = grid ? width - grid.width - 10 * MM : width;
    const name = at(nameBox(press, left, student), 0, grid && !isWritten ? ID_HEAD - CAPTION : 0);
    const top = name.y + name.frame.height + 3.5 * MM;
    const room = isWritten ? width : left;
    const rules = press.type.once(`rules ${left}`, () =>
      shared(fitted(markingRules(press, room, grid !== undefined), room, (press.large ? 70 : 32) * MM)),
    );
    const height = Math.max(grid?.height ?? 0, top + rules.height);
    return group(width, height, [name, at(rules, 0, top), ...(grid ? [at(grid, width - grid.width, 0)] : [])]);
  };
  return student ? make() : press.type.once(`identity ${width}`, () => shared(make()));
}

/** The same as high on the page as it can go. */
export function identityAtTop(press: Press, student?: Student): Placed {
  const area = textArea(press, true);
  const hasGrid = press.settings.idColumns.length > 0 && !student;
  const top = hasGrid && !press.settings.idBoxes ? CORNER - ID_HEAD - MM : area.y;
  return at(identityBlock(press, area.width, student), area.x, top);
}

interface Blank {
  readonly label: string;
  readonly value?: string;
  /** Shares of the width. */
  readonly from: number;
  readonly to: number;
}

function lineOfBlanks({ type }: Press, width: number, blanks: readonly Blank[]): Frame {
  const baseline = type.em * 1.6;
  const fields = blanks.flatMap(({ label: words, value, from, to }): Placed[] => {
    const label = fitted(type.label(words, "body"), (to - from) * width * 0.6);
    const start = from * width + label.width + 5;
    const rule = drawing(0, 0, stroke(line(start, baseline + 3, to * width, baseline + 3), RULE));
    const filled = value
      ? [onBaseline(fitted(type.styled(value, type.styles.number), to * width - start - 4), start + 4, baseline)]
      : [];
    return [onBaseline(label, from * width, baseline), at(rule, 0, 0), ...filled];
  });
  return group(width, baseline + type.em * 0.4, fields);
}

/** Lines for a name and an ID, on pages that are not scanned. */
export const nameLines = (press: Press, width: number, student?: Student): Frame =>
  lineOfBlanks(press, width, [
    { label: press.words.say("name"), value: student?.name, from: 0, to: 0.58 },
    { label: press.words.say("studentId"), value: student?.id, from: 0.61, to: 1 },
  ]);

const TRANSLATED = ["course", "class", "date"] as const;

/** The lines that the teacher asks for, three side by side at most. */
export function fillInLines(press: Press, width: number): Flow {
  const { fillIn = [] } = press.settings;
  const labels = fillIn.map((own) => {
    const phrase = TRANSLATED.find((each) => each === own);
    return phrase ? press.words.say(phrase) : own;
  });
  const across = labels.length % 2 ? Math.min(3, labels.length) : 2;
  // Two stand below the name and the ID.
  const starts = across === 2 ? [0, 0.61, 1.03] : indices(across + 1).map((column) => (column * 1.03) / across);
  return indices(Math.ceil(labels.length / across) || 0).map((row) => {
    const blanks = labels
      .slice(row * across, (row + 1) * across)
      .map((label, column) => ({ label, from: Number(starts[column]), to: Number(starts[column + 1]) - 0.03 }));
    return slice(lineOfBlanks(press, width, blanks), 0, press.type.em * 0.3);
  });
}
