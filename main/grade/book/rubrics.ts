// Each written answerable's rubric of items, as the markers have made it.
import { type Marking, markingOf, type Question } from "../../exam";
import type { Decision, DecisionOf } from "../../run/decisions/decision";
import type { FrozenRun } from "../../run/frozen";

export type RubricDecision = DecisionOf<"item" | "remove-item" | "counting">;

export interface LiveRubric {
  readonly marking: Marking;
  /** For each item that is gone, the one that it was merged into, if any. */
  readonly gone: ReadonlyMap<string, string | undefined>;
}

export const isAboutRubric = (decision: Decision): decision is RubricDecision =>
  decision.kind === "item" || decision.kind === "remove-item" || decision.kind === "counting";

/** The item that stands for this one now. */
function heirOf({ gone }: LiveRubric, id: string | undefined): string | undefined {
  let heir = id;
  while (heir !== undefined && gone.has(heir)) heir = gone.get(heir);
  return heir;
}

function after(rubric: LiveRubric, decision: RubricDecision): LiveRubric {
  const { marking, gone } = rubric;
  if (decision.kind === "counting") {
    const { count, floor, ceiling } = decision;
    return { gone, marking: { items: marking.items, count, floor, ceiling } };
  }
  const { item: id } = decision;
  const known = marking.items.find((item) => item.id === id);
  if (decision.kind === "remove-item") {
    const heir = heirOf(rubric, decision.into);
    // Two markers may each have merged the other's item away. Then the first merge holds, and no answer loses both.
    if (!known || heir === id || (decision.into !== undefined && !marking.items.some((item) => item.id === heir)))
      return rubric;
    return {
      marking: { ...marking, items: marking.items.filter((item) => item !== known) },
      gone: new Map(gone).set(id, heir),
    };
  }
  const text = decision.text ?? known?.text;
  const points = decision.points ?? known?.points;
  if (gone.has(id) || text === undefined || points === undefined) return rubric;
  const item = { id, text, points };
  const items = known ? marking.items.map((other) => (other === known ? item : other)) : [...marking.items, item];
  return { gone, marking: { ...marking, items } };
}

/** An answer's items as they are now called, in the rubric's order. */
export function itemsNow(rubric: LiveRubric, stored: readonly string[]): string[] {
  const heirs = stored.map((id) => heirOf(rubric, id));
  return rubric.marking.items.flatMap(({ id }) => (heirs.includes(id) ? id : []));
}

export class Rubrics {
  private readonly changed = new Map<string, LiveRubric>();

  constructor({ forms }: FrozenRun, decisions: readonly Decision[]) {
    for (const decision of decisions.filter(isAboutRubric)) {
      const [question] = forms.get(decision.question) ?? [];
      if (question)
        this.changed.set(
          JSON.stringify([question.id, decision.part]),
          after(this.of(question, decision.part), decision),
        );
    }
  }

  of(question: Question, part: string): LiveRubric {
    return (
      this.changed.get(JSON.stringify([question.id, part])) ?? { marking: markingOf(question, part), gone: new Map() }
    );
  }

  /** Equal for rubrics that give every answer the same items and points. */
  get signature(): unknown {
    return [...this.changed].map(([key, { marking, gone }]) => [
      key,
      { ...marking, items: marking.items.map(({ id, points }) => [id, points]) },
      [...gone],
    ]);
  }
}
