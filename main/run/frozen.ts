// A print run, arranged for grading.
import { labelAt, letterAt, type Question, type Row } from "../exam";
import { groupBy } from "../system/group-by";
import { answerFieldId, type FieldId, isIdColumn, isSpareField, NAME_FIELD, VERSION_FIELD } from "./field-id";
import { printedCopies, type PrintedCopy, type PrintedQuestions, readRun } from "./read";
import type { BubbleRow, PageLayout, Rectangle, RunRecord } from "./record";
import { stockCopy, stockForm, versionsOnStock } from "./stock";

/** Where a row of bubbles or a box is printed. `page` is the number in the sheet's code. */
export interface Place {
  readonly page: number;
  readonly box: Rectangle;
  readonly row?: BubbleRow;
}

/** A row of bubbles, a column of the ID grid or a space to write in. */
export interface Field {
  readonly id: FieldId;
  /** As this copy prints it, such as `7a`. */
  readonly number: string;
  /** Run together. Empty if it is written. */
  readonly labels: string;
  readonly takesSeveral: boolean;
  readonly places: readonly Place[];
}

export interface AnswerField extends Field {
  readonly row: Row;
}

export interface FrozenCopy {
  readonly copy: number;
  readonly student?: PrintedCopy["student"];
  readonly questions: readonly { readonly question: Question; readonly fields: readonly AnswerField[] }[];
  readonly idColumns: readonly Field[];
  /** The letter of the version that `questions` are, where there are several. */
  readonly version?: string;
  /** Where the student marks the version: that row, and by each letter this copy with that version's questions. */
  readonly versionRow?: Field;
  versions(): ReadonlyMap<string, FrozenCopy>;
  /** The rows of blank stock that the test has no question for. */
  readonly surplus: readonly Field[];
  /** The answers, the ID grid's columns and those other rows. */
  readonly fields: ReadonlyMap<FieldId, Field | AnswerField>;
  readonly layouts: ReadonlyMap<number, PageLayout>;
  /** Where the spare pages are written on. */
  readonly sparePlaces: readonly Place[];
  /** In order: the pages with an answer or spare room, and those that alone can say whose the copy is. */
  readonly usefulPages: readonly number[];
  placesOf(field: FieldId): readonly Place[];
  fieldAt(number: string): FieldId;
}

export interface FrozenRun {
  readonly record: RunRecord;
  /** Each form in which a question was printed, by its id, in the order of the source. */
  readonly forms: ReadonlyMap<string, readonly Question[]>;
  /** Of a test that exists elsewhere: its key, by version. */
  readonly versions: readonly PrintedQuestions[];
  copy(number: number): FrozenCopy | undefined;
  /** The same paper, scored by a later key of such a test, row by row. Without one, as it was printed. */
  withKey(versions?: readonly PrintedQuestions[]): FrozenRun;
}

function boxAround({ size, bubbles }: BubbleRow): Rectangle {
  const xs = bubbles.map(([, x]) => x);
  const ys = bubbles.map(([, , y]) => y);
  const left = Math.min(...xs);
  const top = Math.min(...ys);
  return [left - size / 2, top - size / 2, Math.max(...xs) - left + size, Math.max(...ys) - top + size];
}

type Slots = ReadonlyMap<string, readonly Omit<Place, "page">[]>;
const knownSlots = new WeakMap<PageLayout, Slots>();

function slotsOn(layout: PageLayout): Slots {
  const known = knownSlots.get(layout);
  if (known) return known;
  const rows = layout.rows.map((row) => ({ number: row.number, box: boxAround(row), row }));
  const slots = groupBy([...rows, ...layout.boxes], ({ number }) => number);
  knownSlots.set(layout, slots);
  return slots;
}

/** Copies in different orders share a layout, so that knows only numbers. This says what a copy prints at each. */
export function numberingOf({ questions }: PrintedCopy): (number: string) => FieldId {
  const ids = new Map<string, FieldId>();
  for (const { question, rows } of questions)
    for (const { number, key } of rows) ids.set(number, answerFieldId(question.id, key));
  return (number) => ids.get(number) ?? (number as FieldId);
}

/** A row keeps its identity in every version that can be marked, so that what was said of it outlasts a correction. */
function frozenCopy(printed: PrintedCopy, fieldAt = numberingOf(printed)): FrozenCopy {
  const { copy, student, sheets, versions = [] } = printed;
  const placesAt = (number: string): Place[] =>
    sheets.flatMap(
      ({ page, layout }) =>
        slotsOn(layout)
          .get(number)
          ?.map(({ box, row }) => ({ page, box, row })) ?? [],
    );
  const fieldOf = (number: string, labels: readonly string[], takesSeveral = false): Field => ({
    id: fieldAt(number),
    number,
    labels: labels.join(""),
    takesSeveral,
    places: placesAt(number),
  });
  const questions = printed.questions.map(({ question, rows }) => ({
    question,
    fields: rows.map((row) => {
      const labels = row.options.map((_, position) => labelAt(row, position));
      return { ...fieldOf(row.number, labels, row.pick?.select === "many"), row };
    }),
  }));
  const asked = new Set(printed.questions.flatMap(({ rows }) => rows.map(({ number }) => number)));
  const otherRows = sheets
    .flatMap(({ layout }) => layout.rows.filter(({ number }) => !asked.has(number)))
    .map(({ number, bubbles }) =>
      fieldOf(
        number,
        number === VERSION_FIELD ? versions.map((_, at) => letterAt(at)) : bubbles.map(([label]) => label),
      ),
    );
  const all = [...questions.flatMap((each) => each.fields), ...otherRows];
  const inVersion = (questions: PrintedCopy["questions"], at: number): [string, FrozenCopy] => [
    letterAt(at),
    frozenCopy({ ...printed, questions, version: letterAt(at) }, fieldAt),
  ];
  let byLetter: ReadonlyMap<string, FrozenCopy> | undefined;
  const fields = new Map(all.map((field) => [field.id, field]));
  const sparePlaces = sheets.flatMap(({ page, layout }) =>
    layout.boxes.flatMap(({ number, box }) => (isSpareField(number) ? { page, box } : [])),
  );
  const useful = [
    ...all.flatMap(({ places }) => places),
    ...sparePlaces,
    ...(student ? [] : placesAt(NAME_FIELD).slice(0, 1)),
  ];
  return {
    copy,
    student,
    questions,
    idColumns: otherRows.filter(({ id }) => isIdColumn(id)),
    version: versions.length > 1 ? printed.version : undefined,
    versionRow: fields.get(VERSION_FIELD),
    versions: () => (byLetter ??= new Map(versions.map(inVersion))),
    surplus: otherRows.filter(({ id }) => id !== VERSION_FIELD && !isIdColumn(id)),
    fields,
    layouts: new Map(sheets.map(({ page, layout }) => [page, layout])),
    sparePlaces,
    usefulPages: [...new Set(useful.map(({ page }) => page))].sort((a, b) => a - b),
    placesOf: (field) => fields.get(field)?.places ?? placesAt(field),
    fieldAt,
  };
}

function formsOf(order: readonly string[], printed: Iterable<PrintedQuestions>): FrozenRun["forms"] {
  const forms = new Map(order.map((id) => [id, new Set<Question>()]));
  for (const questions of printed)
    for (const { question } of questions)
      forms.set(question.id, (forms.get(question.id) ?? new Set<Question>()).add(question));
  return new Map([...forms].map(([id, all]) => [id, [...all]]));
}

function onDemand(make: (number: number) => FrozenCopy | undefined): FrozenRun["copy"] {
  const copies = new Map<number, FrozenCopy | undefined>();
  return (number) => (copies.has(number) ? copies : copies.set(number, make(number))).get(number);
}

export async function readFrozenRun(folder: string): Promise<FrozenRun> {
  const record = await readRun(folder);
  const printed: PrintedCopy[] = [];
  for await (const copy of printedCopies(folder)) printed.push(copy);
  const byNumber = new Map(printed.map((copy) => [copy.copy, copy]));
  const sourceOf = (number: number): PrintedCopy | undefined =>
    byNumber.get(number) ?? (stockForm(number) && stockCopy(number, versionsOnStock(record, printed)));
  const versions = printed[0]?.versions ?? printed.slice(0, 1).map(({ questions }) => questions);

  const rekeyed = new WeakMap<readonly PrintedQuestions[], FrozenRun>();
  function withKey(later?: readonly PrintedQuestions[]): FrozenRun {
    if (!later) return run;
    const copy = onDemand((number) => {
      const source = sourceOf(number);
      const questions = later.find((_, at) => letterAt(at) === (source?.version ?? letterAt(0))) ?? later[0];
      return source && questions && frozenCopy({ ...source, questions, versions: later }, numberingOf(source));
    });
    const order = later.flat().map(({ question }) => question.id);
    const labels = later.flatMap((questions, at) =>
      questions.map((_, place) => `${later.length > 1 ? letterAt(at) : ""}${place + 1}`),
    );
    const made = { record: { ...record, order, labels }, versions: later, forms: formsOf(order, later), copy, withKey };
    return (rekeyed.has(later) ? rekeyed : rekeyed.set(later, made)).get(later) as FrozenRun;
  }
  const run: FrozenRun = {
    record,
    versions,
    forms: formsOf(record.order ?? [], [...versions, ...printed.map(({ questions }) => questions)]),
    copy: onDemand((number) => {
      const source = sourceOf(number);
      return source && frozenCopy(source);
    }),
    withKey,
  };
  return run;
}
