// Finds what each column of a key's table holds.
import { type Diagnostic, error, indices, letterAt, msg, warning } from "../../exam";
import { mostly, type Row, valuesIn, widthOf } from "../../system/tables/rows";
import { type Entry, excerpt, isShort, NUMBER, numberIn } from "./entry";
import { isHeader, type Role, roleOf, versionNamedBy } from "./headers";
import { leftOut } from "./lines";
import { isAcross } from "./rows";

const isNumber = (cell: string): boolean => numberIn(cell) !== undefined;
const isAmount = (cell: string): boolean => NUMBER.test(cell);
const tagsIn = (cell: string): string[] => cell.split(/\s*[,;]\s*/).filter(Boolean);

/** For a key that has a column for each question, and a row for each version. */
function turned(rows: readonly Row[]): readonly Row[] {
  const body = rows.slice(rows.findIndex(({ cells }) => cells.length > 1));
  const [numbers, next] = body;
  if (!numbers || !next || !isAcross(numbers.cells) || mostly(valuesIn(body.slice(1), 0), isNumber)) return rows;
  const columns = indices(widthOf(body)).map((at) => body.map(({ cells }) => cells[at] ?? ""));
  // The corner may say "Version", of the labels below it.
  return columns.map(([top = "", ...rest]) => ({ line: next.line, cells: [isNumber(top) ? top : "#", ...rest] }));
}

/** For a key that is set in columns, each with numbers of its own: the pairs one below the other. */
function stacked(body: readonly Row[]): Row[] | undefined {
  const width = widthOf(body);
  const pairs = body.flatMap(({ cells, line }) =>
    indices(Math.ceil(width / 2)).map((pair) => ({ line, cells: cells.slice(2 * pair, 2 * pair + 2) })),
  );
  const filled = pairs.filter(({ cells }) => cells.some(Boolean));
  const numbers = filled.map(({ cells }) => numberIn(cells[0]));
  const areNumbers = !numbers.includes(undefined) && new Set(numbers).size > body.length * 1.2;
  return width > 3 && areNumbers && Math.max(...(numbers as number[])) <= filled.length + 2 ? filled : undefined;
}

function guessedRole(body: readonly Row[], column: number, before: readonly (Role | undefined)[]): Role {
  const values = valuesIn(body, column);
  const firstAnswer = before.indexOf("answer");
  if (!before.includes("number")) {
    const isBeforeNumbers = column === 0 && mostly(valuesIn(body, 1), isNumber) && !mostly(values, isNumber);
    return isBeforeNumbers ? "version" : "number";
  }
  if (firstAnswer < 0) return "answer";
  if (before.includes("points") || before.includes("tags")) return "tags";
  const answers = valuesIn(body, firstAnswer);
  // A number in only a few rows is more likely the rest of an answer such as 3,5.
  const arePoints = before.includes("version") || (!answers.every(isAmount) && values.length > body.length / 2);
  if (values.every(isAmount) && arePoints) return "points";
  return mostly(values, isShort) || !mostly(answers, isShort) ? "answer" : "tags";
}

function rolesOf(header: Row | undefined, body: readonly Row[], problems: Diagnostic[]): (Role | undefined)[] {
  const named = header?.cells.map(roleOf) ?? [];
  // ZipGrade calls the version "Key".
  if (/^key( letter| version)?$/i.test(header?.cells[0] ?? "") && named[1] === "number" && named.length > 2)
    named[0] = "version";
  const roles: (Role | undefined)[] = [];
  for (const column of indices(Math.max(widthOf(body), named.length))) {
    const name = header?.cells[column] ?? "";
    const values = valuesIn(body, column);
    const isLetter = /^[A-H]$/i.test(name);
    let role = named[column] ?? (isLetter ? "answer" : undefined);
    // "Question" may head the questions' words.
    if (role === "number" && (roles.includes("number") || !mostly(values, isNumber))) role = undefined;
    else if (!role && column === 0 && !named.includes("number") && mostly(values, isNumber)) role = "number";
    else if (!role && name) role = !named.includes("answer") && mostly(values, isShort) ? "answer" : undefined;
    else if (!role && header) role = roles.at(-1) === "tags" ? "tags" : undefined;
    else role ??= guessedRole(body, column, roles);
    roles.push(role);

    const line = (name ? header : body.find(({ cells }) => cells[column]))?.line;
    if (!role && !name && values.length) {
      const message = msg`This row has more cells than the heading.`;
      problems.push(error("key-column", message, msg`Write a select-all answer as "AC", without a comma.`, { line }));
    } else if (!role && values.length) {
      const hint = msg`Head a column "Answer", "Version A", "Points" or "Tags" to have it read.`;
      problems.push(warning("key-column", msg`The column "${excerpt(name)}" is left out.`, hint, { line }));
    } else if (!header && !roles.includes("version") && (role === "points" || role === "tags")) {
      const message =
        role === "points" ? msg`Column ${column + 1} was read as points.` : msg`Column ${column + 1} was read as tags.`;
      problems.push(warning("key-guess", message, msg`If that is wrong, give the columns headings.`, { line }));
    }
  }
  return roles;
}

function headerOf(rows: readonly Row[]): Row | undefined {
  const firstNumbered = rows.findIndex(({ cells }) => isNumber(cells[0] ?? "") || isNumber(cells[1] ?? ""));
  const above = rows.slice(0, firstNumbered < 0 ? undefined : firstNumbered).filter(({ cells }) => cells.length > 1);
  const known = [...above].reverse().find(({ cells }) => isHeader(cells));
  const first = rows.find(({ cells }) => cells.length > 1);
  // Below "Answer,Points", the points look like the questions' numbers.
  return known ?? (first && isHeader(first.cells) ? first : firstNumbered < 0 ? undefined : above.at(-1));
}

export function entriesIn(given: readonly Row[], problems: Diagnostic[]): Entry[] {
  const rows = turned(given);
  const top = headerOf(rows);
  const start = top
    ? rows.indexOf(top) + 1
    : rows.findIndex(({ cells }) => cells.length > 1 || isNumber(cells.join("")));
  const below = start < 0 ? [] : rows.slice(start);
  const pairs = top?.cells.some((cell) => roleOf(cell) === "points") ? undefined : stacked(below);
  const header = pairs ? undefined : top;
  const body = pairs ?? below;
  const roles = rolesOf(header, body, problems);
  const columnsOf = (role: Role): number[] => indices(roles.length).filter((at) => roles[at] === role);
  const answers = columnsOf("answer");
  const points = columnsOf("points");
  const [numberAt] = columnsOf("number");
  const [versionAt] = columnsOf("version");
  if (body.length && !answers.length) {
    const hint = msg`Head the column of the answers "Answer".`;
    problems.push(error("key-column", msg`No column holds answers.`, hint, { line: (header ?? body[0])?.line }));
  }
  const names = answers.map((column, at) => {
    const name = header?.cells[column] ?? "";
    if (answers.length === 1) return versionNamedBy(name) ?? "";
    return versionNamedBy(name) ?? (name && !roleOf(name) ? name.toUpperCase() : letterAt(at));
  });

  return body.flatMap(({ cells, line }, index) => {
    const number = numberAt === undefined ? index + 1 : numberIn(cells[numberAt]);
    if (number === undefined) {
      const answer = answers.map((column) => cells[column] ?? "").find((cell) => isShort(cell) && !isAmount(cell));
      const problem = leftOut(cells.filter(Boolean).join(", "), line);
      const hint = msg`Number the questions 1, 2, 3 and so on.`;
      problems.push(answer ? error("key-line", msg`The answer "${answer}" has no number.`, hint, { line }) : problem);
      return [];
    }
    const tags = columnsOf("tags").flatMap((column) => tagsIn(cells[column] ?? ""));
    return answers.map((column, at) => ({
      version: versionAt === undefined ? (names[at] ?? "") : versionIn(cells[versionAt] ?? ""),
      number,
      text: cells[column] ?? "",
      points: cells[points[points.length === answers.length ? at : 0] ?? -1],
      tags,
      line,
      isZipGrade: versionAt !== undefined,
    }));
  });
}

const versionIn = (cell: string): string => versionNamedBy(cell) ?? cell.toUpperCase();
