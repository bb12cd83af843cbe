import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decide, openGradebook } from "../../main/grade/book";
import { pngOf, scanOf } from "../support/scans/index.mjs";
import { button, expect, test } from "./app";
import { gradeOf, view } from "./grading";
import { inspect } from "./inspect";

const EXAM = `title: Proofs
questions:
  - { id: first, text: Prove it., open: essay, lines: 3, points: 4 }
  - { id: second, text: Prove the converse., open: essay, lines: 3, points: 4 }
`;

test("a class is shared out with its names hidden, and a marker's copy comes back", async ({ app }) => {
  const [exam, run, stick, scans] = ["a.quiz", "runs/Test", ".stick", ".scans"].map((name) => join(app.folder, name));
  const quizpress = (...args) => execFileSync(process.execPath, ["dist/cli.cjs", ...args]);
  for (const folder of [stick, scans]) mkdirSync(folder);
  writeFileSync(exam, EXAM);
  quizpress("print", exam, "-o", run, "--roster", app.fixture("class.csv"), "--shuffle", "none", "--answers", "sheet");
  for (const copy of [1, 2]) writeFileSync(join(scans, `${copy}.png`), await pngOf(await scanOf(run, { copy })));
  quizpress("grade", run, scans);
  const page = await app.start(app.folder);
  const dialog = page.getByRole("dialog");
  await button(page, "Grade runs/Test").click();
  await view(page, "Markers").click();
  await inspect(page, "markers-alone");
  for (const [name, other] of [
    ["Kim", "Prove it."],
    ["Lee", "Prove the converse."],
  ]) {
    await button(page, "Add a marker…").click();
    await dialog.getByLabel("Name").fill(name);
    await dialog.getByLabel(other).uncheck();
    await expect(dialog).toContainText("That is 2 answers.");
    if (name === "Kim") await inspect(page, "markers-share");
    await button(page, "Hand it out").click();
    await expect(dialog).toHaveCount(0);
  }
  await page.getByLabel("Hide the students’ names").click();
  await expect(page.getByLabel("Hide the students’ names")).toBeChecked();
  await button(page, "Make a copy for a marker…").click();
  await dialog.getByLabel("Folder").fill(stick);
  await inspect(page, "markers-copy");
  await button(page, "Make the copy").click();
  await expect(page.getByText("Kim opens that folder")).toBeVisible();

  await view(page, "Written answers").click();
  await inspect(page, "markers-who");
  await button(page, "I am Lee").click();
  await expect(page.getByLabel("Only my share")).toBeChecked();
  const written = page.getByRole("region", { name: "Written answers" });
  await expect(written).toContainText(/Sheet [\dA-Z]{4}/);
  await expect(written).not.toContainText(/Amber|converse|copy \d/);
  await inspect(page, "markers-hidden");

  const folder = join(stick, readdirSync(stick)[0]);
  const copy = join(folder, "runs/Test");
  const marks = (await openGradebook(copy)).sheets.map(({ key, responses }, at) => ({
    kind: "written" as const,
    sheet: key,
    field: responses[1].field,
    share: at ? 0.25 : 1,
  }));
  await decide(copy, { kind: "marker", name: "Kim" }, ...marks);
  await view(page, "Markers").click();
  for (const words of ["Merged 1 decision.", "Nothing changed"]) {
    await button(page, "Merge a copy…").click();
    await dialog.getByLabel("Folder").fill(folder);
    await dialog.getByLabel("Folder").press("Enter");
    await expect(page.getByText(words)).toBeVisible();
  }
  await expect(page.getByRole("row", { name: /Kim.*Question 2/ })).toContainText("2 of 2");
  const means = page.getByRole("table", { name: "Mean points" });
  await expect(means).toContainText("2.5 (2)");
  await means.getByRole("button", { name: "Question 2" }).click();
  await inspect(page, "markers-merged");

  await view(page, "Grades").click();
  await expect(page.getByText("Amber")).toHaveCount(0);
  await inspect(page, "markers-gate");
  await button(page, "Show the names here").click();
  await expect(gradeOf(page, "Amber")).toContainText("4 / 8");
  await inspect(page, "markers-grades");
});
