import { error, indices, msg, plural, Refusal } from "../exam";
import { mostStockDigits, STOCK_ID, type StockForm, stockNumber, stockPlan } from "../run/stock";
import { at, group, MM } from "../typeset/layout/frame";
import { PdfWriter } from "../typeset/pdf/writer";
import { PAPERS, TEXT_SIZE } from "../typeset/setup";
import { loadShaper } from "../typeset/text/face";
import { Typesetter } from "../typeset/text/typesetter";
import { Wording } from "../typeset/wording";
import { gridOf, nameOn, pageOfSheets, smallMargins, stockHeading } from "./pages/small-sheet";

/** One page of blank answer sheets, which can be photocopied and used for any quiz. */
export async function stockPdf({ language, ...form }: StockForm & { readonly language?: string }): Promise<Uint8Array> {
  const most = mostStockDigits(form.sheetsPerPage);
  if (form.idDigits > most) {
    const message = msg`A sheet of this size has room for an ID of ${plural(most, "digit")}.`;
    throw new Refusal(error("id-too-long", message, msg`Print fewer sheets to a page, or ask for fewer digits.`));
  }
  await loadShaper();
  const type = new Typesetter({ file: "", root: "" }, language ?? "", TEXT_SIZE);
  const setup = { type, words: new Wording({ language }), paper: PAPERS[form.paper] };
  const { shape, ...plan } = stockPlan(form);
  const code = { run: STOCK_ID, copy: stockNumber(form), page: 1 };
  const sheet = group(shape.width * MM, shape.height * MM, [
    at(nameOn(setup, shape), 0, 0),
    at(gridOf(setup, shape, plan), 0, 0),
    ...smallMargins(setup, shape, code, stockHeading(setup)),
  ]);
  const writer = new PdfWriter(setup.words.say("answerSheet"), language);
  const sheets = indices(form.sheetsPerPage).map(() => sheet);
  writer.addPage(pageOfSheets(setup, shape, form.sheetsPerPage, sheets));
  return new Uint8Array(writer.finish());
}
