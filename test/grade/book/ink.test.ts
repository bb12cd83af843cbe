import { beforeAll, expect, it } from "vitest";
import { printedRun } from "../../support/classroom";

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
