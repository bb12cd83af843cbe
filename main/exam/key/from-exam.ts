import { isQuestion, versionsOf } from "../items";
import type { Exam, Item } from "../schema/exam";
import type { BlanksQuestion, ChoiceQuestion, Question } from "../schema/questions";
import { letterAt, ownLetters } from "../variants/answerables";
import { type Key, type KeyCell, type KeyRow, lettersUpTo, MAX_KEY_CHOICES, USUAL_CHOICES } from "./key";

type Shape = Omit<KeyRow, "cells">;
type Answered = Shape & Pick<KeyCell, "answer">;

const NO_LETTERS = lettersUpTo(USUAL_CHOICES);

function fromChoices(question: ChoiceQuestion): Answered | undefined {
  const { choices, select, points } = question;
  const own = ownLetters(question);
  const areLetters = own ? own === own.toUpperCase() : choices.every(({ text }, at) => text.source === letterAt(at));
  if (!areLetters || choices.length < 2 || choices.length > MAX_KEY_CHOICES) return undefined;
  const letters = own ?? lettersUpTo(choices.length);
  const isRight = choices.map((choice) => choice.correct || (select === "one" && choice.points === points));
  return { kind: select, letters, answer: [...letters].filter((_, at) => isRight[at]).join("") };
}

function fromGap({ blanks }: BlanksQuestion): Answered | undefined {
  const gap = blanks.n;
  if (!gap || Object.keys(blanks).length > 1) return undefined;
  const shape = { kind: "number", letters: NO_LETTERS } as const;
  if (gap.type === "words") return gap.accept.length + gap.patterns.length ? undefined : { ...shape, answer: "" };
  if (gap.type === "menu" || !gap.grid || gap.formula) return undefined;
  const answer = gap.number.toLocaleString("en", { useGrouping: false, maximumFractionDigits: 9 });
  return { ...shape, grid: gap.grid, answer };
}

/** Undefined for a question that says more than a row of a key can. */
export function asRow(question: Question): Answered | undefined {
  switch (question.kind) {
    case "choice":
      return fromChoices(question);
    case "blanks":
      return fromGap(question);
    case "open":
      return { kind: "written", letters: NO_LETTERS, box: question.box, answer: question.answer?.source ?? "" };
    case "match":
    case "order":
      return undefined;
    default:
      return question satisfies never;
  }
}

function rowOf(items: readonly (Item | undefined)[]): KeyRow | undefined {
  const cells: KeyCell[] = [];
  let row: Shape | undefined;
  for (const source of items) {
    const answered = source && isQuestion(source) ? asRow(source) : undefined;
    if (!source || !isQuestion(source) || !answered) return undefined;
    const { answer, ...shape } = answered;
    if (row && (row.kind !== shape.kind || row.letters !== shape.letters)) return undefined;
    row = row ? { ...row, grid: row.grid ?? shape.grid } : shape;
    cells.push({ answer, points: source.points, tags: source.tags, source });
  }
  return row && { ...row, cells };
}

/** Undefined unless the exam is a test that exists elsewhere, and all of it can be shown as a key. */
export function keyOf(exam: Exam): Key | undefined {
  const sections = versionsOf(exam);
  if (!exam.existing || (sections.length && sections.length !== exam.questions.length)) return undefined;
  if (sections.some(({ from, pick }) => from ?? pick)) return undefined;
  const lists = sections.length ? sections.map(({ questions }) => questions) : [exam.questions];
  const length = Math.max(...lists.map((list) => list.length));
  const rows = Array.from({ length }, (_, at) => rowOf(lists.map((list) => list[at])));
  if (!rows.every((row) => row !== undefined)) return undefined;
  return { versions: sections.length ? sections : [undefined], rows };
}
