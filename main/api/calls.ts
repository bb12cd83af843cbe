import * as z from "zod";
import type { Diagnostic } from "../exam";
import type { PastedTest } from "../formats/pasted";
import type { Finding } from "../formats/pasted/findings";
import type { Fix, Original, Piece, SourceLine } from "../formats/pasted/original";
import type { Guess } from "../formats/pasted/questions/asked";
import type { BankHit, BankResults } from "../project/bank/search";
import type { ExamFile, SaveOutcome } from "../project/exam-file";
import type { ExamEntry, FolderListing } from "../project/listing";
import type { PrintChoices, PrintMemory } from "../project/print-memory";
import { type CaptureReplies, captureRequests } from "./capture/requests";
import { type ClassroomReplies, classroomRequests } from "./classroom/requests";
import { type ExamReplies, examRequests } from "./exam/requests";
import { type ExportReplies, exportRequests } from "./export/requests";
import { type FormReplies, formRequests } from "./form/requests";
import { type GatherReplies, gatherRequests } from "./gather/requests";
import { type GradeReplies, gradeRequests } from "./grade/requests";
import { type ImportReplies, importRequests } from "./import/requests";
import { type KeepingReplies, keepingRequests } from "./keeping/requests";
import { type KeyReplies, keyRequests } from "./key/requests";
import { type MarkersReplies, markersRequests } from "./markers/requests";
import { type PrintReplies, printRequests } from "./print/requests";
import { type Opened, type ProjectReplies, projectRequests } from "./project/requests";
import { type ResultsReplies, resultsRequests } from "./results/requests";
import { type RunReplies, runRequests } from "./run/requests";
import { type UploadReplies, uploadRequests } from "./upload/requests";

export type { ImportReport } from "./import/requests";
export type { MathPicture, Shape } from "./form/tasks";

export type { ExamEntry, ExamFile, FolderListing, PrintChoices, PrintMemory, SaveOutcome };
export type { Preview, PreviewView, PrintOptions, Region, TextRegion } from "../print/options";
export type { RunSummary } from "../run/record";

export type { BankHit, BankResults, Finding, Fix, Guess, Original, PastedTest, Piece, SourceLine };

/** Everything that a window may ask. Types vanish at run time, so the host parses each request with these. */
export const requests = {
  ...captureRequests,
  ...classroomRequests,
  ...examRequests,
  ...exportRequests,
  ...formRequests,
  ...gatherRequests,
  ...gradeRequests,
  ...importRequests,
  ...keepingRequests,
  ...keyRequests,
  ...markersRequests,
  ...printRequests,
  ...projectRequests,
  ...resultsRequests,
  ...runRequests,
  ...uploadRequests,
};

export type Replies = CaptureReplies &
  ClassroomReplies &
  ExamReplies &
  ExportReplies &
  FormReplies &
  GatherReplies &
  GradeReplies &
  ImportReplies &
  KeepingReplies &
  KeyReplies &
  MarkersReplies &
  PrintReplies &
  ProjectReplies &
  ResultsReplies &
  RunReplies &
  UploadReplies;

export type CallName = keyof typeof requests;
export type RequestOf<C extends CallName> = z.input<(typeof requests)[C]>;

/** A refusal crosses between processes as a value. */
export type Answer<T> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly diagnostics: readonly Diagnostic[] };

export type HostEvent =
  | { readonly type: "progress"; readonly job: string; readonly done: number; readonly total: number }
  /** The system or the menu opened something. */
  | { readonly type: "opened"; readonly opened: Opened }
  | {
      readonly type: "command";
      readonly command: "new" | "open" | "import" | "export" | "save" | "print" | "history" | "undo" | "redo";
    };

/** What the page finds as `window.quizpress`, in either host. */
export interface Bridge {
  call<C extends CallName>(name: C, request: RequestOf<C>): Promise<Answer<Replies[C]>>;
  /** Where a dropped file is on disk, or "". A browser does not tell. */
  pathOf?(file: File): string;
  /** Returns the function that stops listening. */
  listen(listener: (event: HostEvent) => void): () => void;
}
