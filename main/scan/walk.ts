import { readdir, realpath, stat } from "node:fs/promises";
import { dirname, join, relative, sep } from "node:path";
import { type Diagnostic, type Message, msg, Refusal, type Reported, warning } from "../exam";
import { COPIES_FILE, GRADING_FOLDER, RESULTS_FOLDER, ROSTER_FILE, RUN_FILE } from "../run/record";
import { onDisk } from "../system/failure";
import { fileProblem } from "../system/file-problem";
import type { Member } from "./zip";

const LITTER = /^(\..*|~\$.*|thumbs\.db|ehthumbs\.db|desktop\.ini|__MACOSX|@eaDir|Icon\r|\$RECYCLE\.BIN)$/i;
const RUN_OUTPUTS = new Set([
  ...[RUN_FILE, COPIES_FILE, ROSTER_FILE, GRADING_FOLDER, RESULTS_FOLDER],
  ...["exams.pdf", "keys.pdf", "solutions.pdf", "key.csv", "grades.csv", "responses.csv"],
  ...["copies", "solutions", "reprints"],
]);

/** Puts scan2 before scan10, alike on every computer. */
const naturally = new Intl.Collator("en", { numeric: true }).compare;

export interface FoundFile {
  readonly path: string;
  /** Whether the teacher named this very file, and not just its folder. */
  readonly isNamed: boolean;
  /** If it is in a zip file. Then `path` is only for messages. */
  readonly member?: Member;
  /** Why a zip file cannot be opened. */
  readonly refusal?: Refusal;
}

/** By name, since a Word file or a spreadsheet is a zip too. */
export const isZipName = (name: string): boolean => /\.zip$/i.test(name);

async function filesInZip(zip: FoundFile): Promise<FoundFile[]> {
  const { membersOf } = await import("./zip");
  const members = await membersOf(zip.path);
  if (members instanceof Refusal) return [{ ...zip, refusal: members }];
  return members
    .filter(({ steps }) => !steps.some((step) => LITTER.test(step)))
    .sort((a, b) => naturally(a.name, b.name))
    .map((member) => ({ path: join(dirname(zip.path), member.name), isNamed: false, member }));
}

/** The files at or below some paths. One of `paths` that is not there throws a `Refusal`. */
export async function filesAt(run: string, paths: readonly string[]): Promise<Reported<FoundFile[]>> {
  const home = await realpath(run);
  const files: FoundFile[] = [];
  const diagnostics: Diagnostic[] = [];
  const seen = new Set<string>();
  const passOver = (file: string, message: Message, hint: Message): void =>
    void diagnostics.push(warning("not-a-scan", message, hint, { file }));

  async function visit(path: string, isNamed: boolean): Promise<void> {
    const real = await realpath(path);
    const entry = await stat(path);
    // A shell's * names a run's own files as readily as a folder holds them.
    if (RUN_OUTPUTS.has(relative(home, real).split(sep)[0] ?? "")) {
      if (isNamed) passOver(path, msg`This is the run's own, not a scan.`, msg`Add the scans of the students' sheets.`);
    } else if (entry.isFile() && isZipName(path)) {
      const inside = await filesInZip({ path, isNamed });
      if (inside.length === 0) passOver(path, msg`This zip file is empty.`, msg`Pack the scans again.`);
      files.push(...inside);
    } else if (entry.isFile()) files.push({ path, isNamed });
    else if (!entry.isDirectory()) passOver(path, msg`This is not an ordinary file.`, msg`Save the scans as files.`);
    else if (!seen.has(real)) {
      seen.add(real);
      const names = await readdir(path);
      const isRun = names.includes(RUN_FILE) && names.includes(COPIES_FILE);
      for (const name of names.sort().sort(naturally)) {
        if (LITTER.test(name) || (isRun && RUN_OUTPUTS.has(name))) continue;
        await visit(join(path, name), false).catch((cause: unknown) => {
          diagnostics.push({ ...fileProblem(cause, join(path, name), "read"), severity: "warning" });
        });
      }
    }
  }

  for (const path of paths) await onDisk(visit(path, true), path, "read");
  return { value: files, diagnostics };
}
