import { error, labelAt, msg, Refusal, sum } from "../../exam";
import { VERSION_FIELD } from "../../run/field-id";
import type { PageShape } from "../../run/record";
import { type Line, planSheet, shapeOf, zonesOf } from "../../run/small-sheet";
import { heightOf } from "../../typeset/layout/flow";
import { at, group, MM, type Placed } from "../../typeset/layout/frame";
import { paginate } from "../../typeset/layout/paginate";
import { below } from "../../typeset/text-area";
import { idBoxes } from "./digit-boxes";
import type { Body } from "./page";
import type { Copy, Press } from "./press";
import { entriesOn, versionsToMark, writtenBoxes } from "./sheet-contents";
import { gridOf, nameOn } from "./small-sheet";

interface Grids {
  readonly key: string;
  readonly grids: readonly Placed[];
  /** In points. */
  readonly bottom: number;
}

const lastGrids = new WeakMap<Press, Grids>();

/** Undefined where the copy's sheet is a whole page, as it always is in large print. */
export const smallShapeOf = ({ settings: { paper, sheetsPerPage }, large }: Press): PageShape | undefined =>
  sheetsPerPage && !large ? shapeOf(paper, sheetsPerPage) : undefined;

/** Copies with the same rows, as most have, share them. */
function gridsFor(press: Press, shape: PageShape, hasId: boolean, lines: readonly Line[], reserve: number): Grids {
  const key = JSON.stringify([hasId, lines, reserve]);
  const known = lastGrids.get(press);
  if (known?.key === key) return known;
  const [x, y, width, height] = zonesOf(shape).body;
  const boxes = hasId && press.settings.idBoxes ? idBoxes(press, width * MM) : undefined;
  const ids = hasId && !boxes ? press.settings.idColumns : [];
  const taken = boxes ? boxes.height / MM + 3 : 0;
  const grids: Placed[] = [];
  let rest = lines;
  let bottom: number;
  do {
    const plan = grids.length
      ? planSheet(shape, [], rest, reserve)
      : planSheet(shape, ids, rest, reserve, [x, y + taken, width, height - taken]);
    if (grids.length && !plan.lines.length)
      throw new Refusal(
        error("too-large", msg`A row has too many bubbles for a small sheet.`, msg`Print whole sheets.`),
      );
    const grid = at(gridOf(press, shape, plan), 0, 0);
    const { frame } = grid;
    grids.push(
      boxes && !grids.length ? at(group(frame.width, frame.height, [grid, at(boxes, x * MM, y * MM)]), 0, 0) : grid,
    );
    rest = rest.slice(plan.lines.length);
    bottom = plan.bottom * MM;
  } while (rest.length);
  lastGrids.set(press, { key, grids, bottom });
  return { key, grids, bottom };
}

/** The half or quarter sheets on which one copy is answered. */
export function smallAnswerSheets(press: Press, copy: Copy, shape: PageShape): Body[] {
  const [x, y, width, height] = zonesOf(shape).body;
  const area = { x: x * MM, y: y * MM, width: width * MM, height: height * MM };
  const versions = versionsToMark(copy);
  const entries = entriesOn(press, copy);
  // The boxes follow the last row, so nothing after that needs to point to them.
  const rows = entries.slice(0, entries.map(({ note }) => note).lastIndexOf(undefined) + 1).map((entry) => ({
    number: entry.number,
    note: entry.note,
    labels: entry.options.map((_, position) => labelAt(entry, position)).join(""),
  }));
  const lines = [...(versions ? [{ number: VERSION_FIELD, labels: versions }] : []), ...rows];
  const boxes = writtenBoxes(press, copy, area.width);
  const reserve = sum(boxes.map(({ flow }, place) => heightOf(flow) + (place ? (flow[0]?.space ?? 0) : 0))) / MM;
  const { grids, bottom } = gridsFor(press, shape, !copy.student, lines, reserve);
  const written = paginate(boxes, (page) => [page ? area : below(area, bottom)]);
  const name = at(nameOn(press, shape, copy.student), 0, 0);
  const firstWritten = grids.length - 1;
  return Array.from({ length: firstWritten + written.length }, (_, page) => ({
    kind: "sheet",
    small: shape,
    hasName: true,
    scanned: true,
    fixed: [name, ...grids.slice(page, page + 1)],
    poured: written[page - firstWritten] ?? [],
  }));
}
