import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pngOf, scanOf } from "../support/scans/index.mjs";
import { button, expect, test } from "./app";
import { gradeOf, view } from "./grading";
import { inspect } from "./inspect";

const quizpress = (...args) => execFileSync(process.execPath, ["dist/cli.cjs", ...args]);
const version = (section, key) => ({
  section,
  questions: [...key].map((answer, at) => ({
    text: `Question ${at + 1}`,
    choices: [..."ABCD"].map((text) => ({ text, correct: text === answer })),
  })),
});

test("a sheet without its version waits for the teacher, who can change it again", async ({ app }) => {
  const [exam, run, scan] = ["Test.quiz", "runs/Test", "scan.png"].map((name) => join(app.folder, name));
  const questions = [version("A", "BDA"), version("B", "CAA")];
  writeFileSync(exam, JSON.stringify({ existing: { markVersion: true }, print: { sheetsPerPage: 4 }, questions }));
  quizpress("print", exam, "-o", run, "--roster", app.fixture("class.csv"), "--seed", "1");
  writeFileSync(scan, await pngOf(await scanOf(run, { copy: 1, marks: { 1: "C", 2: "A", 3: "A" } })));
  expect(quizpress("grade", run, scan).toString()).toContain("The version is missing");

  const page = await app.start(app.folder);
  await button(page, "Grade runs/Test").click();
  await button(page, "Review the rows").click();
  await expect(page.getByText("The answers fit version B best.")).toBeVisible();
  await page.keyboard.press("Enter");
  await expect(button(page, "Choose a version")).toBeDisabled();
  await inspect(page, "grade-version");
  await page.getByRole("listbox", { name: "Version of sheet 1" }).press("b");
  await page.keyboard.press("Enter");
  await view(page, "Grades").click();
  await expect(gradeOf(page, "Amber")).toContainText("3 / 3");

  await gradeOf(page, "Amber").getByRole("button").first().click();
  await page.getByRole("listbox", { name: "Version" }).press("a");
  await expect(page.getByRole("dialog").getByRole("status").first()).toHaveText("1 of 3");
  await inspect(page, "grade-version-sheet");

  // The slip was in the key.
  await app.kill();
  writeFileSync(
    exam,
    JSON.stringify({ existing: { markVersion: true }, questions: [version("A", "CDA"), questions[1]] }),
  );
  const again = await app.start(app.folder);
  await button(again, "Grade runs/Test").click();
  await view(again, "Grades").click();
  await expect(again.getByText("Question A1 differs.")).toBeVisible();
  await inspect(again, "grade-later-key");
  await button(again, "Grade by the new key").click();
  await expect(gradeOf(again, "Amber")).toContainText("2 / 3");
  await expect(button(again, "Keep the old key")).toHaveCount(0);
});
