import { create, type QRCodeSegment } from "qrcode";
import { scannedForm, type SheetCode, typedForm } from "../../run/sheet-code";
import { at, type Box, drawing, type Frame, group, MM, type Placed, shared } from "../../typeset/layout/frame";
import { BLACK, ellipse, fill, line, rectangle, SOLUTION, stroke, WHITE } from "../../typeset/layout/shapes";
import type { Setup } from "../../typeset/setup";
import type { Press } from "./press";

// What a scan is read by. docs/internals/answer-sheet.md gives the reasons for these sizes and places.
export const BUBBLE = 4.2 * MM;
/** Nothing that a sheet needs lies within this distance of two edges at once. */
export const CORNER = 47 * MM;
export const CODE = 16 * MM;
const CODE_INSET = 11 * MM;
const MARK = 4.5 * MM;
const MARK_INSET = { x: 11 * MM, y: 14 * MM };

/** A bubble with its label inside. The label is pale and small, so that any mark outweighs it. */
export function bubble({ type }: Setup, label: string, size = BUBBLE, isRight = false): Frame {
  return type.once(`bubble ${label} ${size} ${isRight}`, () => {
    const style = { family: "sans", size: size * 0.56, colour: isRight ? WHITE : ".5", bold: isRight } as const;
    const letter = type.styled(label, style);
    const baseline = size / 2 + style.size * 0.357;
    const ring = ellipse(size / 2, size / 2, size / 2 - 0.3);
    const frame = group(size, size, [at(letter, (size - letter.width) / 2, baseline - letter.baseline)], size * 0.78);
    return shared({ ...frame, ops: isRight ? fill(ring, SOLUTION) : stroke(ring, BLACK, 0.6) });
  });
}

/** Shows students a mark, and a mark taken back. */
export function sampleMark(crossedOut: boolean): Frame {
  const size = BUBBLE * 1.5;
  const arm = BUBBLE * 0.68;
  const near = size / 2 - arm;
  const far = size / 2 + arm;
  const cross = crossedOut ? stroke(line(near, near, far, far) + line(near, far, far, near), BLACK, 1.1) : "";
  return drawing(size, size, fill(ellipse(size / 2, size / 2, BUBBLE / 2), ".2") + cross);
}

export const qrCode = (code: SheetCode, size: number): Frame =>
  qrFrame([{ data: scannedForm(code), mode: "alphanumeric" }], size);

export function qrFrame(content: string | QRCodeSegment[], size: number): Frame {
  const { modules } = create(content, { errorCorrectionLevel: "Q" });
  let path = "";
  for (let row = 0; row < modules.size; row++) {
    for (let start = 0; start < modules.size; start++) {
      let end = start;
      while (end < modules.size && modules.get(row, end)) end++;
      if (end > start) path += `${start} ${row} ${end - start} 1 re\n`;
      start = end;
    }
  }
  return group(size, size, [{ frame: drawing(0, 0, fill(path, BLACK)), x: 0, y: 0, scale: size / modules.size }]);
}

/** Four down each side: any corner can go, and a curled page is followed. */
export function registrationMarks({ width, height }: Press["paper"]): Box[] {
  return [MARK_INSET.x, width - MARK_INSET.x].flatMap((x) =>
    [0, 1, 2, 3].map((step) => {
      const y = MARK_INSET.y + (step * (height - 2 * MARK_INSET.y)) / 3;
      return { x: x - MARK / 2, y: y - MARK / 2, width: MARK, height: MARK };
    }),
  );
}

/** Twice, clear of the corners, and on no common row or column, so that one tear or streak leaves one whole. */
export const codePlaces = ({ width, height }: Press["paper"]): Box[] => [
  { x: width - CORNER - CODE, y: CODE_INSET, width: CODE, height: CODE },
  { x: CORNER, y: height - CODE_INSET - CODE, width: CODE, height: CODE },
];

/** Everything that makes a page scannable. */
export function scanMarks(press: Press, code: SheetCode): Placed[] {
  const { type, paper } = press;
  const squares = type.once("registration", () => {
    const path = registrationMarks(paper).map(({ x, y, width, height }) => rectangle(x, y, width, height));
    return shared(drawing(paper.width, paper.height, fill(path.join(""), BLACK)));
  });
  const qr = qrCode(code, CODE);
  const typed = type.styled(typedForm(code), { family: "mono", size: 7.5, colour: BLACK });
  const codes = codePlaces(paper).flatMap(({ x, y }, index) => [
    at(qr, x, y),
    at(typed, x + CODE + 3 * MM, y + (index ? CODE - typed.baseline : CODE / 2)),
  ]);
  return [at(squares, 0, 0), ...codes];
}
