import { error, msg, Refusal } from "../../exam";
import { type GreyImage, type Hint, sheetKey } from "../../run/scans/reading";
import { parseTypedCode } from "../../run/sheet-code";
import { STOCK_ID } from "../../run/stock";
import { drawPage, findPage, type FoundPage, rereadPage } from "../../scan";
import { runSheets } from "../../scan/read/sheets";
import { coverNames, namesOn } from "../markers/cover-names";
import type { Rectangle, ScanPicture } from "./requests";

/** About 300 dpi. More would show nothing more. */
const MOST_PIXELS_PER_MM = 12;

/** Averages squares of `step` pixels, so that thin pencil stays visible. */
function shrunk(image: GreyImage, step: number): ScanPicture {
  const width = Math.floor(image.width / step);
  const height = Math.floor(image.height / step);
  const sums = new Uint32Array(width * height);
  for (let y = 0; y < height * step; y++) {
    const from = y * image.width;
    const to = Math.floor(y / step) * width;
    for (let x = 0; x < width * step; x++) {
      const at = to + Math.floor(x / step);
      sums[at] = (sums[at] ?? 0) + (image.data[from + x] ?? 0);
    }
  }
  return { width, height, step, data: new Uint8Array(sums.map((total) => total / step ** 2)) };
}

async function codeOf(folder: string, typed: string): Promise<Hint["code"]> {
  const code = parseTypedCode(typed);
  const { run, sheets, onStock } = await runSheets(folder);
  if (!code) {
    const hint = msg`Compare it with the page. Codes of this run begin with ${run} and have four parts.`;
    throw new Refusal(error("bad-code", msg`This code has a slip in it.`, hint));
  }
  if (!(code.run === STOCK_ID ? await onStock(code.copy) : code.run === run && sheets.has(sheetKey(code)))) {
    const hint = msg`Set the page aside here, and add it to the run that it was printed in.`;
    throw new Refusal(error("other-run", msg`This is not the code of an answer sheet of run ${run}.`, hint));
  }
  return { copy: code.copy, page: code.page };
}

interface PageOf {
  readonly folder: string;
  readonly page: string;
}

interface Located {
  readonly found: FoundPage;
  /** The places to cover. */
  readonly names: readonly Rectangle[];
}

/** The work on one scanned page. */
export const pageTasks = {
  /** For the worker that holds the gradebook. A large run's log would take over 100 MB in a second one. */
  async locate({ folder, page, hidesNames }: PageOf & { hidesNames?: boolean }): Promise<Located> {
    const found = await findPage(folder, page);
    return { found, names: hidesNames ? await namesOn(folder, found.page) : [] };
  },

  async picture({ found, names, box, side }: Located & { box?: Rectangle; side: number }): Promise<ScanPicture> {
    const pixelsPerMm = box && Math.min(MOST_PIXELS_PER_MM, side / Math.max(box[2], box[3]));
    const image = await drawPage(found, { box, pixelsPerMm });
    coverNames(names, found.page, image, box);
    return box ? { ...image, step: 1 } : shrunk(image, Math.ceil(Math.max(image.width, image.height) / side));
  },

  async reread({
    folder,
    page,
    code,
    corners,
  }: PageOf & { code?: string; corners?: Hint["corners"] }): Promise<boolean> {
    const hint = { code: code === undefined ? undefined : await codeOf(folder, code), corners };
    return (await rereadPage(folder, page, hint)).reading.kind === "sheet";
  },
};
