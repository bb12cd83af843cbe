import { readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";

export const MAX_SIDE_FILE_BYTES = 100 * 1024 * 1024;

/** Where an exam lies. Plain data, so that it can be sent to a worker. */
export interface ExamLocation {
  /** The exam's path, as messages show it. */
  readonly file: string;
  /** The folder outside which the exam may read nothing. */
  readonly root: string;
}

export const locate = (file: string, root = dirname(resolve(file))): ExamLocation => ({ file, root });

export type SideFile =
  | { readonly kind: "found"; readonly path: string; readonly size: number; readonly modified: number; bytes(): Buffer }
  | { readonly kind: "missing" | "outside" | "too-large" };

export function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route !== ".." && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

/** Finds a file that an exam names. Exams are untrusted, so neither `..` nor a link leads out of the project. */
export function sideFile({ file, root }: ExamLocation, name: string): SideFile {
  const wanted = resolve(dirname(file), name.replaceAll("\\", "/"));
  if (!isInside(resolve(root), wanted)) return { kind: "outside" };
  try {
    const path = realpathSync(wanted);
    if (!isInside(realpathSync(root), path)) return { kind: "outside" };
    const stats = statSync(path);
    if (!stats.isFile()) return { kind: "missing" };
    if (stats.size > MAX_SIDE_FILE_BYTES) return { kind: "too-large" };
    return { kind: "found", path, size: stats.size, modified: stats.mtimeMs, bytes: () => readFileSync(path) };
  } catch {
    return { kind: "missing" };
  }
}
