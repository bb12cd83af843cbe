// Lists of shapes in doubles. A circle is its centre and its radius, and a box its left, top, right and bottom.
import { doubleAt } from "./memory";

/** The first circle that holds a point, or −1. */
export function circleAround(circles: usize, count: i32, x: f64, y: f64): i32 {
  for (let at = 0; at < count; at++) {
    const across = x - doubleAt(circles, 3 * at);
    const down = y - doubleAt(circles, 3 * at + 1);
    const radius = doubleAt(circles, 3 * at + 2);
    if (across * across + down * down < radius * radius) return at;
  }
  return -1;
}

export function isInBoxes(boxes: usize, count: i32, x: f64, y: f64): bool {
  for (let box = boxes, end = boxes + count * 32; box < end; box += 32)
    if (x > doubleAt(box, 0) && y > doubleAt(box, 1) && x < doubleAt(box, 2) && y < doubleAt(box, 3)) return true;
  return false;
}
