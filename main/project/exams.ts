import { existsSync } from "node:fs";
import { mkdir, readFile } from "node:fs/promises";
import { dirname, join, parse } from "node:path";
import { stringify } from "yaml";
import { error, type Exam, msg, QUIZ_FORMAT_VERSION, Refusal } from "../exam";
import { renamePatiently, writeAtomically } from "../system/atomic";
import { onDisk } from "../system/failure";
import { isSameFile } from "../system/same-file";
import { fileNameFor, freePath } from "./names";
import { pathIn, type Project } from "./project";

const TRASH = ".trash";

const withoutEnding = (name: string, extension: string): string =>
  extension && name.toLowerCase().endsWith(extension.toLowerCase()) ? name.slice(0, -extension.length) : name;

/** Writes a new file under the first free name, and gives its path. */
export async function addFile(
  folder: string,
  stem: string,
  extension: string,
  content: Uint8Array | string,
): Promise<string> {
  const file = freePath(folder, fileNameFor(stem), extension);
  await onDisk(writeAtomically(file, content), file, "written");
  return file;
}

export function createExam(folder: string, name: string, settings: Pick<Exam, "existing"> = {}): Promise<string> {
  const title = withoutEnding(name.trim(), ".quiz");
  const text = stringify({ quizpress: QUIZ_FORMAT_VERSION, title, ...settings, questions: [] }, { lineWidth: 0 });
  return addFile(folder, title, ".quiz", text);
}

export async function duplicateExam(file: string): Promise<string> {
  const { dir, name, ext } = parse(file);
  return addFile(dir, `${name} copy`, ext, await onDisk(readFile(file), file, "read"));
}

/** The file keeps its folder and its extension, and never replaces another. */
export async function renameExam(file: string, name: string): Promise<string> {
  const { dir, ext } = parse(file);
  const target = join(dir, fileNameFor(withoutEnding(name.trim(), ext)) + ext);
  // Where letter case does not count, "exam" finds "Exam" itself.
  const isItself = async (): Promise<boolean> =>
    target.toLowerCase() === file.toLowerCase() && isSameFile(target, file);
  if (existsSync(target) && !(await isItself())) {
    const message = msg`There is already an exam called "${parse(target).name}".`;
    throw new Refusal(error("name-taken", message, msg`Choose another name.`));
  }
  await onDisk(renamePatiently(file, target), file, "written");
  return target;
}

/** Where the system has no trash to offer, the file goes into a hidden folder of the project. */
export async function moveToProjectTrash(project: Project, file: string): Promise<void> {
  const { name, ext } = parse(file);
  const target = freePath(pathIn(project, TRASH), name, ext);
  const moving = mkdir(dirname(target), { recursive: true }).then(() => renamePatiently(file, target));
  await onDisk(moving, file, "written");
}
