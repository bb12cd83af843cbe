// A test that exists elsewhere is only its key, and a teacher who finds a slip in it corrects it where they typed it.
import { createHash } from "node:crypto";
import {
  allOf,
  checkExam,
  correctedAnswerables,
  drawVariant,
  type Exam,
  hasErrors,
  indices,
  letterAt,
  plural,
  t,
  versionsOf,
} from "../../exam";
import type { DecisionOf } from "../../run/decisions/decision";
import type { PrintedQuestions } from "../../run/read";
import type { Evidence } from "../book/gradebook";
import { type Rules, rulesOf } from "../book/rules";

const MOST_NAMED = 8;

export interface LaterKey {
  /** What differs, in a teacher's words. */
  readonly changes: string;
  /** Absent where the sheets cannot be scored by it. */
  readonly use?: DecisionOf<"later-key">;
  readonly keep: DecisionOf<"later-key">;
}

type Asked = PrintedQuestions[number];

/** All that its score depends on. */
function signOf(asked: Asked | undefined, rules?: Rules): string {
  if (!asked) return "";
  const { question, rows } = asked;
  const parts = correctedAnswerables(question, rules?.keys.get(question.id));
  const own = question.kind === "choice" ? question.choices.map(({ points }) => points) : [];
  const picks = parts.map(({ points, pick }) => [points, pick?.select, pick?.labels, pick?.count, pick?.right]);
  return JSON.stringify([question.scoring, question.bonus, rows.map(({ number }) => number), picks, own]);
}

function versionsIn(exam: Exam): PrintedQuestions[] {
  return indices(Math.max(1, versionsOf(exam).length)).map((version) =>
    drawVariant(exam, { seed: "", copy: 1, version }).questions.map(({ question, rows }) => ({
      question: { ...question, origin: undefined },
      rows,
    })),
  );
}

/** Undefined if the run is graded by the test's key, or the teacher has said that it is not to be. */
export function laterKey(exam: Exam, { run, decisions }: Evidence): LaterKey | undefined {
  if (!exam.existing || !run.record.exam.existing || hasErrors(checkExam(exam))) return undefined;
  const rules = rulesOf(run, decisions);
  const versions = versionsIn(exam);
  const changed = versions.flatMap((questions, version) => {
    const before = run.versions[version];
    return indices(before ? Math.max(before.length, questions.length) : 0).flatMap((place) => {
      const old = before?.[place];
      const now = signOf(questions[place]);
      const name = `${versions.length > 1 ? letterAt(version) : ""}${place + 1}`;
      return now === signOf(old) || now === signOf(old, rules) ? [] : { name, ids: [old, questions[place]] };
    });
  });
  const more = versions.length - run.versions.length;
  const signs = versions.map((questions) => questions.map((asked) => signOf(asked)));
  const digest = createHash("sha256").update(JSON.stringify(signs)).digest("hex").slice(0, 16);
  const last = decisions.filter(({ kind }) => kind === "later-key").at(-1);
  if ((!changed.length && !more) || (last?.kind === "later-key" && last.digest === digest)) return undefined;

  const names = changed.map(({ name }) => name);
  const lost = run.copy(1)?.versionRow ? [] : indices(run.versions.length).slice(versions.length);
  const isPrinted = lost.some((version) => version < run.record.copies);
  const changes = [
    names.length > MOST_NAMED && t`${names.length} questions differ.`,
    names.length === 1 && t`Question ${allOf(names)} differs.`,
    names.length > 1 && names.length <= MOST_NAMED && t`Questions ${allOf(names)} differ.`,
    more !== 0 && t`It now has ${plural(versions.length, "version")}.`,
    isPrinted && t`Sheets were printed for a version that is gone, so the new key cannot count here.`,
  ];
  const ids = changed.flatMap(({ ids }) => ids.flatMap((asked) => asked?.question.id ?? []));
  const keep = { kind: "later-key", digest } as const;
  return {
    changes: changes.filter(Boolean).join(" "),
    use: isPrinted ? undefined : { ...keep, versions, changed: [...new Set(ids)] },
    keep,
  };
}
