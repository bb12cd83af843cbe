// Puts a key's answers in order, and finds the gaps and repeats among them.
import { type Diagnostic, error, letterAt, MAX_VERSIONS, msg, plural, Refusal, warning } from "../../exam";
import { MAX_KEY_ROWS } from "../../exam/key/key";
import { groupBy } from "../../system/group-by";
import type { Answer } from "./answers";

/** ZipGrade gives a further row to each further answer that earns points. */
function withAlternative(first: Answer, other: Answer, problems: Diagnostic[]): Answer {
  const { number, line, text, isZipGrade } = other.entry;
  if (!isZipGrade) {
    const message = msg`Question ${number} is answered on line ${first.entry.line} already.`;
    const hint = msg`Number the questions straight through. Start another version with a line such as "Version B".`;
    problems.push(error("key-repeat", message, hint, { line }));
    return first;
  }
  const areEqual = first.kind === "one" && other.kind === "one" && first.points === other.points;
  const [best, lesser] = other.points > first.points ? [other, first] : [first, other];
  const message = areEqual
    ? msg`Question ${number} has two rows, so it also accepts ${text}.`
    : msg`The points for "${lesser.entry.text}" in question ${number} are left out.`;
  const hint = areEqual ? msg`Remove the row that is wrong, if one is.` : msg`Only its best answer earns points.`;
  problems.push(warning("key-repeat", message, hint, { line }));
  return areEqual ? { ...first, value: [...new Set(first.value + other.value)].sort().join("") } : best;
}

function inOrder(answers: readonly Answer[], start: number, problems: Diagnostic[]): Answer[] {
  const byNumber = new Map<number, Answer>();
  for (const answer of answers) {
    const first = byNumber.get(answer.entry.number);
    byNumber.set(answer.entry.number, first ? withAlternative(first, answer, problems) : answer);
  }
  const sorted = [...byNumber.values()].sort((a, b) => a.entry.number - b.entry.number);
  sorted.forEach(({ entry: { number, line } }, at) => {
    const expected = (sorted[at - 1]?.entry.number ?? start - 1) + 1;
    if (number === expected) return;
    const message =
      number < expected
        ? msg`There is no question 0.`
        : number === expected + 1
          ? msg`Question ${expected} is missing.`
          : msg`Questions ${expected} to ${number - 1} are missing.`;
    problems.push(
      error("key-gap", message, msg`Number the questions straight through, and give each its answer.`, { line }),
    );
  });
  return sorted;
}

/** ZipGrade may give, in the place of each answer, the number that the question has in the first version. */
function unmapped(version: readonly Answer[], first: readonly Answer[]): readonly Answer[] {
  const meant = version.flatMap(({ entry, value, kind }) => {
    const same = entry.isZipGrade && kind === "number" ? first[Number(value) - 1] : undefined;
    return same ? { ...same, entry: { ...entry, tags: same.entry.tags } } : [];
  });
  return meant.length === version.length && first.some(({ kind }) => kind !== "number") ? meant : version;
}

/** Each version's answers, from the first question on. */
export function versionsIn(answers: readonly Answer[], start: number, problems: Diagnostic[]): (readonly Answer[])[] {
  const groups = [...groupBy(answers, ({ entry }) => entry.version)];
  if (groups.every(([name]) => name.length < 2)) groups.sort(([a], [b]) => a.localeCompare(b));
  const lineOf = (at: number): number | undefined => groups[at]?.[1][0]?.entry.line;
  if (groups.length > MAX_VERSIONS) {
    const message = msg`This key has more than ${MAX_VERSIONS} versions.`;
    throw new Refusal(
      error("too-large", message, msg`Give each question a line of its own.`, { line: lineOf(MAX_VERSIONS) }),
    );
  }
  const beyond = answers.find(({ entry }) => entry.number - start >= MAX_KEY_ROWS);
  if (beyond) {
    const message = msg`A key can have at most ${MAX_KEY_ROWS} questions.`;
    throw new Refusal(error("too-large", message, msg`Split the test.`, { line: beyond.entry.line }));
  }
  const versions = groups.map(([, group]) => inOrder(group, start, problems));
  const [first = []] = versions;
  if (start > 1) {
    const message = msg`This key starts at question ${start}, but the sheet numbers its questions from 1.`;
    const hint = msg`Tell your students that question ${start} goes in row 1. If the key's beginning is missing, add it.`;
    problems.push(warning("key-numbers", message, hint, { line: first[0]?.entry.line }));
  }
  groups.forEach(([name], at) => {
    const own = versions[at] ?? [];
    if (groups.length > 1 && name && name !== letterAt(at)) {
      const message = msg`Version "${name}" is called ${letterAt(at)} on the sheets.`;
      problems.push(warning("key-version", message, msg`Tell your students.`, { line: lineOf(at) }));
    }
    if (own.length === first.length) return;
    const message = msg`Version ${letterAt(at)} has ${plural(own.length, "answer")}, but version A has ${first.length}.`;
    problems.push(error("key-version", message, msg`Give all versions as many.`, { line: own.at(-1)?.entry.line }));
  });
  return versions.map((version, at) => (at ? unmapped(version, first) : version));
}
