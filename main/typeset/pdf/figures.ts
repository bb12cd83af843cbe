import { error, msg, plural, Refusal } from "../../exam";
import { loadBundle } from "../../system/bundles";
import { isTimeUp, within } from "../../system/time-limit";
import type { Flaw, Picture } from "../pictures";
import type * as Foreign from "./foreign";
import type { ForeignPdf } from "./foreign/pages";

const SECONDS = 20;
const PIXELS_PER_POINT = 300 / 72;
/** Of the longer side. A small drawing is often shown enlarged. */
const PIXELS = { least: 1200, most: 3000 };

let bundle: typeof Foreign | undefined;
const foreign = (): typeof Foreign => (bundle ??= loadBundle<typeof Foreign>("foreign-pdf"));

export const isPdf = (bytes: Buffer): boolean => /^[^<]*%PDF-\d/.test(bytes.toString("latin1", 0, 1024));

function carefully<T>(work: () => T): T | Flaw {
  try {
    return within(SECONDS, work);
  } catch (cause) {
    if (isTimeUp(cause)) return (image) => msg`${image} takes more than ${SECONDS} seconds to read.`;
    return (image) => msg`${image} is damaged, or cannot be opened.`;
  }
}

/** A teacher's PDF. Each page is always the same picture, so that a file stores it once. */
export class PdfFile {
  private readonly pictures = new Map<number, Picture | Flaw>();

  private constructor(private readonly pdf: ForeignPdf) {}

  static open(bytes: Buffer): PdfFile | Flaw {
    const { readPdf } = foreign();
    const pdf = carefully(() => readPdf(bytes));
    if (pdf === "encrypted") return (image) => msg`${image} is an encrypted PDF.`;
    if (pdf === "layers") return (image) => msg`${image} is a PDF with hidden layers, which would show.`;
    return typeof pdf === "function" ? pdf : new PdfFile(pdf);
  }

  get count(): number {
    return this.pdf.count;
  }

  /** Counted from 1. */
  page(number: number): Picture | Flaw {
    const { count } = this;
    if (number < 1 || number > count)
      return (image) => msg`${image} has only ${plural(count, "page")}, counted from 1.`;
    const picture = this.pictures.get(number) ?? this.read(number);
    this.pictures.set(number, picture);
    return picture;
  }

  private read(number: number): Picture | Flaw {
    const page = carefully(() => this.pdf.page(number - 1));
    if (typeof page === "function") return page;
    return page.width > 0 && page.height > 0 ? { type: "pdf", ...page } : (image) => msg`${image} has no size.`;
  }
}

/** A PDF of one page with this size, as PNG at about 300 dpi. */
export function pngOf(pdf: Uint8Array, { width, height }: Pick<Picture, "width" | "height">): Buffer {
  const longer = Math.max(width, height);
  const scale = Math.max(PIXELS.least, Math.min(longer * PIXELS_PER_POINT, PIXELS.most)) / longer;
  return inTime(() => foreign().pngOf(pdf, Math.ceil(width * scale), Math.ceil(height * scale), SECONDS));
}

/** A PDF's first page, with four bytes to a pixel. */
export const pixelsOf = (pdf: Uint8Array, width: number, height: number): Buffer =>
  inTime(() => foreign().pixelsOf(pdf, width, height, SECONDS));

function inTime(draw: () => Buffer): Buffer {
  try {
    return draw();
  } catch (cause) {
    if (!isTimeUp(cause)) throw cause;
    throw new Refusal(
      error("bad-image", msg`A picture takes more than ${SECONDS} seconds to draw.`, msg`Save it as PNG.`),
    );
  }
}
