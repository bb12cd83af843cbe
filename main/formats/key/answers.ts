// What one answer says, before the rest of the key is known.
import { type Diagnostic, error, msg, parseNumber, warning } from "../../exam";
import { isGridNumber, type RowKind } from "../../exam/key/key";
import { asThousands } from "../../exam/parse-number";
import { type Entry, excerpt, FALSE_WORD, isAscending, NUMBER, TRUE_WORD } from "./entry";

export interface Answer {
  readonly entry: Entry;
  readonly kind: RowKind | "truth";
  /** As a key's cell has it. */
  readonly value: string;
  readonly points: number;
}

const POINTS = /[\s,;]*[([]?(?<![\d.,])(\d+(?:[.,]\d+)?) ?(?:pts?|points?|marks?|punkte?)\.?[)\]]?$/i;
/** ExamView's keys go on with further fields, such as "DIF: Easy". */
const EXAMVIEW = /^ANS:\s*(.*?)\s+PTS:\s*([\d.]+)(\s.*)?$/;
const NO_MODEL = /^(written|essay|open|open-ended|short answer|free response|answers (will|may) vary\.?)$/i;
const EITHER = /\s*\/\s*|,?\s+(?:or|oder|ou)\s+/i;
const ALL = /\s*[,;+&]\s*(?:and\s+)?|\s+(?:and|und|et)\s+|\s+/i;
const MAX_POINTS = 10_000;

const isLetter = (text: string): boolean => /^[a-z]$/i.test(text);
const inOrder = (letters: readonly string[]): string =>
  letters
    .map((each) => each.toUpperCase())
    .sort()
    .join("");

type Meaning = Pick<Answer, "kind" | "value">;

function lettersIn(text: string, { number, line }: Entry, last: string, problems: Diagnostic[]): Meaning | undefined {
  const doubt = (...[message, hint]: [Parameters<typeof warning>[1], Parameters<typeof warning>[2]]): number =>
    problems.push(warning("key-guess", message, hint, { line }));
  if (isLetter(text)) return { kind: "one", value: text.toUpperCase() };
  const parts = text.split(EITHER);
  const either = parts.flatMap((part) => part.split(/\s*,\s*/));
  if (parts.length > 1 && either.every(isLetter) && !/^n\/a$/i.test(text)) {
    if (text.includes("/"))
      doubt(
        msg`Question ${number} accepts any one of ${text}.`,
        msg`If students must mark them all, write "${inOrder(either)}".`,
      );
    return { kind: "one", value: inOrder([...new Set(either)]) };
  }
  const listed = text.split(ALL);
  const isList = listed.length > 1 && listed.every(isLetter);
  const letters = isList ? listed : [...text];
  const areChoices = letters.every((each) => isLetter(each) && each.toUpperCase() <= last);
  const isOneCase = text === text.toUpperCase() || text === text.toLowerCase();
  const isRun = areChoices && isOneCase && (isAscending(letters) || text === text.toUpperCase());
  if (isList || isRun) {
    if (new Set(inOrder(letters)).size < letters.length) {
      const message = msg`The answer "${excerpt(text)}" of question ${number} has a letter twice.`;
      problems.push(error("key-answer", message, msg`Give each question its own number and answer.`, { line }));
    } else if (!isAscending(letters))
      doubt(
        msg`"${text}" was read as a select-all answer, in any order.`,
        msg`Put quotes around an answer that is written.`,
      );
    return { kind: "many", value: inOrder(letters) };
  }
  const [, letter, words] = /^\(?([a-z])(?:[.):]\s+|\s+[-(]\s*|\t)(.+)$/i.exec(text) ?? [];
  if (!letter || !words || letter.toUpperCase() > last || isShortList(words)) return undefined;
  doubt(
    msg`"${excerpt(text)}" was read as choice ${letter.toUpperCase()}.`,
    msg`Put quotes around an answer that is written.`,
  );
  return { kind: "one", value: letter.toUpperCase() };
}

const isShortList = (words: string): boolean => /^((or|and) )?[a-z]\)?$/i.test(words);

function meaningOf(text: string, entry: Entry, last: string, problems: Diagnostic[]): Meaning {
  const { number, line } = entry;
  const quoted = /^["“](.+)["”]$/.exec(text)?.[1];
  if (quoted !== undefined || NO_MODEL.test(text)) return { kind: "written", value: quoted ?? "" };
  const bare = text.replace(/^\(([^()]*)\)$|^\*\*(.*)\*\*$/, "$1$2").replace(/(?<=^\S+|\b[a-z])[.)]$/i, "");
  if (!/[\p{L}\p{N}]/u.test(bare) && /^[-?_.\s]*$/.test(bare)) {
    const hint = msg`Give its answer, or write "written" for one that you mark yourself.`;
    const message = entry.version
      ? msg`Question ${number} has no answer in version ${entry.version}.`
      : msg`Question ${number} has no answer.`;
    problems.push(error("key-gap", message, hint, { line }));
    return { kind: "written", value: "" };
  }
  if (TRUE_WORD.test(bare) || FALSE_WORD.test(bare)) return { kind: "truth", value: TRUE_WORD.test(bare) ? "T" : "F" };
  if (NUMBER.test(bare)) {
    const thousands = asThousands(bare);
    if (thousands !== undefined) {
      const message = msg`The answer ${bare} could be ${parseNumber(bare)} or ${thousands}.`;
      problems.push(error("key-answer", message, msg`Write one of those.`, { line }));
    }
    const value = bare
      .replace("+", "")
      .replace(",", ".")
      .replace(/(?<!\d)\./, "0.");
    if (isGridNumber(value)) return { kind: "number", value };
  }
  const letters = lettersIn(bare, entry, last, problems);
  if (letters) return letters;
  // A slip of the finger looks like this, and so does a number that no grid holds.
  if (bare.length < 4 || /^[\d\s.,/%-]+$|^[b-z]\W|(^|\s)\d{1,3}[.)]\s/i.test(bare)) {
    const message = msg`"${excerpt(text)}" was read as a written answer, which you mark yourself.`;
    problems.push(warning("key-guess", message, msg`For bubbles, give only a letter or a plain number.`, { line }));
  }
  return { kind: "written", value: text };
}

function inBox(text: string, { number, line }: Entry, problems: Diagnostic[]): Meaning {
  if (isLetter(text)) {
    const message = msg`Question ${number} has a box, so "${text}" was read as a written answer.`;
    problems.push(warning("key-guess", message, msg`For bubbles, delete the box or move its row first.`, { line }));
  }
  return { kind: "written", value: NO_MODEL.test(text) ? "" : text.replace(/^["“](.+)["”]$/, "$1") };
}

/** `last` is the last letter that a run of letters such as `ACE` may hold to be choices, and not a word. */
export function answerOf(entry: Entry, last: string, hasBox: boolean, problems: Diagnostic[]): Answer {
  const [, examView, stated] = EXAMVIEW.exec(entry.text) ?? [];
  const whole = examView ?? entry.text.replace(/^(ans|answer):\s*/i, "");
  const suffix = POINTS.exec(whole);
  const text = suffix?.index ? whole.slice(0, suffix.index) : whole;
  const written = entry.points || (stated ?? (suffix?.index ? suffix[1] : undefined)) || "1";
  const points = parseNumber(written.replace(/\s*(pts?|points?)\.?$/i, ""));
  if (!(points >= 0 && points <= MAX_POINTS) || asThousands(written) !== undefined) {
    const message = msg`"${excerpt(written)}" is not a clear number of points.`;
    problems.push(error("key-points", message, msg`Write one such as 2 or 0.5.`, { line: entry.line }));
  }
  return { entry, points, ...(hasBox ? inBox(text, entry, problems) : meaningOf(text, entry, last, problems)) };
}
