// Makes a table of a key that was typed as lines: a question's number, and then its answer in each version.
import { type Diagnostic, error, msg, warning } from "../../exam";
import type { Row } from "../../system/tables/rows";
import { excerpt, isAscending, isShort, QUESTION_WORD } from "./entry";
import { isHeader } from "./headers";

interface Line {
  readonly text: string;
  readonly line: number;
}
type Numbered = Line & { readonly number: number };

const START = String.raw`(?:${QUESTION_WORD})?\(?(\d{1,3})`;
/** `1.5` is a number and `1-5` a range, so before a digit those signs need a space. */
const SIGN = String.raw`\s?(?:\.\)|[):=、]|[.-](?!\d))`;
const FIRST = new RegExp(String.raw`^(?:[-*•] )?${START}(${SIGN}|\s|(?=[a-z]+$))\s*`, "i");
const FURTHER = new RegExp(String.raw`(?<=[\s,;|]|^[a-z])${START}${SIGN}`, "gi");
const PAIR = /(\d{1,3})[\s,]{0,3}(true|false|[a-z](?:,?[a-e])*)(?![a-z])[\s,;|]*/gi;
const RANGE = /(\d{1,3}) ?[-~] ?(\d{1,3})[.):\s]+((?:[a-z][\s,;]*)+)/gi;
const TITLE = /\b(keys?|answers?|test|quiz|exam|chapter|unit|lösung(en)?|corrigé|respuestas|gabarito)\b/i;
const NUMBER_THEM = msg`Put its number before each answer, as in "1. B".`;

const isAll = (text: string, pattern: RegExp): boolean => text.replace(pattern, "") === "";
const trimmed = (answer: string): string => answer.trim().replace(/ ?[,;|]$/, "");

/** "1-5 BDCAB 6-10 CADBB". */
function ranges({ text, line }: Line, problems: Diagnostic[]): Numbered[] {
  return [...text.matchAll(RANGE)].flatMap(([, from, to, run = ""]) => {
    const letters = run.match(/[a-z]/gi) ?? [];
    if (letters.length !== Number(to) - Number(from) + 1) {
      const message = msg`Questions ${Number(from)} to ${Number(to)} have ${letters.length} letters.`;
      problems.push(error("key-gap", message, msg`Give one letter for each.`, { line }));
    }
    return letters.map((letter, at) => ({ number: Number(from) + at, text: letter, line }));
  });
}

function numberedIn({ text, line }: Line, next: number, isHeaded: boolean, problems: Diagnostic[]): Numbered[] {
  if (isAll(text, RANGE)) return ranges({ text, line }, problems);
  if (isAll(text, PAIR))
    return [...text.matchAll(PAIR)].map(([, number, answer = ""]) => ({ number: Number(number), text: answer, line }));
  const [start, digits, sign = ""] = FIRST.exec(text) ?? [];
  if (start === undefined) return [];
  let number = Number(digits);
  const rest = text.slice(start.length);
  // Without a sign, "10 questions" is a title.
  if (!sign.trim() && number !== next && !rest.split(/\s+/).every(isShort)) return [];
  const found: Numbered[] = [];
  let from = 0;
  for (const { 0: mark, 1: further, index } of rest.matchAll(FURTHER)) {
    const before = rest.slice(from, index);
    // A sentence may end in a number.
    const isApart = isShort(trimmed(before)) || /(\t|\s\s)$/.test(before) || Number(further) === number + 1;
    if (!isApart) continue;
    found.push({ number, text: trimmed(before), line });
    number = Number(further);
    from = index + mark.length;
  }
  found.push({ number, text: trimmed(rest.slice(from)), line });
  // Versions that stand side by side each have their own numbers.
  const areVersions = isHeaded && found.every((each) => each.number === number);
  return areVersions ? [{ number, text: found.map((each) => each.text).join("\t"), line }] : found;
}

/** How the answers of several versions are parted on these lines, if they are. */
function separatorOf(answers: readonly Line[], isHeaded: boolean, problems: Diagnostic[]): RegExp | undefined {
  for (const separator of [/ *\t */, /\s*[;|]\s*/, /\s{2,}/, /(?<!,) (?!,)/, /\s*,\s*/]) {
    const split = answers.map(({ text }) => text.split(separator));
    const several = split.filter(
      (cells) => cells.length > 1 && cells.every((cell) => !cell || isShort(cell)) && /[a-z]/i.test(cells.join("")),
    );
    const parted = split.filter((cells) => cells.length > 1);
    if (parted.length <= answers.length / 2 || several.length < parted.length / 2) continue;
    const isWide = separator.test("\t") && !separator.test(" ");
    if (isHeaded || isWide || !several.every(isAscending)) return separator;
    if (answers.length < 2 || new Set(split.map((cells) => cells.length)).size > 1) continue;
    const isList = separator.test(",");
    const message = isList
      ? msg`The letters on each line were read as one select-all answer, not as versions.`
      : msg`The letters on each line were read as versions, not as one select-all answer.`;
    const hint = isList
      ? msg`For versions, put a line such as "Question,A,B" on top.`
      : msg`Write select-all answers as "AC".`;
    problems.push(warning("key-guess", message, hint, { line: answers[0]?.line }));
    return isList ? undefined : separator;
  }
  return undefined;
}

/** The cells of a line that heads columns, such as "A  B" or "No.  Version A  Version B". */
function headerIn({ text }: Line): string[] | undefined {
  if (/^[A-H]([\s,;|]+[A-H])+$/.test(text)) return ["#", ...text.split(/[\s,;|]+/)];
  const cells = text.split(/\s*[\t,;|]\s*|\s{2,}|(?<!version|form|group|key|test) /i);
  if (cells.length < 2 || !isHeader(cells) || !cells.every((cell) => isHeader([cell]) || cell.length === 1))
    return undefined;
  return /^(#|q|n[or]|item)/i.test(text) ? cells : ["#", ...cells];
}

function inColumns(answers: readonly Numbered[], above: Line | undefined, problems: Diagnostic[]): Row[] {
  const header = above && headerIn(above);
  const separator = separatorOf(answers, header !== undefined && header.length > 2, problems);
  const rows = answers.map(({ number, text, line }) => ({
    line,
    cells: [String(number), ...(separator ? text.split(separator) : [text])],
  }));
  return separator && above && header ? [{ cells: header, line: above.line }, ...rows] : rows;
}

/** Answers without numbers: one to a line, in a list, or run together. */
function unnumbered(lines: readonly Line[], problems: Diagnostic[]): Row[] {
  const tokensOf = ({ text }: Line): string[] => text.split(/[\s,;|]+/).filter(Boolean);
  const isRun = (token: string): boolean => /^([A-KT]+|[a-ft]+)\.?$/.test(token);
  const isAnswers = (each: Line): boolean => isShort(each.text) || tokensOf(each).every((t) => isShort(t) || isRun(t));
  const untitled = lines.map((each) => ({ ...each, text: each.text.replace(/^(answers?|answer key|key): */i, "") }));
  const start = untitled.findIndex(
    (each) => isAnswers(each) || !(!each.text || TITLE.test(each.text) || headerIn(each)),
  );
  const body = start < 0 ? [] : untitled.slice(start);
  const [first] = body;
  const stray = body.find((each) => !isAnswers(each));
  if (stray) {
    const message = msg`It is not clear which question "${excerpt(stray.text)}" answers, if any.`;
    problems.push(error("key-line", message, NUMBER_THEM, { line: stray.line }));
  }
  if (!first || stray) return [];

  const tokens = body.flatMap((each) => tokensOf(each).map((text) => ({ text, line: each.line })));
  const counted = (some: readonly Line[]): Numbered[] => some.map((each, at) => ({ ...each, number: at + 1 }));
  const asRows = (some: readonly Line[]): Row[] =>
    some.map(({ text, line }, at) => ({ line, cells: [`${at + 1}`, text] }));
  const runs = tokens.filter(({ text }) => text.length > 1 && isRun(text));
  const areRuns = runs.length >= tokens.length / 2 && tokens.every(({ text }) => isRun(text));
  if (areRuns && (tokens.length === 1 || runs.some(({ text }) => !isAscending([...text])))) {
    if (body.length > 1) {
      const message = msg`These lines were read as one key that runs on, a letter for each question.`;
      const hint = msg`If they are versions, start them with "Version A:" and so on.`;
      problems.push(warning("key-guess", message, hint, { line: first.line }));
    }
    return asRows(tokens.flatMap(({ text, line }) => [...text.replace(".", "")].map((each) => ({ text: each, line }))));
  }
  if (body.length === 1) {
    const separator = [/\s*[\t;|]\s*/, /,\s+/, /\s+/].find((each) => each.test(first.text)) ?? ",";
    return asRows(first.text.split(separator).map((text) => ({ text, line: first.line })));
  }
  const above = untitled[start - 1];
  const rows = inColumns(counted(body), above, problems);
  const width = (rows[0]?.cells.length ?? 0) - 1;
  if (rows.length > body.length || width < 2) return rows;
  const couldBeHeader = tokensOf(first).join("") === "ABCDEFGH".slice(0, width);
  if (!couldBeHeader && width < 4 && rows.length > width) return rows;
  const message = couldBeHeader
    ? msg`This line could name the versions, or answer the first question.`
    : msg`These letters could be read along the lines or down the columns.`;
  problems.push(error("key-line", message, NUMBER_THEM, { line: first.line }));
  return [];
}

export function tabulate(rows: readonly Row[], problems: Diagnostic[]): readonly Row[] {
  if (rows.some(({ cells }) => cells.length > 1)) return rows;
  const lines = rows.map(({ cells, line }) => ({ text: cells.join(""), line }));
  const answers: Numbered[] = [];
  const others: Line[] = [];
  for (const each of lines) {
    const isHeaded = others.slice(-1).some((other) => headerIn(other) !== undefined);
    const found = numberedIn(each, (answers.at(-1)?.number ?? 0) + 1, isHeaded, problems);
    answers.push(...found);
    if (!found.length) others.push(each);
  }
  const [first] = answers;
  if (!first) return unnumbered(lines, problems);
  const above = others.filter(({ line }) => line < first.line).at(-1);
  const table = inColumns(answers, above, problems);
  for (const { text, line } of others.filter((each) => each.line !== table[0]?.line)) {
    if (isShort(text))
      problems.push(error("key-line", msg`The answer "${text}" has no number.`, NUMBER_THEM, { line }));
    else if (line > first.line) problems.push(leftOut(text, line));
  }
  return table;
}

export const leftOut = (text: string, line: number): Diagnostic =>
  warning("key-line", msg`"${excerpt(text)}" has no question's number, and is left out.`, NUMBER_THEM, { line });
