// A zip of scans. Its members are read from the file as streams, and their names are never used as paths.
import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { basename } from "node:path";
import type { Readable } from "node:stream";
import { type Entry, fromRandomAccessReaderPromise, getFileNameLowLevel, RandomAccessReader } from "yauzl";
import type { ZipFile } from "yauzl";
import { msg, Refusal } from "../exam";
import { decodeName } from "../system/decode";
import { errorCode } from "../system/file-problem";
import { unreadable } from "./decode/problems";

const MAX_MEMBERS = 10_000;
const MB = 2 ** 20;
const MAX_UNPACKED = 10_240 * MB;
/** An uncompressed scan of a nearly blank page shrinks about a hundred times. */
const MAX_GROWTH = 200;
const ALWAYS_ALLOWED = 200 * MB;
const LONGEST_NAME = 200;
const IS_UTF8 = 0x800;
const UNICODE_PATH = 0x7075;

export interface Member {
  /** Its folders and its name. */
  readonly steps: readonly string[];
  /** What it is called in the run, such as `scans.zip/Monday/1.jpg`. */
  readonly name: string;
  readonly size: number;
  readonly checksum: number;
  /** Throws a `Refusal` if it cannot be unpacked. */
  pieces(): AsyncGenerator<Buffer>;
}

/** Holds no file open between reads. */
class RangeReader extends RandomAccessReader {
  constructor(private readonly path: string) {
    super();
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return createReadStream(this.path, { start, end: end - 1, highWaterMark: Math.min(MB, end - start) });
  }
}

const CRC_STEPS = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/** zlib has this only in later versions of Node than Electron's may be. */
function crc32(bytes: Buffer, before: number): number {
  let crc = ~before;
  for (let at = 0; at < bytes.length; at++)
    crc = (CRC_STEPS[(crc ^ (bytes[at] as number)) & 255] as number) ^ (crc >>> 8);
  return ~crc >>> 0;
}

const UNPACK = msg`Unpack the zip file, and add what it holds.`;
const AGAIN = msg`Copy or download the zip file again.`;

async function* unpacked(zip: ZipFile, entry: Entry): AsyncGenerator<Buffer> {
  if (entry.isEncrypted()) throw unreadable(msg`This file needs the zip file's password.`, UNPACK);
  if (!entry.canDecodeFileData()) throw unreadable(msg`This file is packed in a way that Quizpress lacks.`, UNPACK);
  const damage = unreadable(msg`This file is damaged inside its zip file.`, AGAIN);
  let checksum = 0;
  try {
    // The stream fails as soon as it gives more than the size that was stated.
    for await (const piece of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
      checksum = crc32(piece, checksum);
      yield piece;
    }
  } catch (cause) {
    throw isOfDisk(cause) ? cause : damage;
  }
  if (checksum !== entry.crc32) throw damage;
}

const isOfDisk = (cause: unknown): boolean => /^E[A-Z]+$/.test(errorCode(cause) ?? "");

function stepsOf({ generalPurposeBitFlag: flags, fileNameRaw, extraFields }: Entry): string[] {
  const isMarked = flags & IS_UTF8 || extraFields.some(({ id }) => id === UNICODE_PATH);
  const name = isMarked ? getFileNameLowLevel(flags, fileNameRaw, extraFields, false) : decodeName(fileNameRaw);
  const steps = name.split(/[/\\]/);
  return steps.at(-1) ? steps.filter((step) => !["", ".", ".."].includes(step)) : [];
}

async function listed(path: string): Promise<Member[]> {
  const { size } = await stat(path);
  const zip = await fromRandomAccessReaderPromise(new RangeReader(path), size, {
    decodeStrings: false,
    autoClose: false,
  });
  if (zip.entryCount > MAX_MEMBERS)
    throw unreadable(msg`This zip file holds more than ${MAX_MEMBERS} files.`, msg`Split it.`);
  const members: Member[] = [];
  let room = Math.min(MAX_UNPACKED, Math.max(ALWAYS_ALLOWED, size * MAX_GROWTH));
  for await (const entry of zip.eachEntry()) {
    room -= entry.uncompressedSize;
    if (room < 0) throw unreadable(msg`This zip file unpacks to too large a size.`, UNPACK);
    const steps = stepsOf(entry);
    if (steps.length === 0) continue;
    const name = `${basename(path)}/${steps.join("/").slice(-LONGEST_NAME)}`;
    members.push({
      steps,
      name,
      size: entry.uncompressedSize,
      checksum: entry.crc32,
      pieces: () => unpacked(zip, entry),
    });
  }
  return members;
}

/** Its files, without its folders; or why it cannot be opened. */
export const membersOf = (path: string): Promise<Member[] | Refusal> =>
  listed(path).catch((cause: unknown) => {
    if (isOfDisk(cause)) throw cause;
    return cause instanceof Refusal ? cause : unreadable(msg`This zip file is damaged or cut short.`, AGAIN);
  });
