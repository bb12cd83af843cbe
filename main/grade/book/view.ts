// A graded run as the window, the command line and the exports see it. All of it is derived, and none of it stored.
import type { Answerable, ExamScoring, GradeScale, Ink, Levels, Marking, Question } from "../../exam";
import type { DecisionOf } from "../../run/decisions/decision";
import type { FieldId } from "../../run/field-id";
import type { Rectangle } from "../../run/record";
import type { Doubt } from "../../run/scans/reading";
import type { Seen } from "../../system/journal";

export type { Seen };

/** A place on a scanned page, in millimetres of the printed one. */
export interface Spot {
  readonly page: string;
  readonly box: Rectangle;
}

/** Someone whom a sheet can belong to. */
export interface Candidate {
  readonly key: string;
  /** Empty where the roster has no IDs. */
  readonly id: string;
  readonly name: string;
}

/** One row of bubbles or one written answer, on one sheet. */
export interface Response {
  readonly field: FieldId;
  /** As printed on that copy. */
  readonly number: string;
  readonly question: string;
  /** Which of `Gradebook.printed` this copy had. Computed questions differ from copy to copy. */
  readonly printed: number;
  /** The answerable's key. */
  readonly part: string;
  /** The printed labels, run together, and for each one its option's position in the source. Empty if written. */
  readonly labels: string;
  readonly options: readonly number[];
  readonly takesSeveral: boolean;
  readonly marked: string;
  /** The right labels, after any correction of the key. */
  readonly right: string;
  /** `review`: its marks are doubtful. `unmarked`: a written answer awaits the teacher. `missing`: so does its page. */
  readonly status: "ok" | "review" | "unmarked" | "missing";
  readonly doubt?: Doubt;
  /** What another scan of the page, or a scan of what was typed in, has instead. It puts the row in review. */
  readonly otherReading?: string;
  /** Whether the teacher set or confirmed it. */
  readonly decided: boolean;
  /**
   * Not rounded. Absent while it, or a row that it is scored with, is unmarked or missing. In review it is that of the
   * likeliest reading.
   */
  readonly score?: number;
  readonly points: number;
  /** Its points do not count towards the maximum. */
  readonly isBonus?: true;
  /** A written answer's mark. */
  readonly written?: { readonly share: number };
  /** The teacher's, on a written answer, with or without a mark. */
  readonly comment?: string;
  readonly levels?: Levels;
  /** Set where it is marked by the rubric's items: the ids of those that it has, and points of its own beside them. */
  readonly items?: readonly string[];
  readonly adjustment?: number;
  readonly isFlagged?: true;
  /** A written answer's marks, the present one last. A marker's changes within minutes count as one. */
  readonly history?: readonly GivenMark[];
  /** What was read in its digit boxes, with ? for what is no digit. Sure and right, it is `ok` without being `decided`. */
  readonly read?: { readonly text: string; readonly isSure: boolean };
  /** A written answer's space shows no ink. That alone gives no score. */
  readonly isEmpty?: true;
  /** What the student typed, where it was answered on screen. */
  readonly typed?: string;
  /** What the student said of the question on screen. It stands on the question's first row. */
  readonly studentComment?: string;
  /** Why a checker or a pattern failed on it. */
  readonly checked?: string;
  /** The bubbles or the box, without a margin. None if it was typed in; several if it runs over pages. */
  readonly spots: readonly Spot[];
  /** The pages that a written answer runs on to, where only its others were scanned. */
  readonly lackedPages?: readonly number[];
}

export interface GivenMark {
  /** Empty in what release 1 stored. */
  readonly marker: string;
  /** In milliseconds since 1970. */
  readonly time: number;
  /** As it was when it was given. */
  readonly share: number;
  /** What its items come to by the rubric as it is now, where that differs. */
  readonly shareNow?: number;
  readonly reason?: string;
}

/** What review needs of a row of bubbles. */
export type MarkedRow = Pick<
  Response,
  "field" | "number" | "labels" | "takesSeveral" | "marked" | "status" | "doubt" | "otherReading" | "decided" | "spots"
> & { readonly isVersion?: true };

/** `page` is the id of one of the sheet's `pages` or `otherPages`. */
export type PlacedInk = Ink & { readonly id: string; readonly page: string };

/** A scan that nothing is answered on. It came `after` the page with this number, or with 0 before them all. */
export interface OtherPage {
  readonly id: string;
  readonly after: number;
}

/** One student's paper, of one page or several. */
export interface Sheet {
  /** What decisions refer to. It stays the same when scans are added. */
  readonly key: string;
  /** The keys that it had before its student went on with it on screen. */
  readonly formerKeys?: readonly string[];
  /** Counted from 1, in the order in which sheets came in. */
  readonly number: number;
  /** What it is called while names are hidden. Its number and its copy may follow the roster, and this does not. */
  readonly alias?: string;
  readonly copy: number;
  /** It is blank stock, and `copy` is only the number of its form. */
  readonly isStock?: true;
  /** The letter of the version that it is scored by, where there are several, and of the one that its answers fit best. */
  readonly version?: string;
  readonly fittingVersion?: string;
  /** The row for the version, and the first row beyond the test's last question that is marked. */
  readonly otherRows?: readonly MarkedRow[];
  /** The scans that it is graded from, by the page's number in the code. */
  readonly pages: readonly { readonly page: number; readonly id: string; readonly size: readonly [number, number] }[];
  /** Its own by the order of scanning alone. */
  readonly otherPages?: readonly OtherPage[];
  /** What the markers drew and wrote on its scans. */
  readonly ink?: readonly PlacedInk[];
  readonly missingPages: readonly number[];
  /** The ids of what the teacher typed in: the whole sheet, or pages of it. Setting one aside removes it. */
  readonly typings: readonly string[];
  /** Set where it was answered on screen. The times are in ISO form. */
  readonly onScreen?: { readonly attempt: number; readonly started: string; readonly finished: string };
  readonly student?: Candidate;
  /** What the ID grid holds, with ? for a doubtful column. */
  readonly gridId: string;
  /** Why the teacher must say whose it is. `suggested` are candidates' keys, the likeliest first. */
  readonly identityDoubt?: {
    readonly reason:
      | "no-id"
      | "unclear-id"
      | "not-on-roster"
      | "two-sheets"
      /** A named copy without any mark, whose student may have been absent. */
      | "unused"
      /** A copy with neither a name nor any mark, such as a spare. */
      | "blank"
      /** It has an ID, but not one answer was read. */
      | "no-answers"
      /** There is no roster, and the ID is shorter or longer than the others. */
      | "odd-length"
      /** The ID was another student's on an earlier roster. */
      | "id-reassigned";
    readonly suggested: readonly string[];
  };
  readonly nameSpot?: Spot;
  readonly idSpot?: Spot;
  /** The spare pages that were scanned, if the copy has any. */
  readonly spareSpots?: readonly Spot[];
  readonly responses: readonly Response[];
  /** Its own, beside everyone's. */
  readonly bonus: number;
  /** Rounded. While the sheet is incomplete, it is the total so far, and there is no grade. */
  readonly score: number;
  readonly max: number;
  readonly percent?: number;
  readonly grade: string;
  /**
   * `incomplete`: a page is missing or an answer unmarked. `review`: a row or a page is in doubt, or it may not be the
   * student's that it seems to be. A sheet that is merely nobody's can be `ok`.
   */
  readonly status: "ok" | "review" | "incomplete";
}

/** Every page that came in has one outcome: graded, in review or set aside. */
export type PageOutcome = { readonly id: string; readonly file: string; readonly index: number } & (
  | { readonly outcome: "graded"; readonly sheet: string }
  | {
      readonly outcome: "review";
      /**
       * `twin`: it may be a second scan of `sheets[0]`. `whose`: it may belong to any of `sheets`, and until the teacher
       * says which, it is scored with the first.
       */
      readonly reason: "no-code" | "no-marks" | "unknown" | "twin" | "whose";
      readonly code?: { readonly copy: number; readonly page: number };
      readonly sheets: readonly string[];
      readonly message: string;
    }
  | {
      readonly outcome: "aside";
      readonly reason: "blank" | "questions" | "other-run" | "stock" | "damaged" | "second-scan" | "teacher";
      readonly message: string;
    }
);

/** A question of the exam across all copies, and how it is now scored. */
export interface QuestionRule {
  readonly id: string;
  /** Its number in the order written, such as `3` or `3a`. Copies number it as they like. */
  readonly label: string;
  /** Its first appearance in `Gradebook.printed`. */
  readonly printed: number;
  /** With the key as it now stands. */
  readonly parts: readonly Answerable[];
  /** The rubric of items of each written answerable, by its key. */
  readonly markings: Readonly<Record<string, Marking>>;
  readonly isKeyChanged: boolean;
  /** False where the right options differ from copy to copy, so that no one correction fits all. */
  readonly canChangeKey: boolean;
  readonly treatedAs: "printed" | "drop" | "credit";
}

/** What another roster does to the sheets. */
export interface RosterEffect {
  readonly isReplacement: boolean;
  readonly students: number;
  readonly absent: number;
  /** How many sheets stay as they are. */
  readonly unchanged: number;
  /** By the sheet's number. Without `after`, the teacher has to say whose it is. */
  readonly changes: readonly { readonly sheet: number; readonly before?: Candidate; readonly after?: Candidate }[];
}

/** One thing that markers who worked apart decided differently. */
export interface Disagreement {
  /** Such as "Question 3". */
  readonly subject: string;
  readonly sheet?: string;
  readonly field?: FieldId;
  readonly question?: string;
  /** The one that counts comes first. `time` is in ISO form. */
  readonly sides: readonly {
    readonly marker: string;
    /** Whether it was decided in this installation. */
    readonly isOwn: boolean;
    readonly time: string;
    readonly words: string;
    readonly choice: DecisionOf<"prefer">;
  }[];
}

/** The written answers that are handed to one marker. A list that is absent means all. */
export interface Assignment {
  readonly marker: string;
  readonly questions?: readonly string[];
  /** Their keys. */
  readonly sheets?: readonly string[];
}

export interface Gradebook {
  readonly title: string;
  /** The run's id, with which its sheets' codes begin. */
  readonly run: string;
  /** When it was printed, in ISO form, and on what. */
  readonly created?: string;
  readonly paper?: "a4" | "letter";
  readonly copies: number;
  /** What the first copy was printed to be worth. */
  readonly points: number;
  /** For a test that exists elsewhere: that it is one, and how often the teacher has answered a change of its key. */
  readonly isKeyOnly?: true;
  readonly laterKeys?: number;
  readonly pages: readonly PageOutcome[];
  readonly sheets: readonly Sheet[];
  /** Everyone on the roster. */
  readonly candidates: readonly Candidate[];
  /** The keys of those who have no sheet. They have no score, which is not 0. */
  readonly absent: readonly string[];
  /** Each distinct question on the graded sheets, as it was printed. */
  readonly printed: readonly Question[];
  /** In the order of the exam's source. */
  readonly questions: readonly QuestionRule[];
  readonly scoring: ExamScoring;
  readonly scale?: GradeScale;
  /** Everyone's. */
  readonly bonus: number;
  readonly disagreements: readonly Disagreement[];
  readonly assignments?: readonly Assignment[];
  /** The name that this installation's marker has given. */
  readonly me?: string;
  readonly hidesNames?: true;
  /** Which of the markers' decisions it is made from. */
  readonly seen?: Seen;
  /** What Undo and Redo would do, in a teacher's words. */
  readonly undo?: string;
  readonly redo?: string;
}
