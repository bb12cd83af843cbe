// One answer's line in a result: its number, what was given, what is right, and the points.
import { accepts, gapOf, type Question } from "../../exam";
import { answerText } from "../../typeset/answer-text";
import { Bond, bonded, type Flow, indent, slice } from "../../typeset/layout/flow";
import { at, fitted, type Frame, group, onBaseline } from "../../typeset/layout/frame";
import { BLACK } from "../../typeset/layout/shapes";
import type { Setup } from "../../typeset/setup";
import type { Gradebook, Response } from "../book";
import { printedIn } from "../book/printed";
import { remarks } from "./remarks";
import { COLOURS, signOf, verdictOf } from "./verdict";

/** What a student's result is told from. */
export interface Telling {
  readonly setup: Setup;
  readonly book: Gradebook;
  readonly withholdsKey: boolean;
}

/** Where a line's parts start: the sign, the student's answer and the right one. */
export const X = { sign: 26, given: 42, right: 108 };
const POINTS_WIDTH = 50;
export const LINE = 16;

export const earnedBy = ({ words }: Setup, { score, isBonus, points }: Response): string =>
  `${score === undefined ? "…" : words.number(score)} / ${isBonus ? "+" : ""}${words.number(points)}`;

function tableLine(
  width: number,
  cells: { number?: Frame; sign?: Frame; given: Frame; right: Frame; points: Frame },
): Frame {
  const { number, sign } = cells;
  const given = fitted(cells.given, X.right - X.given - 5);
  const points = fitted(cells.points, POINTS_WIDTH);
  const right = fitted(cells.right, width - POINTS_WIDTH - X.right - 5);
  return group(width, LINE, [
    ...(number ? [onBaseline(number, X.sign - 6 - number.width, 11)] : []),
    ...(sign ? [at(sign, X.sign, 4)] : []),
    onBaseline(given, X.given, 11),
    onBaseline(right, X.right, 11),
    onBaseline(points, width - points.width, 11),
  ]);
}

export function captionLine({ setup: { type, words }, withholdsKey }: Telling, width: number): Frame {
  return tableLine(width, {
    given: type.label(words.say("yourAnswer"), "margin"),
    right: type.label(withholdsKey ? "" : words.say("rightAnswer"), "margin"),
    points: type.label(words.say("pointsHeading"), "margin"),
  });
}

/** A mark that goes against the reading may be the correction of a misreading. */
function numberRead(question: Question, { read, part, written }: Response): string {
  const gap = gapOf(question, part);
  if (!read?.isSure || gap?.type !== "number") return "";
  return written?.share === Number(accepts(gap, read.text)) ? read.text : "";
}

export function answerFlow({ setup, book, withholdsKey }: Telling, response: Response, width: number): Flow {
  const { type } = setup;
  const { labels, marked, right } = response;
  const verdict = verdictOf(response);
  const letters = (text: string, colour = BLACK): Frame =>
    type.styled(labels && response.status !== "missing" ? [...text].join(" ") || "–" : "", {
      ...type.styles.body,
      colour,
    });
  const question = printedIn(book, response);
  const answer =
    !withholdsKey && !labels && question.kind === "blanks" ? answerText(setup, question, response.part) : "";
  const key = labels && !withholdsKey ? letters(right) : type.styled(answer, type.styles.body);
  const isLong = !labels && key.width > width - POINTS_WIDTH - X.right;
  const colour = verdict === "right" ? BLACK : COLOURS[verdict];
  const gap = !labels && question.kind === "blanks" ? (response.typed ?? numberRead(question, response)).trim() : "";
  const typed = type.styled(gap, { ...type.styles.body, colour });
  const isInLine = gap !== "" && typed.width <= X.right - X.given - 5;
  const first = tableLine(width, {
    number: type.label(response.number, "margin"),
    sign: signOf(verdict),
    given: isInLine ? typed : letters(marked, colour),
    right: isLong ? letters("") : key,
    points: type.label(earnedBy(setup, response), "body"),
  });
  const rest = isInLine ? { ...response, typed: undefined } : response;
  const more = indent(remarks(setup, book, rest, isLong ? answer : "", width - X.given), X.given);
  return bonded([slice(first), ...more, ...(more.length ? [slice(group(0, 4, []))] : [])], Bond.question);
}
