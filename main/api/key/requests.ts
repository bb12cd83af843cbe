import * as z from "zod";
import type { Reported } from "../../exam";
import type { Key } from "../../exam/key/key";
import type { KeySheet } from "../../scan/key-sheets";
import type { Opened } from "../project/requests";
import { examRef, inProject } from "../refs";

export type { KeySheet };

const file = z.object({ name: z.string(), bytes: z.instanceof(Uint8Array) });

export interface TestPdf {
  readonly pdf: Uint8Array;
  /** In points. */
  readonly pages: readonly { readonly width: number; readonly height: number }[];
}

export const keyRequests = {
  /** Makes the exam of a test that exists elsewhere, in a project or else in a new one. */
  "key.create": z.object({ name: z.string(), project: z.string().optional(), pdf: file.optional() }),
  "key.read": file.extend({
    leastChoices: z.number().int().min(2).max(26),
    boxed: z.array(z.number().int()).optional(),
  }),
  /** Reads blank sheets that the teacher has filled in. */
  "key.scan": file,
  /** `pdf` is a path from the exam. */
  "key.pdf": examRef.extend({ pdf: z.string() }),
  /** Copies another PDF beside the exam, unless it lacks a page that has a box. The old one stays, for undo. */
  "key.addPdf": examRef.extend({ pdf: file, lastBoxPage: z.number().int() }),
  /** Notes that a run was made only to grade blank sheets. */
  "key.markPile": inProject.extend({ run: z.string() }),
  /** Writes blank sheets into the project, and shows them. */
  "key.stock": inProject.extend({
    paper: z.enum(["a4", "letter"]),
    sheetsPerPage: z.literal([1, 2, 4]),
    idDigits: z.number().int().min(0).max(12),
    language: z.string().optional(),
  }),
};

export interface KeyReplies {
  "key.create": Opened;
  "key.read": Reported<Key>;
  "key.scan": Reported<readonly KeySheet[]>;
  "key.pdf": TestPdf;
  "key.addPdf": { readonly name: string };
  "key.markPile": { readonly run: string };
  "key.stock": { readonly url?: string };
}
