import { type Diagnostic, error } from "../diagnostic";
import { allGaps, placeOf } from "../items";
import { type Message, msg } from "../message";
import { present } from "../present";
import type { Item } from "../schema/exam";
import { fitsBoxes } from "../digit-boxes";
import { fitsGrid } from "../variants/digit-grid";
import { type Random, randomStream } from "../variants/random";
import { collides, fill } from "./fill";
import type { Scope } from "./formula";
import { Fault, NO_NUMBER, numberOf, truthOf } from "./functions";
import { show, type Value } from "./numbers";
import { faultIn, type Plan, quoted, theFormula, theVariable } from "./plan";

/** How many draws may fail for one copy. A seed must give the same values in every release, so these stay. */
export const MAX_FAILURES = 2000;
/** After this many, a question asks its section for other values. */
const MAX_FAILURES_IN_SECTION = 40;

export interface Rules {
  readonly decimalMark: string;
  /** Whether 2.0 and 2.00 are different choices, as in a question on significant figures. */
  readonly zerosCount: boolean;
}

interface Failure {
  readonly item: Item;
  readonly reason: Message;
  readonly hint: Message;
  count: number;
}

/** The search for one copy's values for one computed item and its members. */
export class Search {
  /** Mistakes that show only with some values, such as a word in a list of numbers. */
  readonly faults = new Map<string, Diagnostic>();
  /** The values of each item that was drawn, by its id. */
  readonly scopes = new Map<string, Scope>();
  readonly result: Item | undefined;
  private readonly streams = new Map<Plan, Random>();
  private readonly failures = new Map<string, Failure>();
  private failed = 0;

  constructor(
    plan: Plan,
    private readonly name: readonly (string | number)[],
    private readonly rules: Rules,
  ) {
    this.result = this.draw(plan, new Map(), MAX_FAILURES);
  }

  /** The commonest reason why draws failed. */
  obstacle(report: typeof error, outcome: (reason: Message) => Message): Diagnostic[] {
    const [most] = [...this.failures.values()].sort((a, b) => b.count - a.count);
    return most ? [report("impossible-values", outcome(most.reason), most.hint, placeOf(most.item))] : [];
  }

  private draw(plan: Plan, outer: Scope, tries: number): Item | undefined {
    const canDiffer = plan.sources.some(({ isRandom }) => isRandom);
    // A section without values of its own to change leaves all the tries to its members.
    const memberTries = canDiffer ? MAX_FAILURES_IN_SECTION : tries;
    for (let left = canDiffer ? tries : 1; left > 0 && this.failed < MAX_FAILURES; left--) {
      const scope = new Map(outer);
      const item = this.attempt(plan, scope);
      if (!item) continue;
      this.scopes.set(item.id, scope);
      if (item.kind !== "section") return item;
      const questions: Item[] = [];
      for (const member of plan.members) {
        const drawn = this.draw(member, scope, memberTries);
        if (!drawn) break;
        questions.push(drawn);
      }
      if (questions.length === plan.members.length) return { ...item, questions };
    }
    return undefined;
  }

  private attempt(plan: Plan, scope: Map<string, Value>): Item | undefined {
    const { item, sources, conditions, formulas } = plan;
    if (item.kind !== "section" && !formulas.size && !sources.length) return item;
    const { decimalMark, zerosCount } = this.rules;
    const random = this.streams.get(plan) ?? randomStream(...this.name, "values", item.id);
    this.streams.set(plan, random);
    // What is being worked out: a formula, or else the variable itself.
    let variable = "";
    let current: string | undefined;
    const calculate = (formula: string): Value => {
      current = formula;
      return present(formulas.get(formula), "a formula").evaluate(scope);
    };
    try {
      for (const { name, gives, draw } of sources) {
        variable = name;
        current = undefined;
        draw(scope, random, calculate).forEach((value, index) => scope.set(gives[index] ?? name, value));
      }
      const unmet = conditions.find((condition) => !truthOf(calculate(condition)));
      if (unmet !== undefined)
        return this.fail(item, msg`the condition ${quoted(unmet)} is not met`, msg`Widen the ranges, or loosen it.`);
      const filled = fill(item, {
        shown: scope.size ? (formula) => show(calculate(formula), decimalMark) : undefined,
        number: (formula) => numberOf(calculate(formula)),
        decimalMark,
      });
      if (allGaps(filled).some((gap) => gap.type === "number" && gap.grid && !fitsGrid(gap.number, gap.grid)))
        return this.fail(item, msg`an answer does not fit its digit grid`, msg`Give it more "digits", or a "sign".`);
      const misfit = allGaps(filled).find((gap) => !fitsBoxes(gap));
      if (misfit?.type === "number") {
        const hint = msg`Give it more "boxes", or a "tolerance". A minus and a decimal mark take one each.`;
        const message = msg`The answer can be ${misfit.number}, which does not fit its boxes.`;
        this.faults.set(`${item.id} boxes`, error("too-few-boxes", message, hint, placeOf(item)));
        return this.fail(item, msg`an answer does not fit its boxes`, hint);
      }
      if (!collides(item, filled, zerosCount)) return filled;
      return this.fail(item, msg`two choices come out alike`, msg`Change one of their formulas, or print more digits.`);
    } catch (problem) {
      const subject = current === undefined ? theVariable(variable) : theFormula(current);
      if (problem instanceof Fault) this.faults.set(`${item.id} ${subject.english}`, faultIn(item, subject, problem));
      else if (problem !== NO_NUMBER) throw problem;
      const hint = msg`Look for a division by zero, a root of a negative number, or an empty range.`;
      const reason =
        current === undefined
          ? msg`the variable "${variable}" gives no number`
          : msg`the formula ${quoted(current)} gives no number`;
      return this.fail(item, reason, hint);
    }
  }

  private fail(item: Item, reason: Message, hint: Message): undefined {
    const key = `${item.id} ${reason.english}`;
    const failure = this.failures.get(key) ?? { item, reason, hint, count: 0 };
    this.failures.set(key, failure);
    failure.count++;
    this.failed++;
  }
}
