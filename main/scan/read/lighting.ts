import type { GreyImage } from "../../run/scans/reading";
import { drawn, kernels, lookAt, Room } from "./kernels";

const BLOCK = 8;
/** In blocks. It bridges a registration square, and no more, so that a shadow keeps its edge. */
const REACH = 2;

const paperRoom = new Room();

/** A small picture of a page with its shadows and tint taken out, so that paper is white everywhere. */
export function evenlyLit(image: GreyImage): GreyImage {
  const { width, height } = image;
  const paper = paperRoom.reserve(Math.ceil(width / BLOCK) * Math.ceil(height / BLOCK));
  lookAt(image);
  kernels.paperMap(BLOCK, 2, REACH, paper);
  return drawn(width, height, (target) => kernels.evenOut(paper, target));
}

const EDGE = 0.07;
/** Lighter than the print of a very pale scan, and darker than most of what shows through a leaf. */
const INK = 220;
/** More than the line that is printed on a blank back, and less than a line of handwriting. */
const MOST_INK = 0.0005;

/** Whether an evenly lit page has nothing on it but specks. Its edges, where a scanner leaves shadows, do not count. */
export function isBlank({ width, height, data }: GreyImage): boolean {
  const isInk = (at: number): boolean => (data[at] ?? 255) < INK;
  const directions = [1, width, width + 1, width - 1];
  const isInLine = (at: number): boolean =>
    directions.some((step) => [-2, -1, 1, 2].every((by) => isInk(at + by * step)));
  let inked = 0;
  for (let y = Math.ceil(height * EDGE); y < height * (1 - EDGE); y++) {
    for (let at = y * width + Math.ceil(width * EDGE); at < (y + 1 - EDGE) * width; at++)
      if (isInk(at) && isInLine(at) && ++inked > data.length * MOST_INK) return false;
  }
  return true;
}
