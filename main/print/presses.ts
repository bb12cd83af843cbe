import { type Diagnostic, type Exam, msg, plural, questionCount, warning } from "../exam";
import type { Settings } from "../run/record";
import type { ExamLocation } from "../system/project-files";
import { type Adjustments, type Copy, newPress, type Press, SMALLEST_TEXT_SIZE, TIGHTENINGS } from "./pages/press";
import { questionPages } from "./pages/question-pages";

/** Unasked, a short quiz with its bubbles is tightened this far if that saves its second side. */
const UNASKED = { questions: 16, tightening: 4 };

/** The presses of one run: the usual one, those for students with needs, and the tighter ones that make a copy fit. */
export class Presses {
  private readonly made = new Map<string, Press>();
  /** The first copy decides, so that copies look alike where they can. */
  private readonly fit?: { readonly pages: number; readonly from: number; readonly to: number };
  readonly diagnostics: readonly Diagnostic[] = [];
  /** It depends on whether copies are tightened, so it comes after the first have been tried. */
  runId = "";

  constructor(
    private readonly location: ExamLocation,
    private readonly exam: Exam,
    private readonly settings: Settings,
    first: () => Copy,
    private readonly isTraced?: boolean,
  ) {
    const { fitPages, answers, cover, fontSize, spacing } = settings;
    if (exam.existing) return;
    if (fitPages === undefined && (answers !== "inline" || cover || fontSize || spacing)) return;
    const copy = first();
    if (fitPages === undefined && questionCount(copy) > UNASKED.questions) return;
    const pages = fitPages ?? 1;
    const to = fitPages ? TIGHTENINGS.length - 1 : UNASKED.tightening;
    const from = this.stepFor(copy, pages, 0, to);
    if (from !== undefined && (fitPages || from > 0)) this.fit = { pages, from, to };
    else if (fitPages) this.diagnostics = [this.tooLong(copy, fitPages)];
  }

  /** Whether any copy is tightened. */
  get tightens(): boolean {
    return this.fit !== undefined;
  }

  with(adjustments: Adjustments): Press {
    const key = JSON.stringify({ ...adjustments, tightening: adjustments.tightening || undefined });
    const press =
      this.made.get(key) ??
      newPress(this.location, this.exam, this.settings, () => this.runId, { ...adjustments, isTraced: this.isTraced });
    this.made.set(key, press);
    return press;
  }

  /** A student's needs come before the number of pages. */
  for(copy: Copy, report?: (problem: Diagnostic) => void): Press {
    const { large, readable = [], wide = [], fitPages } = this.settings;
    const [isLarge, isReadable, isWide] = [large, readable, wide].map((copies) => copies.includes(copy.copy));
    if (isLarge || isReadable || isWide) return this.with({ large: isLarge, readable: isReadable, wide: isWide });
    if (!this.fit) return this.with({});
    const { pages, from, to } = this.fit;
    const tightening = this.stepFor(copy, pages, from, to);
    if (tightening === undefined && fitPages) report?.(this.tooLong(copy, fitPages));
    return this.with({ tightening: tightening ?? from });
  }

  private pagesOf(copy: Copy, tightening: number): number {
    return questionPages(this.with({ tightening }), copy).length;
  }

  private stepFor(copy: Copy, pages: number, from: number, to: number): number | undefined {
    for (let step = from; step <= to; step++) {
      const needed = this.pagesOf(copy, step);
      if (needed <= pages) return step;
      // No step saves two thirds.
      if (needed > pages * 3) break;
    }
    return undefined;
  }

  private tooLong(copy: Copy, pages: number): Diagnostic {
    const least = this.pagesOf(copy, TIGHTENINGS.length - 1);
    const message = msg`Copy ${copy.copy} does not fit on ${plural(pages, "page")}. Even in ${SMALLEST_TEXT_SIZE}-point type it takes ${least}.`;
    return warning(
      "does-not-fit",
      message,
      msg`Allow more pages, try two columns, or shorten the exam or its answer spaces.`,
      { file: this.location.file, line: 1 },
    );
  }
}
