// What an exam can hold that some format cannot. A writer lists what it carries, and the rest is reported.
import {
  answerablesOf,
  blocksOf,
  type Choice,
  type Exam,
  type Gap,
  type Inline,
  inlinesIn,
  isProblem,
  isQuestion,
  ownLetters,
  tikzIn,
  type Item,
  markingGuideOf,
  type Message,
  msg,
  type Question,
  type Text,
  textsOf,
} from "../../exam";

type Test<T> = readonly [words: Message, isUsed: (holder: T) => unknown];

const inQuestion = (test: (question: Question) => unknown) => (item: Item) => isQuestion(item) && test(item);

interface Contents {
  readonly choices?: readonly Choice[];
  readonly gaps?: readonly Gap[];
  /** Those that can have a weight and feedback of their own. */
  readonly parts?: readonly { readonly points?: number; readonly feedback?: Text }[];
}

/** What several kinds have. A field that only one kind has needs an entry of its own in `ITEM_FEATURES`. */
function contentsOf(item: Item): Contents {
  switch (item.kind) {
    case "choice":
      return { choices: item.choices };
    case "blanks": {
      const gaps = Object.values(item.blanks);
      return { gaps, parts: gaps, choices: gaps.flatMap((gap) => (gap.type === "menu" ? gap.choices : [])) };
    }
    case "match":
      return { parts: item.match };
    case "order":
    case "open":
    case "note":
    case "section":
      return {};
  }
}

const inGap = (test: (gap: Gap) => unknown) => (item: Item) => contentsOf(item).gaps?.some(test);
const inChoice = (test: (choice: Choice) => unknown) => (item: Item) => contentsOf(item).choices?.some(test);
const inText = (test: (inline: Inline) => boolean) => (item: Item) =>
  [...inlinesIn(textsOf(item).flatMap(blocksOf))].some(test);
const hasLayout = (item: Item): boolean =>
  textsOf(item)
    .flatMap(blocksOf)
    .some(({ type }) => type !== "paragraph");

/** Unless it says otherwise, each part of a question earns its share, and a select-all list is all or nothing. */
function hasUnusualMethod(question: Question): boolean {
  const answerables = answerablesOf(question);
  if (question.scoring.method === "all-or-nothing") return answerables.length > 1;
  return question.scoring.method === "partial" && answerables.some(({ pick }) => pick?.select === "many");
}

export const ITEM_FEATURES = {
  points: [msg`its points`, inQuestion(({ points }) => points !== 1)],
  penalty: [msg`its penalty`, inQuestion(({ scoring }) => scoring.penalty !== undefined)],
  floor: [msg`its lowest score`, inQuestion(({ scoring }) => scoring.floor !== undefined)],
  method: [msg`whether a partly right answer earns points`, inQuestion(hasUnusualMethod)],
  choicePoints: [msg`the points of single choices`, inChoice(({ points }) => points !== undefined)],
  partPoints: [
    msg`the weights of its parts`,
    (item) => new Set(contentsOf(item).parts?.map(({ points = 1 }) => points)).size > 1,
  ],
  tickCost: [msg`what a wrong tick costs`, (item) => item.kind === "match" && item.tickCost !== undefined],
  pinned: [msg`its fixed place`, ({ pinned }) => pinned],
  pinnedChoices: [msg`the fixed places of its choices`, inChoice(({ pinned }) => pinned)],
  shuffle: [msg`whether it is shuffled`, (item) => "shuffle" in item && item.shuffle !== undefined],
  title: [msg`its title`, (item) => item.kind !== "section" && item.title],
  feedback: [msg`its explanation`, inQuestion(({ feedback }) => feedback.general)],
  outcomeFeedback: [
    msg`its feedback for right and wrong answers`,
    inQuestion(({ feedback }) => feedback.right ?? feedback.wrong),
  ],
  choiceFeedback: [msg`the feedback on its choices`, inChoice(({ feedback }) => feedback)],
  partFeedback: [msg`the feedback on its parts`, (item) => contentsOf(item).parts?.some(({ feedback }) => feedback)],
  knownWrong: [msg`its expected wrong replies`, inGap((gap) => gap.type !== "menu" && gap.wrong.length)],
  tags: [msg`its tags`, ({ tags }) => tags.length],
  comment: [msg`its comment`, ({ comment }) => comment],
  meta: [
    msg`its author and other details`,
    inQuestion(({ meta }) => meta && Object.values(meta).some((value) => value !== undefined)),
  ],
  results: [msg`its past results`, inQuestion(({ results }) => results?.length)],
  pictures: [msg`its pictures`, inText(({ type }) => type === "image")],
  math: [msg`the typesetting of its formulas`, inText(({ type }) => type === "math")],
  formatting: [
    msg`its formatting`,
    (item) => hasLayout(item) || inText(({ type }) => type === "styled" || type === "link")(item),
  ],
  patterns: [msg`its patterns`, inGap((gap) => gap.type === "words" && gap.patterns.length)],
  typos: [msg`its spelling tolerance`, inGap((gap) => gap.type === "words" && gap.typos)],
  caseSensitive: [msg`that letter case counts`, inGap((gap) => gap.type === "words" && gap.caseSensitive)],
  tolerance: [msg`its numeric tolerance`, inGap((gap) => gap.type === "number" && gap.tolerance)],
  anyOrder: [msg`that answers may stand in any gap`, (item) => item.kind === "blanks" && item.anyOrder],
  wordBank: [msg`its word bank`, (item) => item.kind === "blanks" && item.wordBank],
  digitGrid: [msg`its digit grid`, inGap((gap) => gap.type === "number" && gap.grid)],
  digitBoxes: [msg`its boxes for handwritten digits`, inGap((gap) => gap.type === "number" && gap.boxes)],
  checker: [msg`its checker`, (item) => "checker" in item && item.checker],
  modelAnswer: [msg`its model answer`, inQuestion((question) => markingGuideOf(question).answer)],
  rubric: [msg`its rubric`, inQuestion((question) => markingGuideOf(question).rubric.length)],
  marking: [
    msg`its items for marking`,
    (item) => (item.kind === "open" && item.marking) || inGap((gap) => gap.type !== "menu" && gap.marking)(item),
  ],
  wordLimits: [msg`its word limits`, (item) => item.kind === "open" && (item.minWords ?? item.maxWords)],
  space: [
    msg`its space on paper`,
    (item) => (item.kind === "open" && (item.space ?? item.lines ?? item.box)) || inGap(({ width }) => width)(item),
  ],
  headings: [msg`its heading`, (item) => item.kind === "section" && item.title],
  passages: [msg`its shared passage`, (item) => item.kind === "section" && item.text?.source],
  pools: [
    msg`that each copy draws only some of its questions`,
    (item) => item.kind === "section" && item.pick !== undefined,
  ],
  parts: [msg`that its parts make one question`, isProblem],
  bonus: [msg`that its points are a bonus (they count towards the maximum there)`, inQuestion(({ bonus }) => bonus)],
  newPage: [msg`that it starts a new page`, ({ newPage }) => newPage],
  restOfPage: [msg`that its space fills the page`, (item) => item.kind === "open" && item.restOfPage],
  columns: [msg`the columns of its choices`, (item) => item.kind === "choice" && item.columns],
  ownLetters: [msg`that its choices have no letters`, (item) => item.kind === "choice" && ownLetters(item)],
  tikz: [msg`the TikZ code of its figures`, inText((node) => node.type === "image" && tikzIn(node.src) !== undefined)],
  beside: [
    msg`that a figure stands beside the text`,
    inText((node) => node.type === "image" && (node.align === "left" || node.align === "right")),
  ],
  colours: [msg`its colours`, inText((node) => node.type === "styled" && node.style === "colour")],
  sectionTime: [msg`its time limit`, (item) => item.kind === "section" && item.timeLimit],
} as const satisfies Record<string, Test<Item>>;

export const EXAM_FEATURES = {
  instructions: [msg`the instructions and subtitle`, ({ instructions, subtitle }) => instructions ?? subtitle],
  margins: [msg`the header, footer and logo`, ({ header, footer, logo }) => header ?? footer ?? logo],
  timeLimit: [msg`the time limit`, ({ timeLimit }) => timeLimit],
  examShuffle: [msg`how the exam is shuffled`, ({ shuffle }) => shuffle],
  examPenalty: [msg`the penalty for wrong answers`, ({ scoring }) => scoring.penalty],
  examMethod: [msg`how select-all questions are scored`, ({ scoring }) => scoring.selectAll],
  examFloor: [msg`the lowest scores`, ({ scoring }) => (scoring.floor ?? scoring.questionFloor) !== undefined],
  look: [
    msg`the typeface, size and spacing on paper`,
    ({ print }) =>
      [print.font, print.fontSize, print.spacing, print.justify, print.hyphenate, print.fitPages].some(
        (value) => value !== undefined,
      ),
  ],
  pointsTable: [msg`the table of points`, ({ print }) => print.pointsTable],
  fillIn: [msg`the lines to fill in`, ({ print }) => print.fillIn?.length],
  versionLetter: [msg`the version letter`, ({ print }) => print.versionLetter],
  sparePages: [msg`the spare pages`, ({ print }) => print.sparePages],
  idBoxes: [msg`the boxes for a handwritten ID`, ({ print }) => print.idBoxes],
  attachments: [msg`the attached pages`, ({ print }) => print.attach?.length],
  existing: [msg`that it is only the key of a test`, ({ existing }) => existing],
  grades: [msg`the grade scale`, ({ grades }) => grades],
} as const satisfies Record<string, Test<Exam>>;

export type Feature = keyof typeof ITEM_FEATURES | keyof typeof EXAM_FEATURES;
