// The first page of a marked-up paper: the total and the grade, and a line for each answer.
import { sum } from "../../exam";
import { asFrame, beside, type Flow, heightOf, slice, stack } from "../../typeset/layout/flow";
import { at, type Box, drawing, fitted, type Frame, group, inLine, onBaseline } from "../../typeset/layout/frame";
import { paginate } from "../../typeset/layout/paginate";
import { line, RULE, stroke } from "../../typeset/layout/shapes";
import { prose, type Setup } from "../../typeset/setup";
import { below, textArea } from "../../typeset/text-area";
import type { Gradebook, Sheet } from "../book";
import { answerFlow, captionLine, LINE, type Telling } from "./answer-line";
import { askedFlows } from "./asked";
import { rightRing, wrongBox } from "./marked-scan";

const GUTTER = 30;
const SHORT_LIST = 12 * LINE;

const rule = (width: number): Frame => drawing(width, 0, stroke(line(0, 0, width, 0), RULE));

function totals({ type, words }: Setup, { scale }: Gradebook, sheet: Sheet): Frame {
  const big = { ...type.styles.title, size: 24 };
  const figure = (caption: string, text: string): Frame => {
    const above = type.label(caption, "margin");
    const number = type.styled(text, big);
    const width = Math.max(above.width, number.width);
    return group(
      width,
      42,
      [onBaseline(above, width - above.width, 9), onBaseline(number, width - number.width, 36)],
      14,
    );
  };
  const score = figure(words.say("total"), `${words.number(sheet.score)} / ${words.number(sheet.max)}`);
  const grade = scale === "out-of-20" ? words.localised(sheet.grade) : sheet.grade;
  return inLine(grade ? [score, figure(words.say("grade"), grade)] : [score], 28);
}

export function heading(setup: Setup, book: Gradebook, sheet: Sheet, width: number): Flow {
  const { type, words } = setup;
  const figures = fitted(totals(setup, book, sheet), width / 2);
  const room = width - figures.width - 24;
  const id = sheet.student?.id ?? sheet.gridId;
  const bonus = book.bonus + sheet.bonus;
  const details = [
    id && `${words.say("studentId")} ${id}`,
    !sheet.isStock && words.say("copy", { n: sheet.copy }),
    sheet.version && `${words.say("version")} ${sheet.version}`,
  ];
  const who = stack(
    [
      prose(setup, book.title || words.say("untitled"), room, "heading"),
      sheet.student?.name ? [slice(fitted(type.styled(sheet.student.name, type.styles.subtitle), room))] : [],
      prose(setup, details.filter(Boolean).join("  ·  "), room, "margin"),
    ],
    2,
  );
  const notes = [
    ...(bonus ? [words.say("withBonus", { n: bonus })] : []),
    ...(sheet.status === "ok" ? [] : [words.say("provisional")]),
  ];
  const columns = [
    [who, 0],
    [[slice(figures)], width - figures.width],
  ] as const;
  const top = [slice(asFrame(beside(columns, width), width))];
  return stack([top, ...notes.map((note) => prose(setup, note, width, "hint")), [slice(rule(width))]], 8);
}

function legend({ type, words }: Setup, width: number): Frame {
  const entry = (ops: string, text: string): Frame =>
    inLine([{ ...drawing(9, 9, ops), baseline: 7.4 }, type.label(text, "margin")], 5);
  const entries = [
    entry(rightRing(4.5, 4.5, 4), words.say("rightAnswer")),
    entry(wrongBox(4.5, 4.5, 4), words.say("wrongMark")),
  ];
  return fitted(inLine([type.label(words.say("onYourSheet"), "margin"), ...entries], 12), width);
}

/** Pages come apart, so each says whose it is. */
export const nameOnPage = ({ type, words }: Setup, { student, gridId, copy }: Sheet, width: number): Frame =>
  fitted(
    type.styled(student?.name || student?.id || gridId || words.say("copy", { n: copy }), type.styles.margin),
    width,
  );

/** `questions` sets the questions' texts, which only a paper that was answered on screen shows. */
export function resultPages(telling: Telling, sheet: Sheet, questions: Setup): Frame[] {
  const { setup, book, withholdsKey } = telling;
  const { paper } = setup;
  const area = textArea(setup, false);
  const top = asFrame(heading(setup, book, sheet, area.width), area.width);
  const across = sheet.onScreen ? [0] : [0, 1];
  const width = sheet.onScreen ? area.width : (area.width - GUTTER) / 2;
  const header = captionLine(telling, width);
  const flows = sheet.onScreen
    ? askedFlows(telling, questions, sheet, width)
    : sheet.responses.map((response) => answerFlow(telling, response, width));
  const pieces = flows.map((flow) => ({ owner: null, flow }));
  const columnsUpTo =
    (tallest: number) =>
    (page: number): Box[] => {
      const free = below(area, area.y + LINE + (page ? 0 : top.height + 8));
      const height = Math.min(free.height, tallest);
      return across.map((column) => ({ ...free, x: area.x + column * (width + GUTTER), width, height }));
    };
  // What fits on one page is shared evenly between its two columns.
  const heights = flows.map(heightOf);
  const isLong = !sheet.onScreen && sum(heights) > SHORT_LIST;
  const even = isLong ? paginate(pieces, columnsUpTo(sum(heights) / 2 + Math.max(0, ...heights) - 1)) : [];
  return (even.length === 1 ? even : paginate(pieces, columnsUpTo(Infinity))).map((poured, page) => {
    const columns = new Map(poured.map(({ column }) => [column.x, column.y]));
    const hasBubbles = sheet.pages.length > 0 && sheet.responses.some(({ labels }) => labels);
    const hasLegend = page === 0 && hasBubbles && !withholdsKey;
    return group(paper.width, paper.height, [
      page ? at(nameOnPage(setup, sheet, area.width), area.x, area.y - LINE) : at(top, area.x, area.y),
      ...[...columns].map(([x, y]) => at(header, x, y - LINE)),
      ...poured.map(({ placed }) => placed),
      ...(hasLegend ? [at(legend(setup, area.width), area.x, area.y + area.height + 12)] : []),
    ]);
  });
}
