// Where markers who worked apart decided one thing differently. The later word counts until someone chooses.
import {
  answerablesOf,
  levelsOf,
  type Marking,
  markingGuideOf,
  PENALTIES,
  plainText,
  roundPoints,
  shareOfTicked,
  SCALES,
  t,
  wordsOf,
} from "../../exam";
import type { Decision, DecisionOf } from "../../run/decisions/decision";
import type { Step } from "../../run/decisions/log";
import type { FrozenRun } from "../../run/frozen";
import { groupBy } from "../../system/group-by";
import { isOwnWriter, wasWrittenAfter } from "../../system/journal";
import { keyOf, type Submission } from "./submissions";
import { describeOne, fieldIn, questionNumber } from "./describe";
import type { Disagreement, Gradebook } from "./view";

type Named = ReadonlyMap<string, Submission>;
/** Only for the wording. */
type Names = Pick<Gradebook, "questions" | "candidates">;

interface Opinion extends Omit<Disagreement, "sides"> {
  /** What it says of its subject, in a teacher's words. */
  readonly words: string;
  /** Tells apart subjects or verdicts that have the same words. */
  readonly about?: unknown;
  readonly verdict?: unknown;
}

const TREATMENTS = { printed: t`By the key`, drop: t`Dropped`, credit: t`Everyone is credited` };

const wordsFor = (options: readonly (readonly [string, string])[], value: string): string | undefined =>
  options.find(([other]) => other === value)?.[1];

const markingIn = ({ questions }: Names, question: string | undefined, part: string): Marking | undefined =>
  questions.find(({ id }) => id === question)?.markings[part];

function onRow(
  decision: DecisionOf<"mark" | "written" | "comment">,
  run: FrozenRun,
  names: Names,
): Opinion | undefined {
  const field = fieldIn(run, decision);
  if (!field || decision.copy === undefined) return undefined;
  const holder = run.copy(decision.copy)?.questions.find(({ fields }) => fields.some(({ id }) => id === field.id));
  const question = holder?.question;
  const number = question && questionNumber(names.questions, question.id);
  const printed =
    field.number === number ? t`Question ${number}` : t`Question ${number ?? ""} (${field.number} on this copy)`;
  const subject = question ? printed : t`Row ${field.number}`;
  const place = { subject, about: field.id, field: field.id, question: question?.id };
  if (decision.kind === "mark") return { ...place, words: decision.marked || t`No mark` };
  const worth = "row" in field ? field.row.points : 0;
  const marking = "row" in field ? markingIn(names, question?.id, field.row.key) : undefined;
  const ids = decision.kind === "written" ? decision.items : undefined;
  const now = question && marking && ids && shareOfTicked(question, worth, marking, { ...decision, items: ids });
  const points =
    decision.kind === "comment"
      ? t`No points yet`
      : t`${roundPoints((now ?? decision.share) * worth)} of ${roundPoints(worth)}`;
  const items = marking?.items.flatMap(({ id, text }) => (ids?.includes(id) ? text : [])) ?? [];
  const levels = (question ? markingGuideOf(question).rubric : []).flatMap((criterion, index) => {
    const level = levelsOf(criterion)[decision.levels?.[index] ?? -1];
    return level ? `${criterion.title}: ${level.label || roundPoints(level.points)}` : [];
  });
  const grounds = [...levels, ...items];
  const mark = grounds.length ? `${points} (${grounds.join("; ")})` : points;
  const words = decision.comment ? `${mark}: ${decision.comment}` : mark;
  // Points that follow from items differ with the time at which they were given.
  const given =
    decision.kind === "written" && ids ? [[...ids].sort(), decision.adjustment ?? 0, decision.comment ?? ""] : words;
  return { ...place, words, verdict: [given, levels.length > 0 && decision.levels] };
}

function keyWords(run: FrozenRun, { question, part, right, either = [] }: DecisionOf<"key">): string {
  const [form] = run.forms.get(question) ?? [];
  const options = form ? wordsOf(form, part).options.map(plainText) : [];
  const labels = form && answerablesOf(form).find(({ key }) => key === part)?.pick?.labels;
  const listed = (some: readonly number[]): string => some.map((at) => options[at] ?? labels?.[at]).join(", ");
  const words = listed(right) || t`No right answer`;
  return either.length ? t`${words} (ticked or not: ${listed(either)})` : words;
}

/** Undefined for a decision that contradicts no other. */
function opinionIn(decision: Decision, run: FrozenRun, names: Names): Opinion | undefined {
  const question = "question" in decision ? decision.question : undefined;
  const number = question === undefined ? "" : questionNumber(names.questions, question);
  switch (decision.kind) {
    case "mark":
    case "written":
    case "comment":
      return onRow(decision, run, names);
    case "student": {
      const { student } = decision;
      const who = typeof student === "string" ? names.candidates.find(({ key }) => key === student) : student;
      const words = who ? `${who.name} ${who.id}`.trim() : String(student).replace(/^\w+:/, "");
      return { subject: t`Whose sheet it is`, words, verdict: student };
    }
    case "bonus": {
      const subject = decision.sheet === undefined ? t`Everyone's bonus` : t`The bonus`;
      return { subject, words: String(roundPoints(decision.points)) };
    }
    case "key":
      return {
        subject: t`The key of question ${number}`,
        question,
        about: decision.part,
        words: keyWords(run, decision),
        verdict: [decision.right, decision.either ?? []],
      };
    case "item": {
      // Other words change no grade.
      if (decision.points === undefined) return undefined;
      const about = [decision.part, decision.item];
      return {
        subject: t`The points of an item of question ${number}`,
        question,
        about,
        words: [
          markingIn(names, question, decision.part)?.items.find(({ id }) => id === decision.item)?.text,
          roundPoints(decision.points),
        ]
          .filter((each) => each !== undefined)
          .join(": "),
        verdict: decision.points,
      };
    }
    case "counting": {
      const { count, floor = 0, ceiling, part } = decision;
      const from = count === "up" ? t`Up from zero, at least ${floor}` : t`Down from full points, at least ${floor}`;
      const words = ceiling === undefined ? from : t`${from} and at most ${ceiling}`;
      return { subject: t`How question ${number} is counted`, question, about: part, words };
    }
    case "treat":
      return { subject: t`How question ${number} is scored`, question, words: TREATMENTS[decision.as] };
    case "penalty": {
      const { penalty } = decision;
      const words = wordsFor(PENALTIES, String(penalty)) ?? t`${roundPoints(Number(penalty) * 100)}% of the points`;
      return { subject: t`What a wrong answer costs`, words };
    }
    case "scale": {
      const { scale = "" } = decision;
      const words = Array.isArray(scale)
        ? scale.map(({ grade, from }) => t`${grade} from ${from}%`).join(", ")
        : (wordsFor(SCALES, scale) ?? scale);
      return { subject: t`The grade scale`, words };
    }
    case "later-key":
      return { subject: t`The test’s changed key`, about: decision.digest, words: describeOne(decision, run, []) };
    case "roster":
      return { subject: t`The roster`, words: decision.file, verdict: decision.roster };
    case "set-aside":
    case "second-scan":
    case "belongs":
      return {
        subject: t`A scanned page`,
        about: decision.page,
        words: describeOne(decision, run, []),
        verdict: decision,
      };
    case "ink":
    case "erase":
    case "flag":
    case "remove-item":
    case "marker":
    case "assign":
    case "unassign":
    case "hide-names":
    case "typed":
    case "prefer":
      return undefined;
  }
}

function placedOpinion(decision: Decision, run: FrozenRun, named: Named, names: Names): Opinion | undefined {
  const name = "page" in decision || !("sheet" in decision) ? undefined : decision.sheet;
  const submission = name === undefined ? undefined : named.get(name);
  // A sheet that is set aside has nothing to disagree about.
  const opinion = name !== undefined && !submission ? undefined : opinionIn(decision, run, names);
  return opinion && { ...opinion, sheet: submission && keyOf(submission) };
}

const topicOf = ({ sheet, subject, about }: Opinion): string => JSON.stringify([sheet, subject, about]);
const verdictOf = ({ words, verdict }: Opinion): string => JSON.stringify(verdict ?? words);

type Side = Opinion & { readonly step: Step; readonly index: number };

/** Tells whether anyone could dispute a decision. Nearly all are about a row that only one writer has touched. */
function contestable(steps: readonly Step[], named: Named): (decision: Decision) => boolean {
  const writers = new Map<Submission | undefined, Map<string, string | null>>();
  for (const { content, writer } of steps) {
    for (const decision of content) {
      if (!("field" in decision)) continue;
      const submission = named.get(decision.sheet);
      const rows = writers.get(submission) ?? new Map<string, string | null>();
      const known = rows.get(decision.field);
      writers.set(submission, rows.set(decision.field, known === undefined || known === writer ? writer : null));
    }
  }
  return (decision) => !("field" in decision) || writers.get(named.get(decision.sheet))?.get(decision.field) === null;
}

/** The sides of each, the latest first. */
function disputes(steps: readonly Step[], run: FrozenRun, named: Named, names: Names): [Side, ...Side[]][] {
  if (new Set(steps.flatMap(({ writer }) => writer || [])).size < 2) return [];
  const isContestable = contestable(steps, named);
  const opinions = steps.flatMap((step) =>
    step.content.flatMap((decision, index) => {
      const opinion = isContestable(decision) && placedOpinion(decision, run, named, names);
      return opinion ? { ...opinion, step, index } : [];
    }),
  );
  return [...groupBy(opinions, topicOf).values()].flatMap((all): [Side, ...Side[]][] => {
    const standing = all.filter((one, at) => !all.slice(at + 1).some(({ step }) => wasWrittenAfter(step, one.step)));
    const [latest, ...others] = [...groupBy(standing.reverse(), verdictOf).values()].flatMap((alike) =>
      alike.slice(0, 1),
    );
    return latest && others.length ? [[latest, ...others]] : [];
  });
}

export const disagreementsIn = (steps: readonly Step[], run: FrozenRun, named: Named, names: Names): Disagreement[] =>
  disputes(steps, run, named, names).map((sides) => {
    const [{ subject, sheet, field, question }] = sides;
    return {
      ...{ subject, sheet, field, question },
      sides: sides.map(({ step: { id, marker, writer, time }, index, words }) => ({
        marker,
        isOwn: isOwnWriter(writer),
        time: new Date(time).toISOString(),
        words,
        choice: { kind: "prefer", step: id, index },
      })),
    };
  });

/** Tells whether a decision says again what counts for now in a disagreement. */
export function repeatsDisputedIn(
  steps: readonly Step[],
  run: FrozenRun,
  named: Named,
): (decision: Decision) => boolean {
  const names = { questions: [], candidates: [] };
  const counting = new Map(disputes(steps, run, named, names).map(([latest]) => [topicOf(latest), verdictOf(latest)]));
  return (decision) => {
    const opinion = placedOpinion(decision, run, named, names);
    return opinion !== undefined && counting.get(topicOf(opinion)) === verdictOf(opinion);
  };
}
