import { msg } from "../../exam";
import type { GreyImage } from "../../run/scans/reading";
import { baselinePixels, type Segment } from "./baseline";
import { checkSize, cutShort, damaged, unsupported } from "./problems";
import { fitted, oriented, reduction, type Size, withOrigin } from "./resize";
import { greyRow } from "./samples";
import { exifOrientation } from "./tags";
import { decompress } from "./turbo";

export interface JpegHeader extends Size {
  readonly channels: number;
  readonly isProgressive: boolean;
  /** Adobe's programs store CMYK inverted, and everyone follows them. */
  readonly isAdobe: boolean;
  readonly exif?: Buffer;
  /** A pixel's height over its width. */
  readonly tallness: number;
  /** Where the pixels start. */
  readonly scan: number;
  readonly segments: readonly Segment[];
}

const Marker = { baseline: 0xc0, progressive: 0xc2, scan: 0xda, jfif: 0xe0, exif: 0xe1, adobe: 0xee };
const OTHER_FRAMES = [0xc3, 0xc5, 0xc6, 0xc7, 0xc9, 0xca, 0xcb, 0xcd, 0xce, 0xcf];
const MOST_SEGMENTS = 100;
const END = Buffer.from([0xff, 0xd9]);
/** What cameras and scanners get wrong without harm to the picture. */
const HARMLESS = /extraneous bytes|Invalid SOS|unknown JFIF|Unknown Adobe|bad ICC/;

export function jpegHeader(bytes: Buffer): JpegHeader {
  let frame: Omit<JpegHeader, "isAdobe" | "tallness" | "scan" | "segments"> | undefined;
  const extras: { isAdobe: boolean; tallness: number; exif?: Buffer } = { isAdobe: false, tallness: 1 };
  const segments: Segment[] = [];
  for (let at = 2; at + 4 <= bytes.length;) {
    const marker = bytes.readUInt8(at + 1);
    if (bytes[at] !== 0xff || marker === 0xff || marker === 0) {
      at++;
      continue;
    }
    const end = at + 2 + bytes.readUInt16BE(at + 2);
    if (end > bytes.length) break;
    const body = bytes.subarray(at + 4, end);
    const name = body.toString("latin1", 0, 4);
    if (segments.length < MOST_SEGMENTS) segments.push({ marker, body });
    if (marker === Marker.scan) {
      if (!frame) throw damaged();
      return { ...frame, ...extras, scan: end, segments };
    }
    if (OTHER_FRAMES.includes(marker)) throw unsupported(msg`lossless or arithmetic-coded JPEG`);
    if (marker >= Marker.baseline && marker <= Marker.progressive && body.length > 6) {
      if (body[0] !== 8) throw unsupported(msg`12-bit JPEG`);
      const height = body.readUInt16BE(1);
      const width = body.readUInt16BE(3);
      const channels = body.readUInt8(5);
      frame = { width, height, channels, isProgressive: marker === Marker.progressive };
    } else if (marker === Marker.jfif && name === "JFIF" && body.length >= 12) {
      extras.tallness = body.readUInt16BE(8) / body.readUInt16BE(10);
    } else if (marker === Marker.exif && name === "Exif") extras.exif = body.subarray(6);
    else if (marker === Marker.adobe) extras.isAdobe = true;
    at = end;
  }
  throw cutShort();
}

/** The pixels as they are stored, at so many eighths of their size. */
export function jpegPixels(bytes: Buffer, header: JpegHeader, eighths = 8): GreyImage {
  checkSize(header.width, header.height);
  const quick = eighths === 8 && baselinePixels(header.segments, bytes.subarray(header.scan), header);
  if (quick) return quick;
  const size = { width: Math.ceil((header.width * eighths) / 8), height: Math.ceil((header.height * eighths) / 8) };
  const isEnded = bytes.includes(END, header.scan);
  const isCmyk = header.channels === 4;
  const { data, warning } = decompress(isEnded ? bytes : Buffer.concat([bytes, END]), size, isCmyk ? 4 : 1);
  // The library would fill in what is missing with grey.
  if (!isEnded && (warning || header.isProgressive)) throw cutShort();
  if (warning && !HARMLESS.test(warning)) throw damaged();
  if (!isCmyk) return { ...size, data };
  const greys = new Uint8Array(size.width * size.height);
  greyRow(header.isAdobe ? data.map((ink) => 255 - ink) : data, { bits: 8, channels: 4, colour: "cmyk" }, greys);
  return { ...size, data: greys };
}

/** Most of the reducing costs nothing: the decoder leaves out the finest detail. */
export function reducedJpeg(bytes: Buffer, header: JpegHeader, tallness: number): GreyImage {
  const eighths = Math.ceil(reduction(header) * 8 * 0.98);
  const image = fitted(jpegPixels(bytes, header, eighths), tallness);
  return eighths < 8 ? withOrigin(image, () => jpegPixels(bytes, header)) : image;
}

export function decodeJpeg(bytes: Buffer): GreyImage {
  const header = jpegHeader(bytes);
  return oriented(reducedJpeg(bytes, header, header.tallness), exifOrientation(header.exif));
}
