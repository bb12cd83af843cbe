// Decides what each row says, by the sheet's own ink. Where two readings are plausible, the row goes to the teacher.
import type { Doubt, RowReading } from "../../run/scans/reading";
import type { Greys } from "./greys";
import { type Hand, handOf, isStraight } from "./hand";
import type { Ink, PageInk } from "./measure";
import { clamp, quantile } from "./pixels";

/** `spare`: a row of blank stock that the test does not use. */
export type RowKind = "one" | "many" | "id" | "spare";

type Verdict = "empty" | "faint" | "mark" | "crossed" | "taken-back";

/** In a scan that drops pale greys, marks that are lighter than this are only specks. */
const BROKEN_UP = 0.45;

/** An eraser leaves less than this. */
const PENCIL = 0.3;

const isEmpty = ({ amount, tone }: Ink, hand: Hand): boolean =>
  amount < Math.max(0.02, Math.min(0.045 * hand.tone, 0.3 * (hand.line ?? 1))) ||
  (tone < 0.36 * hand.tone && tone < 0.3);

/** Whether a cross, a tick or part of a fill is like this student's others, and unlike a stray line. */
function isMeantLine(ink: Ink, hand: Hand, isAlone: boolean): boolean {
  const least = hand.line === undefined ? (isAlone ? 0.45 : 0.6) * (hand.fill ?? 1) : 0.45 * hand.line;
  if (ink.amount < Math.max(0.055 * hand.tone, least) || Math.hypot(...ink.centre) > 0.7) return false;
  // A slip of the pen that happens to cross a bubble is slighter than the student's marks, and ill aimed or far too long.
  const isSlight = hand.line !== undefined && ink.amount < 0.68 * hand.line;
  if (isSlight && ink.breadth < 0.2 && (Math.hypot(...ink.centre) > 0.45 || ink.overhang.tail > 2.4)) return false;
  if (!isStraight(ink)) return true;
  // A tick looks straight when its short arm lies on the ring or the letter.
  const leansAlike = hand.slant !== undefined && Math.abs(Math.sin(ink.slant - hand.slant)) < 0.35;
  return leansAlike && (hand.slashes || ink.breadth > (isAlone ? 0.1 : 0.125));
}

/** Whether a line or a scribble may run over a mark. The limits are in millimetres, and wider for an untidy student. */
function mayBeStruck({ overhang, overlay, ridge, body, isFill, amount, tone }: Ink, hand: Hand): boolean {
  // Those who cross or tick take a mark back by blacking it out.
  if (hand.onlyLines !== undefined && overhang.spread > 0.7 && amount > 1.45 * hand.onlyLines) return true;
  if (hand.onlyLines !== undefined && hand.rarelyFills && amount > 2 * hand.onlyLines) return true;
  // A dark line makes the pale fill under it seem thin.
  const isOverdrawn = overlay > 0.25 && body > 0.22 && tone > hand.tone + 0.12;
  // The arms of a cross or a tick stick out too, but not along the row, nor much farther than the student's others.
  if (!isFill && !isOverdrawn && hand.line !== undefined)
    return (
      overhang.level > 0.6 ||
      (hand.onlyLines !== undefined &&
        Math.max(overhang.through, overhang.spread - 0.2) > 0.9 + 1.3 * hand.lineOverhang)
    );
  const usual = hand.overhang;
  // Of the many teeth of a hasty fill, two may well be opposite.
  const jagged = Math.min(0.72, 0.2 + 1.4 * overhang.teeth);
  return (
    overhang.through > clamp(0.42 + 0.4 * usual.tail + 0.7 * usual.through, jagged, 1.2) ||
    overhang.tail > Math.min(2.3, 1.7 + usual.tail) ||
    overhang.spread > Math.min(1.7, 0.85 + usual.spread) ||
    (isFill && ridge > (overhang.tail > 0.3 ? 0.035 : 0.1) + 2 * hand.ridge) ||
    (tone > hand.tone + 0.12 && overlay > 0.18 + 1.3 * Math.min(0.15, hand.overlay))
  );
}

/** `isAlone` says that it is the only ink in a row that takes one answer. */
function verdictOn(ink: Ink, hand: Hand, isAlone: boolean): Verdict {
  if (isEmpty(ink, hand)) return "empty";
  if (ink.tone < (isAlone && !ink.isFill ? 0.5 : 0.6) * hand.tone) return "faint";
  if (!ink.isFill) {
    if (!isMeantLine(ink, hand, isAlone)) return "faint";
    return (ink.longArms >= 3 && ink.amount > 0.55 * ink.tone) || mayBeStruck(ink, hand) ? "crossed" : "mark";
  }
  // Thin lines come out lighter than their pen, so beside them an erasure can seem dark enough.
  if (hand.fill === undefined ? ink.tone < 0.45 : ink.amount < 0.45 * hand.fill) return "faint";
  // Its neighbours' ink can make up some arms, but not two whole strokes unless it lies on both sides.
  const isX = (ink.longArms === 4 || ink.arms === 4) && Math.min(ink.overhang.through, ink.overhang.teeth) > 0.6;
  // A scribble has arms too, but unlike an X it covers the paper between them.
  const isScribble = ink.beside > 0.55 * ink.tone;
  // Blur makes a plain cross look like a fill under an X, but gives it no more ink.
  const isFilledIn = hand.line === undefined || ink.amount > 1.6 * hand.line;
  if (ink.longArms >= 3) return isX && isFilledIn && !isScribble && !ink.overhang.isCrowded ? "taken-back" : "crossed";
  // A hasty fill is ragged too, so a hint of an X counts only where there is another answer to prefer.
  return ink.arms + ink.longArms >= (isAlone ? 6 : 4) || mayBeStruck(ink, hand) ? "crossed" : "mark";
}

/** Whether, in a row that takes one answer, some ink is plainly an erasure or a slip beside the real mark. */
function isOutweighed(ink: Ink, mark: Ink, hand: Hand): boolean {
  // A pen cannot be erased, so pencil beside it may be the second thought.
  if (ink.tone > PENCIL && ink.amount > 0.4 * PENCIL && ink.breadth > 0.3) return false;
  if (ink.tone < (ink.isFill && ink.tone < 0.3 ? 0.75 : 0.58) * mark.tone) return true;
  if (ink.isFill) return false;
  // Of a student who only fills, a thin line is no answer.
  const share = isStraight(ink) ? 0.5 : hand.line === undefined ? 0.2 : 0;
  return ink.amount < share * mark.amount || Math.hypot(...ink.centre) > 0.8;
}

function judgeRow(row: readonly Ink[], takesMany: boolean, hand: Hand, showsRings: boolean): RowReading {
  const isAlone = !takesMany && row.filter((ink) => !isEmpty(ink, hand)).length === 1;
  const verdicts = row.map((ink) => verdictOn(ink, hand, isAlone));
  const having = (...wanted: Verdict[]): Ink[] => row.filter((_, index) => wanted.includes(verdicts[index] ?? "empty"));
  const marks = having("mark");
  const crossed = having("crossed");
  const takenBack = having("taken-back");
  const only = !takesMany && marks.length === 1 ? marks[0] : undefined;
  const faint = having("faint").filter((ink) => !only || !isOutweighed(ink, only, hand));
  const read = (inks: readonly Ink[], doubt?: Doubt): RowReading => {
    const marked = row.flatMap((ink) => (inks.includes(ink) ? ink.label : [])).join("");
    return doubt ? { marked, doubt } : { marked };
  };

  if (row.some(({ isHidden }) => isHidden))
    return read(
      marks.filter(({ isHidden }) => !isHidden),
      "hidden",
    );
  if (crossed.length) {
    const pencilled = faint.filter(({ isFill, tone }) => isFill && tone > PENCIL).slice(0, 1);
    return read(only ? marks : [...marks, ...(pencilled.length && !takesMany ? pencilled : crossed)], "crossed");
  }
  if (faint.length) {
    const likely = faint.filter(({ tone }) => tone > 0.45 * hand.tone).sort((a, b) => b.amount - a.amount);
    return read(takesMany ? [...marks, ...likely] : marks.length ? marks : likely.slice(0, 1), "faint");
  }
  if (!takesMany && marks.length > 1) return read(marks, "several");
  // With no new answer, the X may have been meant to stress the mark.
  if (takenBack.length && !marks.length) return read([], "crossed");
  if (only) return read(marks);
  if (!marks.length && row.some(({ amount, tone }) => amount > 0.05 && tone > 0.25)) return read([], "faint");
  if (having("empty").some(({ beside }) => beside > 0.14 * hand.tone)) return read(marks, "beside");
  if (!marks.length && row.some(({ underline }) => underline > 0.22)) return read([], "beside");
  return read(marks, showsRings ? undefined : "faint");
}

/** The darkness above which a spot in a bubble is a dot of the student's. Dust falls on all the bubbles of a row alike. */
function dotLimit(rows: PageInk["rows"]): number {
  const dust = rows.flatMap((row) => {
    const spots = row.filter(({ amount }) => amount < 0.03).map(({ spot }) => spot);
    return spots.sort((a, b) => b - a).slice(spots.length === row.length ? 1 : 0);
  });
  return Math.max(0.07, 1.25 * quantile(dust, 0.98));
}

/**
 * Without greys, light pencil and an erasure leave the same: specks, or only the letter, which they darken enough to
 * show. A fill that was taken back leaves much more.
 */
function hasRemains(row: readonly Ink[], { marked }: RowReading): boolean {
  return row.some(({ label, amount, outer }) =>
    marked.includes(label) ? amount < 0.25 && outer < amount / 3 : amount > (marked ? 0.08 : 0.03) && amount < 0.5,
  );
}

export function judge({ rows, showsRings }: PageInk, kinds: readonly RowKind[], greys: Greys): RowReading[] {
  // Black and white has no darker and lighter ink, only patterns that look like it.
  const hand = greys === "kept" ? handOf(rows) : { ...handOf(rows), ridge: Infinity };
  // A student who ticks the answers may still fill in the ID.
  const idHand = { ...hand, onlyLines: undefined };
  const dot = dotLimit(rows);
  const readings = rows.map((row, index): RowReading => {
    const reading = judgeRow(row, kinds[index] === "many", kinds[index] === "id" ? idHand : hand, showsRings);
    const hasDot = !reading.marked && row.some(({ spot }) => spot > dot);
    return hasDot || (greys === "none" && hasRemains(row, reading)) ? { doubt: "faint", ...reading } : reading;
  });
  const used = kinds.filter((kind) => kind !== "spare").length;
  const isMany = (count: number, share: number): boolean => count >= Math.max(4, used * share);
  const hasOnlyTrace = rows.map(
    (row, index) => readings[index]?.marked === "" && row.some(({ amount, tone }) => amount > 0.03 && tone > 0.1),
  );
  // Many rows with only a trace are more likely a change to a hard pencil than so many erasures.
  const isPencil = isMany(hasOnlyTrace.filter(Boolean).length, 0.12);
  // Where most rows are unclear, the others are not to be trusted either.
  const isMurky = isMany(readings.filter(({ doubt }) => doubt && doubt !== "hidden").length, 0.5);
  // A dithered scan that broke up this student's marks or shows none, may have lost some without a trace.
  const showsNone = readings.every(({ marked }) => !marked);
  const specked = readings.filter(({ doubt }, index) => doubt === "faint" || hasOnlyTrace[index]).length;
  const mayHaveLost =
    (isPencil && greys !== "none") || (greys === "dithered" && (showsNone || specked >= 3 || hand.tone < BROKEN_UP));
  return readings.map((reading) => {
    const isUnsure = isMurky || (mayHaveLost && !reading.marked);
    return isUnsure ? { doubt: "faint", ...reading } : reading;
  });
}
