import fc from "fast-check";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { deflateSync } from "node:zlib";
import PDFDocument from "pdfkit";
import sharp from "sharp";
import { describe, expect, it } from "vitest";
import { Refusal } from "../../main/exam";
import { openScan } from "../../main/scan/decode";
import { kindOf } from "../../main/scan/decode/kind";
import { folderWith } from "../support/printing";
import { figure, fixture, grey, imageStream, jpegStream, pdfOf, picture, tiffOf } from "./files";

/** Each page, or the message that refuses it. */
async function pagesIn(bytes) {
  const kind = kindOf(bytes.subarray(0, 1024));
  if (typeof kind !== "string") return [kind?.message];
  const refused = (cause) => (cause instanceof Refusal ? cause.message : Promise.reject(cause));
  const file = await openScan(join(folderWith({ scan: bytes }), "scan"), kind).catch(refused);
  if (typeof file === "string") return [file];
  const pages = [];
  for (let index = 1; index <= file.pages; index++) pages.push(await (async () => file.page(index))().catch(refused));
  file.close();
  return pages;
}

/** A coarse drawing of a picture's dark parts, which is the same at any size. */
function sketch(page) {
  if (typeof page !== "object") return page;
  const { width, height, data } = page;
  const [columns, rows] = width > height ? [16, 12] : [12, 16];
  const at = (x, y) =>
    data[Math.floor(((y + 0.5) * height) / rows) * width + Math.floor(((x + 0.5) * width) / columns)];
  const sign = (level) => (level < 128 ? "#" : level > 215 ? "." : "?");
  const line = (y) => Array.from({ length: columns }, (_, x) => sign(at(x, y))).join("");
  return Array.from({ length: rows }, (_, y) => line(y)).join("\n");
}

async function pixelsOf(pipeline) {
  const { data, info } = await pipeline.toColourspace("b-w").raw().toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, data };
}

const FIGURE = figure();
const WANTED = sketch(FIGURE);
const sketchesOf = async (bytes) => (await pagesIn(await bytes)).map(sketch);
const negative = { ...FIGURE, data: FIGURE.data.map((level) => 255 - level) };
const raw = (channels, pixel) =>
  sharp(Uint8Array.from([...FIGURE.data].flatMap(pixel)), { raw: { width: 96, height: 128, channels } });
const inked = (ink) => raw(3, (level) => (level ? [250, 250, 245] : ink));
const BLUE = [30, 60, 200];
/** Black all over, and see-through where the paper is. */
const onGlass = () => raw(4, (level) => [0, 0, 0, 255 - level]);
const noise = {
  width: 101,
  height: 67,
  data: Uint8Array.from({ length: 101 * 67 }, (_, at) => (at % 101) + ((at * at * 2654435761) % 97)),
};

describe("pictures", () => {
  const tiff = (options) => grey(FIGURE).tiff(options);
  it.each(
    Object.entries({
      "grey JPEG": grey(FIGURE).jpeg(),
      "progressive JPEG in blue pen": inked(BLUE).jpeg({ progressive: true }),
      "JPEG in red pen": inked([220, 30, 40]).jpeg(),
      "JPEG in green pen": inked([0, 150, 70]).jpeg(),
      "CMYK JPEG": inked(BLUE).toColourspace("cmyk").jpeg(),
      "colour PNG": inked(BLUE).png(),
      "palette PNG": inked(BLUE).png({ palette: true, colours: 4 }),
      "16-bit PNG": inked(BLUE).toColourspace("rgb16").png(),
      "see-through PNG": onGlass().png(),
      "see-through palette PNG": onGlass().png({ palette: true }),
      "see-through grey PNG": onGlass().toColourspace("b-w").png(),
      "G4 TIFF, zero is black": tiff({ compression: "ccittfax4", bitdepth: 1 }),
      "G4 TIFF, zero is white": tiff({ compression: "ccittfax4", bitdepth: 1, miniswhite: true }),
      "1-bit TIFF, zero is white": tiff({ compression: "none", bitdepth: 1, miniswhite: true }),
      "4-bit TIFF": tiff({ compression: "packbits", bitdepth: 4 }),
      "grey JPEG in TIFF": tiff({ compression: "jpeg", tileHeight: 32 }),
      "colour JPEG in TIFF": inked(BLUE).tiff({ compression: "jpeg" }),
      "RGB JPEG in TIFF": inked(BLUE).tiff({ compression: "jpeg", quality: 95 }),
      "16-bit colour TIFF": inked(BLUE).toColourspace("rgb16").tiff({ compression: "deflate" }),
      "CMYK TIFF": inked(BLUE).toColourspace("cmyk").tiff({ compression: "lzw" }),
      "see-through TIFF": onGlass().tiff({ compression: "lzw" }),
    }),
  )("reads a %s", async (_, file) => expect(await sketchesOf(file.toBuffer())).toEqual([WANTED]));

  it.each(["group3.tif", "group4-low-bit-first.tif", "big-endian-16.tif", "palette.tif", "one-bit.png"])(
    "reads %s",
    async (name) => expect(await sketchesOf(fixture(name))).toEqual([WANTED]),
  );

  it.each(
    Object.entries({
      PNG: grey(noise).png({ adaptiveFiltering: true }),
      "colour PNG": picture(noise).png({ adaptiveFiltering: true }),
      "interlaced PNG": grey(noise).png({ progressive: true, adaptiveFiltering: true }),
      "LZW TIFF": picture(noise).tiff({ compression: "lzw", tileHeight: 16 }),
      "Deflate TIFF": grey(noise).tiff({ compression: "deflate", predictor: "none" }),
      "PackBits TIFF": grey(noise).tiff({ compression: "packbits" }),
      "tiled TIFF": grey(noise).tiff({ compression: "deflate", tile: true, tileWidth: 32, tileHeight: 32 }),
    }),
  )("gives back every pixel of a %s", async (_, file) => expect(await pagesIn(await file.toBuffer())).toEqual([noise]));

  it("squares the pixels of a fax", async () => {
    const [page] = await pagesIn(fixture("fax-200x100.tif"));
    expect(page).toEqual({ ...FIGURE, wasBilevel: true });
  });

  it.each([2, 3, 4, 5, 6, 7, 8])("turns and mirrors as orientation %i says", async (orientation) => {
    for (const format of ["jpeg", "tiff", "png"]) {
      const bytes = await grey(FIGURE).withMetadata({ orientation }).toFormat(format).toBuffer();
      expect(await sketchesOf(bytes)).toEqual([sketch(await pixelsOf(sharp(bytes).autoOrient()))]);
    }
  });

  it("reduces a fine scan to about 200 dpi, where a hairline turns grey and is not lost", async () => {
    const fine = { width: 3308, height: 4680, data: new Uint8Array(3308 * 4680).fill(255) };
    fine.data.fill(0, 3308 * 1001, 3308 * 1002);
    const [page] = await pagesIn(await grey(fine).png({ compressionLevel: 1 }).toBuffer());
    expect([page.width, page.height]).toEqual([1654, 2340]);
    expect([499, 500, 501].map((y) => page.data[y * 1654 + 1653])).toEqual([255, 128, 255]);
  });

  it("leaves a photo more pixels", async () => {
    const [page] = await pagesIn(await grey(figure(32)).jpeg().toBuffer());
    expect([page.height, sketch(page)]).toEqual([3072, WANTED]);
  });

  it("reads a TIFF's pages in order", async () =>
    expect(await sketchesOf(tiffOf([FIGURE, negative, FIGURE]))).toEqual([WANTED, sketch(negative), WANTED]));
});

describe("PDFs", () => {
  const faxed = fixture("group4.tif");
  /** The one strip lies between the file's header and its directory. */
  const group4 = faxed.subarray(8, faxed.readUInt32LE(4));
  const fax = { Filter: "CCITTFaxDecode", DecodeParms: { K: -1, Columns: 96 }, BitsPerComponent: 1 };
  const flate = (image) => imageStream(deflateSync(image.data), image, { Filter: "FlateDecode" });

  /** JBIG2 can hold G4 data: a segment for the page, and one for a region that fills it. */
  function jbig2() {
    const words = (...values) => Buffer.from(values.flatMap((value) => [0, 0, value >> 8, value & 255]));
    const segment = (number, type, ...body) =>
      Buffer.concat([words(number), Buffer.from([type, 0, 1]), words(Buffer.concat(body).length), ...body]);
    const area = words(96, 128, 0, 0);
    return Buffer.concat([segment(0, 48, area, Buffer.alloc(3)), segment(1, 38, area, Buffer.from([0, 1]), group4)]);
  }

  it("reads each kind of copier's page", async () => {
    const paper = await jpegStream({ width: 24, height: 32, data: new Uint8Array(24 * 32).fill(245) });
    const pages = [
      [await jpegStream(FIGURE)],
      [await jpegStream(negative, { Decode: [1, 0] })],
      [flate(FIGURE)],
      [imageStream(group4, FIGURE, fax)],
      [imageStream(jbig2(), FIGURE, { Filter: "JBIG2Decode", BitsPerComponent: 1 })],
      [imageStream(fixture("figure.jbig2"), FIGURE, { Filter: "JBIG2Decode", BitsPerComponent: 1 })],
      [paper, imageStream(group4, FIGURE, { ...fax, ImageMask: true, ColorSpace: undefined })],
    ];
    expect(await sketchesOf(pdfOf(...pages.map((images) => ({ images }))))).toEqual(pages.map(() => WANTED));
  });

  it("refuses the layer that pdfium would leave blank", async () => {
    const layer = imageStream(jbig2(), FIGURE, { Filter: "JBIG2Decode", BitsPerComponent: 1 });
    expect(await sketchesOf(pdfOf({ images: [flate(FIGURE), layer] }))).toEqual([
      "Quizpress cannot read this kind of compact PDF.",
    ]);
  });

  it("shows a JPEG as its page does, however it is placed and the page is turned", async () => {
    const upright = ["576 0 0 768 0 0", "-576 0 0 768 576 0", "576 0 0 -768 0 768", "-576 0 0 -768 576 768"];
    const onItsSide = ["0 576 768 0 0 0", "0 -576 768 0 0 576", "0 576 -768 0 768 0", "0 -576 -768 0 768 576"];
    const pages = (image) =>
      [...upright, ...onItsSide].flatMap((matrix, index) =>
        [0, 90, 180, 270].map((Rotate) => ({
          images: [image],
          size: index < 4 ? [576, 768] : [768, 576],
          content: `${matrix} cm /I0 Do`,
          entries: { Rotate },
        })),
      );
    const drawn = await sketchesOf(pdfOf(...pages(flate(FIGURE))));
    expect(new Set(drawn).size).toBe(8);
    expect(await sketchesOf(pdfOf(...pages(await jpegStream(FIGURE))))).toEqual(drawn);
  });

  it("goes by a picture's pixels where the page's size is nonsense", async () => {
    const pages = await pagesIn(
      await pdfOf({ images: [flate(figure(4))], size: [3024, 4032] }, { images: [flate(figure(4))], size: [30, 40] }),
    );
    expect(pages.map(({ width, height }) => [width, height])).toEqual([
      [384, 512],
      [384, 512],
    ]);
  });

  it("shows what was drawn on a tablet, and only what the page's crop leaves", async () => {
    const images = [await jpegStream(FIGURE)];
    const ink = {
      Subtype: "Ink",
      Rect: [0, 0, 576, 48],
      InkList: [[0, 24, 576, 24]],
      C: [0, 0, 1],
      BS: { W: 20 },
      F: 4,
    };
    const [marked, cropped] = await sketchesOf(
      pdfOf({ images, entries: { Annots: [ink] } }, { images, entries: { CropBox: [288, 384, 576, 768] } }),
    );
    expect(marked).toBe(WANTED.replace(/.{12}$/, "#".repeat(12)));
    expect(cropped).toBe(WANTED.replaceAll("#", "."));
  });

  it("refuses one with a password", async () => {
    const document = new PDFDocument({ userPassword: "staff" });
    document.end();
    expect(await pagesIn(await buffer(document))).toEqual(["This PDF needs a password."]);
  });

  it("loses only the pages whose pictures are damaged", async () => {
    const half = (image) => ({ ...image, bytes: image.bytes.subarray(0, image.bytes.length * 0.8) });
    const scratched = flate(noise);
    scratched.bytes.fill(0, 200, 400);
    const pages = [
      [half(await jpegStream(noise))],
      [flate(FIGURE)],
      [scratched],
      [flate(FIGURE), half(await jpegStream(noise))],
    ];
    expect(await sketchesOf(pdfOf(...pages.map((images) => ({ images }))))).toEqual([
      "The file is cut short.",
      WANTED,
      "The picture is damaged.",
      "The file is cut short.",
    ]);
  });
});

describe("HEIC and WebP", () => {
  it.each([
    ["HEIC in tiles, turned", () => fixture("tiles-turned.heic")],
    ["HEIC of 10 bits, mirrored", () => fixture("tiles-mirrored-10-bit.heic")],
    ["lossy WebP", () => inked([20, 30, 160]).webp().toBuffer()],
    ["lossless WebP", () => grey(FIGURE).webp({ lossless: true }).toBuffer()],
    [
      "WebP on nothing",
      () =>
        raw(4, (level) => [0, 0, 0, 255 - level])
          .webp()
          .toBuffer(),
    ],
    ["WebP turned by EXIF", () => grey(FIGURE).rotate(270).withMetadata({ orientation: 6 }).webp().toBuffer()],
  ])("reads %s", async (_, bytes) => expect(await sketchesOf(bytes())).toEqual([WANTED]));
});

describe("bad files", () => {
  const samples = async () => [
    await grey(noise).jpeg().toBuffer(),
    await grey(noise).jpeg({ progressive: true }).toBuffer(),
    await grey(noise).png().toBuffer(),
    await grey(noise).webp().toBuffer(),
    fixture("tiles-turned.heic"),
    await tiffOf([noise, noise]),
    await pdfOf({ images: [await jpegStream(noise)] }, { images: [await jpegStream(noise)] }),
  ];

  it("never makes half a page of a file that is cut short, and always says so", async () => {
    for (const whole of await samples()) {
      const [wanted] = await pagesIn(whole);
      await fc.assert(
        fc.asyncProperty(fc.integer({ min: 12, max: whole.length - 60 }), async (length) => {
          const pages = await pagesIn(whole.subarray(0, length));
          expect(pages.at(-1)).toMatch(/cut short|breaks off/);
          for (const page of pages.filter((each) => typeof each !== "string")) expect(page).toEqual(wanted);
        }),
        { numRuns: 25 },
      );
    }
  });

  it("answers any changed byte with a picture or a refusal", async () => {
    for (const whole of await samples()) {
      const near = fc.oneof(
        fc.nat(200),
        fc.nat(200).map((back) => whole.length - 1 - back),
      );
      await fc.assert(
        fc.asyncProperty(near, fc.nat(255), async (at, byte) => {
          expect((await pagesIn(Buffer.from(whole).fill(byte, at, at + 1))).length).toBeGreaterThan(0);
        }),
        { numRuns: 40 },
      );
    }
  });

  it("refuses a JPEG with a piece missing from its middle", async () => {
    const [whole] = await samples();
    expect(await pagesIn(Buffer.concat([whole.subarray(0, 600), whole.subarray(-600)]))).toEqual([
      "The picture is damaged.",
    ]);
  });

  it("reads a JPEG that a scanner padded or left without its end mark", async () => {
    const whole = await grey(FIGURE).jpeg().toBuffer();
    const padded = Buffer.concat([whole.subarray(0, -2), Buffer.alloc(40), whole.subarray(-2), Buffer.alloc(99)]);
    expect([await sketchesOf(padded), await sketchesOf(whole.subarray(0, -2))]).toEqual([[WANTED], [WANTED]]);
  });

  it("refuses too many pixels", async () => {
    const huge = await grey(FIGURE).png().toBuffer();
    huge.writeUInt32BE(40_000, 16);
    huge.writeUInt32BE(40_000, 20);
    expect(await pagesIn(huge)).toEqual(["The picture is too large."]);
  });
});
