// Typing a key straight through: a letter answers the row, and the caret moves on.
import { flushSync } from "react-dom";
import { t } from "../../main/exam";
import { blankRow, spliced, withCell, withChoices, withKind } from "../../main/exam/key/change";
import { type Key, type KeyRow, lettersUpTo, TRUE_FALSE } from "../../main/exam/key/key";
import { announce } from "../state/app";
import { changeKey, choicesIn, currentKey, versionIn } from "./store";

/** The row after the last is always offered, and comes to be when it is answered. */
const rowAt = (key: Key, at: number): KeyRow => key.rows[at] ?? blankRow(key, choicesIn(key));

export const changeRow = (at: number, change: (row: KeyRow, key: Key) => KeyRow): void =>
  changeKey((key) => spliced(key, at, 1, change(rowAt(key, at), key)));

export function focusRow(at: number): void {
  const target = document.querySelector<HTMLElement>(`[data-key-row="${at}"] [data-answer]`);
  target?.focus();
  target?.scrollIntoView({ block: "nearest" });
}

export const toggled = (answer: string, letter: string): string =>
  answer.includes(letter) ? answer.replace(letter, "") : [...answer, letter].sort().join("");

/** `isAlso` accepts the letter beside the one that the row has. */
export const markLetter = (at: number, letter: string, isAlso: boolean): void =>
  changeRow(at, (row, key) => {
    const version = versionIn(key);
    const before = row.cells[version]?.answer ?? "";
    return withCell(row, version, { answer: row.kind === "many" || isAlso ? toggled(before, letter) : letter });
  });

/** Gives the row the bubbles that a letter calls for, unless that would cost another version its answer. */
function makeRoomFor(letter: string, key: Key, at: number): Key | undefined {
  const row = rowAt(key, at);
  const choices = choicesIn(key);
  const withRow = (next: KeyRow): Key => spliced(key, at, 1, next);
  if (row.letters.includes(letter)) return key;
  if (letter === "E" && row.letters === "ABCD") return withChoices(withRow(row), Math.max(choices, 5));
  if (row.kind !== "one" || row.cells.some(({ answer }, version) => answer && version !== versionIn(key)))
    return undefined;
  const letters = [TRUE_FALSE, lettersUpTo(choices)].find((each) => each.includes(letter));
  return letters === undefined ? undefined : withRow(withKind(row, "one", letters));
}

export function typeLetter(at: number, letter: string): void {
  const key = currentKey();
  const roomy = key && makeRoomFor(letter, key, at);
  if (!roomy) return announce(t`Question ${at + 1} has no choice ${letter}.`);
  const row = rowAt(roomy, at);
  const version = versionIn(roomy);
  const answer = row.kind === "many" ? toggled(row.cells[version]?.answer ?? "", letter) : letter;
  // The next row must be there before the next key is.
  flushSync(() => changeKey(() => spliced(roomy, at, 1, withCell(row, version, { answer }))));
  if (row.kind === "one") focusRow(at + 1);
}
