// Marks that the sheet does not ask for, drawn by the second simulator. `npm run bench -- accuracy` reads many more.
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { runSheets } from "../../main/scan/read";
import { choice, right } from "../support/exams";
import { folderWith, printExam } from "../support/printing";
import { chanceFrom } from "../support/scans/chance.mjs";
import { ASIDES, drawnSheet, HABITS, ON_TEXT, scanned, STRIKES } from "../support/scans/drawn.mjs";
import { scanOf } from "../support/scans/index.mjs";
import { draw, moved } from "../support/scans/ink.mjs";
import { readByNumber } from "../support/scans/numbers";
import { NEAT_HAND } from "../support/scans/student.mjs";

const questions = Array.from({ length: 48 }, (_, n) => ({
  ...choice(`Question ${n}`, right("right"), "wrong", "false", "untrue"),
  select: n % 12 === 11 ? "many" : "one",
}));
const runs = {};
beforeAll(async () => {
  for (const answers of ["sheet", "inline"])
    runs[answers] = (await printExam({ questions }, { copies: 1, shuffle: "choices", answers })).folder;
});

/** Each answer row with its way, what was meant and what was read. */
async function read(folder, sheet, scanner = {}, readFrom = folder) {
  const { paper, rows } = await drawnSheet(folder, { copy: 1, seed: "test", ...sheet });
  const reading = await readByNumber(await scanned(paper, { seed: "test", ...scanner }), await runSheets(readFrom));
  return Object.entries(rows)
    .filter(([number]) => !number.startsWith("id"))
    .map(([number, row]) => ({ number, ...row, ...reading.rows[number] }));
}
const silentlyWrong = (rows) => rows.filter(({ doubt, marked, meant }) => !doubt && marked !== meant);
const inReview = (rows) => rows.filter(({ doubt }) => doubt);
const inTurn = (ways) => (number) => ways[Number(number) % ways.length];

describe("a fill that is struck out never counts", () => {
  const ways = Object.keys(STRIKES).flatMap((strike) => [
    strike,
    "plain",
    `${strike} + pencil`,
    "plain",
    `${strike} + pen`,
    "plain",
  ]);
  it.each([
    ["pen", "disc", 200],
    ["pen", "shading", 150],
    ["pencil", "shading", 300],
    ["pencil", "loops", 200],
  ])("in %s, as %s, at %i dpi", async (tool, habit, dpi) => {
    const rows = await read(runs.sheet, { tool, habit, dpi, wayOf: inTurn(ways) });
    expect(silentlyWrong(rows)).toEqual([]);
    expect(inReview(rows.filter(({ way }) => way === "plain"))).toEqual([]);
  });

  it("and does not take back the untidy fills around it", async () => {
    const many = Array.from({ length: 100 }, () => ({ ...choice("Which?", right("a"), right("b")), select: "many" }));
    const dense = await printExam({ questions: many }, { copies: 1, paper: "letter" });
    const wayOf = inTurn(["scribble + pencil", "plain"]);
    const rows = await read(dense.folder, { tool: "pencil", habit: "sloppy", wayOf });
    expect(silentlyWrong(rows.filter(({ way }) => way === "plain"))).toEqual([]);
  });

  it("beside the choices' text", async () =>
    expect(
      silentlyWrong(await read(runs.inline, { sheet: 1, wayOf: inTurn(ways.filter((way) => way !== "plain")) })),
    ).toEqual([]));

  it("nor does a cross that is struck or scribbled out", async () => {
    const wayOf = inTurn(["level", "plain", "plain", "scribble", "plain", "plain", "zigzag", "plain"]);
    expect(silentlyWrong(await read(runs.sheet, { habit: "cross", wayOf }))).toEqual([]);
  });

  it("where a pen has gone over pencil and stayed within the ring", async () => {
    const hand = { pen: { width: 0.6, darkness: 0.5, grain: 0.3 }, shapes: ["solid"], aim: 0.1 };
    const marks = Object.fromEntries(questions.map((_, n) => [n + 1, "B"]));
    const spoil = (paper, { rows }) => {
      const [, x, y] = rows.find(({ number }) => number === "5").bubbles[1];
      draw(
        paper,
        [
          [
            [x - 1.9, y + 0.6],
            [x + 1.9, y - 0.6],
          ],
        ],
        { width: 0.5, darkness: 0.9, grain: 0 },
        chanceFrom(1),
      );
    };
    const { rows } = await readByNumber(
      await scanOf(runs.sheet, { copy: 1, hand, marks, spoil }),
      await runSheets(runs.sheet),
    );
    expect(Object.entries(rows).filter(([, { doubt }]) => doubt)).toEqual([["5", { marked: "B", doubt: "crossed" }]]);
  });
});

describe("an answer outside the bubbles never reads as blank", () => {
  it.each(["pen", "pencil"])("in %s, among fills", async (tool) => {
    const wayOf = inTurn(Object.keys(ASIDES).flatMap((way) => [way, "plain", "plain", "plain"]));
    expect(silentlyWrong(await read(runs.sheet, { tool, wayOf }))).toEqual([]);
  });

  it.each(Object.keys(ASIDES))("on a sheet that is all answered by %s", async (way) =>
    expect(silentlyWrong(await read(runs.sheet, { wayOf: () => way }))).toEqual([]),
  );

  it("on the choice's text, whereas print alone is no answer", async () => {
    const wayOf = inTurn([...Object.keys(ON_TEXT), "letter"].flatMap((way) => [way, "plain", "blank", "plain"]));
    const rows = await read(runs.inline, { sheet: 1, tool: "pencil", wayOf });
    expect(inReview(rows).map(({ number }) => number)).toEqual(
      rows.filter(({ way }) => way !== "plain" && way !== "blank").map(({ number }) => number),
    );
  });

  it("on one of many like sheets, which are compared with the first", async () => {
    const { folder } = await printExam({ questions: questions.slice(0, 8) }, { copies: 10 });
    expect([...(await runSheets(folder)).sheets.values()].at(-1).typical).toBeDefined();
    const rows = await read(folder, { copy: 10, wayOf: (number) => ({ 2: "blank", 5: "letter" })[number] ?? "plain" });
    expect(inReview(rows).map(({ number }) => number)).toEqual(["5"]);
    expect(inReview(await read(folder, { copy: 9, wayOf: inTurn(["blank", "plain"]) }))).toEqual([]);
  });

  it("if the run has lost its exams.pdf", async () => {
    const lost = join(folderWith(), "run");
    cpSync(runs.sheet, lost, { recursive: true });
    rmSync(join(lost, "exams.pdf"));
    const wayOf = inTurn(["letter", "plain", "plain", "blank", "plain", "plain"]);
    const rows = await read(runs.sheet, { wayOf }, {}, lost);
    expect(silentlyWrong(rows)).toEqual([]);
    expect(inReview(rows)).toEqual(rows.filter(({ way }) => way !== "plain"));
  });
});

/** A scan with a neat fill in A of each row, and these lines, which are in millimetres from a bubble's centre. */
async function readWith(folder, added) {
  const marks = Object.fromEntries(questions.map((_, n) => [n + 1, "A"]));
  const spoil = (paper, { rows }) => {
    for (const { number, bubbles } of rows.filter(({ number }) => number in added)) {
      const [place, ...paths] = added[number];
      const lines = paths.map((path) => path.split(" ").map((point) => point.split(",").map(Number)));
      const [, x, y] = bubbles[place];
      draw(paper, moved(lines, x, y), { width: 0.4, darkness: 0.85, grain: 0 }, chanceFrom(1));
    }
  };
  const hand = { ...NEAT_HAND, aim: 0.05 };
  const { rows } = await readByNumber(await scanOf(folder, { copy: 1, hand, marks, spoil }), await runSheets(folder));
  return Object.fromEntries(Object.entries(rows).flatMap(([number, { doubt }]) => (doubt ? [[number, doubt]] : [])));
}
const each = (rows, value) => Object.fromEntries(Object.keys(rows).map((number) => [number, value]));

describe("a row that has a fill", () => {
  const TICK = "2.6,0 3.1,1.2 4.4,-2";
  const UNDERLINE = "-2.3,2.8 2.3,2.7";
  const letterAt = (x) => `${x},1.8 ${x},-1.8 ${x + 2},-1.2 ${x + 0.4},0 ${x + 2.2},1.1 ${x},1.8`;

  it("goes to review with a tick or an underline at another choice, or a letter in either margin", async () => {
    const added = {
      3: [3, letterAt(5)],
      6: [0, letterAt(-11)],
      9: [2, TICK],
      12: [2, TICK],
      15: [1, UNDERLINE],
      24: [2, UNDERLINE],
      36: [3, letterAt(4.5)],
    };
    expect(await readWith(runs.sheet, added)).toEqual(each(added, "beside"));
  });

  it("does so beside the choices' text too", async () => {
    const added = { 2: [0, letterAt(-8)] };
    expect(await readWith(runs.inline, added)).toEqual(each(added, "beside"));
  });

  it("stays out of review with a slip of the pen, or with its own choice underlined", async () =>
    expect(await readWith(runs.sheet, { 3: [3, "4,1 8,-1"], 12: [3, "5,0 5.2,0"], 20: [0, UNDERLINE] })).toEqual({}));

  it("is crossed by a short line, even where most fills are", async () => {
    const added = Object.fromEntries(questions.slice(0, 36).map((_, n) => [n + 1, [0, "-3,0 3,0"]]));
    expect(await readWith(runs.sheet, added)).toMatchObject(each(added, "crossed"));
  });

  it("is crossed, not faint or taken back, by a heavy scribble", async () => {
    const scribble = Array.from({ length: 15 }, (_, n) => `${n * 0.43 - 3},${n % 2 ? -2.8 : 2.8}`).join(" ");
    const added = { 5: [0, scribble], 12: [2, scribble, scribble.replace(/(\S+),(\S+)/g, "$2,$1")] };
    expect(await readWith(runs.sheet, added)).toMatchObject(each(added, "crossed"));
  });
});

it("keeps ordinary marks, erasures, dust and show-through out of review", async () => {
  const back = (await drawnSheet(runs.inline, { copy: 1 })).paper;
  const rows = [];
  for (const [index, habit] of HABITS.entries()) {
    const wayOf = inTurn(["blank", "erased", ...Array(8).fill("plain")]);
    rows.push(...(await read(runs.sheet, { habit, tool: index % 2 ? "pencil" : "pen", wayOf }, { dust: 200, back })));
  }
  expect(silentlyWrong(rows)).toEqual([]);
  expect(inReview(rows).length).toBeLessThan(rows.length / 100);
});
