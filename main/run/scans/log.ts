// The stored form of a run's scans: a copy of each file, and a log that only grows (docs/internals/stored-formats.md).
import { join, resolve } from "node:path";
import * as z from "zod";
import { error, msg, Refusal } from "../../exam";
import { Journal, type JournalKind } from "../../system/journal";
import { GRADING_FOLDER } from "../record";
import { type Outline, SCAN_KINDS, type ScannedPage } from "./reading";

export const MAX_PAGES = 100_000;

const count = z.number().int().min(1);
const code = z.object({ copy: count, page: z.number().int() });
const numbers = z.array(z.number());

const storedFile = z.object({
  hash: z.string().regex(/^[\da-f]{24}$/),
  name: z.string(),
  /** Absent if no copy is kept, because it is no kind that can be read. */
  kind: z.enum(SCAN_KINDS).optional(),
  pages: count.max(MAX_PAGES),
});
const writing = z.looseObject({
  text: z.string().optional(),
  doubts: numbers.optional(),
  isSure: z.boolean().optional(),
  isEmpty: z.literal(true).optional(),
});
const reading = z.discriminatedUnion("kind", [
  z.looseObject({
    kind: z.literal("sheet"),
    ...code.shape,
    placement: z.looseObject({ perspective: numbers, bend: numbers.optional() }),
    rows: z.record(z.string(), z.looseObject({ marked: z.string(), doubt: z.string().optional() })),
    writing: z.record(z.string(), writing).optional(),
    ink: z.string(),
  }),
  z.looseObject({ kind: z.literal("aside"), reason: z.enum(["blank", "questions", "other-run", "stock"]) }),
  z.looseObject({
    kind: z.literal("unread"),
    reason: z.enum(["no-code", "no-marks", "unknown"]),
    code: code.optional(),
  }),
  z.object({ kind: z.literal("damaged"), message: z.string(), hint: z.string().optional() }),
]);
const entry = z.union([
  z.object({ files: z.array(storedFile) }),
  z.object({
    page: z.string(),
    reading,
    retry: z.boolean().optional(),
    outline: z
      .array(z.tuple([z.number(), z.number()]))
      .length(4)
      .optional(),
  }),
]);

export type StoredFile = z.output<typeof storedFile>;
export interface PageEntry {
  readonly page: string;
  readonly reading: ScannedPage["reading"];
  /** The fault was not the page's, so adding its file again reads it again. */
  readonly retry?: boolean;
  /** Where it lies, if its picture holds several pages. */
  readonly outline?: Outline;
}
/** A batch of files comes before the readings of their pages. A later reading of a page replaces the earlier. */
export type Entry = { readonly files: readonly StoredFile[] } | PageEntry;

export interface ScanLog {
  /** By hash, in the order of arrival. */
  readonly files: ReadonlyMap<string, StoredFile>;
  readonly readings: ReadonlyMap<string, PageEntry>;
}

export const copyOf = (folder: string, { hash, kind }: Pick<StoredFile, "hash" | "kind">): string =>
  join(folder, GRADING_FOLDER, "scans", `${hash}.${kind}`);
export const pageId = ({ hash }: StoredFile, index: number): string => `${hash}-${index}`;
/** The first page in a picture has the picture's id. `place` counts from 1. */
export const idWithin = (picture: string, place: number): string => (place === 1 ? picture : `${picture}-${place}`);

/** The pages in a picture, or none if it is yet to be read. */
export function entriesOf({ readings }: ScanLog, picture: string): PageEntry[] {
  const entries: PageEntry[] = [];
  for (let next; (next = readings.get(idWithin(picture, entries.length + 1)));) entries.push(next);
  return entries;
}

export const hashIn = (id: string): string => id.slice(0, id.indexOf("-"));

function damaged(file: string, line: number): Refusal {
  const hint = msg`Restore it from a backup, or remove it and add the scans again. Your decisions are kept.`;
  return new Refusal(error("damaged-scans", msg`The list of this run's scans is damaged.`, hint, { file, line }));
}

const SCANS: JournalKind<Entry> = {
  format: "quizpress-scans",
  version: 2,
  content: entry as z.ZodType<Entry>,
  // The page of a torn line counts as not yet read.
  single: { name: "scans.jsonl", hasHead: true, passesOverTornLines: true },
  needsEarlierEntries: true,
  damaged,
};

type Entries = Awaited<ReturnType<Journal<Entry>["read"]>>;

function logOf(entries: Entries): ScanLog {
  const files = new Map<string, StoredFile>();
  const readings = new Map<string, PageEntry>();
  for (const { content, source } of entries) {
    if ("files" in content) for (const each of content.files) files.set(each.hash, each);
    else if (files.has(hashIn(content.page))) readings.set(content.page, content);
    else throw damaged(source.file, source.line);
  }
  return { files, readings };
}

/** The run that was last used. */
let last: { readonly folder: string; readonly journal: Journal<Entry> } | undefined;
const logs = new WeakMap<Entries, ScanLog>();

export function journalOf(run: string): Journal<Entry> {
  const folder = resolve(run);
  if (last?.folder !== folder) last = { folder, journal: new Journal(folder, `${GRADING_FOLDER}/readings`, SCANS) };
  return last.journal;
}

/** The same object for as long as nothing is added. */
export async function readLog(folder: string): Promise<ScanLog> {
  const entries = await journalOf(folder).read();
  const log = logs.get(entries) ?? logOf(entries);
  logs.set(entries, log);
  return log;
}

/** The entries are on disk when this resolves. */
export const appendToLog = (folder: string, entries: readonly Entry[]): Promise<void> =>
  journalOf(folder).holding((held) => held.append(entries));
