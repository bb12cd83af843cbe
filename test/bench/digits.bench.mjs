// MNIST's test digits in the boxes of simulated scans and photos, through `quizpress grade`. With DIGITS=held-out it
// uses the training digits that the network never saw, on which thresholds are to be chosen.
import { parse } from "csv-parse/sync";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { chanceFrom } from "../support/scans/chance.mjs";
import { dealer, writeIn } from "../support/scans/digits.mjs";
import { pictureOf, sheetsOf } from "../support/scans/index.mjs";
import { printedSheet } from "../support/scans/paper.mjs";
import { quizpress, report } from "./measure.mjs";
import { SEED } from "./tally.mjs";

const KINDS = [
  "ordinary",
  "photo",
  "150 dpi",
  "300 to 600 dpi",
  "photo",
  "dark",
  "pale",
  "heavy JPEG",
  "photo",
  "ordinary",
];
const QUESTIONS = 20;

/** Of five keys, three have two digits, one has three, and one has two with a minus or a decimal mark. */
function keyFor(place, chance) {
  const whole = (low, high) => Math.floor(chance.between(low, high));
  if (place % 5 < 3) return whole(10, 100);
  if (place % 5 === 3) return whole(100, 1000);
  return place % 2 ? -whole(10, 100) : Number(`${whole(1, 10)}.${whole(1, 10)}`);
}

function oneDigitOff(text, chance) {
  const place = chance.oneOf([...text].flatMap((character, at) => (/\d/.test(character) ? at : [])));
  return text.slice(0, place) + chance.oneOf([..."0123456789".replace(text[place], "")]) + text.slice(place + 1);
}

export async function run(folder, { quick }) {
  const copies = quick ? 2 * KINDS.length : 150;
  const deal = dealer(process.env.DIGITS);
  const keys = Array.from({ length: QUESTIONS }, (_, place) => keyFor(place, chanceFrom(`${SEED} key ${place}`)));
  const questions = keys.map((number) => ({ text: "It is [[n]].", blanks: { n: { number, boxes: 3 } } }));
  writeFileSync(join(folder, "exam.quiz"), JSON.stringify({ quizpress: 1, title: "Digits", questions }));
  const flags = ["--seed", "1", "--shuffle", "none", "--paper", "a4", "--id-digits", "0", "--copies", `${copies}`];
  quizpress(folder, "print", "exam.quiz", "-o", "run", ...flags);

  mkdirSync(join(folder, "scans"));
  const answers = [];
  for (let copy = 1; copy <= copies; copy++) {
    const kind = KINDS[copy % KINDS.length];
    const chance = chanceFrom(`${SEED} digits ${copy}`);
    for (const sheet of await sheetsOf(join(folder, "run"), copy)) {
      const { bytes, extension } = await pictureOf(kind, chance, false, async (dpi) => {
        const paper = await printedSheet(join(folder, "run"), sheet, dpi);
        const darkness = chance.between(0.5, 0.9);
        for (const { number, cells } of sheet.layout.boxes.filter((box) => box.cells)) {
          const isRight = answers.length % 3 > 0;
          const key = String(keys[number - 1]);
          const text = isRight ? key : oneDigitOff(key, chance);
          writeIn(paper, cells, text.replace(".", chance.oneOf([".", ","])), deal, chance, darkness);
          answers.push({ copy, number, kind, text, isRight });
        }
        return { paper, codes: sheet.layout.codes };
      });
      writeFileSync(join(folder, `scans/${copy}-${sheet.page}.${extension}`), bytes);
    }
  }
  quizpress(folder, "grade", "run", "scans");

  const rows = parse(readFileSync(join(folder, "run/responses.csv")), { columns: true });
  const responses = new Map(rows.map((row) => [`${row.copy} ${row.number}`, row]));
  const graded = answers.map((answer) => ({ ...responses.get(`${answer.copy} ${answer.number}`), ...answer }));
  const settled = (some) => {
    const right = some.filter(({ isRight }) => isRight);
    return (100 * right.filter(({ status }) => status === "ok").length) / right.length;
  };
  for (const kind of new Set(KINDS))
    console.log(`        ${kind}: ${settled(graded.filter((each) => each.kind === kind)).toFixed(1)}% need no look`);
  const wrong = graded.filter(({ status, score, isRight }) => status === "ok" && Number(score) !== Number(isRight));
  for (const { kind, copy, number, read, text } of wrong)
    console.log(`        ${kind}, copy ${copy}, answer ${number}: "${read}" for "${text}"`);
  report("Numbers misgraded", `${wrong.length} of ${graded.length}`, "0 of 3,000", wrong.length === 0);
  report("Right numbers that need no look", `${settled(graded).toFixed(1)}%`, "90% or more", settled(graded) >= 90);
}
