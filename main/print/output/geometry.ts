import type { PageLayout, Rectangle } from "../../run/record";
import { type Box, findSpots, MM, type Placed, union } from "../../typeset/layout/frame";
import { num } from "../../typeset/layout/shapes";
import { codePlaces, registrationMarks } from "../pages/marks";
import type { Body } from "../pages/page";
import type { Press } from "../pages/press";

const mm = (points: number): number => num(points / MM);
const rectangleOf = ({ x, y, width, height }: Box): Rectangle => [mm(x), mm(y), mm(width), mm(height)];

/** Measures the frames that are printed, so that the record cannot differ from the paper. */
export function layoutOf({ paper }: Press, body: Body): PageLayout {
  const rows = new Map<string, { number: string; size: number; bubbles: [string, number, number][] }>();
  const boxes = new Map<string, { number: string; box: Box; cells?: Rectangle[] }>();
  const collect = (placed: Placed, prefix = "", column = 0): void =>
    findSpots(placed, ({ row, label, isCell }, box) => {
      const number = prefix + row;
      if (label === undefined) {
        const key = `${column} ${number}`;
        const before = boxes.get(key);
        const cells = isCell && [...(before?.cells ?? []), rectangleOf(box)];
        boxes.set(key, { number, box: union(before?.box ?? box, box), cells });
      } else {
        if (!rows.has(number)) rows.set(number, { number, size: mm(box.width), bubbles: [] });
        rows.get(number)?.bubbles.push([label, mm(box.x + box.width / 2), mm(box.y + box.height / 2)]);
      }
    });
  for (const placed of body.fixed) collect(placed);
  for (const { placed, owner, column } of body.poured) collect(placed, owner.prefix, column.x);
  return {
    ...(body.small ?? {
      width: mm(paper.width),
      height: mm(paper.height),
      marks: registrationMarks(paper).map(rectangleOf),
      codes: codePlaces(paper).map(rectangleOf),
    }),
    rows: [...rows.values()],
    boxes: [...boxes.values()].map(({ number, box, cells }) => ({ number, box: rectangleOf(box), cells })),
  };
}
