// The standard exam's answer sheets, as simulated 200 dpi JPEG scans, through AMC's `analyse` and `quizpress grade`.
import { parse } from "csv-parse/sync";
import { execFileSync } from "node:child_process";
import { cpSync, createWriteStream, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { finished } from "node:stream/promises";
import PDFDocument from "pdfkit";
import { chanceFrom } from "../support/scans/chance.mjs";
import { leafFor, scan } from "../support/scans/devices.mjs";
import { jpegOf, simulate } from "../support/scans/index.mjs";
import { pdfPage } from "../support/scans/paper.mjs";
import { marker, NEAT_HAND } from "../support/scans/student.mjs";
import { AMC, prepareWithAmc } from "./amc.mjs";
import { median, quizpress, report, timed } from "./measure.mjs";
import { asQuiz, standardQuestions } from "./standard-exam.mjs";

export const needs = [AMC, "sqlite3"];

const query = (folder, database, sql) =>
  JSON.parse(execFileSync("sqlite3", ["-json", join(folder, `data/${database}.sqlite`), sql], { maxBuffer: 1 << 28 }));

async function readWithAmc(folder, copies) {
  prepareWithAmc(folder, copies);
  const boxes = query(
    folder,
    "layout",
    `SELECT student, subjectpage AS page, question, answer, (xmin + xmax) * 12.7 / dpi AS x, (ymin + ymax) * 12.7 / dpi AS y FROM layout_box JOIN layout_page USING (student, page) WHERE role = 1`,
  );
  const files = [];
  for (const page of new Set(boxes.map((box) => box.page))) {
    const chance = chanceFrom(page);
    const paper = await pdfPage(join(folder, "sujet.pdf"), page, 220);
    const mark = marker(paper, NEAT_HAND, chance);
    for (const { x, y } of boxes.filter((box) => box.page === page && box.answer === 1))
      mark.put({ size: 4, bubbles: [["A", x, y]] }, "A");
    files.push(join(folder, `${page}.jpg`));
    writeFileSync(
      files.at(-1),
      await jpegOf(await scan(paper, leafFor(paper, chance, { plain: true }), { skew: chance.within(0.01) }, chance)),
    );
  }
  writeFileSync(join(folder, "list"), `${files.join("\n")}\n`);
  const seconds = timed(
    folder,
    AMC,
    ...`analyse --projet . --data data --cr cr --n-procs ${availableParallelism()} --try-three --liste-fichiers list`.split(
      " ",
    ),
  );
  const [{ read }] = query(folder, "capture", "SELECT count(*) AS read FROM capture_page");
  if (read !== copies) throw new Error(`AMC read ${read} pages of ${copies} copies.`);
  return seconds;
}

async function bind(file, pictures) {
  const pdf = new PDFDocument({ autoFirstPage: false });
  const written = finished(pdf.pipe(createWriteStream(file)));
  for (const picture of pictures) pdf.addPage({ size: "A4" }).image(readFileSync(picture), 0, 0, { width: 595.28 });
  pdf.end();
  await written;
}

export async function run(folder, { quick }) {
  const copies = quick ? 100 : 1000;
  writeFileSync(join(folder, "exam.quiz"), asQuiz(standardQuestions()));
  quizpress(folder, "print", "exam.quiz", "-o", "run", "--seed", "1", "--paper", "a4", "--copies", `${copies}`);
  mkdirSync(join(folder, "scans"));
  const pictures = Array.from({ length: copies }, (_, index) => join(folder, `scans/${index + 1}.jpg`));
  for (const [index, file] of pictures.entries())
    writeFileSync(
      file,
      (await simulate(join(folder, "run"), { copy: index + 1, kind: "ordinary", seed: 1, upright: true })).bytes,
    );

  let attempts = 0;
  const grade = (sheets, ...scans) => {
    const copy = join(folder, `graded${++attempts}`);
    cpSync(join(folder, "run"), copy, { recursive: true });
    const measured = quizpress(folder, "grade", copy, ...scans);
    const graded = parse(readFileSync(join(copy, "grades.csv")), { columns: true }).length;
    if (graded !== sheets) throw new Error(`${graded} of ${sheets} sheets were graded.`);
    return measured;
  };
  const thrice = (...scans) => median([1, 2, 3].map(() => grade(100, ...scans).seconds));

  const amc = await readWithAmc(join(folder, "amc"), 100);
  await bind(join(folder, "100.pdf"), pictures.slice(0, 100));
  const times = { "JPEG files": thrice(...pictures.slice(0, 100)), "one PDF": thrice("100.pdf") };
  for (const [form, seconds] of Object.entries(times)) {
    const measured = `${(amc / seconds).toFixed(1)} times faster (${seconds.toFixed(1)} s; AMC ${amc.toFixed(1)} s)`;
    report(`100 sheets as ${form}`, measured, "5 times", amc / seconds >= 5);
  }
  if (quick) return;

  await bind(join(folder, "1000.pdf"), pictures);
  const { seconds, megabytes } = grade(1000, "1000.pdf");
  const [growth, size] = [seconds / times["one PDF"], Math.round(statSync(join(folder, "1000.pdf")).size / 1e6)];
  report(
    `1000 sheets in a PDF of ${size} MB`,
    `${seconds.toFixed(1)} s, ${growth.toFixed(1)} times as long as 100`,
    "at most 10 times",
    growth <= 10,
  );
  report("1000 sheets, memory", `${Math.round(megabytes)} MB`, "under 1000 MB", megabytes < 1000);
}
