import * as z from "zod";
import type { Diagnostic, Edit, Question, Reported } from "../../exam";
import type { LaterKey } from "../../grade/back-to-exam/later-key";
import type { Gradebook, RosterEffect, Sheet } from "../../grade/book/view";
import type { ExportState } from "../../grade/export/made";
import type { Statistics } from "../../grade/stats/view";
import { decision } from "../../run/decisions/decision";
import type { Field } from "../../run/frozen";
import type { GreyImage } from "../../run/scans/reading";
import { job, runRef } from "../refs";

export type { Decision } from "../../run/decisions/decision";
export type * from "../../grade/book/view";
export type { ExportState, LaterKey };
export type { Doubt, Point } from "../../run/scans/reading";
export type * from "../../grade/stats/view";
export type { Field };
export type { Rectangle } from "../../run/record";

/** `since` names the gradebook that the window has, so that only what differs from it is sent. */
const bookRef = runRef.extend({ since: z.string().optional() });
const examText = runRef.extend({ exam: z.string(), text: z.string(), quiz: z.number().int().min(0) });
const millimetres = z.number().min(-50).max(500);
const extent = z.number().positive().max(500);
const point = z.tuple([z.number(), z.number()]).readonly();
const bytes = z.instanceof(Uint8Array);

/** The calls of the Grade step. */
export const gradeRequests = {
  "grade.open": bookRef,
  /** The decisions are one step of undo. `seen` is that of the gradebook on which the teacher made them. */
  "grade.decide": bookRef.extend({
    decisions: z.array(decision).min(1),
    seen: z.record(z.string(), z.int().min(0)).optional(),
  }),
  /** Differs from a gradebook's `stamp` once scans or decisions have come in. */
  "grade.stamp": runRef,
  "grade.step": bookRef.extend({ direction: z.enum(["undo", "redo"]) }),
  /** With `isTrial`, it only says what the roster would change. */
  "grade.roster": runRef.extend({ name: z.string(), bytes, isTrial: z.boolean().optional() }),
  /** Brings grades.csv and responses.csv up to date now, and refuses if they cannot be written. */
  "grade.writeFiles": runRef,
  "grade.copy": runRef.extend({ copy: z.number().int().min(1) }),
  /** With `box`, that part of the page, straightened. Without, the whole scan. `side` limits the longer side's pixels. */
  "grade.picture": runRef.extend({
    page: z.string(),
    box: z.tuple([millimetres, millimetres, extent, extent]).readonly().optional(),
    hidesNames: z.boolean().optional(),
    side: z.number().int().min(16).max(2400),
  }),
  /** Reads a page again, with the code that the teacher typed or the corners that they placed. */
  "grade.reread": runRef.extend({
    page: z.string(),
    code: z.string().max(100).optional(),
    corners: z.tuple([point, point, point, point]).readonly().optional(),
  }),
  /** Takes a piece of a file whose path the window cannot know. `path` is its name, after those of its folders. */
  "grade.upload": runRef.extend({
    upload: z.uuid(),
    path: z.array(z.string()).min(1).max(16),
    offset: z.number().int().min(0),
    bytes,
  }),
  /** Reads these files and folders, and any pages that an interrupted batch left. */
  "grade.add": runRef.extend({ paths: z.array(z.string().min(1)), job }),
  "grade.discardUploads": runRef,
  /** How many pages an interrupted batch has left unread. */
  "grade.unread": runRef,
  "grade.statistics": runRef,
  /** The edits that save the run's statistics to the questions of this text. */
  "grade.resultEdits": examText,
  /** The edits that give this text's question the key that it has in the run. None if they agree. */
  "grade.keyEdits": examText.extend({ question: z.string() }),
  /** The edit that saves a written answerable's rubric of items to this text's question. */
  "grade.rubricEdits": examText.extend({ question: z.string(), part: z.string() }),
  /** How the key of a test that exists elsewhere, as it is saved, differs from the run's. */
  "grade.laterKey": runRef.extend({ exam: z.string() }),
  /** The exports that are in the run's folder. */
  "grade.exports": runRef,
  "grade.export": runRef.extend({
    what: z.enum(["csv", "xlsx", "canvas", "moodle", "marked", "papers", "slips", "report"]),
    withholdsKey: z.boolean().optional(),
    job,
  }),
  /** Opens what `grade.export` wrote. */
  "grade.show": runRef.extend({ path: z.string() }),
};

export type ExportKind = z.output<(typeof gradeRequests)["grade.export"]>["what"];

/** A gradebook with null for each entry that is the same as in the one named `since`. */
export interface BookChange extends Omit<Gradebook, "sheets" | "printed" | "pages"> {
  readonly name: string;
  readonly stamp: string;
  readonly sheets: readonly (Sheet | null)[];
  readonly printed: readonly (Question | null)[];
  readonly pages: readonly (Gradebook["pages"][number] | null)[];
}

/** What one copy asks of a student, and where. */
export interface CopyView {
  /** The name that it bears. */
  readonly name?: string;
  /** Its rows of bubbles. */
  readonly rows: readonly Field[];
  readonly idColumns: readonly Field[];
}

export interface ScanPicture extends GreyImage {
  /** How many of the scan's pixels one of these stands for, along each side. */
  readonly step: number;
}

export interface AddedScans {
  readonly added: number;
  /** Pages that were there already. */
  readonly known: number;
  readonly diagnostics: readonly Diagnostic[];
}

export interface GradeReplies {
  "grade.open": BookChange;
  "grade.decide": BookChange;
  "grade.stamp": string;
  "grade.step": BookChange;
  /** Without a value, the roster was refused. */
  "grade.roster": Reported<RosterEffect | undefined>;
  "grade.writeFiles": null;
  "grade.copy": CopyView;
  "grade.picture": ScanPicture;
  /** Whether it is now read as an answer sheet. */
  "grade.reread": boolean;
  /** The path to give to `grade.add`: of the file, or of its outermost folder. */
  "grade.upload": string;
  /** Null if it was cancelled. */
  "grade.add": AddedScans | null;
  "grade.discardUploads": null;
  "grade.unread": number;
  "grade.statistics": Statistics;
  "grade.resultEdits": Reported<readonly Edit[]>;
  "grade.keyEdits": Reported<readonly Edit[]>;
  "grade.rubricEdits": Reported<readonly Edit[]>;
  "grade.laterKey": LaterKey | null;
  "grade.exports": readonly ExportState[];
  /** Null if it was cancelled. `path` is from the run's folder. */
  "grade.export": { readonly path: string; readonly diagnostics: readonly Diagnostic[] } | null;
  "grade.show": { readonly url?: string };
}
