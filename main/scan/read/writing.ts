// Reads the spaces that are written in: the number in digit boxes, and of any answer whether it is empty.
import { present, sum } from "../../exam";
import { type FieldId, ID_FIELD, isSpareField, NAME_FIELD } from "../../run/field-id";
import type { Rectangle, WritingSpace } from "../../run/record";
import type { Point, PrintedSheet, SheetReading, WritingReading } from "../../run/scans/reading";
import { addedInk, type Stroke } from "./added-ink";
import { type Cell, cellAt } from "./digits/cell";
import { characterIn } from "./digits/character";
import { writingIn } from "./fingerprint";
import { NODES } from "./mesh";
import { isInBox } from "./outline";
import { hasPaleInk } from "./pale-ink";
import { distance } from "./perspective";
import { type Print, withPrint } from "./print";
import type { Scene } from "./scene";

/** In millimetres: how far around a space more of its answer is looked for. */
const REACH = { across: 12, down: 3.5, ifEmpty: 7 };
/** The weights of the least stroke that could change a number, and of the most dust in an empty space. */
const STROKE = 0.3;
const DUST = 0.2;
const NUMBER = /^-?\d+(\.\d+)?$/;

function numberIn(number: string, cells: readonly Cell[], mayLackInk: boolean): WritingReading {
  const characters = cells.map(characterIn);
  const spelled = characters.map(({ text }) => text).join("");
  const text = spelled.trim();
  const start = spelled.indexOf(text);
  const isWhole =
    !(mayLackInk && spelled.includes(" ")) && characters.every((each) => each.isSure || each.text !== " ");
  const doubts = [...text].flatMap((_, place) => (isWhole && characters[start + place]?.isSure ? [] : place));
  return { text, doubts, isSure: doubts.length === 0 && (number === ID_FIELD ? /^\d+$/ : NUMBER).test(text) };
}

/** Far from any bubble, a curled page is followed less well than these boxes tell. */
function alignedWith(cells: readonly Cell[], scene: Scene): Scene {
  const { perspective, bend } = scene.placement;
  const mean = (axis: 0 | 1): number => sum(cells.map(({ drift }) => drift[axis])) / cells.length;
  const moved = Float64Array.from(bend ?? new Float64Array(2 * NODES));
  const across = mean(0);
  const down = mean(1);
  return { ...scene, placement: { perspective, bend: moved.map((shift, at) => shift + (at < NODES ? across : down)) } };
}

/** Quick, and needs no print: most answers begin at the top left. */
function isPlainlyWritten({ image, placement, contrast }: Scene, [x, y, width, height]: Rectangle): boolean {
  // Only what is darker than the ruled lines counts.
  const cells = writingIn(image, placement, [x, y, Math.min(width, 60), Math.min(height, 18)], 2, contrast * 1.8);
  return cells.filter((ink) => ink > 8).length >= 4;
}

/** The ink in and around a space that belongs to no bubble and to no other space. */
function inkAround(scene: Scene, print: Print, space: WritingSpace, isInsideLeftOut: boolean): Stroke[] {
  const { boxes, rows, width: pageWidth } = scene.layout;
  const [x, y, width, height] = space.box;
  const down = isInsideLeftOut ? REACH.down : REACH.ifEmpty;
  const across = Math.max(0, Math.min(space.cells ? REACH.across : down, x - 4, pageWidth - x - width - 4));
  const area: Rectangle = [x - across, y - down, width + 2 * across, height + 2 * down];
  const others = boxes.filter((each) => isInsideLeftOut || each !== space).map(({ box }) => box);
  const bubbles = rows.flatMap(({ size, bubbles: own }) =>
    own.flatMap(([, ...at]) => (isInBox(area, at, size) ? { at, size } : [])),
  );
  const isLeftOut = (point: Point): boolean =>
    (isInsideLeftOut || !isInBox(space.box, point, 0)) &&
    (others.some((box) => isInBox(box, point, 1)) || bubbles.some(({ at, size }) => distance(at, point) < size * 0.8));
  return addedInk(scene, print, area, isLeftOut);
}

/** Ruled lines are so pale that they would not count as print. */
const withRulings =
  (print: Print): Print =>
  (box) => {
    const drawn = print(box);
    return { ...drawn, data: drawn.data.map((grey) => (grey < 245 ? 0 : 255)) };
  };

function againstPrint(scene: Scene, print: Print, space: WritingSpace, read: WritingReading): WritingReading {
  if (read.text)
    return inkAround(scene, print, space, true).some(({ weight }) => weight > STROKE) ? doubted(read) : read;
  const strokes = inkAround(scene, withRulings(print), space, false).filter(({ points }) => points.length > 2);
  return sum(strokes.map(({ weight }) => weight)) < DUST && !hasPaleInk(scene, print, space.box)
    ? { isEmpty: true }
    : {};
}

const doubted = ({ text }: WritingReading): WritingReading =>
  text ? { text, doubts: [...text].map((_, place) => place), isSure: false } : {};

/** `mayLackInk`: the scan has no greys, so light pencil has left no trace. Undefined if there is nothing to tell. */
export async function readWriting(
  scene: Scene,
  sheet: PrintedSheet,
  mayLackInk: boolean,
): Promise<SheetReading["writing"]> {
  const spaces = scene.layout.boxes.flatMap((space, index) => {
    const { number, box, cells } = space;
    if (!cells && (mayLackInk || number === NAME_FIELD || number === ID_FIELD || isSpareField(number))) return [];
    if (!cells && isPlainlyWritten(scene, box)) return [];
    const found = cells?.map((cell) => cellAt(scene, cell));
    const read = found ? numberIn(number, found, mayLackInk) : {};
    const local = found ? alignedWith(found, scene) : scene;
    return !read.text && mayLackInk
      ? []
      : { space, read, local, field: present(sheet.spaces[index], "a space's field") };
  });
  if (spaces.length === 0) return undefined;
  const checked =
    (await withPrint(sheet, (print) =>
      spaces.map(({ space, read, local }) => againstPrint(local, print, space, read)),
    )) ??
    // Without the print, ink cannot be told from it.
    spaces.map(({ read }) => doubted(read));

  const writing: Record<FieldId, WritingReading> = {};
  spaces.forEach(({ field }, index) => {
    const read = present(checked[index], "a space's reading");
    // A space that runs on into the next column is empty only if both parts are.
    const empty = spaces.filter((other, at) => other.field === field && checked[at]?.isEmpty);
    if (read.text || empty.length === sheet.spaces.filter((other) => other === field).length) writing[field] = read;
  });
  return writing;
}
