// What a teacher can decide. Decisions are stored in order and replayed, so undoing one is leaving it out.
import * as z from "zod";
import { gradeScale, ink, MAX_ITEM_LENGTH, penalty } from "../../exam";
import type { FieldId } from "../field-id";
import type { PrintedQuestions } from "../read";
import { keyShape } from "../shapes";

const count = z.number().int().min(1);
const share = z.number().min(0).max(1);
const positions = z.array(z.number().int().min(0));
/** A `Sheet`'s `key`. The id of any of its scans names it too. */
const sheet = z.string();
/** A `ScannedPage`'s id. */
const page = z.string();
/** A question's stable id. */
const question = z.string();
const field = z.string() as unknown as z.ZodType<FieldId, FieldId>;
/** One row or written answer. `copy` is set when it is stored: read as another copy, the scan has another row there. */
const row = { sheet, field, copy: count.optional() };

/** For each of a rubric's criteria, the position of the level that was chosen. */
const levels = z.array(z.number().int().min(0).nullable()).readonly().optional();

/** One written answerable of a question, in all copies. */
const answerable = { question, part: z.string() };
const points = z.number().min(-1e6).max(1e6);

const MAX_MARKER_NAME = 60;
export const markerName = z.string().trim().min(1).max(MAX_MARKER_NAME);

const texts = z.array(z.string());
export const storedRoster = z.object({
  columns: texts,
  students: z.array(
    z.object({ id: z.string(), name: z.string(), email: z.string().optional(), cells: texts, line: z.number() }),
  ),
});

const is = <K extends string, S extends z.ZodRawShape>(kind: K, shape: S) =>
  z.object({ kind: z.literal(kind), ...shape });

const byKind = z.discriminatedUnion("kind", [
  /** Says what a row of bubbles holds, by its printed labels. Confirming a reading is the same. */
  is("mark", { ...row, marked: z.string() }),
  /**
   * Marks a written answer. With `items`, its points follow from them, the levels and the `adjustment`, and `share` only
   * says what they came to then. Otherwise `share` counts, also where the levels come to other points.
   */
  is("written", {
    ...row,
    share,
    comment: z.string().optional(),
    levels,
    items: texts.readonly().optional(),
    adjustment: points.optional(),
    /** Why an earlier mark was changed. */
    reason: z.string().max(MAX_ITEM_LENGTH).optional(),
    /** What version 1 has instead: the positions of the criteria whose top level was reached. */
    criteria: positions.optional(),
  }),
  /** Keeps a comment, and the levels so far, on a written answer that has no points yet. */
  is("comment", { ...row, comment: z.string(), levels }),
  /** Sets a written answer aside to come back to, or takes that back. */
  is("flag", { ...row, isFlagged: z.boolean() }),
  /** Draws on a scan of the sheet, in place of anything with this `id`. */
  is("ink", { sheet, scan: page, id: z.string().min(1).max(100), ink }),
  is("erase", { sheet, id: z.string().max(100) }),
  /** Adds an item to a rubric, or changes what is given of it. */
  is("item", {
    ...answerable,
    item: z.string().min(1).max(100),
    text: z.string().max(MAX_ITEM_LENGTH).optional(),
    points: points.optional(),
  }),
  /** The answers that have the item lose it, or get the item `into` in its place. */
  is("remove-item", { ...answerable, item: z.string(), into: z.string().optional() }),
  is("counting", {
    ...answerable,
    count: z.enum(["up", "down"]),
    floor: points.optional(),
    ceiling: points.optional(),
  }),
  /** Gives the run a roster, or another one. `file` is the name that it came under. */
  is("roster", { file: z.string(), roster: storedRoster }),
  /** `student` is a `Candidate`'s key; or the teacher types someone who is on no roster. */
  is("student", { sheet, student: z.union([z.string(), z.object({ id: z.string(), name: z.string() })]) }),
  /**
   * Types in the rows of a copy. With `sheet` they complete that one, whose page is missing; otherwise they make a new
   * one, whose key is `id`. `page` is the unreadable scan that they were copied from, which then counts as graded.
   * A blank row is "", and a row that is left out stays missing.
   */
  is("typed", {
    id: z.string(),
    copy: count,
    marks: z.record(field, z.string()),
    sheet: sheet.optional(),
    page: page.optional(),
    /** Set when it is stored: the copy's readable scans at that time, and how many pages had come in. */
    seen: z.array(page).optional(),
    after: z.number().optional(),
  }),
  /** `page` may also be the id of what was typed in, or the key of a sheet that was answered on screen, which removes it. */
  is("set-aside", { page }),
  /** Says whose a page is: part of that sheet, as a further page or in place of an earlier scan; or a sheet of its own. */
  is("belongs", {
    page,
    sheet: sheet.optional(),
    /** Set when it is stored: the scans that it had been taken for a second scan of. */
    apart: z.array(page).optional(),
    /** Likewise, where less is meant: that a page set aside counts again, or that a later page is no second scan. */
    only: z.enum(["restored", "distinct"]).optional(),
  }),
  /** Says that a page is only another scan of one that is graded already. */
  is("second-scan", { page }),

  /**
   * Corrects the key, or accepts more answers: all the right options of an answerable, by their positions in the source. In a
   * select-all row, the options in `either` may be ticked or not.
   */
  is("key", { question, part: z.string(), right: positions, either: positions.optional() }),
  /**
   * Answers a change that the teacher has made to the key of a test that exists elsewhere. With `versions`, that key counts
   * from now on, and earlier corrections of the `changed` questions do not. `digest` tells that key from the next.
   */
  is("later-key", {
    digest: z.string(),
    versions: z.custom<readonly PrintedQuestions[]>((given) => keyShape.safeParse(given).success).optional(),
    changed: texts.optional(),
  }),
  /** `drop` takes a question out of score and maximum, and `credit` gives everyone its points. */
  is("treat", { question, as: z.enum(["printed", "drop", "credit"]) }),
  is("penalty", { penalty }),
  /** Points added to one sheet's total, or to everyone's. It replaces the earlier bonus of the same reach. */
  is("bonus", { points: z.number(), sheet: sheet.optional() }),
  is("scale", { scale: gradeScale.optional() }),
  /** Says what the marker who writes this is called. */
  is("marker", { name: markerName }),
  /** Hands a marker these questions on these sheets, in place of their earlier share. A list that is left out means all. */
  is("assign", { marker: markerName, questions: texts.optional(), sheets: z.array(sheet).optional() }),
  is("unassign", { marker: markerName }),
  is("hide-names", { isHidden: z.boolean() }),
  /** Settles a disagreement. What is stored is the decision at this place of that step, said again. */
  is("prefer", { step: z.string(), index: z.number().int().min(0) }),
]);

export type Decision = z.output<typeof byKind>;

/** Version 1 has the printed `number` in place of `field`. It stays there until the copy is known (`numbered.ts`). */
export const decision = z.preprocess(
  (given: Decision) => (Object(given) === given && "number" in given ? { ...given, field: given.number } : given),
  byKind,
);

export type DecisionOf<K extends Decision["kind"]> = Extract<Decision, { kind: K }>;
