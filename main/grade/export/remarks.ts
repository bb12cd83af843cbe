// What is said under an answer's line: what was typed, the grounds of its mark, the comment and later changes.
import {
  formulasApart,
  itemPoints,
  answerablesOf,
  type Levels,
  markingGuideOf,
  type Question,
  type Rubric,
  shareAt,
  sum,
  type Text,
} from "../../exam";
import { type Flow, indent, labelled, stack } from "../../typeset/layout/flow";
import { fitted } from "../../typeset/layout/frame";
import { formula } from "../../typeset/math/formula";
import { prose, type Setup } from "../../typeset/setup";
import { spansOf } from "../../typeset/text/inlines";
import { paragraph } from "../../typeset/text/paragraph";
import type { StyleName } from "../../typeset/text/typesetter";
import type { Gradebook, Response } from "../book";
import { printedIn } from "../book/printed";
import { changesOf, itemsOf, markingOfAnswer } from "./grounds";

const ITEM_INDENT = 24;

/** Code keeps its indentation, which in some languages is its meaning. A run of empty lines becomes one. */
function asCode(typed: string): Text {
  const lines = typed.split("\n").filter((text, at, all) => text.trim() || all[at - 1]?.trim());
  const escaped = lines.join("\n").replace(/[&<]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  return { markup: "html", source: `<pre>${escaped}</pre>` };
}

/** The teacher's own words. Their formulas are drawn, unless one cannot be, and all else stays as it was typed. */
export function withFormulas(setup: Setup, words: string, width: number, style: StyleName): Flow {
  const inlines = formulasApart(words);
  const canDraw = inlines.every((inline) => inline.type !== "math" || typeof formula(inline.tex, false) !== "string");
  if (!canDraw) return prose(setup, words, width, style);
  const setting = setup.type.setting(width, style);
  return paragraph(spansOf(inlines, setting.style, setting), setting);
}

function typedFlow(setup: Setup, question: Question, { typed = "", labels }: Response, width: number): Flow {
  if (!typed.trim()) return [];
  // A digit grid's number, which was typed whole.
  if (labels) return prose(setup, `${setup.words.say("yourAnswer")}: ${typed}`, width, "small");
  if (question.kind === "open" && question.open === "code") return setup.type.text(asCode(typed.trimEnd()), width);
  const lines = typed.split("\n").filter((text) => text.trim());
  return stack(
    lines.map((text) => prose(setup, text, width, "body")),
    1,
  );
}

/** A criterion that is only met or not has no label in the exam's language, so a sign says which. */
function levelLines(rubric: Rubric, reached: Levels = []): string[] {
  return rubric.flatMap(({ title, levels }, index) => {
    const level = reached[index] ?? undefined;
    if (level === undefined) return [];
    return levels.length > 1 ? `${title}: ${levels[level]?.label}` : `${level === 0 ? "+" : "−"} ${title}`;
  });
}

/** Each item with its points before it, so that they can be added up. */
function itemFlows(setup: Setup, book: Gradebook, response: Response, worth: number, width: number): Flow[] {
  const { type, words } = setup;
  const { items: ids, levels = [], adjustment } = response;
  const marking = markingOfAnswer(book, response);
  if (!ids || !marking) return [];
  const line = ({ text, points }: { text: string; points: number }): Flow => {
    const label = fitted(type.label((points > 0 ? "+" : "") + words.number(points), "formBold"), ITEM_INDENT - 5);
    const flow = indent(withFormulas(setup, text, width - ITEM_INDENT, "form"), ITEM_INDENT);
    return labelled(flow, label, ITEM_INDENT - 5 - label.width);
  };
  const question = printedIn(book, response);
  const items = itemsOf(book, response);
  const start = (shareAt(markingGuideOf(question).rubric, levels) ?? Number(marking.count === "down")) * worth;
  const limited = itemPoints(question, worth, marking, { items: ids, levels });
  const isLimited = Math.abs(start + sum(items.map(({ points }) => points)) - limited) > 1e-6;
  return [
    ...items.map(line),
    isLimited ? prose(setup, words.say("withinLimits", { points: words.points(limited) }), width, "small") : [],
    adjustment ? line({ text: words.say("adjustment"), points: adjustment }) : [],
  ];
}

/** `answer` is a gap's right one, where that is too long for the line. */
export function remarks(setup: Setup, book: Gradebook, response: Response, answer: string, width: number): Flow {
  const { words } = setup;
  const question = printedIn(book, response);
  const treatedAs = book.questions.find(({ id }) => id === response.question)?.treatedAs;
  const worth = answerablesOf(question).find(({ key }) => key === response.part)?.points ?? response.points;

  const states = { ok: "", review: "toBeChecked", unmarked: "notMarked", missing: "pageMissing" } as const;
  const state = states[response.status];
  const quiet = [
    state && words.say(state),
    treatedAs === "drop" && words.say("dropped"),
    treatedAs === "credit" && words.say("credited"),
    answer && `${words.say("answer")} ${answer}`,
    ...levelLines(markingGuideOf(question).rubric, response.levels),
  ].flatMap((text) => (text ? [withFormulas(setup, text, width, "small")] : []));
  const comment = (response.comment ?? "").split("\n").filter((text) => text.trim());
  const changes = changesOf(response).map(({ before, after, reason }) => {
    const said = words.say("markChanged", { before: before * worth, after: after * worth, reason });
    return reason ? said : said.replace(/\s*:\s*$/, "");
  });
  return stack(
    [
      typedFlow(setup, question, response, width),
      ...quiet,
      ...itemFlows(setup, book, response, worth, width),
      ...comment.map((text) => withFormulas(setup, text, width, "solution")),
      ...changes.map((text) => withFormulas(setup, text, width, "small")),
    ],
    1,
  );
}
