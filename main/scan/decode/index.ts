import { decodeHeic } from "./heic";
import { decodeJpeg } from "./jpeg";
import type { ScanKind } from "./kind";
import { openPdf } from "./pdf";
import { decodePng } from "./png";
import { type ScanFile, Source } from "./source";
import { openTiff } from "./tiff";
import { decodeWebp } from "./webp";

export type { ScanFile } from "./source";

const OPENERS: Record<ScanKind, (source: Source) => ScanFile | Promise<ScanFile>> = {
  pdf: openPdf,
  tif: openTiff,
  jpg: (source) => ({ pages: 1, page: () => decodeJpeg(source.bytes()) }),
  png: (source) => ({ pages: 1, page: () => decodePng(source.bytes()) }),
  heic: (source) => ({ pages: 1, page: () => decodeHeic(source.bytes()) }),
  webp: (source) => ({ pages: 1, page: () => decodeWebp(source.bytes()) }),
};

/** Pages come out grey, at about 200 dpi. A file or a page that cannot be read throws a `Refusal`. */
export async function openScan(path: string, kind: ScanKind): Promise<Required<ScanFile>> {
  const source = new Source(path);
  try {
    const file = await OPENERS[kind](source);
    const close = (): void => {
      source.close();
      file.close?.();
    };
    return { ...file, close };
  } catch (cause) {
    source.close();
    throw cause;
  }
}
