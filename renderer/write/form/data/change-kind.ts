import { pinCount, type Item, type Kind, type Note, type Question } from "../../../../main/exam";
import { choiceListsOf } from "../../../../main/exam/rekey";
import { gapMark, repliesTo } from "./gaps";
import { longhand, written } from "../../../../main/exam/longhand";
import { type Fields, fieldsOf, type Json, reworded, set, sourceOf, type Step } from "../../../../main/exam/steps";

export type FormKind = Exclude<Kind, "section">;

const OWN_FIELDS: Readonly<Record<FormKind, readonly string[]>> = {
  choice: ["choices", "truefalse", "select", "columns", "letters"],
  blanks: ["blanks", "anyOrder", "wordBank", "checker"],
  match: ["match", "options", "select", "layout", "tickCost"],
  order: ["order"],
  open: [
    "open",
    "space",
    "lines",
    "restOfPage",
    "minWords",
    "maxWords",
    "language",
    "answer",
    "rubric",
    "marking",
    "checker",
  ],
  note: ["note", "lineNumbers"],
};
const NOT_IN_A_NOTE = [
  "text",
  "points",
  "bonus",
  "scoring",
  "shuffle",
  "feedback",
  "meta",
  "results",
  "variables",
  "where",
];
const RULE = "\\_\\_\\_";

const USUAL: Fields = { select: "one", anyOrder: false, layout: "list", rubric: [], scoring: {}, feedback: {} };
const isUsual = (name: string, value: Json): boolean => JSON.stringify(USUAL[name]) === JSON.stringify(value);

/** A choice, step, row or reply: what every kind has some of. */
interface Answer {
  readonly text: Json;
  readonly correct: boolean;
}

function answersOf(item: Question | Note): Answer[] {
  const answer = (text: unknown, correct = true): Answer => ({ text: written(text), correct });
  switch (item.kind) {
    case "choice":
      return item.choices.map(({ text, correct }) => answer(text, correct));
    case "blanks":
      return [
        ...Object.values(item.blanks).flatMap((gap) =>
          gap.type === "menu"
            ? gap.choices.map(({ text, correct }) => answer(text, correct))
            : repliesTo(gap)
                .slice(0, 1)
                .map((reply) => answer(gap.type === "number" && gap.formula ? `{{${reply}}}` : reply)),
        ),
        ...(item.wordBank ?? []).map((word) => answer(word, false)),
      ];
    case "match":
      // A diagram's rows are only its pins' numbers.
      return item.match.map(({ text, answer: [right = -1] }) =>
        answer((pinCount(item) && item.options[right]) || text, false),
      );
    case "order":
      return item.order.map((step) => answer(step, false));
    case "open":
      return item.answer ? [answer(item.answer)] : [];
    case "note":
      return [];
  }
}

/** The choices and their key, which a choice question and a menu both hold. Undefined for any other question. */
export function keyedList(item: Item): string | undefined {
  const hasList = item.kind === "choice" || (item.kind === "blanks" && choiceListsOf(item).length > 0);
  return hasList ? JSON.stringify(answersOf(item)) : undefined;
}

function fieldsFor(kind: FormKind, text: Json, answers: readonly Answer[]): Fields {
  const texts = answers.map((answer) => answer.text);
  const right = answers.filter(({ correct }) => correct).map((answer) => sourceOf(answer.text));
  const atLeastTwo = (list: Json[], blank: Json): Json[] => [...list, blank, blank].slice(0, Math.max(2, list.length));
  const choices = answers.map(({ text: words, correct }) => (correct ? { text: words, correct } : words));
  switch (kind) {
    case "choice":
      return {
        text,
        choices: atLeastTwo(choices.length ? choices : [{ text: "", correct: true }], ""),
        ...(right.length > 1 && { select: "many" }),
      };
    case "blanks": {
      if (!answers.length) return { text, blanks: {} };
      const source = sourceOf(text);
      const withGap = source.includes(RULE) ? source.replace(RULE, gapMark("1")) : `${source} ${gapMark("1")}`.trim();
      return { text: reworded(text, withGap), blanks: { 1: right.length < answers.length ? { choices } : right } };
    }
    case "match":
      return {
        text,
        match: atLeastTwo(
          texts.map((row) => ({ text: row })),
          { text: "" },
        ),
      };
    case "order":
      return { text, order: atLeastTwo(texts, "") };
    case "open":
      return { text, open: "essay", ...(right.length > 0 && { answer: right.join("\n") }) };
    case "note":
      return { note: text };
  }
}

/** The text with its rules turned into these gaps again, in turn. Those that find no rule go last. */
function withGaps(source: string, rule: string, marks: readonly string[]): string {
  return marks.reduce(
    (text, mark) => (text.includes(rule) ? text.replace(rule, () => mark) : `${text} ${mark}`.trim()),
    source,
  );
}

/** What a question had when it was last of this kind, with today's text. */
function fieldsAgain(kind: FormKind, item: Question | Note, text: Json, rule: string, earlier: Fields): Fields {
  const names = [...OWN_FIELDS[kind], ...(item.kind === "note" ? NOT_IN_A_NOTE : [])];
  const own = Object.fromEntries(
    Object.entries(earlier).filter(([name, value]) => names.includes(name) && !isUsual(name, value)),
  );
  const was = sourceOf(earlier.text);
  if (kind !== "blanks") {
    // The gap that a change to "blanks" put after the text is not the teacher's.
    return { ...own, text: sourceOf(text) === `${was} ${rule}`.trim() ? reworded(text, was) : text };
  }
  const marks = (was.match(/\[\[[^[\]]+\]\]/g) ?? []).filter((mark) => mark.slice(2, -2) in fieldsOf(earlier.blanks));
  return { ...own, text: reworded(text, withGaps(sourceOf(text), rule, marks)) };
}

/**
 * The steps that make a question another kind. It keeps its text, its settings, and the answers that fit. With
 * `earlier`, its longhand from when it last had that kind, it gets those answers back.
 */
export function changeKind(item: Question | Note, kind: FormKind, earlier?: Json): Step[] {
  if (kind === item.kind) return [];
  const rule = item.text.markup === "markdown" ? RULE : "___";
  const gaps = item.kind === "blanks" ? Object.keys(item.blanks) : [];
  const source = gaps.reduce((rest, name) => rest.replaceAll(gapMark(name), rule), item.text.source);
  const answers = answersOf(item).filter(({ text }) => sourceOf(text).trim());
  const text = reworded(written(item.text), source);
  const fields =
    earlier === undefined || kind === "note"
      ? fieldsFor(kind, text, answers)
      : fieldsAgain(kind, item, text, rule, fieldsOf(earlier));
  const old = longhand(item);
  const gone = [...OWN_FIELDS[item.kind], ...(kind === "note" ? NOT_IN_A_NOTE : []), "kind"];
  return [
    ...Object.entries(fields)
      .filter(([name, value]) => JSON.stringify(value) !== JSON.stringify(old[name]))
      .map(([name, value]) => set([name], value)),
    ...gone.filter((name) => !(name in fields)).map((name) => set([name])),
  ];
}
