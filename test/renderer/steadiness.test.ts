import { expect, it } from "vitest";
import { COLUMNS, ROWS, Steadiness } from "../../renderer/grade/capture/steadiness";

/** A sheet with dark stripes, whose left edge is so many cells from the picture's. */
const sheetAt = (left: number) =>
  Uint8Array.from({ length: COLUMNS * ROWS }, (_, at) => {
    const greyAt = (x: number) => (x < 0 || x > 100 || x % 10 < 4 ? 50 : 210);
    return [0, 0.25, 0.5, 0.75].reduce((sum, part) => sum + greyAt((at % COLUMNS) + part - left) / 4, 0);
  });

/** A letter for each sample: N where a new scene is read, s where the same one is, and ~ where it moves. */
function watched(places: number[], sharpness: (at: number) => number = () => 10) {
  const steadiness = new Steadiness();
  const letters = places.map((left, at) => {
    const standing = steadiness.see({ time: at * 65, greys: sheetAt(left), sharpness: sharpness(at) });
    return standing === "due" ? (steadiness.markRead() ? "s" : "N") : standing === "moving" ? "~" : ".";
  });
  return letters.join("");
}

it("reads a sheet once it has come to rest, and once only", () => {
  expect(watched([0, 4, 8, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12])).toBe("~~~~~~N........");
});

it("reads a sheet in a trembling hand, and knows that it is still the same", () => {
  expect(watched([9, 9.25, 9.5, 9.25, 9, 9.25, 9.5, 9.25, 9, 9.25, 9.5])).toBe("~~~N......s");
});

it("waits for the camera to focus", () => {
  expect(watched([9, 9, 9, 9, 9, 9, 9, 9], (at) => Math.min(40, 5 * 2 ** at))).toBe("~~~~~~N.");
});

it("takes a sheet that was moved away and back for one that may be new", () => {
  expect(watched([9, 9, 9, 9, 34, 9, 9, 9, 9])).toBe("~~~N~~~~N");
});
