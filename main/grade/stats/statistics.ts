import { gradeSteps, indices, t, plainText, plural } from "../../exam";
import { printedIn } from "../book/printed";
import type { Gradebook, QuestionRule, Sheet } from "../book/view";
import { type Attempt, attemptsIn } from "./attempts";
import { answerableStatistics } from "./choices";
import { correlation, cronbachAlpha, FEWEST_STUDENTS, mean, summaryOf } from "./formulas";
import { warningFor } from "./suspicion";
import type { Bin, QuestionStatistics, Statistics } from "./view";

const BINS = 10;
const SMALL_CLASS = 30;

export function binsOf(percentages: readonly number[]): Bin[] {
  const width = 100 / BINS;
  const places = percentages.map((percent) => Math.max(0, Math.min(BINS - 1, Math.floor(percent / width))));
  return indices(BINS).map((bin) => ({
    from: bin * width,
    to: (bin + 1) * width,
    count: places.filter((place) => place === bin).length,
  }));
}

function questionStatistics(
  book: Gradebook,
  rule: QuestionRule,
  index: number,
  attempts: readonly Attempt[],
): QuestionStatistics {
  const question = printedIn(book, rule);
  const shares = attempts.flatMap(({ share }) => share ?? []);

  const found = {
    id: rule.id,
    number: index + 1,
    label: rule.label,
    text: plainText(question.text) || (question.title ?? ""),
    treatedAs: rule.treatedAs,
    students: attempts.length,
    difficulty: shares.length ? mean(shares) : undefined,
    discrimination: correlation(attempts.map(({ share, rest }) => [share, rest])),
    parts: rule.parts.flatMap((answerable) => answerableStatistics(question, answerable, attempts) ?? []),
    items: Object.entries(rule.markings).flatMap(([part, { items }]) => {
      const given = attempts.flatMap(({ responses }) => responses.find((each) => each.part === part)?.items ?? []);
      return items.map((item) => ({ ...item, part, count: given.filter((id) => id === item.id).length }));
    }),
  };
  return { ...found, warning: warningFor(found, rule.parts) };
}

function notesOn(book: Gradebook, used: readonly Sheet[], complete: readonly Sheet[]): string[] {
  const unused = book.sheets.length - used.length;
  const incomplete = used.length - complete.length;
  const inReview = used.filter(({ status }) => status === "review").length;
  const pages = book.pages.filter(({ outcome }) => outcome === "review").length;
  const isFew = complete.length < FEWEST_STUDENTS;
  return [
    incomplete > 0 &&
      t`${plural(incomplete, "sheet is", "sheets are")} incomplete, and counted only in the questions that are scored.`,
    inReview > 0 && t`${plural(inReview, "sheet is", "sheets are")} in review, and counted as read.`,
    unused > 0 && t`${plural(unused, "sheet is", "sheets are")} without any mark, and left out.`,
    pages > 0 && t`${plural(pages, "scanned page is", "scanned pages are")} still in review.`,
    isFew && t`Alpha takes ${FEWEST_STUDENTS} complete sheets, and a point-biserial ${FEWEST_STUDENTS} answers.`,
    !isFew &&
      complete.length < SMALL_CLASS &&
      t`With fewer than ${SMALL_CLASS} students, alpha and the point-biserials are rough.`,
  ].filter((note) => note !== false);
}

export function statisticsOf(book: Gradebook): Statistics {
  const used = book.sheets.filter(({ identityDoubt }) => !["unused", "blank"].includes(identityDoubt?.reason ?? ""));
  const complete = used.filter(({ status }) => status !== "incomplete");
  const attempts = attemptsIn(book, used);

  const items = book.questions
    .filter(({ treatedAs }) => treatedAs === "printed")
    .map(({ id }) =>
      (attempts.get(id) ?? []).filter(({ sheet, share }) => sheet.status !== "incomplete" && share !== undefined),
    )
    .filter((item) => item.length > 0);
  const common = items.filter((item) => item.length === complete.length);
  const alpha = cronbachAlpha(common.map((item) => item.map(({ score }) => score)));
  const notes = notesOn(book, used, complete);
  if (alpha !== undefined && common.length < items.length)
    notes.push(t`Alpha is of the ${common.length} questions that everyone had, without those drawn from pools.`);
  if (alpha === undefined && complete.length >= FEWEST_STUDENTS)
    notes.push(
      common.length < 2 ? t`Alpha takes two questions that everyone had.` : t`Alpha takes totals that differ.`,
    );

  const percentages = complete.flatMap(({ percent }) => percent ?? []);
  const grades = new Set(book.scale ? gradeSteps(book.scale).map(({ grade }) => grade) : []);
  return {
    students: complete.length,
    max: complete.reduce((most, { max }) => Math.max(most, max), 0),
    points: summaryOf(complete.map(({ score }) => score)),
    percent: summaryOf(percentages),
    bins: binsOf(percentages),
    grades: [...grades].map((grade) => ({ grade, count: complete.filter((sheet) => sheet.grade === grade).length })),
    alpha,
    questions: book.questions.map((rule, index) => questionStatistics(book, rule, index, attempts.get(rule.id) ?? [])),
    notes,
  };
}
