// Light pencil is paler than what `addedInk` finds, but it lies in lines, which the paper's noise does not.
import type { Rectangle } from "../../run/record";
import { evenlyLit } from "./lighting";
import { quantile, softened } from "./pixels";
import { straighten } from "./placement";
import { PIXELS_PER_MM, type Print } from "./print";
import type { Scene } from "./scene";

/** As a share of the print's darkness. */
const PALEST = 0.04;
// In pixels: how far print may lie from its place, and how much of a line is writing.
const DRIFT = 5;
const FEWEST = 12;

export function hasPaleInk({ image, placement, contrast }: Scene, print: Print, space: Rectangle): boolean {
  const whole = (mm: number): number => Math.round(mm * PIXELS_PER_MM) / PIXELS_PER_MM;
  const box: Rectangle = [whole(space[0] - 1), whole(space[1] - 1), whole(space[2] + 2), whole(space[3] + 2)];
  const { width, height, data } = softened(evenlyLit(straighten(image, placement, box, PIXELS_PER_MM)));
  const printed = print(box).data;
  const sample = Float32Array.from({ length: 1000 }, (_, at) => data[(at * 7919) % data.length] as number);
  const paper = quantile(sample, 0.6);
  const limit = paper - Math.max(PALEST * contrast * paper, 3 * (quantile(sample, 0.92) - paper));

  const isInk = (at: number): boolean => (data[at] as number) < limit;
  const directions = [1, width, width + 1, width - 1];
  function isByPrint(at: number): boolean {
    for (let row = at - DRIFT * width; row <= at + DRIFT * width; row += width)
      for (let near = row - DRIFT; near <= row + DRIFT; near++) if ((printed[near] as number) < 245) return true;
    return false;
  }
  let inked = 0;
  for (let y = DRIFT; y < height - DRIFT; y++) {
    for (let at = y * width + DRIFT; at < (y + 1) * width - DRIFT; at++) {
      if (!isInk(at) || isByPrint(at)) continue;
      if (directions.some((step) => isInk(at - 3 * step) && isInk(at + 3 * step)) && ++inked > FEWEST) return true;
    }
  }
  return false;
}
