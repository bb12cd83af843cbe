// A slip is a student's result without the scans. Several share a page, and are cut apart.
import { sum } from "../../exam";
import { asFrame, type Flow, heightOf, slice, stack } from "../../typeset/layout/flow";
import {
  at,
  drawing,
  fitted,
  type Frame,
  group,
  inLine,
  MM,
  onBaseline,
  type Placed,
} from "../../typeset/layout/frame";
import { paginate } from "../../typeset/layout/paginate";
import { BLACK, line, MUTED, stroke } from "../../typeset/layout/shapes";
import { SIDE } from "../../typeset/text-area";
import type { Response, Sheet } from "../book";
import { answerFlow, captionLine, earnedBy, LINE, type Telling, X } from "./answer-line";
import { notesOf } from "./grounds";
import { remarks, withFormulas } from "./remarks";
import { heading, nameOnPage } from "./result-page";
import { COLOURS, signOf, verdictOf } from "./verdict";

const ACROSS = 4;
const ROW = 13;
/** Keeps a row's points nearer to it than to the next column. */
const GUTTER = 20;
/** Above and below a slip, for the scissors. */
const PADDING = 6 * MM;
const EDGE = 8 * MM;

/** A row of bubbles in little room: the right answer follows in brackets where it was missed. */
function cell({ setup, withholdsKey }: Telling, response: Response, width: number): Frame {
  const { type } = setup;
  const { number, marked, right } = response;
  const verdict = verdictOf(response);
  const label = fitted(type.label(number, "margin"), X.sign - 6);
  const given = type.styled(marked || "–", {
    ...type.styles.formBold,
    colour: verdict === "right" ? BLACK : COLOURS[verdict],
  });
  const key = withholdsKey || verdict === "right" || !right ? [] : [type.label(`(${right})`, "form")];
  const points = fitted(type.label(earnedBy(setup, response), "form"), 36);
  const start = X.given - 3;
  return group(width, ROW, [
    onBaseline(label, X.sign - 6 - label.width, 10),
    at(signOf(verdict), X.sign, 3),
    onBaseline(fitted(inLine([given, ...key], 3), width - start - points.width - 3), start, 10),
    onBaseline(points, width - points.width, 10),
  ]);
}

function slipFlow(telling: Telling, sheet: Sheet, width: number): Flow {
  const { setup, book, withholdsKey } = telling;
  const { type, words } = setup;
  const isBrief = (row: Response): boolean => row.labels !== "" && remarks(setup, book, row, "", width).length === 0;
  const brief = sheet.responses.filter(isBrief);
  const cells = brief.map((row) => cell(telling, row, (width + GUTTER) / ACROSS - GUTTER));
  const rows = Math.ceil(cells.length / ACROSS);
  const grid = Array.from({ length: rows }, (_, row) => {
    const own = cells.filter((_frame, place) => place % rows === row);
    return slice(
      group(
        width,
        ROW,
        own.map((frame, column) => at(frame, column * (frame.width + GUTTER), 0)),
      ),
    );
  });
  const hasKey = !withholdsKey && brief.some((row) => verdictOf(row) !== "right");
  const caption = type.label(words.say("yourAnswer") + (hasKey ? ` (${words.say("rightAnswer")})` : ""), "margin");
  // An essay would fill the slip, and its student knows it.
  const written = sheet.responses
    .filter((row) => !brief.includes(row))
    .flatMap((row) =>
      answerFlow(telling, book.printed[row.printed]?.kind === "open" ? { ...row, typed: undefined } : row, width),
    );
  const notes = notesOf(sheet).map(({ page, text }) =>
    withFormulas(setup, page ? `${words.say("noteOnPage", { n: page })} ${text}` : text, width, "solution"),
  );
  const bubbles = rows ? [slice(caption, X.given - 3), ...grid] : [];
  const hasGaps = sheet.responses.some((row) => !brief.includes(row) && book.printed[row.printed]?.kind !== "open");
  const lines = hasGaps ? [slice(captionLine(telling, width)), ...written] : written;
  return stack([heading(setup, book, sheet, width), bubbles, lines, stack(notes, 1)], 4);
}

/** One frame, or for a slip that is longer than a page, one for each page. */
function slipParts(telling: Telling, sheet: Sheet, width: number, tallest: number): Frame[] {
  const flow = slipFlow(telling, sheet, width);
  if (heightOf(flow) <= tallest) return [asFrame(flow, width)];
  const pages = paginate([{ owner: null, flow }], () => [{ x: 0, y: LINE, width, height: tallest - LINE }]);
  return pages.map((poured, page) => {
    const placed = poured.map((each) => each.placed);
    const name = page ? [at(nameOnPage(telling.setup, sheet, width), 0, 0)] : [];
    return group(width, Math.max(LINE, ...placed.map(({ y, frame }) => y + frame.height)), [...name, ...placed]);
  });
}

/** Gives each page when it is full, with how many slips are done. No slip is split that fits on a page. */
export function* slipPages(telling: Telling, sheets: readonly Sheet[]): Generator<{ pages: Frame[]; done: number }> {
  const { width, height } = telling.setup.paper;
  const room = height - 2 * EDGE;
  const cutLine = drawing(width, 0, `q [4 3] 0 d ${stroke(line(0, 0, width, 0), MUTED)}Q\n`);
  const takenBy = (frames: readonly Frame[]): number => sum(frames.map((frame) => frame.height + 2 * PADDING));
  function pageOf(frames: readonly Frame[]): Frame {
    const placed = frames.flatMap((frame, place): Placed[] => {
      const top = EDGE + takenBy(frames.slice(0, place));
      return [at(frame, SIDE, top + PADDING), at(cutLine, 0, top + takenBy([frame]))];
    });
    return group(width, height, placed);
  }
  let waiting: Frame[] = [];
  for (const [done, sheet] of sheets.entries()) {
    for (const part of slipParts(telling, sheet, width - 2 * SIDE, room - 2 * PADDING)) {
      if (waiting.length > 0 && takenBy([...waiting, part]) > room) {
        yield { pages: [pageOf(waiting)], done };
        waiting = [];
      }
      waiting.push(part);
    }
  }
  yield { pages: [pageOf(waiting)], done: sheets.length };
}
