import type { Box } from "../layout/frame";
import type { Picture } from "../pictures";
import { pixelsOf } from "./figures";
import { PdfWriter } from "./writer";

const LONGER_SIDE = 800;
/** Lighter than any ruled line. */
const PAPER = 248;

const known = new WeakMap<Picture, Box>();

function measure(picture: Picture): Box {
  const writer = new PdfWriter("");
  writer.addPage({ width: picture.width, height: picture.height, baseline: 0, picture });
  const pixel = Math.max(picture.width, picture.height) / LONGER_SIDE;
  const width = Math.ceil(picture.width / pixel);
  const height = Math.ceil(picture.height / pixel);
  const data = pixelsOf(writer.finish(), width, height);
  const found = { left: width, top: height, right: 0, bottom: 0 };
  for (let at = 0; at < width * height; at++) {
    if (Math.min(data.readUInt8(4 * at), data.readUInt8(4 * at + 1), data.readUInt8(4 * at + 2)) >= PAPER) continue;
    found.left = Math.min(found.left, at % width);
    found.right = Math.max(found.right, (at % width) + 1);
    found.top = Math.min(found.top, Math.floor(at / width));
    found.bottom = Math.floor(at / width) + 1;
  }
  if (found.right === 0) return { x: picture.width / 2, y: picture.height / 2, width: 1, height: 1 };
  // The pixels were rounded up, and a line may be too thin to darken the last of them.
  const across = picture.width / width;
  const down = picture.height / height;
  return {
    x: (found.left - 1) * across,
    y: (found.top - 1) * down,
    width: (found.right - found.left + 2) * across,
    height: (found.bottom - found.top + 2) * down,
  };
}

/** The part of a page that has anything on it. */
export function inkedPartOf(picture: Picture): Box {
  const box = known.get(picture) ?? measure(picture);
  known.set(picture, box);
  return box;
}
