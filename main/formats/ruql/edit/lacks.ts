// What RuQL has no words for. The form says so, and offers to convert the file.
import {
  type BlanksQuestion,
  type Choice,
  type Item,
  type MatchQuestion,
  type Message,
  msg,
  type OpenQuestion,
  pinCount,
  type Question,
  type Section,
  t,
} from "../../../exam";
import { unsupported } from "../../shared/unsupported";
import type { Writable } from "./bodies";
import { storingOf } from "./fields";

type Lack = Message | false | undefined;

export function writable(item: Item): Writable | Section {
  if (item.kind === "order") return unsupported(t`RuQL has no ordering questions.`);
  if (item.kind === "note") return unsupported(t`RuQL has no notes, only passages with questions.`);
  if (item.kind === "section") return item.isProblem ? unsupported(t`RuQL has no problems with parts.`) : item;
  if (pinCount(item) || (item.kind === "match" && !item.match.length))
    return unsupported(t`RuQL has no diagrams to label.`);
  return item.kind === "open" && item.open === "drawing" ? unsupported(t`RuQL has no answers that are drawn.`) : item;
}

const given = <T extends object>(holder: T, ...fields: readonly (keyof T & string)[]): Lack[] =>
  fields.map((field) => holder[field] !== undefined && storingOf(field));

export const lacksOfChoice = (choice: Choice): Lack[] => given(choice, "pinned", "points");

function ofBlanks({ blanks, wordBank, anyOrder, checker }: BlanksQuestion): Lack[] {
  const gaps = Object.values(blanks);
  const menus = gaps.filter((gap) => gap.type === "menu");
  const cases = new Set(gaps.flatMap((gap) => (gap.type === "words" ? gap.caseSensitive : [])));
  const own = gaps.flatMap((gap): Lack[] => {
    const common = [gap.points !== undefined && msg`a gap's weight`, gap.feedback && msg`feedback on one gap`];
    if (gap.type === "menu")
      return [
        ...common,
        ...gap.choices.flatMap(lacksOfChoice),
        gap.choices.some(({ feedback }) => feedback) && storingOf("feedback"),
        gap.choices.filter(({ correct }) => correct).length > 1 && msg`two right answers in one menu`,
        gap.width !== undefined && msg`a menu's width`,
      ];
    return [
      ...common,
      gap.width !== undefined && gap.width < 4 && msg`a gap of fewer than 4 letters`,
      gap.wrong.length > 0 && gaps.length > 1 && !wordBank && msg`expected mistakes where there are several gaps`,
      ...(gap.type === "words"
        ? [gap.typos > 0 && msg`a number of typos to allow`]
        : [
            gap.formula !== undefined && msg`a number gap without its number. Type the number first`,
            gap.tolerance !== 0 && msg`a tolerance`,
            gap.grid && msg`digit bubbles`,
            gap.boxes !== undefined && msg`boxes for handwritten digits`,
          ]),
    ];
  });
  return [
    menus.length > 0 && menus.length < gaps.length && msg`menus beside written gaps`,
    menus.length > 0 && (!!(wordBank ?? checker) || anyOrder) && msg`this setting for menus`,
    cases.size > 1 && msg`capitals that matter in only some gaps`,
    ...own,
  ];
}

const ofMatch = ({ match, select, layout, tickCost }: MatchQuestion): Lack[] => [
  layout === "grid" && msg`a grid`,
  select === "one-per-option" && msg`one row for each option`,
  select === "one" && match.some(({ answer }) => answer.length > 1) && msg`a row with more answers than it takes`,
  tickCost !== undefined && storingOf("scoring"),
  ...match.flatMap((row) => given(row, "points", "feedback")),
];

function ofOpen(question: OpenQuestion): Lack[] {
  const { open, space, restOfPage, lines, minWords, maxWords, rubric, checker, answer } = question;
  const isCode = open === "code";
  return [
    (space ?? restOfPage ?? (isCode ? undefined : lines)) !== undefined && msg`the space for this answer`,
    ...given(question, "marking"),
    (minWords ?? maxWords) !== undefined && msg`a number of words`,
    ...(isCode
      ? [
          rubric.length > 0 && msg`a rubric for code`,
          checker && answer && msg`a model answer beside a checker`,
          ...given(question, "title"),
        ]
      : given(question, "checker", "language")),
  ];
}

/** How RuQL scores a kind, which cannot be changed. */
export function methodOf(question: Question): Question["scoring"]["method"] {
  if (question.kind === "match") return question.select === "many" ? "all-or-nothing" : "partial";
  if (question.kind !== "blanks" || Object.values(question.blanks).some(({ type }) => type === "menu"))
    return undefined;
  return question.checker ? "all-or-nothing" : "partial";
}

function ofKind(item: Writable): Lack[] {
  switch (item.kind) {
    case "choice":
      return [...given(item, "title", "columns", "letters"), ...item.choices.flatMap(lacksOfChoice)];
    case "blanks":
      return [
        ...given(item, "title"),
        ...ofBlanks(item),
        ...Object.values(item.blanks).flatMap((gap) => (gap.type === "menu" ? [] : given(gap, "marking"))),
      ];
    case "match":
      return [...given(item, "title"), ...ofMatch(item)];
    case "open":
      return ofOpen(item);
  }
}

export function lacksOf(item: Writable | Section): Lack[] {
  const common = given(item, "pinned", "newPage", "bonus", "variables", "where");
  if (item.kind === "section")
    return [
      item.title !== "" && storingOf("section"),
      (item.pick ?? 1) > 1 && msg`a pool that gives several questions`,
      item.pick !== undefined && !!item.text?.source && msg`a pool's passage`,
      ...given(item, "from", "keepTogether", "timeLimit", "lineNumbers"),
      ...common,
    ];
  const { feedback, scoring } = item;
  const isTrueFalse = item.kind === "choice" && item.trueFalse;
  const hasRules =
    (scoring.penalty ?? scoring.floor) !== undefined || (scoring.method ?? methodOf(item)) !== methodOf(item);
  return [
    ...common,
    ...given(item, "meta", "results"),
    hasRules && storingOf("scoring"),
    (feedback.right ?? (isTrueFalse ? feedback.general : feedback.wrong)) && storingOf("feedback"),
    ...ofKind(item),
  ];
}

/** Refuses the first of `lacks` that is not among those which the file has managed to say already. */
export function refuse(lacks: readonly Lack[], known: readonly Lack[] = []): void {
  const lack = lacks.find((one) => one && !known.some((other) => other && other.english === one.english));
  if (lack) unsupported(t`A RuQL file cannot store ${lack}.`);
}
