// A key that comes whole: pasted, from a file, or scanned.
import { error, msg, Refusal, type Reported } from "../../main/exam";
import { withGiven } from "../../main/exam/key/change";
import { EMPTY_KEY, type Key } from "../../main/exam/key/key";
import { endUndoStep } from "../state/document/editing";
import { currentExam } from "../state/document/store";
import { call } from "../state/host";
import { changeKey, choicesIn, currentKey, useKeyView, versionIn } from "./store";

const MAX_MEGABYTES = 100;

/** Refuses at once what the host would refuse after a long wait. */
export async function contentOf(file: File): Promise<{ name: string; bytes: Uint8Array<ArrayBuffer> }> {
  if (file.size > MAX_MEGABYTES * 2 ** 20) {
    const message = msg`"${file.name}" is larger than ${MAX_MEGABYTES} MB.`;
    throw new Refusal(error("too-large", message, msg`Save only the pages that you need.`));
  }
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

export async function readGiven(given: File | string): Promise<Reported<Key>> {
  const key = currentKey();
  const content =
    typeof given === "string" ? { name: "", bytes: new TextEncoder().encode(given) } : await contentOf(given);
  const boxed = key?.rows.flatMap(({ box }, at) => (box ? at : []));
  return call("key.read", { ...content, leastChoices: key ? choicesIn(key) : 2, boxed });
}

/** The key as it would be. Throws a `Refusal` if what is given does not fit the test. */
function outcomeOf(given: Key, keepsScoring: boolean, version?: number): Key {
  if ((given.versions.length > 1 || version) && currentExam()?.existing?.pdf)
    throw new Refusal(error("key-version", msg`A test with a PDF has only one version.`, msg`Give that one's key.`));
  const key = currentKey() ?? EMPTY_KEY;
  return withGiven(key, given, version ?? versionIn(key), keepsScoring);
}

/** Undefined if it does not fit, which `takeGiven` then explains. */
export function foreseen(given: Key, keepsScoring: boolean, version?: number): Key | undefined {
  try {
    return outcomeOf(given, keepsScoring, version);
  } catch (cause) {
    if (cause instanceof Refusal) return undefined;
    throw cause;
  }
}

export function takeGiven(given: Key, keepsScoring: boolean, version?: number): void {
  const next = outcomeOf(given, keepsScoring, version);
  endUndoStep();
  changeKey(() => next);
  if (version !== undefined) useKeyView.setState({ version });
}
