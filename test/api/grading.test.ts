import { randomUUID } from "node:crypto";
import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { decide } from "../../main/grade/book";
import { addScans } from "../../main/scan";
import { pngOf, scanOf } from "../support/scans/index.mjs";
import { EXAM, folderWith, openProject } from "./harness";

async function printed(copies = 2) {
  const opened = await openProject({ "a.quiz": EXAM });
  const { call, project, folder } = opened;
  const options = { copies, shuffle: "none" } as const;
  const { name } = (await call("print.start", { project, exam: "a.quiz", text: EXAM, quiz: 0, options, job: "p" }))!;
  return { ...opened, ref: { project, run: name }, run: join(folder, name) };
}

const typed = (copy: number, marked: string) =>
  ({ kind: "typed", id: `t${copy}`, copy, marks: { 1: marked } }) as const;

it("reads a scan that is uploaded in pieces, and keeps no upload", async () => {
  const { call, ref, run, home } = await printed();
  const bytes = await pngOf(await scanOf(run, { copy: 2, marks: { 1: "A" } }));
  const piece = { ...ref, upload: randomUUID(), path: ["..\\Room 4", "a/../scan.png"] };
  await call("grade.upload", { ...piece, offset: 0, bytes: bytes.subarray(0, 1000) });
  await expect(call("grade.upload", { ...piece, offset: 2000, bytes })).rejects.toThrow("broken-upload");
  const path = await call("grade.upload", { ...piece, offset: 1000, bytes: bytes.subarray(1000) });
  expect(path).toMatch(/incoming.\w+.[\w-]+.Room 4$/);
  expect(await call("grade.add", { ...ref, paths: [path], job: "a" })).toEqual({ added: 1, known: 0, diagnostics: [] });
  expect((await call("grade.open", ref)).sheets).toMatchObject([{ copy: 2, score: 1 }]);
  expect(readdirSync(join(home.settings, "incoming"))).toEqual([]);
});

it("keeps a cancelled batch, and resumes it", async () => {
  const { call, ref, run } = await printed(3);
  const cancel = () => void call("job.cancel", { job: "a" });
  expect(await call("grade.add", { ...ref, paths: [copyOfExams(run)], job: "a" }, cancel)).toBeNull();
  expect((await call("grade.unread", ref)) + (await call("grade.open", ref)).pages.length).toBe(6);
  await call("grade.add", { ...ref, paths: [], job: "b" });
  expect(await call("grade.unread", ref)).toBe(0);
  expect((await call("grade.open", ref)).sheets).toHaveLength(3);
});

it("sends again only the sheets and pages that a decision has changed", async () => {
  const { call, ref, run } = await printed();
  await addScans(run, [folderWith({ "2.png": await pngOf(await scanOf(run, { copy: 2, marks: { 1: "A" } })) })]);
  const { name: since } = await call("grade.open", ref);
  const change = await call("grade.decide", { ...ref, since, decisions: [typed(1, "A")] });
  expect(change).toMatchObject({ sheets: [null, { copy: 1 }], pages: [null] });
});

function copyOfExams(run: string) {
  const file = join(folderWith(), "unmarked.pdf");
  writeFileSync(file, readFileSync(join(run, "exams.pdf")));
  return file;
}

it("has another stamp once someone else has added a decision or a scan", async () => {
  const { call, ref, run } = await printed();
  const { stamp } = await call("grade.decide", { ...ref, decisions: [typed(1, "A")] });
  expect(await call("grade.stamp", ref)).toBe(stamp);
  await decide(run, { kind: "bonus", points: 3 });
  const decided = await call("grade.stamp", ref);
  await addScans(run, [folderWith({ "2.png": await pngOf(await scanOf(run, { copy: 2, marks: { 1: "A" } })) })]);
  const scanned = await call("grade.stamp", ref);
  expect(new Set([stamp, decided, scanned]).size).toBe(3);
  expect((await call("grade.open", ref)).stamp).toBe(scanned);
});

it("sends only the sheets that changed, and has written the grades when it closes", async () => {
  const { api, call, ref, run } = await printed();
  const first = await call("grade.decide", { ...ref, decisions: [typed(1, "A"), typed(2, "B")] });
  const decisions = [{ kind: "mark", sheet: "t2", number: "1", marked: "A" } as const];
  expect((await call("grade.decide", { ...ref, since: first.name, decisions })).sheets).toMatchObject([
    null,
    { score: 1 },
  ]);
  expect((await call("grade.open", { ...ref, since: first.name })).sheets).toMatchObject([{ score: 1 }, { score: 1 }]);
  await api.close();
  expect(readFileSync(join(run, "responses.csv"), "utf8").match(/,A,ok,1/g)).toHaveLength(2);
});

it("stays inside the project, and opens only what it exported", async () => {
  const { call, ref, run, shown } = await printed();
  await expect(call("grade.open", { ...ref, run: ".." })).rejects.toThrow("outside-project");
  await call("grade.decide", { ...ref, decisions: [typed(1, "A")] });
  await expect(call("grade.show", { ...ref, path: "run.json" })).rejects.toThrow("no-such-export");
  const { path } = (await call("grade.export", { ...ref, what: "xlsx", job: "x" }))!;
  await call("grade.show", { ...ref, path });
  expect(shown).toMatchObject([{ folder: join(run, "results"), file: "grades.xlsx" }]);

  const elsewhere = join(folderWith(), "report.pdf");
  symlinkSync(elsewhere, join(run, "results", "report.pdf"));
  await expect(call("grade.export", { ...ref, what: "report", job: "r" })).rejects.toThrow("outside-project");
  expect(existsSync(elsewhere)).toBe(false);
});
