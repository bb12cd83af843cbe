import { t } from "../../exam";
import type { Decision, DecisionOf } from "../../run/decisions/decision";
import { VERSION_FIELD } from "../../run/field-id";
import type { AnswerField, Field, FrozenRun } from "../../run/frozen";
import type { Gradebook } from "./view";

/** Undefined only for a decision of version 1 whose scan is gone. */
export const fieldIn = (
  run: FrozenRun,
  { copy, field }: DecisionOf<"mark" | "written" | "comment" | "flag">,
): Field | AnswerField | undefined => (copy === undefined ? undefined : run.copy(copy)?.fields.get(field));

/** As Questions numbers it. One that is on no sheet has only its id. */
export function questionNumber(questions: Gradebook["questions"], id: string): string {
  return questions.find((other) => other.id === id)?.label ?? `"${id}"`;
}

export function describeOne(decision: Decision, run: FrozenRun, questions: Gradebook["questions"]): string {
  const question = "question" in decision ? questionNumber(questions, decision.question) : "";
  const number = "field" in decision ? (fieldIn(run, decision)?.number ?? decision.field) : "";
  switch (decision.kind) {
    case "mark":
      if (decision.field === VERSION_FIELD && decision.marked) return t`Set the version to ${decision.marked}`;
      return decision.marked ? t`Set row ${number} to ${decision.marked}` : t`Set row ${number} to blank`;
    case "written":
      return t`Mark answer ${number}`;
    case "comment":
      return t`Comment on answer ${number}`;
    case "flag":
      return decision.isFlagged ? t`Flag answer ${number}` : t`Take the flag off answer ${number}`;
    case "ink":
      return decision.ink.kind === "note" ? t`Write a note on a scan` : t`Draw on a scan`;
    case "erase":
      return t`Erase from a scan`;
    case "item":
      if (decision.text === undefined) return t`Change an item’s points in question ${question}`;
      return decision.points === undefined
        ? t`Reword an item of question ${question}`
        : t`Put “${decision.text}” in the rubric of question ${question}`;
    case "remove-item":
      return decision.into === undefined
        ? t`Delete an item of question ${question}`
        : t`Merge two items of question ${question}`;
    case "counting":
      return t`Change how question ${question} is counted`;
    case "roster":
      return t`Use the roster ${decision.file}`;
    case "student":
      return t`Match a student`;
    case "typed":
      return t`Type in copy ${decision.copy}`;
    case "set-aside":
      return t`Set a page or a sheet aside`;
    case "belongs":
      return t`Place a page`;
    case "second-scan":
      return t`Set a second scan aside`;
    case "key":
      return t`Change the key of question ${question}`;
    case "later-key":
      return decision.versions ? t`Grade by the changed key` : t`Keep this run’s key`;
    case "treat":
      return {
        printed: t`Score as printed: question ${question}`,
        drop: t`Drop question ${question}`,
        credit: t`Credit everyone for question ${question}`,
      }[decision.as];
    case "marker":
      return t`Mark as ${decision.name}`;
    case "assign":
      return t`Hand a share to ${decision.marker}`;
    case "unassign":
      return t`Take back the share of ${decision.marker}`;
    case "hide-names":
      return decision.isHidden ? t`Hide the names` : t`Show the names`;
    case "prefer":
      return t`Settle a disagreement`;
    case "penalty":
      return t`Change the penalty`;
    case "bonus":
      return decision.sheet === undefined ? t`Change everyone's bonus` : t`Change a student's bonus`;
    case "scale":
      return t`Change the grade scale`;
  }
}

/** One step of Undo or Redo, in a teacher's words. */
export function describe(
  step: readonly Decision[] | undefined,
  run: FrozenRun,
  { sheets, questions }: Gradebook,
): string | undefined {
  const [first, ...more] = step ?? [];
  if (!first) return undefined;
  const name = "sheet" in first ? first.sheet : undefined;
  const sheet = sheets.find(({ key, pages }) => key === name || pages.some(({ id }) => id === name));
  const whose = sheet?.alias ?? sheet?.student?.name;
  const words = describeOne(first, run, questions) + (whose ? ` (${whose})` : "");
  return more.length ? t`${words}, and ${more.length} more` : words;
}
