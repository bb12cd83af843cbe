import type * as z from "zod";
import type { Refusal } from "../../exam";

/** What one journal holds. docs/internals/stored-formats.md describes the files. */
export interface JournalKind<T> {
  readonly format: string;
  readonly version: number;
  readonly content: z.ZodType<T>;
  /** Version 1 was a single file of bare contents, which is still read before all else. */
  readonly single: {
    /** It lies beside the journal's folder. */
    readonly name: string;
    /** Whether its first line has the version. Raising that keeps an earlier release from reading half the journal. */
    readonly hasHead: boolean;
    readonly passesOverTornLines?: boolean;
  };
  /** For a journal that is replayed once and then only added to, so that its entries need not stay in memory. */
  readonly isReadOnce?: boolean;
  /** For a journal that cannot be read if it has an entry without those that came before it. */
  readonly needsEarlierEntries?: boolean;
  readonly mode?: number;
  damaged(file: string, line: number): Refusal;
}

/** How many entries of each writer were known. */
export type Seen = Readonly<Record<string, number>>;

export function seenIn(entries: readonly Placed[]): Seen {
  const seen: Record<string, number> = {};
  for (const { writer, place } of entries) if (writer) seen[writer] = Math.max(seen[writer] ?? 0, place);
  return seen;
}

export interface Entry<T> {
  readonly id: string;
  /** Who wrote it, as people are shown. Empty in version 1. */
  readonly marker: string;
  /** In milliseconds since 1970, and never before an entry that its writer had seen. 0 in version 1. */
  readonly time: number;
  readonly content: T;
  /** Whose file it is in. Empty in version 1. */
  readonly writer: string;
  /** Counted from 1 among that writer's entries. */
  readonly place: number;
  readonly seen: Seen;
  readonly source: { readonly file: string; readonly line: number };
}

type Placed = Pick<Entry<unknown>, "writer" | "place" | "seen">;

/** False where two entries were written apart, each without knowledge of the other. */
export const wasWrittenAfter = (later: Placed, earlier: Placed): boolean =>
  earlier.writer === "" || earlier.writer === later.writer || (later.seen[earlier.writer] ?? 0) >= earlier.place;
