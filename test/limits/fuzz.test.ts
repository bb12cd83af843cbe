// Any input gives a result or a `Refusal`. FUZZ=50 runs fifty times as long, and FC_SEED chooses other inputs.
import { cpSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { readRoster } from "../../main/course/roster";
import { examFrom, Refusal } from "../../main/exam";
import { readExamFile } from "../../main/formats";
import { copiedOriginal, readLines } from "../../main/formats/pasted";
import { checkPackage } from "../../main/formats/qti21/check";
import { decide, openGradebook, writeGradeFiles } from "../../main/grade/book";
import { workbook } from "../../main/system/tables/write-xlsx";
import { readLmsResults } from "../../main/grade/results";
import { statisticsOf } from "../../main/grade/stats";
import { checkReading } from "../../main/print";
import { addScans } from "../../main/scan";
import { openScan } from "../../main/scan/decode";
import { locate } from "../../main/system/project-files";
import { writeZip } from "../../main/system/zip";
import { copierPdf, figure, fixture, grey, imageStream, pdfOf, picture, tiffOf } from "../scan/files";
import { exportTo } from "../support/exchange";
import { journalIn } from "../support/faults/files.mjs";
import { attempt, chose, item, outcomes, response } from "../support/lms-results";
import { bubblesOf, folderWith, printExam } from "../support/printing";
import { COMPUTED, FULL, SIDE_FILES } from "../support/qti21";
import { chanceFrom } from "../support/scans/chance.mjs";
import { pngOf, scanOf } from "../support/scans/index.mjs";
import { type Chance, mutateFile, mutateJson } from "./mutate";

const LENGTH = Number(process.env.FUZZ ?? 1);
const text = (name) => readFileSync(`test/fixtures/${name}`, "utf8");
const EVERY_KIND = parse(text("window/every-kind.quiz"));

type Content = string | Uint8Array;

/** Gives `read` damaged forms of the samples, as a file of this name. One input is kept for each kind of crash. */
async function fuzz(
  name: string,
  rounds: number,
  samples: Content[],
  read: (file: string, content: Content) => unknown,
  mutate: (content, chance: Chance) => Content = mutateFile,
) {
  const file = join(folderWith(), name);
  const attempt = async (content: Content) => {
    writeFileSync(file, content);
    await read(file, content);
  };
  for (const sample of samples) await attempt(sample);
  const crashes = new Map<string, string>();
  for (let round = 0; round < rounds * LENGTH; round++) {
    const chance = chanceFrom(`${process.env.FC_SEED} ${name} ${round}`);
    const content = mutate(samples[round % samples.length], chance);
    await attempt(content).catch((cause) => {
      const where = String(cause?.stack).match(/\/main\/.*/)?.[0] ?? String(cause);
      if (cause instanceof Refusal || crashes.has(where)) return;
      const kept = join(mkdtempSync(join(tmpdir(), "quizpress-crash-")), name);
      writeFileSync(kept, content);
      crashes.set(where, `${cause} at ${where} on ${kept}`);
    });
  }
  expect.soft([...crashes.values()]).toEqual([]);
}

const check = async (file) => checkReading(await readExamFile(locate(file)), locate(file));
const written = async (to, exam = EVERY_KIND) => (await exportTo(to, exam, { files: SIDE_FILES })).content;
const fuzzExam = (name, rounds, samples, read = check) =>
  fuzz(name, rounds, samples, async (file, content) => {
    if (samples.includes(content)) expect((await readExamFile(locate(file))).exams[0].questions).not.toEqual([]);
    await read(file);
  });

describe("damaged input gives a result or a refusal", { timeout: 120_000 * LENGTH }, () => {
  it(".quiz", async () => {
    const samples = ["window/every-kind.quiz", "pages/every-kind.quiz", "pages/rich-text.quiz"].map(text);
    await fuzzExam("a.quiz", 80, [...samples, await written("quiz", { questions: COMPUTED })]);
  });

  it("RuQL", async () => fuzzExam("a.rb", 12, [text("window/rivers.rb"), await written("ruql")]));

  it.each([
    ["ybe", "a.ybe"],
    ["moodle", "moodle.xml"],
    ["gift", "a.gift"],
    ["aiken", "aiken.txt"],
    ["csv", "a.csv"],
    ["xlsx", "a.xlsx"],
    ["qti12", "qti12.zip"],
    ["amc", "a.tex"],
    ["docx", "a.docx"],
    ["odt", "a.odt"],
    ["markdown", "a.md"],
  ])("%s", async (to, name) => {
    const computed = ["moodle", "qti12"].includes(to) ? [await written(to, { questions: COMPUTED })] : [];
    await fuzzExam(name, 40, [await written(to), ...computed]);
  });

  it("QTI 2.1", async () => {
    const samples = [await written("qti21"), await written("qti21", FULL)];
    await fuzzExam("qti21.zip", 16, samples, (file) => check(file).then(() => checkPackage(locate(file))));
  });

  it("RTF", () => fuzzExam("a.rtf", 60, [text("fuzz/test.rtf")]));

  it.each(["blackboard.txt", "pool.dat", "no-header.csv"])("%s", (name) => fuzzExam(name, 40, [text(`fuzz/${name}`)]));

  it("AMC-TXT", () => fuzzExam("amc.txt", 60, [text("fuzz/amc.txt")]));

  it("the exam class", async () => fuzzExam("exam.tex", 80, [text("fuzz/exam-class.tex"), await written("latex")]));

  it("R/exams in LaTeX", () => fuzzExam("a.Rnw", 40, [text("fuzz/choice.Rnw")]));

  it("rqti and R/exams", () =>
    fuzzExam(
      "a.Rmd",
      100,
      readdirSync("test/fixtures/fuzz").flatMap((name) => (name.endsWith(".Rmd") ? [text(`fuzz/${name}`)] : [])),
    ));

  it("pasted text", async () => {
    const samples = [text("fuzz/pasted.txt"), await written("html")];
    await fuzz("pasted", 60, samples, (_, content) =>
      readLines(copiedOriginal(String(content), String(content)).lines),
    );
  });

  it("formulas", async () => {
    const formulas = [
      "round(a / 3, 2) + sqrt(a ^ 2) * -pi % 7",
      'a > 2 && a != 5 ? max(1, a) : "few"',
      "gcd(a, 12) + log(a, 2) - floor(1.5e3) | .2f",
    ];
    await fuzz("formula", 100, formulas, (file, formula) => {
      const blanks = { b: { number: formula } };
      const { exam } = examFrom({ questions: [{ text: `{{${formula}}} [[b]]`, variables: { a: [2, 3] }, blanks }] });
      return checkReading({ exams: [exam], diagnostics: [], skipped: 0 }, locate(file));
    });
  });

  it("rosters", async () => {
    const rows = [
      ["ID", "Last name", "First name", "Email"],
      [7, "Müller", "Zoë", "z@example.org"],
      ["008", "Li", "Wei", ""],
    ];
    const samples = [text("window/class.csv"), workbook({ Class: rows, Other: rows })];
    await fuzz("roster", 300, samples, (file) => readRoster(readFileSync(file), file));
  });

  it("results from an LMS", async () => {
    const pairs = response({ type: "directedPair", of: "multiple", key: ["a x", "b y"], given: ["a y"] });
    const number = response({ type: "float", key: ["1.5"], given: ["2"] });
    const one = attempt("s1", chose("q1", "a"), item("q2", pairs, outcomes({ SCORE: 0.5 })), item("q3", number));
    const inner = writeZip([["result.xml", attempt("s2", chose("q1", "b"))]]);
    const zip = writeZip(Object.entries({ "1.xml": one, "2.zip": inner }));
    await fuzz("results.xml", 100, [one], (file) => readLmsResults([file], true));
    await fuzz("results.zip", 40, [zip], (file) => readLmsResults([file], true));
  });

  const image = figure();
  const jbig2 = imageStream(fixture("figure.jbig2"), image, { Filter: "JBIG2Decode", BitsPerComponent: 1 });
  const stored = (ending) =>
    readdirSync("test/fixtures/scans").flatMap((n) => (n.endsWith(ending) ? [fixture(n)] : []));
  it.each([
    ["tif", async () => [...stored(".tif"), await tiffOf([image, image]), await tiffOf([image], { tile: true })]],
    ["png", async () => [...stored(".png"), await picture(image).png({ progressive: true }).toBuffer()]],
    ["jpg", () => Promise.all([grey(image).jpeg().toBuffer(), picture(image).jpeg({ progressive: true }).toBuffer()])],
    ["heic", async () => [fixture("tiles-turned.heic")]],
    ["webp", () => Promise.all([false, true].map((lossless) => grey(image).webp({ lossless }).toBuffer()))],
    ["pdf", async () => [await copierPdf(image, image), await pdfOf({ images: [jbig2] })]],
  ] as const)("scans as %s", async (kind, samples) => {
    await fuzz(`scan.${kind}`, kind === "pdf" || kind === "heic" ? 12 : 60, await samples(), async (file) => {
      const scan = await openScan(file, kind);
      try {
        await scan.page(1);
      } finally {
        scan.close();
      }
    });
  });

  it("the files of a graded run", async () => {
    const roster = { "class.csv": "ID,Name\n007,Student A" };
    const { folder } = await printExam(EVERY_KIND, { roster: "class.csv", spares: 1 }, roster);
    const scan = await pngOf(await scanOf(folder, { copy: 1, marks: { 1: "A" } }));
    await addScans(folder, [join(folderWith({ "1.png": scan }), "1.png")]);
    await decide(folder, { kind: "typed", id: "t", copy: 2, marks: { 1: "B", 2: "" } }, { kind: "bonus", points: 1 });
    await decide(folder, { kind: "key", question: "q1", part: "", right: [1] }, { kind: "scale", scale: "german" });
    for (const [name, rounds] of Object.entries({
      "run.json": 15,
      "copies.jsonl": 40,
      "roster.json": 8,
      [relative(folder, journalIn(folder, "grading/readings"))]: 15,
      [relative(folder, journalIn(folder, "grading/decisions"))]: 15,
    })) {
      const read = async (file) => {
        // A run is remembered by its place, so each gets a new one.
        const run = folderWith();
        cpSync(folder, run, { recursive: true, filter: (path) => !/\.(pdf|png)$/.test(path) });
        cpSync(file, join(run, name));
        const book = await openGradebook(run);
        statisticsOf(book);
        await writeGradeFiles(run, book);
        await bubblesOf(run);
      };
      const sample = readFileSync(join(folder, name), "utf8");
      await fuzz(name.replace(/[\\/]|(?<=s)\W[\da-f-]{34}/g, "-"), rounds, [sample], read, mutateJson);
    }
  });
});
