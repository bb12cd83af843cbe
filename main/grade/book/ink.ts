import type { Decision, DecisionOf } from "../../run/decisions/decision";
import type { Submission } from "./submissions";
import type { PlacedInk } from "./view";

/** What is drawn on each submission, the oldest first. It follows a piece of paper to its best scan. */
export function inkOf(
  decisions: readonly Decision[],
  named: ReadonlyMap<string, Submission>,
): Map<Submission, PlacedInk[]> {
  const standing = new Map<string, DecisionOf<"ink">>();
  for (const decision of decisions) {
    if (decision.kind === "ink") standing.set(decision.id, decision);
    else if (decision.kind === "erase") standing.delete(decision.id);
  }
  const all = new Map<Submission, PlacedInk[]>();
  for (const { id, sheet, scan, ink } of standing.values()) {
    const submission = named.get(sheet);
    if (!submission) continue;
    const paper = [...submission.papers.values()].find(({ scans }) => scans.some((each) => each.id === scan));
    const placed = { ...ink, id, page: paper?.best.id ?? scan };
    if (!all.get(submission)?.push(placed)) all.set(submission, [placed]);
  }
  return all;
}
