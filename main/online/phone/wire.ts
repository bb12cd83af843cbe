// What the teacher is told of a picture, in the window and on the phone. The phone learns nothing else.
import * as z from "zod";

/** One sheet in a picture. */
export interface Capture {
  /** Cannot be guessed, since it is all that a phone needs to settle the sheet. */
  readonly id: string;
  /**
   * `taken` and `doubtful` are in the run. The others are not, until the teacher settles them: a `repeat` is surely a
   * paper that is there already, and an `unsure` one may be that or another student's.
   */
  readonly verdict: "taken" | "doubtful" | "repeat" | "unsure";
  /** The student's, or else such as "Sheet 3". */
  readonly name: string;
  /** Absent where the sheet was not taken. */
  readonly score?: { readonly points: number; readonly max: number; readonly isPartial: boolean };
  readonly note?: string;
}

export interface PictureOutcome {
  readonly captures: readonly Capture[];
  /** Why a sheet in the picture could not be read, and what to do. */
  readonly advice?: string;
}

/** What to do with a sheet that was not taken: `replace` the earlier picture, keep it as `another` paper, or `drop` it. */
export const settling = z.object({ id: z.string().max(40), choice: z.enum(["replace", "another", "drop"]) });
export type Settling = z.output<typeof settling>;

export const LARGEST_PICTURE = 25 * 2 ** 20;
