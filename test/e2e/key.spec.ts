import { execFileSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PDFDocument } from "@cantoo/pdf-lib";
import sharp from "sharp";
import { stockLayout } from "../../main/run/stock";
import { fillIn, pngOf, scanOf, sheetsOf } from "../support/scans/index.mjs";
import { button, expect, field, pages, radio, test } from "./app";
import { choose, gradeOf, runIn, table, view } from "./grading";
import { inspect } from "./inspect";

const marks = (page) => page.getByRole("table", { name: "Key" }).getByRole("button", { pressed: true });
const select = (page, name) => page.getByRole("combobox", { name, exact: true });
const file = (name, content) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });

async function begin(page, name) {
  await button(page, "I already have a test").click();
  await field(page, "Name").fill(name);
}

/** The top left of a page of quarter sheets, filled in and cut out. */
async function filledStock(pdf, options) {
  const layout = stockLayout({ paper: "a4", sheetsPerPage: 4, idDigits: 6 });
  const scale = 200 / 25.4;
  const size = { left: 0, top: 0, width: Math.floor(layout.width * scale), height: Math.floor(layout.height * scale) };
  const page = execFileSync("pdftoppm", ["-r", "200", "-png", pdf], { maxBuffer: 1e8 });
  const data = await sharp(page).extract(size).greyscale().raw().toBuffer();
  return pngOf(fillIn({ ...size, data, scale }, layout, { copy: 1, ...options }));
}

test("a key is typed, pasted and undone, and its versions are printed on quarter sheets", async ({ app }) => {
  const page = await app.start(app.folder);
  await begin(page, "Cells");
  await inspect(page, "key-begin");
  await page.getByRole("button", { name: "Give only the key" }).click();
  await expect(page.getByRole("group", { name: "Answer to question 1" }).getByRole("button").first()).toBeFocused();
  await page.keyboard.type("bdtea");
  await expect(marks(page)).toHaveText([..."BDTEA"]);
  await expect.poll(() => app.read("Cells.quiz")).toContain("Question 5");
  await page.keyboard.type("d");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(page.getByRole("group", { name: "Answer to question 6" }).getByRole("button").first()).toBeFocused();
  await select(page, "Kind of question 5").selectOption("Select all");
  await page.getByRole("group", { name: "Answer to question 5" }).getByRole("button", { name: "C" }).click();
  await select(page, "Kind of question 6").selectOption("Number");
  await field(page, "Answer to question 6").fill("3,5");
  await field(page, "Points for question 6").fill("2");
  await field(page, "Tags of question 6").fill("cells, size");

  await button(page, "Add a version").click();
  await button(page, "Paste…").click();
  await field(page, "The key").fill("1. C\n2. A\n4. B");
  await expect(page.getByRole("dialog")).toContainText("Line 3: Question 3 is missing.");
  await expect(button(page, "Use this key")).toBeDisabled();
  await field(page, "The key").fill("1. C   4. B\n2. A   5. B, D\n3. False   6. 12");
  await expect(page.getByRole("region", { name: "As it was read" })).toContainText("BD");
  await inspect(page, "key-paste");
  await button(page, "Use this key").click();
  await expect(marks(page)).toHaveText([..."CAFBBD"]);
  await button(page, "Undo").click();
  await expect(button(page, "6 answers are missing")).toBeVisible();
  await button(page, "Redo").click();
  await expect(field(page, "Answer to question 6")).toHaveValue("12");
  await radio(page, "Version A").click();
  await expect(marks(page)).toHaveText([..."BDTEAC"]);
  await expect(pages(page)).toContainText("Cells");
  await page.getByRole("checkbox", { name: "Students mark their version" }).check();
  await inspect(page, "key-editor");

  await button(page, "On to printing").click();
  await expect(select(page, "Shuffle")).toHaveCount(0);
  await select(page, "Answer sheets to a page").selectOption("4");
  await field(page, "Copies").fill("2");
  await inspect(page, "key-print");
  await button(page, "Print 2 copies").click();
  await expect(page.getByRole("region", { name: "Finished files" })).toContainText("its 1 page");
  const key = table(join(runIn(app), "key.csv")).filter(({ copy, number }) => copy === "1" && /^[1-5]$/.test(number));
  expect(key.map(({ answer }) => answer).join(" ")).toBe("B D T E AC C A F B BD");
  expect(app.read("Cells.quiz")).toMatch(/markVersion: true[^]*number: 3\.5/);
});

test("a blank sheet gives the key, and another is graded with it", async ({ app }) => {
  test.slow();
  const page = await app.start(app.folder);
  await begin(page, "Rivers");
  await page.keyboard.press("Enter");
  await button(page, "Blank sheets…").click();
  await select(page, "Paper").selectOption("A4");
  await inspect(page, "key-stock");
  await button(page, "Make the PDF").click();
  await expect(page.getByRole("dialog")).toHaveCount(0);
  const stock = join(
    app.folder,
    readdirSync(app.folder).find((name) => name.endsWith(".pdf"))!,
  );

  await choose(
    page,
    "Scan a sheet…",
    file("key.png", await filledStock(stock, { marks: { 1: "B", 3: "AC", 4: "D" } })),
  );
  await page.getByRole("group", { name: "Question 2, not clear" }).getByRole("button", { name: "A" }).click();
  await inspect(page, "key-scan");
  await button(page, "I have checked them").click();
  await expect(marks(page)).toHaveText([..."BAACD"]);

  await page.getByRole("tab", { name: "Grade" }).click();
  await button(page, "Grade blank sheets with this key").click();
  const sheet = join(app.folder, "sheet.png");
  writeFileSync(sheet, await filledStock(stock, { id: "123456", marks: { 1: "B", 2: "C", 3: "AC", 4: "D" } }));
  await choose(page, "Choose files…", sheet);
  await expect(page.getByRole("main")).toContainText("1 graded");
  await view(page, "Grades").click();
  await expect(gradeOf(page, "123456")).toContainText("3 / 4");
  await page.getByRole("tab", { name: "Print" }).click();
  await expect(button(page, "Start a new pile, for another class")).toBeVisible();
  await button(page, "Grade blank sheets with this key").click();
  await expect(select(page, "Print run").getByRole("option")).toHaveCount(1);
});

test("from a PDF with drawn boxes, through simulated scans, to marked papers", async ({ app }) => {
  test.slow();
  const original = await PDFDocument.create();
  for (const words of ["1. Why does ice float?", "2. Name a river."])
    original.addPage([595, 842]).drawText(words, { x: 70, y: 720, size: 14 });
  const page = await app.start(app.folder);
  await begin(page, "Water");
  const givePdf = async (content) => {
    const chooser = page.waitForEvent("filechooser");
    await page.getByRole("button", { name: "Give the test's PDF…" }).click();
    await (await chooser).setFiles(file("test.pdf", content));
  };
  await givePdf("%PDF-1.4 cut short");
  await expect(page.getByRole("dialog")).toContainText('"test.pdf" is damaged');
  expect(readdirSync(app.folder)).toEqual([]);
  await givePdf(await original.save());

  const sheet = page.getByRole("group", { name: "Page 1" });
  await expect(sheet).toContainText("Why does ice float?");
  const { x, y, width } = (await sheet.boundingBox())!;
  async function drag(...millimetres) {
    const [fromX, fromY, toX, toY] = millimetres.map((length) => (length * width) / 210);
    await page.mouse.move(x + fromX, y + fromY);
    await page.mouse.down();
    await page.mouse.move(x + toX, y + toY, { steps: 3 });
    await page.mouse.up();
  }
  await drag(20, 60, 150, 90);
  await drag(80, 70, 85, 60);
  await drag(155, 80, 185, 95);
  await drag(20, 110, 100, 130);
  await expect(button(page, "Box of question 2")).toBeFocused();
  await page.keyboard.press("Delete");
  await field(page, "Points for question 1").fill("3");
  await inspect(page, "key-boxes");
  const other = await PDFDocument.create();
  other.addPage([595, 842]).drawText("1. Why is the sea salty?", { x: 70, y: 720, size: 14 });
  await choose(page, "Replace the PDF…", file("other.pdf", await other.save()));
  await expect(sheet).toContainText("Why is the sea salty?");
  await expect(button(page, "Box of question 1")).toBeVisible();
  await button(page, "Undo").click();
  await expect(sheet).toContainText("Why does ice float?");
  await button(page, "Add a box on page 2").press("Enter");
  for (const key of [...Array(12).fill("ArrowDown"), "Shift+ArrowLeft"]) await page.keyboard.press(key);

  await button(page, "On to printing").click();
  await radio(page, "A named copy for each student").click();
  await choose(page, "Choose a file…", file("class.csv", "Name,ID\nZoë Adler,417\nBao Tran,522\n"));
  await field(page, "Spare copies, without a name").fill("0");
  await button(page, "Print 2 copies").click();
  await expect(page.getByRole("region", { name: "Finished files" })).toBeVisible();
  const drawn = [...app.read("Water.quiz").matchAll(/\b(?:x|y|width|height): ([\d.]+)/g)].map(([, n]) =>
    Math.round(Number(n)),
  );
  expect(drawn).toEqual([25, 50, 160, 45, 21, 49, 166, 25]);

  const run = runIn(app);
  const scans: string[] = [];
  for (const copy of [1, 2])
    for (const { page: number } of await sheetsOf(run, copy)) {
      scans.push(join(app.folder, `${copy}-${number}.png`));
      writeFileSync(scans.at(-1)!, await pngOf(await scanOf(run, { copy, page: number, name: copy })));
    }
  await page.getByRole("tab", { name: "Grade" }).click();
  await choose(page, "Choose files…", scans);
  await expect(page.getByRole("main")).toContainText("4 pages in = 4 graded");
  await button(page, "Mark written answers").click();
  await expect(page.getByRole("img", { name: "The written answer" })).toBeVisible();
  await page.keyboard.type("2\n3\n");
  await button(page, "Mark the next question").click();
  await expect(field(page, "Points, out of 1")).toBeFocused();
  await page.keyboard.type("0.5\n1\n");
  await view(page, "Grades").click();
  await expect(gradeOf(page, "Zoë Adler")).toContainText("2.5 / 4");
  await expect(gradeOf(page, "Bao Tran")).toContainText("4 / 4");

  const exports = page.getByRole("region", { name: "Export" });
  await exports.getByRole("button", { name: "Marked" }).click();
  await expect(exports).toContainText("Saved as");
  const results = readdirSync(join(run, "results"), { recursive: true }).map(String);
  const marked = results.find((name) => /marked.*Adler.*\.pdf$/i.test(name))!;
  const text = execFileSync("pdftotext", [join(run, "results", marked), "-"], { encoding: "utf8" });
  expect(text.replace(/\s/g, "")).toContain("2.5/4");
});
