import { answerablesOf, type Drawn, type Question, type Section, type Text } from "../../exam";
import type { StoredCopy, StoredLine, StoredSheet } from "../../run/record";
import { cornerOf } from "../../run/small-sheet";
import { Memo } from "../../system/memo";
import { isSmall, type Page } from "../pages/copy";
import type { Body } from "../pages/page";
import type { Copy, Press } from "../pages/press";
import { layoutOf } from "./geometry";

/** Numbers the lines of one kind, and writes each distinct one once. */
class Table {
  private count = 0;
  private readonly byIdentity = new WeakMap<object, number>();
  private readonly byText = new Memo<number>(5_000);

  constructor(private readonly write: (line: string) => void) {}

  /** `identity` is an object that always has the same line, if there is one. */
  numberOf(identity: object | undefined, make: () => StoredLine): number {
    let number = identity && this.byIdentity.get(identity);
    if (number === undefined) {
      const line = JSON.stringify(make());
      number = this.byText.get(line, () => {
        this.write(`${line}\n`);
        return this.count++;
      });
      if (identity) this.byIdentity.set(identity, number);
    }
    return number;
  }
}

/** A sheet with nothing but a grid has the layout of every other sheet with that grid. */
const identityOf = ({ kind, fixed, poured }: Body): object | undefined =>
  kind === "sheet" && poured.length === 0 ? fixed[1] : undefined;

/** Each question with the passages and the problems' texts that it stands under. Only a marker needs a passage. */
function textsAbove(items: readonly Drawn[], sections: readonly Section[] = []): [Question, Text[]][] {
  return items.flatMap((item): [Question, Text[]][] => {
    if (item.kind === "note") return [];
    if (item.kind === "section") return textsAbove(item.items, [...sections, item.section]);
    const isWritten = item.rows.some(({ pick }) => !pick);
    return [[item.question, sections.flatMap(({ text, isProblem }) => ((isProblem || isWritten) && text) || [])]];
  });
}

/** Writes the lines of copies.jsonl. */
export class Recorder {
  private readonly contents: Table;
  private readonly layouts: Table;
  /** With small sheets, which come after all other pages, no line can be written until those are counted. */
  private readonly waiting: StoredCopy[] = [];
  private smallSheets = 0;

  constructor(private readonly write: (line: string) => void) {
    this.contents = new Table(write);
    this.layouts = new Table(write);
  }

  addVersions(versions: readonly Copy[]): void {
    const line: StoredLine = { versions: versions.map((version) => this.questionsOf(version)) };
    this.write(`${JSON.stringify(line)}\n`);
  }

  add(press: Press, variant: Copy, pages: readonly Page[], firstPage: number): void {
    const questions = this.questionsOf(variant);
    const { sheetsPerPage, duplex } = press.settings;
    const sheets = pages.flatMap(({ body, number = 0 }, index): StoredSheet | [] => {
      if (!body?.scanned) return [];
      const layout = this.layouts.numberOf(identityOf(body), () => ({ layout: layoutOf(press, body) }));
      if (!body.small || !sheetsPerPage) return { page: number, pdfPage: firstPage + index, layout };
      const place = this.smallSheets++;
      const pdfPage = Math.floor(place / sheetsPerPage) * (duplex ? 2 : 1) + 1;
      return { page: number, pdfPage, layout, at: cornerOf(body.small, sheetsPerPage, place % sheetsPerPage) };
    });
    const student = variant.student && { id: variant.student.id, name: variant.student.name };
    const whole = pages.filter((page) => !isSmall(page)).length;
    const copy = { copy: variant.copy, student, version: variant.version, firstPage, pages: whole, questions, sheets };
    if (sheetsPerPage) this.waiting.push(copy);
    else this.write(`${JSON.stringify(copy)}\n`);
  }

  /** `pages` come before the small sheets. */
  finish(pages: number): void {
    for (const copy of this.waiting) {
      const sheets = copy.sheets.map((sheet) => (sheet.at ? { ...sheet, pdfPage: pages + sheet.pdfPage } : sheet));
      this.write(`${JSON.stringify({ ...copy, sheets })}\n`);
    }
  }

  private questionsOf(variant: Copy): StoredCopy["questions"] {
    const above = new Map(textsAbove(variant.items));
    return variant.questions.map(({ question, rows, part }) => {
      // A question that is the same in two copies can still stand under different values.
      const texts = above.get(question);
      const stems = part || texts?.length ? texts : undefined;
      return {
        content: this.contents.numberOf(stems ? undefined : question, () => ({
          content: { question: { ...question, origin: undefined, stems }, parts: answerablesOf(question) },
        })),
        rows: rows.map(({ number, key, options }) => [number, key, options] as const),
      };
    });
  }
}
