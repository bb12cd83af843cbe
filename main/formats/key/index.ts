// Reads the answer key of a test that exists elsewhere. docs/reference/key-files.md lists the layouts.
import { type Diagnostic, error, hasErrors, msg, Refusal, type Reported } from "../../exam";
import { EMPTY_KEY, type Key } from "../../exam/key/key";
import { assemble } from "./assemble";
import { blocksOf } from "./blocks";
import { entriesIn } from "./columns";
import type { Entry } from "./entry";
import { tabulate } from "./lines";
import { rowsOf } from "./rows";
import { upright } from "./sideways";

export interface KeyOptions {
  /** How many choices a question has. The default is enough for the key. */
  readonly choices?: number;
  /** Raises that default. */
  readonly leastChoices?: number;
  /** The rows, from 0, that have a box on the test's pages, and so are written whatever their answer looks like. */
  readonly boxed?: readonly number[];
}

/** Text, CSV or XLSX, told apart by content. Bad input gives errors and an empty key, never an exception. */
export function readKey(bytes: Uint8Array, file: string, options: KeyOptions = {}): Reported<Key> {
  const problems: Diagnostic[] = [];
  let key = EMPTY_KEY;
  try {
    const entries = blocksOf(upright(rowsOf(bytes, file, problems), problems)).flatMap(
      ({ name, rows, line }): Entry[] => {
        const found = entriesIn(tabulate(upright(rows, problems), problems), problems);
        if (name === undefined) return found;
        if (!found.length || found.some(({ version }) => version !== found[0]?.version)) {
          const message = msg`Version ${name} must have one answer for each question.`;
          problems.push(error("key-version", message, msg`List them below this line, as in "1. B".`, { line }));
        }
        return found.map((entry) => ({ ...entry, version: name }));
      },
    );
    if (!hasErrors(problems)) key = assemble(entries, options, problems);
  } catch (cause) {
    if (!(cause instanceof Refusal)) throw cause;
    problems.push(...cause.diagnostics);
  }
  const diagnostics = problems.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)).map((each) => ({ ...each, file }));
  return { value: hasErrors(problems) ? EMPTY_KEY : key, diagnostics };
}
