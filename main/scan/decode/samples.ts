import type { GreyImage } from "../../run/scans/reading";
import type { Size } from "./resize";

/** How a row of a PNG or TIFF stores its pixels. */
export interface SampleFormat {
  /** Of one sample: 1, 2, 4, 8 or 16. */
  readonly bits: number;
  readonly channels: number;
  /** A table gives the grey for each value of a single channel. */
  readonly colour: "rgb" | "cmyk" | Uint8Array;
  /** Whether the channel after the colours is opacity. */
  readonly alpha?: "straight" | "premultiplied";
  readonly littleEndian?: boolean;
}

/** Blue, red and green ink all come out darker than mid-grey. */
export const luminance = (red: number, green: number, blue: number): number =>
  (77 * red + 150 * green + 29 * blue + 128) >> 8;

export const overWhite = (grey: number, opacity: number): number => 255 - Math.round(((255 - grey) * opacity) / 255);

/** The table for plain greys. Of 16 bits, only the high 8 are used. */
export function greyRamp(bits: number, zeroIs: "black" | "white" = "black"): Uint8Array {
  const most = 2 ** Math.min(8, bits) - 1;
  const ramp = Uint8Array.from({ length: most + 1 }, (_, value) => Math.round((value * 255) / most));
  return zeroIs === "black" ? ramp : ramp.reverse();
}

export const rowBytes = (width: number, { bits, channels }: SampleFormat): number =>
  Math.ceil((width * bits * channels) / 8);

/** Fills `out` with the greys of the first pixels of a row. */
export function greyRow(row: Uint8Array, format: SampleFormat, out: Uint8Array): void {
  const { bits, channels, colour, alpha } = format;
  if (bits < 8) return packedRow(row, bits, colour as Uint8Array, out);
  const size = bits / 8;
  const step = channels * size;
  const first = format.littleEndian ? size - 1 : 0;
  if (typeof colour !== "string") {
    for (let x = 0, at = first; x < out.length; x++, at += step) out[x] = colour[row[at] as number] as number;
  } else {
    for (let x = 0, at = first; x < out.length; x++, at += step) {
      out[x] = luminance(row[at] as number, row[at + size] as number, row[at + 2 * size] as number);
    }
  }
  const colours = typeof colour !== "string" ? 1 : colour.length;
  if (colour === "cmyk") {
    for (let x = 0, at = first + 3 * size; x < out.length; x++, at += step) {
      out[x] = ((255 - (out[x] as number)) * (255 - (row[at] as number))) / 255;
    }
  }
  if (!alpha) return;
  for (let x = 0, at = first + colours * size; x < out.length; x++, at += step) {
    const opacity = row[at] as number;
    if (opacity === 255) continue;
    const grey = out[x] as number;
    out[x] = alpha === "straight" ? overWhite(grey, opacity) : Math.min(255, grey + 255 - opacity);
  }
}

function packedRow(row: Uint8Array, bits: number, table: Uint8Array, out: Uint8Array): void {
  const mask = (1 << bits) - 1;
  for (let x = 0, bit = 0; x < out.length; x++, bit += bits) {
    out[x] = table[((row[bit >> 3] as number) >> (8 - bits - (bit & 7))) & mask] as number;
  }
}

/** `stride` is the bytes from one row to the next. What is transparent counts as paper. */
export function greysOfRgba(pixels: Uint8Array, { width, height }: Size, stride: number): GreyImage {
  const data = new Uint8Array(width * height);
  const format = { bits: 8, channels: 4, colour: "rgb", alpha: "straight" } as const;
  for (let y = 0; y < height; y++)
    greyRow(pixels.subarray(y * stride), format, data.subarray(y * width, (y + 1) * width));
  return { width, height, data };
}
