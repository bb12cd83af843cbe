// Checks a decision and puts it in its stored form. A decision about a row is tied to the scan that the teacher saw,
// so that it follows that piece of paper through rescans and into another sheet.
import { type Levels, levelsOf, markingGuideOf, MAX_INK_ON_SHEET, msg, present, type Question } from "../../exam";
import { type Decision, decision as schema, type DecisionOf } from "../../run/decisions/decision";
import { type FieldId, VERSION_FIELD } from "../../run/field-id";
import type { Field, FrozenCopy } from "../../run/frozen";
import { rosterAfter } from "../../run/rosters";
import type { ScannedPage } from "../../run/scans/reading";
import { anchorOf, type Submission } from "./submissions";
import { repeatsDisputedIn } from "./disagreements";
import { assemble, type Assembly, type Evidence } from "./gradebook";
import { inPrintedOrder, nothingSaid, saidOf } from "./marks";
import { withEarlierAttempts } from "./on-screen";
import { inkOf } from "./ink";
import { hasNoAnswers } from "./other-pages";
import { rulingsIn } from "./papers";
import { refuse } from "./refuse";
import { candidateKey } from "./students";
import { checkRubric } from "./check-rubric";
import { isAboutRubric, Rubrics } from "./rubrics";
import { checkedKey } from "./check-key";
import { versioned } from "./versions";
import type { PageOutcome } from "./view";

type RowDecision = DecisionOf<"mark" | "written" | "comment" | "flag">;

function fieldOf(copy: FrozenCopy, id: FieldId): Field {
  return copy.fields.get(id) ?? refuse(msg`Copy ${copy.copy} has no row ${id}.`, msg`Use the number on the sheet.`);
}

function labelsFor(field: Field, marked: string): string {
  if (!field.labels)
    refuse(msg`Answer ${field.number} is written, so it has no bubbles.`, msg`Give it points instead.`);
  if (field.id === VERSION_FIELD && field.labels.length > 1 && marked.length !== 1)
    refuse(msg`A sheet is scored by one version.`, msg`Choose one of ${[...field.labels].join(", ")}.`);
  const hint = msg`Its bubbles are ${[...field.labels].join(", ")}.`;
  return inPrintedOrder(field, marked) ?? refuse(msg`Row ${field.number} cannot be marked "${marked}".`, hint);
}

function checkWriting({ questions }: FrozenCopy, field: Field, levels: Levels = []): void {
  if (field.labels)
    refuse(msg`Row ${field.number} is answered in bubbles.`, msg`Say which of them are marked instead.`);
  const question = questions.find(({ fields }) => fields.some(({ id }) => id === field.id))?.question;
  const counts = question ? markingGuideOf(question).rubric.map((criterion) => levelsOf(criterion).length) : [];
  if (levels.some((level, criterion) => level !== null && level >= (counts[criterion] ?? 0)))
    refuse(msg`The rubric of answer ${field.number} has no such level.`);
}

class DecisionCheck {
  private readonly assembly: Assembly;
  private readonly named: ReadonlyMap<string, Submission>;
  private readonly outcomes: ReadonlyMap<string, PageOutcome>;
  private isRepeat?: (stored: Decision) => boolean;

  constructor(private readonly evidence: Evidence) {
    this.assembly = assemble(evidence);
    this.named = withEarlierAttempts(this.assembly.named);
    this.outcomes = new Map(this.assembly.outcomes.map((outcome) => [outcome.id, outcome]));
  }

  /** Undefined if it would change nothing. */
  stored(decision: Decision): Decision | undefined {
    switch (decision.kind) {
      case "mark":
      case "written":
      case "comment":
      case "flag":
        return this.row(decision);
      case "ink":
        return this.ink(decision);
      case "erase":
        return { ...decision, sheet: anchorOf(this.submission(decision.sheet)) };
      case "item":
      case "remove-item":
      case "counting": {
        const { run, decisions } = this.evidence;
        checkRubric(decision, present(this.forms(decision.question)[0], "a question"), new Rubrics(run, decisions));
        return decision;
      }
      case "student":
        return { ...decision, student: this.student(decision), sheet: anchorOf(this.submission(decision.sheet)) };
      case "bonus":
        return decision.sheet === undefined
          ? decision
          : { ...decision, sheet: anchorOf(this.submission(decision.sheet)) };
      case "typed":
        return this.typed(decision);
      case "belongs":
        return this.belongs(decision);
      case "second-scan":
        return this.secondScan(decision);
      case "set-aside":
        if (!this.wasTyped(decision.page) && !this.assembly.named.has(decision.page)) this.outcome(decision.page);
        return decision;
      case "key":
        return checkedKey(decision, this.forms(decision.question));
      case "treat":
        this.forms(decision.question);
        return decision;
      case "scale": {
        const steps = Array.isArray(decision.scale) ? decision.scale : [];
        if (steps.some(({ grade }) => !grade.trim())) refuse(msg`A grade has no name.`, msg`Name it, or remove it.`);
        if (new Set(steps.map(({ from }) => from)).size < steps.length)
          refuse(msg`Two grades start at the same percentage.`, msg`Give each its own.`);
        return decision;
      }
      case "prefer": {
        const step = this.evidence.steps?.find(({ id }) => id === decision.step);
        return step?.content[decision.index] ?? refuse(msg`That decision has been undone.`);
      }
      case "later-key":
        if (!this.evidence.run.record.exam.existing)
          refuse(msg`This run's questions were printed, so their key is corrected one by one.`);
        return decision;
      case "assign":
        for (const id of decision.questions ?? []) this.forms(id);
        for (const key of decision.sheets ?? []) this.submission(key);
        return decision;
      case "marker":
      case "unassign":
      case "hide-names":
      case "penalty":
      case "roster":
        return decision;
    }
  }

  repeatsDisputed(stored: Decision): boolean {
    this.isRepeat ??= repeatsDisputedIn(this.evidence.steps ?? [], this.evidence.run, this.assembly.named);
    return this.isRepeat(stored);
  }

  private submission(key: string): Submission {
    return this.named.get(key) ?? refuse(msg`This run has no such sheet.`);
  }

  private outcome(id: string): PageOutcome {
    return this.outcomes.get(id) ?? refuse(msg`This run has no such scanned page.`);
  }

  private wasTyped(id: string): boolean {
    return this.evidence.decisions.some((each) => each.kind === "typed" && each.id === id);
  }

  private forms(id: string): readonly Question[] {
    const forms = this.evidence.run.forms.get(id);
    return forms?.length ? forms : refuse(msg`No copy has the question "${id}".`, msg`Use an id from key.csv.`);
  }

  private row(decision: RowDecision): Decision {
    const submission = this.submission(decision.sheet);
    const { papers, sitting } = submission;
    const said = submission.copy.versionRow && saidOf(this.evidence.decisions, this.named).get(submission);
    const { copy } = versioned(submission, said ?? nothingSaid()).submission;
    const field = fieldOf(copy, copy.fieldAt(decision.field));
    const [paper] = field.places.flatMap(({ page }) => papers.get(page) ?? []);
    // The student may have handed in again meanwhile, and the decision is about the attempt that the teacher saw.
    const sheet = sitting ? decision.sheet : (paper?.best.id ?? anchorOf(submission));
    const place = { sheet, copy: copy.copy, field: field.id };
    if (decision.kind === "mark") return { ...decision, ...place, marked: labelsFor(field, decision.marked) };
    checkWriting(copy, field, decision.kind === "flag" ? [] : decision.levels);
    return { ...decision, ...place };
  }

  private ink(decision: DecisionOf<"ink">): Decision {
    const submission = this.submission(decision.sheet);
    const isOwn = this.named.get(decision.scan) === submission;
    if (submission.sitting || !(isOwn || hasNoAnswers(this.outcome(decision.scan))))
      refuse(msg`This page is not part of that sheet.`, msg`Open the answer again.`);
    const drawn = inkOf(this.evidence.decisions, this.named).get(submission) ?? [];
    if (drawn.filter(({ id }) => id !== decision.id).length >= MAX_INK_ON_SHEET)
      refuse(msg`A paper holds at most ${MAX_INK_ON_SHEET} drawings and notes.`, msg`Erase some of them first.`);
    return { ...decision, sheet: isOwn ? decision.scan : anchorOf(submission) };
  }

  private student({ student }: DecisionOf<"student">): DecisionOf<"student">["student"] {
    if (typeof student === "string") {
      const roster = rosterAfter(this.evidence.decisions, this.evidence.roster);
      const isListed = roster?.students.some((each) => candidateKey(each) === student);
      const isFromGrid = !roster && /^id:./.test(student);
      return isListed || isFromGrid
        ? student
        : refuse(msg`This student is not on the roster.`, msg`Type the name and ID.`);
    }
    const id = student.id.trim();
    const name = student.name.trim();
    return id || name ? { id, name } : refuse(msg`A student needs a name or an ID.`, msg`Type one of them.`);
  }

  private typed(decision: DecisionOf<"typed">): Decision {
    const { run, pages } = this.evidence;
    const { id, page } = decision;
    const copy =
      run.copy(decision.copy) ??
      refuse(msg`This run has no copy ${decision.copy}.`, msg`Choose one from 1 to ${run.record.copies}.`);
    const submission = decision.sheet === undefined ? undefined : this.submission(decision.sheet);
    if (submission?.sitting) refuse(msg`That sheet was answered on screen.`, msg`Correct its rows instead.`);
    if (submission && submission.copy !== copy)
      refuse(msg`That sheet is copy ${submission.copy.copy}, not copy ${copy.copy}.`);
    if ((!submission && !id) || this.wasTyped(id) || this.outcomes.has(id)) refuse(msg`This sheet is already there.`);
    if (page !== undefined && this.outcome(page).outcome === "graded")
      refuse(msg`This page is graded already.`, msg`Correct its rows instead.`);
    const marks = Object.entries(decision.marks).map(([name, marked]) => {
      const field = fieldOf(copy, copy.fieldAt(name));
      return [field.id, labelsFor(field, marked)] as const;
    });
    return {
      ...decision,
      marks: Object.fromEntries(marks),
      sheet: submission && anchorOf(submission),
      seen: pages.flatMap(({ id, reading }) => (reading.kind === "sheet" && reading.copy === copy.copy ? id : [])),
      after: pages.length,
    };
  }

  private readingOf(id: string): ScannedPage["reading"] | undefined {
    return this.evidence.pages.find((page) => page.id === id)?.reading;
  }

  private belongs({ page, sheet }: DecisionOf<"belongs">): Decision | undefined {
    const outcome = this.outcome(page);
    const reading = this.readingOf(page);
    if (outcome.outcome === "aside" && outcome.reason === "teacher" && sheet === undefined)
      return { kind: "belongs", page, only: "restored" };
    if (reading?.kind !== "sheet")
      refuse(msg`This page has not been read.`, msg`Type its code or place its corners first.`);
    if (!this.evidence.run.copy(reading.copy)?.usefulPages.includes(reading.page))
      refuse(msg`Nothing is answered on this page.`, msg`No sheet needs it.`);
    const own = this.assembly.named.get(page);
    const target = sheet === undefined ? undefined : this.submission(sheet);
    if (target?.sitting) refuse(msg`That sheet was answered on screen.`, msg`Choose another.`);
    if (target && target.copy.copy !== reading.copy)
      refuse(
        msg`This page is of copy ${reading.copy}, and that sheet of copy ${target.copy.copy}.`,
        msg`Choose another.`,
      );
    if (target && target === own && outcome.outcome === "graded") return undefined;

    const held = target?.papers.get(reading.page);
    const isLoose = !own || outcome.outcome === "aside";
    const isHeldFirmly = target && held && !target.guessed.has(held);
    const isFirst = target && held?.best.id === anchorOf(target);
    const replaces = held && held.best.id !== page && (isLoose || isFirst || (isHeldFirmly && own.papers.size === 1));
    const anchor = replaces ? held.best.id : target && anchorOf(target);
    const wasSecondScan = outcome.outcome === "aside" && own !== target;
    const apart = wasSecondScan ? own?.papers.get(reading.page)?.scans.map(({ id }) => id) : this.apartFrom(page);
    // Another student's later page still needs that student's first one.
    const only = isLoose && !target ? "distinct" : undefined;
    return { kind: "belongs", page, sheet: anchor === page ? undefined : anchor, apart, only };
  }

  /** Moving a page again does not make it a second scan again. */
  private apartFrom(page: string): string[] | undefined {
    const ruling = rulingsIn(this.evidence.decisions).get(page);
    return ruling?.kind === "belongs" ? ruling.apart : undefined;
  }

  private secondScan(decision: DecisionOf<"second-scan">): Decision {
    this.outcome(decision.page);
    const reading = this.readingOf(decision.page);
    const hasOther = ({ copy, papers, typed }: Submission): boolean =>
      reading?.kind !== "sheet" ||
      (copy.copy === reading.copy &&
        (typed !== undefined || papers.get(reading.page)?.scans.some(({ id }) => id !== decision.page) === true));
    if (this.assembly.submissions.some(hasOther)) return decision;
    refuse(msg`No other scan of this page is graded.`, msg`Set it aside if it should not count.`);
  }
}

/** Throws a `Refusal` if any of the decisions makes no sense. */
export function checkedDecisions(evidence: Evidence, given: readonly Decision[], keepsDisputes: boolean): Decision[] {
  const stored: Decision[] = [];
  let check = new DecisionCheck(evidence);
  for (const each of given) {
    const { data, error: problem } = schema.safeParse(each);
    if (problem) {
      const { path, message } = present(problem.issues[0], "what is wrong with a decision");
      refuse(msg`This cannot be saved: ${path.join(".")}: ${message}.`, msg`Correct it, and try again.`);
    }
    const decision = check.stored(data);
    if (decision && !(keepsDisputes && data.kind !== "prefer" && check.repeatsDisputed(decision)))
      stored.push(decision);
    // What follows may be about the new sheet, or the new item.
    if (data.kind === "typed" || isAboutRubric(data))
      check = new DecisionCheck({ ...evidence, decisions: [...evidence.decisions, ...stored] });
  }
  return stored;
}
