import { bonusPoints, plain, rightLetters, sum, versionLetterOf, type Row } from "../../exam";
import { answerText } from "../../typeset/answer-text";
import { Bond, bonded, type Flow, heightOf, indent, labelled, slice, spaced, stack } from "../../typeset/layout/flow";
import { at, drawing, fitted, type Frame, group, inLine, onBaseline, type Placed } from "../../typeset/layout/frame";
import { paginate } from "../../typeset/layout/paginate";
import { line, RULE, stroke } from "../../typeset/layout/shapes";
import { SIDE, textArea } from "../../typeset/text-area";
import { titleOf } from "./front-matter";
import type { Copy, Press } from "./press";

const LEAST_NUMBER = 22;
const PER_LINE = [10, 8, 5, 4, 2, 1];

function keyFlow(press: Press, { copy, student, questions, points, version: letter }: Copy, width: number): Flow {
  const { type, words } = press;
  const all = questions.flatMap(({ question, rows }) => rows.map((row) => ({ question, row })));
  const numberOf = (row: Row): Frame => type.label(row.number, "margin");
  const margin = all.reduce((most, { row }) => Math.max(most, numberOf(row).width + 6), LEAST_NUMBER);
  const cells = all.map(({ row }) => ({
    row,
    answer: type.label(row.pick ? rightLetters(row) || "–" : "…", "number"),
  }));
  const widest = cells.reduce((most, { answer }) => Math.max(most, answer.width), 0) + margin + 8;
  const perLine = PER_LINE.find((count) => count * widest <= width) ?? 1;
  const lines: Flow[] = [];
  for (let first = 0; first < cells.length; first += perLine) {
    const children = cells.slice(first, first + perLine).flatMap(({ row, answer }, column): Placed[] => {
      const x = (column * width) / perLine + margin;
      const number = numberOf(row);
      return [onBaseline(number, x - number.width - 4, 11), onBaseline(answer, x, 11)];
    });
    lines.push([slice(group(width, 15, children))]);
  }
  const lastRows = new Map(questions.map(({ question, rows }) => [question, rows.slice(1).at(-1)]));
  const written = all.flatMap(({ question, row }) => {
    if (row.pick) return [];
    const answer = answerText(press, question, row.key);
    const order =
      question.kind === "blanks" && question.anyOrder && row === lastRows.get(question)
        ? `  ·  ${words.say("anyOrder")}`
        : "";
    const flow = type.text(
      plain(answer ? answer + order : words.say("markedByHand")),
      width - margin,
      answer ? "body" : "hint",
    );
    return [labelled(indent(flow, margin), numberOf(row), margin - numberOf(row).width - 4)];
  });

  const whose = student
    ? [type.styled(student.name, type.styles.body), type.styled(student.id, type.styles.margin)]
    : [];
  const version = press.settings.versionLetter ? `  ·  ${versionLetterOf(copy)}` : "";
  const unnumbered = letter ? `${words.say("version")} ${letter}` : words.say("key");
  const total = type.label(words.worth(points, sum(questions.map(({ question }) => bonusPoints(question)))), "margin");
  const name = fitted(
    inLine([type.label(copy ? words.say("copy", { n: copy }) + version : unnumbered, "heading"), ...whose], 10),
    width - Math.max(70, total.width + 10),
  );
  const rule = drawing(width, 0, stroke(line(0, 0, width, 0), RULE));
  const heading = group(width, 21, [
    onBaseline(name, 0, 13),
    onBaseline(total, width - total.width, 13),
    at(rule, 0, 17),
  ]);
  return spaced(bonded(stack([[slice(heading, 0, 0, Bond.line)], ...lines, ...written], 0), Bond.question), 16);
}

/** Sets keys one after another, several to a page, and hands each page over as soon as it is full. */
export class KeyPages {
  private waiting: Flow[] = [];
  private height = 0;
  private count = 0;
  private title = plain("");

  constructor(
    private readonly press: Press,
    private readonly onPage: (page: Frame) => void,
  ) {}

  add(variant: Copy): void {
    const area = textArea(this.press, false);
    const flow = keyFlow(this.press, variant, area.width);
    const height = heightOf(flow) + (flow[0]?.space ?? 0);
    if (this.height + height > area.height) this.flush();
    this.title = titleOf(this.press, variant.exam);
    this.waiting.push(flow);
    this.height += height;
  }

  flush(): void {
    if (this.waiting.length === 0) return;
    const { type, words, paper, runId } = this.press;
    const area = textArea(this.press, false);
    const name = type.label(`${words.say("key")}  ·  ${runId}`, "formBold");
    const room = area.width - name.width - 20;
    const title = type
      .text(this.title, room, "margin")
      .slice(0, 1)
      .map(({ frame }) => at(fitted(frame, room, 20), SIDE, area.y - 30));
    for (const poured of paginate(
      this.waiting.map((flow) => ({ owner: null, flow })),
      () => [area],
    )) {
      const number = type.label(String(++this.count), "margin");
      const right = area.x + area.width;
      const around = [
        ...title,
        at(name, right - name.width, area.y - 30),
        at(number, right - number.width, paper.height - 45),
      ];
      this.onPage(group(paper.width, paper.height, [...around, ...poured.map(({ placed }) => placed)]));
    }
    [this.waiting, this.height] = [[], 0];
  }
}
