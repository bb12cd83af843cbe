import { answerablesOf, MAX_MARKING_ITEMS, msg, type Question, roundPoints } from "../../exam";
import { refuse } from "./refuse";
import type { RubricDecision, Rubrics } from "./rubrics";

const gone = (): never => refuse(msg`This item is no longer in the rubric.`, msg`A colleague may have removed it.`);

export function checkRubric(decision: RubricDecision, question: Question, rubrics: Rubrics): void {
  const answerable = answerablesOf(question).find(({ key }) => key === decision.part);
  if (!answerable || answerable.pick) refuse(msg`Only a written answer has a rubric.`);
  const { items } = rubrics.of(question, decision.part).marking;
  const has = (id: string): boolean => items.some((item) => item.id === id);
  switch (decision.kind) {
    case "counting": {
      const { floor = 0, ceiling = answerable.points } = decision;
      if (floor < 0 || floor > ceiling || roundPoints(ceiling) > roundPoints(answerable.points))
        refuse(
          msg`The floor and the ceiling must lie from 0 to ${roundPoints(answerable.points)}, the floor first.`,
          msg`Change the other one first.`,
        );
      return;
    }
    case "remove-item":
      if (!has(decision.item) || (decision.into !== undefined && !has(decision.into))) gone();
      if (decision.into === decision.item) refuse(msg`An item cannot be merged into itself.`);
      return;
    case "item":
      if (decision.text?.trim() === "") refuse(msg`An item needs a text.`, msg`Say what it stands for.`);
      if (has(decision.item)) return;
      if (decision.text === undefined || decision.points === undefined) gone();
      if (items.length >= MAX_MARKING_ITEMS)
        refuse(msg`A rubric can have ${MAX_MARKING_ITEMS} items.`, msg`Merge some.`);
  }
}
