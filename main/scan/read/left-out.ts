// Tells the kernels which parts of the page they are to leave out.
import type { Rectangle } from "../../run/record";
import type { Point } from "../../run/scans/reading";
import { type Address, heap, Room } from "./kernels";

export interface Circle {
  readonly at: Point;
  readonly radius: number;
}

const circleRoom = new Room();
const boxRoom = new Room();

export const grownBy = ([x, y, width, height]: Rectangle, margin: number): Rectangle => [
  x - margin,
  y - margin,
  width + 2 * margin,
  height + 2 * margin,
];

export function holdCircles(circles: readonly Circle[], room = circleRoom): Address {
  const address = room.reserve(circles.length * 24);
  const { doubles } = heap();
  let to = address / 8;
  for (const { at, radius } of circles) {
    doubles[to++] = at[0];
    doubles[to++] = at[1];
    doubles[to++] = radius;
  }
  return address;
}

export function holdBoxes(boxes: readonly Rectangle[]): Address {
  const address = boxRoom.reserve(boxes.length * 32);
  const { doubles } = heap();
  let to = address / 8;
  for (const box of boxes) {
    doubles[to++] = box[0];
    doubles[to++] = box[1];
    doubles[to++] = box[0] + box[2];
    doubles[to++] = box[1] + box[3];
  }
  return address;
}
