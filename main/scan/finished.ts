// A copier can pause for long between pages, so a file that has stopped growing may still be unfinished.
import { open } from "node:fs/promises";
import { Refusal } from "../exam";
import { HEAD_BYTES, kindOf } from "./decode/kind";
import { UNREADABLE } from "./decode/problems";
import { warmWorker } from "./warm-worker";

const IDLE_LIMIT = 10_000;
/** A zip file's last record may be followed by a comment of 64 KB. */
const TAIL_BYTES = 66_000;
const PDF_TAIL_BYTES = 1024;
const ZEROS = Buffer.alloc(512);

const inWorker = warmWorker(IDLE_LIMIT);

async function endsOf(path: string): Promise<{ head: Buffer; tail: Buffer }> {
  const file = await open(path);
  async function piece(start: number, length: number): Promise<Buffer> {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, start);
    return buffer.subarray(0, bytesRead);
  }
  try {
    const { size } = await file.stat();
    return { head: await piece(0, HEAD_BYTES), tail: await piece(Math.max(0, size - TAIL_BYTES), TAIL_BYTES) };
  } finally {
    await file.close();
  }
}

/** Whether a file of scans is there to its end. One of a kind that cannot be read counts as finished. */
export async function isFinished(path: string): Promise<boolean> {
  const { head, tail } = await endsOf(path);
  if (head.toString("latin1").startsWith("PK\x03\x04")) return tail.includes("PK\x05\x06", 0, "latin1");
  const kind = kindOf(head);
  if (typeof kind !== "string") return kind !== undefined;
  // pdfium would repair a PDF that is cut short, and give the pages so far.
  if (kind === "pdf") return tail.subarray(-PDF_TAIL_BYTES).includes("%%EOF");
  // Windows gives a file its whole size first, and fills it afterwards.
  if (tail.subarray(-ZEROS.length).equals(ZEROS)) return false;
  try {
    await inWorker((worker) => worker.run("checkEnd", { path, kind }));
    return true;
  } catch (cause) {
    if (cause instanceof Refusal && cause.diagnostics.some(({ code }) => code === UNREADABLE)) return false;
    throw cause;
  }
}
