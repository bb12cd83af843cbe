import {
  type DrawnQuestion,
  gapOf,
  gapsIn,
  isText,
  markingGuideOf,
  type Question,
  type Row,
  shownAnswer,
  sourceOf,
  tag,
  type Text,
} from "../../exam";
import { type ScreenLook, shownRows, shownText } from "../../exam/screen";
import type { PracticeKey, Remark } from "../../exam/screen/practice";

/** What is meant for authors stays out of a page that students can read. */
const PRIVATE = new Set([
  "origin",
  "comment",
  "tags",
  "meta",
  "results",
  "extras",
  "variables",
  "where",
  "rubric",
  "marking",
  "title",
]);

export function keyOf(drawn: DrawnQuestion, look: ScreenLook): PracticeKey {
  const question = forMarking(drawn.question, look);
  // A part's problems hold every part as it was written, with the authors' comments.
  return {
    drawn: { ...drawn, question, part: drawn.part && { ...drawn.part, problems: [] } },
    solution: solutionOf(drawn, look),
  };
}

function forMarking(question: Question, look: ScreenLook): Question {
  // A checker is given the words of a menu's choice.
  const keepsWords = question.kind === "blanks" && question.checker !== undefined;
  const slim = (value: unknown, isFeedback: boolean): unknown => {
    if (isText(value))
      return { markup: "html", source: isFeedback ? shownText(value, look) : keepsWords ? value.source : "" };
    if (Array.isArray(value)) return value.map((each) => slim(each, isFeedback));
    if (typeof value !== "object" || value === null) return value;
    const isFields = !(question.kind === "blanks" && value === question.blanks);
    return Object.fromEntries(
      Object.entries(value).map(([name, each]) => [name, slim(each, isFeedback || (isFields && name === "feedback"))]),
    );
  };
  const kept = Object.entries(question).filter(([name]) => !PRIVATE.has(name));
  // The page has no parser, and takes the gaps from this list. See renderer/student/practice/parsed-text.ts.
  const gaps = gapsIn(question.text);
  const text: Text = { markup: "plain", source: gaps.map((name) => `[[${name}]]`).join(" "), gaps };
  return { ...(slim(Object.fromEntries(kept), false) as Question), id: "", text };
}

function solutionOf(drawn: DrawnQuestion, look: ScreenLook): Remark[] {
  const { question } = drawn;
  const model = shownText(markingGuideOf(question).answer, look);
  const byRow = shownRows(drawn).flatMap((row) => rightIn(question, row, look));
  // Without an answer of its own, there is only the checker to go by, as in the printed solutions.
  const checker = "checker" in question && !model && !byRow.length && question.checker;
  const others = [model, checker && tag("pre", {}, tag("code", {}, checker.source)).source];
  return [...byRow, ...others.flatMap((html) => (html ? { html } : []))];
}

function rightIn(question: Question, { number: row, key, digitOf, pick, options }: Row, look: ScreenLook): Remark[] {
  const gap = gapOf(question, digitOf ?? key);
  if (!gap || gap.type === "menu")
    return options.flatMap((option, place) => (pick?.right.includes(option) ? { row, place, html: "" } : []));
  const answer = shownAnswer(gap);
  const html = sourceOf(gap.type === "number" ? answer.replaceAll(".", look.words.decimalMark) : answer);
  return html ? [{ row, html }] : [];
}
