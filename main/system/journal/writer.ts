// Who is writing. Nothing is stored for this, so that a run can be graded from any account without setting it up.
import { createHash } from "node:crypto";
import { homedir, hostname, userInfo } from "node:os";

const shortHash = (...parts: readonly unknown[]): string =>
  createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 8);

const computer = (): string => hostname().replace(/\..*/, "");
const installation = (): string => shortHash(computer(), homedir(), process.env.QUIZPRESS_HOME);

/** An installation has a file in each copy of a journal, so that no two copies ever grow the same file. */
export const writerAt = (realFolder: string): string => `${installation()}-${shortHash(realFolder)}`;

/** The same in each copy of a journal. */
export const installationOf = (writer: string): string => writer.replace(/-.*/, "");

/** Entries of version 1 are anyone's. */
export const isOwnWriter = (writer: string): boolean => writer === "" || writer.startsWith(installation());

export function markerName(): string {
  if (process.env.QUIZPRESS_MARKER) return process.env.QUIZPRESS_MARKER;
  try {
    return `${userInfo().username}@${computer()}`;
  } catch {
    // An account need not have a name.
    return computer();
  }
}
