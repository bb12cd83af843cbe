// Single pages, for review and for marked-up papers. They are decoded in a worker, like a batch.
import { resolve } from "node:path";
import { error, msg, Refusal, verbatim, type Message } from "../exam";
import { appendToLog, copyOf, entriesOf, hashIn, pageId, readLog } from "../run/scans/log";
import type { GreyImage, Hint, PictureRequest, ScannedPage } from "../run/scans/reading";
import type { PageView } from "./tasks";
import { warmWorker } from "./warm-worker";

const PIXELS_PER_MM = 8;
const MAX_PIXELS = 30_000_000;
/** An idle worker holds memory, and a file that Windows would not let anyone move. */
const IDLE_LIMIT = 60_000;

const inWorker = warmWorker(IDLE_LIMIT);

function refuse(message: Message, hint?: Message): never {
  throw new Refusal(error("no-picture", message, hint));
}

/** All that is needed to draw a page, without the run's log. */
export interface FoundPage {
  readonly page: ScannedPage;
  readonly place: PageView;
}

export async function findPage(folder: string, id: string): Promise<FoundPage> {
  const log = await readLog(folder);
  const file = log.files.get(hashIn(id));
  const entry = log.readings.get(id);
  if (!file || !entry)
    refuse(msg`This run has no such scanned page.`, msg`The results may have changed. Open them again.`);
  const { reading } = entry;
  if (!file.kind)
    refuse(reading.kind === "damaged" ? verbatim(reading.message) : msg`This file was not kept.`, msg`Scan it again.`);
  const index = parseInt(id.slice(file.hash.length + 1));
  const others = entriesOf(log, pageId(file, index)).flatMap(({ page, outline }) =>
    page !== id && outline ? [outline] : [],
  );
  const company = { own: entry.outline, others };
  const placement = reading.kind === "sheet" ? reading.placement : undefined;
  const place = { path: resolve(copyOf(folder, file)), kind: file.kind, index, company, placement };
  return { page: { id, file: file.name, index, reading }, place };
}

/** With a `box`, that part of the page, straightened. Without, the whole scan, in the pixels of `Hint.corners`. */
export async function pagePicture(folder: string, request: PictureRequest): Promise<GreyImage> {
  return drawPage(await findPage(folder, request.page), request);
}

export async function drawPage({ page, place }: FoundPage, request: Omit<PictureRequest, "page">): Promise<GreyImage> {
  const { box, pixelsPerMm = PIXELS_PER_MM } = request;
  if (!box) return inWorker((hand) => hand.run("picture", place));
  if (page.reading.kind !== "sheet")
    refuse(msg`This page has not been read.`, msg`Type its code or place its corners.`);
  const width = box[2] * pixelsPerMm;
  const height = box[3] * pixelsPerMm;
  if (!(width > 0 && height > 0 && width * height <= MAX_PIXELS)) refuse(msg`No picture of this size can be made.`);
  const crop = { placement: page.reading.placement, box, pixelsPerMm, isEvenlyLit: request.isEvenlyLit };
  return inWorker((hand) => hand.run("crop", { ...place, ...crop }));
}

/**
 * Reads a page again with the teacher's help, and stores the result. If a page that was read before is not read now,
 * this throws a `Refusal` and the earlier reading stays.
 */
export async function rereadPage(folder: string, id: string, hint: Hint): Promise<ScannedPage> {
  const { page, place } = await findPage(folder, id);
  const reading = await inWorker((hand) => hand.run("reread", { ...place, folder: resolve(folder), hint }));
  if (reading.kind !== "sheet" && page.reading.kind === "sheet") {
    refuse(msg`The page could not be read that way, so it stays as it was.`, msg`Check the code and the corners.`);
  }
  // A page in review must not drop out of it because of a mistyped code.
  if (reading.kind === "aside" && page.reading.kind === "unread" && reading.reason !== "questions") return page;
  await appendToLog(folder, [{ page: id, reading, outline: place.company.own }]);
  return { ...page, reading };
}
