// Who the markers are, what each was handed, and what they call a sheet while its name is hidden.
import { createHash } from "node:crypto";
import type { Step } from "../../run/decisions/log";
import { installationOf, isOwnWriter } from "../../system/journal";
import type { Assignment, Gradebook, Sheet } from "./view";

const accountOf = ({ writer, marker }: Step): string => `${installationOf(writer)} ${marker}`;
const nameIn = ({ content }: Step): string | undefined =>
  content.flatMap((each) => (each.kind === "marker" ? each.name : [])).at(-1);

/** Each step bears the name that its account had last given. The first name also covers what came before it. */
export function withMarkersNamed(steps: readonly Step[]): Step[] {
  const names = new Map<string, string>();
  const note = (step: Step): void => {
    const name = nameIn(step);
    if (name) names.set(accountOf(step), name);
  };
  [...steps].reverse().forEach(note);
  return steps.map((step) => {
    note(step);
    const marker = names.size > 0 && names.get(accountOf(step));
    return marker ? { ...step, marker } : step;
  });
}

/** Without the signs that are taken for one another, and without vowels, which would spell words. */
const SIGNS = "23456789BCDFGHJKLMNPQRSTVWXZ";
const ALIAS_LENGTH = 4;

/** An alias follows from the sheet's key, so it is the same for every marker and stays when scans are added. */
function withAliases(sheets: readonly Sheet[]): Sheet[] {
  const taken = new Set<string>();
  return sheets.map((sheet) => {
    const signs = [...createHash("sha256").update(sheet.key).digest()].map((byte) => SIGNS[byte % SIGNS.length]);
    let length = ALIAS_LENGTH;
    while (length < signs.length && taken.has(signs.slice(0, length).join(""))) length++;
    const alias = signs.slice(0, length).join("");
    taken.add(alias);
    return { ...sheet, alias };
  });
}

export function withMarkers(book: Gradebook, steps: readonly Step[]): Gradebook {
  const assignments = new Map<string, Assignment>();
  let me: string | undefined;
  let hidesNames = false;
  for (const { writer, content } of steps) {
    for (const decision of content) {
      if (decision.kind === "marker" && isOwnWriter(writer)) me = decision.name;
      if (decision.kind === "hide-names") hidesNames = decision.isHidden;
      if (decision.kind === "unassign") assignments.delete(decision.marker);
      if (decision.kind !== "assign") continue;
      const { marker, questions, sheets } = decision;
      assignments.set(marker, { marker, questions, sheets });
    }
  }
  return {
    ...book,
    ...(assignments.size > 0 && { assignments: [...assignments.values()] }),
    ...(me && { me }),
    ...(hidesNames && { hidesNames, sheets: withAliases(book.sheets) }),
  };
}
