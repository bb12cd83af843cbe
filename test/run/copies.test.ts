import {
  appendFileSync,
  cpSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { decide, openGradebook } from "../../main/grade/book";
import { makeCopy } from "../../main/run/copies/make";
import { mergeCopy } from "../../main/run/copies/merge";
import { addScans } from "../../main/scan";
import { printedRun, single } from "../support/classroom";
import { folderWith, quizpress } from "../support/printing";
import { pngOf, scanOf } from "../support/scans/index.mjs";

const questions = [single("a"), { id: "why", text: "Why?", open: "essay", lines: 3, points: 4 }];
const printed = async (roster) => (await printedRun(questions, { roster, shuffle: "none" })).folder;
let sent, returned;

/** The marker has added the second sheet, and marked both. */
beforeAll(async () => {
  sent = await printed("id,name\n1,Ada\n2,Ben\n");
  const scan = async (copy) => [folderWith({ "a.png": await pngOf(await scanOf(sent, { copy, marks: { 1: "A" } })) })];
  await addScans(sent, await scan(1));
  await decide(sent, { kind: "assign", marker: "Kim", questions: ["why"] });
  returned = await makeCopy(sent, folderWith(), "Kim");
  const run = join(returned, "runs/run");
  await addScans(run, await scan(2));
  for (const { key } of (await openGradebook(run)).sheets)
    await decide(run, { kind: "written", sheet: key, number: "2", share: 0.75 });
  await decide(run, { kind: "marker", name: "Kim" });
});

function fresh() {
  const [run, stick] = [sent, returned].map((from) => {
    const folder = folderWith();
    cpSync(from, folder, { recursive: true });
    return folder;
  });
  return { run, stick, copy: join(stick, "runs/run") };
}

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => statSync(join(folder, name)).isFile())
    .sort();
const stateOf = (folder) => filesIn(folder).map((name) => [name, statSync(join(folder, name)).mtimeMs]);
const marksIn = async (run) =>
  (await openGradebook(run)).sheets.map(({ score, responses }) => [score, responses[1].history?.at(-1)?.marker]);
const MERGED = [
  [4, "Kim"],
  [4, "Kim"],
];

it("brings in a copy's scans and marks, and changes nothing the second time", async () => {
  const { run, stick, copy } = fresh();
  const onStick = stateOf(stick);
  expect(quizpress(run, "merge", ".", stick).stdout).toContain("Merged 3 decisions and 1 scanned page.");
  expect(await marksIn(run)).toEqual(MERGED);
  const once = stateOf(run);
  expect(quizpress(run, "merge", ".", copy).stdout).toContain("Nothing changed");
  expect([stateOf(run), stateOf(stick)]).toEqual([once, onStick]);
});

it("shows what was marked differently meanwhile", async () => {
  const { run, stick } = fresh();
  const [{ key }] = (await openGradebook(run)).sheets;
  await decide(run, { kind: "written", sheet: key, number: "2", share: 0 });
  await mergeCopy(run, stick);
  expect((await openGradebook(run)).disagreements).toMatchObject([
    { sides: [{ words: "0 of 4" }, { words: "3 of 4" }] },
  ]);
});

it.each(["readings", "decisions"])("finishes a merge that ended before the %s", async (next) => {
  const { run, stick } = fresh();
  const before = filesIn(run);
  await mergeCopy(run, stick);
  for (const name of filesIn(run))
    if (!before.includes(name) && (name.includes(next) || name.includes("decisions"))) rmSync(join(run, name));
  expect((await marksIn(run))[0]).toEqual([1, undefined]);
  await mergeCopy(run, stick);
  expect(await marksIn(run)).toEqual(MERGED);
});

const each = (copy, folder, change) => {
  for (const name of readdirSync(join(copy, "grading", folder))) change(join(copy, "grading", folder, name));
};

it.each([
  ["another run", async (copy) => cpSync(await printed("id,name\n3,Cy\n4,Di\n"), copy, { recursive: true })],
  ["decisions is damaged", (copy) => each(copy, "decisions", (file) => appendFileSync(file, "{}\n"))],
  ["missing from this copy, or damaged", (copy) => each(copy, "scans", (file) => appendFileSync(file, "x"))],
  [
    "newer Quizpress",
    (copy) =>
      each(copy, "decisions", (file) =>
        writeFileSync(file, readFileSync(file, "utf8").replace(/"version":\d+/, '"version":99')),
      ),
  ],
  ["is a link", (copy) => symlinkSync(folderWith(), join(copy, "grading/sittings"))],
  ["holds no copy", (copy) => rmSync(copy, { recursive: true })],
])("refuses a copy and writes nothing: %s", async (words, spoil) => {
  const { run, stick, copy } = fresh();
  await spoil(copy);
  const before = stateOf(run);
  await expect(mergeCopy(run, stick)).rejects.toThrow(words);
  expect(stateOf(run)).toEqual(before);
});
