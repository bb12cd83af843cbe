// Marks in the real window, in a run of 500 papers of 11 pages of which a colleague has marked half. Linux only.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { linkSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { chromium } from "playwright";
import { jpegOf, scanOf, sheetsOf } from "../support/scans/index.mjs";
import { CLI, median, quizpress, report } from "./measure.mjs";

const QUESTIONS = 20;
const ANSWERS_TIMED = 100;

/** The run's own code for its journals, so that what is written here is what Quizpress would write. */
async function journalCode(folder) {
  const outfile = join(folder, "journals.cjs");
  const contents = ["run/scans/log", "run/decisions/log", "grade/book/store"].map((at) => `export * from "./${at}";`);
  const stdin = { contents: contents.join(""), resolveDir: fileURLToPath(new URL("../../main", import.meta.url)) };
  await build({ stdin, outfile, bundle: true, platform: "node", logLevel: "error" });
  return createRequire(import.meta.url)(outfile);
}

/** One paper is scanned and read. The others repeat its files under names of their own, so that each is decoded anew. */
async function largeRun(folder, papers) {
  const run = join(folder, "runs/Large");
  const question = (n) => `  - { text: Explain step ${n + 1}., open: essay, lines: 11, points: 4 }\n`;
  writeFileSync(
    join(folder, "exam.quiz"),
    `title: Large\nquestions:\n${Array.from({ length: QUESTIONS }, (_, n) => question(n)).join("")}`,
  );
  quizpress(folder, "print", "exam.quiz", "-o", run, ...`--paper a4 --shuffle none --copies ${papers}`.split(" "));
  const scans = [];
  for (const { page } of await sheetsOf(run, 1)) {
    scans.push(join(folder, `${page}.jpg`));
    writeFileSync(scans.at(-1), await jpegOf(await scanOf(run, { copy: 1, page, name: "A student" })));
  }
  quizpress(folder, "grade", run, ...scans);

  const { appendToLog, copyOf, decisionJournal, openGradebook, pageId, readLog } = await journalCode(folder);
  const { files, readings } = await readLog(run);
  const entries = [];
  for (let copy = 2; copy <= papers; copy++) {
    for (const file of files.values()) {
      const own = { ...file, name: `${copy}-${file.name}`, hash: `${copy}`.padStart(6, "0") + file.hash.slice(6) };
      linkSync(copyOf(run, file), copyOf(run, own));
      entries.push(
        { files: [own] },
        { page: pageId(own, 1), reading: { ...readings.get(pageId(file, 1)).reading, copy } },
      );
    }
  }
  await appendToLog(run, entries);
  const { sheets } = await openGradebook(run);
  const steps = sheets.flatMap(({ key, copy, responses }) =>
    responses
      .slice(0, QUESTIONS / 2)
      .map(({ field }) => ({ do: [{ kind: "written", sheet: key, copy, field, share: 0.5 }] })),
  );
  await decisionJournal(run).holding((held) => held.append(steps));
  return `${sheets.length} papers of ${sheets[0].pages.length} pages, ${steps.length} earlier marks`;
}

/** Runs in the page: the time from the next key to the end of the frame with another answer's picture. */
function timeNextAnswer() {
  const { document, MutationObserver, requestAnimationFrame } = globalThis;
  const shown = () => document.querySelector(".leaf canvas");
  const before = shown();
  let start;
  globalThis.addEventListener("keydown", (event) => (start = event.timeStamp), { once: true, capture: true });
  globalThis.timed = new Promise((resolve) => {
    new MutationObserver((_, observer) => {
      if (!shown() || shown() === before) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
    }).observe(document.body, { subtree: true, childList: true });
  });
}

/** Runs in the page. */
function timeDecisions() {
  const { quizpress: bridge } = globalThis;
  const { call } = bridge;
  bridge.call = (name, request) => {
    const start = performance.now();
    const answer = call(name, request);
    if (name === "grade.decide") globalThis.saved = answer.then(({ ok }) => (ok ? performance.now() - start : NaN));
    return answer;
  };
}

async function markInTurn(page) {
  const times = { next: [], saved: [] };
  await page.evaluate(timeDecisions);
  for (let count = 0; count < ANSWERS_TIMED; count++) {
    await page.waitForTimeout(500);
    await page.evaluate(timeNextAnswer);
    await page.keyboard.press("+");
    times.next.push(await page.evaluate(() => globalThis.timed));
    times.saved.push(await page.evaluate(() => globalThis.saved));
  }
  return times;
}

async function secondsFor(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

const peakOf = (pid) => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1]) / 1024;
const spread = (times) => `median ${Math.round(median(times))} ms, slowest ${Math.round(Math.max(...times))} ms`;

async function measure(folder) {
  const env = { ...process.env, QUIZPRESS_HOME: join(folder, "home") };
  const host = spawn(process.execPath, [CLI, "open", "--browser", folder], {
    env,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const ended = once(host, "close");
  const address = once(createInterface(host.stdout), "line");
  const browser = await chromium.launch({ executablePath: process.env.QUIZPRESS_BROWSER });
  try {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    await page.goto((await address)[0]);
    await page.getByRole("button", { name: "Grade runs/Large" }).waitFor();
    const opening = await secondsFor(async () => {
      await page.getByRole("button", { name: "Grade runs/Large" }).click();
      await page.locator(".grade-side button", { hasText: "Written answers" }).click();
      await page.locator(".leaf canvas").waitFor();
    });
    report("opening the run, to its first answer", `${opening.toFixed(1)} s`, "5 s", opening <= 5);
    const { next, saved } = await markInTurn(page);
    report("from a key to the next answer", spread(next), "50 ms", median(next) <= 50);
    report("a mark is on disk and answered", spread(saved), "300 ms", median(saved) <= 300);
    const grid = await secondsFor(async () => {
      await page.keyboard.press("g");
      await page.locator(".tile canvas").first().waitFor();
    });
    report("the grid, to its first picture", `${grid.toFixed(1)} s`, "1 s", grid <= 1);
    const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
    const window = Math.max(...processInfo.flatMap(({ type, id }) => (type === "renderer" ? peakOf(id) : [])));
    const [own, total] = [peakOf(host.pid), peakOf(host.pid) + window].map(Math.round);
    report("peak memory of host and window", `${total} MB, of which the host ${own}`, "under 1000 MB", total < 1000);
    const session = await page.context().newCDPSession(page);
    await session.send("HeapProfiler.collectGarbage");
    const kept = Math.round((await session.send("Runtime.getHeapUsage")).usedSize / 2 ** 20);
    report("the window's heap, collected, which must not grow with the marks", `${kept} MB`, "under 70 MB", kept < 70);
  } finally {
    await browser.close();
    host.kill();
    await ended;
  }
}

export async function run(folder, { quick }) {
  const { QUIZPRESS_HOME } = process.env;
  process.env.QUIZPRESS_HOME = join(folder, "colleague");
  console.log(await largeRun(folder, quick ? 50 : 500));
  if (QUIZPRESS_HOME === undefined) delete process.env.QUIZPRESS_HOME;
  else process.env.QUIZPRESS_HOME = QUIZPRESS_HOME;
  await measure(folder);
}
