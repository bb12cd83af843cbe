import { realpath } from "node:fs/promises";
import { basename, join, sep } from "node:path";
import { error, msg, Refusal } from "../../exam";
import { fileNameFor, freePath } from "../../project/names";
import { RUNS } from "../../project/project";
import { onDisk } from "../../system/failure";
import { isInside } from "../../system/project-files";
import { discard, flushFolder, renamePatiently, scratchIn, tidy } from "../../system/scratch";
import { CLASSROOM_FOLDER, RESULTS_FOLDER } from "../record";
import { copyFlushed, filesIn } from "./files";

/** A marker needs neither the classroom's secrets nor tables with names and grades. */
const LEFT_BEHIND = [CLASSROOM_FOLDER, RESULTS_FOLDER, "grades.csv", "responses.csv"];

const isNeeded = (file: string): boolean =>
  !LEFT_BEHIND.includes(file.split(sep)[0] ?? "") && !/\.lock$|(^|[\\/])\.quizpress-/.test(file);

/** Makes a project in `place` that holds only this run, whole or not at all, and gives its folder. */
export async function makeCopy(run: string, place: string, marker: string): Promise<string> {
  if (isInside(await realpath(run), await onDisk(realpath(place), place, "written"))) {
    const message = msg`A copy cannot be made inside the run itself.`;
    throw new Refusal(
      error("folder-in-use", message, msg`Choose another folder, such as a USB stick.`, { file: place }),
    );
  }
  const files = (await filesIn(run)).filter(isNeeded);
  await tidy(place);
  const beside = scratchIn(place);
  const target = freePath(place, fileNameFor(`${basename(run)} - ${marker}`));
  async function write(): Promise<void> {
    for (const file of files) await copyFlushed(join(run, file), join(beside, RUNS, basename(run), file));
    await renamePatiently(beside, target);
    await flushFolder(place);
  }
  await onDisk(write(), target, "written").finally(() => discard(beside));
  return target;
}
