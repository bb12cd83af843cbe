// Where things stand on half and quarter sheets, and on blank stock, in millimetres. Stock that was photocopied years
// ago is read by this plan alone, so the plan for its rows must never change.
import { indices } from "../exam";
import { ID_ROWS } from "../course/id-grid";
import { ID_FIELD, VERSION_FIELD } from "./field-id";
import type { BubbleRow, PageShape, Rectangle } from "./record";

export const PAPER_SIZES = { a4: [210, 297], letter: [215.9, 279.4] } as const;
export type Paper = keyof typeof PAPER_SIZES;
export const SHEETS_PER_PAGE = [1, 2, 4] as const;

/** Printers leave a quarter of an inch bare. */
const EDGE = 6.5;
const MARK = 4;
/** Clear of the squares, which are told from bubbles by the bare paper around them. */
const SIDE = 14;
const BUBBLE = 4.2;
const NUMBER = { usual: 6.4, long: 11 };
const GUTTER = 2.5;
const ACROSS = { least: 5.2, most: 6.6 };
const DOWNS = [7, 6.4, 5.8, 5.2];
const GROUP = 5;
export const CAPTION = 4;
const ID = { box: 5.5, down: 4.7, widest: 5.2, narrowest: 4.3 };

export function shapeOf(paper: Paper, perPage: number): PageShape {
  const width = PAPER_SIZES[paper][0] / (perPage === 4 ? 2 : 1);
  const height = PAPER_SIZES[paper][1] / (perPage === 1 ? 1 : 2);
  // A whole page is farther from a camera.
  const code = perPage === 1 ? 18 : 13;
  const stride = (height - 2 * EDGE - MARK) / 3;
  return {
    width,
    height,
    marks: [EDGE, width - EDGE - MARK].flatMap((x) =>
      indices(4).map((step): Rectangle => [x, rounded(EDGE + step * stride), MARK, MARK]),
    ),
    codes: [
      [width - SIDE - code, EDGE, code, code],
      [SIDE, height - EDGE - code, code, code],
    ],
  };
}

/** The top left corner of a sheet on its page. `place` counts from 0, in reading order. */
export const cornerOf = ({ width, height }: PageShape, perPage: number, place: number): [x: number, y: number] =>
  perPage === 4 ? [(place % 2) * width, Math.floor(place / 2) * height] : [0, place * height];

const rounded = (mm: number): number => Math.round(mm * 100) / 100;

export interface Zones {
  readonly title: Rectangle;
  /** With its caption, which stands left of the box. */
  readonly name: Rectangle;
  readonly nameBox: Rectangle;
  readonly body: Rectangle;
  readonly foot: Rectangle;
}

export function zonesOf({ width, height, codes }: PageShape): Zones {
  const code = Math.max(...codes.map(([, , side]) => side));
  const beside = width - 2 * SIDE - code - 3;
  const top = EDGE + code + 5.5;
  const name: Rectangle = [SIDE, top - 12.5, Math.min(beside, 120), 9.5];
  return {
    title: [SIDE, EDGE, beside, name[1] - EDGE - 1],
    name,
    nameBox: [SIDE + 11, name[1], name[2] - 11, name[3]],
    body: [SIDE, top, width - 2 * SIDE, height - EDGE - code - 3 - top],
    foot: [SIDE + code + 3, height - EDGE - code, beside, code],
  };
}

export interface IdGrid {
  /** With its caption. */
  readonly whole: Rectangle;
  /** One to write in above each column. */
  readonly boxes: readonly Rectangle[];
  readonly columns: readonly BubbleRow[];
}

const columnWidth = (margin: number, perLine: number): number => margin + (perLine - 1) * ACROSS.least + BUBBLE;

/** At the top right, and narrow enough for a column of five choices beside it if that can be. */
function idGridIn([left, top, width]: Rectangle, idColumns: readonly string[]): IdGrid {
  const wide = idColumns.map((labels) => Math.ceil(labels.length / ID_ROWS));
  const count = wide.reduce((total, each) => total + each);
  const beside = (width - columnWidth(NUMBER.usual, GROUP) - GUTTER) / count;
  const pitch = Math.min(ID.widest, beside >= ID.narrowest ? beside : width / count);
  const size = rounded(Math.min(3.9, pitch - 0.7));
  const start = left + width - count * pitch;
  const first = top + CAPTION + ID.box + 1;
  const boxes: Rectangle[] = [];
  let x = start;
  const columns = idColumns.map((labels, column): BubbleRow => {
    const bubbles = [...labels].map((label, index) => {
      const across = x + (Math.floor(index / ID_ROWS) + 0.5) * pitch;
      return [label, rounded(across), rounded(first + ((index % ID_ROWS) + 0.5) * ID.down)] as const;
    });
    const across = Math.ceil(labels.length / ID_ROWS) * pitch;
    boxes.push([x, top + CAPTION, across, ID.box]);
    x += across;
    return { number: `${ID_FIELD}${column + 1}`, size, bubbles };
  });
  return { whole: [start, top, count * pitch, first + ID_ROWS * ID.down - top], boxes, columns };
}

/** A row of bubbles or, with no labels, a note such as where to write. */
export interface Line {
  readonly number: string;
  readonly labels: string;
  readonly note?: string;
}

export interface PlannedLine extends BubbleRow, Pick<Line, "note"> {
  /** The top left of its first bubble, and the room that there is left and right of that. */
  readonly x: number;
  readonly y: number;
  readonly margin: number;
  readonly room: number;
}

export interface Plan {
  readonly id?: IdGrid;
  readonly lines: readonly PlannedLine[];
  /** Where the room that is left begins. */
  readonly bottom: number;
}

interface Trial {
  readonly perLine: number;
  readonly down: number;
  /** The lowest that a bubble may reach. */
  readonly limit: number;
  readonly inFives: boolean;
}

interface Column {
  readonly x: number;
  readonly y: number;
  readonly width: number;
}

/** From the left. Those that the ID grid is in begin below it. */
function columnsIn([left, top, width]: Rectangle, id: IdGrid | undefined, least: number): Column[] {
  const beside = id ? id.whole[0] - left : width + GUTTER;
  const count = Math.min(5, Math.floor(beside / least + 0.001));
  // A column below the ID grid is worth more than air between the others.
  const room = id && width + GUTTER >= (count + 1) * least ? Math.min(beside, width + GUTTER - least) : beside;
  const stride = Math.min(room / Math.max(1, count), least + 16);
  const columns = indices(count).map((column) => ({ x: left + column * stride, y: top, width: stride - GUTTER }));
  if (!id) return columns;
  const rest = width + GUTTER - count * stride;
  const below = Math.floor(rest / least + 0.001);
  const each = Math.min(rest / below, least + 16);
  const x = left + width + GUTTER - below * each;
  const y = top + id.whole[3] + 3;
  return [...columns, ...indices(below).map((column) => ({ x: x + column * each, y, width: each - GUTTER }))];
}

/** How many of the lines that fit a column it takes, so that it ends with a question, and if asked with a fifth. */
function tidyCount(lines: readonly Line[], fitting: number, inFives: boolean): number {
  const questionAt = (place: number): number => parseInt(lines[place]?.number ?? "");
  const ends = indices(fitting)
    .map((back) => fitting - back)
    .filter((count) => questionAt(count - 1) !== questionAt(count));
  if (fitting === lines.length) return fitting;
  return (
    ends.find((count) => (inFives ? questionAt(count - 1) % GROUP === 0 : fitting - count <= GROUP)) ??
    (inFives ? 0 : fitting)
  );
}

function pour(lines: readonly Line[], body: Rectangle, id: IdGrid | undefined, trial: Trial): PlannedLine[] {
  const { perLine, down, limit, inFives } = trial;
  const isLong = lines.some(({ number }) => number !== VERSION_FIELD && number.length > 3);
  const margin = isLong ? NUMBER.long : NUMBER.usual;
  const least = columnWidth(margin, perLine);
  const columns = columnsIn(body, id, least + GUTTER);
  const narrowest = Math.min(...columns.map(({ width }) => width));
  const air = Math.min(2.5, (narrowest - least) / 2);
  const across = Math.min(ACROSS.most, (narrowest - air - margin - BUBBLE) / (perLine - 1));

  const planned: PlannedLine[] = [];
  for (const column of columns) {
    const rest = lines.slice(planned.length);
    const own: PlannedLine[] = [];
    const x = column.x + margin;
    let { y } = column;
    for (const { number, labels, note } of rest) {
      // With its caption, the version takes the room of two rows.
      const isVersion = number === VERSION_FIELD;
      if (isVersion) y += CAPTION;
      const more = Math.max(0, Math.ceil(labels.length / perLine) - 1) * ACROSS.least;
      if (y + more + BUBBLE > limit) break;
      const bubbles = [...labels].map((label, place) => {
        const left = x + (place % perLine) * across;
        const top = y + Math.floor(place / perLine) * ACROSS.least;
        return [label, rounded(left + BUBBLE / 2), rounded(top + BUBBLE / 2)] as const;
      });
      own.push({ number, note, size: BUBBLE, bubbles, x, y, margin, room: column.width - margin });
      y += more + (isVersion ? 2 * down - CAPTION : more ? down + 0.8 : down);
    }
    planned.push(...own.slice(0, tidyCount(rest, own.length, inFives)));
  }
  return planned;
}

const lowestOf = ({ y, bubbles }: PlannedLine): number =>
  Math.max(y + BUBBLE, ...bubbles.map((at) => at[2] + BUBBLE / 2));

/** The roomiest plan that holds all the lines and leaves `reserve` below them, or else the one that holds the most. */
export function planSheet(
  shape: PageShape,
  idColumns: readonly string[],
  lines: readonly Line[],
  reserve = 0,
  body = zonesOf(shape).body,
): Plan {
  const [, top, , height] = body;
  const id = idColumns.length ? idGridIn(body, idColumns) : undefined;
  const widest = Math.max(3, ...lines.map(({ number, labels }) => (number === VERSION_FIELD ? 0 : labels.length)));
  const perLines = [...new Set([widest, 10, GROUP].map((most) => Math.min(widest, most)))];
  const trials = [true, false].flatMap((inFives) =>
    DOWNS.flatMap((down) => {
      const head = lines[0]?.number === VERSION_FIELD ? 2 * down : 0;
      // The shortest columns that will do are the most even.
      const steps = indices(Math.ceil(height / down / GROUP)).map(
        (step) => head + (step + (reserve ? 1 : 2)) * GROUP * down,
      );
      const limits = [...new Set(steps.map((step) => top + Math.min(height, step)))];
      return perLines.flatMap((perLine) => limits.map((limit) => ({ perLine, down, limit, inFives })));
    }),
  );
  const plans = trials.map((trial): Plan => {
    const poured = pour(lines, body, id, trial);
    return { id, lines: poured, bottom: Math.max(id ? top + id.whole[3] : top - 3, ...poured.map(lowestOf)) + 3 };
  });
  const most = Math.max(...plans.map((plan) => plan.lines.length));
  const fullest = plans.filter((plan) => plan.lines.length === most);
  const fitting = reserve ? fullest.find(({ bottom }) => bottom + reserve <= top + height) : undefined;
  return fitting ?? (fullest[0] as Plan);
}
