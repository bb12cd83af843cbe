import { error, type Message, msg, Refusal, type Reported } from "../../exam";
import type { Key } from "../../exam/key/key";
import type { StockForm } from "../../run/stock";
import { isPdf, PdfFile } from "../../typeset/pdf/figures";
import { MAX_PAGES } from "../../typeset/pictures";
import type { TestPdf } from "./requests";

interface NamedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export const keyTasks = {
  readKey: async ({
    name,
    bytes,
    ...options
  }: NamedFile & { leastChoices: number; boxed?: number[] }): Promise<Reported<Key>> =>
    (await import("../../formats/key")).readKey(bytes, name, options),

  /** Refuses a file that could not be printed. */
  async measurePdf({ name, bytes }: NamedFile): Promise<TestPdf["pages"]> {
    const called = msg`"${name}"`;
    const again = msg`Open the test, and print or export it as a new PDF without a password.`;
    const refusal = (message: Message, hint = again): Refusal => new Refusal(error("bad-pdf", message, hint));
    const content = Buffer.from(bytes);
    if (!isPdf(content)) throw refusal(msg`${called} is not a PDF.`);
    const file = PdfFile.open(content);
    if (typeof file === "function") throw refusal(file(called));
    if (file.count > MAX_PAGES)
      throw refusal(msg`${called} has more than ${MAX_PAGES} pages.`, msg`Save only the pages of the test.`);
    return Array.from({ length: file.count }, (_, index) => {
      const page = file.page(index + 1);
      if (typeof page === "function") throw refusal(page(called));
      return { width: page.width, height: page.height };
    });
  },

  stock: async (form: StockForm & { language?: string }): Promise<Uint8Array> =>
    (await import("../../print/stock")).stockPdf(form),
};
