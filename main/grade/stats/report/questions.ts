import { letterAt, plural, roundPoints, type Question, t, type Text, wordsOf } from "../../../exam";
import {
  asFrame,
  Bond,
  bonded,
  type Flow,
  heightOf,
  indent,
  labelled,
  slice,
  stack,
} from "../../../typeset/layout/flow";
import { at, fitted, group, onBaseline, type Placed } from "../../../typeset/layout/frame";
import { TINT } from "../../../typeset/layout/shapes";
import type { AnswerableStatistics, OptionCount, QuestionStatistics } from "../view";
import { ACCENT, ALERT, ALERT_TINT, bar, decimal, type Pen, percentage, PLAIN_BAR, rule } from "./pen";

const MARGIN = 24;
/** The columns on the right: a bar, a count with its share, and a point-biserial. */
const BAR = 100;
const COUNT = 28;
const SHARE = 32;
const CORRELATION = 40;
const FIGURES = BAR + COUNT + SHARE + CORRELATION;
const TREATED = { printed: "", drop: t`dropped`, credit: t`credited to everyone` };

interface Line {
  readonly text: Text | string;
  readonly count: number;
  readonly option?: OptionCount;
  readonly isSuspect?: boolean;
}

function countLine(pen: Pen, { text, count, option, isSuspect }: Line, students: number, width: number): Flow {
  const start = width - FIGURES;
  const [words] = pen.lines(text, option ? "option" : "tick", start - MARGIN - 8, 1);
  const frame = fitted(words?.frame ?? pen.label("", "option"), Infinity, 26);
  const baseline = Math.max(9.5, frame.baseline);
  const height = baseline + Math.max(3, frame.height - frame.baseline);
  const colour = option?.isRight ? ACCENT : isSuspect ? ALERT : PLAIN_BAR;
  const children: Placed[] = [
    ...(option?.isRight ? [pen.put(t`key`, "key", MARGIN - 6, baseline, "right")] : []),
    onBaseline(frame, MARGIN, baseline),
    bar(start, baseline - 6.5, BAR, 7, TINT),
    bar(start, baseline - 6.5, (BAR * count) / students, 7, colour),
    pen.put(String(count), option?.isRight ? "strong" : "body", start + BAR + COUNT, baseline, "right"),
    pen.put(percentage(count / students), "note", width - CORRELATION, baseline, "right"),
    pen.put(option ? decimal(option.discrimination, 2) : "", "note", width, baseline, "right"),
  ];
  return [slice(group(width, height, children, baseline))];
}

function partFlow(
  pen: Pen,
  question: Question,
  of: QuestionStatistics,
  part: AnswerableStatistics,
  width: number,
): Flow {
  const texts = wordsOf(question, part.part).options;
  // The rows of a matching or an ordering share a long list, of which most go unchosen.
  const shown = part.options.filter(({ count, isRight }) => count > 0 || isRight || of.parts.length === 1);
  const lines: Line[] = shown.map((option) => ({
    text: texts[option.option] ?? letterAt(option.option),
    count: option.count,
    option,
    isSuspect: of.warning?.part === part.part && of.warning.option === option.option,
  }));
  if (part.blank) lines.push({ text: t`Left blank`, count: part.blank });
  const name = (question.kind === "match" && question.match[Number(part.part)]?.text) || part.label;
  const label = part.label ? indent(pen.lines(name, "strong", width - MARGIN, 1), MARGIN) : [];
  return bonded([...label, ...lines.flatMap((line) => countLine(pen, line, part.students, width))], Bond.line);
}

function alertBox(pen: Pen, message: string, width: number): Flow {
  const inner = width - MARGIN;
  const words = pen.lines(message, "body", inner - 16);
  const height = heightOf(words) + 8;
  const children = [bar(0, 0, inner, height, ALERT_TINT), bar(0, 0, 2, height, ALERT), at(asFrame(words, inner), 9, 4)];
  return [slice(group(inner, height, children), MARGIN)];
}

/** One question: its text, its figures, and how often each option was chosen. */
export function questionFlow(pen: Pen, question: Question, statistics: QuestionStatistics, width: number): Flow {
  const { id, label, students, difficulty, discrimination, treatedAs, parts, warning } = statistics;
  const text = question.text.source.trim() ? question.text : statistics.text;
  const stem = indent(pen.lines(text, "stem", width - MARGIN, 3), MARGIN);
  const facts = [
    t`${percentage(difficulty)} of the points earned`,
    t`point-biserial ${decimal(discrimination, 2)}`,
    t`${plural(students, "student")}`,
    TREATED[treatedAs],
    id,
  ];
  const line = students ? facts.filter(Boolean).join("  ·  ") : t`No answer is scored yet  ·  ${id}`;
  const head = stack(
    [
      [slice(group(width, 4, [rule(0, 0, width, 0)]))],
      labelled(stem, fitted(pen.label(label, warning ? "alert" : "strong"), MARGIN - 4), 0),
      indent(pen.lines(line, "note", width - MARGIN, 1), MARGIN),
      warning ? alertBox(pen, warning.message, width) : [],
    ],
    2.5,
  );
  const counts = parts.map((part) => partFlow(pen, question, statistics, part, width));
  const items = statistics.items.flatMap(({ text, points, count }) =>
    countLine(
      pen,
      { text: `${points > 0 ? "+" : ""}${roundPoints(points)}  ${text}`.replace(/^-/, "−"), count },
      students || 1,
      width,
    ),
  );
  if (items.length) counts.push(bonded(items, Bond.line));
  return bonded(stack([bonded(head, Bond.line, counts.length ? Bond.line : Bond.none), ...counts], 4), Bond.question);
}
