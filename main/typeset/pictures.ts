import {
  type Diagnostic,
  error,
  fileIn,
  type Message,
  msg,
  pageIn,
  pinsIn,
  tikzIn,
  type TikzFigure,
  warning,
  withoutPins,
} from "../exam";
import { decodeText } from "../system/decode";
import { Memo } from "../system/memo";
import { type ExamLocation, sideFile } from "../system/project-files";
import type { Drawing } from "./drawing/marks";
import { pinned } from "./drawing/pins";
import { isPdf, PdfFile } from "./pdf/figures";
import { isBitmap, measurePicture } from "./pdf/pictures";
import type { Stored } from "./pdf/stored";
import { drawTikz } from "./tikz";
import { isTooSlow } from "./tikz/faults";

export type PictureData =
  { readonly type: "bitmap"; readonly bytes: Buffer } | { readonly type: "svg"; readonly source: string };
/** With its natural size, in points. */
export type Picture = (
  | PictureData
  | { readonly type: "scan"; readonly greys: Greys }
  | { readonly type: "drawing"; readonly drawing: Drawing }
  | { readonly type: "pdf"; readonly form: Stored }
  | { readonly type: "pinned"; readonly base: Picture; readonly pins: Drawing }
) & {
  readonly width: number;
  readonly height: number;
};

/** One byte a pixel, row by row. */
export interface Greys {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
}

const PUT_IT_BESIDE = msg`Put the picture in the exam's folder, and give its name. A box is printed in its place.`;
/** Says why a picture cannot be printed, given what to call it. */
export type Flaw = (image: Message) => Message;

const ABSENT = {
  missing: (image) => msg`${image} was not found.`,
  outside: (image) => msg`${image} is outside the project's folder.`,
  "too-large": (image) => msg`${image} is too large.`,
  remote: (image) => msg`${image} is on the web, and Quizpress downloads nothing.`,
} satisfies Record<string, Flaw>;

export const MAX_PAGES = 50;
/** After so many, an exam's other new figures are not tried: each copy might have an endless loop of its own. */
const MAX_SLOW_FIGURES = 2;

/** Decoding is slow, and the preview asks for the same pictures after every keystroke. */
const decoded = new Memo<Picture | PdfFile | Flaw>(200);
const figures = new Memo<Picture | Diagnostic>(500);
const withPins = new WeakMap<Picture, Memo<Picture>>();

const nameOf = (src: string): Message =>
  src.startsWith("data:") ? msg`The image pasted into the text` : msg`The image "${src}"`;

const unprintable = (flaw: Flaw, src: string): Diagnostic =>
  warning("bad-image", flaw(nameOf(src)), msg`Save it again as PNG, JPEG, SVG or PDF. A box is printed in its place.`);

/** The pictures of one exam. A picture that cannot be had gives the diagnostic that says why. */
export class Pictures {
  private readonly loaded = new Map<string, Picture | Diagnostic>();
  private readonly files = new Map<string, Picture | PdfFile | Diagnostic>();
  private slowFigures = 0;

  constructor(private readonly location: ExamLocation) {}

  load(src: string): Picture | Diagnostic {
    let result = this.loaded.get(src);
    if (!result) this.loaded.set(src, (result = this.read(src)));
    return result;
  }

  /** All the pages of a PDF, or the one that `src` names. Any other picture is one page. */
  pages(src: string): readonly Picture[] | Diagnostic {
    const file = src === fileIn(src) && !tikzIn(src) ? this.file(src) : undefined;
    if (file instanceof PdfFile && file.count > MAX_PAGES)
      return warning(
        "bad-image",
        msg`"${src}" has more than ${MAX_PAGES} pages.`,
        msg`Save only the pages that you need.`,
      );
    const pages =
      file instanceof PdfFile
        ? Array.from({ length: file.count }, (_, index) => this.load(`${src}#page=${index + 1}`))
        : [this.load(src)];
    return pages.find((page) => "message" in page) ?? (pages as Picture[]);
  }

  private read(src: string): Picture | Diagnostic {
    const plain = withoutPins(src);
    if (plain !== src) return this.pinned(this.load(plain), src);
    const figure = tikzIn(src);
    if (figure) return this.figure(figure, src);
    const name = fileIn(src);
    const file = this.file(name);
    if (!(file instanceof PdfFile)) return file;
    const page = file.page(pageIn(src));
    return typeof page === "function" ? unprintable(page, name) : page;
  }

  private pinned(base: Picture | Diagnostic, src: string): Picture | Diagnostic {
    if ("message" in base) return base;
    const pins = pinsIn(src);
    if (!pins.length)
      return error(
        "bad-pins",
        msg`The pins of a picture cannot be read.`,
        msg`Give each as two percentages, such as 12,30.`,
      );
    const known = withPins.get(base) ?? new Memo<Picture>(50);
    withPins.set(base, known);
    return known.get(String(pins), () => pinned(base, pins));
  }

  private figure(figure: TikzFigure, src: string): Picture | Diagnostic {
    if (this.slowFigures >= MAX_SLOW_FIGURES && !figures.has(src))
      return error("bad-figure", msg`The figure was not drawn, because others take too long.`, undefined, { line: 1 });
    const result = figures.get(src, () => {
      const drawn = drawTikz(figure);
      return "message" in drawn ? drawn : { type: "drawing", drawing: drawn, width: drawn.width, height: drawn.height };
    });
    if ("message" in result && isTooSlow(result)) this.slowFigures++;
    return result;
  }

  private file(name: string): Picture | PdfFile | Diagnostic {
    let result = this.files.get(name);
    if (!result) this.files.set(name, (result = this.open(name)));
    return result;
  }

  private open(src: string): Picture | PdfFile | Diagnostic {
    const absent = (why: keyof typeof ABSENT): Diagnostic =>
      warning("missing-image", ABSENT[why](nameOf(src)), PUT_IT_BESIDE);
    if (/^(https?:)?\/\//i.test(src)) return absent("remote");
    let picture: Picture | PdfFile | Flaw;
    const [, base64, data] = /^data:[^,]*?(;base64)?,([^]*)$/.exec(src) ?? [];
    if (data === undefined) {
      const asWritten = sideFile(this.location, src);
      const file = asWritten.kind === "missing" ? sideFile(this.location, unescaped(src)) : asWritten;
      if (file.kind !== "found") return absent(file.kind);
      picture = decoded.get(`${file.path} ${file.size} ${file.modified}`, () => decode(file.bytes));
    } else
      picture = decoded.get(src, () =>
        decode(() => (base64 ? Buffer.from(data, "base64") : Buffer.from(unescaped(data)))),
      );
    return typeof picture === "function" ? unprintable(picture, src) : picture;
  }
}

function unescaped(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}

function decode(read: () => Buffer): Picture | PdfFile | Flaw {
  try {
    const bytes = read();
    if (!isBitmap(bytes) && isPdf(bytes)) return PdfFile.open(bytes);
    const data: PictureData = isBitmap(bytes)
      ? { type: "bitmap", bytes }
      : { type: "svg", source: decodeText(bytes).text };
    if (data.type === "svg" && !/<svg[\s>]/.test(data.source))
      return (image) => msg`${image} is not a PNG, JPEG, SVG or PDF picture.`;
    const size = measurePicture(data);
    return typeof size === "function" ? size : { ...data, ...size };
  } catch {
    return (image) => msg`${image} is damaged, or cannot be opened.`;
  }
}
