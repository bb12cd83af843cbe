import { entriesByField, ID_FIELD, isIdColumn } from "../field-id";
import { correlation } from "./correlation";
import type { SheetReading } from "./reading";

/** Digits in base 36: the ink across the name box, the ink across the written answers, and how each mark is off centre. */
export type Fingerprint = [name: string, writing: string, aim: string];

export type Likeness = "same" | "different" | "unsure";

const parsed = new WeakMap<SheetReading, number[][]>();

function valuesOf(reading: SheetReading): number[][] {
  const values =
    parsed.get(reading) ?? reading.ink.split(" ").map((digits) => [...digits].map((digit) => parseInt(digit, 36)));
  parsed.set(reading, values);
  return values;
}

const byCorrelation = (value: number, different: number): Likeness =>
  value > 0.8 ? "same" : value < different ? "different" : "unsure";

/** Undefined where nobody wrote. */
function compareWriting(a: readonly number[], b: readonly number[]): Likeness | undefined {
  const inked = [a, b].map((cells) => cells.filter((ink) => ink > 5).length);
  if (Math.max(...inked) < 10) return undefined;
  // A name may have been added between two scans.
  return Math.min(...inked) < 4 ? "unsure" : byCorrelation(correlation(a, b), 0.55);
}

function compareAim(a: readonly number[], b: readonly number[]): Likeness | undefined {
  const isVaried = (shifts: readonly number[]): boolean =>
    shifts.filter((shift) => Math.abs(shift - 18) > 2).length > shifts.length / 4;
  if (a.length !== b.length || a.length < 8 || !isVaried(a) || !isVaried(b)) return undefined;
  return byCorrelation(correlation(a, b), a.length >= 20 ? 0.4 : -1);
}

/** Whether two readings with one code are scans of one piece of paper. */
export function likeness(a: SheetReading, b: SheetReading): Likeness {
  const clear = entriesByField(a.rows).filter(([field, { doubt }]) => !doubt && !b.rows[field]?.doubt);
  const differing = clear.filter(([field, { marked }]) => marked !== b.rows[field]?.marked);
  const isId = ([field]: [string, unknown]): boolean => isIdColumn(field);
  const ids = [a, b].flatMap(({ writing }) => (writing?.[ID_FIELD]?.isSure ? [writing[ID_FIELD]?.text] : []));
  const hasId = clear.some((row) => isId(row) && row[1].marked) || ids.length === 2;

  const first = valuesOf(a);
  const second = valuesOf(b);
  const part = (index: number): [number[], number[]] => [first[index] ?? [], second[index] ?? []];
  const name = compareWriting(...part(0));
  const writing = compareWriting(...part(1));
  const aim = differing.length ? undefined : compareAim(...part(2));
  const signs = [name, writing, aim];
  const isAlike = signs.includes("same");

  if (differing.length > 2 || (differing.length > 0 && differing.length * 4 >= clear.length)) return "different";
  if (differing.some(isId)) return isAlike && name !== "same" ? "unsure" : "different";
  if (new Set(ids).size > 1) return isAlike ? "unsure" : "different";
  if (signs.includes("different")) return isAlike || hasId ? "unsure" : "different";
  // Many students have all the same answers, and neat ones aim alike.
  if (name === "unsure" && writing !== "same" && !hasId && !differing.length) return "unsure";
  if (differing.length) return hasId && isAlike ? "same" : hasId || isAlike ? "unsure" : "different";
  return hasId || isAlike ? "same" : "unsure";
}
