import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import readWorkbook from "read-excel-file/node";
import { decide, openGradebook } from "../../main/grade/book";
import { jpegOf, scanOf } from "../support/scans/index.mjs";
import { button, expect, field, test } from "./app";
import { gradeOf, view } from "./grading";
import { inspect } from "./inspect";

const quizpress = (...args) => execFileSync(process.execPath, ["dist/cli.cjs", ...args]);
const EXAM = String.raw`title: Motion
questions:
  - { text: Is speed a vector?, choices: [Yes it is, { text: It is not, correct: true }] }
  - section: ""
    text: A ball is thrown upwards at $10\,\mathrm{m/s}$.
    questions:
      - { id: speed, text: How fast is it after 2 s?, open: essay, lines: 3, points: 5, answer: "$-10$ m/s" }
  - { id: why, text: Why does it fall?, open: essay, lines: 3, points: 4 }
`;
/** Worked out beforehand: the choice, then the teacher's question, then the colleague's. */
const TOTALS = {
  Amber: 1 + 3.5 + 3,
  Blue: 0 + 1.5 + 0,
  Coral: 1 + 5 + 4,
  Dune: 0 + 3.5 + 3,
  Elm: 1 + 0 + 4,
  Fern: 0 + 3.5 + 0,
};

async function markAsColleague(stick) {
  const on = { question: "why", part: "" };
  const given = [
    { items: ["idea"] },
    { items: [] },
    { share: 1 },
    { items: ["idea"] },
    { items: ["idea"], adjustment: 1 },
    { items: [] },
  ];
  const { sheets } = await openGradebook(stick);
  await decide(
    stick,
    { kind: "counting", ...on, count: "up" },
    { kind: "item", ...on, item: "idea", text: "Names gravity", points: 3 },
    ...sheets.map(({ key }, at) => ({ kind: "written", sheet: key, field: "why/", share: 0, ...given[at] })),
  );
}

test("a class is marked by keyboard, an item revalued and a colleague's copy merged, to the totals", async ({
  app,
}) => {
  test.slow();
  const [exam, run, stick] = ["Motion.quiz", "runs/Test", "../stick"].map((name) => join(app.folder, name));
  writeFileSync(exam, EXAM);
  quizpress("print", exam, "-o", run, "--roster", app.fixture("class.csv"), "--shuffle", "none", "--seed", "1");
  const scans = [1, 2, 3, 4, 5, 6].map((copy) => join(app.folder, `${copy}.jpg`));
  for (const [at, file] of scans.entries())
    writeFileSync(file, await jpegOf(await scanOf(run, { copy: at + 1, name: at, marks: { 1: "BA"[at % 2] } })));
  quizpress("grade", run, ...scans);
  cpSync(run, stick, { recursive: true });
  await markAsColleague(stick);

  const page = await app.start(app.folder);
  const { keyboard } = page;
  await button(page, "Grade runs/Test").press("Enter");
  await view(page, "Written answers").press("Enter");
  await expect(field(page, "Points, out of 5")).toBeFocused();
  await expect(page.getByText("A ball is thrown upwards")).toBeVisible();
  // No key waits for the host.
  await keyboard.type("aWrong sign\n-1\n\naNo units of $v$\n2\n1\n+2=3.5\n01fcSee me");
  await keyboard.press("Escape");
  await expect(button(page, "1 flagged")).toBeVisible();
  await expect(field(page, "Points, out of 5")).toHaveValue("4");

  await keyboard.press("Tab");
  await expect(button(page, "More for item 1")).toBeFocused();
  await keyboard.press("Enter");
  await page.getByRole("menuitem", { name: "Change its text or points" }).press("Enter");
  await expect(field(page, "The item’s text")).toBeFocused();
  await keyboard.press("Tab");
  await keyboard.type("1.5\n");
  await expect(field(page, "Points, out of 5")).toHaveValue("3.5");
  await inspect(page, "grade-rubric");
  await button(page, "More for item 2").press("Enter");
  await page.getByRole("menuitem", { name: "Look at its 2 answers" }).press("Enter");
  await expect(page.getByText("Answer 1 of 2")).toBeVisible();
  await expect(field(page, "Points, out of 5")).toHaveValue("1.5");

  await view(page, "Markers").press("Enter");
  await button(page, "Merge a copy…").press("Enter");
  await page.getByRole("dialog").getByLabel("Folder").fill(stick);
  await keyboard.press("Enter");
  await expect(page.getByText(/^Merged/)).toBeVisible();
  await view(page, "Grades").press("Enter");
  for (const [name, total] of Object.entries(TOTALS)) await expect(gradeOf(page, name)).toContainText(`${total} / 10`);
  const exported = async (name, file) => {
    await page.getByRole("button", { name }).press("Enter");
    await expect(page.getByText(`results/${file}`).first()).toBeVisible();
    return join(run, "results", file);
  };
  const [{ data: rows }] = await readWorkbook(await exported(/^Excel workbook/, "grades.xlsx"));
  expect(rows.slice(1).map((row) => [row[3], row[4]])).toEqual(
    Object.entries(TOTALS).map(([name, total]) => [`Student ${name}`, total]),
  );
  const papers = execFileSync("pdftotext", ["-layout", await exported(/^One PDF/, "papers.pdf"), "-"]).toString();
  expect(papers.match(/[\d.]+(?= \/ 10\b)/g).map(Number)).toEqual(Object.values(TOTALS));
  expect(papers.match(/Wrong sign/g)).toHaveLength(3);
  expect(papers).toContain("See me");

  await view(page, "Questions").press("Enter");
  await page.getByText("How fast is it").first().click();
  await expect(page.getByRole("group", { name: "The rubric’s items" })).toContainText(/Wrong sign\s*3/);
  await inspect(page, "grade-items");
});

test("keys reach the answer after any click, and nothing about a mark is guessed or changed unseen", async ({
  app,
}) => {
  const [exam, run, stick] = ["Motion.quiz", "runs/Test", "../stick"].map((name) => join(app.folder, name));
  writeFileSync(exam, EXAM);
  quizpress("print", exam, "-o", run, "--copies", "2", "--shuffle", "none");
  const scans = [1, 2].map((copy) => join(app.folder, `${copy}.jpg`));
  for (const [at, file] of scans.entries())
    writeFileSync(file, await jpegOf(await scanOf(run, { copy: at + 1, name: at, marks: { 1: "B" } })));
  quizpress("grade", run, ...scans);
  const scores = async () => (await openGradebook(run)).sheets[0].responses.map(({ score }) => score);

  const page = await app.start(app.folder);
  const { keyboard } = page;
  await button(page, "Grade runs/Test").click();
  await view(page, "Written answers").click();
  await expect(field(page, "Points, out of 5")).toBeFocused();
  await keyboard.type("aMentions weight\n2\n");
  await expect(page.getByRole("alert")).toHaveText("Type −2 to take points away, or +2 to give them.");
  await field(page, "The item’s points").fill("+2");
  await keyboard.type("\naNames gravity\n3\n");
  await expect.poll(scores).toEqual([1, 5, undefined]);

  await page.getByText("Counts up from 0").click();
  await keyboard.press("1");
  await expect.poll(scores).toEqual([1, 3, undefined]);
  await button(page, "Save the rubric to the question").click();
  await expect(page.getByText("The rubric is saved to the question.")).toBeVisible();
  expect(readFileSync(exam, "utf8")).toContain("Names gravity");

  const choice = page.locator(".set-choice button");
  await choice.click();
  await page.getByRole("option", { name: /Why does it fall/ }).click();
  await expect(page.getByRole("listbox")).toHaveCount(0);
  await choice.focus();
  await keyboard.type("2.5\n");
  await expect.poll(scores).toEqual([1, 3, 2.5]);

  cpSync(run, stick, { recursive: true });
  await decide(stick, { kind: "written", sheet: (await openGradebook(stick)).sheets[0].key, field: "why/", share: 1 });
  await view(page, "Markers").click();
  await button(page, "Merge a copy…").click();
  await page.getByRole("dialog").getByLabel("Folder").fill(stick);
  await keyboard.press("Enter");
  await expect(page.getByText("The merge changed 1 mark given before.")).toBeVisible();
  await button(page, "Look at them").click();
  await expect(field(page, "Points, out of 4")).toHaveValue("4");
});
