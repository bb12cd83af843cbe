import { PDFiumModule } from "@hyzyla/pdfium";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { PNG } from "pngjs";
import { shipped } from "../../../system/paths";
import { within } from "../../../system/time-limit";

const WHITE = 0xffffffff;
const RGB_ORDER = 0x10;

type Name =
  | "malloc"
  | "free"
  | `FPDF_${"InitLibrary" | "LoadMemDocument" | "CloseDocument" | "LoadPage" | "ClosePage" | "RenderPageBitmap"}`
  | `FPDFBitmap_${"Create" | "FillRect" | "GetBuffer" | "Destroy"}`;
type Pdfium = Record<Name, (...values: number[]) => number> & { memory: WebAssembly.Memory };

/** Writers ask for pictures without waiting, so the build takes the awaits out of pdfium's start. */
function start(): Pdfium {
  const module = new WebAssembly.Module(readFileSync(shipped("dist", "pdfium.wasm")));
  let instance: WebAssembly.Instance | undefined;
  const options = {
    createRequire,
    locateFile: () => "",
    printErr: () => undefined,
    instantiateWasm: (imports: WebAssembly.Imports, receive: (made: WebAssembly.Instance) => void) =>
      receive((instance = new WebAssembly.Instance(module, imports))),
  };
  void PDFiumModule(options as unknown as Parameters<typeof PDFiumModule>[0]);
  const pdfium = instance?.exports as unknown as Pdfium;
  pdfium.FPDF_InitLibrary();
  return pdfium;
}

let idle: Pdfium | undefined;

/** The first page of a PDF, in so many pixels of four bytes. Throws when time is up. */
export function pixelsOf(pdf: Uint8Array, width: number, height: number, seconds: number): Buffer {
  const pdfium = idle ?? start();
  // One that is interrupted is not used again.
  idle = undefined;
  const data = within(seconds, () => {
    const address = pdfium.malloc(pdf.length);
    new Uint8Array(pdfium.memory.buffer).set(pdf, address);
    const document = pdfium.FPDF_LoadMemDocument(address, pdf.length, 0);
    const page = pdfium.FPDF_LoadPage(document, 0);
    const bitmap = pdfium.FPDFBitmap_Create(width, height, 1);
    pdfium.FPDFBitmap_FillRect(bitmap, 0, 0, width, height, WHITE);
    pdfium.FPDF_RenderPageBitmap(bitmap, page, 0, 0, width, height, 0, RGB_ORDER);
    const pixels = Buffer.from(
      new Uint8Array(pdfium.memory.buffer, pdfium.FPDFBitmap_GetBuffer(bitmap), 4 * width * height),
    );
    pdfium.FPDFBitmap_Destroy(bitmap);
    pdfium.FPDF_ClosePage(page);
    pdfium.FPDF_CloseDocument(document);
    pdfium.free(address);
    return pixels;
  });
  idle = pdfium;
  return data;
}

export function pngOf(pdf: Uint8Array, width: number, height: number, seconds: number): Buffer {
  const data = pixelsOf(pdf, width, height, seconds);
  return PNG.sync.write(Object.assign(new PNG({ width, height }), { data }), {
    filterType: 2,
    deflateLevel: 6,
    deflateStrategy: 0,
  });
}
