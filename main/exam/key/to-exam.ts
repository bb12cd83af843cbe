import type { Edit } from "../edit";
import { longhand, written } from "../longhand";
import { t } from "../message";
import { present } from "../present";
import { buildExam, type ExamInput } from "../schema/build";
import type { Exam, Item } from "../schema/exam";
import { type Fields, fieldsOf, type Json, sourceOf } from "../steps";
import { letterAt } from "../variants/answerables";
import { asRow } from "./from-exam";
import { gridFor, isLetteredFromA, type Key, type KeyCell, type KeyRow } from "./key";

/** Each edit reads the whole file again, so beyond this many the questions are written anew. */
const MOST_EDITS = 24;
const OWN_TEXT = /^Question \d+(, version [A-Z])?( \[\[n\]\])?$/;
/** The fields that a question loses with its kind. */
const OF_A_KIND =
  /^(select|choices|letters|columns|blanks|anyOrder|wordBank|checker|open|space|lines|restOfPage|box|m..Words|language|answer|rubric)$/;

const isSame = (a: Json | undefined, b: Json | undefined): boolean => JSON.stringify(a) === JSON.stringify(b);
const isEmpty = (value: Json): boolean => typeof value === "object" && Object.keys(value ?? {}).length === 0;
const without = (fields: Fields, isLeftOut: (name: string, value: Json) => boolean): Fields =>
  Object.fromEntries(Object.entries(fields).filter(([name, value]) => !isLeftOut(name, value)));
const stated = (item: Item): Fields => without(longhand(item), (_, value) => isEmpty(value));

/** What a teacher types stays text, whatever signs it holds. */
const literally = (words: string): Json => (/^\p{L}[\p{L}\d ,']*$/u.test(words) ? words : { plain: words });

function choicesOf({ kind, letters }: KeyRow, { answer, points, source }: KeyCell): Json[] {
  const before = source?.kind === "choice" ? source : undefined;
  const isAsBefore = before?.select === kind && before.points === points && asRow(before)?.answer === answer;
  return [...letters].map((text, at) => {
    const old = before?.choices[at];
    // Where one answer is taken, one letter gets the tick and the others earn as much.
    const correct = isAsBefore ? old?.correct : kind === "many" ? answer.includes(text) : answer.startsWith(text);
    const earns = isAsBefore ? old?.points : !correct && answer.includes(text) ? points : undefined;
    const fields = fieldsOf(written({ ...old, text, correct: correct || undefined, points: earns }));
    return Object.keys(fields).length > 1 ? fields : text;
  });
}

function gapOf(row: KeyRow, { answer, source }: KeyCell): Json {
  if (!answer) return { accept: [] };
  const old = source?.kind === "blanks" && source.blanks.n?.type === "number" ? stated(source).blanks : undefined;
  const kept = without(fieldsOf(fieldsOf(old).n), (name, value) => isEmpty(value) || (name === "tolerance" && !value));
  const answers = row.cells.map((cell) => cell.answer);
  return { ...kept, number: Number(answer), grid: written(gridFor(answers, row.grid)) };
}

/** What a row has of its own kind. Undefined removes a field. */
function answerOf(row: KeyRow, cell: KeyCell): Record<string, unknown> {
  const { answer, source } = cell;
  switch (row.kind) {
    case "one":
    case "many":
      return {
        select: row.kind === "many" ? "many" : undefined,
        letters: isLetteredFromA(row) ? undefined : false,
        choices: choicesOf(row, cell),
      };
    case "number":
      return { blanks: { n: gapOf(row, cell) }, anyOrder: undefined };
    case "written": {
      const old = source?.kind === "open" ? source : undefined;
      const model = old?.answer?.source === answer ? old.answer : answer ? literally(answer) : undefined;
      return { open: old?.open ?? "essay", lines: old ? old.lines : 2, answer: model, box: row.box };
    }
  }
}

const KINDS = { one: "choice", many: "choice", number: "blanks", written: "open" } as const;

function questionOf(row: KeyRow, cell: KeyCell, id: string, name: string): Fields {
  const { source, points, tags } = cell;
  const isAlike = source?.kind === KINDS[row.kind];
  const kept = without(source ? stated(source) : {}, (field) => !isAlike && OF_A_KIND.test(field));
  const isOwn = !source || OWN_TEXT.test(source.text.source);
  const words = isOwn ? name : source.text.source.replace(/ ?\[\[n\]\]/, "");
  const text = !isOwn && isAlike ? kept.text : row.kind === "number" ? `${words} [[n]]` : words;
  const answer = answerOf(row, cell);
  // A question that does not state its points takes them from its choices.
  const isUsual = points === 1 && !JSON.stringify(answer).includes('"points"');
  const own = { id, text, points: isUsual ? undefined : points, tags: tags.length ? tags : undefined };
  return fieldsOf(written({ ...own, ...without(kept, (field) => field in own), ...answer }));
}

/** Each version's questions, as a .quiz file has them. */
function listsOf({ versions, rows }: Key): Fields[][] {
  const ids = new Set(rows.flatMap(({ cells }) => cells.flatMap(({ source }) => source?.id ?? [])));
  function freeId(letter: string, from: number): string {
    let number = from;
    while (ids.has(`${letter}${number}`)) number++;
    ids.add(`${letter}${number}`);
    return `${letter}${number}`;
  }
  return versions.map((_, version) =>
    rows.map((row, at) => {
      const cell = present(row.cells[version], "a row's answer in a version");
      const letter = letterAt(version);
      const name = versions.length > 1 ? t`Question ${at + 1}, version ${letter}` : t`Question ${at + 1}`;
      return questionOf(row, cell, cell.source?.id ?? freeId(letter.toLowerCase(), at + 1), name);
    }),
  );
}

/** The `questions` of a .quiz file. */
function questionsOf(key: Key): Fields[] {
  const lists = listsOf(key);
  if (lists.length === 1) return lists.flat();
  return lists.map((questions, version) => {
    const section = key.versions[version];
    const kept = without(
      section ? stated(section) : {},
      (name, value) => name === "id" && /^s\d+$/.test(sourceOf(value)),
    );
    return { ...kept, section: letterAt(version), questions };
  });
}

export const examWithKey = (exam: Exam, key: Key): Exam => ({
  ...exam,
  questions: buildExam({ macros: exam.macros, questions: questionsOf(key) } as unknown as ExamInput).questions,
});

function listEdits(path: (string | number)[], before: readonly Fields[], after: readonly Fields[]): Edit[] {
  const edits: Edit[] = after.flatMap((value, index): Edit[] => {
    const old = before[index];
    if (!old) return [{ op: "insert", path, index, value }];
    const names = [...new Set([...Object.keys(value), ...Object.keys(old)])];
    const changed = names.filter((name) => !isSame(old[name], value[name]));
    // Set whole, since a text that is set alone would keep the markup of the one before.
    if (changed.includes("id") || changed.length > 2) return [{ op: "set", path: [...path, index], value }];
    return changed.map((name) => ({ op: "set", path: [...path, index, name], value: value[name] }));
  });
  for (let index = before.length - 1; index >= after.length; index--) edits.push({ op: "remove", path, index });
  return edits;
}

/** What turns the file that was read as one key into the other. Small changes leave the rest of the file as written. */
export function keyEdits(before: Key, after: Key): Edit[] {
  const anew = (): Edit[] => [{ op: "set", path: ["questions"], value: questionsOf(after) }];
  const { length } = after.versions;
  const isRegrouped = before.versions.length !== length || (length === 1 && before.versions[0] !== undefined);
  if (isRegrouped) return anew();
  const old = listsOf(before);
  const edits = listsOf(after).flatMap((list, version) =>
    listEdits(length > 1 ? ["questions", version, "questions"] : ["questions"], old[version] ?? [], list),
  );
  return edits.length > MOST_EDITS ? anew() : edits;
}
