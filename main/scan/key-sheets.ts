// Reads a key from blank stock that the teacher has filled in.
import { open } from "node:fs/promises";
import { type Diagnostic, error, indices, msg, Refusal, type Reported, warning } from "../exam";
import { entriesByField, isIdColumn, VERSION_FIELD } from "../run/field-id";
import type { SheetReading } from "../run/scans/reading";
import { onDisk } from "../system/failure";
import { HEAD_BYTES, kindOf } from "./decode/kind";
import { guarded, newWorker } from "./pool";

/** One for each version, and their backs. */
const MAX_PAGES = 16;

export interface KeySheet {
  /** "" if none is clearly marked. */
  readonly version: string;
  /** In order, without the blank ones at the end. */
  readonly rows: { readonly marked: string; readonly isDoubtful: boolean }[];
}

function keyOn({ rows }: SheetReading): KeySheet {
  const answers = entriesByField(rows).filter(([field]) => field !== VERSION_FIELD && !isIdColumn(field));
  const last = answers.map(([, { marked, doubt }]) => marked !== "" || doubt === "faint").lastIndexOf(true);
  const version = rows[VERSION_FIELD];
  return {
    version: version?.marked.length === 1 && !version.doubt ? version.marked : "",
    rows: answers
      .slice(0, last + 1)
      .map(([, { marked, doubt }]) => ({ marked, isDoubtful: !marked || doubt !== undefined })),
  };
}

/** One entry for each filled sheet in the file. Throws a `Refusal` if there is none. */
export async function readKeySheets(path: string): Promise<Reported<KeySheet[]>> {
  const hint = msg`Fill in one of the blank sheets for any quiz, and scan or photograph all of it.`;
  const file = await onDisk(open(path), path, "read");
  const { buffer, bytesRead } = await file.read(Buffer.alloc(HEAD_BYTES), 0, HEAD_BYTES, 0).finally(() => file.close());
  const kind = kindOf(buffer.subarray(0, bytesRead));
  if (kind instanceof Refusal) throw kind;
  if (!kind) throw new Refusal(error("not-a-scan", msg`This is not a PDF or a picture.`, hint));

  const worker = newWorker();
  try {
    const pages = await guarded(worker, worker.run("count", { path, kind }));
    if (pages > MAX_PAGES)
      throw new Refusal(
        error("too-large", msg`This file has more than ${MAX_PAGES} pages.`, msg`Scan the keys alone.`),
      );
    const value: KeySheet[] = [];
    const diagnostics: Diagnostic[] = [];
    for (const page of indices(pages)) {
      for (const { reading } of await guarded(worker, worker.run("readStock", { path, kind, index: page + 1 }))) {
        if (reading.kind === "sheet") value.push(keyOn(reading));
        else if (reading.kind === "unread" || reading.reason !== "blank")
          diagnostics.push(
            warning("no-key-sheet", msg`Page ${page + 1} has a sheet that was not read as a key.`, hint),
          );
      }
    }
    const filled = value.filter(({ rows }) => rows.length > 0);
    if (!filled.length) throw new Refusal(error("no-key-sheet", msg`No filled-in blank sheet was found.`, hint));
    return { value: filled, diagnostics };
  } finally {
    await worker.stop();
  }
}
