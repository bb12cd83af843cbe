import { checkComputed } from "../computed";
import { type Diagnostic, error, hasErrors, warning } from "../diagnostic";
import {
  allItems,
  allQuestions,
  bonusPoints,
  isProblem,
  isQuestion,
  maxPoints,
  placeOf,
  roundPoints,
  textsOf,
} from "../items";
import { msg } from "../message";
import type { Exam, Item, Section } from "../schema/exam";
import { checkText, macrosIn } from "../text";
import { checkExisting } from "./existing";
import { checkQuestion } from "./questions";

/** A key's choices are letters, and it may accept two of them. */
const USUAL_IN_A_KEY = new Set(["lettered-letters", "wrong-choice-earns"]);

/** Every check that needs nothing but the exam. Images, math and letters are checked where they are typeset. */
export function checkExam(exam: Exam): Diagnostic[] {
  const firstWithId = new Map<string, Item>();
  const found = allItems(exam).flatMap((item) => {
    // The choices of a test that exists elsewhere are only its letters, and are never printed.
    const problems = checkItem(item).filter(({ code }) => !exam.existing || !USUAL_IN_A_KEY.has(code));
    const first = firstWithId.get(item.id);
    if (first) {
      const message = first.origin
        ? msg`The id "${item.id}" is already used on line ${first.origin.line}.`
        : msg`The id "${item.id}" is already used.`;
      problems.push(error("repeated-id", message, msg`Give each its own id.`));
    } else firstWithId.set(item.id, item);
    return problems.map((problem) => ({ ...problem, ...placeOf(item) }));
  });
  const head = [...macrosIn(exam.macros).problems, ...textsOf(exam).flatMap(checkText)];
  return [
    ...head.map((problem) => ({ ...problem, line: 1 })),
    ...found,
    ...checkComputed(exam),
    ...checkExisting(exam),
  ];
}

/** A keystroke leaves most items the objects that they were. */
const checked = new WeakMap<Item, readonly Diagnostic[]>();

function checkItem(item: Item): readonly Diagnostic[] {
  let problems = checked.get(item);
  if (problems) return problems;
  problems = textsOf(item).flatMap(checkText);
  if (!hasErrors(problems) && item.kind !== "note")
    problems = [
      ...problems,
      ...(isQuestion(item) ? checkQuestion(item) : item.isProblem ? checkProblem(item) : checkPool(item)),
    ];
  checked.set(item, problems);
  return problems;
}

const levelsIn = (item: Item): number =>
  item.kind === "section"
    ? Number(isProblem(item)) + item.questions.reduce((most, member) => Math.max(most, levelsIn(member)), 0)
    : 0;

function checkProblem(problem: Section): Diagnostic[] {
  if (!allQuestions(problem).length)
    return [error("no-parts", msg`This problem has no parts.`, msg`Add a part, or remove it.`)];
  if (levelsIn(problem) > 2)
    return [error("parts-too-deep", msg`This problem has parts below (i), (ii).`, msg`Use parts and subparts only.`)];
  const total = roundPoints(maxPoints(problem) || bonusPoints(problem));
  if (problem.points === undefined || roundPoints(problem.points) === total) return [];
  const message = msg`This problem is to be worth ${problem.points}, but its parts add up to ${total}.`;
  return [error("total-differs", message, msg`Correct the parts' points, or remove the problem's own.`)];
}

function checkPool({ pick, questions }: Section): Diagnostic[] {
  if (pick === undefined) return [];
  const members = questions.filter((item) => item.kind !== "note");
  if (pick > members.length) {
    const message = msg`This pool is to give ${pick} of its questions, but has only ${members.length}.`;
    return [error("pool-too-small", message, msg`Add questions, or pick fewer.`)];
  }
  const points = [...new Set(members.map((member) => roundPoints(maxPoints(member), 6)))];
  if (points.length === 1 || pick === members.length) return [];
  const message = msg`The questions in this pool are worth different points (${points.join(", ")}), so copies will have different totals.`;
  return [warning("unequal-pool", message, msg`Give them all the same points.`)];
}
