// No two students put ink in quite the same places, which tells a second scan from a second photocopy.
import { indices, sum } from "../../exam";
import { ID_FIELD, NAME_FIELD } from "../../run/field-id";
import type { Rectangle } from "../../run/record";
import type { Fingerprint } from "../../run/scans/likeness";
import type { GreyImage, Placement } from "../../run/scans/reading";
import { kernels, lookAt } from "./kernels";
import type { Ink } from "./measure";
import { clamp, quantile } from "./pixels";
import { straighten } from "./placement";
import type { Scene } from "./scene";

/** Keeps clear of a box's printed outline. */
const INSET = 1;
const SAMPLES = 8;

/** The ink in each cell of a box, less what whole rows and columns share, such as ruled lines. Empty if there is none. */
export function writingIn(
  image: GreyImage,
  placement: Placement,
  [x, y, width, height]: Rectangle,
  cell: number,
  contrast: number,
): number[] {
  const columns = Math.floor((width - 2 * INSET) / cell);
  const rows = Math.floor((height - 2 * INSET) / cell);
  if (columns < 2 || rows < 1) return [];
  const picture = straighten(image, placement, [x + INSET, y + INSET, columns * cell, rows * cell], SAMPLES / cell);
  lookAt(picture);
  const cells = indices(columns * rows).map((at) =>
    kernels.inkedShare((Math.floor(at / columns) * picture.width + (at % columns)) * SAMPLES, 1 - 0.22 * contrast),
  );
  const ruled = indices(rows).map((row) => quantile(cells.slice(row * columns, (row + 1) * columns), 0.3));
  const added = cells.map((ink, at) => Math.max(0, ink - (ruled[Math.floor(at / columns)] ?? 0)));
  return added.map((ink) => (ink < 0.07 ? 0 : Math.min(35, Math.round(ink * 50))));
}

const digits = (values: readonly number[]): string => values.map((value) => value.toString(36)).join("");

export function fingerprint({ image, placement, layout, contrast }: Scene, marks: readonly Ink[]): string {
  const names = layout.boxes.filter(({ number }) => number === NAME_FIELD);
  const answers = layout.boxes.filter(({ number }) => number !== NAME_FIELD && number !== ID_FIELD);
  const area = sum(answers.map(({ box }) => box[2] * box[3]));
  const print: Fingerprint = [
    digits(names.flatMap(({ box }) => writingIn(image, placement, box, 2, contrast))),
    digits(
      answers.flatMap(({ box }) => writingIn(image, placement, box, Math.max(2, Math.sqrt(area / 1200)), contrast)),
    ),
    digits(marks.flatMap(({ centre }) => centre.map((along) => clamp(Math.round(18 + along * 40), 0, 35)))),
  ];
  return print.join(" ");
}
