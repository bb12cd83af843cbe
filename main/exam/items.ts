import type { Place } from "./diagnostic";
import type { Exam, Item, Section } from "./schema/exam";
import type { Choice, Gap, MatchQuestion, OpenQuestion, Question } from "./schema/questions";
import { needsMacros, withMacrosInside } from "./text";
import type { Text } from "./text/tree";

export const isQuestion = (item: Item): item is Question => item.kind !== "section" && item.kind !== "note";

/** Every item in source order, each section before its members. */
export function allItems(parent: Exam | Section): Item[] {
  const items: Item[] = [];
  function visit(item: Item): void {
    items.push(item);
    if (item.kind === "section") item.questions.forEach(visit);
  }
  parent.questions.forEach(visit);
  return items;
}

export const isProblem = (item: Item): boolean => item.kind === "section" && item.isProblem === true;

export const allQuestions = (parent: Exam | Section): Question[] => allItems(parent).filter(isQuestion);

/** The versions of a test that exists elsewhere, if it has sections. A copy has one of them. */
export const versionsOf = ({ existing, questions }: Exam): Section[] =>
  existing ? questions.flatMap((item) => (item.kind === "section" && !item.isProblem ? item : [])) : [];

/** A file need not list options that are just the rows' answers. */
export const hasImpliedOptions = ({ match, options }: MatchQuestion): boolean =>
  [...new Set(match.flatMap(({ answer }) => answer))].join() === [...options.keys()].join();

/** The gap of this name, if the question has gaps. */
export function gapOf(question: Question, name: string): Gap | undefined {
  switch (question.kind) {
    case "blanks":
      return question.blanks[name];
    case "choice":
    case "match":
    case "order":
    case "open":
      return undefined;
    default:
      return question satisfies never;
  }
}

/** An answerable's options, where they are choices, which can have points, feedback and fixed places of their own. */
export function choicesOf(question: Question, key: string): readonly Choice[] | undefined {
  switch (question.kind) {
    case "choice":
      return question.choices;
    case "blanks": {
      const gap = question.blanks[key];
      return gap?.type === "menu" ? gap.choices : undefined;
    }
    case "match":
    case "order":
    case "open":
      return undefined;
    default:
      return question satisfies never;
  }
}

/** All its gaps, in the order in which their answers are listed. */
export const allGaps = (item: Item): Gap[] => (item.kind === "blanks" ? Object.values(item.blanks) : []);

/** What a teacher marks it by, besides its key. */
export function markingGuideOf(question: Question): Pick<OpenQuestion, "answer" | "rubric"> {
  switch (question.kind) {
    case "open":
      return question;
    case "choice":
    case "blanks":
    case "match":
    case "order":
      return { rubric: [] };
  }
}

/** Where it is answered on the test's own PDF. */
export const boxOf = (item: Item): OpenQuestion["box"] => (item.kind === "open" ? item.box : undefined);

export const placeOf = (item: Item): Place => ({
  file: item.origin?.file,
  line: item.origin?.line,
  questionId: item.id,
});

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** The most that one copy can earn from an item or a whole exam. A pool counts its best draw. Bonus points stand apart. */
export function maxPoints(item: Item | Exam): number {
  return bestDraw(item, ({ bonus, points }) => (bonus ? 0 : points));
}

export const bonusPoints = (item: Item | Exam): number => bestDraw(item, ({ bonus, points }) => (bonus ? points : 0));

function bestDraw(item: Item | Exam, worth: (question: Question) => number): number {
  if (!("questions" in item)) return item.kind === "note" ? 0 : worth(item);
  const best = item.questions.map((member) => bestDraw(member, worth)).sort((a, b) => b - a);
  return sum(best.slice(0, "kind" in item ? item.pick : versionsOf(item).length ? 1 : undefined));
}

/** Scores are rounded once, for showing. Adding 0 turns −0 into 0. */
export const roundPoints = (points: number, places = 2): number =>
  Math.sign(points) * Number(Math.abs(points * (1 + 1e-12)).toFixed(places)) + 0;

export const isText = (value: unknown): value is Text =>
  typeof value === "object" && value !== null && "markup" in value && "source" in value;

/** Every text that an item or an exam holds itself, leaving out those of its members. */
export function textsOf(holder: Item | Exam): Text[] {
  const collect = (value: unknown): Text[] => {
    if (isText(value)) return [value];
    return typeof value === "object" && value !== null ? Object.values(value).flatMap(collect) : [];
  };
  return collect({ ...holder, questions: undefined, extras: undefined });
}

/** Gives the macros to the texts that need them, which can then go anywhere without their exam. */
export const withMacros = <T extends Exam | Item>(holder: T, macros: string | undefined): T =>
  macros ? mapTexts(holder, (text) => (needsMacros(text.source, macros) ? { ...text, macros } : text)) : holder;

/** For texts that leave their exam: those that have other macros than `own` have them written out. */
export const standingAlone = <T extends Exam | Item>(holder: T, own?: string): T =>
  mapTexts(holder, (text) => (text.macros === undefined || text.macros === own ? text : withMacrosInside(text)));

/** The exam with each of its texts, at any depth, changed. */
export function mapTexts<T extends Exam | Item>(exam: T, change: (text: Text) => Text): T {
  const walk = (value: unknown, name?: string): unknown => {
    if (isText(value)) return change(value);
    if (Array.isArray(value)) return value.map((each) => walk(each));
    if (typeof value !== "object" || value === null || name === "extras") return value;
    return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, walk(each, key)]));
  };
  return walk(exam) as T;
}
