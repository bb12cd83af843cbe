import { lstatSync } from "node:fs";
import { writeAtomically } from "../../system/atomic";
import { onDisk } from "../../system/failure";

/** An existing file is left alone: it could be a run's own exams.pdf. */
export async function writeNewFile(file: string, content: Uint8Array): Promise<void> {
  const lastCheck = (): void => {
    if (lstatSync(file, { throwIfNoEntry: false })) throw Object.assign(new Error(file), { code: "EEXIST" });
  };
  await onDisk(writeAtomically(file, content, { lastCheck }), file, "written");
}
