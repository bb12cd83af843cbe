import { msg } from "../../exam";
import type { Refusal } from "../../exam/diagnostic";
import { SCAN_KINDS } from "../../run/scans/reading";
import { unsupported } from "./problems";
export type ScanKind = (typeof SCAN_KINDS)[number];

/** How much of a file's start tells its kind. A PDF may have a mail program's lines before its own. */
export const HEAD_BYTES = 1024;

/** Undefined for a file that is no picture at all, and a `Refusal` for one that Quizpress cannot read. */
export function kindOf(head: Buffer): ScanKind | Refusal | undefined {
  const text = head.toString("latin1");
  if (text.startsWith("\xff\xd8\xff")) return "jpg";
  if (text.startsWith("\x89PNG")) return "png";
  if (text.startsWith("II*\0") || text.startsWith("MM\0*")) return "tif";
  if (text.startsWith("II+\0") || text.startsWith("MM\0+")) return unsupported(msg`BigTIFF files`);
  if (text.startsWith("PK\x03\x04")) return undefined;
  if (text.includes("%PDF-")) return "pdf";
  if (/^....ftyp(avi[fs])/s.test(text)) return unsupported(msg`AVIF pictures`);
  if (/^....ftyp(hei[cmsx]|hev[cx]|m[is]f1)/s.test(text)) return "heic";
  if (/^RIFF....WEBP/s.test(text)) return "webp";
  if (/^GIF8[79]a/.test(text)) return unsupported(msg`GIF pictures`);
  if (text.startsWith("BM") && text.startsWith("\0\0\0\0", 6)) return unsupported(msg`BMP pictures`);
  return undefined;
}
