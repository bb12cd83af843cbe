// Simulated scans and photos through `quizpress grade`, against what each simulated student meant.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { chanceFrom } from "../support/scans/chance.mjs";
import { asSharp, greyOf } from "../support/scans/devices.mjs";
import { ASIDES, drawnSheet, FILLS, HABITS, ON_TEXT, scanned, STRIKES, together } from "../support/scans/drawn.mjs";
import { jpegOf, pngOf, SCAN_KINDS, sheetsOf, simulate } from "../support/scans/index.mjs";
import { quizpress, report } from "./measure.mjs";
import { smallSheetTallies } from "./small-sheets.mjs";
import { answersIn, quizOf, SEED, tally } from "./tally.mjs";

const RUNS = [
  { questions: 100, copies: 160, drawn: 24, flags: ["--paper", "letter"] },
  { questions: 40, copies: 96, drawn: 48, flags: ["--paper", "a4"] },
  { questions: 40, copies: 32, drawn: 12, flags: ["--paper", "a4", "--answers", "inline"], isInline: true },
];
/** Five pages in sixteen are photos. */
const KINDS = [...SCAN_KINDS, ...Array(5).fill("photo")];

/** The second simulator's kinds of page, which its copies take in turn. */
const DRAWN = [
  "ordinary marks",
  "struck out",
  "outside the bubbles",
  "black and white",
  "two in a picture",
  "mirrored",
];
/** The scans whose rows should seldom need review. */
const WITH_GREYS = [
  ...SCAN_KINDS.filter((kind) => kind !== "1-bit"),
  "ordinary marks",
  "two in a picture",
  "mirrored",
  "small scan",
  "uncut scan",
  "stock scan",
];
const PHOTOS = ["photo", "small photo", "uncut photo", "stock photo", "720p", "motion blur"];

function wayFor(kind, tool, isInline, chance) {
  if (kind === "struck out" && chance.happens(0.3))
    return chance.oneOf(Object.keys(STRIKES)) + chance.oneOf(["", " + pencil", ` + ${tool}`]);
  if (kind === "outside the bubbles" && chance.happens(0.5))
    return chance.oneOf(Object.keys(isInline ? { ...ASIDES, ...ON_TEXT } : ASIDES));
  if (kind === "black and white" && chance.happens(0.15)) return "light";
  return chance.happens(0.04) ? "blank" : tool === "pencil" && chance.happens(0.06) ? "erased" : "plain";
}

/** Draws the copies after `first`. Two pages that come one after the other share a picture. */
async function drawRun(folder, first, count, isInline) {
  const pages = [];
  const waiting = [];
  for (let turn = 0; turn < count; turn++) {
    const copy = first + turn + 1;
    const kind = DRAWN[(turn >> 1) % DRAWN.length];
    for (const sheet of (await sheetsOf(join(folder, "run"), copy)).keys()) {
      const seed = `${SEED} ${copy} ${sheet}`;
      const chance = chanceFrom(seed);
      const tool = turn % 2 ? "pencil" : "pen";
      const student = {
        tool,
        habit: chance.oneOf(kind === "struck out" ? FILLS : HABITS),
        dpi: chance.oneOf([150, 200, 300]),
      };
      const wayOf = () => wayFor(kind, tool, isInline, chance);
      const { paper, rows } = await drawnSheet(join(folder, "run"), { copy, sheet, seed, wayOf, ...student });
      const scanner = {
        seed,
        blur: chance.between(0.4, 0.9),
        dust: chance.oneOf([0, 400]),
        back: chance.oneOf([paper, undefined]),
      };
      let image = await scanned(paper, scanner);
      const meant = Object.entries(rows).flatMap(([number, row]) =>
        number.startsWith("id") ? [] : [[number, row.meant]],
      );
      pages.push({ copy, kind, meant });
      if (kind === "two in a picture") {
        waiting.push(await greyOf(asSharp(image).resize(1654)));
        if (waiting.length < 2) continue;
        image = await together(waiting.splice(0), {
          columns: chance.oneOf([1, 2]),
          gap: chance.oneOf([0, 80]),
          desk: 110,
        });
      } else if (kind === "mirrored") image = await greyOf(asSharp(image).flop());
      else if (kind === "black and white") image.data = image.data.map((grey) => (grey < 128 ? 0 : 255));
      const isPng = kind === "black and white" && chance.happens(0.5);
      writeFileSync(
        join(folder, `scans/${copy}-${sheet}.${isPng ? "png" : "jpg"}`),
        await (isPng ? pngOf : jpegOf)(image),
      );
    }
  }
  return pages;
}

async function simulateRun(folder, copies) {
  mkdirSync(join(folder, "scans"));
  const pages = [];
  for (let copy = 1; copy <= copies; copy++) {
    for (const sheet of (await sheetsOf(join(folder, "run"), copy)).keys()) {
      const kind = KINDS[copy % KINDS.length];
      const { bytes, extension, meant } = await simulate(join(folder, "run"), { copy, sheet, kind, seed: SEED });
      writeFileSync(join(folder, `scans/${copy}-${sheet}.${extension}`), bytes);
      pages.push({ copy, kind, meant: answersIn(meant) });
    }
  }
  return pages;
}

export async function run(root, { quick }) {
  const tallies = [];
  for (const [index, { questions, copies: all, drawn: allDrawn, flags, isInline }] of RUNS.entries()) {
    const [folder, copies] = [join(root, String(index)), quick ? KINDS.length : all];
    const drawn = quick ? 2 * DRAWN.length : allDrawn;
    mkdirSync(folder);
    writeFileSync(join(folder, "exam.quiz"), JSON.stringify(quizOf(questions)));
    quizpress(folder, "print", "exam.quiz", "-o", "run", "--seed", "1", "--copies", `${copies + drawn}`, ...flags);
    const pages = [...(await simulateRun(folder, copies)), ...(await drawRun(folder, copies, drawn, isInline))];
    quizpress(folder, "grade", "run", "scans");
    tallies.push(...tally(folder, pages));
  }
  tallies.push(...(await smallSheetTallies(root, quick)));
  const total = (field, isCounted) =>
    tallies.filter(({ kind }) => isCounted(kind)).reduce((sum, each) => sum + each[field], 0);
  const share = (field, of, isCounted) => (100 * total(field, isCounted)) / total(of, isCounted);
  for (const kind of new Set(tallies.map(({ kind }) => kind))) {
    const isKind = (each) => each === kind;
    const review = `${share("review", "rows", isKind).toFixed(2)}% of ${total("rows", isKind)} rows in review`;
    console.log(`        ${kind}: ${review}, ${total("unread", isKind)} of ${total("pages", isKind)} pages not read`);
  }
  const wrong = total("wrong", Boolean);
  report("Rows wrong without a flag", `${wrong} of ${total("rows", Boolean)}`, "0 of 20,000 or more", wrong === 0);
  for (const [name, kinds, mostReview, mostUnread] of [
    ["Scans with greys", WITH_GREYS, 1, 0],
    ["Photos and frames without glare", PHOTOS, 3, 2],
    ["Photos and frames, with glare", [...PHOTOS, "glare"], 3, 2],
  ]) {
    const isCounted = (kind) => kinds.includes(kind);
    const [review, unread] = [share("review", "rows", isCounted), share("unread", "pages", isCounted)];
    report(
      `${name}, rows in review`,
      `${review.toFixed(2)}% of ${total("rows", isCounted)}`,
      `under ${mostReview}%`,
      review < mostReview,
    );
    const measured = `${total("unread", isCounted)} of ${total("pages", isCounted)}`;
    report(
      `${name}, pages not read`,
      measured,
      mostUnread ? `under ${mostUnread}%` : "none",
      unread === 0 || unread < mostUnread,
    );
  }
}
