// libheif is under the LGPL, so it stays in files of its own, which can be replaced.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { msg } from "../../exam";
import type { GreyImage } from "../../run/scans/reading";
import { shipped } from "../../system/paths";
import { checkSize, cutShort, damaged, tooLarge, unsupported } from "./problems";
import { fitted } from "./resize";
import { greysOfRgba } from "./samples";

type Name =
  | "malloc"
  | `heif_context_${"alloc" | "read_from_memory_without_copy" | "get_primary_image_handle"}`
  | `heif_image_handle_get_${"width" | "height"}`
  | "heif_decode_image"
  | `heif_image_get_${"width" | "height" | "plane_readonly" | "decoding_warnings"}`;
type Library = Record<`_${Name}`, (...parameters: number[]) => number> & { readonly HEAPU8: Uint8Array };

const RGB = 1;
const RGBA = 11;
const INTERLEAVED = 10;
const Failure = { unsupportedType: 3, unsupportedFeature: 4, memory: 6, noDecoder: 11 };
/** Warnings about how the colours are described, which do not harm a grey picture. */
const HARMLESS = [133, 134, 135, 152];

let compiled: WebAssembly.Module | undefined;

/** Each picture gets an instance of its own, since wasm never gives memory back and a photo takes much. */
function start(): Library {
  const module = (compiled ??= new WebAssembly.Module(readFileSync(shipped("dist", "libheif", "libheif.wasm"))));
  const script = shipped("dist", "libheif", "libheif.cjs");
  const create = createRequire(script)(script) as (options: object) => Library;
  return create({
    instantiateWasm: (imports: WebAssembly.Imports, take: (instance: WebAssembly.Instance) => unknown) =>
      take(new WebAssembly.Instance(module, imports)),
    print: () => undefined,
    printErr: () => undefined,
  });
}

/** Whether the boxes that describe the picture and hold its pixels are there to their ends. */
function isWhole(bytes: Buffer): boolean {
  const missing = new Set(["meta", "mdat"]);
  for (let at = 0; missing.size > 0;) {
    if (at + 16 > bytes.length) return at === bytes.length && !missing.has("meta");
    const stated = bytes.readUInt32BE(at);
    const length = stated === 1 ? Number(bytes.readBigUInt64BE(at + 8)) : stated || bytes.length - at;
    if (length < 8) throw damaged();
    missing.delete(bytes.toString("latin1", at + 4, at + 8));
    at += length;
    if (at > bytes.length) return false;
  }
  return true;
}

function refuseFor(code: number): never {
  if (code === Failure.memory) throw tooLarge();
  const isUnknown = [Failure.unsupportedType, Failure.unsupportedFeature, Failure.noDecoder].includes(code);
  throw isUnknown ? unsupported(msg`this kind of HEIC photo`) : damaged();
}

/** The main picture, with its tiles joined and turned as the file says. EXIF only repeats that turn, and is not used. */
export function decodeHeic(bytes: Buffer): GreyImage {
  if (!isWhole(bytes)) throw cutShort();
  const heif = start();
  const input = heif._malloc(bytes.length);
  const status = heif._malloc(12);
  const result = heif._malloc(4);
  if (!input) throw tooLarge();
  heif.HEAPU8.set(bytes, input);
  const wordAt = (address: number): number => new DataView(heif.HEAPU8.buffer).getUint32(address, true);
  const outcome = (): number => (wordAt(status) ? refuseFor(wordAt(status)) : wordAt(result));

  const context = heif._heif_context_alloc();
  heif._heif_context_read_from_memory_without_copy(status, context, input, bytes.length, 0);
  outcome();
  heif._heif_context_get_primary_image_handle(status, context, result);
  const handle = outcome();
  checkSize(heif._heif_image_handle_get_width(handle), heif._heif_image_handle_get_height(handle), 64);
  heif._heif_decode_image(status, handle, result, RGB, RGBA, 0);
  const image = outcome();
  // A tile that cannot be decoded is only a warning, and is left black.
  for (let at = 0; heif._heif_image_get_decoding_warnings(image, at, status, 1); at++)
    if (!HARMLESS.includes(wordAt(status + 4))) outcome();
  const width = heif._heif_image_get_width(image, INTERLEAVED);
  const height = heif._heif_image_get_height(image, INTERLEAVED);
  const pixels = heif._heif_image_get_plane_readonly(image, INTERLEAVED, result);
  return fitted(greysOfRgba(heif.HEAPU8.subarray(pixels), { width, height }, wordAt(result)));
}
