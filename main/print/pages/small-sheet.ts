// Draws half and quarter answer sheets, and blank stock, by their plan.
import type { Student } from "../../course/roster";
import { plain, type Text } from "../../exam";
import { ID_FIELD, NAME_FIELD, VERSION_FIELD } from "../../run/field-id";
import type { BubbleRow, PageShape, Rectangle } from "../../run/record";
import type { SheetCode } from "../../run/sheet-code";
import { typedForm } from "../../run/sheet-code";
import { CAPTION, cornerOf, type Plan, type PlannedLine, zonesOf } from "../../run/small-sheet";
import { asFrame } from "../../typeset/layout/flow";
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
import { BLACK, fill, line, MUTED, rectangle, RULE, stroke } from "../../typeset/layout/shapes";
import type { Setup } from "../../typeset/setup";
import { bubble, qrCode, sampleMark } from "./marks";

const inPoints = ([x, y, width, height]: Rectangle): Rectangle => [x * MM, y * MM, width * MM, height * MM];

function outlined(box: Rectangle, row: string): Placed {
  const [x, y, width, height] = inPoints(box);
  return at(drawing(width, height, stroke(rectangle(0, 0, width, height), MUTED, 0.6)), x, y, { row });
}

const bubblesOf = (setup: Setup, { number, size, bubbles }: BubbleRow): Placed[] =>
  bubbles.map(([label, x, y]) =>
    at(bubble(setup, label, size * MM), (x - size / 2) * MM, (y - size / 2) * MM, { row: number, label }),
  );

function lineOf(setup: Setup, planned: PlannedLine): Placed[] {
  const { type, words } = setup;
  const { number, x, y, size, margin, room, note } = planned;
  const baseline = (y + size * 0.75) * MM;
  const label = fitted(type.label(number, "formBold"), (margin - 1.4) * MM);
  const head =
    number === VERSION_FIELD
      ? at(fitted(type.label(words.say("version"), "formBold"), 18 * MM), x * MM, (y - CAPTION - 0.3) * MM)
      : onBaseline(label, (x - 1.4) * MM - label.width, baseline);
  if (note === undefined) return [head, ...bubblesOf(setup, planned)];
  return [head, onBaseline(fitted(type.label(note, "margin"), room * MM), x * MM, baseline)];
}

/** The ID grid and the rows. */
export function gridOf(setup: Setup, shape: PageShape, { id, lines }: Plan): Frame {
  const children = lines.flatMap((each) => lineOf(setup, each));
  if (id) {
    const [x, y, width] = inPoints(id.whole);
    const caption = fitted(setup.type.label(setup.words.say("studentId"), "formBold"), width);
    children.push(at(caption, x, y - 0.3 * MM), ...id.boxes.map((box) => outlined(box, ID_FIELD)));
    children.push(...id.columns.flatMap((column) => bubblesOf(setup, column)));
  }
  return shared(group(shape.width * MM, shape.height * MM, children));
}

export function nameOn({ type, words }: Setup, shape: PageShape, student?: Student): Frame {
  const { name, nameBox } = zonesOf(shape);
  const [x, y, width, height] = inPoints(nameBox);
  const caption = fitted(type.label(words.say("name"), "formBold"), x - (name[0] + 1.5) * MM);
  const children = [at(caption, name[0] * MM, y + (height - caption.height) / 2), outlined(nameBox, NAME_FIELD)];
  if (student) {
    const own = type.styled(student.name, { ...type.styles.formTitle, size: 12 });
    const text = fitted(inLine([own, type.styled(student.id, type.styles.margin)], 2.5 * MM), width - 4 * MM);
    children.push(at(text, x + 2 * MM, y + (height - text.height) / 2));
  }
  return group(shape.width * MM, shape.height * MM, children);
}

/** How to mark, and how to take a mark back. */
function rules({ type, words }: Setup, width: number, height: number): Frame {
  return type.once(`small rules ${width}`, () => {
    const told = (["howToMarkShort", "howToCorrectShort"] as const).map((phrase, place) => {
      const sample = fitted(sampleMark(place > 0), 4.2 * MM);
      const text = type.styled(words.say(phrase), { family: "sans", size: 7, colour: BLACK });
      const y = place * 4.4 * MM;
      const fit = fitted(text, width - 5.5 * MM);
      return [at(sample, 0, y), at(fit, 5.5 * MM, y + (sample.height - fit.height) / 2)];
    });
    return shared(fitted(group(width, 8.6 * MM, told.flat()), width, height));
  });
}

export interface Heading {
  readonly title: Text;
  /** A version's letter. */
  readonly letter?: string;
  /** Stands beside the printed code. */
  readonly folio: string;
}

/** The title, the squares, the codes and the foot. */
export function smallMargins(setup: Setup, shape: PageShape, code: SheetCode, heading: Heading): Placed[] {
  const { type, words } = setup;
  const zones = zonesOf(shape);
  const squares = type.once(`squares ${shape.width} ${shape.height}`, () =>
    shared(drawing(0, 0, fill(shape.marks.map((mark) => rectangle(...inPoints(mark))).join(""), BLACK))),
  );
  const codes = shape.codes.map(inPoints).map(([x, y, size]) => at(qrCode(code, size), x, y));

  const [left, top, width, height] = inPoints(zones.title);
  const version = heading.letter && type.label(`${words.say("version")} ${heading.letter}`, "formBold");
  const room = width - (version ? version.width + 3 * MM : 0);
  const title = fitted(asFrame(type.text(heading.title, room, "formBold").slice(0, 2), room), room, height);

  const [x, y, across, down] = inPoints(zones.foot);
  const typed = type.styled(typedForm(code), { family: "mono", size: 7, colour: BLACK });
  const folio = fitted(type.styled(heading.folio, { ...type.styles.margin, size: 7 }), across - typed.width - 2 * MM);
  return [
    at(squares, 0, 0),
    ...codes,
    at(title, left, top),
    ...(version ? [at(version, left + width - version.width, top)] : []),
    at(rules(setup, across, down - 3.5 * MM), x, y),
    onBaseline(typed, x, y + down),
    onBaseline(folio, x + across - folio.width, y + down),
  ];
}

export const stockHeading = ({ words }: Setup): Heading => ({ title: plain(words.say("answerSheet")), folio: "" });

/** A page of small sheets, with the lines to cut along. */
export function pageOfSheets({ paper }: Setup, shape: PageShape, perPage: number, sheets: readonly Frame[]): Frame {
  const { width, height } = paper;
  const cuts = [line(0, height / 2, width, height / 2), line(width / 2, 0, width / 2, height)].slice(0, perPage >> 1);
  const dashes = cuts.length
    ? [{ frame: drawing(0, 0, stroke(cuts.join(""), RULE, 0.4)), x: 0, y: 0, state: "[3 3] 0 d " }]
    : [];
  const placed = sheets.map((sheet, place) => {
    const [x, y] = cornerOf(shape, perPage, place);
    return at(sheet, x * MM, y * MM);
  });
  return group(width, height, [...dashes, ...placed]);
}
