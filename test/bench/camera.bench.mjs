// Holds simulated sheets up to a simulated webcam, in the real window. The time runs from the moment that the camera's
// picture changes, so it includes the wait for it to be steady.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { chromium } from "playwright";
import { chanceFrom } from "../support/scans/chance.mjs";
import { filledSheet } from "../support/scans/index.mjs";
import { cameraFlags, liveCamera } from "../support/scans/live-camera.mjs";
import { webcamFrame } from "../support/scans/webcam.mjs";
import { CLI, median, quizpress, report } from "./measure.mjs";
import { asQuiz, standardQuestions } from "./standard-exam.mjs";

const SYSTEM_BROWSER = "/usr/bin/chromium";
const CASES = [
  { name: "a quarter sheet of 10 rows at 720p", rows: 10, perPage: 4, width: 1280, height: 720 },
  { name: "a whole sheet of 40 rows at 1080p", rows: 40, perPage: 1, width: 1920, height: 1080 },
];
/** In milliseconds: between one sheet and the next, and from opening the camera to the first. */
const BETWEEN = 700;
const BEFORE_FIRST = 3000;

/** Runs in the page: notes when the next score is drawn. */
function awaitScore() {
  const { document, MutationObserver, requestAnimationFrame } = globalThis;
  const list = document.querySelector(".captures");
  const count = () => [...list.querySelectorAll(".capture-score")].filter(({ textContent }) => textContent).length;
  const before = count();
  globalThis.scored = new Promise((resolve) => {
    setTimeout(() => resolve(Infinity), 10_000);
    new MutationObserver(() => count() > before && requestAnimationFrame(() => resolve(Date.now()))).observe(list, {
      subtree: true,
      childList: true,
    });
  });
}

async function timesFor(folder, { rows, perPage, width, height }, copies) {
  const [exam, run] = [join(folder, "exam.quiz"), join(folder, "runs", "quiz")];
  mkdirSync(folder);
  writeFileSync(exam, `${asQuiz(standardQuestions(rows))}print: { sheetsPerPage: ${perPage} }\n`);
  quizpress(folder, "print", exam, "-o", run, "--copies", String(copies), "--answers", "sheet");
  const frames = [];
  for (let copy = 1; copy <= copies; copy++) {
    const chance = chanceFrom(`camera ${copy}`);
    const marks = Object.fromEntries(Array.from({ length: rows }, (_, row) => [row + 1, chance.oneOf([..."ABCD"])]));
    frames.push(await webcamFrame(await filledSheet(run, { copy, name: copy, marks }), chance, { width, height }));
  }

  const camera = liveCamera(join(folder, "camera.y4m"), { width, height });
  const executablePath = process.env.QUIZPRESS_BROWSER || (existsSync(SYSTEM_BROWSER) ? SYSTEM_BROWSER : undefined);
  const browser = await chromium.launch({ executablePath, args: cameraFlags(camera.file) });
  const env = { ...process.env, QUIZPRESS_HOME: join(folder, "..", "home") };
  const host = spawn(process.execPath, [CLI, "open", "--browser", exam], { env, stdio: ["ignore", "pipe", "ignore"] });
  const ended = once(host, "close");
  try {
    const [address] = await once(createInterface(host.stdout), "line");
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, permissions: ["camera"] });
    await page.goto(address);
    await page.getByRole("tab", { name: "Grade" }).click();
    await page.getByRole("button", { name: "Use a camera" }).click();
    await page.waitForTimeout(BEFORE_FIRST);
    const times = [];
    for (const frame of frames) {
      await page.evaluate(awaitScore);
      camera.show(frame);
      const shown = Date.now();
      times.push((await page.evaluate(() => globalThis.scored)) - shown);
      camera.show();
      await page.waitForTimeout(BETWEEN);
    }
    return times;
  } finally {
    await browser.close();
    host.kill();
    await ended;
  }
}

export async function run(folder, { quick }) {
  for (const [at, each] of CASES.entries()) {
    const times = await timesFor(join(folder, String(at)), each, quick ? 5 : 15);
    const measured = `median ${median(times)} ms, first ${times[0]} ms, slowest ${Math.max(...times)} ms of ${times.length}`;
    report(`A steady camera frame to its score, ${each.name}`, measured, "under 1 s", median(times) < 1000);
  }
}
