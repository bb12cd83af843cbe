import { type Diagnostic, error, warning } from "../diagnostic";
import { allQuestions, boxOf, placeOf, versionsOf } from "../items";
import { msg } from "../message";
import { type Exam, MAX_VERSIONS } from "../schema/exam";
import { labelAt, letterAt } from "../variants/answerables";
import { drawVariant } from "../variants/draw";

/** What one sheet needs to have for a version, row by row. */
const rowsOf = (exam: Exam, version: number): { number: string; labels: string }[] =>
  drawVariant(exam, { seed: "", copy: 1, version }).questions.flatMap(({ rows }) =>
    rows.map((row) => ({ number: row.number, labels: row.options.map((_, at) => labelAt(row, at)).join("") })),
  );

/** For a test that exists elsewhere. */
export function checkExisting(exam: Exam): Diagnostic[] {
  const boxed = allQuestions(exam).filter((question) => boxOf(question) && !exam.existing?.pdf);
  const problems = boxed.map((question) =>
    warning(
      "box-without-pdf",
      msg`This answer has a box, but the test has no PDF.`,
      msg`Remove "box".`,
      placeOf(question),
    ),
  );
  const versions = versionsOf(exam);
  const loose = versions.length ? exam.questions.find((item) => !versions.some((each) => each === item)) : undefined;
  if (loose) {
    const hint = msg`Each section is a version of the test. Move it into one.`;
    return [error("outside-versions", msg`This stands in none of the versions.`, hint, placeOf(loose))];
  }
  const extra = versions[exam.existing?.pdf ? 1 : MAX_VERSIONS];
  if (extra) {
    const message = exam.existing?.pdf
      ? msg`A test with a PDF has only one version.`
      : msg`A test can have at most ${MAX_VERSIONS} versions.`;
    return [error("too-many-versions", message, msg`Make another test for this one.`, placeOf(extra))];
  }
  const first = versions.length && exam.existing?.markVersion ? rowsOf(exam, 0) : undefined;
  const unlike = versions.flatMap((version, place) => {
    if (!first || place === 0) return [];
    const own = rowsOf(exam, place);
    const longer = own.length > first.length ? own : first;
    const odd = longer.find((_, row) => JSON.stringify(own[row]) !== JSON.stringify(first[row]));
    if (!odd) return [];
    const message = msg`Version ${letterAt(place)} needs other bubbles than version A in row ${odd.number}.`;
    const hint = msg`Students who mark their version all get the same sheet. Make the rows alike, or print the version on the sheet.`;
    return error("versions-differ", message, hint, placeOf(version));
  });
  return [...problems, ...unlike];
}
