// Whose each sheet is. Only an exact, unique match is accepted without the teacher.
import { distance } from "fastest-levenshtein";
import { gridForm } from "../../course/id-grid";
import type { Roster, Student } from "../../course/roster";
import type { Person } from "../../course/roster/names";
import { holderOf, only, successorOf } from "../../course/succession";
import type { Decision, DecisionOf } from "../../run/decisions/decision";
import type { FrozenCopy } from "../../run/frozen";
import type { FiledRosters } from "../../run/rosters";
import { groupBy } from "../../system/group-by";
import { usualIdLength } from "./id-length";
import type { Marks, Said } from "./marks";
import type { Candidate, Sheet } from "./view";

/** An ID is unique on a roster. Without one, namesakes are told apart by their lines. */
export const candidateKey = ({ id, name, line }: Pick<Student, "id" | "name"> & { readonly line?: number }): string =>
  id ? `id:${id}` : `name:${line ?? ""}:${name}`;

const candidateOf = (student: Parameters<typeof candidateKey>[0]): Candidate => ({
  key: candidateKey(student),
  id: student.id,
  name: student.name,
});

function fromKey(key: string): Person {
  const [, id = "", name = ""] = /^(?:id:(.*)|name:\d*:(.*))$/s.exec(key) ?? [];
  return { id, name };
}

/** What a sheet says of its student. */
export interface Claim {
  readonly copy: FrozenCopy;
  readonly columns: readonly Marks[];
  readonly decided: Said["student"];
  /** It has rows of bubbles, and none is marked. */
  readonly isUntouched: boolean;
  /** Its scan is in black and white, and may have lost some. */
  readonly mayLackMarks: boolean;
}

export type Identity = Pick<Sheet, "student" | "gridId" | "identityDoubt">;
type Reason = NonNullable<Sheet["identityDoubt"]>["reason"];

const MOST_SLIPS = 2;
const MOST_SUGGESTIONS = 5;

/** `likely` are those whom the doubt itself points to. */
interface Finding {
  readonly student?: Candidate;
  readonly reason?: Reason;
  readonly likely?: readonly Candidate[];
}

const cellOf = ({ status, marked }: Marks): string =>
  status === "review" || [...marked].length > 1 ? "?" : marked || " ";
const gridOf = ({ columns }: Claim): string => columns.map(cellOf).join("");
const isClear = (id: string): boolean => /^[^? ]+$/.test(id);
const withoutZeros = (id: string): string => id.replace(/^0+/, "");

export class Register {
  readonly candidates: readonly Candidate[];
  private readonly roster?: Roster;
  /** The rosters before the present one, the latest first. */
  private readonly earlier: readonly Roster[];
  private readonly byGrid: ReadonlyMap<string, readonly Candidate[]>;

  constructor(
    private readonly filed: FiledRosters,
    decisions: readonly Decision[],
  ) {
    const given = decisions.flatMap((decision) => (decision.kind === "roster" ? decision.roster : []));
    const all = new Set([filed.printedRoster ?? [], filed.roster ?? [], given].flat());
    [this.roster, ...this.earlier] = [...all].reverse();
    this.candidates = this.roster?.students.map(candidateOf) ?? [];
    this.byGrid = groupBy(this.candidates, ({ id }) => gridForm(id));
  }

  /** Everyone's, since a student with two sheets, or an ID of an odd length, shows only among them all. */
  identify(claims: readonly Claim[]): Identity[] {
    const ids = claims.map((claim) => gridOf(claim).trim()).filter(isClear);
    const idLength = usualIdLength(ids, claims.find(({ columns }) => columns.length)?.columns.length ?? 0);
    const found = claims.map((claim) => ({ claim, ...this.find(claim, idLength) }));
    const sheetsOf = groupBy(found, ({ student }) => student?.key);
    const free = this.candidates.filter(({ key }) => !sheetsOf.has(key));
    const listed = new Set(this.candidates.map(({ key }) => key));
    return found.map(({ claim, student, reason: own, likely = [] }) => {
      const hasTwo = student !== undefined && (sheetsOf.get(student.key)?.length ?? 0) > 1;
      const reason = hasTwo && own !== "unused" ? "two-sheets" : own;
      const gridId = gridOf(claim).trim();
      if (!reason) return { student, gridId };
      const near = this.nearTo(claim.columns, (key) => sheetsOf.has(key));
      const onRoster = student && listed.has(student.key) ? [student] : [];
      // Enter takes the first suggestion, so being without a sheet is reason enough only for the last one left.
      const isNameless = reason !== "blank" && !claim.copy.student && !claim.decided;
      const lastOne = free.length === 1 && isNameless ? free : [];
      const keys = [...onRoster, ...likely, ...near, ...lastOne].map(({ key }) => key);
      return { student, gridId, identityDoubt: { reason, suggested: [...new Set(keys)].slice(0, MOST_SUGGESTIONS) } };
    });
  }

  private find(claim: Claim, idLength: number | undefined): Finding {
    const { copy, decided, isUntouched } = claim;
    if (decided) return this.chosen(decided.who, decided.roster ?? this.filed.roster);
    if (copy.student) {
      const finding = this.printedOn(copy.student, copy.copy);
      return isUntouched ? { ...finding, reason: "unused" } : finding;
    }
    const grid = gridOf(claim);
    if (!grid.trim()) return { reason: isUntouched ? "blank" : "no-id" };
    if (this.mayBeCut(claim)) return { reason: "unclear-id" };
    const finding =
      this.roster && copy.idColumns.length === 0 ? this.inBoxes(claim.columns) : this.inGrid(grid, idLength);
    return isUntouched && !finding.reason ? { ...finding, reason: "no-answers" } : finding;
  }

  /** `roster` is the one that held when the teacher chose. */
  private chosen(who: DecisionOf<"student">["student"], roster: Roster | undefined): Finding {
    if (typeof who === "object") {
      // An ID that is typed names its holder, and a name alone someone who is on no roster.
      const person = (who.id ? holderOf(roster, who) : undefined) ?? who;
      const isStranger = person === who && (!who.id || roster === this.roster);
      const listed = isStranger ? undefined : this.following(person, roster);
      return listed?.reason || !listed?.student ? { student: candidateOf(person) } : listed;
    }
    for (const each of [roster, this.filed.printedRoster]) {
      const person = each?.students.find((student) => candidateKey(student) === who);
      if (person) return this.following(person, each);
    }
    return this.following(fromKey(who), undefined);
  }

  private printedOn(student: Person, copy: number): Finding {
    // Named copies are in the roster's order, which tells namesakes apart.
    const inPlace = (roster: Roster | undefined): Student | undefined => {
      const found = roster?.students[copy - 1];
      return found?.id === student.id && found.name === student.name ? found : undefined;
    };
    const listed = inPlace(this.roster);
    const { printedRoster } = this.filed;
    return listed ? { student: candidateOf(listed) } : this.following(inPlace(printedRoster) ?? student, printedRoster);
  }

  /** Finds someone from the roster `before` on the present one. */
  private following(person: Person, before: Roster | undefined): Finding {
    if (!this.roster || before === this.roster) return { student: candidateOf(person) };
    const successor = successorOf(person, before, this.roster);
    if (successor) return { student: candidateOf(successor) };
    // Under their own key, the sheet would count as that of whoever has the ID now.
    if (holderOf(this.roster, person)) return { reason: "id-reassigned" };
    return { student: candidateOf(person), reason: "not-on-roster" };
  }

  private inGrid(grid: string, idLength: number | undefined): Finding {
    const id = grid.trim();
    if (!isClear(id)) return { reason: "unclear-id" };
    if (!this.roster)
      return { student: candidateOf({ id, name: "" }), reason: [...id].length === idLength ? undefined : "odd-length" };
    const former = this.formerHolder(id);
    const exact = this.byGrid.get(id) ?? [];
    if (exact.length === 0 && !former) return { reason: "not-on-roster" };
    // Blank columns before an ID may stand for its leading zeros.
    const padded = Array.from({ length: grid.indexOf(id) }, (_, zeros) => "0".repeat(zeros + 1) + id);
    const student = exact.length ? only(exact) : former;
    if (!student || padded.some((other) => this.byGrid.has(other))) return { reason: "unclear-id" };
    // Either roster may have the IDs that the students know.
    if (former && former.key !== student.key) return { reason: "id-reassigned", likely: [student, former] };
    return { student };
  }

  /** A handwritten ID must spell one student's, and every other student's must be two sure digits away. */
  private inBoxes(columns: readonly Marks[]): Finding {
    const likeliest = columns.map(({ marked }) => marked).join("");
    const doubts = columns.filter(({ status }) => status === "review").length;
    const finding = this.inGrid(likeliest, undefined);
    if (!finding.student) return doubts ? { reason: "unclear-id" } : finding;
    const isClose = (id: string): boolean =>
      id.length === likeliest.length
        ? columns.filter(({ status, marked }, place) => status === "ok" && marked && marked !== id[place]).length < 2
        : distance(id, likeliest) < 2 + doubts;
    const hasRival = [...this.byGrid.keys()].some((id) => id && id !== likeliest && isClose(id));
    return hasRival || doubts > likeliest.length / 3 ? { reason: "unclear-id", likely: [finding.student] } : finding;
  }

  /** Whether black and white may have lost the end of a longer ID that is on the roster too. */
  private mayBeCut(claim: Claim): boolean {
    if (!claim.mayLackMarks) return false;
    const id = gridOf(claim).trim();
    return [...this.byGrid.keys()].some((other) => other !== id && other.includes(id));
  }

  /** The student of the present roster who had this ID on an earlier one. */
  private formerHolder(id: string): Candidate | undefined {
    for (const roster of this.earlier) {
      const person = holderOf(roster, { id, name: "" });
      const successor = person && this.roster && successorOf(person, roster, this.roster);
      if (successor) return candidateOf(successor);
    }
    return undefined;
  }

  private nearTo(columns: readonly Marks[], hasSheet: (key: string) => boolean): Candidate[] {
    const likeliest = columns.map(({ marked }) => [...marked][0] ?? "").join("");
    if (!likeliest) return [];
    return [...this.byGrid]
      .flatMap(([id, alike]) => {
        const slips = Math.min(distance(id, likeliest), distance(withoutZeros(id), withoutZeros(likeliest)) + 0.5);
        if (!id || slips > MOST_SLIPS) return [];
        return alike.map((candidate) => ({ candidate, rank: slips + (hasSheet(candidate.key) ? 1.25 : 0) }));
      })
      .sort((a, b) => a.rank - b.rank)
      .map(({ candidate }) => candidate);
  }
}
