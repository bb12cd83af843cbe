// The accuracy benchmark's half and quarter sheets, cut and uncut, its blank stock and its webcam frames.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { chanceFrom } from "../support/scans/chance.mjs";
import { pictureOf, SCAN_KINDS, sheetsOf, simulate } from "../support/scans/index.mjs";
import { cutOut, pasteIn, pdfPage, printedPage } from "../support/scans/paper.mjs";
import { sitExam } from "../support/scans/student.mjs";
import { CAMERA_KINDS } from "../support/scans/webcam.mjs";
import { quizpress } from "./measure.mjs";
import { answersIn, quizOf, SEED, tally } from "./tally.mjs";

const GREY_SCANS = SCAN_KINDS.filter((kind) => kind !== "1-bit");
const STILLS = [...GREY_SCANS, ...Array(5).fill("photo")];
const ALL_KINDS = [...STILLS, ...Array(4).fill(CAMERA_KINDS).flat()];
const RUNS = [
  { perPage: 4, questions: 20, paper: "letter", cut: 108, uncut: 15, kinds: ALL_KINDS },
  { perPage: 2, questions: 50, paper: "a4", cut: 54, uncut: 15, kinds: ALL_KINDS },
  { perPage: 1, questions: 40, paper: "a4", cut: 36, uncut: 0, kinds: CAMERA_KINDS },
];

const nameOf = (kind, form) => (CAMERA_KINDS.includes(kind) ? kind : `${form} ${kind === "photo" ? kind : "scan"}`);

function printed(folder, quiz, ...flags) {
  mkdirSync(join(folder, "scans"), { recursive: true });
  writeFileSync(join(folder, "exam.quiz"), JSON.stringify(quiz));
  quizpress(folder, "print", "exam.quiz", "-o", "run", "--seed", "1", ...flags.map(String));
  return join(folder, "run");
}

async function uncutPage(run, copies, kind) {
  const chance = chanceFrom(`${SEED} uncut ${copies}`);
  const pages = [];
  const picture = await pictureOf(kind, chance, false, async (dpi) => {
    const sheets = await Promise.all(copies.map(async (copy) => (await sheetsOf(run, copy))[0]));
    const paper = await printedPage(run, sheets[0].pdfPage, dpi);
    for (const [place, sheet] of sheets.entries()) {
      const own = cutOut(paper, sheet.at, sheet.layout);
      pages.push({ copy: copies[place], kind: nameOf(kind, "uncut"), meant: answersIn(sitExam(own, sheet, chance)) });
      pasteIn(paper, sheet.at, own);
    }
    return { paper, codes: sheets[0].layout.codes };
  });
  return { ...picture, pages };
}

async function printedTallies(folder, { perPage, questions, paper, cut, uncut, kinds }) {
  const quiz = { ...quizOf(questions), existing: {}, print: { sheetsPerPage: perPage } };
  const run = printed(folder, quiz, "--copies", uncut * perPage + cut, "--paper", paper);
  const pages = [];
  for (let page = 0; page < uncut; page++) {
    const copies = Array.from({ length: perPage }, (_, place) => page * perPage + place + 1);
    const made = await uncutPage(run, copies, STILLS[page % STILLS.length]);
    writeFileSync(join(folder, `scans/page${page}.${made.extension}`), made.bytes);
    pages.push(...made.pages);
  }
  for (let turn = 0; turn < cut; turn++) {
    const [copy, kind] = [uncut * perPage + turn + 1, kinds[turn % kinds.length]];
    const { bytes, extension, meant } = await simulate(run, { copy, kind, seed: SEED });
    writeFileSync(join(folder, `scans/${copy}.${extension}`), bytes);
    pages.push({ copy, kind: nameOf(kind, "small"), meant: answersIn(meant) });
  }
  quizpress(folder, "grade", "run", "scans");
  return tally(folder, pages);
}

/** The names of the files that were read as a sheet. */
function filesRead(run) {
  const folder = join(run, "grading/readings");
  const lines = readdirSync(folder).flatMap((name) => readFileSync(join(folder, name), "utf8").trim().split("\n"));
  const entries = lines.map((line) => JSON.parse(line).content ?? {});
  const read = new Set(entries.flatMap(({ page, reading }) => (reading?.kind === "sheet" ? page : [])));
  return entries.flatMap(({ files = [] }) => files.flatMap(({ hash, name }) => (read.has(`${hash}-1`) ? name : [])));
}

/** A test with five versions to mark has its bubbles where blank stock has, so its record says where to put the pen. */
async function stockTallies(folder, count) {
  const questions = [..."ABCDE"].map((section) => ({ section, questions: quizOf(20).questions }));
  const form = ["--sheets-per-page", "4", "--paper", "a4", "--id-digits", "8"];
  const run = printed(folder, { quizpress: 1, existing: { markVersion: true }, questions }, ...form);
  quizpress(folder, "blank-sheets", "-o", "stock.pdf", ...form);
  const [sheet] = await sheetsOf(run, 1);
  const pictures = [];
  for (let turn = 0; turn < count; turn++) {
    const [kind, chance] = [ALL_KINDS[turn % ALL_KINDS.length], chanceFrom(`${SEED} stock ${turn}`)];
    let meant;
    const { bytes, extension } = await pictureOf(kind, chance, false, async (dpi) => {
      const paper = cutOut(await pdfPage(join(folder, "stock.pdf"), 1, dpi), sheet.at, sheet.layout);
      meant = answersIn(sitExam(paper, sheet, chance));
      return { paper, codes: sheet.layout.codes };
    });
    pictures.push({ file: `${turn}.${extension}`, kind: nameOf(kind, "stock"), meant });
    writeFileSync(join(folder, "scans", pictures.at(-1).file), bytes);
  }
  quizpress(folder, "grade", "run", "scans");
  const read = filesRead(run);
  return tally(
    folder,
    pictures.map((picture) => ({ ...picture, copy: read.indexOf(picture.file) + 1 })),
    "sheet",
  );
}

export async function smallSheetTallies(root, quick) {
  const tallies = [];
  for (const run of RUNS) {
    const sized = quick ? { ...run, cut: run.kinds.length, uncut: Math.min(run.uncut, 2) } : run;
    tallies.push(...(await printedTallies(join(root, `small${run.perPage}`), sized)));
  }
  return [...tallies, ...(await stockTallies(join(root, "stock"), ALL_KINDS.length * (quick ? 1 : 2)))];
}
