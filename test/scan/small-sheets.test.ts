// From small sheets and blank stock to grades. All scans and frames are simulated.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { beforeAll, describe, expect, it } from "vitest";
import { buildExam } from "../../main/exam";
import { laterKey } from "../../main/grade/back-to-exam/later-key";
import { decide, openGradebook, readState, undoDecision, writeGradeFiles } from "../../main/grade/book";
import { stockPdf } from "../../main/print/stock";
import { stockLayout } from "../../main/run/stock";
import { addScans } from "../../main/scan";
import { readKeySheets } from "../../main/scan/key-sheets";
import { readPicture, runSheets } from "../../main/scan/read";
import { choice, right } from "../support/exams";
import { folderWith, printExam, tableOf } from "../support/printing";
import { chanceFrom } from "../support/scans/chance.mjs";
import { asSharp, leafFor, scan } from "../support/scans/devices.mjs";
import { filledSheet, fillIn, greyOf, jpegOf, scanOf, sheetsOf, simulate } from "../support/scans/index.mjs";
import { byNumber } from "../support/scans/numbers";
import { cutOut, pasteIn, pdfPage, printedPage } from "../support/scans/paper.mjs";
import { webcamFrame } from "../support/scans/webcam.mjs";

const KEYS = { A: "BDACABDCCA", B: "CABDDCABAD" };
const questionsOf = (name, key) =>
  [...key].map((answer, at) => ({
    id: `${name}${at + 1}`,
    text: `Question ${at + 1}`,
    choices: [..."ABCD"].map((text) => ({ text, correct: text === answer })),
  }));
const versions = Object.entries(KEYS).map(([section, key]) => ({ section, questions: questionsOf(section, key) }));
/** A dash leaves a row blank. */
const marksOf = (answers, version = "") => ({
  version,
  ...Object.fromEntries([...answers].map((mark, at) => [at + 1, mark])),
});
const scanned = (paper, seed = 1) =>
  scan(paper, leafFor(paper, chanceFrom(seed), { plain: true }), { skew: 0.01 }, chanceFrom(seed));

async function graded(printed, ...pictures) {
  const files = Object.fromEntries(
    await Promise.all(pictures.map(async (each, at) => [`${at}.jpg`, await jpegOf(await each)])),
  );
  const home = folderWith(files);
  const run = join(home, "run");
  cpSync(printed, run, { recursive: true });
  await addScans(
    run,
    Object.keys(files).map((name) => join(home, name)),
  );
  return { run, book: await openGradebook(run) };
}
const results = ({ sheets }) =>
  sheets.map(({ gridId, version, score, status }) => [gridId, version, score, status].join(" "));

describe("quarter sheets", () => {
  let printed;
  beforeAll(async () => {
    const exam = { existing: { markVersion: true }, questions: versions };
    printed = (await printExam(exam, { sheetsPerPage: 4, idDigits: 2, copies: 8 })).folder;
  });
  const sat = (copy, answers, version) => ({ copy, id: `1${copy}`, name: `${copy}`, marks: marksOf(answers, version) });
  const CLASS = [sat(1, KEYS.A, "A"), sat(2, "CABDDCAB-A", "B"), sat(3, "BDACABDAAA", "A"), sat(4, KEYS.B, "B")];
  const SCORES = ["11 A 10 ok", "12 B 8 ok", "13 A 8 ok", "14 B 10 ok"];

  async function uncut(students) {
    const page = await printedPage(printed, 1, 200);
    for (const student of students)
      pasteIn(page, (await sheetsOf(printed, student.copy))[0].at, await filledSheet(printed, student));
    return scanned(page);
  }

  it("are read uncut, also in a mirror, and each is scored by the version that is marked", async () => {
    const page = await uncut(CLASS);
    expect(results((await graded(printed, page)).book)).toEqual(SCORES);
    expect(results((await graded(printed, greyOf(asSharp(page).flop()))).book).sort()).toEqual(SCORES);
  });

  it("are all accounted for where one has lost its codes", async () => {
    const { book } = await graded(printed, uncut(CLASS.map((each) => ({ ...each, noCode: each.copy === 3 }))));
    expect(book.pages.map(({ outcome }) => outcome)).toEqual(["graded", "graded", "review", "graded"]);
  });

  it("are read cut: scanned at any size, or held up to a webcam", async () => {
    const held = async (student, options) =>
      webcamFrame(await filledSheet(printed, student), chanceFrom(student.copy), options);
    const large = scanOf(printed, { ...CLASS[1], scanner: { dpi: 500 } });
    const { book } = await graded(
      printed,
      scanOf(printed, CLASS[0]),
      large,
      held(CLASS[2]),
      held(CLASS[3], { motion: true }),
    );
    expect(results(book)).toEqual(SCORES);
  });

  it("go to review where glare has paled a mark", async () => {
    const spoil = ({ data, width, scale }, { rows }) => {
      const [, x, y] = rows.find(({ number }) => number === "5").bubbles[0];
      data.forEach((grey, at) => {
        const near = Math.hypot((at % width) / scale - x, at / width / scale - y) / 9;
        data[at] = Math.min(255, 30 + grey * 0.65 + 205 * Math.exp(-(near ** 2)));
      });
    };
    const { book } = await graded(printed, scanOf(printed, { ...CLASS[0], spoil }));
    expect(book.sheets[0].responses[4]).toMatchObject({ status: "review", doubt: "hidden" });
  });

  it("go to review without a version, with two, or with one that the answers do not fit", async () => {
    const students = [sat(1, KEYS.B, ""), sat(2, KEYS.A, "AB"), sat(3, KEYS.B, "A")];
    const { run, book } = await graded(printed, ...students.map((student) => scanOf(printed, student)));
    expect(
      book.sheets.map(({ status, otherRows: [row], fittingVersion }) => [status, row.doubt, fittingVersion]),
    ).toEqual([
      ["review", "no-version", "B"],
      ["review", "several", "A"],
      ["review", "other-version", "B"],
    ]);

    const [first, , third] = book.sheets;
    const choose = ({ key }, marked) => ({ kind: "mark", sheet: key, field: "version", marked });
    await expect(decide(run, choose(first, ""))).rejects.toThrow("one version");
    // What was said of a row stays with it when the version changes.
    await decide(run, { kind: "mark", sheet: first.key, field: first.responses[0].field, marked: "B" });
    expect(results(await decide(run, choose(first, "A"), choose(third, "A")))).toEqual([
      "11 A 1 ok",
      "12 A 10 review",
      "13 A 0 ok",
    ]);
    await undoDecision(run);
    await decide(run, choose(first, "B"), choose(third, "B"));
    await writeGradeFiles(run, await decide(run, { kind: "key", question: "B1", part: "", right: [1] }));
    expect(tableOf(readFileSync(join(run, "grades.csv"))).map(({ score, version }) => version + score)).toEqual([
      "B10",
      "A10",
      "B9",
    ]);
  });

  it("of another run are each set aside", async () => {
    const other = await printExam({ questions: [choice("Why?", right("so"), "no")] });
    const { book } = await graded(other.folder, uncut(CLASS));
    expect(book.pages.map(({ reason }) => reason)).toEqual(Array(4).fill("other-run"));
  });
});

describe("blank stock", () => {
  async function onStock(form, options) {
    const file = join(folderWith(), "stock.pdf");
    writeFileSync(file, await stockPdf({ ...form, language: "fr" }));
    const layout = stockLayout(form);
    const paper = cutOut(await pdfPage(file, 1, 200), [0, 0], layout);
    return scanned(fillIn(paper, layout, { seed: options.id, name: options.id, ...options }), options.id);
  }
  const QUARTER = { paper: "letter", sheetsPerPage: 4, idDigits: 2 };
  const sat = (id, answers, version, form = QUARTER) => onStock(form, { id, marks: marksOf(answers, version) });

  it("of any size is graded by the run that it is added to, beside that run's own sheets", async () => {
    const { folder } = await printExam({ existing: {}, questions: versions }, { copies: 1, idDigits: 2 });
    const { book } = await graded(
      folder,
      sat("21", KEYS.A, "A"),
      sat("22", KEYS.A, "A"),
      sat("23", "CABDD-----", "B", { paper: "a4", sheetsPerPage: 2, idDigits: 5 }),
      sat("24", KEYS.B, "B", { paper: "a4", sheetsPerPage: 1, idDigits: 10 }),
      scanOf(folder, { copy: 1, id: "25", marks: marksOf(KEYS.A) }),
    );
    expect(results(book)).toEqual(["21 A 10 ok", "22 A 10 ok", "23 B 5 ok", "24 B 10 ok", "25 A 10 ok"]);
  });

  it("goes to review where a row, a choice or a version is marked that the test lacks", async () => {
    const { folder } = await printExam({ existing: {}, questions: questionsOf("q", KEYS.A) });
    const { book } = await graded(
      folder,
      sat("21", KEYS.A),
      sat("22", `${KEYS.A}AB`),
      sat("23", "E"),
      sat("24", KEYS.A, "C"),
    );
    const doubts = ({ otherRows = [], responses }) =>
      [...otherRows, ...responses].flatMap(({ number, doubt }) => (doubt ? `${number} ${doubt}` : []));
    expect(book.sheets.map(doubts)).toEqual([[], ["11 surplus"], ["1 not-offered"], ["version not-offered"]]);
    expect(book.sheets.map(({ status }) => status)).toEqual(["ok", "review", "review", "review"]);
  });

  it("follows a key that is corrected afterwards, with other points, a further row and a further version", async () => {
    const { folder } = await printExam({ existing: {}, questions: questionsOf("A", KEYS.A.slice(0, 9)) });
    const { run } = await graded(folder, sat("21", "ADACABDCCA"), sat("22", KEYS.B, "B"));
    const offer = async (questions) => laterKey(buildExam({ existing: {}, questions }), await readState(run));
    expect(await offer(questionsOf("A", KEYS.A.slice(0, 9)))).toBeUndefined();
    // A correction that was made while grading is no change of the test's key, and outlasts one.
    await decide(run, { kind: "key", question: "A1", part: "", right: [0] });
    expect(await offer(questionsOf("A", KEYS.A.slice(0, 9)))).toBeUndefined();

    const later = structuredClone(versions);
    later[0].questions[1].points = 5;
    const { changes, use, keep } = await offer(later);
    expect(changes).toBe("Questions A2 and A10 differ. It now has 2 versions.");
    await decide(run, keep);
    expect(await offer(later)).toBeUndefined();
    await undoDecision(run);
    expect(results(await decide(run, use))).toEqual(["21 A 14 review", "22 B 10 ok"]);
    expect(await offer(later)).toBeUndefined();
    expect((await undoDecision(run)).sheets.map(({ score, max }) => [score, max])).toEqual([
      [9, 9],
      [0, 9],
    ]);
  });

  it("serves an ordinary exam only if a letter tells its copies apart, and its rows fit", async () => {
    const questions = [1, 2, 3].map((n) => choice(`Why ${n}?`, right("so"), "no", "never"));
    const sheet = await sat("21", "AAA", "B");
    const outcome = async (exam, options) => {
      const { book } = await graded((await printExam(exam, options)).folder, sheet);
      return book.sheets[0]?.version ?? book.pages[0].reason;
    };
    expect(await outcome({ questions }, { copies: 2, versionLetter: true })).toBe("B");
    expect(await outcome({ questions }, { copies: 2 })).toBe("stock");
    expect(await outcome({ existing: {}, questions: questionsOf("q", "A".repeat(21)) })).toBe("stock");
  });

  it("gives a key when the teacher fills it in", async () => {
    const picture = await jpegOf(await onStock(QUARTER, { id: "", marks: { version: "B", 1: "C", 2: "AD", 4: "E" } }));
    const { value } = await readKeySheets(join(folderWith({ "key.jpg": picture }), "key.jpg"));
    expect(value).toEqual([
      { version: "B", rows: ["C", "AD", "", "E"].map((marked) => ({ marked, isDoubtful: marked === "" })) },
    ]);
  });
});

it.each([
  ["a slip of the pen across an ID column", 4, 20, 45, "motion blur"],
  ["a blurred cross that looks taken back", 1, 40, 9, "motion blur"],
  ["a slip of the pen inside a bubble, among ticks", 1, 40, 55, "720p"],
])("reads nothing wrongly without a flag on a frame with %s", async (_, sheetsPerPage, count, copy, kind) => {
  const questions = Array.from({ length: count }, (_, at) => ({
    ...choice(`Q${at}`, right("r"), "w", "x", "y", "z"),
    select: at % 10 === 9 ? "many" : "one",
  }));
  const { folder } = await printExam({ existing: {}, questions }, { sheetsPerPage, copies: copy });
  const { bytes, meant } = await simulate(folder, { copy, kind, seed: "c2" });
  const sheets = await runSheets(folder);
  const [{ reading }] = await readPicture(await greyOf(sharp(bytes)), sheets);
  const clear = Object.entries(byNumber(reading, sheets).rows).filter(([, { doubt }]) => !doubt);
  expect(clear.length).toBeGreaterThan(count * 0.8);
  expect(clear.filter(([number, { marked }]) => marked !== meant[number])).toEqual([]);
});
