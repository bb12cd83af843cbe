import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import readWorkbook from "read-excel-file/node";
import { beforeAll, expect, it } from "vitest";
import { decide, openGradebook, recordSitting } from "../../../main/grade/book";
import { exportResults, exportStates } from "../../../main/grade/export";
import { addScans, pagePicture } from "../../../main/scan";
import { printedRun, single } from "../../support/classroom";
import { checkPdf, folderWith, pagePixels, pageTexts, quizpress, quizText } from "../../support/printing";
import { pngOf, scanOf } from "../../support/scans/index.mjs";

const roster = "id,name\n03,Zoe Young\n01,Ada Adams\n02,Max Mori\n";
const questions = [
  single("sky", {
    text: "Why is the sky blue?",
    choices: ["Scattering", "Oceans", "Ozone"].map((text, at) => ({ text, correct: at === 0 })),
  }),
  { id: "city", text: "The capital is [[w]].", blanks: { w: "Paris" } },
  { id: "why", text: "Prove it. ![](figure.svg)", open: "essay", lines: 3, points: 5 },
];
const item = (id, text, points) => ({ kind: "item", question: "why", part: "", item: id, text, points });
const times = { started: "2026-01-05T09:00:00.000Z", finished: "2026-01-05T09:30:00.000Z" };
let graded;

/** Ada's paper came in first, then Zoe's, and Max answered on screen. The roster has Zoe first. */
beforeAll(async () => {
  graded = (await printedRun(questions, { roster, shuffle: "none" })).folder;
  const scan = async (copy, marked) => pngOf(await scanOf(graded, { copy, marks: { 1: marked } }));
  await addScans(graded, [folderWith({ "a.png": await scan(2, "A"), "b.png": await scan(1, "C") })]);
  await recordSitting(graded, { copy: 3, attempt: 1, ...times, answers: { 1: [1], 2: "Nice", 3: "By induction." } });
  const [ada, zoe, max] = (await openGradebook(graded)).sheets;
  const mark = ({ key }, number, more) => ({ kind: "written", sheet: key, number, share: 1, ...more });
  await decide(
    graded,
    item("sign", "The sign of $x^2$", -1.5),
    item("none", "No proof", -5),
    ...[ada, zoe].map((sheet) => mark(sheet, "2")),
    mark(ada, "3", { items: ["sign", "none"], adjustment: 0.5, comment: "Start again." }),
    mark(zoe, "3", { share: 0.4 }),
    mark(max, "3", { items: ["sign"] }),
    {
      kind: "ink",
      sheet: ada.key,
      scan: ada.pages[0].id,
      id: "n",
      ink: { kind: "note", at: [90, 180], text: "Which n?" },
    },
  );
  await decide(graded, mark(zoe, "3", { items: ["sign"], reason: "The proof is on the back." }));
});

function project() {
  const folder = folderWith({ "exam.quiz": quizText({ questions }) });
  writeFileSync(join(folder, "figure.svg"), '<svg width="90" height="30"><text y="20">A figure</text></svg>');
  cpSync(graded, join(folder, "runs/Test"), { recursive: true });
  return join(folder, "runs/Test");
}

async function exported(run, what, withholdsKey = false) {
  const control = { pictures: pagePicture, withholdsKey };
  const { path, diagnostics } = await exportResults(run, await openGradebook(run), what, control);
  return { file: join(run, path), codes: diagnostics.map(({ code }) => code) };
}

const ADA =
  /Ada Adams[^]*−1\.5 +The sign of x2\s+−5 +No proof\s+Within the rubric’s limits, that makes 0 points\.\s+\+0\.5 +Adjustment\s+Start again\./;

it("puts the class in one PDF in the roster's order, each paper on leaves of its own", async () => {
  const { file, codes } = await exported(project(), "papers");
  expect([checkPdf(file), codes]).toEqual([expect.stringContaining("No syntax or stream encoding errors"), []]);
  const [zoe, , ada, , max, back, ...rest] = pageTexts(file);
  expect(zoe).toMatch(/Zoe Young[^]*Changed from 2 to 3\.5: The proof is on the back\./);
  expect(ada).toMatch(ADA);
  expect(max).toMatch(
    /Max Mori[^]*sky blue\?\s+A +Scattering[^]*The capital is[^]*Nice +Paris[^]*A figure[^]*By induction\./,
  );
  expect([back.trim(), rest]).toEqual(["This page is blank.", []]);
});

it("tells of a change after handing back that was given no reason", async () => {
  const run = project();
  const { key } = (await openGradebook(run)).sheets[2];
  await decide(run, { kind: "written", sheet: key, number: "3", share: 0.2, reason: "" });
  expect(pageTexts((await exported(run, "slips")).file)[0]).toMatch(/Max Mori[^]*Changed from 3\.5 to 1\n/);
});

it("says which pictures of a paper on screen are not at hand", async () => {
  const run = folderWith();
  cpSync(graded, join(run, "run"), { recursive: true });
  expect((await exported(join(run, "run"), "marked")).codes).toEqual(["missing-image"]);
});

it("puts several slips on a page, with the items and the notes", async () => {
  const pages = pageTexts((await exported(project(), "slips")).file);
  expect(pages).toEqual([
    expect.stringMatching(/Zoe Young[^]*C \(A\)[^]*Ada Adams[^]*Note on page \d: Which n\?[^]*Max Mori/),
  ]);
  expect(pages[0]).toMatch(ADA);
});

it("prints the same for a wrong answer whatever the key is, if that is withheld", async () => {
  const run = project();
  const zoesPages = async (what, withholdsKey) => {
    const { file } = await exported(run, what, withholdsKey);
    expect(pageTexts(file).join().includes("Paris")).toBe(!withholdsKey);
    return what === "papers"
      ? [1, 2].map((page) => pagePixels(file, page, 40).data.toString("hex"))
      : [pageTexts(file)[0].split("Ada")[0]];
  };
  const all = async () =>
    [await zoesPages("papers", true), await zoesPages("slips", true), await zoesPages("papers", false)].flat();
  const before = await all();
  await decide(run, { kind: "key", question: "sky", part: "", right: [1] });
  expect((await all()).map((page, at) => page === before[at])).toEqual([true, true, true, false, false]);
});

it("has the items in the workbook, and is out of date once one is reworded, but not when names are hidden", async () => {
  const run = project();
  expect(quizpress(run, "grade", ".", "--withhold-key").status).toBe(2);
  expect(quizpress(run, "grade", ".", "--export", "xlsx,slips", "--withhold-key").status).toBe(0);
  expect(pageTexts(join(run, "results/slips.pdf")).join()).not.toContain("Paris");
  const [, , { data }] = await readWorkbook(readFileSync(join(run, "results/grades.xlsx")));
  expect(data[2].slice(2, 10)).toEqual([
    "Ada Adams",
    "3",
    "why",
    0.5,
    5,
    "The sign of $x^2$ (-1.5); No proof (-5)",
    0.5,
    "Start again.",
  ]);
  const current = async () => (await exportStates(run, await openGradebook(run))).map(({ isCurrent }) => isCurrent);
  await decide(run, { kind: "hide-names", isHidden: true });
  expect(await current()).toEqual([true, true]);
  await decide(run, item("sign", "A sign", undefined));
  expect(await current()).toEqual([false, false]);
});
