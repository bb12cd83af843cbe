// The first page of a marked-up paper: the total and the grade, and a line for each answer.
import { formulasApart, type Levels, markingGuideOf, type Question, type Rubric, sum, type Text } from "../../exam";
import { formula } from "../../typeset/math/formula";
import { answerText } from "../../typeset/answer-text";
import { asFrame, beside, Bond, bonded, type Flow, heightOf, indent, slice, stack } from "../../typeset/layout/flow";
import { at, type Box, drawing, fitted, type Frame, group, inLine, onBaseline } from "../../typeset/layout/frame";
import { paginate } from "../../typeset/layout/paginate";
import { BLACK, line, RULE, stroke } from "../../typeset/layout/shapes";
import { prose, type Setup } from "../../typeset/setup";
import { below, textArea } from "../../typeset/text-area";
import { spansOf } from "../../typeset/text/inlines";
import { paragraph } from "../../typeset/text/paragraph";
import type { StyleName } from "../../typeset/text/typesetter";
import type { Gradebook, Response, Sheet } from "../book";
import { printedIn } from "../book/printed";
import { rightRing, wrongBox } from "./marked-scan";
import { COLOURS, signOf, verdictOf } from "./verdict";

const GUTTER = 30;
/** Where a line's parts start: the sign, the student's answer and the right one. */
const X = { sign: 26, given: 42, right: 108 };
const POINTS_WIDTH = 50;
const LINE = 16;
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

function heading(setup: Setup, book: Gradebook, sheet: Sheet, width: number): Flow {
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

/** Code keeps its indentation, which in some languages is its meaning. A run of empty lines becomes one. */
function asCode(typed: string): Text {
  const lines = typed.split("\n").filter((text, at, all) => text.trim() || all[at - 1]?.trim());
  const escaped = lines.join("\n").replace(/[&<]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  return { markup: "html", source: `<pre>${escaped}</pre>` };
}

/** The teacher's own words. Their formulas are drawn, unless one cannot be, and all else stays as it was typed. */
function withFormulas(setup: Setup, words: string, width: number, style: StyleName): Flow {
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

/** What does not fit a line: how the question was treated, a gap's long answer, the rubric's lines and the comment. */
function remarks(setup: Setup, book: Gradebook, response: Response, answer: string, width: number): Flow {
  const { words } = setup;
  const question = printedIn(book, response);
  const treatedAs = book.questions.find(({ id }) => id === response.question)?.treatedAs;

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
  return stack(
    [
      typedFlow(setup, question, response, width),
      ...quiet,
      ...comment.map((text) => withFormulas(setup, text, width, "solution")),
    ],
    1,
  );
}

function answerFlow(setup: Setup, book: Gradebook, response: Response, width: number): Flow {
  const { type, words } = setup;
  const { labels, marked, right, score, points } = response;
  const verdict = verdictOf(response);
  const letters = (text: string, colour = BLACK): Frame =>
    type.styled(labels && response.status !== "missing" ? [...text].join(" ") || "–" : "", {
      ...type.styles.body,
      colour,
    });
  const earned = `${score === undefined ? "…" : words.number(score)} / ${response.isBonus ? "+" : ""}${words.number(points)}`;
  const question = printedIn(book, response);
  const answer = !labels && question.kind === "blanks" ? answerText(setup, question, response.part) : "";
  const key = labels ? letters(right) : type.styled(answer, type.styles.body);
  const isLong = !labels && key.width > width - POINTS_WIDTH - X.right;
  const colour = verdict === "right" ? BLACK : COLOURS[verdict];
  const gap = !labels && question.kind === "blanks" ? (response.typed ?? "").trim() : "";
  const typed = type.styled(gap, { ...type.styles.body, colour });
  const isInLine = gap !== "" && typed.width <= X.right - X.given - 5;
  const first = tableLine(width, {
    number: type.label(response.number, "margin"),
    sign: signOf(verdict),
    given: isInLine ? typed : letters(marked, colour),
    right: isLong ? letters("") : key,
    points: type.label(earned, "body"),
  });
  const rest = isInLine ? { ...response, typed: undefined } : response;
  const more = indent(remarks(setup, book, rest, isLong ? answer : "", width - X.given), X.given);
  return bonded([slice(first), ...more, ...(more.length ? [slice(group(0, 4, []))] : [])], Bond.question);
}

export function resultPages(setup: Setup, book: Gradebook, sheet: Sheet): Frame[] {
  const { type, words, paper } = setup;
  const area = textArea(setup, false);
  const top = asFrame(heading(setup, book, sheet, area.width), area.width);
  const width = (area.width - GUTTER) / 2;
  const caption = (phrase: "yourAnswer" | "rightAnswer" | "pointsHeading"): Frame =>
    type.label(words.say(phrase), "margin");
  const header = tableLine(width, {
    given: caption("yourAnswer"),
    right: caption("rightAnswer"),
    points: caption("pointsHeading"),
  });
  const pieces = sheet.responses.map((response) => ({ owner: null, flow: answerFlow(setup, book, response, width) }));
  const columnsUpTo =
    (tallest: number) =>
    (page: number): Box[] => {
      const free = below(area, area.y + LINE + (page ? 0 : top.height + 8));
      const height = Math.min(free.height, tallest);
      return [0, 1].map((column) => ({ ...free, x: area.x + column * (width + GUTTER), width, height }));
    };
  // What fits on one page is shared evenly between its two columns.
  const heights = pieces.map(({ flow }) => heightOf(flow));
  const even = paginate(pieces, columnsUpTo(sum(heights) / 2 + Math.max(0, ...heights) - 1));
  const isLong = sum(heights) > SHORT_LIST;
  return (isLong && even.length === 1 ? even : paginate(pieces, columnsUpTo(Infinity))).map((poured, page) => {
    const columns = new Map(poured.map(({ column }) => [column.x, column.y]));
    const hasLegend = page === 0 && sheet.pages.length > 0 && sheet.responses.some(({ labels }) => labels);
    return group(paper.width, paper.height, [
      ...(page ? [] : [at(top, area.x, area.y)]),
      ...[...columns].map(([x, y]) => at(header, x, y - LINE)),
      ...poured.map(({ placed }) => placed),
      ...(hasLegend ? [at(legend(setup, area.width), area.x, area.y + area.height + 12)] : []),
    ]);
  });
}
