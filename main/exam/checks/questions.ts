import { type Diagnostic, error, hasErrors, warning } from "../diagnostic";
import { type Message, msg, plural } from "../message";
import type { BlanksQuestion, Choice, ChoiceQuestion, Gap, MatchQuestion, Question } from "../schema/questions";
import { present } from "../present";
import { blocksOf, gapsIn, type Inline, lookOf, plainText, type Text } from "../text";
import { planFor } from "../variants/choice-order";
import { timesNamed } from "../variants/choice-references";
import { fitsBoxes } from "../digit-boxes";
import { fitsGrid } from "../variants/digit-grid";
import { letterAt, MAX_OPTIONS, ownLetters } from "../variants/answerables";
import { checkPoints } from "./points";
import { pinCount } from "../variants/arrange";

const quoted = (text: Text): string => {
  const words = plainText(text);
  return `"${words.length > 40 ? `${words.slice(0, 39)}…` : words}"`;
};
const isEmpty = (text: Text): boolean => blocksOf(text).length === 0;

/** What is wrong with one question by itself. The caller says where it is. */
export function checkQuestion(question: Question): Diagnostic[] {
  const problems = checkContent(question);
  // Points are judged against the key, so there must be one.
  return hasErrors(problems) ? problems : [...problems, ...checkPoints(question)];
}

function checkContent(question: Question): Diagnostic[] {
  const unasked = isEmpty(question.text) && !question.title && question.kind !== "match";
  const problems = unasked
    ? [warning("no-text", msg`This question has no text.`, msg`Write what you are asking.`)]
    : [];
  switch (question.kind) {
    case "choice":
      return [
        ...problems,
        ...checkLetters(question),
        ...checkChoices(question, question.choices, question.select, msg`This question`),
      ];
    case "blanks":
      return [...problems, ...checkBlanks(question), ...checkPins(question, gapsIn(question.text).length)];
    case "match":
      return [...problems, ...checkMatch(question), ...checkPins(question, question.match.length)];
    case "order":
      if (question.order.length > 1) return [...problems, ...checkList(question.order, "step", () => true)];
      return [error("too-few-choices", msg`There is nothing to put in order.`, msg`Give it two steps or more.`)];
    case "open":
      return problems;
  }
}

function checkLetters(question: ChoiceQuestion): Diagnostic[] {
  const { letters, choices, shuffle, text } = question;
  if (letters === false && !ownLetters(question)) {
    const message = msg`Choices without letters must each be one letter or digit, and all different.`;
    return [error("choices-need-letters", message, msg`Shorten them, or remove "letters: false".`)];
  }
  const areLetters = choices.length > 2 && choices.every((choice, index) => choice.text.source === letterAt(index));
  if (!areLetters || letters !== undefined || shuffle === false || planFor(choices, text).fixed) return [];
  const message = msg`These choices are letters themselves, so a shuffled copy would read "A. C".`;
  return [warning("lettered-letters", message, msg`Print them without letters ("letters: false").`)];
}

function checkPins(question: Question, answers: number): Diagnostic[] {
  const pins = pinCount(question);
  if (!pins || pins === answers) return [];
  const message = msg`The diagram has ${plural(pins, "pin")}, but the question has ${plural(answers, "answer")}.`;
  return [warning("pins-differ", message, msg`Give each pin its answer, in the order of their numbers.`)];
}

function checkChoices(
  question: Question,
  choices: readonly Choice[],
  select: "one" | "many",
  subject: Message,
): Diagnostic[] {
  if (choices.length === 0)
    return [error("no-right-answer", msg`${subject} has no choices.`, msg`Add some, and mark the right one.`)];
  const right = choices.filter((choice) => choice.correct).length;
  const texts = choices.map((choice) => choice.text);
  const problems = checkList(texts, "choice", (a, b) => {
    const first = choices[a];
    const second = choices[b];
    return first?.correct !== second?.correct || (select === "one" && first?.correct === true);
  });
  if (right === 0)
    problems.push(error("no-right-answer", msg`${subject} has no right answer.`, msg`Mark the right choice.`));
  if (right > 1 && select === "one") {
    const message = msg`${subject} takes one answer, but ${right} choices are marked right.`;
    problems.push(
      error(
        "several-right-answers",
        message,
        msg`Keep one, or make it a select-all question (in RuQL, select_multiple).`,
      ),
    );
  }
  if (choices.length === 1) {
    problems.push(warning("too-few-choices", msg`${subject} has only one choice.`, msg`Add wrong choices.`));
  }
  return question.kind === "choice" && question.letters === false
    ? problems
    : [...problems, ...checkReferences(question, choices)];
}

/** Wording that holds for only one order of the choices. */
function checkReferences({ text, shuffle, feedback }: Question, choices: readonly Choice[]): Diagnostic[] {
  const { lockedBy, doubt, fixed } = planFor(choices, text);
  if (lockedBy) {
    const message =
      lockedBy === "stem"
        ? msg`This question names a choice by its letter, so the choices keep the order written in every copy.`
        : msg`The choice ${quoted(lockedBy.text)} names other choices, so they keep the order written in every copy.`;
    return [warning("order-locked", message, msg`To have them shuffled, reword it or use a select-all question.`)];
  }
  if (fixed || shuffle === false) return [];

  if (doubt) {
    const message =
      doubt === "stem"
        ? msg`This question may name its choices, and a shuffle would then make the key wrong.`
        : msg`The choice ${quoted(doubt.text)} may name other choices, and a shuffle would then make the key wrong.`;
    return [
      warning("order-doubtful", message, msg`If it does, keep the choices in the order written ("shuffle: false").`),
    ];
  }
  const explanations = [...Object.values(feedback), ...choices.map((choice) => choice.feedback)];
  if (!explanations.some((each) => each && timesNamed(each, choices.length) > 0)) return [];
  const message = msg`An explanation names a choice by its letter, which is another in a shuffled copy.`;
  const hint = msg`Name it by its words, or keep the choices in the order written ("shuffle: false").`;
  return [warning("letter-in-feedback", message, hint)];
}

const ENTRIES = {
  choice: { one: msg`choice`, many: msg`choices` },
  step: { one: msg`step`, many: msg`steps` },
  option: { one: msg`option`, many: msg`options` },
};

/** A repeat is an error where a student could mark the one that the key calls wrong. */
function checkList(
  texts: readonly Text[],
  entry: keyof typeof ENTRIES,
  spoilsKey: (a: number, b: number) => boolean,
): Diagnostic[] {
  const { one, many } = ENTRIES[entry];
  if (texts.length > MAX_OPTIONS)
    return [error("too-many-choices", msg`There are more than ${MAX_OPTIONS} ${many}.`, msg`Split the question.`)];
  const looks = texts.map(lookOf);
  return texts.flatMap((text, index) => {
    if (isEmpty(text)) return [warning("empty-choice", msg`One ${one} is empty.`, msg`Fill it in, or remove it.`)];
    const first = looks.indexOf(present(looks[index], "an entry's look"));
    if (first === index) return [];
    const report = spoilsKey(first, index) ? error : warning;
    return [
      report("repeated-choice", msg`The ${one} ${quoted(text)} appears twice.`, msg`Change or remove one of them.`),
    ];
  });
}

function checkMatch({ match, options, select }: MatchQuestion): Diagnostic[] {
  if (match.every((row) => row.answer.length === 0)) {
    return [error("no-right-answer", msg`This question has no right answer.`, msg`Give each row its answer.`)];
  }
  const problems = checkList(options, "option", () => true);
  for (const row of select === "one" ? match : []) {
    const count = row.answer.length;
    const hint = msg`Give it exactly one.`;
    if (count === 0)
      problems.push(error("no-right-answer", msg`The row ${quoted(row.text)} has no right answers.`, hint));
    if (count > 1)
      problems.push(error("several-right-answers", msg`The row ${quoted(row.text)} has ${count} right answers.`, hint));
  }
  const keys = new Map<string, string>();
  for (const { text, answer } of match.filter((row) => !isEmpty(row.text))) {
    if ((keys.get(lookOf(text)) ?? String(answer)) !== String(answer))
      problems.push(
        warning(
          "repeated-choice",
          msg`The row ${quoted(text)} appears twice, with different answers.`,
          msg`Change one of them.`,
        ),
      );
    keys.set(lookOf(text), String(answer));
  }
  return problems;
}

function checkBlanks(question: BlanksQuestion): Diagnostic[] {
  const shown = gapsIn(question.text);
  const names = Object.keys(question.blanks);
  const stray = strayGaps(question.text);
  const [unanswered] = stray;
  // With answers in any order, there may be more right words than gaps.
  const unplaced = question.anyOrder && shown.length ? [] : names.filter((name) => !shown.includes(name));
  const repeated = shown.find((name, index) => shown.indexOf(name) !== index);
  const counts = msg`This question has ${plural(shown.length + stray.length, "blank")} and ${plural(names.length, "answer")}`;
  const differ = (message: Message, hint: Message): Diagnostic[] => [error("blanks-differ", message, hint)];
  if (unanswered !== undefined)
    return differ(msg`${counts}: [[${unanswered}]] has no answer.`, msg`Give every blank its answer.`);
  if (!names.length && !shown.length)
    return differ(msg`${counts}.`, msg`Select a word of the text, and make a gap of it.`);
  if (unplaced.length || shown.length === 0)
    return differ(msg`${counts}.`, msg`Give every answer its blank in the text, and every blank its answer.`);
  if (repeated !== undefined)
    return differ(msg`${counts}: [[${repeated}]] appears twice.`, msg`Give each blank its own name.`);
  return Object.entries(question.blanks).flatMap(([name, gap]) => checkGap(question, name, gap));
}

/** Double brackets outside code that name no answer. */
function strayGaps(text: Text): string[] {
  const search = (inline: Inline): string[] => {
    if (inline.type === "text") return [...inline.text.matchAll(/\[\[([\p{L}\p{N}_ -]+)\]\]/gu)].map((m) => m[1] ?? "");
    return inline.type === "styled" && inline.style !== "code" ? inline.children.flatMap(search) : [];
  };
  return blocksOf(text).flatMap((block) => (block.type === "paragraph" ? block.children.flatMap(search) : []));
}

function checkBoxes(name: string, gap: Extract<Gap, { type: "number" }>): Diagnostic[] {
  if (gap.grid)
    return [error("grid-and-boxes", msg`The blank "${name}" has both "grid" and "boxes".`, msg`Keep one of the two.`)];
  if (gap.formula || fitsBoxes(gap)) return [];
  const message = msg`The answer ${gap.number} does not fit the boxes of the blank "${name}".`;
  return [error("too-few-boxes", message, msg`Give it more "boxes". A minus and a decimal mark take one each.`)];
}

function checkGap(question: BlanksQuestion, name: string, gap: Gap): Diagnostic[] {
  if (gap.type === "menu") return checkChoices(question, gap.choices, "one", msg`The menu "${name}"`);
  if (gap.type === "number") {
    if (gap.boxes) return checkBoxes(name, gap);
    if (!gap.grid || gap.formula || fitsGrid(gap.number, gap.grid)) return [];
    const message = msg`The answer ${gap.number} does not fit the digit grid of the blank "${name}".`;
    return [error("grid-too-small", message, msg`Give the grid more "digits" or "decimals", or a "sign".`)];
  }
  if (!question.checker && gap.patterns.length === 0 && !gap.accept.some((answer) => answer.trim())) {
    return [error("no-right-answer", msg`The blank "${name}" has no right answer.`, msg`Give every blank its answer.`)];
  }
  return gap.patterns.flatMap(({ source, flags }) => {
    try {
      new RegExp(source, flags);
      return [];
    } catch {
      return [
        error("bad-pattern", msg`The pattern /${source}/ is not a regular expression.`, msg`Check its brackets.`),
      ];
    }
  });
}
