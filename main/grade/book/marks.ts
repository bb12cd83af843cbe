// What one submission holds, from its scans and from what the teacher said of it.
import type { Roster } from "../../course/roster";
import type { Decision, DecisionOf } from "../../run/decisions/decision";
import { entriesByField, type FieldId } from "../../run/field-id";
import type { Field, Place } from "../../run/frozen";
import type { Doubt, RowReading } from "../../run/scans/reading";
import { seenIn } from "./handwriting";
import type { Submission } from "./submissions";
import type { Paper } from "./papers";
import type { Response, Spot } from "./view";

/** The last word on each thing about one sheet. */
export interface Said {
  readonly marks: Map<FieldId, DecisionOf<"mark" | "typed">>;
  readonly written: Map<FieldId, DecisionOf<"written">>;
  /** On written answers, whether marked or not. */
  readonly comments: Map<FieldId, DecisionOf<"written" | "comment">>;
  /** Every mark that a written answer was given, the oldest first. */
  readonly given: Map<FieldId, DecisionOf<"written">[]>;
  readonly flags: Map<FieldId, DecisionOf<"flag">>;
  readonly typings: string[];
  /** `roster` is the one that the student was chosen from, if that was given while grading. */
  student?: { readonly who: DecisionOf<"student">["student"]; readonly roster?: Roster };
  bonus?: number;
}

export const nothingSaid = (): Said => ({
  marks: new Map(),
  written: new Map(),
  comments: new Map(),
  given: new Map(),
  flags: new Map(),
  typings: [],
});

export function saidOf(decisions: readonly Decision[], named: ReadonlyMap<string, Submission>): Map<Submission, Said> {
  const all = new Map<Submission, Said>();
  let roster: Roster | undefined;
  for (const decision of decisions) {
    if (decision.kind === "roster") roster = decision.roster;
    const name = ("sheet" in decision ? decision.sheet : undefined) ?? ("id" in decision ? decision.id : undefined);
    const submission = name === undefined ? undefined : named.get(name);
    if (!submission || ("copy" in decision && decision.copy !== submission.copy.copy)) continue;
    const said = all.get(submission) ?? nothingSaid();
    all.set(submission, said);
    if (decision.kind === "written" || decision.kind === "comment") said.comments.set(decision.field, decision);
    if (decision.kind === "written")
      said.given.set(decision.field, [...(said.given.get(decision.field) ?? []), decision]);
    if (decision.kind === "flag") said.flags.set(decision.field, decision);
    else if (decision.kind === "mark") said.marks.set(decision.field, decision);
    else if (decision.kind === "written") said.written.set(decision.field, decision);
    else if (decision.kind === "student") said.student = { who: decision.student, roster };
    else if (decision.kind === "bonus") said.bonus = decision.points;
    else if (decision.kind === "typed") {
      said.typings.push(decision.id);
      for (const [field] of entriesByField(decision.marks)) said.marks.set(field, decision);
    }
  }
  return all;
}

export type Marks = Pick<
  Response,
  | "marked"
  | "status"
  | "doubt"
  | "otherReading"
  | "decided"
  | "written"
  | "typed"
  | "studentComment"
  | "checked"
  | "read"
  | "isEmpty"
>;

/** The given labels in printed order, or undefined if the row lacks one of them. */
export function inPrintedOrder({ labels }: Field, marked: string): string | undefined {
  if (marked.length <= 1) return labels.includes(marked) ? marked : undefined;
  const given = new Set(marked);
  const found = [...labels].filter((label) => given.has(label));
  return found.length === given.size ? found.join("") : undefined;
}

export const spotsOf = ({ papers }: Submission, places: readonly Place[]): Spot[] =>
  places.flatMap(({ page, box }) => {
    const paper = papers.get(page);
    return paper ? { page: paper.best.id, box } : [];
  });

const NOT_READ: RowReading = { marked: "", doubt: "hidden" };

/** One row on the pages that it runs over. */
function scanned(field: Field, papers: readonly Paper[]): Marks {
  let all = "";
  let others = "";
  let doubt: Doubt | undefined;
  for (const { best, witnesses } of papers) {
    const row = best.reading.rows[field.id] ?? NOT_READ;
    const rows = witnesses.map(({ reading }) => reading.rows[field.id] ?? NOT_READ);
    all += row.marked;
    others += (rows.find((other) => !other.doubt && other.marked !== row.marked) ?? row).marked;
    doubt ??= row.doubt;
  }
  const marked = inPrintedOrder(field, all);
  if (marked === undefined) {
    // Blank stock has more bubbles than some questions have choices.
    const offered = [...field.labels].filter((label) => all.includes(label)).join("");
    const isOnPaper = [...all].every((label) =>
      field.places.some(({ row }) => row?.bubbles.some(([own]) => own === label)),
    );
    return {
      marked: isOnPaper ? offered : "",
      status: "review",
      doubt: isOnPaper ? "not-offered" : "hidden",
      decided: false,
    };
  }
  if (marked.length > 1 && !field.takesSeveral && [...marked].length > 1) doubt ??= "several";
  const otherReading = others === all ? undefined : others;
  return { marked, status: doubt || otherReading !== undefined ? "review" : "ok", doubt, otherReading, decided: false };
}

const betters = ({ scans, best }: Paper, { sheet, field }: DecisionOf<"mark">): boolean =>
  best.id !== sheet && scans.find(({ id }) => id === sheet)?.reading.rows[field]?.doubt === "black-and-white";

export function marksIn(field: Field, submission: Submission, said: Said): Marks {
  const papers = field.places.flatMap(({ page }) => submission.papers.get(page) ?? []);
  const read = papers.length > 0 && papers.length === field.places.length ? scanned(field, papers) : undefined;
  const decision = said.marks.get(field.id);
  const given = decision?.kind === "typed" ? decision.marks[field.id] : decision?.marked;
  const marked = given === undefined ? undefined : inPrintedOrder(field, given);
  if (marked === undefined) return read ?? { marked: "", status: "missing", decided: false };

  // A scan that came after the typing is a check on it.
  const checksTyping =
    decision?.kind === "typed" && !papers.every(({ scans }) => scans.some(({ id }) => decision.seen?.includes(id)));
  // So is a scan in grey on what was confirmed from one in black and white.
  const checksCopier = decision?.kind === "mark" && papers.some((paper) => betters(paper, decision));
  const isCheck = checksTyping || checksCopier;
  if (isCheck && read?.status === "ok" && read.marked !== marked) {
    return { marked, status: "review", otherReading: read.marked, decided: false };
  }
  return { marked, status: "ok", decided: true };
}

export function writingIn(field: Field, submission: Submission, said: Said): Marks {
  const decision = said.written.get(field.id);
  const seen = seenIn(field, submission);
  if (decision) return { ...seen, marked: "", status: "ok", decided: true, written: { share: decision.share } };
  // Whoever typed a page in has it at hand.
  const wasTyped = (page: number): boolean =>
    submission.typed !== undefined ||
    [...said.marks].some(([id, { kind }]) => kind === "typed" && submission.copy.placesOf(id)[0]?.page === page);
  const isThere = field.places.every(({ page }) => submission.papers.has(page) || wasTyped(page));
  return { ...seen, marked: "", status: isThere ? "unmarked" : "missing", decided: false };
}
