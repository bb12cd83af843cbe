// What a teacher does to a key. Each function gives a new one.
import { error, Refusal } from "../diagnostic";
import { msg, plural } from "../message";
import { indices } from "../variants/random";
import {
  hasBubbles,
  isLetteredFromA,
  type Key,
  type KeyCell,
  type KeyRow,
  lettersFromF,
  lettersUpTo,
  type RowKind,
  TRUE_FALSE,
} from "./key";

export const blankRow = ({ versions }: Key, choices: number): KeyRow => ({
  kind: "one",
  letters: lettersUpTo(choices),
  cells: versions.map(() => ({ answer: "", points: 1, tags: [] })),
});

/** Takes `count` rows out at a place, and puts others there. */
export const spliced = (key: Key, at: number, count: number, ...rows: KeyRow[]): Key => ({
  ...key,
  rows: [...key.rows.slice(0, at), ...rows, ...key.rows.slice(at + count)],
});

export const withLength = (key: Key, length: number, choices: number): Key => ({
  ...key,
  rows: indices(length).map((at) => key.rows[at] ?? blankRow(key, choices)),
});

/** Without a version, the change is made in all. */
export const withCell = (row: KeyRow, version: number | undefined, change: Partial<KeyCell>): KeyRow => ({
  ...row,
  cells: row.cells.map((cell, at) => (at === (version ?? at) ? { ...cell, ...change } : cell)),
});

/** A mark stays in its place where the row has that place still. Any other answer has to be given anew. */
export function withKind(row: KeyRow, kind: RowKind, letters = row.letters): KeyRow {
  const next = { kind, letters, cells: row.cells };
  function carried(answer: string): string {
    if (!hasBubbles(row) || !hasBubbles(next)) return row.kind === "number" && kind === "written" ? answer : "";
    if (row.kind === "many" && kind === "one" && answer.length > 1) return "";
    const marks = [...answer].flatMap((letter) => letters[row.letters.indexOf(letter)] ?? []);
    return marks.length === answer.length ? marks.join("") : "";
  }
  return { ...next, cells: row.cells.map((cell) => ({ ...cell, answer: carried(cell.answer) })) };
}

export const withChoices = (key: Key, choices: number): Key => ({
  ...key,
  rows: key.rows.map((row) => {
    if (!hasBubbles(row) || row.letters === TRUE_FALSE) return row;
    return withKind(row, row.kind, isLetteredFromA(row) ? lettersUpTo(choices) : lettersFromF(choices, row.letters));
  }),
});

export const withVersionAdded = ({ versions, rows }: Key): Key => ({
  versions: [...versions, undefined],
  rows: rows.map((row) => ({
    ...row,
    cells: [...row.cells, ...row.cells.slice(0, 1).map(({ points, tags }) => ({ answer: "", points, tags }))],
  })),
});

export const withoutVersion = ({ versions, rows }: Key, version: number): Key => ({
  versions: versions.filter((_, at) => at !== version),
  rows: rows.map((row) => ({ ...row, cells: row.cells.filter((_, at) => at !== version) })),
});

/** The questions keep their ids and, if that is wanted, the points and tags that a pasted key does not give. */
function carriedOver(given: Key, keepsScoring: boolean): (cell: KeyCell, old?: KeyCell) => KeyCell {
  const cells = given.rows.flatMap((row) => row.cells);
  const hasPoints = cells.some(({ points }) => points !== 1);
  const hasTags = cells.some(({ tags }) => tags.length);
  return (cell, old = cell) => ({
    answer: cell.answer,
    points: (hasPoints || !keepsScoring ? cell : old).points,
    tags: (hasTags || !keepsScoring ? cell : old).tags,
    source: old.source,
  });
}

function intoVersion(key: Key, given: Key, version: number, keepsScoring: boolean): Key {
  const hint = msg`All versions need the same rows. Correct the key, or give all versions at once.`;
  if (given.rows.length !== key.rows.length) {
    const message = msg`This key has ${plural(given.rows.length, "question")}, but the test has ${key.rows.length}.`;
    throw new Refusal(error("key-version", message, hint));
  }
  const carry = carriedOver(given, keepsScoring);
  const rows = key.rows.map((old, at) => {
    const row = given.rows[at] as KeyRow;
    const cell = carry(row.cells[0] as KeyCell, old.cells[version]);
    if (old.cells.every(({ answer }, other) => other === version || !answer) && !old.box)
      return withCell({ ...row, cells: old.cells }, version, cell);
    const [short = "", long = ""] = [old.letters, row.letters].sort((a, b) => a.length - b.length);
    if (old.kind === row.kind && !hasBubbles(old)) return withCell(old, version, cell);
    if (hasBubbles(old) && hasBubbles(row) && long.startsWith(short))
      return withCell({ ...old, kind: row.kind === "many" ? "many" : old.kind, letters: long }, version, cell);
    throw new Refusal(error("key-version", msg`Question ${at + 1} is of another kind in the other versions.`, hint));
  });
  return { ...key, rows };
}

/**
 * Takes a key that was pasted, loaded or scanned. One version fills `version`, which is added if need be, and several
 * replace all. A row with a box stays that written question, under its number, even past the end of the new key.
 */
export function withGiven(key: Key, given: Key, version: number, keepsScoring = true): Key {
  if (given.versions.length === 1 && version >= key.versions.length)
    return withGiven(withVersionAdded(key), given, version, keepsScoring);
  if (given.versions.length === 1 && key.versions.length > 1) {
    const isBlank = key.rows.every(({ cells }) => cells.every(({ answer }) => !answer));
    return intoVersion(isBlank ? withLength(key, given.rows.length, 2) : key, given, version, keepsScoring);
  }
  const carry = carriedOver(given, keepsScoring);
  const rows = given.rows.map((row, at) => {
    const old = key.rows[at];
    const cells = row.cells.map((cell, each) => carry(cell, old?.cells[each]));
    if (!old?.box) return { ...row, cells };
    return {
      ...old,
      cells: cells.map((cell, each) => ({ ...cell, answer: cell.answer || (old.cells[each]?.answer ?? "") })),
    };
  });
  const rest = key.rows.slice(rows.length, key.rows.map(({ box }) => box !== undefined).lastIndexOf(true) + 1);
  return { versions: given.versions.map((_, at) => key.versions[at]), rows: [...rows, ...rest] };
}
