// A student may answer outside the bubbles: underline, ring or tick a choice, or write its letter in the margin. Such a
// row must not pass for blank, nor for what its bubbles alone say.
import type { PageLayout, Rectangle } from "../../run/record";
import type { Point } from "../../run/scans/reading";
import { addedInk, type Stroke } from "./added-ink";
import { showsInk } from "./glance";
import { grownBy } from "./left-out";
import type { Ink, PageInk } from "./measure";
import { isInBox } from "./outline";
import { distance } from "./perspective";
import type { Print } from "./print";
import type { Scene } from "./scene";
import { isBent, underlines } from "./signs";
import { type Line, offLine, streakAt } from "./streaks";

interface Bubble {
  readonly row: number;
  readonly at: Point;
  readonly radius: number;
  readonly hasInk: boolean;
  /** How far beyond the ring its blur or its mark reaches. */
  readonly halo: number;
}

// In millimetres. A scanner leaves shadows along the page's edge.
const PAGE_EDGE = 3;
/** How far above and below its bubbles a row is looked at: at the least, in a strip of bubbles, and among text. */
const REACH = { least: 2.2, strip: 7, text: 30 };
/** How far handwriting strays from its box. */
const BOX_MARGIN = 2;
/** The weight of the least that a pen leaves on purpose, and the same on a scan that is full of specks. */
const LEAST = { clean: 0.15, specked: 0.45 };
const AREA_PER_SPECK = 50;
const PALEST = 0.18;
/** How far from a marked row's bubbles a second answer is looked for. */
const BAND = { left: 12, right: 8, text: 30, above: 1, below: 1.6 };
/** How far beyond its ring an empty bubble's blur reaches, and an untidy mark. */
const HALO = { empty: 0.55, inked: 1 };
/** A row's number stands left of its first ring. */
const NUMBER = { gap: 1.8, digit: 2, height: 4.6 };

function isStrip([first, second]: readonly Bubble[]): boolean {
  return Boolean(first && second && first.at[1] === second.at[1] && distance(first.at, second.at) < 5 * first.radius);
}

/** Where a second answer would be. Among text, that is the margin alone unless the row takes several. */
function bandOf(own: readonly Bubble[], takesMany: boolean): Rectangle {
  const radius = Math.max(...own.map((bubble) => bubble.radius));
  const xs = own.map(({ at }) => at[0]);
  const ys = own.map(({ at }) => at[1]);
  const start = Math.min(...xs) - radius;
  const end = Math.max(...xs) + radius;
  const left = Math.max(PAGE_EDGE, start - BAND.left);
  const right = isStrip(own) ? end + BAND.right : takesMany ? end + BAND.text : start;
  const top = Math.min(...ys) - radius - BAND.above;
  return [left, top, right - left, Math.max(...ys) + radius + BAND.below - top];
}

/** The part of the page that is a row's own: out to the next rows' bubbles, or to the page's edges. */
function surroundings(own: readonly Bubble[], others: readonly Bubble[], { width, height }: PageLayout): Rectangle {
  const radius = Math.max(...own.map((bubble) => bubble.radius));
  const extent = (axis: 0 | 1): Point => [
    Math.min(...own.map(({ at }) => at[axis])) - radius,
    Math.max(...own.map(({ at }) => at[axis])) + radius,
  ];
  const widened = (axis: 0 | 1, [from, to]: Point, reach: number, isInWay: (at: Point) => boolean): Point => {
    const [start, end] = extent(axis);
    const places = others.filter(({ at }) => isInWay(at)).map(({ at }) => at[axis]);
    const before = Math.max(start - reach, ...places.filter((place) => place < start).map((place) => place + radius));
    const after = Math.min(end + reach, ...places.filter((place) => place > end).map((place) => place - radius));
    return [Math.max(from, Math.min(before, start - REACH.least)), Math.min(to, Math.max(after, end + REACH.least))];
  };
  const [upper, lower] = extent(1);
  const isLevel = ([, y]: Point): boolean => y > upper - radius && y < lower + radius;
  const [left, right] = widened(0, [PAGE_EDGE, width - PAGE_EDGE], width, (at) => isStrip(own) && isLevel(at));
  const [start, end] = extent(0);
  const isInColumn = ([x]: Point): boolean => x > start - radius && x < end + radius;
  const [top, bottom] = widened(
    1,
    [PAGE_EDGE, height - PAGE_EDGE],
    isStrip(own) ? REACH.strip : REACH.text,
    isInColumn,
  );
  return [left, top, right - left, bottom - top];
}

/** Whether a stroke is the part of another row's mark that sticks out of its bubble. */
function isSpill({ points, centre }: Stroke, marks: readonly Bubble[], own: readonly Bubble[]): boolean {
  const fromOwn = Math.min(...own.map(({ at }) => distance(at, centre)));
  return marks.some(
    ({ at, radius }) =>
      distance(at, centre) < Math.min(fromOwn - 0.15, radius + 2.5) &&
      points.some((point) => distance(at, point) < radius + 1.4),
  );
}

/** Whether a stroke is, or is joined to, the ink of a bubble. A tick may come close to one with only its tip. */
function isPartOf({ points }: Stroke, { at, radius }: Bubble): boolean {
  const gaps = points.map((point) => distance(at, point) - radius);
  return gaps.some((gap) => gap < 0.45) || gaps.filter((gap) => gap < HALO.inked + 0.2).length > gaps.length / 2;
}

/** Looks for ink outside the bubbles of one sheet. */
export class Margins {
  private readonly bubbles: readonly Bubble[];
  /** The print that stands near rows: their numbers, the squares and the codes. */
  private readonly printed: readonly Rectangle[];
  private readonly streaks: Line[] = [];

  constructor(
    private readonly scene: Scene,
    ink: PageInk,
  ) {
    this.bubbles = scene.layout.rows.flatMap(({ size, bubbles }, row) =>
      bubbles.map(([, x, y], index): Bubble => {
        const { amount, overhang } = ink.rows[row]?.[index] as Ink;
        const hasInk = amount > 0.04;
        const halo = hasInk ? Math.max(HALO.inked, overhang.tail + HALO.empty) : HALO.empty;
        return { row, at: [x, y], radius: size / 2, hasInk, halo };
      }),
    );
    const numbers = scene.layout.rows.flatMap(({ number, size, bubbles: [first, second] }): Rectangle[] => {
      if (!first || first[2] !== second?.[2]) return [];
      const width = NUMBER.gap + NUMBER.digit * number.length;
      return [[first[1] - size / 2 - width, first[2] - NUMBER.height / 2, width, NUMBER.height]];
    });
    const landmarks = [...scene.layout.marks, ...scene.layout.codes];
    this.printed = [
      ...numbers,
      ...landmarks.map(([x, y, across, down]): Rectangle => [x - 1, y - 1, across + 2, down + 2]),
    ];
  }

  hasInkBeside(print: Print, row: number): boolean {
    const own = this.bubblesOf(row);
    const others = this.bubbles.filter((bubble) => bubble.row !== row);
    return own.length > 0 && this.holdsStrokes(print, surroundings(own, others, this.scene.layout), own, 1);
  }

  /** Whether anything is written on the page, such as a list of answers. The outer margin, with its holes, is left out. */
  hasWriting(print: Print): boolean {
    const { width, height } = this.scene.layout;
    return this.holdsStrokes(print, [18, 18, width - 36, height - 36], [], 4);
  }

  /** Quick, and needs no print. If false, `hasSecondAnswer` need not be asked. */
  mayHaveSecondAnswer(row: number, takesMany: boolean): boolean {
    const band = bandOf(this.bubblesOf(row), takesMany);
    const halos = this.bubblesNear(band).map(({ at, radius, halo }) => ({ at, radius: radius + halo }));
    const printed = this.printed.filter((box) => box[1] < band[1] + band[3] && box[1] + box[3] > band[1]);
    const boxes = this.scene.layout.boxes.map(({ box }) => grownBy(box, BOX_MARGIN));
    return showsInk(this.scene, band, halos, printed.concat(boxes));
  }

  /** Whether a letter, a tick or an underline stands by a row that has a mark. Any other straight line is a slip of the pen. */
  hasSecondAnswer(print: Print, row: number, takesMany: boolean): boolean {
    const own = this.bubblesOf(row);
    const band = bandOf(own, takesMany);
    const near = this.bubblesNear(band);
    const isLevel = ({ centre: [, y] }: Stroke): boolean => own.some(({ at, radius }) => Math.abs(y - at[1]) < radius);
    return this.strokesIn(print, band).some((stroke) => {
      if (stroke.darkness < 2 * PALEST) return false;
      const isUnderline = own.some(({ at, radius, hasInk }) => !hasInk && underlines(stroke, at, radius));
      const isByRing = own.some(({ at, radius }) => distance(at, stroke.centre) < 2 * radius);
      const isSign = (): boolean =>
        isLevel(stroke) &&
        isBent(stroke, isByRing ? "tick" : "letter") &&
        !near.some((bubble) => bubble.hasInk && isPartOf(stroke, bubble));
      return (isUnderline || isSign()) && !this.isStreak(stroke);
    });
  }

  private bubblesOf(row: number): Bubble[] {
    return this.bubbles.filter((bubble) => bubble.row === row);
  }

  private bubblesNear(box: Rectangle): Bubble[] {
    return this.bubbles.filter(({ at, radius }) => isInBox(box, at, radius + 3));
  }

  private isInAnswerBox(point: Point): boolean {
    return this.scene.layout.boxes.some(({ box }) => isInBox(box, point, BOX_MARGIN));
  }

  /** Without dust, and without what lies in a bubble or an answer's box. */
  private strokesIn(print: Print, box: Rectangle): Stroke[] {
    const near = this.bubblesNear(box);
    const isLeftOut = (point: Point): boolean =>
      this.isInAnswerBox(point) || near.some(({ at, radius }) => distance(at, point) < radius);
    const strokes = addedInk(this.scene, print, box, isLeftOut);
    const specks = strokes.filter(({ weight, darkness }) => weight < LEAST.clean && darkness > 0.3).length;
    const least = specks > (box[2] * box[3]) / AREA_PER_SPECK ? LEAST.specked : LEAST.clean;
    return strokes.filter(({ weight, darkness }) => weight >= least && darkness >= PALEST);
  }

  private holdsStrokes(print: Print, box: Rectangle, own: readonly Bubble[], count: number): boolean {
    const marks = this.bubblesNear(box).filter((bubble) => bubble.hasInk && !own.includes(bubble));
    let left = count;
    return this.strokesIn(print, box).some(
      (stroke) => !isSpill(stroke, marks, own) && !this.isStreak(stroke) && --left === 0,
    );
  }

  private isStreak({ points, centre, darkest }: Stroke): boolean {
    const liesOn = (line: Line): boolean => points.filter((point) => offLine(line, point) > 1.2).length < 5;
    if (this.streaks.some(liesOn)) return true;
    const streak = streakAt(this.scene, centre) ?? streakAt(this.scene, darkest);
    if (streak) this.streaks.push(streak);
    return streak !== undefined && liesOn(streak);
  }
}
