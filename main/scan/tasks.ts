// What a scan worker does. It is given one task at a time, so that a page that hangs costs only itself.
import { stat } from "node:fs/promises";
import { join } from "node:path";
import { msg } from "../exam";
import { error, Refusal } from "../exam/diagnostic";
import { COPIES_FILE, type Rectangle } from "../run/record";
import type { GreyImage, Hint, PageReading, Placement, Point, RunSheets, SeenPage } from "../run/scans/reading";
import { onDisk } from "../system/failure";
import { openScan, type ScanFile } from "./decode";
import type { ScanKind } from "./decode/kind";
import { oriented } from "./decode/resize";
import { readPage, readPicture, straighten } from "./read";
import { recycle } from "./read/kernels";
import { evenlyLit } from "./read/lighting";
import { type Company, singledOut } from "./read/outline";
import { isMirrored } from "./read/placement";
import { runSheets, STOCK_ALONE } from "./read/sheets";

export interface ScanPlace {
  /** Of the stored copy, whose name is its hash. */
  readonly path: string;
  readonly kind: ScanKind;
}
export interface PagePlace extends ScanPlace {
  readonly index: number;
}
export interface Crop {
  readonly placement: Placement;
  readonly box: Rectangle;
  readonly pixelsPerMm: number;
  readonly isEvenlyLit?: boolean;
}

/** One page of a picture, as the teacher is shown it. */
export interface PageView extends PagePlace {
  readonly company: Company;
  /** If it has been read. */
  readonly placement?: Placement;
}

/** A mirror image is shown the right way round. */
const isFlipped = ({ placement }: PageView): boolean => placement !== undefined && isMirrored(placement);

const PAGES_KEPT = 6;
/** Enough to see the other sheets of a picture, and to see that they are not meant. */
const FADED = 0.2;
const LEFT_TO_RIGHT = 2;

let run: { readonly stamp: string; readonly sheets: Promise<RunSheets> } | undefined;
let opened: { readonly path: string; readonly file: Required<ScanFile> } | undefined;
const kept = new Map<string, GreyImage>();

async function sheetsOf(folder: string): Promise<RunSheets> {
  const file = join(folder, COPIES_FILE);
  const { ino, mtimeMs } = await onDisk(stat(file), file, "read");
  const stamp = `${file} ${ino} ${mtimeMs}`;
  // The first page may come while the worker is still getting ready.
  if (run?.stamp !== stamp) run = { stamp, sheets: runSheets(folder) };
  return run.sheets.catch((cause: unknown) => {
    run = undefined;
    throw cause;
  });
}

async function fileAt({ path, kind }: ScanPlace): Promise<ScanFile> {
  if (opened?.path === path) return opened.file;
  opened?.file.close();
  opened = undefined;
  await stat(path).catch(() => {
    throw new Refusal(
      error("scan-gone", msg`The run's copy of this scan is gone.`, msg`Add the file again.`, { file: path }),
    );
  });
  opened = { path, file: await openScan(path, kind) };
  return opened.file;
}

const decoded = async (place: PagePlace): Promise<GreyImage> => (await fileAt(place)).page(place.index);

/** Lets go of the file, which Windows would not let anyone remove. */
async function decodedOnce({ path, kind }: ScanPlace, index: number | "last"): Promise<GreyImage> {
  const file = await openScan(path, kind);
  try {
    return await file.page(index === "last" ? file.pages : index);
  } finally {
    file.close();
  }
}

async function remembered(place: PagePlace): Promise<GreyImage> {
  const key = `${place.path} ${place.index}`;
  const image = kept.get(key) ?? (await decoded(place));
  kept.delete(key);
  kept.set(key, image);
  for (const old of [...kept.keys()].slice(0, -PAGES_KEPT)) kept.delete(old);
  return image;
}

export const scanTasks = {
  /** Lets a worker get ready while the files are copied. */
  async prepare(folder: string): Promise<void> {
    await sheetsOf(folder);
  },

  /** Reads one of the run's own blank sheets, so that the first picture from a camera finds the reader compiled. */
  async rehearse(folder: string): Promise<void> {
    const run = await sheetsOf(folder);
    const [sheet] = run.sheets.values();
    if (!sheet || !("file" in sheet.print)) return;
    await readPicture(await decodedOnce({ path: sheet.print.file, kind: "pdf" }, sheet.print.page), run);
  },

  /** Reads a picture that is not stored. */
  async readLoose({ folder, ...place }: ScanPlace & { folder: string }): Promise<SeenPage[]> {
    return readPicture(await decodedOnce(place, 1), await sheetsOf(folder));
  },

  /** Refuses a file that ends before its last page does. */
  async checkEnd(place: ScanPlace): Promise<void> {
    await decodedOnce(place, "last");
  },

  async count(place: ScanPlace): Promise<number> {
    return (await fileAt(place)).pages;
  },

  async read({ folder, ...place }: PagePlace & { folder: string }): Promise<SeenPage[]> {
    const image = await decoded(place);
    const pages = await readPicture(image, await sheetsOf(folder));
    recycle(image);
    return pages;
  },

  async readStock(place: PagePlace): Promise<SeenPage[]> {
    return readPicture(await decoded(place), STOCK_ALONE);
  },

  async reread({ folder, hint, ...view }: PageView & { folder: string; hint: Hint }): Promise<PageReading> {
    const image = singledOut(await remembered(view), view.company, 0);
    const unflipped = ([x, y]: Point): Point => [isFlipped(view) ? image.width - x : x, y];
    const corners = hint.corners?.map(unflipped) as Hint["corners"];
    return readPage(image, await sheetsOf(folder), { ...hint, corners });
  },

  async picture(view: PageView): Promise<GreyImage> {
    const image = singledOut(await remembered(view), view.company, FADED);
    return isFlipped(view) ? oriented(image, LEFT_TO_RIGHT) : image;
  },

  async crop({ placement, box, pixelsPerMm, isEvenlyLit, ...place }: PagePlace & Crop): Promise<GreyImage> {
    const image = straighten(await remembered(place), placement, box, pixelsPerMm);
    return isEvenlyLit ? evenlyLit(image) : image;
  },
};

export type ScanTasks = typeof scanTasks;
