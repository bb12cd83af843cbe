// The camera's and the phone's work, in the worker that holds the gradebook.
import { present } from "../../exam";
import { decide, openGradebook } from "../../grade/book";
import { gradebookOf } from "../../grade/book/gradebook";
import { changeRun, readState } from "../../grade/book/store";
import { type SeenPage, sheetKey, type SheetReading } from "../../run/scans/reading";
import { isFinished } from "../../scan/finished";
import { expectPictures, readLoosePicture, storePicture } from "../../scan/single";
import { agree, hiddenRowsIn, type Repeat, repeatOf } from "./repeats";
import { adviceOn, type Told, toldOf, toldOfRepeat } from "./words";

/** With more of its rows out of sight than this share, a sheet is better shown again than reviewed. */
const MOST_HIDDEN = 1 / 3;

export interface Picture {
  readonly name: string;
  readonly bytes: Uint8Array;
}
export type SeenSheet = SeenPage & { readonly reading: SheetReading; readonly storedAs?: string };

interface Offer {
  readonly folder: string;
  readonly picture: Picture;
  /** The sheets that have lain in front of the camera since an earlier frame. */
  readonly inView: readonly SheetReading[];
  readonly isForced?: boolean;
}

interface Intake {
  /** `held` is what to store if the teacher wants it after all. */
  readonly sheets: readonly { readonly told: Told; readonly held?: SeenSheet }[];
  readonly inView: readonly SheetReading[];
  readonly advice?: string;
}

const isLegible = (reading: SheetReading): boolean =>
  hiddenRowsIn(reading) <= Object.keys(reading.rows).length * MOST_HIDDEN;

async function takePicture({ folder, picture, inView, isForced }: Offer): Promise<Intake> {
  const pages = await readLoosePicture(folder, picture.bytes);
  const isUsable = (page: SeenPage): page is SeenSheet =>
    page.reading.kind === "sheet" && (isForced === true || isLegible(page.reading));
  const usable = pages.filter(isUsable);
  const [advice] = pages.flatMap((page) => (isUsable(page) ? [] : (adviceOn(page.reading, pages.length > 1) ?? [])));
  if (usable.length === 0) return { sheets: [], inView, advice };

  const evidence = await readState(folder);
  const before = gradebookOf(evidence);
  const unmatched = [...inView];
  const wanted: { page: SeenSheet; replaces?: string }[] = [];
  const held: { page: SeenSheet; repeat: Repeat }[] = [];
  for (const page of usable) {
    const repeat = repeatOf(page.reading, evidence, before);
    const at = unmatched.findIndex((earlier) => agree(earlier, page.reading));
    const [stayed] = at < 0 ? [] : unmatched.splice(at, 1);
    const other = before.sheets.filter(({ copy }) => copy === page.reading.copy).at(-1);
    // The same answers in another hand: either the picture is poor, or the paper was changed unseen.
    if (stayed && !repeat && other && evidence.likeness(stayed, page.reading) === "different") {
      held.push({ page, repeat: { sheet: other, isSure: false, isBetter: false } });
      continue;
    }
    // Reading one paper over and over would in the end give a frame that hides a real doubt.
    if (stayed && !(repeat?.isBetter && hiddenRowsIn(page.reading) < hiddenRowsIn(stayed))) continue;
    if (repeat && !repeat.isBetter) held.push({ page, repeat });
    else wanted.push({ page, replaces: repeat?.sheet.key });
  }

  const stored = wanted.map(({ page }) => page);
  const ids = stored.length ? await storePicture(folder, picture, stored) : [];
  let book = ids.length ? await openGradebook(folder) : before;
  for (const [at, page] of ids.entries()) {
    const sheet = wanted[at]?.replaces;
    const isGraded = book.pages.some(({ id, outcome }) => id === page && outcome === "graded");
    if (sheet && !isGraded) book = await decide(folder, { kind: "belongs", page, sheet });
  }
  // It may be another student's, and must outlast a crash. The gradebook asks about it as about any lookalike.
  const kept: Intake["sheets"][number][] = [];
  for (const { page, repeat } of held) {
    const [storedAs] = repeat.isSure ? [] : await storePicture(folder, picture, [page]);
    kept.push({ told: toldOfRepeat(repeat), held: { ...page, storedAs } });
  }
  const sheets = [...ids.map((id) => ({ told: toldOf(id, book) })), ...kept];
  return { sheets, inView: [...usable.map(({ reading }) => reading), ...unmatched], advice };
}

interface Overruling {
  readonly folder: string;
  readonly picture: Picture;
  readonly held: SeenSheet;
  /** The sheet whose picture it replaces. Without one, it is another student's paper. */
  readonly sheet?: string;
}

async function takeAnyway({ folder, picture, held, sheet }: Overruling): Promise<Told> {
  const page = held.storedAs ?? present((await storePicture(folder, picture, [held]))[0], "a page that was stored");
  if (sheet) return toldOf(page, await decide(folder, { kind: "belongs", page, sheet }));
  // `decide` would find nothing to change where the new picture is the clearer one, and leave the two as one paper.
  const book = await changeRun(folder, ({ pages }) => {
    const apart = pages
      .filter(
        ({ id, reading }) => id !== page && reading.kind === "sheet" && sheetKey(reading) === sheetKey(held.reading),
      )
      .map(({ id }) => id);
    return { do: [{ kind: "belongs", page, apart, only: "distinct" }] };
  });
  return toldOf(page, book);
}

async function dropPicture({ folder, page }: { folder: string; page: string }): Promise<void> {
  await changeRun(folder, () => ({ do: [{ kind: "second-scan", page }] }));
}

export const captureTasks = { expectPictures, takePicture, takeAnyway, dropPicture, isFinished };
