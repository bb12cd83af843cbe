import {
  bonusPoints,
  drawVariant,
  type Exam,
  gradeSteps,
  maxPoints,
  plain,
  pointsFor,
  questionCount,
  sum,
  type Text,
} from "../../exam";
import { asFrame, type Flow, slice, stack } from "../../typeset/layout/flow";
import { drawing, fitted, type Frame, MM, shared } from "../../typeset/layout/frame";
import { BLACK, line, stroke } from "../../typeset/layout/shapes";
import { prose } from "../../typeset/setup";
import { tableCell } from "../../typeset/text/blocks";
import { type TableCell, tableFlow } from "../../typeset/text/table";
import { hasSheet } from "./sheet-contents";
import { generalRules } from "./hints";
import { fillInLines, identityBlock, nameBox, nameLines } from "./identity";
import { pointsTable } from "./points-table";
import type { Copy, Press } from "./press";

export const titleOf = ({ words }: Press, exam: Exam): Text =>
  exam.title.source.trim() ? exam.title : plain(words.say("untitled"));

const LOGO = { width: 60 * MM, height: 18 * MM };

/** How many questions, points and minutes there are. */
export function factsOf({ words, solved }: Press, variant: Copy): string {
  const { exam, copy, questions, points } = variant;
  // The exam as written shows whole pools, but is worth what one copy is.
  const n = questionCount(copy ? variant : drawVariant(exam, { seed: "", copy: 1 }));
  const worth = copy
    ? words.worth(points, sum(questions.map(({ question }) => bonusPoints(question))))
    : words.worth(maxPoints(exam), bonusPoints(exam));
  const facts = [
    solved && words.say("solutions"),
    words.say(n === 1 ? "oneQuestion" : "questions", { n }),
    worth,
    exam.timeLimit && words.say("minutes", { n: exam.timeLimit }),
  ];
  return facts.filter(Boolean).join("  ·  ");
}

function heading(press: Press, variant: Copy, width: number): Frame {
  const { type } = press;
  const { exam } = variant;
  const lines = [
    [titleOf(press, exam), "title"],
    [exam.subtitle ?? plain(""), "subtitle"],
    [plain(factsOf(press, variant)), "hint"],
  ] as const;
  return type.once(`heading ${JSON.stringify(lines)}`, () => {
    const text = stack(
      lines.map(([content, style]) => type.text(content, width, style, { align: "center" })),
      type.em * 0.2,
    );
    const wanted = { src: exam.logo ?? "", alt: "", width: { value: LOGO.width, unit: "pt" } } as const;
    const logo = exam.logo ? fitted(type.image(wanted, width), width, LOGO.height) : undefined;
    return shared(asFrame(stack([logo ? [slice(logo, (width - logo.width) / 2)] : [], text], type.em), width));
  });
}

/** The title, and the place for the student's name. */
export function titleBlock(press: Press, copy: Copy, width: number): Frame {
  const { type, settings, solved } = press;
  const title = heading(press, copy, width);
  if (solved && !copy.student) return title;
  const who = placeForName(press, copy, width);
  const lines = solved ? [] : fillInLines(press, width);
  return asFrame(stack([[slice(title)], [slice(who), ...lines]], type.em * (settings.cover ? 3 : 0.8)), width);
}

/** The ID grid is on the answer sheet, if there is one. */
function placeForName(press: Press, copy: Copy, width: number): Frame {
  const { answers, idColumns } = press.settings;
  if (answers === "inline" || (answers === "mixed" && !hasSheet(press, copy) && idColumns.length && !copy.student))
    return identityBlock(press, width, copy.student);
  return (answers === "mixed" ? nameBox : nameLines)(press, width, copy.student);
}

const rules = new WeakMap<Press, string>();

/** It walks the whole exam, so it is done once and not for each copy. */
function rulesOf(press: Press, exam: Exam): string {
  if (!rules.has(press)) rules.set(press, generalRules(press, exam));
  return rules.get(press) ?? "";
}

const STEPS_IN_A_TABLE = 12;

function gradeTable(press: Press, { exam, copy, points: drawn }: Copy, width: number): Flow {
  const { type, words } = press;
  const points = copy ? drawn : maxPoints(exam);
  if (!exam.grades) return [];
  if (exam.grades === "out-of-20") return prose(press, words.say("outOf20"), width, "hint");
  const steps = gradeSteps(exam.grades);
  const frame = type.once(`grades ${points}`, () => {
    const cell = (text: string): TableCell =>
      tableCell(
        {
          blocks: [{ type: "paragraph", children: [{ type: "text", text }] }],
          header: false,
          align: "center",
          columns: 1,
          rows: 1,
        },
        type.setting(width, "form"),
      );
    const tables: Flow[] = [];
    for (let first = 0; first < steps.length; first += STEPS_IN_A_TABLE) {
      const some = steps.slice(first, first + STEPS_IN_A_TABLE);
      const grades = [words.say("grade"), ...some.map(({ grade }) => grade)];
      const bounds = [words.say("fromPoints"), ...some.map((step) => words.number(pointsFor(step, points)))];
      tables.push(tableFlow([grades.map(cell), bounds.map(cell)], width, type.styles.form.size));
    }
    return shared(asFrame(stack(tables, type.em * 0.4), width));
  });
  return [slice(frame)];
}

/** The teacher's instructions, the rules of scoring and the grade scale. */
export function instructions(press: Press, copy: Copy, width: number): Flow {
  const { type, words, settings, solved } = press;
  const { exam } = copy;
  const own = exam.instructions && !solved ? type.text(exam.instructions, width) : [];
  const remark = copy.copy ? "" : `${words.say("allCopies")} ${copy.isComputed ? words.say("firstValues") : ""}`;
  const ours = solved ? remark : rulesOf(press, exam);
  const texts = [
    own,
    prose(press, ours, width, own.length || solved ? "hint" : "body"),
    solved ? [] : gradeTable(press, copy, width),
  ];
  const points = settings.pointsTable && !solved && copy.questions.length ? pointsTable(press, copy, width) : [];
  if (settings.cover) return stack([stack(texts, type.em * 1.2), points], type.em * 3);
  if (points.length) return stack([stack(texts, type.em * 0.4), points], type.air);
  const rule = slice(drawing(width, 1, stroke(line(0, 0.5, width, 0.5), BLACK, 0.6)));
  return stack([stack(texts, type.em * 0.4), [rule]], type.em * 0.7);
}
