import { stockPdf } from "../../print/stock";
import type { StockForm } from "../../run/stock";
import { localPaper } from "../../system/paper";
import { writeNewFile } from "./new-file";

export interface BlankSheetsFlags extends Partial<StockForm> {
  readonly output: string;
  readonly language?: string;
}

const USUAL = { sheetsPerPage: 1, idDigits: 6 };

export async function blankSheets({ output, ...form }: BlankSheetsFlags): Promise<void> {
  await writeNewFile(output, await stockPdf({ ...USUAL, paper: localPaper(), ...form }));
  console.log(`The blank sheets are in ${output}`);
}
