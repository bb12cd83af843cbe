// What the class's answers say about the exam. Plain data; a figure that cannot be had is absent, never 0.
import type { MarkingItem } from "../../exam";

export interface Summary {
  readonly mean: number;
  readonly median: number;
  /** Of a sample, so with n − 1. Absent for one student. */
  readonly deviation?: number;
  readonly lowest: number;
  readonly highest: number;
}

/** The percentages from `from` up to `to`. The first bin also has those below 0, and the last those from 100. */
export interface Bin {
  readonly from: number;
  readonly to: number;
  readonly count: number;
}

export interface OptionCount {
  /** Its position in the source, as a `key` decision names it. */
  readonly option: number;
  /** Without markup. A computed option has one copy's values. */
  readonly text: string;
  readonly isRight: boolean;
  readonly count: number;
  /** The correlation of choosing it with the rest of the exam. */
  readonly discrimination?: number;
}

/** One row of bubbles, across all copies, whatever letters its options had. */
export interface AnswerableStatistics {
  /** The part's key. */
  readonly part: string;
  /** Which row of the question it is. Empty if there is only one. */
  readonly label: string;
  readonly select: "one" | "many";
  readonly students: number;
  readonly blank: number;
  readonly options: readonly OptionCount[];
}

/** One item of a written answer's rubric. */
export interface ItemCount extends MarkingItem {
  /** The answerable's key. */
  readonly part: string;
  readonly count: number;
}

export interface KeyWarning {
  readonly message: string;
  /** Where one option is the cause. */
  readonly part?: string;
  readonly option?: number;
}

export interface QuestionStatistics {
  readonly id: string;
  /** Its place in `Gradebook.questions`, counted from 1. Copies number it as they like. */
  readonly number: number;
  /** The same as people say it: `3`, or `3a` for a part. */
  readonly label: string;
  /** Without markup. */
  readonly text: string;
  readonly treatedAs: "printed" | "drop" | "credit";
  /** How many had it, and have it scored. */
  readonly students: number;
  /** The mean share of its points that they earned, from 0 to 1, so that an easy question has a high one. */
  readonly difficulty?: number;
  /** The point-biserial: the correlation of that share with the score on the other questions. */
  readonly discrimination?: number;
  readonly parts: readonly AnswerableStatistics[];
  readonly items: readonly ItemCount[];
  /** Set where the key looks wrong. */
  readonly warning?: KeyWarning;
}

export interface Statistics {
  /** How many sheets are complete. The summaries, the bins, the grades and alpha are of those. */
  readonly students: number;
  /** The most that any of them could earn. */
  readonly max: number;
  readonly points?: Summary;
  readonly percent?: Summary;
  /** Ten of them. */
  readonly bins: readonly Bin[];
  /** The best first. Empty unless the scale has steps. */
  readonly grades: readonly { readonly grade: string; readonly count: number }[];
  /** Cronbach's alpha. */
  readonly alpha?: number;
  readonly questions: readonly QuestionStatistics[];
  /** What was left out or must be read with care, in a teacher's words. */
  readonly notes: readonly string[];
}
