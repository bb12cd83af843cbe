// A key that comes whole: pasted, from a file, or scanned.
import { error, msg, Refusal, type Reported } from "../../main/exam";
import { withGiven } from "../../main/exam/key/change";
import type { Key } from "../../main/exam/key/key";
import { endUndoStep } from "../state/document/editing";
import { currentExam } from "../state/document/store";
import { call } from "../state/host";
import { changeKey, choicesIn, currentKey, versionIn } from "./store";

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
  return call("key.read", { ...content, leastChoices: key ? choicesIn(key) : 2 });
}

/** Throws a `Refusal` if it does not fit the test. */
export function takeGiven(given: Key, version?: number): void {
  if (given.versions.length > 1 && currentExam()?.existing?.pdf)
    throw new Refusal(error("key-version", msg`A test with a PDF has only one version.`, msg`Give that one's key.`));
  endUndoStep();
  changeKey((key) => withGiven(key, given, version ?? versionIn(key)));
}
