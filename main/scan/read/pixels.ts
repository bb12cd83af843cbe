import type { GreyImage } from "../../run/scans/reading";
import { drawn, kernels, lookAt, Room } from "./kernels";

/** The grey at a point, where pixel (0, 0) has its centre at (0.5, 0.5). Beyond the picture, it is the nearest edge's. */
export function greyAt(image: GreyImage, x: number, y: number): number {
  lookAt(image);
  return kernels.greyAt(x, y);
}

/** A picture `factor` times smaller. Each pixel is the mean of the four at its middle, which is quick and enough. */
export function shrunk(image: GreyImage, factor: number): GreyImage {
  lookAt(image);
  const width = Math.floor(image.width / factor);
  return drawn(width, Math.floor(image.height / factor), (target) => kernels.shrink(factor, target));
}

/** A picture whose longer side is within a limit. `factor` takes its pixels to the original's. */
export function reduced(image: GreyImage, longest: number): { image: GreyImage; factor: number } {
  const least = Math.max(image.width, image.height) / longest;
  const factor = least <= 1 ? 1 : 2 * Math.ceil(least / 2);
  return { image: factor > 1 ? shrunk(image, factor) : image, factor };
}

/** Whether a picture has only black and white. */
export const isBilevel = (image: GreyImage): boolean => greysPerBlack(image) < 0.25;

/** How many grey pixels a picture has for each black one. */
export function greysPerBlack({ data }: GreyImage): number {
  let dark = 0;
  let grey = 0;
  for (let at = 0; at < data.length; at += 97) {
    const value = data[at] ?? 0;
    if (value < 40) dark++;
    else if (value < 215) grey++;
  }
  return dark ? grey / dark : Infinity;
}

/** Each pixel as the mean of the nine around it, which turns dithered dots back into grey. */
export function softened(image: GreyImage): GreyImage {
  lookAt(image);
  return drawn(image.width, image.height, kernels.soften);
}

const ranked = new Room();

/** The value that this share of the values lies below. */
export function quantile(values: ArrayLike<number>, share: number): number {
  const { length } = values;
  const rank = Math.min(length - 1, Math.floor(length * share));
  return length ? kernels.valueAtRank(ranked.hold("floats", values), length, rank) : 0;
}

export const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(high, value));
