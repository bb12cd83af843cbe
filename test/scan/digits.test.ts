// From digit boxes to grades. The scans are simulated, and the digits are MNIST's.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { buildExam, checkExam } from "../../main/exam";
import { decide, openGradebook } from "../../main/grade/book";
import { boxesCsv } from "../../main/run/bubbles";
import { addScans } from "../../main/scan";
import { printExam } from "../support/printing";
import { chanceFrom } from "../support/scans/chance.mjs";
import { dealer, drawIn, writeIn } from "../support/scans/digits.mjs";
import { jpegOf, scanOf } from "../support/scans/index.mjs";
import { draw, handwriting } from "../support/scans/ink.mjs";

const gap = (number, boxes = 4) => ({ text: "It is [[n]].", blanks: { n: { number, boxes } } });
const essay = { text: "Why?", open: "essay", lines: 2 };
const pen = { width: 0.5, darkness: 0.85, grain: 0.1 };

async function graded(folder, ...sheets) {
  const deal = dealer();
  const files = [];
  for (const [index, write] of sheets.entries()) {
    const chance = chanceFrom(index);
    const spoil = (paper, { boxes }) => {
      const space = (number) => boxes.find((box) => box.number === String(number));
      write({ paper, chance, space, put: (number, text) => writeIn(paper, space(number).cells, text, deal, chance) });
    };
    files.push(join(folder, `../${index}.jpg`));
    writeFileSync(files[index], await jpegOf(await scanOf(folder, { copy: index + 1, spoil })));
  }
  await addScans(folder, files);
  return openGradebook(folder);
}

describe("handwritten numbers", () => {
  let folder;
  let sheet;
  beforeAll(async () => {
    const questions = [gap(40), gap(-2.1), gap(17), gap(40), gap(40), gap(40), gap(40), gap(40), essay, essay];
    ({ folder } = await printExam({ questions }, { shuffle: "none", idDigits: 0 }));
    const book = await graded(folder, ({ paper, chance, space, put }) => {
      put(1, " 40");
      put(2, "-2,1");
      [..."17"].forEach((digit, place) => drawIn(paper, space(3).cells[place], digit, chance));
      put(4, "41");
      for (const number of [5, 6, 7]) put(number, "40");
      drawIn(paper, space(5).cells[1], "x", chance);
      const [x, y, width] = space(6).box;
      drawIn(paper, [x + width + 1, y, 8, 10], "7", chance);
      const [left, top] = space(7).cells[0];
      draw(
        paper,
        [
          [
            [left + 6.6, top + 8.6],
            [left + 6.8, top + 8.8],
          ],
        ],
        pen,
        chance,
      );
      draw(paper, handwriting(space(10).box, chance).slice(0, 1), { width: 0.35, darkness: 0.22, grain: 0.3 }, chance);
    });
    [sheet] = book.sheets;
  });

  it("gives points for a right number, with its sign and comma, and in a European hand", () => {
    expect(sheet.responses.slice(0, 3)).toMatchObject(
      ["40", "-2.1", "17"].map((text) => ({ read: { text, isSure: true }, status: "ok", score: 1, decided: false })),
    );
  });

  it("leaves a wrong number, a correction, ink beside the boxes and a point beside a digit to the teacher", () => {
    const found = sheet.responses.slice(3, 7).map(({ status, score, read }) => [status, score, read.isSure]);
    expect(found).toEqual([true, false, false, false].map((isSure) => ["unmarked", undefined, isSure]));
  });

  it("finds empty spaces without scoring them, and does not take light pencil for one", () => {
    expect(sheet.responses.slice(7).map(({ status, isEmpty }) => [status, isEmpty])).toEqual([
      ["unmarked", true],
      ["unmarked", true],
      ["unmarked", undefined],
    ]);
  });

  it("lets the teacher overrule it", async () => {
    await decide(folder, { kind: "written", sheet: sheet.key, field: sheet.responses[0].field, share: 0 });
    expect((await openGradebook(folder)).sheets[0].responses[0]).toMatchObject({ score: 0, decided: true });
  });
});

it("does not call a space empty whose answer was written just below it", async () => {
  const { folder } = await printExam({ questions: [essay] }, { copies: 2, idDigits: 0 });
  const below = ({ paper, chance, space }) => {
    const [x, y, , height] = space(1).box;
    drawIn(paper, [x + 20, y + height + 3.5, 5, 4], "x", chance);
  };
  const { sheets } = await graded(folder, below, () => {});
  expect(sheets.map(({ responses }) => responses[0].isEmpty)).toEqual([undefined, true]);
});

it("matches a handwritten ID only where no other is close", async () => {
  const roster = "id,name\n20406,Ada\n73104,Ben\n73105,Cy\n";
  const options = { idBoxes: true, copies: 2, answers: "inline" };
  const { folder } = await printExam({ questions: [gap(4)], print: { roster: "class.csv" } }, options, {
    "class.csv": roster,
  });
  const { sheets } = await graded(
    folder,
    ({ put }) => put("id", "20406"),
    ({ put }) => put("id", "73104"),
  );
  expect(sheets.map(({ student }) => student?.name)).toEqual(["Ada", undefined]);
  expect(sheets[1].identityDoubt.suggested[0]).toBe("id:73104");
});

it("lists the boxes of small sheets by their places on the whole page", async () => {
  const { folder } = await printExam(
    { questions: [gap(40, 2)] },
    { sheetsPerPage: 4, copies: 2, idDigits: 0, paper: "a4" },
  );
  let csv = "";
  for await (const piece of boxesCsv(folder)) csv += piece;
  const rows = csv
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(",").map(Number));
  expect(rows.map(([copy, , number, position]) => [copy, number, position].join())).toEqual([
    "1,1,1",
    "1,1,2",
    "2,1,1",
    "2,1,2",
  ]);
  expect(rows[2][4] - rows[0][4]).toBeCloseTo(105);
});

it("refuses a key that does not fit its boxes", () => {
  const computed = { ...gap("10 * m", 2), variables: { m: { from: 5, to: 12 } } };
  for (const question of [gap(-2.5, 3), computed]) {
    const exam = buildExam({ questions: [question] });
    expect(checkExam(exam).map(({ code }) => code)).toContain("too-few-boxes");
  }
});
