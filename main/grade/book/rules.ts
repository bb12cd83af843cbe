// How the whole class is scored, after the teacher's changes.
import {
  answerablesOf,
  correctedAnswerables,
  present,
  type CorrectedKey,
  type ExamScoring,
  type GradeScale,
  type Question,
} from "../../exam";
import type { Decision, DecisionOf } from "../../run/decisions/decision";
import type { FrozenRun } from "../../run/frozen";
import { Rubrics } from "./rubrics";
import type { QuestionRule } from "./view";

export interface Rules {
  readonly scoring: ExamScoring;
  readonly scale?: GradeScale;
  readonly bonus: number;
  /** Both by the question's id. */
  readonly keys: ReadonlyMap<string, CorrectedKey>;
  readonly treatments: ReadonlyMap<string, QuestionRule["treatedAs"]>;
  readonly rubrics: Rubrics;
  /** Equal for rules under which every row scores alike. */
  readonly signature: string;
}

export function rulesOf(run: FrozenRun, decisions: readonly Decision[]): Rules {
  const { record } = run;
  const rubrics = new Rubrics(run, decisions);
  let scoring = record.settings.scoring;
  let scale = record.exam.grades;
  let bonus = 0;
  const keys = new Map<string, Map<string, DecisionOf<"key">>>();
  const treatments = new Map<string, QuestionRule["treatedAs"]>();
  for (const decision of decisions) {
    if (decision.kind === "penalty") scoring = { ...scoring, penalty: decision.penalty };
    else if (decision.kind === "scale") scale = decision.scale;
    else if (decision.kind === "bonus" && decision.sheet === undefined) bonus = decision.points;
    else if (decision.kind === "later-key") for (const id of decision.changed ?? []) keys.delete(id);
    else if (decision.kind === "treat") treatments.set(decision.question, decision.as);
    else if (decision.kind === "key") {
      keys.set(decision.question, new Map(keys.get(decision.question)).set(decision.part, decision));
    }
  }
  const signature = JSON.stringify([
    scoring,
    [...treatments],
    [...keys.values()].map((parts) => [...parts.values()]),
    rubrics.signature,
  ]);
  return { scoring, scale, bonus, keys, treatments, rubrics, signature };
}

/** Whether one correction of a part fits every form in which its question was printed. */
export function hasOneKey(forms: readonly Question[], key: string): boolean {
  const keyIn = (question: Question): string => {
    const { pick, digitOf } = answerablesOf(question).find((answerable) => answerable.key === key) ?? {};
    const gap = question.kind === "blanks" && digitOf !== undefined ? question.blanks[digitOf] : undefined;
    return [pick?.select, pick?.count, pick?.right, gap?.type === "number" && gap.number].join(" ");
  };
  const first = forms[0] && keyIn(forms[0]);
  return forms.every((form) => keyIn(form) === first);
}

/** The questions that are on some sheet, in the order of the source. */
export function questionRules(run: FrozenRun, rules: Rules, printed: readonly Question[]): QuestionRule[] {
  const firstOf = new Map(printed.map(({ id }, index) => [id, index] as const).reverse());
  const { order, labels } = run.record;
  const labelOf = new Map(order?.map((id, place) => [id, labels?.[place]]));
  return [...run.forms]
    .filter(([id]) => firstOf.has(id))
    .map(([id, forms], place) => {
      const index = present(firstOf.get(id), "a question's place");
      const question = present(printed[index], "a question");
      const answerables = correctedAnswerables(question, rules.keys.get(id));
      const picked = answerables.filter(({ pick }) => pick);
      return {
        id,
        label: labelOf.get(id) ?? String(place + 1),
        printed: index,
        parts: answerables,
        markings: Object.fromEntries(
          answerables.flatMap(({ key, pick }) => (pick ? [] : [[key, rules.rubrics.of(question, key).marking]])),
        ),
        isKeyChanged: answerables.some((answerable) => !answerablesOf(question).includes(answerable)),
        canChangeKey: picked.length > 0 && picked.every(({ key }) => hasOneKey(forms, key)),
        treatedAs: rules.treatments.get(id) ?? "printed",
      };
    });
}
