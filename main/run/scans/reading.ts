// What the reader makes of one page. Readings are stored, so their shape is part of the format of a graded run.
import type { FieldId } from "../field-id";
import type { PageLayout, PageShape, Rectangle } from "../record";

/** One byte a pixel, row by row; 0 is black. */
export interface GreyImage {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
  /** It was black and white before it was reduced, so its greys are only edges. */
  readonly wasBilevel?: boolean;
}

export type Point = readonly [x: number, y: number];

/** The corners of a sheet in its picture, in pixels. */
export type Outline = readonly Point[];

/** Takes millimetres on the printed page to pixels of its scan: a perspective, and before it a bend for curled paper. */
export interface Placement {
  readonly perspective: readonly number[];
  readonly bend?: ArrayLike<number>;
}

/** Why a row needs the teacher's eye. */
export type Doubt =
  /** A mark that may be meant, erased or stray. */
  | "faint"
  /** A filled bubble that may or may not be crossed out. */
  | "crossed"
  /** Several marks where one is asked for. */
  | "several"
  /** A mark beside the bubbles, such as a ring, an underline or a letter. */
  | "beside"
  /** A tear, a streak or glare hides a bubble, or it is not where it should be. */
  | "hidden"
  /** The scan has no greys, so it may have lost a pencil mark in this row without a trace. */
  | "black-and-white"
  /** These come from the gradebook, which knows the test. A bubble is marked that stands for no choice or no version. */
  | "not-offered"
  /** A row of blank stock is marked that the test has no question for. */
  | "surplus"
  | "no-version"
  /** The answers fit another version far better than the one that is marked. */
  | "other-version";

export interface RowReading {
  /** The printed labels of the marked bubbles, run together. With a doubt, it is the likeliest reading. */
  readonly marked: string;
  readonly doubt?: Doubt;
}

/** A space that is written in. */
export interface WritingReading {
  /** What its digit boxes hold: digits, `-` and `.`, a space for an empty box between them, and `?` for anything else. */
  readonly text?: string;
  /** The places in `text` that may be misread, counted from 0. */
  readonly doubts?: readonly number[];
  /** It is a number, and has no such place. */
  readonly isSure?: boolean;
  readonly isEmpty?: true;
}

export interface SheetReading {
  readonly kind: "sheet";
  readonly copy: number;
  /** As in the sheet's code. */
  readonly page: number;
  readonly placement: Placement;
  /** With the ID grid's. A row that runs over a page break is on both pages. */
  readonly rows: Readonly<Record<FieldId, RowReading>>;
  /** The spaces that were read or found empty. */
  readonly writing?: Readonly<Record<FieldId, WritingReading>>;
  /** Where the student's ink lies, which `likeness` compares. */
  readonly ink: string;
}

export type PageReading =
  | SheetReading
  /** `stock`: blank stock on which this run cannot be answered. */
  | { readonly kind: "aside"; readonly reason: "blank" | "questions" | "other-run" | "stock" }
  /** `no-code`: its marks were found, but not its code. `no-marks`: the reverse. `unknown`: neither. */
  | {
      readonly kind: "unread";
      readonly reason: "no-code" | "no-marks" | "unknown";
      readonly code?: { readonly copy: number; readonly page: number };
    };

/** One of the pages in a picture. */
export interface SeenPage {
  readonly reading: PageReading;
  readonly outline?: Outline;
}

/** A page of a run that is to be scanned. */
export interface PrintedSheet {
  readonly layout: PageLayout;
  /** What this copy has at each of the layout's rows, and which of those take several marks. */
  readonly fields: readonly FieldId[];
  readonly selectAll: readonly FieldId[];
  /** Those that are meant to stay blank. */
  readonly spare: readonly FieldId[];
  /** What it has at each of the layout's boxes. */
  readonly spaces: readonly FieldId[];
  /** Where it is as it was printed, or for blank stock, where it has words. */
  readonly print: PlaceInPdf | { readonly words: readonly Rectangle[] };
  /** The first sheet with the same print around its rows, if the run has many such. They all share this object. */
  readonly typical?: PlaceInPdf;
}

export interface PlaceInPdf {
  readonly file: string;
  /** Counted from 1. */
  readonly page: number;
  /** The whole page, in millimetres from the sheet's top left corner. */
  readonly paper: Rectangle;
}

/** What the reader needs of a run. */
export interface RunSheets {
  readonly run: string;
  /** By `sheetKey`. */
  readonly sheets: ReadonlyMap<string, PrintedSheet>;
  /** Those of its sheets, each once. */
  readonly shapes: readonly PageShape[];
  /** Blank stock of the form with this number, if the run can be answered on it. */
  onStock(form: number): Promise<PrintedSheet | undefined>;
}

export const sheetKey = ({ copy, page }: { readonly copy: number; readonly page: number }): string => `${copy}-${page}`;

/** What the teacher says of a page that was not read. */
export interface Hint {
  readonly code?: { readonly copy: number; readonly page: number };
  /** The centres of the four outermost squares in pixels, clockwise from the top left one of the upright page. */
  readonly corners?: readonly [Point, Point, Point, Point];
}

/** One page that was handed in. */
export interface ScannedPage {
  /** From the file's content and the page's place in it, so the same scan always has the same id. */
  readonly id: string;
  /** The file's name when it was added, without its folder. */
  readonly file: string;
  /** Its place in that file, counted from 1. Sheets that are in one picture share it. */
  readonly index: number;
  /** `damaged`: the page, or its whole file, could not be turned into a picture. */
  readonly reading: PageReading | { readonly kind: "damaged"; readonly message: string; readonly hint?: string };
}

/** Also the extensions of the stored copies. */
export const SCAN_KINDS = ["pdf", "tif", "jpg", "png", "heic", "webp"] as const;

export interface PictureRequest {
  readonly page: string;
  /** In millimetres of the printed page. */
  readonly box?: Rectangle;
  readonly pixelsPerMm?: number;
  /** Takes the shadows out of a box. */
  readonly isEvenlyLit?: boolean;
}
