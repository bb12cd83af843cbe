import type { GreyImage } from "../../run/scans/reading";
import { evenlyLit } from "./lighting";
import { distance } from "./perspective";
import { reduced } from "./pixels";
import { findSquares, type Square } from "./squares";
import { codesIn, type FoundCode } from "./zxing";

/** Squares are looked for in a small picture, where a square is about 17 pixels wide. */
const SMALL = 1600;
/** In that picture's pixels. Evening the light begins to eat a square that is wider. */
const LARGE = 30;
/** The greys below which a pixel is ink: for usual scans, then pale, dark and very pale ones. */
export const THRESHOLDS = [150, 200, 85, 225] as const;
/** More sheets than this are too small in one picture to be read. */
export const MOST_SHEETS = 16;

/** The costly searches of a whole picture. Each is made when first needed, and once for all the sheets in it. */
export class Survey {
  private small?: { readonly lit: GreyImage; readonly factor: number };
  private tiny?: { readonly lit: GreyImage; readonly factor: number };
  private readonly largeSquares = new Map<number, Square[]>();
  private readonly squares = new Map<number, Square[]>();
  private found?: Promise<FoundCode[]>;

  constructor(readonly image: GreyImage) {}

  get evened(): { readonly lit: GreyImage; readonly factor: number } {
    if (!this.small) {
      const { image, factor } = reduced(this.image, SMALL);
      this.small = { lit: evenlyLit(image), factor };
    }
    return this.small;
  }

  squaresAt(threshold: number): Square[] {
    let squares = this.squares.get(threshold);
    if (!squares) {
      const { lit, factor } = this.evened;
      const usual = findSquares(lit, factor, threshold);
      const large = this.largeSquaresAt(threshold).filter(({ side }) => side > LARGE * factor);
      const isHollowed = ({ centre }: Square): boolean =>
        large.some((each) => distance(each.centre, centre) < each.side / 2);
      squares = [...large, ...usual.filter((each) => !isHollowed(each))].sort((a, b) => a.flaws - b.flaws);
      this.squares.set(threshold, squares);
    }
    return squares;
  }

  /** In a picture of half the size, where the squares of a small sheet that fills it are not taken for shadows. */
  largeSquaresAt(threshold: number): Square[] {
    if (!this.tiny) {
      const { image, factor } = reduced(this.image, SMALL / 2);
      this.tiny = { lit: evenlyLit(image), factor };
    }
    const squares = this.largeSquares.get(threshold) ?? findSquares(this.tiny.lit, this.tiny.factor, threshold);
    this.largeSquares.set(threshold, squares);
    return squares;
  }

  codes(): Promise<FoundCode[]> {
    return (this.found ??= this.searchForCodes());
  }

  private async searchForCodes(): Promise<FoundCode[]> {
    const options = { tryHarder: true, maxNumberOfSymbols: 2 * MOST_SHEETS };
    const found = await codesIn(this.image, options);
    if (found.length) return found;
    const { lit, factor } = this.evened;
    const smaller = await codesIn(lit, { ...options, binarizer: "GlobalHistogram" });
    return smaller.map((each) => ({ ...each, corners: each.corners.map(([x, y]) => [x * factor, y * factor]) }));
  }
}
