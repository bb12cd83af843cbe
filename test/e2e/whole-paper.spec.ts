import { execFileSync, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { openGradebook } from "../../main/grade/book";
import { chanceFrom } from "../support/scans/chance.mjs";
import { dealer, writeIn } from "../support/scans/digits.mjs";
import { pngOf, scanOf } from "../support/scans/index.mjs";
import { button, expect, test } from "./app";
import { view } from "./grading";
import { inspect } from "./inspect";

const quizpress = (...args) => execFileSync(process.execPath, ["dist/cli.cjs", ...args]);
const EXAM = `title: Rivers
questions:
  - { text: Why do rivers meander?, open: essay, lines: 3, points: 2 }
`;

test("ink goes where it is put on a turned page, and a grid marks several answers at once", async ({ app }) => {
  const [exam, run] = ["a.quiz", "runs/Test"].map((name) => join(app.folder, name));
  writeFileSync(exam, EXAM);
  quizpress("print", exam, "-o", run, "--copies", "3", "--paper", "a4");
  const scans = [1, 2, 3].map((copy) => join(app.folder, `${copy}.png`));
  for (const [at, file] of scans.entries())
    writeFileSync(file, await pngOf(await scanOf(run, { copy: at + 1, name: `Student ${at}` })));
  quizpress("grade", run, ...scans);
  const sheets = async () => (await openGradebook(run)).sheets;
  const ink = async () => (await sheets())[0].ink ?? [];

  const page = await app.start(app.folder);
  await button(page, "Grade runs/Test").click();
  await view(page, "Written answers").click();
  await expect(page.getByRole("img", { name: "The written answer" })).toBeVisible();
  await page.keyboard.press("Shift+T");
  await page.keyboard.press("Shift+N");
  await page.getByLabel("Note on the scan").fill("Speed is $v^2$ here");
  await page.keyboard.press("Enter");
  await expect(page.getByLabel("Points, out of 2")).toBeFocused();
  await page.keyboard.press("h");
  const box = (await page.getByRole("img", { name: "The written answer" }).boundingBox())!;
  await page.mouse.move(box.x + 60, box.y + 50);
  await page.mouse.down();
  await page.mouse.move(box.x + 200, box.y + 52, { steps: 3 });
  await page.mouse.up();
  await expect.poll(async () => (await ink()).map(({ kind }) => kind)).toEqual(["tick", "note", "highlight"]);
  await inspect(page, "paper-ink");

  for (const key of "wrx") await page.keyboard.press(key);
  const turned = (await page.getByRole("img", { name: "The whole page" }).boundingBox())!;
  await page.mouse.click(turned.x + turned.width * 0.75, turned.y + turned.height * 0.25);
  await expect
    .poll(async () => (await ink())[3])
    .toMatchObject({ at: [expect.closeTo(52.5, -0.5), expect.closeTo(74, -0.5)] });
  await page.keyboard.press("e");
  await page.mouse.click(turned.x + turned.width * 0.75, turned.y + turned.height * 0.25);
  await expect.poll(ink).toHaveLength(3);

  await page.keyboard.press("g");
  const tiles = page.locator(".tile");
  await expect(tiles.first()).toBeFocused();
  await page.keyboard.press("Shift+ArrowRight");
  await page.keyboard.press("+");
  await expect(tiles.nth(2)).toHaveAttribute("aria-selected", "true");
  await inspect(page, "paper-grid");
  await page.keyboard.press("0");
  await expect.poll(async () => (await sheets()).map(({ responses }) => responses[0].score)).toEqual([2, 2, 0]);
});

test("handwritten numbers are grouped by what was read, and a key marks a group", async ({ app }) => {
  const [exam, run] = ["a.quiz", "runs/Test"].map((name) => join(app.folder, name));
  writeFileSync(exam, 'questions:\n  - { text: "5 × 8 = [[n]]", blanks: { n: { number: 40, boxes: 3 } } }\n');
  const written = ["40", "41", "", "41", "", "14"];
  quizpress("print", exam, "-o", run, "--copies", "6", "--paper", "a4");
  const deal = dealer();
  const scans = written.map((_, at) => join(app.folder, `${at}.png`));
  for (const [at, text] of written.entries()) {
    const spoil = (paper, { boxes }) =>
      writeIn(paper, boxes.find(({ number }) => number === "1").cells, text, deal, chanceFrom(at));
    writeFileSync(scans[at], await pngOf(await scanOf(run, { copy: at + 1, spoil })));
  }
  quizpress("grade", run, ...scans);
  const scores = async () => (await openGradebook(run)).sheets.map(({ responses }) => responses[0].score);
  expect(await scores()).toEqual([1, ...Array(5).fill(undefined)]);

  const page = await app.start(app.folder);
  await button(page, "Grade runs/Test").click();
  await view(page, "Written answers").click();
  await button(page, "Many at once").click();
  const titles = ["Empty", "Read as 41", "Other numbers that differ from the key", "Read as right"];
  await expect(page.locator(".answer-groups h3")).toHaveText(titles);
  await inspect(page, "number-groups");
  for (const key of "00+") await page.keyboard.press(key);
  await expect.poll(scores).toEqual([1, 0, 0, 0, 0, 1]);

  // The last was read as 14 and given its point, so that reading is not repeated to the student.
  await view(page, "Grades").click();
  await page.getByRole("button", { name: /^Slips/ }).click();
  await expect(page.getByText("results/slips.pdf").first()).toBeVisible();
  const slips = execFileSync("pdftotext", ["-layout", join(run, "results/slips.pdf"), "-"]).toString();
  expect([...slips.matchAll(/(\d\d) +40 /g)].map(([, read]) => read)).toEqual(["40", "41", "41"]);
});

test("an answer that runs over pages is shown whole, or is said to lack a part", async ({ app }) => {
  const [exam, run] = ["a.quiz", "runs/Test"].map((name) => join(app.folder, name));
  const marking = "{ items: [{ text: Vague, points: -1 }] }";
  writeFileSync(exam, `questions:\n  - { text: Why?, open: essay, lines: 40, points: 6, marking: ${marking} }\n`);
  quizpress("print", exam, "-o", run, "--copies", "2", "--paper", "a4", "--answers", "inline");
  const wanted = [
    { copy: 1, page: 1 },
    { copy: 1, page: 2 },
    { copy: 2, page: 1 },
  ];
  const scans = wanted.map((_, at) => join(app.folder, `${at}.png`));
  for (const [at, which] of wanted.entries())
    writeFileSync(scans[at], await pngOf(await scanOf(run, { ...which, name: "A student" })));
  spawnSync(process.execPath, ["dist/cli.cjs", "grade", run, ...scans]);
  const marks = async () => (await openGradebook(run)).sheets.map(({ responses: [row] }) => [row.score, row.isFlagged]);

  const page = await app.start(app.folder);
  await button(page, "Grade runs/Test").click();
  await view(page, "Written answers").click();
  await expect(page.getByRole("img", { name: "The written answer" })).toHaveCount(2);
  await page.keyboard.press("w");
  await expect(page.getByRole("img", { name: "The whole page" })).toHaveCount(2);
  await page.keyboard.type("=2\n");
  await expect(page.getByText("Part of this answer was not scanned: page 2.")).toBeVisible();
  await expect(page.locator(".set-choice button")).toContainText("1 with a page missing");
  await inspect(page, "paper-lacking");
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("1");
  await expect(page.getByLabel("Points, out of 6")).toHaveValue("5");
  await page.keyboard.type("1\n0");
  await expect.poll(marks).toEqual([
    [2, undefined],
    [0, true],
  ]);

  await view(page, "Grades").click();
  await page.getByRole("button", { name: /^One PDF/ }).click();
  await expect(page.getByText("results/papers.pdf").first()).toBeVisible();
  const pages = execFileSync("pdftotext", [join(run, "results/papers.pdf"), "-"])
    .toString()
    .split("\f");
  expect(pages.filter((text) => text.trim() === "2/6")).toHaveLength(1);
});
