import * as z from "zod";
import { t } from "../message";
import { plain, type Text } from "../text/tree";
import { amount, between, extras, flag, number, oneOrMore, penalty, text, unambiguous, whole, word } from "./values";
import { variableFields } from "./variables";

/** Where an item stands in its source. Readers set it; a file cannot. */
export interface Origin {
  readonly line: number;
  readonly endLine: number;
  /** The name by which the item's format finds it again for an edit. */
  readonly key: string;
  /** Set when the item comes from another file than the exam's own. */
  readonly file?: string;
  /** Why a form cannot change the item in place, in a teacher's words. */
  readonly locked?: string;
}

export const metadata = z.strictObject({
  description: word.optional(),
  authors: oneOrMore(word).optional(),
  date: word.optional(),
  language: word.optional(),
  module: word.optional(),
  chapters: oneOrMore(word).optional(),
  skill: word.optional(),
  difficulty: number.optional(),
});

const pastResult = z.strictObject({
  exam: word,
  students: amount,
  right: amount.describe(t`How many students answered it right.`),
  discrimination: number.optional(),
});

export const itemFields = {
  id: word.describe(t`A name that stays the same when questions move. Keys and grades refer to it.`),
  origin: z.custom<Origin>().optional(),
  pinned: flag.optional().describe(t`Keeps its place when questions are shuffled.`),
  newPage: flag.optional().describe(t`Starts a new page.`),
  comment: word.optional().describe(t`A note for authors. It is never printed.`),
  tags: oneOrMore(word).default([]),
  extras: extras.optional(),
};

export const bonus = flag.optional().describe(t`Its points are extra, and do not count towards the maximum.`);
export const lineNumbers = whole(1, 100)
  .optional()
  .describe(t`Numbers the text's lines: 5 for every fifth.`);

const questionFields = {
  ...itemFields,
  ...variableFields,
  title: word.optional(),
  text: text.prefault("").describe(t`The question, in Markdown, with math between dollar signs.`),
  points: amount.optional().describe(t`What a right answer earns: 2, 0.5 or 1/3. The default is 1.`),
  bonus,
  scoring: z
    .strictObject({
      penalty: penalty.optional().describe(t`The share of the points that a wrong answer costs, or "guess".`),
      floor: number.optional().describe(t`The lowest score this question can get.`),
      method: z
        .enum(["all-or-nothing", "partial"])
        .optional()
        .describe(t`Whether a partly right answer earns a part.`),
    })
    .default({}),
  shuffle: flag.optional().describe(t`false keeps the choices in the order written.`),
  feedback: z.strictObject({ general: text.optional(), right: text.optional(), wrong: text.optional() }).default({}),
  meta: metadata.optional(),
  results: z
    .array(pastResult)
    .optional()
    .describe(t`How the question did in past exams.`),
};

const fullChoice = z.strictObject({
  text,
  correct: flag.default(false),
  feedback: text.optional().describe(t`Explains this choice in the solutions.`),
  points: number.optional().describe(t`What ticking this choice earns, or costs if negative.`),
  pinned: flag.optional().describe(t`Keeps its place when choices are shuffled.`),
});
export type Choice = z.output<typeof fullChoice>;
const choices = z.array(z.union([fullChoice, text.transform((value): Choice => ({ text: value, correct: false }))]));

/** The most that points on the choices themselves can earn; undefined when no choice has any. */
export function pointsFromChoices(list: readonly Choice[], select: "one" | "many"): number | undefined {
  if (list.every((choice) => choice.points === undefined)) return undefined;
  const gains = list.map((choice) => Math.max(0, choice.points ?? 0));
  return select === "many"
    ? gains.reduce((sum, gain) => sum + gain, 0)
    : gains.reduce((most, gain) => Math.max(most, gain));
}

export const choiceQuestion = z
  .strictObject({
    ...questionFields,
    kind: z.literal("choice"),
    select: z
      .enum(["one", "many"])
      .default("one")
      .describe(t`"many" makes it a select-all question.`),
    choices: choices.default([]),
    columns: whole(1, 6)
      .optional()
      .describe(t`How many columns the choices stand in.`),
    letters: flag
      .optional()
      .describe(t`false where each choice is itself one letter or digit, which then stands in its bubble.`),
    truefalse: flag.optional().describe(t`Makes it a true/false question, and says whether the statement is true.`),
  })
  .refine((written) => written.truefalse === undefined || written.choices.length === 0, {
    path: ["truefalse"],
    error: t`cannot stand beside "choices"; keep one of the two`,
  })
  .transform(({ truefalse, ...question }) => {
    const pair: Choice[] = [
      { text: plain("True"), correct: truefalse === true },
      { text: plain("False"), correct: truefalse === false },
    ];
    const list = truefalse === undefined ? question.choices : pair;
    const points = question.points ?? pointsFromChoices(list, question.select) ?? 1;
    return { ...question, points, choices: list, trueFalse: truefalse !== undefined };
  });

const pattern = z.union([
  z.strictObject({
    source: z.string(),
    flags: z
      .string()
      .regex(/^[imsu]*$/, t`may hold only the letters i, m, s and u`)
      .default(""),
    shown: word.optional().describe(t`How the key shows the pattern.`),
  }),
  z.string().transform((source) => ({ source, flags: "", shown: undefined })),
]);
/** A JavaScript regular expression, searched for anywhere in the reply. */
export type Pattern = z.output<typeof pattern>;

/** zod lets a form that fails only mildly speak for its whole union, and would call a gap's own "number" unknown. */
const giveWay = (payload: z.core.ParsePayload): void => void (payload.aborted ||= payload.issues.length > 0);

export const MAX_DIGIT_BOXES = 12;
export const MAX_MARKING_ITEMS = 50;
export const MAX_ITEM_LENGTH = 1000;

/** What a written answer is marked by, beside any criteria. */
const marking = z
  .strictObject({
    count: z
      .enum(["up", "down"])
      .default("down")
      .describe(t`From zero, or from full points.`),
    floor: amount.optional().describe(t`The fewest points that the items can leave. The default is 0.`),
    ceiling: amount.optional().describe(t`The most that they can give. The default is full points.`),
    items: z
      .array(
        z.strictObject({
          text: word.refine(({ length }) => length <= MAX_ITEM_LENGTH, t`is too long`),
          points: number,
        }),
      )
      .max(MAX_MARKING_ITEMS)
      .default([])
      .describe(t`What a marker can tick, each with the points that it adds or, if negative, takes away.`),
  })
  .optional()
  .describe(t`A rubric of items for marking.`);

const gapFields = {
  points: amount.optional().describe(t`This gap's share of the question's points, against 1 for the others.`),
  width: whole(1, 200)
    .optional()
    .describe(t`The gap's width on paper, in letters.`),
  feedback: text.optional(),
};
const knownWrong = z.array(
  z.strictObject({ answer: word.optional(), pattern: pattern.optional(), feedback: text.optional() }),
);

const wordsGap = z.strictObject({
  ...gapFields,
  accept: oneOrMore(word)
    .default([])
    .describe(t`The right replies.`),
  patterns: oneOrMore(pattern)
    .default([])
    .describe(t`Regular expressions that a right reply matches.`),
  caseSensitive: flag.default(false),
  typos: whole(0, 9)
    .default(0)
    .describe(t`How many letters may be wrong, missing or extra.`),
  wrong: knownWrong.default([]).describe(t`Expected wrong replies, with feedback.`),
  marking,
});
const numberGap = z.strictObject({
  ...gapFields,
  number: z
    .union([number, z.string().regex(/\S/, t`must be a number or a formula`)], {
      error: t`must be a number or a formula`,
    })
    .superRefine(unambiguous()),
  tolerance: z
    .union([z.string().regex(/^\d+([.,]\d+)?\s*%$/, { abort: true }), amount.check(giveWay)], {
      error: t`must be a number or a percentage`,
    })
    .default(0)
    .describe(t`How far off a reply may be: 0.1 or 2%.`),
  grid: z
    .strictObject({ digits: whole(0, 9).default(2), decimals: whole(0, 9).default(0), sign: flag.optional() })
    .optional()
    .describe(t`Has the number marked in bubbles, one row for each digit, so that it is read from the scan.`),
  boxes: whole(1, MAX_DIGIT_BOXES)
    .optional()
    .describe(
      t`Has the number handwritten in so many boxes, and read from the scan. A minus or a decimal mark takes one.`,
    ),
  wrong: knownWrong.default([]),
  marking,
});
const menuGap = z.strictObject({ ...gapFields, choices });

/** Where the answer is a formula, `number` is NaN until a copy's values are drawn. */
const answerOf = (written: number | string): { number: number; formula?: string } =>
  typeof written === "number" ? { number: written } : { number: NaN, formula: written };

const gap = z.union([
  numberGap.transform((value) => ({ type: "number" as const, ...value, ...answerOf(value.number) })).check(giveWay),
  menuGap.transform((value) => ({ type: "menu" as const, ...value })).check(giveWay),
  wordsGap.transform((value) => ({ type: "words" as const, ...value })).check(giveWay),
  oneOrMore(word).transform((accept) => ({ type: "words" as const, ...wordsGap.parse({ accept }) })),
]);
export type Gap = z.output<typeof gap>;

const checker = z.strictObject({ language: z.enum(["javascript", "ruby"]).default("javascript"), source: z.string() });

export const blanksQuestion = z
  .strictObject({
    ...questionFields,
    kind: z.literal("blanks"),
    blanks: z
      .record(z.string(), gap)
      .default({})
      .describe(t`The answer for each [[gap]] in the text, by name.`),
    anyOrder: flag.default(false).describe(t`The answers may stand in any gap.`),
    wordBank: z
      .union([z.array(word), flag.transform((on): string[] | undefined => (on ? [] : undefined))])
      .optional()
      .describe(t`true lists the answers for the student to choose from; a list adds wrong words to them.`),
    checker: checker.optional().describe(t`A function of the replies that says whether they are right.`),
  })
  .transform((question) => {
    const withGaps: Text = { ...question.text, gaps: Object.keys(question.blanks) };
    return { ...question, points: question.points ?? 1, text: withGaps };
  });

export const matchQuestion = z
  .strictObject({
    ...questionFields,
    kind: z.literal("match"),
    match: z
      .array(
        z.strictObject({
          text,
          answer: oneOrMore(text).default([]),
          points: amount.optional(),
          feedback: text.optional(),
        }),
      )
      .default([])
      .describe(t`The rows, each with its right option or options.`),
    options: z
      .array(text)
      .optional()
      .describe(t`Every option, wrong ones too. The default is the rows' answers.`),
    select: z
      .enum(["one", "many", "one-per-option"])
      .optional()
      .describe(t`One option for each row, any number, or one row for each option.`),
    layout: z.enum(["list", "grid"]).default("list"),
    tickCost: amount.optional().describe(t`The points that each wrong tick costs, where ticks earn partial credit.`),
  })
  .transform((question, context) => {
    const answers = question.match.flatMap((row) => row.answer);
    const options = question.options ?? [...new Map(answers.map((answer) => [answer.source, answer])).values()];
    const match = question.match.map((row, index) => {
      const answer = row.answer.map(({ source }) => {
        const position = options.findIndex((option) => option.source === source);
        const message = t`is "${source}", which is not among the options`;
        if (position < 0)
          context.issues.push({ code: "custom", input: source, path: ["match", index, "answer"], message });
        return position;
      });
      return { ...row, answer };
    });
    const select = question.select ?? (match.some((row) => row.answer.length > 1) ? "many" : "one");
    return { ...question, points: question.points ?? 1, match, options, select };
  });

export const orderQuestion = z
  .strictObject({
    ...questionFields,
    kind: z.literal("order"),
    order: z
      .array(text)
      .default([])
      .describe(t`The steps, in the right order.`),
  })
  .transform((question) => ({ ...question, points: question.points ?? 1 }));

const criterion = z.strictObject({
  title: word,
  text: text.optional(),
  levels: z.array(z.strictObject({ points: amount, label: word, text: text.optional() })).default([]),
});

export const openQuestion = z
  .strictObject({
    ...questionFields,
    kind: z.literal("open"),
    open: z.enum(["essay", "code", "drawing"]).default("essay"),
    space: z
      .enum(["lines", "squares", "box", "none"])
      .optional()
      .describe(t`What the student writes on.`),
    lines: whole(1, 200)
      .optional()
      .describe(t`The height of that space, in lines.`),
    restOfPage: flag.optional().describe(t`The space goes on to the foot of the page.`),
    box: z
      .strictObject({
        page: whole(1, 50),
        x: between(0, 2000),
        y: between(0, 2000),
        width: between(1, 2000),
        height: between(1, 2000),
      })
      .optional()
      .describe(t`Where it is answered on the test's own PDF, in millimetres from the top left of that page.`),
    minWords: whole(0, 100_000).optional(),
    maxWords: whole(0, 100_000).optional(),
    language: word.optional().describe(t`The programming language of a code answer.`),
    answer: text.optional().describe(t`A model answer.`),
    rubric: z.array(criterion).default([]),
    marking,
    checker: checker.optional(),
  })
  .transform((question) => ({ ...question, points: question.points ?? 1 }));

export const note = z
  .strictObject({
    ...itemFields,
    kind: z.literal("note"),
    title: word.optional(),
    note: text.prefault(""),
    lineNumbers,
  })
  .transform(({ note: written, ...rest }) => ({ ...rest, text: written }));

export type ChoiceQuestion = z.output<typeof choiceQuestion>;
export type BlanksQuestion = z.output<typeof blanksQuestion>;
export type MatchQuestion = z.output<typeof matchQuestion>;
export type OrderQuestion = z.output<typeof orderQuestion>;
export type OpenQuestion = z.output<typeof openQuestion>;
export type Note = z.output<typeof note>;
export type Question = (ChoiceQuestion | BlanksQuestion | MatchQuestion | OrderQuestion | OpenQuestion) & {
  /** As a print run stores it: the texts of the problems around it and, if it is written, of its passages, the outermost first. */
  readonly stems?: readonly Text[];
};
