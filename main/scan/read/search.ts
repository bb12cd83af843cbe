import type { GreyImage, Point } from "../../run/scans/reading";
import { clamp, quantile } from "./pixels";

export interface Match {
  /** In pixels. */
  readonly shift: Point;
  readonly score: number;
  /** The median score of the places that were tried. */
  readonly usual: number;
}

/** Where a pattern fits best within `reach` pixels. `scoreAt` takes what is to be added to each of its offsets. */
export function bestShift(
  { width }: GreyImage,
  scoreAt: (shift: number) => number,
  reach: number,
  step: number,
): Match {
  let x = 0;
  let y = 0;
  let score = -Infinity;
  const tried: number[] = [];
  const sweep = (stride: number, count: number): void => {
    const fromX = x;
    const fromY = y;
    for (let down = fromY - count * stride; down <= fromY + count * stride; down += stride) {
      for (let across = fromX - count * stride; across <= fromX + count * stride; across += stride) {
        const here = scoreAt(down * width + across);
        tried.push(here);
        if (here <= score) continue;
        x = across;
        y = down;
        score = here;
      }
    }
  };
  const stride = Math.max(1, Math.round(step));
  sweep(stride, Math.round(reach / stride));
  const usual = quantile(tried, 0.5);
  sweep(1, stride >> 1);
  // The top of a parabola through the best score and its neighbours.
  const between = (apart: number): number => {
    const before = scoreAt(y * width + x - apart);
    const after = scoreAt(y * width + x + apart);
    const curve = 2 * score - before - after;
    return curve > 0 ? clamp((after - before) / (2 * curve), -0.5, 0.5) : 0;
  };
  return { shift: [x + between(1), y + between(width)], score, usual };
}
