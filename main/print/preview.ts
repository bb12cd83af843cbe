import { type Drawn, indices, plainText } from "../exam";
import { union } from "../typeset/layout/frame";
import { PdfWriter } from "../typeset/pdf/writer";
import { examsFor } from "./copies";
import { allVersions, asWritten, type Job, type Setup, setUp } from "./job";
import type { Preview, PreviewView, Region } from "./options";
import { copyPages, excerptPages, isSmall, onPaper, type Page, solutionPages } from "./pages/copy";
import { KeyPages } from "./pages/keys";
import { textRegions } from "./text-regions";

/** A run of items, counted from 0 with each section before its members. `to` is the first that is left out. */
export interface Part {
  readonly from: number;
  readonly to: number;
}

interface PreviewJob extends Job {
  readonly copy: number;
  readonly view: PreviewView;
  readonly part?: Part;
}

/** The items of a part, in their sections and with the numbers that they have in the whole. */
function within(all: readonly Drawn[], { from, to }: Part): Drawn[] {
  let position = 0;
  const keep = (items: readonly Drawn[]): Drawn[] =>
    items.flatMap((item): Drawn[] => {
      const isInside = position >= from && position < to;
      position++;
      if (item.kind !== "section") return isInside ? [item] : [];
      const members = keep(item.items);
      return isInside || members.length ? [{ ...item, items: members }] : [];
    });
  return keep(all);
}

/** A copy's pages. One small sheet is shown among those that it shares its page with. */
function withNeighbours({ press, exam, draw }: Setup, copy: number, own: readonly Page[]): Page[] {
  const { sheetsPerPage = 1, copies } = press.settings;
  if (copy === 0 || own.filter(isSmall).length !== 1) return onPaper(press, own);
  const first = copy - ((copy - 1) % sheetsPerPage);
  const numbers = indices(sheetsPerPage).map((place) => first + place);
  const sheetsOf = (other: number): readonly Page[] =>
    other === copy
      ? own
      : other > copies
        ? []
        : copyPages(...draw(exam, other))
            .filter(isSmall)
            .slice(0, 1);
  // An ordinary exam's other copies would have to be typeset at every keystroke.
  return onPaper(press, exam.existing ? numbers.flatMap(sheetsOf) : own);
}

/** One copy's real pages; copy 0 is the exam as written. Unlike printing, it shows an exam that has errors. */
export async function previewCopy(job: PreviewJob): Promise<Preview> {
  const setup = await setUp({ ...job, isTraced: true });
  const { exam, press: usual, draw } = setup;
  const [drawn] = await examsFor(job.reading, job.quiz, usual.settings.seed, [job.copy || 1]);
  const copy = job.copy || (exam.existing ? 1 : 0);
  const [press, whole] = copy ? draw(drawn?.exam ?? exam, copy) : [usual, asWritten(setup, drawn?.exam)];
  const variant = job.part ? { ...whole, items: within(whole.items, job.part) } : whole;
  const pages: Page[] = [];
  const isKey = exam.existing ? job.view !== "exam" : job.view === "key";
  if (isKey) {
    const keys = new KeyPages(usual, (frame) => pages.push({ frame }));
    for (const each of exam.existing ? allVersions(setup) : [variant]) keys.add(each);
    keys.flush();
  } else if (job.view === "solutions") pages.push(...solutionPages(press, variant));
  else if (job.part && !exam.existing) pages.push(...excerptPages(press, variant));
  else pages.push(...withNeighbours(setup, copy, copyPages(press, variant)));

  const writer = new PdfWriter(plainText(exam.title), exam.language);
  for (const { frame } of pages) writer.addPage(frame);
  return {
    pdf: new Uint8Array(writer.finish()),
    pages: pages.map(({ frame: { width, height } }) => ({ width, height })),
    regions: pages.flatMap(regionsOn),
    texts: isKey ? [] : textRegions(pages, variant.exam, variant.items),
  };
}

function regionsOn({ body }: Page, page: number): Region[] {
  const regions = new Map<string, Region>();
  for (const { owner, placed, column } of body?.kind === "questions" ? body.poured : []) {
    if (owner.id === undefined) continue;
    const box = { x: column.x, y: placed.y, width: column.width, height: placed.frame.height };
    const key = `${column.x} ${owner.id}`;
    regions.set(key, { id: owner.id, page, ...union(regions.get(key) ?? box, box) });
  }
  return [...regions.values()];
}
