import type { Decision, DecisionOf } from "../../run/decisions/decision";
import type { Step } from "../../run/decisions/log";
import type { GivenMark } from "./view";

/** Each item that is ticked is a step, and all of them are one look at the answer. */
const ONE_LOOK_MS = 5 * 60_000;

/** Tells who made a decision, and when. */
export type Authors = (decision: Decision) => Pick<Step, "marker" | "time">;

export function authorsIn(steps: readonly Step[] = []): Authors {
  let known: Map<Decision, Step> | undefined;
  return (decision) => {
    known ??= new Map(steps.flatMap((step) => step.content.map((each) => [each, step])));
    return known.get(decision) ?? { marker: "", time: 0 };
  };
}

/** A change that has a reason never hides the mark before it. An empty reason is one that is yet to be typed. */
export function marksGiven(
  decisions: readonly DecisionOf<"written">[],
  authorOf: Authors,
  shareNow: (mark: DecisionOf<"written">) => number,
): GivenMark[] {
  const marks: GivenMark[] = [];
  for (const decision of decisions) {
    const { marker, time } = authorOf(decision);
    const { share, reason } = decision;
    const last = marks.at(-1);
    const isOneLook =
      last?.marker === marker &&
      time - last.time < ONE_LOOK_MS &&
      (last.reason === undefined) === (reason === undefined);
    // A colleague's comment does not make the mark theirs.
    if (last?.share === share && !isOneLook && !reason) continue;
    if (isOneLook) marks.pop();
    marks.push({
      marker,
      time,
      share,
      ...(shareNow(decision) !== share && { shareNow: shareNow(decision) }),
      ...(reason !== undefined && { reason: reason || (isOneLook && last.reason) || "" }),
    });
  }
  return marks;
}
