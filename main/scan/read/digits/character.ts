// What one digit box holds. A minus and a decimal mark are told by their size and place, and digits by the network.
import { clamp } from "../pixels";
import { type Cell, SCALE } from "./cell";
import { figureOf } from "./figure";
import { classify } from "./network";

/** The most doubt in a sure digit, chosen on those that training holds out. Another digit is what could pass as right. */
const DOUBT = { another: 0.01, none: 0.3 };
/** In square millimetres of full darkness: less is dust. */
const SPECK = 0.045;
/** Of the print's darkness. Paler writing may have been erased. */
const FAINT = 0.2;

export interface Character {
  /** A digit, `-` or `.`; a space for an empty box, and `?` for anything else. */
  readonly text: string;
  readonly isSure: boolean;
}

/** Connected ink. Its edges are shares of the box. */
interface Piece {
  readonly pixels: readonly number[];
  readonly weight: number;
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

function pieceOf({ width, height, values }: Cell, pixels: readonly number[]): Piece {
  const xs = pixels.map((at) => (at % width) / width);
  const ys = pixels.map((at) => Math.floor(at / width) / height);
  return {
    pixels,
    weight: pixels.reduce((total, at) => total + (values[at] as number), 0) / SCALE ** 2,
    left: Math.min(...xs),
    right: Math.max(...xs) + 1 / width,
    top: Math.min(...ys),
    bottom: Math.max(...ys) + 1 / height,
  };
}

/** The heaviest first. */
function piecesIn(cell: Cell, least: number): Piece[] {
  const { width, values } = cell;
  const waiting = values.map((value) => Number(value > least));
  const pieces: Piece[] = [];
  for (let start = 0; (start = waiting.indexOf(1, start)) >= 0;) {
    const pixels = [start];
    waiting[start] = 0;
    for (const at of pixels) {
      for (let row = at - width; row <= at + width; row += width) {
        for (let near = row - 1; near <= row + 1; near++) {
          if (waiting[near]) pixels.push(near);
          waiting[near] = 0;
        }
      }
    }
    pieces.push(pieceOf(cell, pixels));
  }
  return pieces.filter(({ weight }) => weight > SPECK).sort((a, b) => b.weight - a.weight);
}

function signOf({ left, right, top, bottom }: Piece): string | undefined {
  const middle = (top + bottom) / 2;
  const height = bottom - top;
  if (height < 0.2 && right - left > Math.max(0.22, 2.2 * height) && middle > 0.25 && middle < 0.75) return "-";
  if (height < 0.4 && right - left < 0.3 && top > 0.5) return ".";
  return height < 0.28 ? "?" : undefined;
}

/** A minus or a point that shares the box would change the number. The bar of a 5 stands higher. */
const standsBeside = (piece: Piece, body: Piece): boolean => {
  const middle = (piece.left + piece.right) / 2;
  return (middle < body.left || middle > body.right) && piece.bottom > body.top + (body.bottom - body.top) * 0.35;
};

export function characterIn(cell: Cell): Character {
  const { width, values, floor, isTidy } = cell;
  const darkest = values.reduce((most, value) => Math.max(most, value));
  const pieces = piecesIn(cell, Math.max(floor, darkest * 0.25));
  const [body, ...others] = pieces;
  if (!body) return { text: " ", isSure: isTidy };
  const all = pieceOf(
    cell,
    pieces.flatMap(({ pixels }) => pixels),
  );
  const isClear = isTidy && darkest > FAINT;
  const sign = signOf(all);
  if (sign) return { text: sign, isSure: isClear && sign !== "?" && others.length === 0 };

  // The pieces without the paper's noise, and with their blur undone: MNIST's strokes are solid
  const kept = new Float32Array(values.length);
  for (const at of all.pixels)
    for (const near of [at, at - 1, at + 1, at - width, at + width])
      kept[near] = clamp((values[near] as number) / darkest - 0.2, 0, 0.55);
  const { digit, none, another } = classify(figureOf({ ...cell, values: kept }));
  if (none > 0.5) return { text: "?", isSure: false };
  return {
    text: String(digit),
    isSure:
      isClear && none < DOUBT.none && another < DOUBT.another && !others.some((piece) => standsBeside(piece, body)),
  };
}
