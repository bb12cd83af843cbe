// What scanners write is nearly always baseline JPEG, whose lightness our own decoder gives in a third of the time.
import type { GreyImage } from "../../run/scans/reading";
import { drawn, kernels, Room } from "../read/kernels";
import type { Size } from "./resize";

/** A part of a JPEG's header, without its marker and its length. */
export interface Segment {
  readonly marker: number;
  readonly body: Buffer;
}

const Marker = { baseline: 0xc0, codes: 0xc4, scan: 0xda, steps: 0xdb, interval: 0xdd, adobe: 0xee };
/** The kernels' memory never shrinks. */
const MAX_PIXELS = 16_000_000;
const MAX_BYTES = 16_000_000;
const LENGTHS = 16;
const ADOBE_TRANSFORM = 11;

const coded = new Room();
const table = new Room();

/** Gives the kernels the Huffman tables, and says which of the four they now have. */
function describeTables(bodies: readonly Buffer[]): Set<number> | undefined {
  const known = new Set<number>();
  for (const body of bodies) {
    for (let at = 0; at < body.length;) {
      const name = body.readUInt8(at++);
      const count = body.subarray(at, at + LENGTHS).reduce((total, each) => total + each, 0);
      const end = at + LENGTHS + count;
      const index = (name >> 3) | (name & 1);
      if (name & ~0x11 || count > 256 || end > body.length) return undefined;
      if (!kernels.describeTable(index, table.hold("bytes", body.subarray(at, end)))) return undefined;
      known.add(index);
      at = end;
    }
  }
  return known;
}

/** A table of quantisation steps, if all are in single bytes. */
function stepsIn(bodies: readonly Buffer[], wanted: number | undefined): Buffer | undefined {
  let steps: Buffer | undefined;
  for (const body of bodies) {
    for (let at = 0; at < body.length; at += 65) {
      if (body.readUInt8(at) > 3 || at + 65 > body.length) return undefined;
      if (body[at] === wanted) steps = body.subarray(at + 1, at + 65);
    }
  }
  return steps;
}

/** The very pixels that libjpeg-turbo would give. Undefined for any other kind of JPEG, and for a damaged one. */
export function baselinePixels(
  segments: readonly Segment[],
  data: Buffer,
  { width, height }: Size,
): GreyImage | undefined {
  const all = (wanted: number): Buffer[] => segments.flatMap(({ marker, body }) => (marker === wanted ? [body] : []));
  const [frame, ...further] = all(Marker.baseline);
  const [scan] = all(Marker.scan);
  const count = frame?.[5];
  if (!frame || further.length || (count !== 1 && count !== 3) || width * height > MAX_PIXELS) return undefined;
  if (frame.length !== 6 + 3 * count || scan?.length !== 4 + 2 * count || scan[0] !== count) return undefined;
  const isRgb = count === 3 && (frame[6] !== 1 || all(Marker.adobe).some((body) => body[ADOBE_TRANSFORM] !== 1));
  const known = describeTables(all(Marker.codes));
  const steps = stepsIn(all(Marker.steps), frame[8]);
  const interval = all(Marker.interval).at(-1) ?? Buffer.alloc(2);
  if (isRgb || !known || !steps || interval.length !== 2 || data.length > MAX_BYTES) return undefined;

  // A single component has one block a unit, whatever it says.
  const sampling = count === 1 ? 0x11 : frame.readUInt8(7);
  if (![0x11, 0x12, 0x21, 0x22].includes(sampling)) return undefined;
  for (let index = 0; index < count; index++) {
    const tables = scan.readUInt8(2 + 2 * index);
    const meanTable = tables >> 4;
    const detailTable = 2 + (tables & 1);
    if (tables & ~0x11 || !known.has(meanTable) || !known.has(detailTable)) return undefined;
    if (scan[1 + 2 * index] !== frame[6 + 3 * index] || (index > 0 && frame[7 + 3 * index] !== 0x11)) return undefined;
    kernels.describeComponent(index, meanTable, detailTable);
  }
  let isDecoded = false;
  const image = drawn(width, height, (target) => {
    const input = [coded.hold("bytes", data), data.length, table.hold("bytes", steps)] as const;
    const unit = [count, sampling >> 4, sampling & 15] as const;
    isDecoded = kernels.decodeScan(...input, ...unit, interval.readUInt16BE(0), width, height, target) !== 0;
  });
  return isDecoded ? image : undefined;
}
