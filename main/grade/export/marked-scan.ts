import { present, UNMEASURED_WIDTH } from "../../exam";
import type { FrozenCopy } from "../../run/frozen";
import type { BubbleRow, PageLayout } from "../../run/record";
import type { GreyImage } from "../../run/scans/reading";
import { at, drawing, fitted, type Frame, group, inLine, MM, type Placed } from "../../typeset/layout/frame";
import { ellipse, fill, rectangle, stroke, WHITE } from "../../typeset/layout/shapes";
import type { Setup } from "../../typeset/setup";
import type { Response, Sheet } from "../book";
import { drawnInk } from "./drawn-ink";
import { COLOURS, RIGHT, signOf, verdictOf, WRONG } from "./verdict";

/** About 150 dpi: handwriting stays legible, and a paper small enough to email. */
export const PIXELS_PER_MM = 6;
/** Anything lighter is paper, whose grain would make the file ten times as large. */
const PAPER = 226;
const WHITENED = Uint8Array.from({ length: 256 }, (_, grey) => Math.min(255, (grey * 255) / PAPER));
/** Hidden, because the table or the scanner's lid shows there. */
const EDGE = 4 * MM;
// In millimetres: what a row's number takes before its bubbles, and the squares at the page's edge.
const ROW_LABEL = 5.5;
const MARGIN = 14;
const RING_GAP = 0.55 * MM;

function picture({ width, height }: Pick<PageLayout, "width" | "height">, image: GreyImage): Frame {
  const data = new Uint8Array(image.data.length);
  // Several times faster than `map`, which counts over thousands of pages.
  for (let at = 0; at < data.length; at++) data[at] = WHITENED[image.data[at] ?? 0] ?? 0;
  const greys = { ...image, data };
  const size = { width: width * MM, height: height * MM };
  return { ...size, baseline: size.height, picture: { type: "scan", greys, ...size } };
}

export const rightRing = (x: number, y: number, radius: number): string => stroke(ellipse(x, y, radius), RIGHT, 1.2);

/** A square, so that it differs from a ring in black and white too, and leaves the student's mark in sight. */
export const wrongBox = (x: number, y: number, radius: number): string =>
  stroke(rectangle(x - radius, y - radius, 2 * radius, 2 * radius), WRONG, 1.1);

function onBubbles({ bubbles, size }: BubbleRow, response: Response): string {
  const verdict = verdictOf(response);
  if (verdict === "idle" || verdict === "open") return "";
  const radius = (size / 2) * MM + RING_GAP;
  const marks = bubbles.map(([label, x, y]) => {
    if (response.right.includes(label)) return rightRing(x * MM, y * MM, radius);
    return response.marked.includes(label) && verdict !== "right" ? wrongBox(x * MM, y * MM, radius - 0.5) : "";
  });
  return marks.join("");
}

function badge({ type, words }: Setup, response: Response, withMaximum: boolean): Frame {
  const verdict = verdictOf(response);
  const style = { family: "sans", size: 7.5, colour: COLOURS[verdict], bold: true } as const;
  if (verdict === "open" || verdict === "idle") return signOf(verdict);
  const points = words.number(response.score ?? 0) + (withMaximum ? ` / ${words.number(response.points)}` : "");
  return inLine([{ ...signOf(verdict), baseline: 6.2 }, type.styled(points, style)], 1.5);
}

const onWhite = (frame: Frame): Frame => ({
  ...group(frame.width, frame.height, [at(frame, 0, 0)]),
  ops: fill(rectangle(-2, 0, frame.width + 4, frame.height), WHITE),
});

/** After a strip of bubbles, or before the first where each has its text. Without room for `full`, `sign` stands in. */
function besideRow({ bubbles, size }: BubbleRow, layout: PageLayout, full: Frame, sign: Frame): Placed[] {
  const [first, second] = bubbles;
  if (!first) return [];
  const [, left, y] = first;
  const reach = (size / 2) * MM + RING_GAP + 2.5;
  const placed = (frame: Frame, x: number): Placed[] => [at(frame, x, y * MM - frame.height / 2)];
  if (second?.[2] !== y || second[1] - left > 2 * size) return placed(full, left * MM - reach - full.width);
  const last = Math.max(...bubbles.map(([, x]) => x));
  const following = layout.rows
    .flatMap((row) => row.bubbles)
    .filter(([, x, level]) => x > last && Math.abs(level - y) < size);
  const limit = Math.min(layout.width - MARGIN, ...following.map(([, x]) => x - size / 2 - ROW_LABEL));
  const start = last * MM + reach;
  return placed(start + full.width <= limit * MM ? full : sign, start);
}

const inkOn = ({ ink = [] }: Sheet, id: string | undefined) => ink.filter(({ page }) => page === id);

/** The ids of the scans beyond a sheet's `pages` that a marker drew on, which go back to the student for that reason. */
export const otherInkedPages = ({ ink = [], pages }: Sheet): string[] => [
  ...new Set(ink.flatMap(({ page }) => (pages.some(({ id }) => id === page) ? [] : page))),
];

/** One of those, as it was scanned. */
export function inkedScan(setup: Setup, sheet: Sheet, id: string, image: GreyImage): Frame {
  const scan = picture({ width: UNMEASURED_WIDTH, height: (UNMEASURED_WIDTH * image.height) / image.width }, image);
  const inked = group(scan.width, scan.height, [at(scan, 0, 0), ...drawnInk(setup, inkOn(sheet, id), scan)]);
  const { width, height } = setup.paper;
  return group(width, height, [at(fitted(inked, width, height), 0, 0)]);
}

/** A straightened page, with the right answers ringed, the wrong marks boxed, each row's points and the markers' ink. */
export function markedScan(setup: Setup, sheet: Sheet, copy: FrozenCopy, page: number, image: GreyImage): Frame {
  const layout = present(copy.layouts.get(page), "a page's layout");
  const marks = sheet.responses.flatMap((response) =>
    copy
      .placesOf(response.field)
      .flatMap(({ page: on, row, box: [x, y, width, height] }, part, parts): Placed | Placed[] => {
        if (on !== page) return [];
        if (row) {
          const points = besideRow(row, layout, badge(setup, response, false), signOf(verdictOf(response)));
          return [at(drawing(0, 0, onBubbles(row, response)), 0, 0), ...points];
        }
        // On each part of a space, the points would seem to be given twice.
        if (parts.slice(part + 1).some((later) => sheet.pages.some((each) => each.page === later.page))) return [];
        const frame = onWhite(badge(setup, response, true));
        return at(frame, (x + width) * MM - frame.width - 5, (y + height) * MM - frame.height / 2);
      }),
  );
  const scan = picture(layout, image);
  const state = `${rectangle(EDGE, EDGE, scan.width - 2 * EDGE, scan.height - 2 * EDGE)}W n `;
  const ink = drawnInk(setup, inkOn(sheet, sheet.pages.find((each) => each.page === page)?.id), scan);
  const marked = group(scan.width, scan.height, [{ ...at(scan, 0, 0), state }, ...ink, ...marks]);
  // A printer would ask for other paper for a small sheet.
  const { width, height } = setup.paper;
  return scan.height < height * 0.6 ? group(width, height, [at(marked, (width - scan.width) / 2, 15 * MM)]) : marked;
}
