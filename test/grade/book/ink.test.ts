import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { decide, openGradebook } from "../../../main/grade/book";
import { printedRun } from "../../support/classroom";
import { checkPdf, pageTexts, quizpress } from "../../support/printing";
import { pngOf, scanOf } from "../../support/scans/index.mjs";
import { printedPage } from "../../support/scans/paper.mjs";

let printed;
beforeAll(async () => {
  printed = await printedRun([{ id: "why", text: "Why?", open: "essay", lines: 3 }], { copies: 2 });
});
const tick = (sheet, id, scan = sheet) => ({ kind: "ink", sheet, scan, id, ink: { kind: "tick", at: [20, 30] } });
const QUESTIONS = { kind: "aside", reason: "questions" };

it("keeps ink on its piece of paper when a better scan takes its place, until it is erased", () => {
  const room = printed.classroom();
  const first = room.scan({ ink: "one" });
  room.decide(tick(first, "a"), tick(first, "b"), { kind: "erase", sheet: first, id: "a" });
  const second = room.scan({ ink: "one" });
  const { sheets } = room.decide({ kind: "set-aside", page: first });
  expect(sheets[0].ink).toEqual([{ id: "b", kind: "tick", at: [20, 30], page: second }]);
});

it("refuses ink on another student's page, and more than a paper holds", () => {
  const room = printed.classroom();
  const own = room.scan({ copy: 1 });
  expect(() => room.decide(tick(own, "a", room.scan({ copy: 2 })))).toThrow(/not part of that sheet/);
  room.decide(...Array.from({ length: 500 }, (_, at) => tick(own, `${at}`)));
  expect(() => room.decide(tick(own, "more"))).toThrow(/at most 500/);
});

it.each([
  ["q1q2", [["p1"], ["p3"]]],
  ["1qq2q", [["p2", "p3"], ["p5"]]],
  [
    "q1qq2q",
    [
      ["p1", "p3"],
      ["p4", "p6"],
    ],
  ],
])("gives each paper the pages of questions that were scanned with it: %s", (pile, expected) => {
  const room = printed.classroom();
  for (const page of pile) void (page === "q" ? room.add(QUESTIONS) : room.scan({ copy: Number(page) }));
  expect(room.book.sheets.map(({ otherPages }) => otherPages.map(({ id }) => id))).toEqual(expected);
});

it("hands back the notes, and a page of questions that has one", async () => {
  const { folder } = printed;
  writeFileSync(join(folder, "a.png"), await pngOf(await printedPage(folder, 1, 150)));
  writeFileSync(join(folder, "b.png"), await pngOf(await scanOf(folder, { copy: 1, name: "Amber" })));
  quizpress(folder, "grade", ".", "a.png", "b.png");
  const [{ key: sheet, pages, otherPages }] = (await openGradebook(folder)).sheets;
  const draw = (id, scan, ink) => ({ kind: "ink" as const, sheet, scan, id, ink });
  await decide(
    folder,
    draw("a", pages[0].id, { kind: "note", at: [100, 100], text: "Speed is $v^2$" }),
    draw("b", otherPages[0].id, { kind: "note", at: [200, 295], text: "Read this again" }),
    draw("c", otherPages[0].id, {
      kind: "highlight",
      points: [
        [20, 40],
        [90, 40],
      ],
    }),
    tick(sheet, "d"),
  );
  quizpress(folder, "grade", ".", "--export", "marked");
  const file = join(
    folder,
    readdirSync(folder, { recursive: true })
      .map(String)
      .find((name) => /marked.*pdf$/.test(name)),
  );
  checkPdf(file);
  expect(pageTexts(file).slice(-2)).toEqual([
    expect.stringContaining("Speed is"),
    expect.stringContaining("Read this"),
  ]);
});
