import * as z from "zod";
import type { Diagnostic } from "../../exam";
import type { ExamEntry, FolderListing } from "../../project/listing";
import type { RunSummary } from "../../run/record";
import { inProject, nothing } from "../refs";

export interface ProjectRef {
  readonly id: string;
  readonly name: string;
  /** The folder, for showing. */
  readonly location: string;
}

export interface RunEntry extends RunSummary {
  readonly name: string;
  /** The name of the file that it was printed from, and which of its quizzes. */
  readonly source?: { readonly file: string; readonly quiz: number };
  /** Whether it was made to be served to a class. */
  readonly onScreen?: boolean;
  /** Whether it was made only to grade blank sheets, so that none of its copies was printed. */
  readonly isPile?: boolean;
}

export interface ProjectView extends ProjectRef {
  readonly exams: readonly ExamEntry[];
  /** The newest first. */
  readonly runs: readonly RunEntry[];
  /** Why some runs are not listed. */
  readonly runProblems: readonly Diagnostic[];
}

export interface Opened {
  readonly project: ProjectView;
  /** The exam to show, when a file was opened or made. */
  readonly exam?: string;
}

export interface StartState {
  readonly host: "desktop" | "browser";
  readonly paper: "a4" | "letter";
  readonly recent: readonly ProjectRef[];
  readonly examples: readonly { readonly id: string; readonly title: string; readonly description: string }[];
  /** What the command line named. */
  readonly opened?: Opened;
  /** What went wrong on the way, such as a file that the command line named and that is not there. */
  readonly problems?: readonly Diagnostic[];
}

export const projectRequests = {
  "app.start": nothing,
  /** Makes a folder among the teacher's documents, with one new exam in it. */
  "project.create": z.object({ name: z.string() }),
  /** Shows the system's dialog. Only the desktop has one; the browser host offers `folder.browse`. */
  "project.pick": z.object({ what: z.enum(["file", "folder"]) }),
  "folder.browse": z.object({ path: z.string().optional() }),
  "project.openPath": z.object({ path: z.string() }),
  "project.open": inProject,
  /** Copies a worked example into a new project. */
  "example.open": z.object({ id: z.string() }),
  "project.list": inProject,
};

export interface ProjectReplies {
  "app.start": StartState;
  "project.create": Opened;
  "project.pick": Opened | null;
  "folder.browse": FolderListing;
  "project.openPath": Opened;
  "project.open": Opened;
  "example.open": Opened;
  "project.list": ProjectView;
}
