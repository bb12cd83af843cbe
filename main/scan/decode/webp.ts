import { readFileSync } from "node:fs";
import { msg } from "../../exam";
import type { GreyImage } from "../../run/scans/reading";
import { shipped } from "../../system/paths";
import { checkSize, cutShort, damaged, tooLarge, unsupported } from "./problems";
import { fitted, oriented, type Size } from "./resize";
import { greysOfRgba } from "./samples";
import { exifOrientation } from "./tags";

interface Library {
  readonly memory: WebAssembly.Memory;
  malloc(size: number): number;
  WebPDecodeRGBA(input: number, length: number, width: number, height: number): number;
}

const FIRST_CHUNK = 12;
const SIDE_BITS = 0x3fff;

let compiled: WebAssembly.Module | undefined;

/** The first chunk of each name. */
function chunksOf(bytes: Buffer): Map<string, Buffer> {
  const end = 8 + bytes.readUInt32LE(4);
  if (end > bytes.length) throw cutShort();
  const chunks = new Map<string, Buffer>();
  for (let at = FIRST_CHUNK; at + 8 <= end && chunks.size < 100;) {
    const name = bytes.toString("latin1", at, at + 4);
    const length = bytes.readUInt32LE(at + 4);
    if (!chunks.has(name)) chunks.set(name, bytes.subarray(at + 8, at + 8 + length));
    at += 8 + length + (length % 2);
  }
  return chunks;
}

function sizeOf(chunks: ReadonlyMap<string, Buffer>): Size {
  const [name, frame] = [...chunks].find(([each]) => each === "VP8 " || each === "VP8L") ?? [];
  if (!frame || frame.length < 10) throw damaged();
  if (name === "VP8 ") return { width: frame.readUInt16LE(6) & SIDE_BITS, height: frame.readUInt16LE(8) & SIDE_BITS };
  const sides = frame.readUInt32LE(1);
  return { width: (sides & SIDE_BITS) + 1, height: ((sides >> 14) & SIDE_BITS) + 1 };
}

/** Each picture gets an instance of its own, since wasm never gives memory back. */
function start(): Library {
  compiled ??= new WebAssembly.Module(readFileSync(shipped("dist", "webp.wasm")));
  const fail = (): never => {
    throw damaged();
  };
  const system = Object.fromEntries(WebAssembly.Module.imports(compiled).map(({ name }) => [name, fail]));
  return new WebAssembly.Instance(compiled, { wasi_snapshot_preview1: system }).exports as unknown as Library;
}

export function decodeWebp(bytes: Buffer): GreyImage {
  const chunks = chunksOf(bytes);
  if (chunks.has("ANIM")) throw unsupported(msg`animated WebP pictures`);
  const size = sizeOf(chunks);
  checkSize(size.width, size.height, 64);
  const library = start();
  const input = library.malloc(bytes.length);
  if (!input) throw tooLarge();
  new Uint8Array(library.memory.buffer).set(bytes, input);
  const pixels = library.WebPDecodeRGBA(input, bytes.length, 0, 0);
  if (!pixels) throw damaged();
  const image = greysOfRgba(new Uint8Array(library.memory.buffer, pixels), size, 4 * size.width);
  const exif = chunks.get("EXIF");
  // Some programs keep the name that the block has in a JPEG.
  return oriented(fitted(image), exifOrientation(exif?.subarray(exif.indexOf("Exif\0\0") === 0 ? 6 : 0)));
}
