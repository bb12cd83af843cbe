import { readFile } from "node:fs/promises";
import { parse } from "node:path";
import { buildExam, hasErrors, Refusal } from "../../exam";
import { hasBubbles, type Key } from "../../exam/key/key";
import { examWithKey } from "../../exam/key/to-exam";
import { readKey } from "../../formats/key";
import { onDisk } from "../../system/failure";
import { locate } from "../../system/project-files";
import { printJob, type RunFlags } from "./print";
import { counted, report } from "./report";

export interface SheetsFlags extends RunFlags {
  readonly choices?: number;
  readonly title?: string;
  readonly language?: string;
  readonly markVersion?: boolean;
}

/** Lets the teacher see at a glance that the key was read as it was meant. */
function summaryOf({ rows, versions }: Key): string {
  const kinds = [
    [rows.filter(({ kind }) => kind === "many").length, "select-all"],
    [rows.filter(({ kind }) => kind === "number").length, "with a number"],
    [rows.filter(({ kind }) => kind === "written").length, "written"],
  ] as const;
  const others = kinds.filter(([count]) => count).map((each) => each.join(" "));
  const choices = Math.max(0, ...rows.filter(hasBubbles).map(({ letters }) => letters.length));
  return [
    counted(rows.length, "question") + (others.length ? ` (${others.join(", ")})` : ""),
    ...(choices ? [counted(choices, "choice")] : []),
    counted(versions.length, "version"),
  ].join(", ");
}

export async function sheets(file: string, flags: SheetsFlags): Promise<void> {
  const { choices, title = parse(file).name, language, markVersion, ...run } = flags;
  const { value: key, diagnostics } = readKey(await onDisk(readFile(file), file, "read"), file, { choices });
  if (hasErrors(diagnostics)) throw new Refusal(...diagnostics);
  report(diagnostics);
  console.log(`Read ${summaryOf(key)}.`);
  const existing = { markVersion: markVersion && key.versions.length > 1 };
  const exam = examWithKey(buildExam({ title: { plain: title }, language, existing, questions: [] }), key);
  const reading = { exams: [exam], diagnostics: [], skipped: 0 };
  await printJob({ reading, location: locate(file), quiz: 0 }, { ...run, shuffle: undefined });
}
