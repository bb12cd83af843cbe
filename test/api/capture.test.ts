import { appendFileSync, existsSync, mkdirSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PDFDocument } from "@cantoo/pdf-lib";
import sharp from "sharp";
import { expect, it, onTestFinished, vi } from "vitest";
import { WatchedFolder } from "../../main/api/capture/watched-folder";
import { servePhone } from "../../main/online/phone/server";
import { addScans } from "../../main/scan";
import { isFinished } from "../../main/scan/finished";
import { jpegOf, pngOf, scanOf } from "../support/scans/index.mjs";
import { EXAM, folderWith, openProject } from "./harness";

process.env.QUIZPRESS_PHONE_ADDRESS = "127.0.0.1";
const MINUTE = 60_000;
const patiently = { timeout: 60_000 };

async function printed() {
  const { call, project, folder } = await openProject({ "a.quiz": EXAM });
  const options = { copies: 3, shuffle: "none", answers: "sheet", sheetsPerPage: 4, idDigits: 4 } as const;
  const { name } = (await call("print.start", { project, exam: "a.quiz", text: EXAM, quiz: 0, options, job: "p" }))!;
  const [ref, run] = [{ project, run: name }, join(folder, name)];
  const photo = async (sheet) => new Uint8Array(await jpegOf(await scanOf(run, { marks: { 1: "A" }, ...sheet })));
  const show = async (sheet, more = {}) => call("capture.frame", { ...ref, bytes: await photo(sheet), ...more });
  const stored = () => (existsSync(join(run, "grading/scans")) ? readdirSync(join(run, "grading/scans")) : []);
  return { call, ref, run, photo, show, stored, book: () => call("grade.open", ref) };
}

it("stores no frame without a readable sheet, and says what to do", async () => {
  const [{ call, ref, show, stored }, other] = [await printed(), await printed()];
  expect(await show({ copy: 1, noCode: true })).toMatchObject({
    captures: [],
    advice: expect.stringContaining("Move closer"),
  });
  const foreign = await call("capture.frame", { ...ref, bytes: await other.photo({ copy: 1 }) });
  expect([foreign.captures, foreign.advice]).toEqual([[], expect.stringContaining("another exam")]);
  expect(stored()).toEqual([]);
});

it("asks about a photocopy that looks like an earlier one, and takes it as another student's", async () => {
  const { call, ref, show, book } = await printed();
  await show({ copy: 1 });
  expect(await show({ copy: 1, pass: 1 }, { isSameScene: true })).toMatchObject({ captures: [], isUnchanged: true });
  const [asked] = (await show({ copy: 1, seed: 2 })).captures;
  expect(asked).toMatchObject({ verdict: "unsure", name: "Sheet 1" });
  expect((await book()).pages[1]).toMatchObject({ outcome: "review", reason: "twin" });
  const { captures } = await call("capture.settle", { ...ref, id: asked!.id, choice: "another" });
  expect(captures.map(({ name, verdict }) => `${name} ${verdict}`)).toEqual(["Sheet 2 taken", "Sheet 1 taken"]);
  expect((await book()).pages).toMatchObject([{ outcome: "graded" }, { outcome: "graded" }]);

  const [third] = (await show({ copy: 1, seed: 3 })).captures;
  await call("capture.settle", { ...ref, id: third!.id, choice: "drop" });
  expect((await book()).pages[2]).toMatchObject({ outcome: "aside", reason: "second-scan" });
});

it("takes a clearer picture of a doubtful sheet in its place", async () => {
  const { show, book } = await printed();
  function thumb(paper, { rows }) {
    const [, x, y] = rows.find(({ number }) => number === "1").bubbles[2].map((mm) => Math.round(mm * paper.scale));
    for (let row = y - 30; row < y + 30; row++)
      paper.data.fill(255, row * paper.width + x - 22, row * paper.width + x + 30);
  }
  const sheet = { copy: 1, id: "0101" };
  expect((await show({ ...sheet, spoil: thumb })).captures).toMatchObject([
    { verdict: "doubtful", note: "Row 1 is unclear." },
  ]);
  expect((await show(sheet)).state.captures).toMatchObject([{ verdict: "taken", score: { points: 1, max: 1 } }]);
  expect((await book()).sheets).toMatchObject([{ status: "ok" }]);
});

it("takes only the new sheet of a frame that holds two", async () => {
  const { call, ref, photo, show, book } = await printed();
  await show({ copy: 1, id: "0101" });
  const both = [await photo({ copy: 1, id: "0101", pass: 1 }), await photo({ copy: 2, id: "0202" })];
  const bytes = await sharp(both, { join: { across: 2, shim: 60, background: "#555" } })
    .jpeg()
    .toBuffer();
  const { captures } = await call("capture.frame", { ...ref, bytes });
  expect(captures.map(({ name, verdict }) => `${name} ${verdict}`)).toEqual(["0202 taken", "0101 repeat"]);
  expect((await book()).pages).toHaveLength(2);
});

it("lets a phone send photos, and nothing else, at its secret address while that is on", async () => {
  const { call, ref, photo, stored } = await printed();
  expect((await call("capture.state", ref)).phone).toBeUndefined();
  const { url } = (await call("capture.phone", { ...ref, isOn: true })).phone!.addresses[0]!;
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\w-]{32}\/$/);
  const post = (body, path = "photo") => fetch(new URL(path, url), { method: "POST", body });
  const picture = await photo({ copy: 1, id: "0101" });

  expect((await post(picture, `/${"a".repeat(32)}/photo`)).status).toBe(404);
  for (const path of ["/", "/page.js", "grades.csv"]) expect((await fetch(new URL(path, url))).status).toBe(404);
  expect(await (await post("%PDF-1.7")).json()).toEqual({ error: expect.stringContaining("not a photo") });
  expect((await post(picture.subarray(0, 3000))).status).toBe(422);
  expect((await post(Buffer.alloc(25 * 2 ** 20 + 1))).status).toBe(413);
  expect(stored()).toEqual([]);

  const score = { points: 1, max: 1, isPartial: false };
  expect(await (await post(picture)).json()).toEqual({
    captures: [{ id: expect.any(String), verdict: "taken", name: "0101", score }],
  });
  expect(await (await post(picture)).json()).toEqual({
    captures: [{ id: expect.any(String), verdict: "repeat", name: "0101" }],
  });
  await call("capture.stop", ref);
  await expect(fetch(url)).rejects.toThrow();
});

it("limits a phone's rate, and lets its address expire", async () => {
  let time = 0;
  const nothing = async () => ({ captures: [] });
  async function start() {
    const link = await servePhone({ take: nothing, settle: nothing }, () => time);
    onTestFinished(() => link.stop());
    // An expired server closes within seconds, and until then answers 404.
    const post = () =>
      fetch(`${link.addresses[0]!.url}photo`, { method: "POST", body: "x" }).then(
        ({ status }) => status,
        () => 404,
      );
    return { link, post };
  }
  const [used, idle] = [await start(), await start()];
  for (let count = 0; count < 60; count++) expect(await used.post()).toBe(200);
  expect(await used.post()).toBe(429);
  for (time = 10 * MINUTE; time <= 120 * MINUTE; time += 10 * MINUTE) {
    expect(await used.post()).toBe(200);
    expect(idle.link.standing()).toBe(time > 15 * MINUTE ? "expired" : "waiting");
  }
  expect([await used.post(), await idle.post()]).toEqual([404, 404]);
});

it("waits for a copier to finish its files, and for a share to come back", async () => {
  const { call, ref, run, photo, stored, book } = await printed();
  await expect(call("capture.watch", { ...ref, folder: join(run, "..") })).rejects.toThrow("own-folder");
  const share = join(folderWith({ "share/last week.jpg": Buffer.from(await photo({ copy: 3 })) }), "share");
  const destination = { folder: run, isFinished, add: (paths) => addScans(run, paths) };
  const watch = await WatchedFolder.start(share, destination, { look: 20, quiet: 0, patience: 0 });
  onTestFinished(() => watch.stop());
  const until = (state) => vi.waitFor(() => expect(watch.state).toMatchObject(state), patiently);

  const pdf = await PDFDocument.create();
  const scan = await pdf.embedPng(await pngOf(await scanOf(run, { copy: 1 })));
  pdf.addPage([298, 421]).drawImage(scan, { width: 298, height: 421 });
  const files = Object.entries({ "a.pdf": await pdf.save(), "b.jpg": await photo({ copy: 2 }) });
  for (const [name, bytes] of files) writeFileSync(join(share, name), bytes.subarray(0, -2000));
  await until({ earlier: 1, problems: files.map(([file]) => ({ code: "unfinished-scan", file })) });
  expect(stored()).toEqual([]);

  renameSync(share, `${share} away`);
  await until({ isReachable: false, problems: [{ code: "folder-gone" }] });
  for (const [name, bytes] of files) appendFileSync(join(`${share} away`, name), bytes.subarray(-2000));
  mkdirSync(join(`${share} away`, "Monday"));
  writeFileSync(join(`${share} away`, "Monday", "c.jpg"), await photo({ copy: 3, id: "0303" }));
  renameSync(`${share} away`, share);
  await until({ isReachable: true, earlier: 1, pages: 3, waiting: [], problems: [] });
  expect((await book()).pages.map(({ file, outcome }) => `${file} ${outcome}`).sort()).toEqual(
    ["a.pdf", "b.jpg", "c.jpg"].map((file) => `${file} graded`),
  );
});
