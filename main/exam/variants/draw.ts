import { maxPoints, sum, versionsOf } from "../items";
import type { Exam, Item, Section, ShuffleMode } from "../schema/exam";
import type { Note } from "../schema/questions";
import { alphabetic, letterAt, roman } from "./answerables";
import { arrange, type DrawnQuestion, type PartPlace } from "./arrange";
import { withFewerChoices } from "./fewer-choices";
import { type Mobility, randomStream, shuffled, shuffledAround } from "./random";

export interface DrawnSection {
  readonly kind: "section";
  readonly section: Section;
  /** A problem's, as for a question. */
  readonly label?: string;
  readonly part?: PartPlace;
  readonly items: readonly Drawn[];
}
export type Drawn = DrawnQuestion | DrawnSection | Note;

/** One copy. Preview, paper, key and grading all come from this value. */
export interface Variant {
  readonly exam: Exam;
  readonly copy: number;
  /** The letter of its version, where a test that exists elsewhere has several. */
  readonly version?: string;
  readonly items: readonly Drawn[];
  /** In printed order, out of their sections. */
  readonly questions: readonly DrawnQuestion[];
  /** Without the bonus questions. */
  readonly points: number;
}

export interface Draw {
  readonly seed: string;
  /** Counted from 1. */
  readonly copy: number;
  /** Overrides the exam's own setting. */
  readonly shuffle?: ShuffleMode;
  /** Whether there are other copies. Where nothing says whether to shuffle, that decides. */
  readonly several?: boolean;
  /** Keeps every member of every pool, for solutions that serve all copies. */
  readonly wholePools?: boolean;
  /** Takes one wrong choice away where that leaves the question sound. All else is drawn as usual. */
  readonly fewerChoices?: boolean;
  /** Counted from 0. Without it, copies take the versions in turn. */
  readonly version?: number;
}

/** Counts the questions of the exam, or the parts of one problem. */
export class Numbering {
  private count = 0;

  constructor(
    readonly problems: readonly Section[] = [],
    private readonly prefix = "",
  ) {}

  next(): { label: string; part?: PartPlace } {
    const { problems, prefix } = this;
    this.count++;
    if (!problems.length) return { label: String(this.count) };
    const name = problems.length % 2 ? alphabetic(this.count - 1) : roman(this.count);
    return { label: problems.length > 1 ? `${prefix}.${name}` : prefix + name, part: { name, problems } };
  }

  /** For the parts of a problem that has this label. */
  inside(problem: Section, label: string): Numbering {
    return new Numbering([...this.problems, problem], label);
  }
}

/** A pure function of its arguments: the same on every machine, however many other copies are drawn. */
export function drawVariant(exam: Exam, draw: Draw): Variant {
  const { seed, copy } = draw;
  const questions: DrawnQuestion[] = [];

  function members(parent: Exam | Section, numbering: Numbering, inherited?: boolean): Drawn[] {
    const section = "kind" in parent ? parent : undefined;
    const random = randomStream(seed, copy, "members", section?.id ?? "");
    let items = parent.questions;
    if (section?.pick !== undefined && !draw.wholePools) {
      const candidates = items.filter((item) => item.kind !== "note");
      const picked = new Set<Item>(shuffled(candidates, random).slice(0, section.pick));
      items = items.filter((item) => item.kind === "note" || picked.has(item));
    }
    const own = section?.shuffle ?? inherited;
    if (!numbering.problems.length && shuffles(exam, draw, "questions", own))
      items = shuffledAround(items, mobility, random);
    return items.map((item) => drawn(item, numbering, own));
  }

  function drawn(item: Item, numbering: Numbering, inherited?: boolean): Drawn {
    if (item.kind === "note") return item;
    if (item.kind === "section") {
      const place = item.isProblem && numbering.next();
      const inside = place ? numbering.inside(item, place.label) : numbering;
      return { kind: "section", section: item, ...place, items: members(item, inside, inherited) };
    }
    const shuffle = shuffles(exam, draw, "choices", item.shuffle);
    // What must be mixed even without shuffling is mixed alike in every copy.
    const random = randomStream(seed, shuffle ? copy : 0, "options", item.id);
    const usual = arrange(item, questions.length + 1, shuffle, random, numbering.next());
    const question =
      draw.fewerChoices && !exam.existing ? withFewerChoices(usual, randomStream(seed, "fewer", item.id)) : usual;
    questions.push(question);
    return question;
  }

  const versions = versionsOf(exam);
  const turn = draw.version ?? Math.max(0, copy - 1) % versions.length;
  const shown = draw.wholePools ? versions : versions.slice(turn, turn + 1);
  const items = versions.length ? shown.map((each) => drawn(each, new Numbering())) : members(exam, new Numbering());
  const points = sum(questions.map(({ question }) => maxPoints(question)));
  return { exam, copy, items, questions, points, ...(shown.length < versions.length && { version: letterAt(turn) }) };
}

/** A heading or a note introduces what follows it. A pool or a passage without a heading moves as one question. */
export function mobility(item: Item): Mobility {
  const introduces = item.kind === "note" || (item.kind === "section" && !item.isProblem && item.title !== "");
  if (introduces && item.pinned !== false) return "barrier";
  return item.pinned ? "pinned" : "free";
}

/** `own` is what a question or its section says for itself. */
export function shuffles(
  exam: Exam,
  draw: Pick<Draw, "shuffle" | "several">,
  what: "questions" | "choices",
  own: boolean | undefined,
): boolean {
  if (exam.existing) return false;
  const covers = (mode: ShuffleMode): boolean => mode === what || mode === "both";
  if (draw.shuffle) return covers(draw.shuffle) && own !== false;
  return own ?? (exam.shuffle ? covers(exam.shuffle) : (draw.several ?? false));
}

/** An item's questions and parts, in printed order. */
export const questionsIn = (item: Drawn): DrawnQuestion[] =>
  item.kind === "section" ? item.items.flatMap(questionsIn) : item.kind === "note" ? [] : [item];

/** As a student counts them: a problem is one. */
export const questionCount = ({ questions }: Pick<Variant, "questions">): number =>
  parseInt(questions.at(-1)?.label ?? "0", 10);
