import {
  correctedAnswerables,
  lettersOf,
  type Levels,
  markingGuideOf,
  type Question,
  type Reply,
  scoreQuestion,
  shareOfTicked,
  topLevels,
} from "../../exam";
import type { DecisionOf } from "../../run/decisions/decision";
import type { AnswerField } from "../../run/frozen";
import type { SheetReading } from "../../run/scans/reading";
import type { Sitting } from "../../run/sittings";
import type { Submission } from "./submissions";
import { type Marks, marksIn, type Said, spotsOf, writingIn } from "./marks";
import { type Answered, answeredOnScreen } from "./on-screen";
import { type Authors, marksGiven } from "./history";
import { withRightNumbers } from "./handwriting";
import { itemsNow } from "./rubrics";
import type { Rules } from "./rules";
import type { Response } from "./view";

const isAwaited = ({ status }: Marks): boolean => status === "unmarked" || status === "missing";

function replyOf({ row, labels }: AnswerField, { marked, written }: Marks): Reply | undefined {
  return row.pick ? [...marked].flatMap((label) => row.options[labels.indexOf(label)] ?? []) : written;
}

function levelsIn(question: Question, decision: DecisionOf<"written" | "comment"> | undefined): Levels | undefined {
  if (decision?.kind !== "written" || !decision.criteria) return decision?.levels;
  return topLevels(markingGuideOf(question).rubric).map((level, criterion) =>
    decision.criteria?.includes(criterion) ? level : null,
  );
}

/** An answer that is marked by items follows the rubric as it is now. */
function byItems(
  answered: Answered,
  question: Question,
  said: Said,
  rules: Rules,
): Answered & Pick<Response, "items" | "adjustment"> {
  const { field, marks } = answered;
  const { items: stored, levels, adjustment } = said.written.get(field.id) ?? {};
  if (!stored || !marks.decided) return answered;
  const rubric = rules.rubrics.of(question, field.row.key);
  const items = itemsNow(rubric, stored);
  const share = shareOfTicked(question, field.row.points, rubric.marking, { items, levels, adjustment });
  return { field, marks: { ...marks, written: { share } }, items, adjustment };
}

function shareNow(mark: DecisionOf<"written">, question: Question, { row }: AnswerField, rules: Rules): number {
  if (!mark.items) return mark.share;
  const rubric = rules.rubrics.of(question, row.key);
  return shareOfTicked(question, row.points, rubric.marking, { ...mark, items: itemsNow(rubric, mark.items) });
}

interface Context {
  /** Gives a question's place in `Gradebook.printed`. */
  indexOf(question: Question): number;
  readonly authorOf: Authors;
}

// Most decisions touch one sheet, and scoring a thousand takes longer than a keypress may.
const known = new WeakMap<
  SheetReading | Sitting,
  { readonly inputs: readonly unknown[]; readonly rows: readonly Response[] }
>();

/** The scored rows of one sheet, in printed order. */
export function responsesOf(submission: Submission, said: Said, rules: Rules, context: Context): readonly Response[] {
  const { indexOf } = context;
  const papers = [...submission.papers.values()];
  const inputs = [
    rules.signature,
    submission.copy,
    submission.typed,
    ...submission.copy.questions.map(({ question }) => indexOf(question)),
    ...papers.flatMap(({ best, witnesses, scans }) => [
      ...[best, ...witnesses].flatMap(({ id, reading }) => [id, reading]),
      scans.map(({ id }) => id).join(),
    ]),
    ...said.marks.values(),
    ...[...said.given.values()].flat().flatMap((mark) => [mark, context.authorOf(mark).marker]),
    ...said.flags.values(),
    ...said.comments.values(),
  ];
  const source = submission.sitting ?? papers[0]?.best.reading;
  const before = source && known.get(source);
  if (before?.inputs.length === inputs.length && before.inputs.every((input, index) => input === inputs[index]))
    return before.rows;
  const rows = scored(submission, said, rules, context);
  if (source) known.set(source, { inputs, rows });
  return rows;
}

function scored(submission: Submission, said: Said, rules: Rules, { indexOf, authorOf }: Context): Response[] {
  return submission.copy.questions.flatMap(({ question, fields }, place) => {
    const treatedAs = rules.treatments.get(question.id) ?? "printed";
    const key = rules.keys.get(question.id);
    const answered: Answered[] = submission.sitting
      ? answeredOnScreen(submission.sitting, question, fields, said, place + 1)
      : fields.map((field) => ({ field, marks: (field.row.pick ? marksIn : writingIn)(field, submission, said) }));
    const rows = withRightNumbers(question, answered).map((each): ReturnType<typeof byItems> => {
      const row = byItems(each, question, said, rules);
      const needsNoMarking = treatedAs !== "printed" && row.marks.status === "unmarked";
      return needsNoMarking ? { ...row, marks: { ...row.marks, status: "ok" } } : row;
    });
    const answerables = correctedAnswerables(question, key);
    // A key can be corrected to the very choice that a copy with one fewer did not have. That must not cost its student.
    const lacksKey = ({ row }: AnswerField): boolean => {
      const right = key && row.pick?.select === "one" && answerables.find((each) => each.key === row.key)?.pick?.right;
      return !!right && right.length > 0 && !right.some((option) => row.options.includes(option));
    };
    const replies = Object.fromEntries(
      rows.map(({ field, marks, reply }) => [
        field.row.key,
        lacksKey(field) ? { share: 1 } : (reply ?? replyOf(field, marks)),
      ]),
    );
    const scores = scoreQuestion(question, replies, rules.scoring, key).parts;
    const awaited = rows.filter(({ marks }) => isAwaited(marks));

    const scoreOf = ({ row }: AnswerField, marks: Marks): number | undefined => {
      if (isAwaited(marks)) return undefined;
      if (treatedAs !== "printed") return treatedAs === "credit" ? row.points : 0;
      // Rows that stand or fall together would be scored as if the awaited one were blank.
      const isTied = ({ field }: (typeof rows)[number]): boolean =>
        question.scoring.method === "all-or-nothing" ||
        (row.digitOf !== undefined && field.row.digitOf === row.digitOf);
      return awaited.some(isTied) ? undefined : scores.get(row.key);
    };

    return rows.map(({ field, marks, items, adjustment }): Response => {
      const given = marks.decided ? said.given.get(field.id) : undefined;
      const { id, row, number, labels, takesSeveral, places } = field;
      const spots = spotsOf(submission, places);
      const lacked = row.pick || !spots.length ? [] : places.filter(({ page }) => !submission.papers.has(page));
      return {
        field: id,
        number,
        question: question.id,
        printed: indexOf(question),
        part: row.key,
        labels,
        options: row.options,
        takesSeveral,
        right: lettersOf(row, answerables.find((answerable) => answerable.key === row.key)?.pick?.right ?? []),
        score: scoreOf(field, marks),
        points: treatedAs === "drop" ? 0 : row.points,
        ...(question.bonus && { isBonus: true }),
        spots,
        ...(lacked.length > 0 && { lackedPages: [...new Set(lacked.map(({ page }) => page))] }),
        comment: said.comments.get(id)?.comment || undefined,
        levels: levelsIn(question, said.comments.get(id)),
        ...(items && { items, adjustment }),
        ...(said.flags.get(id)?.isFlagged && { isFlagged: true }),
        ...(given && { history: marksGiven(given, authorOf, (mark) => shareNow(mark, question, field, rules)) }),
        ...marks,
      };
    });
  });
}
