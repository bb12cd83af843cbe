import { examTotal, gradeFor, maxPoints, present, type Question, roundPoints, sum } from "../../exam";
import type { Decision } from "../../run/decisions/decision";
import type { Step } from "../../run/decisions/log";
import { ID_FIELD, NAME_FIELD } from "../../run/field-id";
import type { FrozenRun } from "../../run/frozen";
import type { FiledRosters } from "../../run/rosters";
import type { ScannedPage } from "../../run/scans/reading";
import { type Sitting, sittingKey } from "../../run/sittings";
import { stockForm } from "../../run/stock";
import { type Collated, keyOf, type Submission, submissionsOf, withSittings } from "./submissions";
import { disagreementsIn } from "./disagreements";
import { authorsIn } from "./history";
import { inkOf } from "./ink";
import { otherPagesOf } from "./other-pages";
import { outcomesOf } from "./outcomes";
import type { Likeness } from "./lookalikes";
import { writtenId } from "./handwriting";
import { marksIn, nothingSaid, type Said, saidOf, spotsOf } from "./marks";
import { withEarlierAttempts } from "./on-screen";
import { papersOf, rulingsIn } from "./papers";
import { responsesOf } from "./responses";
import { questionRules, type Rules, rulesOf } from "./rules";
import { type Identity, type Claim, Register } from "./students";
import { versioned } from "./versions";
import type { Gradebook, PageOutcome, Response, Sheet } from "./view";

/** All that a gradebook is made from. */
export interface Evidence extends FiledRosters {
  readonly run: FrozenRun;
  /** In the order of arrival. */
  readonly pages: readonly ScannedPage[];
  readonly sittings?: readonly Sitting[];
  readonly decisions: readonly Decision[];
  /** The same decisions, with who made them and when. */
  readonly steps?: readonly Step[];
  readonly likeness: Likeness;
}

/** Which pages make which sheets, before any scoring. */
export interface Assembly extends Collated {
  readonly outcomes: readonly PageOutcome[];
}

/** Leaves out what was typed in and then removed. */
function standing(decisions: readonly Decision[]): Decision[] {
  const removed = new Set(decisions.flatMap((each) => (each.kind === "set-aside" ? each.page : [])));
  return decisions.filter((each) => each.kind !== "typed" || !removed.has(each.id));
}

const assembled = new WeakMap<FrozenRun, { readonly inputs: readonly unknown[]; readonly assembly: Assembly }>();

/** Marking moves no page, so what was assembled for the last mark serves the next. */
export function assemble(evidence: Evidence): Assembly {
  const { run, pages, sittings = [], decisions, likeness } = evidence;
  const placing = decisions.filter((each) => "page" in each || each.kind === "typed");
  const inputs = [likeness, ...pages, ...sittings, ...placing];
  const before = assembled.get(run);
  if (before?.inputs.length === inputs.length && before.inputs.every((input, at) => input === inputs[at]))
    return before.assembly;
  const assembly = assembleAnew({ ...evidence, decisions: placing });
  assembled.set(run, { inputs, assembly });
  return assembly;
}

function assembleAnew({ run, pages, sittings = [], decisions: all, likeness }: Evidence): Assembly {
  const decisions = standing(all);
  const rulings = rulingsIn(decisions);
  const papers = papersOf(run, pages, rulings, likeness);
  const collated = submissionsOf(run, pages, papers, decisions, rulings);
  return {
    ...withSittings(collated, run, sittings, rulings),
    outcomes: outcomesOf(run, pages, papers, collated, rulings),
  };
}

function pagesOf(submission: Submission, responses: readonly Response[]): Pick<Sheet, "pages" | "missingPages"> {
  const { copy, papers } = submission;
  const lacking = responses
    .filter(({ status }) => status === "missing")
    .flatMap(({ field }) => copy.placesOf(field).map(({ page }) => page));
  return {
    pages: [...copy.layouts].flatMap(([page, { width, height }]) => {
      const id = papers.get(page)?.best.id;
      return id === undefined ? [] : { page, id, size: [width, height] as const };
    }),
    missingPages: copy.usefulPages.filter((page) => !papers.has(page) && lacking.includes(page)),
  };
}

function aroundAnswers(decisions: readonly Decision[], { named, outcomes }: Pick<Assembly, "named" | "outcomes">) {
  const inks = inkOf(decisions, named);
  const others = otherPagesOf(outcomes, named);
  return (submission: Submission): Pick<Sheet, "ink" | "otherPages"> => ({
    ...(inks.has(submission) && { ink: inks.get(submission) }),
    ...(others.has(submission) && { otherPages: others.get(submission) }),
  });
}

function totalsOf(
  responses: readonly Response[],
  bonus: number,
  rules: Rules,
  isInDoubt: boolean,
): Pick<Sheet, "score" | "max" | "percent" | "grade" | "status"> {
  const scores = responses.map(({ score }) => score ?? 0);
  const total = examTotal(scores, rules.scoring) + rules.bonus + bonus;
  const max = sum(responses.map(({ points, isBonus }) => (isBonus ? 0 : points)));
  const isIncomplete = responses.some(({ score }) => score === undefined);
  const needsReview = isInDoubt || responses.some(({ status }) => status === "review");
  return {
    score: roundPoints(total),
    max: roundPoints(max),
    percent: max ? roundPoints((total * 100) / max) : undefined,
    grade: rules.scale && max && !isIncomplete ? gradeFor(rules.scale, total, max) : "",
    status: isIncomplete ? "incomplete" : needsReview ? "review" : "ok",
  };
}

/** Whether it has rows of bubbles, and nothing says that anyone has answered on it. */
function isUntouched({ sitting }: Submission, { typings }: Said, responses: readonly Response[]): boolean {
  const isEmpty = ({ marked, written, read, status, doubt }: Response): boolean =>
    !marked && !read && !written?.share && (status !== "review" || doubt === "black-and-white");
  const hasBubbles = responses.some(({ labels, status }) => labels && status !== "missing");
  return !sitting && typings.length === 0 && hasBubbles && responses.every(isEmpty);
}

const claimOf = (submission: Submission, said: Said, responses: readonly Response[]): Claim => ({
  copy: submission.copy,
  columns: writtenId(submission) ?? submission.copy.idColumns.map((column) => marksIn(column, submission, said)),
  decided: said.student,
  isUntouched: isUntouched(submission, said, responses),
  mayLackMarks: [...submission.papers.values()].some(({ best }) =>
    Object.values(best.reading.rows).some(({ doubt }) => doubt === "black-and-white"),
  ),
});

/** A pure function: the same evidence always gives the same gradebook. */
export function gradebookOf(evidence: Evidence): Gradebook {
  const { run, decisions } = evidence;
  const { submissions, named, twins, outcomes } = assemble(evidence);
  const rules = rulesOf(run, decisions);
  const allSaid = saidOf(standing(decisions), withEarlierAttempts(named));
  const indices = new Map<Question, number>();
  const indexOf = (question: Question): number => {
    const index = indices.get(question) ?? indices.size;
    indices.set(question, index);
    return index;
  };

  const context = { indexOf, authorOf: authorsIn(evidence.steps) };
  const scored = submissions.map((submission) => {
    const said = allSaid.get(submission) ?? nothingSaid();
    const { submission: answered, ...rest } = versioned(submission, said);
    const responses = responsesOf(answered, said, rules, context);
    return { submission, said, responses, version: answered.copy.version, ...rest };
  });
  const register = new Register(evidence, decisions);
  const identities = register.identify(
    scored.map(({ submission, said, responses }) => claimOf(submission, said, responses)),
  );

  const printed = [...indices.keys()];
  const questions = questionRules(run, rules, printed);
  const disagreements = disagreementsIn(evidence.steps ?? [], run, named, {
    questions,
    candidates: register.candidates,
  });
  const isDisputed = (submission: Submission): boolean =>
    disagreements.some(({ sheet }) => !sheet || sheet === keyOf(submission));
  const around = aroundAnswers(decisions, { named, outcomes });
  const withTwin = new Set(twins.values());
  const mayBeMistaken = ({ student, identityDoubt }: Identity): boolean =>
    identityDoubt !== undefined &&
    (student !== undefined || (register.candidates.length === 0 && identityDoubt.reason === "unclear-id"));
  const sheets = scored.map(
    ({ submission, said: { bonus = 0, typings }, responses, version, fittingVersion, otherRows }, index): Sheet => {
      const { sitting } = submission;
      const identity = present(identities[index], "a sheet's student");
      const isInDoubt =
        submission.guessed.size > 0 ||
        withTwin.has(submission) ||
        mayBeMistaken(identity) ||
        isDisputed(submission) ||
        otherRows.some(({ status }) => status === "review");
      return {
        key: keyOf(submission),
        formerKeys: sitting?.earlier?.map(sittingKey),
        number: index + 1,
        copy: submission.copy.copy,
        ...(stockForm(submission.copy.copy) && { isStock: true }),
        ...(version && { version, fittingVersion }),
        ...(otherRows.length > 0 && { otherRows }),
        ...pagesOf(submission, responses),
        ...around(submission),
        typings,
        ...(sitting && {
          onScreen: { attempt: sitting.attempt, started: sitting.started, finished: sitting.finished },
        }),
        ...identity,
        nameSpot: spotsOf(submission, submission.copy.placesOf(NAME_FIELD))[0],
        idSpot: spotsOf(submission, submission.copy.placesOf(ID_FIELD))[0],
        ...(submission.copy.sparePlaces.length > 0 && { spareSpots: spotsOf(submission, submission.copy.sparePlaces) }),
        responses,
        bonus,
        ...totalsOf(responses, bonus, rules, isInDoubt),
      };
    },
  );

  const withSheet = new Set(sheets.map(({ student }) => student?.key));
  return {
    title: run.record.title,
    run: run.record.id,
    created: run.record.created,
    paper: run.record.settings.paper,
    copies: run.record.copies,
    points: sum(run.copy(1)?.questions.map(({ question }) => maxPoints(question)) ?? []),
    ...(run.record.exam.existing && {
      isKeyOnly: true,
      laterKeys: decisions.filter(({ kind }) => kind === "later-key").length,
    }),
    pages: outcomes,
    sheets,
    candidates: register.candidates,
    absent: register.candidates.flatMap(({ key }) => (withSheet.has(key) ? [] : key)),
    printed,
    questions,
    scoring: rules.scoring,
    scale: rules.scale,
    bonus: rules.bonus,
    disagreements,
  };
}
