// Reads the rows of a sheet whose place and code are known.
import { present } from "../../exam";
import { type FieldId, isIdColumn } from "../../run/field-id";
import type { GreyImage, PrintedSheet, RowReading, SheetReading } from "../../run/scans/reading";
import { Margins } from "./beside";
import { fingerprint } from "./fingerprint";
import { greysOf } from "./greys";
import { judge, type RowKind } from "./judge";
import { measure, type PageInk } from "./measure";
import { contrastOf, patchesOf } from "./patches";
import { isBilevel, softened } from "./pixels";
import { misfitOf, type Pose } from "./poses";
import { type Print, typicalPrint, withPrint } from "./print";
import { followRings, hasSlipped } from "./rings";
import type { Scene } from "./scene";
import { Surface } from "./surface";
import { readWriting } from "./writing";

/** So many sightings that agree so well are beyond chance, even where no rings can be seen. */
const isSure = (pose: Pose): boolean => pose.length >= 9 && misfitOf(pose) < 1.5;

/** Which of the rows that seem clear may be answered, or corrected, outside their bubbles. */
async function answeredBeside(
  scene: Scene,
  sheet: PrintedSheet,
  ink: PageInk,
  rows: readonly RowReading[],
  kinds: readonly RowKind[],
): Promise<number[]> {
  // An ID may be shorter than its grid, and one that is not read is shown to the teacher anyway.
  const answers = kinds.flatMap((kind, index) => (kind === "id" || kind === "spare" ? [] : index));
  const blank = answers.filter((index) => !rows[index]?.marked && !rows[index]?.doubt);
  const margins = new Margins(scene, ink);
  const suspect = answers.filter(
    (index) => rows[index]?.marked && !rows[index].doubt && margins.mayHaveSecondAnswer(index, kinds[index] === "many"),
  );
  if (blank.length + suspect.length === 0) return [];
  function answeredOn(print: Print): number[] {
    const isUnanswered = answers.every((index) => !rows[index]?.marked);
    if (isUnanswered && margins.hasWriting(print)) return blank;
    const found = blank.filter((index) => margins.hasInkBeside(print, index));
    const corrected = suspect.filter((index) => margins.hasSecondAnswer(print, index, kinds[index] === "many"));
    // Where that is the student's way of answering, a row in which nothing was found is not to be trusted either.
    return [...(found.length >= Math.max(3, answers.length / 3) ? blank : found), ...corrected];
  }
  const typical = await typicalPrint(sheet);
  if (typical && answeredOn(typical).length === 0) return [];
  // Without the print, ink cannot be told from it.
  return (await withPrint(sheet, answeredOn)) ?? blank;
}

/** Undefined if the bubbles are not where any of the poses puts them. */
export async function readMarks(
  scan: GreyImage,
  poses: readonly Pose[],
  sheet: PrintedSheet,
): Promise<Pick<SheetReading, "placement" | "rows" | "writing" | "ink"> | undefined> {
  const { layout, fields, selectAll, spare } = sheet;
  const image = isBilevel(scan) ? softened(scan) : scan;
  const [best] = poses
    .map((pose) => {
      const surface = new Surface(pose);
      return { pose, surface, found: followRings(image, surface, layout) };
    })
    .sort((a, b) => b.found - a.found);
  if (!best || (layout.rows.length && best.found < 0.5 && !isSure(best.pose))) return undefined;

  const { surface } = best;
  const scene = { image, placement: surface, layout, contrast: contrastOf(image, surface, layout) };
  const ink = measure(scene, patchesOf(scene));
  const hidden = ink.rows.filter((row) => row.some(({ isHidden }) => isHidden)).length;
  if (hidden > Math.max(2, ink.rows.length / 2) || (hidden && hasSlipped(image, surface, layout, hidden)))
    return undefined;

  const kinds = fields.map((field): RowKind =>
    isIdColumn(field) ? "id" : spare.includes(field) ? "spare" : selectAll.includes(field) ? "many" : "one",
  );
  const wasBilevel = image !== scan || scan.wasBilevel === true;
  const greys = greysOf(scene, wasBilevel, ink);
  const judged = judge(ink, kinds, greys);
  const beside = await answeredBeside(scene, sheet, ink, judged, kinds);
  const rows = layout.rows.map(({ bubbles }, index): [FieldId, RowReading] => {
    const field = present(fields[index], "a row's field");
    const row = present(judged[index], "a row's marks");
    if (row.doubt) return [field, row];
    if (beside.includes(index)) return [field, { ...row, doubt: "beside" }];
    const hasRoomForMore = kinds[index] === "many" ? [...row.marked].length < bubbles.length : !row.marked;
    const mayHaveLostMark = greys === "none" && hasRoomForMore && kinds[index] !== "id" && kinds[index] !== "spare";
    return [field, mayHaveLostMark ? { ...row, doubt: "black-and-white" } : row];
  });
  const marks = ink.rows.flatMap((row, index) => row.filter(({ label }) => judged[index]?.marked.includes(label)));
  // A page without bubbles has no pale letters to tell by.
  const writing = await readWriting(scene, sheet, layout.rows.length ? greys === "none" : wasBilevel);
  return {
    placement: surface.toPlacement(),
    rows: Object.fromEntries(rows),
    ...(writing && { writing }),
    ink: fingerprint(scene, marks),
  };
}
