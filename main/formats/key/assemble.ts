// Decides from the whole key what kind each row is, and which letters its bubbles have.
import { type Diagnostic, error, hasErrors, letterAt, msg, present, warning } from "../../exam";
import {
  EMPTY_KEY,
  FROM_F,
  gridFor,
  type Key,
  type KeyRow,
  lettersFromF,
  lettersUpTo,
  TRUE_FALSE,
  USUAL_CHOICES,
} from "../../exam/key/key";
import type { KeyOptions } from ".";
import { type Answer, answerOf } from "./answers";
import type { Entry } from "./entry";
import { versionsIn } from "./versions";

/** One question's answer in each version. */
type Answers = readonly Answer[];

const isLetters = ({ kind }: Answer): boolean => kind === "one" || kind === "many";
const lettersOf = (answers: Answers): string[] => answers.filter(isLetters).flatMap(({ value }) => [...value]);
const placeOf = (answers: Answers): { line: number } => ({ line: present(answers[0], "an answer").entry.line });
const numberOf = (answers: Answers): number => present(answers[0], "an answer").entry.number;
const placeIn = (letter: string): number => letter.charCodeAt(0) - 64;

/** The rows that are lettered from F: all of them, or every other one. */
function rowsFromF(rows: readonly Answers[]): Set<Answers> {
  const lettered = rows.filter((row) => lettersOf(row).some((letter) => letter !== "T"));
  const late = lettered.filter((row) => lettersOf(row).every((letter) => /[F-K]/.test(letter)));
  const parity = (row: Answers): number => numberOf(row) % 2;
  const early = lettered.filter((row) => !late.includes(row));
  const alternate =
    late.every((row) => !parity(row)) &&
    early.every(
      (row) =>
        parity(row) &&
        lettersOf(row)
          .join("")
          .match(/^[A-E]+$/),
    );
  const isTold = late.some((row) => lettersOf(row).some((letter) => letter !== "F"));
  return new Set(isTold && ((alternate && late.length > 1) || !early.length) ? late : []);
}

/** The rows whose T and F mean true and false. An F that could be either goes by its neighbours. */
function rowsOfTruth(rows: readonly Answers[], choices: number | undefined, problems: Diagnostic[]): Set<Answers> {
  const isTruth = ({ kind, value }: Answer): boolean => kind === "truth" || (kind === "one" && /^[TF]$/.test(value));
  const candidates = rows.filter((row) => row.every(isTruth));
  const isSpelled = (row: Answers): boolean => row.some(({ kind }) => kind === "truth");
  const others = lettersOf(rows.filter((row) => !candidates.includes(row)).flat());
  const highest = Math.max(choices ?? 0, ...others.filter((letter) => letter !== "T").map(placeIn));
  const isBareF = (row: Answers): boolean => row.every(({ kind, value }) => kind === "one" && value === "F");
  const sure = candidates.filter((row) => isSpelled(row) || (!isBareF(row) && highest < placeIn("R")));
  const doubtful = candidates.filter(isBareF);
  if (choices !== undefined && choices >= placeIn("F") && !sure.length) return new Set();
  if (highest < placeIn("F") && (!others.length || (choices !== undefined && sure.length))) return new Set(candidates);

  const telling = rows.filter((row) => !isBareF(row));
  const beside = (row: Answers): Answers[] => [
    ...telling.filter((other) => numberOf(other) < numberOf(row)).slice(-1),
    ...telling.filter((other) => numberOf(other) > numberOf(row)).slice(0, 1),
  ];
  const isChoice = (row: Answers): boolean => !sure.includes(row) && row.every(isLetters);
  // Where true stands alone among choices, false does too, unless the choices come near F.
  const isMixed = highest < placeIn("E") && sure.some((row) => beside(row).filter(isChoice).length === 2);
  const falses = doubtful.filter((row) => {
    const near = beside(row);
    const isAmongChoices = near.some(isChoice);
    const isFalse = near.some((other) => sure.includes(other)) || isMixed || (!isAmongChoices && sure.length > 0);
    if (isFalse && !isAmongChoices) return true;
    const message = isFalse
      ? msg`The F of question ${numberOf(row)} was read as false, not as a sixth choice.`
      : msg`The F of question ${numberOf(row)} was read as a sixth choice, not as false.`;
    const hint = isFalse
      ? msg`If it is a choice, change the row's kind afterwards.`
      : msg`If it means false, write "False" in full.`;
    // A key with later letters and no true has nothing to doubt.
    if (sure.length || (highest < placeIn("F") && choices === undefined))
      problems.push(warning("key-guess", message, hint, placeOf(row)));
    return isFalse;
  });
  return new Set([...sure, ...falses]);
}

function kindOf(row: Answers, problems: Diagnostic[]): KeyRow["kind"] {
  const kinds = new Set(row.map(({ kind }) => kind));
  const number = numberOf(row);
  if (kinds.size === 1 && !kinds.has("truth")) return row[0]?.kind as KeyRow["kind"];
  if (row.every(isLetters) && row.every(({ kind, value }) => kind === "many" || value.length === 1)) return "many";
  if (row.every(({ kind }) => kind === "number" || kind === "written")) {
    const message = msg`Question ${number} is a number in only some versions, so you mark it yourself in all.`;
    problems.push(warning("key-guess", message, msg`For bubbles, give a number in each.`, placeOf(row)));
  } else {
    const message = msg`Question ${number} is not of the same kind in every version.`;
    const hint = msg`All versions share one sheet. Write true and false as A and B, or make a key for each version.`;
    problems.push(error("key-version", message, hint, placeOf(row)));
  }
  return "written";
}

function noteOddities(answers: Answers, count: number, problems: Diagnostic[]): void {
  const used = new Set(lettersOf(answers));
  const lone = answers.find((each) => isLetters(each) && each.value.endsWith(letterAt(count - 1)));
  if (lone && count > 6 && !used.has(letterAt(count - 2)) && !used.has(letterAt(count - 3))) {
    const message = msg`The answer ${lone.value} gives every question ${count} choices.`;
    problems.push(warning("key-guess", message, msg`Correct it if it is a slip.`, placeOf([lone])));
  }
  if (answers.length > 2 && answers.every(({ kind, value }) => kind === "number" && /^[1-5]$/.test(value))) {
    const hint = msg`If they stand for choices, write A for 1, B for 2 and so on.`;
    problems.push(warning("key-guess", msg`These answers were read as numbers.`, hint, placeOf(answers)));
  }
}

export function assemble(entries: readonly Entry[], options: KeyOptions, problems: Diagnostic[]): Key {
  const { choices, leastChoices = USUAL_CHOICES, boxed = [] } = options;
  if (!entries.length) {
    problems.push(
      error("key-empty", msg`There are no answers in this key.`, msg`Write one to a line, as in "1. B".`, { line: 1 }),
    );
    return EMPTY_KEY;
  }
  const start = Math.max(
    1,
    entries.reduce((least, { number }) => Math.min(least, number), Infinity),
  );
  const hasBox = ({ number }: Entry): boolean => boxed.includes(number - start);
  const singles = entries
    .filter((entry) => !hasBox(entry))
    .map(({ text }) => text.toUpperCase())
    .filter((text) => /^[A-S]$/.test(text));
  const last = letterAt(Math.max(choices ?? 0, placeIn("F"), ...singles.map(placeIn)) - 1);
  // ZipGrade's mark for "attempted, but incorrect".
  const attempts = entries.filter(({ text }) => text === "[a&i]");
  for (const { number, line } of attempts)
    problems.push(
      warning("key-repeat", msg`The points for attempting question ${number} are left out.`, undefined, { line }),
    );
  const answers = entries
    .filter((entry) => !attempts.includes(entry))
    .map((entry) => answerOf(entry, last, hasBox(entry), problems));
  const versions = versionsIn(answers, start, problems);
  if (hasErrors(problems)) return EMPTY_KEY;

  const rows = (versions[0] ?? []).map((_, at) => versions.map((version) => present(version[at], "an answer")));
  const fromF = (choices ?? 0) > FROM_F.length ? new Set<Answers>() : rowsFromF(rows);
  const truths = rowsOfTruth(
    rows.filter((row) => !fromF.has(row)),
    choices,
    problems,
  );
  const late = lettersOf([...fromF].flat());
  const alphabet = lettersFromF(Infinity, late.join(""));
  const usual = rows.filter((row) => !fromF.has(row) && !truths.has(row) && row.every(isLetters)).flat();
  const needed = [...lettersOf(usual).map(placeIn), ...late.map((letter) => alphabet.indexOf(letter) + 1)];
  const count = choices ?? Math.max(leastChoices, ...needed);
  noteOddities(choices ? [] : usual.length ? usual : rows.flat(), count, problems);
  // A sign on only the rows that need one would give their answers away.
  const sign = answers.some(({ kind, value }) => kind === "number" && value.startsWith("-"));

  function rowOf(row: Answers): KeyRow {
    const kind = truths.has(row) ? "one" : kindOf(row, problems);
    const letters = truths.has(row) ? TRUE_FALSE : fromF.has(row) ? alphabet.slice(0, count) : lettersUpTo(count);
    const beyond = row.find((each) => isLetters(each) && [...each.value].some((letter) => !letters.includes(letter)));
    if (beyond && kind !== "written") {
      const message = msg`The answer to question ${numberOf(row)} is ${beyond.value}, but its choices end at ${letters.slice(-1)}.`;
      problems.push(error("key-answer", message, msg`Correct it, or allow more choices.`, placeOf([beyond])));
    }
    const cells = row.map(({ value, points, entry }) => ({ answer: value, points, tags: entry.tags ?? [] }));
    const numbers = row.map(({ value }) => value);
    return {
      kind,
      letters,
      cells,
      ...(kind === "number" && { grid: gridFor(numbers, { digits: 2, decimals: 0, sign }) }),
    };
  }
  return { versions: versions.map(() => undefined), rows: rows.map(rowOf) };
}
