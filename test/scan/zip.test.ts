import { zipSync } from "fflate";
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { loadScans } from "../../main/run/scans/store";
import { addScans } from "../../main/scan";
import { folderWith } from "../support/printing";
import { fixture } from "./files";

/** Where the directory's entry for a name has each field. */
const Field = { flags: 8, checksum: 16, size: 24, name: 46 };
const zipOf = (files) => Buffer.from(zipSync(files));
const entryOf = (zip, name) => zip.subarray(zip.lastIndexOf(name) - Field.name);

/** The fixtures are simulated scans of the frozen run's first sheet, written by libheif and cwebp. */
async function added(files) {
  const home = folderWith(files);
  const run = join(home, "run");
  cpSync("test/fixtures/frozen/v1/graded", run, { recursive: true });
  rmSync(join(run, "grading"), { recursive: true });
  const { diagnostics } = await addScans(run, [home]);
  const pages = (await loadScans(run)).map(({ file, reading }) => [file, reading.message ?? reading.copy]);
  return {
    pages,
    passedOver: diagnostics.filter(({ code }) => code === "not-a-scan").map(({ file }) => file.slice(home.length + 1)),
  };
}

it("reads the HEIC and WebP scans in a zip, and accounts for all else in it", async () => {
  const picture = fixture("one-bit.png");
  const zip = zipOf({
    "Monday/10.webp": fixture("sheet.webp"),
    "Monday/9 Ren_e.HEIC": fixture("sheet.heic"),
    "__MACOSX/Monday/._10.webp": picture,
    "../../changed.png": picture,
    "inner.zip": zipOf({ "a.png": picture }),
    "locked.png": picture,
    "understated.png": Buffer.alloc(1e6),
    "notes.txt": Buffer.from("Room 4"),
  });
  entryOf(zip, "../../changed.png")[Field.checksum] ^= 1;
  entryOf(zip, "locked.png")[Field.flags] |= 1;
  entryOf(zip, "understated.png").writeUInt32LE(100, Field.size);
  // An é, as Windows writes it.
  zip[zip.lastIndexOf("_e.HEIC")] = 0x82;
  expect(await added({ "a.zip": zip })).toEqual({
    pages: [
      ["a.zip/changed.png", "This file is damaged inside its zip file."],
      ["a.zip/inner.zip", "This is a zip file inside a zip file."],
      ["a.zip/locked.png", "This file needs the zip file's password."],
      ["a.zip/Monday/9 Renée.HEIC", 1],
      ["a.zip/Monday/10.webp", 1],
      ["a.zip/understated.png", "This file is damaged inside its zip file."],
    ],
    passedOver: [join("a.zip", "notes.txt")],
  });
});

it("refuses a zip that is cut short or unpacks to too much, and tells of an empty one", async () => {
  const bomb = zipOf({ "a.png": Buffer.alloc(1000) });
  entryOf(bomb, "a.png").writeUInt32LE(1e9, Field.size);
  expect(await added({ "bomb.zip": bomb, "cut.zip": bomb.subarray(0, 60), "empty.zip": zipOf({}) })).toEqual({
    pages: [
      ["bomb.zip", "This zip file unpacks to too large a size."],
      ["cut.zip", "This zip file is damaged or cut short."],
    ],
    passedOver: ["empty.zip"],
  });
});
