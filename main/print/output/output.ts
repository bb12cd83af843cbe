import {
  allItems,
  allQuestions,
  type DrawnQuestion,
  error,
  type Exam,
  gapOf,
  isProblem,
  isQuestion,
  msg,
  plainText,
  Refusal,
  rightLetters,
  roundPoints,
  type Row,
  shownAnswer,
  versionsOf,
} from "../../exam";
import { fileNameFor } from "../../project/names";
import type { OutputFile } from "../../run/folder";
import {
  COPIES_FILE,
  ROSTER_FILE,
  ROSTER_HEAD,
  RUN_FILE,
  RUN_FORMAT_VERSION,
  type RunRecord,
  type RunSummary,
  type Settings,
} from "../../run/record";
import { csvLines } from "../../system/csv";
import { PdfWriter } from "../../typeset/pdf/writer";
import { allVersions, asWritten, type Setup } from "../job";
import { copyPages, isSmall, onPaper, type Page, solutionPages } from "../pages/copy";
import { KeyPages } from "../pages/keys";
import type { Copy, Press } from "../pages/press";
import { versionsToMark } from "../pages/sheet-contents";
import { Recorder } from "./recorder";

const MAX_PAGES = 200_000;

/** Judged by each copy, so that a run that would be too long is refused at its first. */
function checkPages(pages: number, copies: number): void {
  if (pages * copies > MAX_PAGES) {
    const message = msg`${copies} copies of ${pages} pages are more than the ${MAX_PAGES} pages that a run can have.`;
    throw new Refusal(error("too-large", message, msg`Print fewer copies in each run.`));
  }
}

const needsVersion2 = (exam: Exam, { sparePages, sheetsPerPage }: Settings): boolean =>
  Boolean(sparePages || sheetsPerPage || exam.existing) ||
  allItems(exam).some((item) => isProblem(item) || (isQuestion(item) && item.bonus));

function writtenKey({ question }: DrawnQuestion, row: Row): string {
  const gap = row.pick ? undefined : gapOf(question, row.key);
  return gap ? shownAnswer(gap, "asWritten") : "";
}

/** A PDF that goes to disk as it grows. */
class PdfFile {
  readonly writer: PdfWriter;

  constructor(
    private readonly file: OutputFile,
    title: string,
    language?: string,
  ) {
    this.writer = new PdfWriter(title, language);
  }

  add(pages: readonly Pick<Page, "frame">[]): this {
    for (const { frame } of pages) this.writer.addPage(frame);
    this.file.write(this.writer.take());
    return this;
  }

  finish(): void {
    this.file.write(this.writer.finish());
    this.file.close();
  }
}

/** The files of a run, written copy by copy so that memory does not grow with their number. */
export class RunOutput {
  private readonly title: string;
  private readonly exams: PdfFile;
  private readonly keys: PdfFile;
  private readonly solutions: PdfFile;
  private readonly keyPages: KeyPages;
  private readonly keyTable: OutputFile;
  private readonly recorder: Recorder;
  /** With the first copy's values. */
  private firstExam?: Exam;
  /** They follow all other pages, so that they can be cut in one go. */
  private readonly smallSheets: Page[] = [];
  /** The most that one copy has. */
  mostSmallSheets = 0;
  /** Of a test that exists elsewhere. Its keys are for versions, not for copies. */
  private readonly versions?: readonly Copy[];

  constructor(
    private readonly setup: Setup,
    private readonly create: (name: string) => OutputFile,
  ) {
    const { words } = setup.press;
    this.title = plainText(setup.exam.title) || words.say("untitled");
    this.exams = this.pdf("exams.pdf");
    this.keys = this.pdf("keys.pdf", words.say("key"));
    this.solutions = this.pdf("solutions.pdf", words.say("solutions"));
    this.keyPages = new KeyPages(setup.press, (frame) => {
      for (const file of this.versions ? [this.keys, this.solutions] : [this.keys]) file.add([{ frame }]);
    });
    this.keyTable = create("key.csv");
    this.keyTable.write(csvLines([["copy", "number", "question", "points", "answer", "written"]]));
    const copies = create(COPIES_FILE);
    this.recorder = new Recorder((line) => copies.write(line));
    this.versions = setup.exam.existing && allVersions(setup);
    for (const version of this.versions ?? []) this.keyPages.add(version);
    if (this.versions && this.versions.length > 1) this.recorder.addVersions(this.versions);
  }

  add(press: Press, copy: Copy): void {
    const { copies, separateFiles, solutionsPerCopy } = press.settings;
    this.firstExam ??= copy.exam;
    const pages = copyPages(press, copy);
    checkPages(pages.length, copies);
    this.recorder.add(press, copy, pages, this.exams.writer.pages + 1);
    const small = pages.filter(isSmall);
    this.exams.add(pages.filter((page) => !isSmall(page)));
    this.smallSheets.push(...small);
    this.mostSmallSheets = Math.max(this.mostSmallSheets, small.length);
    if (!this.versions) this.keyPages.add(copy);
    const possible = (versionsToMark(copy) && this.versions) || [copy];
    const rows = possible
      .flatMap(({ questions }) => questions)
      .flatMap((drawn) =>
        drawn.rows.map((row) => [
          copy.copy,
          row.number,
          drawn.question.id,
          roundPoints(row.points, 6),
          rightLetters(row),
          writtenKey(drawn, row),
        ]),
      );
    this.keyTable.write(csvLines(rows));
    const solved = !this.versions && (solutionsPerCopy || copies === 1) ? solutionPages(press, copy) : [];
    this.solutions.add(solved);
    if (!separateFiles) return;
    const name = fileNameFor(
      `${String(copy.copy).padStart(String(copies).length, "0")} ${copy.student?.name ?? ""}`.trim(),
    );
    this.pdf(`copies/${name}.pdf`).add(onPaper(press, pages)).finish();
    if (solutionsPerCopy) this.pdf(`solutions/${name}.pdf`, press.words.say("solutions")).add(solved).finish();
  }

  finish(source: RunRecord["source"]): RunSummary {
    const { press, exam, roster } = this.setup;
    const { settings } = press;
    const { seed, copies } = settings;
    this.recorder.finish(this.exams.writer.pages);
    for (const page of onPaper(press, this.smallSheets)) this.exams.add([page]);
    this.keyPages.flush();
    if (this.solutions.writer.pages === 0) {
      this.solutions.add(solutionPages(press, asWritten(this.setup, this.firstExam)));
    }
    for (const pdf of [this.exams, this.keys, this.solutions]) pdf.finish();
    if (roster)
      this.create(ROSTER_FILE).write(
        JSON.stringify({ ...ROSTER_HEAD, columns: roster.columns, students: roster.students }),
      );

    const folders = settings.separateFiles ? ["copies", ...(settings.solutionsPerCopy ? ["solutions"] : [])] : [];
    const files = ["exams.pdf", "keys.pdf", "solutions.pdf", "key.csv", ...folders];
    const summary = {
      title: this.title,
      id: press.runId,
      created: new Date().toISOString(),
      seed,
      copies,
      pages: this.exams.writer.pages,
      files,
    };
    const { questions, ...head } = exam;
    const record: RunRecord = {
      format: "quizpress-run",
      version: needsVersion2(exam, settings) ? RUN_FORMAT_VERSION : 1,
      ...summary,
      source,
      settings,
      exam: head,
      order: allQuestions(exam).map(({ id }) => id),
      labels: this.labels(),
    };
    this.create(RUN_FILE).write(`${JSON.stringify(record, undefined, 2)}\n`);
    return summary;
  }

  private labels(): string[] | undefined {
    const { exam } = this.setup;
    if (versionsOf(exam).length > 1)
      return this.versions?.flatMap(({ version, questions }) => questions.map(({ label }) => `${version}${label}`));
    return allItems(exam).some(isProblem) ? asWritten(this.setup).questions.map(({ label }) => label) : undefined;
  }

  private pdf(name: string, kind?: string): PdfFile {
    return new PdfFile(this.create(name), kind ? `${this.title}: ${kind}` : this.title, this.setup.exam.language);
  }
}
