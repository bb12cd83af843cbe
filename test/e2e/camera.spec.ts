import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { chanceFrom } from "../support/scans/chance.mjs";
import { filledSheet, jpegOf, scanOf } from "../support/scans/index.mjs";
import { liveCamera } from "../support/scans/live-camera.mjs";
import { webcamFrame } from "../support/scans/webcam.mjs";
import { button, expect, field, radio, test } from "./app";
import { choose, gradeOf, runIn, table, view } from "./grading";
import { inspect } from "./inspect";

const CLI = fileURLToPath(new URL("../../dist/cli.cjs", import.meta.url));
const RIGHT = { 1: "A", 2: "A", 3: "A", 4: "AB" };

const trackOf = (page) =>
  page.evaluateHandle(() => (document.querySelector("video")!.srcObject as MediaStream).getTracks()[0]);

/** Quarter sheets, on which the points are 1, 2, 3 and 4. */
async function openRun(app, camera?: string) {
  const [exam, run] = [app.fixture("graded.quiz"), join(app.folder, "runs", "quiz")];
  const flags = ["--shuffle", "none", "--answers", "sheet", "--sheets-per-page", "4"];
  execFileSync(process.execPath, [CLI, "print", exam, "-o", run, ...flags]);
  const page = await app.start(exam, camera);
  await page.getByRole("tab", { name: "Grade" }).click();
  await choose(page, "Add a roster…", app.fixture("class.csv"));
  await expect(page.getByRole("main")).toContainText("6 students on the roster");
  return { page, run };
}

test("from a pasted key, through quarter sheets and a simulated webcam, to the grades", async ({ app }) => {
  const camera = liveCamera(join(app.folder, "camera.y4m"));
  const page = await app.start(app.folder, camera.file);
  await button(page, "I already have a test").click();
  await field(page, "Name").fill("Cells");
  await page.getByRole("button", { name: "Give only the key" }).click();
  await button(page, "Paste…").click();
  await field(page, "The key").fill([..."BDACCABDDA"].map((letter, at) => `${at + 1}. ${letter}`).join("\n"));
  await button(page, "Use this key").click();
  await button(page, "On to printing").click();
  await radio(page, "A named copy for each student").click();
  await choose(page, "Choose a file…", app.fixture("class.csv"));
  await field(page, "Spare copies, without a name").fill("0");
  await page.getByRole("combobox", { name: "Answer sheets to a page" }).selectOption("4");
  await button(page, "Print 6 copies").click();
  await expect(page.getByRole("region", { name: "Finished files" })).toContainText("2 pages");

  await page.getByRole("tab", { name: "Grade" }).click();
  await page.getByRole("button", { name: "Use a camera" }).click();
  const latest = page.getByRole("list", { name: "Sheets" }).getByRole("listitem").first();
  async function hold(copy, letters) {
    const marks = Object.fromEntries([...letters].map((letter, at) => [at + 1, letter]));
    camera.show(await webcamFrame(await filledSheet(runIn(app), { copy, marks }), chanceFrom(letters)));
  }
  await hold(1, "BDACCABDDA");
  await expect(latest).toHaveText("Student Amber10 / 10");
  // What a browser says when the camera is unplugged.
  await (await trackOf(page)).evaluate((track) => track.dispatchEvent(new Event("ended")));
  await expect(page.getByRole("alert")).toContainText("The camera was disconnected.");
  await inspect(page, "camera-gone");
  await hold(5, "BDAACABCDB");
  await button(page, "Try again").click();
  await expect(latest).toHaveText("Student Elm7 / 10");
  await button(page, "Done").click();

  await button(page, "See the grades").click();
  await expect(gradeOf(page, "Student Elm")).toContainText("7 / 10");
  const scores = () =>
    table(join(runIn(app), "grades.csv")).flatMap(({ student_id, score }) => (score ? `${student_id} ${score}` : []));
  await expect(() => expect(scores()).toEqual(["0101 10", "0505 7"])).toPass();
});

test("sheets that are held up to a simulated webcam are taken once each", async ({ app }) => {
  const camera = liveCamera(join(app.folder, "camera.y4m"));
  const { page, run } = await openRun(app, camera.file);
  const hold = async (sheet, seed) => camera.show(await webcamFrame(await filledSheet(run, sheet), chanceFrom(seed)));
  const sheets = page.getByRole("list", { name: "Sheets" }).getByRole("listitem");
  await inspect(page, "capture-sources");
  await page.getByRole("button", { name: "Use a camera" }).click();
  await expect(page.getByRole("dialog")).toContainText("Hold a sheet still");

  const amber = { copy: 1, id: "0101", name: "Amber", marks: RIGHT };
  await hold(amber, "amber");
  await expect(sheets.first()).toHaveText("Student Amber10 / 10");
  // A photocopy, with Amber's code.
  await hold({ copy: 1, seed: 2, id: "0202", name: "Blue", marks: { ...RIGHT, 3: "B" } }, "blue");
  await expect(sheets.first()).toHaveText("Student Blue7 / 10");
  await hold(amber, "amber again");
  await expect(sheets.first()).toContainText("Already taken: Student Amber");
  const coral = { copy: 3, id: "0303", name: "Coral" };
  await hold({ ...coral, marks: { ...RIGHT, 2: "AC" } }, "coral");
  await expect(sheets.first()).toContainText(/To check: Student Coral.*Row 2 is unclear/);
  await inspect(page, "camera");

  await page.getByRole("checkbox", { name: "Hide scores" }).check();
  await expect(page.locator("body")).not.toContainText("/ 10");
  await hold({ ...coral, marks: { ...RIGHT, 2: "C" } }, "coral, rubbed out");
  await sheets
    .filter({ hasText: /Already taken.*Coral/ })
    .getByRole("button", { name: "Use this picture" })
    .click();
  await expect(sheets.filter({ hasText: /^Student Coral$/ })).toBeVisible();

  const track = await trackOf(page);
  await button(page, "Done").click();
  await expect.poll(() => track.evaluate(({ readyState }) => readyState)).toBe("ended");
  await expect(page.getByRole("main")).toContainText("4 pages in = 3 graded + 0 in review + 1 set aside");
  expect(readdirSync(join(run, "grading", "scans"))).toHaveLength(4);
  await view(page, "Grades").click();
  await expect(gradeOf(page, "Student Coral")).toContainText("80");
});

test("a phone and a watched folder bring sheets to the open run", async ({ app }) => {
  const { page, run } = await openRun(app);
  const photo = async (copy, id) => jpegOf(await scanOf(run, { copy, id, marks: RIGHT }));
  await page.getByRole("button", { name: "Use your phone" }).click();
  const code = await page.getByRole("img", { name: "QR code" }).getAttribute("aria-label");
  const address = /http:\/\/127\.0\.0\.1.*/.exec(code!)![0];
  await inspect(page, "phone-code");

  // Electron has no second browser to play the phone.
  if (test.info().project.name === "chromium") {
    const phone = await page
      .context()
      .browser()!
      .newPage({ viewport: { width: 390, height: 740 } });
    await phone.goto(address);
    const take = (buffer) =>
      phone.getByLabel("Take a photo").setInputFiles({ name: "image.jpg", mimeType: "image/jpeg", buffer });
    await take(await jpegOf({ width: 400, height: 300, data: new Uint8Array(120_000).fill(90) }));
    await expect(phone.getByRole("listitem")).toContainText("Take it again");
    await take(await photo(1, "0101"));
    await expect(phone.getByRole("listitem").first()).toContainText("Student Amber10 / 10");
    if (process.env.SHOTS) await phone.screenshot({ path: join(process.env.SHOTS, "phone-page.png") });
  } else await fetch(`${address}photo`, { method: "POST", body: new Uint8Array(await photo(1, "0101")) });
  await expect(page.getByRole("list", { name: "Sheets" })).toContainText("Student Amber10 / 10");
  await expect(page.getByRole("img", { name: "QR code" })).toBeHidden();
  await page.getByRole("dialog").getByRole("button", { name: "Turn off" }).click();
  await expect(page.getByRole("dialog")).toBeHidden();
  await expect(fetch(address)).rejects.toThrow();

  const share = join(app.home, "share");
  mkdirSync(share, { recursive: true });
  writeFileSync(join(share, "earlier.jpg"), await photo(2, "0202"));
  await page.getByRole("button", { name: "Watch a folder" }).click();
  await field(page, "The folder that the copier scans to").fill(share);
  await inspect(page, "watch-dialog");
  await button(page, "Start watching").click();
  await expect(button(page, "Add it too")).toBeVisible();
  await inspect(page, "watching");
  await button(page, "Add it too").click();
  await expect(page.getByRole("main")).toContainText("2 pages in = 2 graded");
  await button(page, "Stop watching").click();
  await expect(button(page, "Stop watching")).toBeHidden();
});
