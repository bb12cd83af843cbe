import { join } from "node:path";
import { expect, it } from "vitest";
import { gradeTasks } from "../../main/api/grade/tasks";
import { openGradebook } from "../../main/grade/book";
import { addScans } from "../../main/scan";
import { printedRun, single } from "../support/classroom";
import { folderWith } from "../support/printing";
import { pngOf, scanOf } from "../support/scans/index.mjs";

const inkIn = ({ data }) => data.filter((grey) => grey < 128).length;

it.each([
  ["written", { idDigits: 3 }, { id: "123", name: 1 }],
  ["boxed", { idDigits: 3, idBoxes: true }, { name: 1 }],
  ["printed", { roster: "id,name\n123,Ada Adams\n" }, {}],
])(
  "covers a %s name and ID in a part of a scan and in the whole, and leaves the answers",
  async (_, options, filled) => {
    const { folder } = await printedRun([single("a")], options);
    const scan = await pngOf(await scanOf(folder, { copy: 1, marks: { 1: "A" }, ...filled }));
    await addScans(folder, [join(folderWith({ "a.png": scan }), "a.png")]);
    const [{ nameSpot, idSpot, responses }] = (await openGradebook(folder)).sheets;
    const ink = (spot) =>
      Promise.all(
        [false, true].map(async (hidesNames) =>
          inkIn(
            await gradeTasks.picture({
              ...(await gradeTasks.locate({ folder, ...spot, hidesNames })),
              box: spot.box,
              side: 2400,
            }),
          ),
        ),
      );
    const { page } = nameSpot;
    for (const spot of [nameSpot, idSpot ?? { page, box: [18, 10, 170, 20] }]) {
      const [shown, hidden] = await ink(spot);
      expect([shown > 100, hidden]).toEqual([true, 0]);
    }
    const [answer, stillThere] = await ink(responses[0].spots[0]);
    expect(stillThere).toBe(answer);
    const share = ([shown, hidden]) => hidden / shown;
    expect(share(await ink({ page }))).toBeCloseTo(share(await ink({ page, box: [0, 0, 210, 297] })), 1);
    expect(share(await ink({ page }))).toBeLessThan(0.95);
  },
);
