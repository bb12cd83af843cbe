// Why a file or a page cannot be turned into a picture. Each is a `Refusal` with the code `UNREADABLE`.
import { msg, type Message } from "../../exam";
import { error, Refusal } from "../../exam/diagnostic";

export const UNREADABLE = "unreadable-scan";

export const WHAT_TO_ADD = msg`Add PDF, TIFF, JPEG, PNG, HEIC or WebP files, or a zip file of them.`;

/** A 600 dpi scan of A3 has 70 million. */
const MAX_PIXELS = 120_000_000;
const MAX_BYTES = 450_000_000;

export const unreadable = (message: Message, hint: Message): Refusal => new Refusal(error(UNREADABLE, message, hint));

export const cutShort = (): Refusal =>
  unreadable(msg`The file is cut short.`, msg`Copy or download it again, or scan the sheets again.`);

export const damaged = (): Refusal => unreadable(msg`The picture is damaged.`, msg`Scan it again.`);

export const unsupported = (what: Message): Refusal =>
  unreadable(
    msg`Quizpress cannot read ${what}.`,
    msg`Save it as JPEG or as an ordinary PDF, or set the scanner to do so.`,
  );

export const tooLarge = (): Refusal =>
  unreadable(msg`The picture is too large.`, msg`Scan it again at 200 or 300 dpi.`);

/** To be called before any memory is taken for a picture. */
export function checkSize(width: number, height: number, bitsPerPixel = 8): void {
  if (!(width >= 1 && height >= 1)) throw damaged();
  if (width * height > MAX_PIXELS || (width * height * bitsPerPixel) / 8 > MAX_BYTES) throw tooLarge();
}
