import { zipSync } from "fflate";
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PDFDocument } from "@cantoo/pdf-lib";
import sharp from "sharp";
import { pngOf, scanOf } from "../support/scans/index.mjs";
import { button, expect, field, test } from "./app";
import { choose, gradeOf, runIn, table, view } from "./grading";
import { inspect } from "./inspect";

/** Drops a file or a folder as the system does. */
async function drop(page, path) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"])
    await session.send("Input.dispatchDragEvent", { type, x: 800, y: 400, data });
}

async function exportAs(page, name) {
  await page.getByRole("region", { name: "Export" }).getByRole("button", { name }).click();
  await expect(page.getByRole("region", { name: "Export" })).toContainText("Saved as");
}

/** The rows that a student marks for these words, found on the printed copy by Poppler. */
function marksFor(run, copy, answers) {
  const text = execFileSync("pdftotext", ["-layout", join(run, "exams.pdf"), "-"], { encoding: "utf8" });
  const letterOf = (word) => [...text.matchAll(new RegExp(`([A-D])\\W+${word}`, "g"))][copy - 1]![1];
  const rows = table(join(run, "key.csv")).filter((row) => row.copy === String(copy) && answers[row.question!]);
  return Object.fromEntries(
    rows.map((row) => [row.number, answers[row.question!].split(" ").map(letterOf).sort().join("")]),
  );
}

test("from print through simulated scans, review and a key correction to the exported grades", async ({ app }) => {
  test.slow();
  const page = await app.start(app.fixture("graded.quiz"));
  const { keyboard } = page;
  await page.getByRole("tab", { name: "Grade" }).click();
  await button(page, "Go to Print").click();
  await button(page, "Print 6 copies").click();
  await expect(page.getByRole("region", { name: "Finished files" })).toBeVisible();
  const run = runIn(app);

  // The points are 1, 2, 3 and 4. Amber and Blue each have one faint mark, and Fern is absent.
  const right = { norway: "Oslo", australia: "Canberra", vienna: "Danube", nile: "Egypt Sudan" };
  const sittings = [
    { id: "0101", answers: { ...right, vienna: "" }, faint: { vienna: "Danube" } },
    { id: "0202", answers: { ...right, norway: "" }, faint: { norway: "Bergen" } },
    { id: "0303", answers: { ...right, nile: "Egypt Chad" } },
    { id: "0404", answers: { ...right, vienna: "Rhine", nile: "" } },
    { id: "0505", answers: { ...right, norway: "Bergen", vienna: "Elbe", australia: "Perth" } },
  ];
  const pdf = await PDFDocument.create();
  for (const [index, { id, answers, faint = {} }] of sittings.entries()) {
    const copy = index + 1;
    const scan = await scanOf(run, {
      copy,
      id,
      name: id,
      marks: marksFor(run, copy, answers),
      faint: marksFor(run, copy, faint),
    });
    pdf.addPage([595, 842]).drawImage(await pdf.embedPng(await pngOf(scan)), { width: 595, height: 842 });
  }
  pdf.addPage([595, 842]);
  const scans = join(app.folder, "copier.pdf");
  writeFileSync(scans, await pdf.save());

  await page.getByRole("tab", { name: "Grade" }).click();
  await expect(button(page, "Choose files…")).toBeVisible();
  await inspect(page, "grade-empty");
  await choose(page, "Choose files…", scans);
  await expect(page.getByRole("main")).toContainText("6 pages in = 5 graded + 0 in review + 1 set aside");
  await expect(page.getByRole("list", { name: "Set aside" })).toContainText(/copier.pdf, page 6.*blank/);
  await choose(page, "Add a roster…", app.fixture("class.csv"));
  await expect(page.getByRole("main")).toContainText("6 students on the roster");
  await choose(page, "Choose files…", scans);
  await expect(page.getByRole("main")).toContainText("Nothing has changed. 6 pages were here already.");

  await view(page, "Grades").click();
  await expect(page.getByRole("region", { name: "Export" })).toContainText("not final. 2 rows are in review.");
  await inspect(page, "grade-grades");
  await button(page, "Review the rows").click();
  await expect(page.getByRole("img", { name: /The scan of question/ })).toBeVisible();
  await inspect(page, "grade-review");
  // With no pause: Amber meant her mark and Blue did not. A wrong letter for Blue is undone on the way.
  const [danube] = Object.values(marksFor(run, 1, { vienna: "Danube" }));
  const keys = [
    "Backspace",
    danube!.toLowerCase(),
    "Enter",
    "a",
    "+",
    "b",
    "Enter",
    "ControlOrMeta+z",
    "Backspace",
    "Enter",
  ];
  for (const key of keys) await keyboard.press(key);
  await button(page, "See the grades").click();
  await expect(gradeOf(page, "Amber")).toContainText("8 / 10");
  await expect(gradeOf(page, "Blue")).toContainText("7 / 10");

  await view(page, "Questions").click();
  const question = page.getByRole("region", { name: "Question 2" });
  await expect(question).toContainText('4 of 5 chose "Canberra"');
  await inspect(page, "grade-questions");
  const source = app.read("graded.quiz");
  await button(page, "Make it the key").click();
  await expect(question.getByRole("checkbox", { name: "Canberra" })).toBeChecked();
  await keyboard.press("ControlOrMeta+z");
  await expect(question.getByRole("checkbox", { name: "Sydney" })).toBeChecked();
  await page.getByRole("button", { name: /^Redo/ }).click();
  await expect(page.getByRole("region", { name: "The class" })).toContainText(/Mean\s*6.4 of 10/);
  expect(app.read("graded.quiz")).toBe(source);
  await inspect(page, "grade-key-offer");
  await button(page, "Correct the exam too").click();
  await expect(question).toContainText("the exam has it too");
  await expect.poll(() => app.read("graded.quiz")).toMatch(/text: Canberra, correct: true/);
  expect(app.read("graded.quiz")).not.toMatch(/text: Sydney, correct: true/);
  await button(page, "Save the statistics to the questions").click();
  await expect.poll(() => app.read("graded.quiz").match(/students: 5/g)).toHaveLength(4);

  const grades = () =>
    table(join(run, "grades.csv"))
      .filter((row) => row.sheet)
      .map((row) => [row.student_id, row.score, row.max, row.grade, row.status].join(" "));
  const expected = ["0101 10 10 A ok", "0202 9 10 A ok", "0303 6 10 D ok", "0404 3 10 F ok", "0505 4 10 F ok"];
  await expect.poll(grades).toEqual(expected);

  await view(page, "Grades").click();
  await expect(gradeOf(page, "Fern")).toContainText(/^\D+0606–+Absent$/);
  await button(page, "Student Coral").click();
  await expect(page.getByRole("img", { name: /with the readings/ })).toBeVisible();
  await inspect(page, "grade-sheet");
  const [[nile, chad]] = Object.entries(marksFor(run, 3, { nile: "Chad" }));
  await page.getByRole("listbox", { name: `Question ${nile}` }).press(chad);
  await keyboard.press(marksFor(run, 3, { nile: "Sudan" })[nile]);
  await expect(page.getByRole("dialog")).toContainText("10 of 10, grade A");
  await keyboard.press("Escape");

  await expect(page.getByRole("region", { name: "Export" })).not.toContainText("not final");
  await exportAs(page, "CSV");
  await expect.poll(grades).toEqual(expected.with(2, "0303 10 10 A ok"));
  expect(table(join(run, "results", "grades-for-excel.csv"))).toEqual(table(join(run, "grades.csv")));
  expect(table(join(run, "responses.csv")).filter((row) => row.status === "ok")).toHaveLength(20);
  await exportAs(page, "Report");
  const report = readdirSync(join(run, "results")).find((name) => name.endsWith(".pdf"))!;
  expect(execFileSync("pdftotext", [join(run, "results", report), "-"], { encoding: "utf8" })).toContain("Canberra");
});

test("an unreadable page, an unknown student and written answers, with the exam gone", async ({ app }) => {
  test.slow();
  const exam = app.fixture("written.quiz");
  const run = join(app.folder, "runs", "Water");
  execFileSync(process.execPath, ["dist/cli.cjs", "print", exam, "-o", run]);
  rmSync(exam);
  const photos = join(app.folder, "photos");
  mkdirSync(photos);
  const sittings = [{ id: "0101" }, { id: "0212" }, { id: "0303", noCode: true }];
  for (const [index, sitting] of sittings.entries()) {
    const scan = await scanOf(run, { copy: index + 1, marks: { 1: "B" }, name: index, ...sitting });
    await sharp(await pngOf(scan))
      .rotate(90)
      .toFile(join(photos, `${index + 1}.png`));
  }
  writeFileSync(join(photos, "broken.pdf"), "%PDF-1.4 cut short");
  const printed = execFileSync("pdftotext", [join(run, "exams.pdf"), "-"], { encoding: "utf8" });
  const [code] = /\w{6}-3-[1-9]-\w\w/.exec(printed)!;

  const page = await app.start(app.folder);
  const { keyboard } = page;
  await button(page, "Grade runs/Water").click();
  await expect(button(page, "Add a roster…")).toBeVisible();
  await drop(page, app.fixture("class.csv"));
  await drop(page, photos);
  await expect(page.getByRole("main")).toContainText("4 pages in = 2 graded + 1 in review + 1 set aside");
  writeFileSync(`${photos}.zip`, zipSync({ "Monday/1.png": readFileSync(join(photos, "1.png")) }));
  await drop(page, `${photos}.zip`);
  await expect(page.getByRole("main")).toContainText("1 page was here already.");
  await choose(page, "Choose a folder…", photos);
  await expect(page.getByRole("main")).toContainText("4 pages were here already.");
  await inspect(page, "grade-scans");

  await button(page, "Settle 3.png").click();
  await keyboard.type(`${code.replace("-3-", "-4-")}\n`);
  await expect(page.getByRole("dialog")).toContainText("This code has a slip in it.");
  await field(page, "The code printed on the page").fill(code.toLowerCase());
  await button(page, "Turn").click({ clickCount: 3 });
  await button(page, "Place its corners").click();
  await expect(page.getByRole("button", { name: /Top left square/ })).toBeFocused();
  await keyboard.press("ArrowRight");
  await inspect(page, "grade-page");
  await button(page, "Read the page").click();
  await expect(page.getByRole("main")).toContainText("4 pages in = 3 graded + 0 in review");

  await button(page, "Type in a sheet…").click();
  await keyboard.type("4");
  await page.getByRole("listbox", { name: "Question 1" }).press("c");
  await inspect(page, "grade-typing");
  await keyboard.press("Enter");

  await expect(view(page, "Students")).toContainText("2");
  await button(page, "Match the students").click();
  await expect(page.getByRole("img", { name: "The written name" })).toBeVisible();
  await expect(page.getByRole("listbox").getByRole("option").first()).toContainText(/Student Blue.*suggested/);
  await inspect(page, "grade-students");
  await keyboard.type("\ndun\n");

  await expect(page.getByRole("main")).toContainText("Every sheet has its student. 2 students have no sheet.");
  await button(page, "Mark written answers").click();
  await expect(page.getByRole("main")).toContainText("H2O");
  await keyboard.type("+0\n7\n0.5\n+");
  await button(page, "Mark the next question").click();

  await field(page, "Points, out of 4").fill("2");
  await page.getByRole("combobox", { name: "Comment for the student" }).fill("Say why it is less dense.");
  await keyboard.press("Enter");
  await page.getByRole("radio", { name: "Clearly" }).check();
  await keyboard.press("Alt+1");
  await expect(page.getByRole("img", { name: "The written answer" })).toBeVisible();
  await inspect(page, "grade-written");
  await keyboard.type("\n4");

  // Points that were typed are saved without Enter too.
  await view(page, "Grades").click();
  await expect(gradeOf(page, "Amber")).toContainText("4 / 6");
  await expect(gradeOf(page, "Blue")).toContainText("4 / 6");
  await expect(gradeOf(page, "Coral")).toContainText("5.5 / 6");
  await expect(gradeOf(page, "Dune")).toContainText(/so far 1 \/ 6–Incomplete/);
  await expect(page.getByRole("region", { name: "Export" })).toContainText("1 written answer is unmarked");
  await button(page, "Student Blue").click();
  await expect(page.getByRole("dialog")).toContainText("Say why it is less dense.");
  expect(existsSync(join(app.home, "incoming")) ? readdirSync(join(app.home, "incoming")) : []).toEqual([]);
});
