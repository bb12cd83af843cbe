import { blocksOf, plainText, Refusal, type Variant } from "../exam";
import type { Printer } from "../formats/format";
import { copyPages, onPaper, type Page, solutionPages } from "../print/pages/copy";
import { gapLetters } from "../print/pages/gaps";
import { generalRules, hintFor } from "../print/pages/hints";
import type { Press } from "../print/pages/press";
import { spaceFor } from "../print/pages/writing-space";
import { formula, mathEngine } from "../typeset/math/formula";
import { PdfWriter } from "../typeset/pdf/writer";
import { asPdf, asPng, asSvg } from "../typeset/picture-files";
import type { Picture } from "../typeset/pictures";
import { withLineNumbers } from "../typeset/text/passage";

/** Lends the typesetter's wording, pictures and fonts to a format's writer. */
export function printerFor(press: Press): Printer {
  const { pictures, fonts, styles } = press.type;
  const drawings = new Map<Picture, Buffer>();
  const printer: Printer = {
    words: press.words,
    rules: (exam, onScreen) => generalRules(press, exam, onScreen),
    hint: (question, onScreen) => hintFor(press, question, onScreen),
    gapLetters,
    space: spaceFor,
    picture(src) {
      const picture = pictures.load(src);
      if ("message" in picture) return undefined;
      const { width, height } = picture;
      if (picture.type === "bitmap")
        return { extension: picture.bytes[1] === 0x50 ? ".png" : ".jpg", bytes: picture.bytes, width, height };
      const bytes = drawings.get(picture) ?? asPdf(picture);
      drawings.set(picture, bytes);
      return { extension: ".pdf", bytes, width, height, original: asSvg(picture) };
    },
    async asPng(src) {
      const picture = pictures.load(src);
      if ("message" in picture) throw new Refusal(picture);
      return asPng(picture);
    },
    withAnswerBoxes: (copy) => ({
      exam: bound(copy, onPaper(press, copyPages({ ...press, boxed: true }, copy))),
      key: bound(copy, solutionPages(press, copy)),
    }),
    font: (letter) => fonts.faceFor(letter, styles.body),
    numberedLines: (text, every) => withLineNumbers(press.type.linesOf(blocksOf(text)), every),
    linesOf: (text) => press.type.linesOf(blocksOf(text)),
    pagesOf(file) {
      const pages = pictures.pages(file);
      if ("message" in pages) return [];
      return pages.length === 1 ? [file] : pages.map((_, index) => `${file}#page=${index + 1}`);
    },
    mathml: (tex, display) => mathEngine().texToMathml(tex, display),
    mathProblem(tex) {
      const drawn = formula(tex, true);
      return typeof drawn === "string" ? drawn : undefined;
    },
  };
  return printer;
}

function bound({ exam }: Variant, pages: readonly Page[]): Buffer {
  const writer = new PdfWriter(plainText(exam.title), exam.language);
  for (const { frame } of pages) writer.addPage(frame);
  return writer.finish();
}
