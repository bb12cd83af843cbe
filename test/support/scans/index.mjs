// Simulated scans: a page of a real run is rendered, marked and damaged. The same seed gives the same picture.
import { chanceFrom } from "./chance.mjs";
import { asSharp, leafFor, photograph, scan, streak } from "./devices.mjs";
import { printedSheet, sheetsOf } from "./paper.mjs";
import { marker, NEAT_HAND, sitExam } from "./student.mjs";
import { CAMERA_KINDS, webcamFrame } from "./webcam.mjs";

export { greyOf } from "./devices.mjs";
export { sheetsOf };

export const pngOf = (image) => asSharp(image).png({ compressionLevel: 1 }).toBuffer();
export const jpegOf = (image, quality = 80) => asSharp(image).jpeg({ quality }).toBuffer();

function blot(paper, [x, y, width, height]) {
  const [left, right, top, bottom] = [x - 1, x + width + 1, y - 1, y + height + 1].map((mm) =>
    Math.round(mm * paper.scale),
  );
  for (let row = top; row < bottom; row++) paper.data.fill(255, row * paper.width + left, row * paper.width + right);
}

/**
 * A clean scan with the given marks. `marks`, `faint`, `erased`, `takenBack` and `circled` give labels by row. `name`
 * seeds the handwriting, and `seed` the marks; `pass` seeds the scanner alone, as for a second scan of one sheet.
 * `tear` is a corner from 0 to 3. `spoil` may change the paper's pixels, and `scanner` has settings for `scan`.
 */
export async function scanOf(folder, options) {
  const { copy, seed = copy, pass = 0, tear, scanner } = options;
  const paper = await filledSheet(folder, options);
  const chance = chanceFrom(`scan ${seed} ${pass}`);
  const leaf = leafFor(paper, chance, { tear: tear === true ? 0 : tear, plain: true });
  return scan(paper, leaf, { skew: chance.within(0.015), ...scanner }, chance);
}

/** The paper that `scanOf` scans. A small sheet is cut out. */
export async function filledSheet(folder, options) {
  const sheets = await sheetsOf(folder, options.copy);
  const sheet = sheets.find(({ page }) => page === options.page) ?? sheets[0];
  return fillIn(await printedSheet(folder, sheet, 200), sheet.layout, options);
}

export function fillIn(paper, layout, options) {
  const { copy, id = "", name, seed = copy, noCode, noMarks, hand = NEAT_HAND, spoil } = options;
  const mark = marker(paper, hand, chanceFrom(`marks ${seed}`));
  const marks = { ...Object.fromEntries([...id].map((label, place) => [`id${place + 1}`, label])), ...options.marks };
  for (const row of layout.rows) {
    const labels = (given) => given?.[row.number] ?? "";
    for (const label of labels(marks)) mark.put(row, label);
    for (const label of labels(options.faint)) mark.put(row, label, "solid", 0.45);
    for (const label of labels(options.erased)) mark.erase(row, label);
    for (const label of labels(options.takenBack)) mark.takeBack(row, label);
    for (const label of labels(options.circled)) mark.put(row, label, "circle");
  }
  for (const { number, box } of name === undefined ? [] : layout.boxes)
    if (number !== "id") mark.write(box, chanceFrom(`${name} ${number}`));
  for (const box of [...(noCode ? layout.codes : []), ...(noMarks ? layout.marks : [])]) blot(paper, box);
  spoil?.(paper, layout);
  return paper;
}

const SCANNERS = {
  ordinary: () => ({}),
  "150 dpi": () => ({ dpi: 150 }),
  "300 to 600 dpi": (chance) => ({ dpi: chance.oneOf([300, 300, 400, 600]) }),
  "1-bit": (chance) => ({ dpi: chance.oneOf([200, 300]), threshold: chance.between(150, 195), noise: 6 }),
  dithered: (chance) => ({
    dpi: chance.oneOf([200, 300]),
    threshold: 128,
    dither: true,
    white: chance.oneOf([245, 255]),
  }),
  "heavy JPEG": (chance) => ({ dpi: chance.oneOf([150, 200]), quality: Math.round(chance.between(12, 30)) }),
  dark: (chance) => ({ black: 0, white: chance.between(140, 200), gamma: chance.between(1.2, 2), noise: 5 }),
  pale: (chance) => ({ black: chance.between(110, 175), white: 255, gamma: chance.between(0.75, 1) }),
  speckled: (chance) => ({ specks: chance.between(3000, 15_000), noise: 8 }),
  torn: (chance) => ({ tear: Math.floor(chance.between(0, 8)) }),
  streaked: () => ({ isStreaked: true }),
};
export const SCAN_KINDS = Object.keys(SCANNERS);

/** A sheet that a random student sat, as the bytes of a picture file of this kind, with what the student meant. */
export async function simulate(folder, { copy, sheet = 0, kind, seed, upright = false }) {
  const printed = (await sheetsOf(folder, copy))[sheet];
  const chance = chanceFrom(`${seed} ${copy} ${sheet}`);
  let meant;
  const picture = await pictureOf(kind, chance, upright, async (dpi) => {
    const paper = await printedSheet(folder, printed, dpi);
    meant = sitExam(paper, printed, chance);
    return { paper, codes: printed.layout.codes };
  });
  return { ...picture, meant, page: printed.page };
}

/** A file of this kind, of the paper that `sit` gives at the resolution that it is asked for. */
export async function pictureOf(kind, chance, upright, sit) {
  const settings = SCANNERS[kind]?.(chance) ?? {};
  const { paper, codes } = await sit(kind === "photo" ? 250 : (settings.dpi ?? 200) * 1.1);
  if (CAMERA_KINDS.includes(kind)) {
    const frame = await webcamFrame(paper, chance, { glare: kind === "glare", motion: kind === "motion blur" });
    return { bytes: await jpegOf(frame, 85), extension: "jpg" };
  }
  if (settings.isStreaked) streak(paper, chance.oneOf(codes), chance);
  const leaf = leafFor(paper, chance, { tear: settings.tear, plain: upright });
  const scanner = {
    skew: chance.within(upright ? 0.01 : 0.05),
    lid: upright ? 255 : chance.oneOf([255, 255, 15]),
    ...settings,
  };
  const image = await (kind === "photo" ? photograph(paper, leaf, chance) : scan(paper, leaf, scanner, chance));
  const picture = asSharp(image).rotate(upright ? 0 : chance.oneOf([0, 0, 90, 180, 270]));
  const encoded = settings.threshold
    ? picture.png({ compressionLevel: 3 })
    : picture.jpeg({ quality: settings.quality ?? 80 });
  return { bytes: await encoded.toBuffer(), extension: settings.threshold ? "png" : "jpg" };
}
