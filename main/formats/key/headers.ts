import { fold } from "../../system/tables/rows";
import { numberIn } from "./entry";

export type Role = "number" | "answer" | "points" | "tags" | "version";

const VERSION_WORD = "version|form|variant|variante|group|gruppe|groupe|grupo|versión|versão|set|sujet|key|test";
const VERSION = new RegExp(
  String.raw`(?:^|[\s(,:-])(${VERSION_WORD})[ _-]?([a-z]|\d)\)?(?: (?:answers?|key|answer key))?:?$`,
  "i",
);

const ROLES: Readonly<Record<Role, RegExp>> = {
  number: /^(q|question|item|frage|aufgabe|pregunta|questao|problem)?(s|n|no|nr|num|number|numero|nummer)?$/,
  answer:
    /^((correct|right|expected)?(answers?|ans|responses?|choice|option|letter)(key|mapping)?|key|correct|expected|solution|antwort|losung|reponse|respuesta|resposta|gabarito)$/,
  points: /^(max)?(points?|pts?|marks?|score|weight|value|punkte|puntos|pontos|bareme)(value|possible)?$/,
  tags: /^(tags?|topics?|standards?|objectives?|skills?|category|thema|tema|theme)\d*$/,
  version: /^(key)?(version|form|variante?|group|gruppe|letter)$/,
};

/** The `B` of "Version B", or of "Chapter 4 test, Form B". "Test 3" is a title, and names no version. */
export function versionNamedBy(text: string): string | undefined {
  const [, word = "", name] = VERSION.exec(text) ?? [];
  const isWord = new RegExp(`${word}[a-z]$`, "i").test(text) && !/[a-z][A-Z]$/.test(text);
  return isWord || (/^(test|set|key)$/i.test(word) && /\d/.test(name ?? "")) ? undefined : name?.toUpperCase();
}

export function roleOf(header: string): Role | undefined {
  if (versionNamedBy(header) !== undefined) return "answer";
  const folded = fold(header);
  if (!folded) return header === "#" ? "number" : undefined;
  // A letter alone heads a version.
  if (folded.length === 1 && folded !== "q") return undefined;
  return (Object.keys(ROLES) as Role[]).find((role) => ROLES[role].test(folded));
}

export const isHeader = (cells: readonly string[]): boolean =>
  cells.every((cell) => numberIn(cell) === undefined) && cells.some((cell) => roleOf(cell) !== undefined);
