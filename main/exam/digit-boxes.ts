import type { Gap } from "./schema/questions";
import { accepts } from "./written-answers";

/** How many boxes a gap's number is written in, if it has any. */
export const boxesOf = (gap: Gap | undefined): number | undefined => (gap?.type === "number" ? gap.boxes : undefined);

/** Whether a right reply can be written in the gap's boxes, where a minus and a decimal mark take one each. */
export function fitsBoxes(gap: Gap): boolean {
  if (gap.type !== "number" || !gap.boxes) return true;
  const { boxes, number } = gap;
  const roundings = Array.from({ length: boxes }, (_, decimals) => number.toFixed(decimals));
  return roundings.some((reply) => reply.length <= boxes && accepts(gap, reply));
}
