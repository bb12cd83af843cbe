// A paper that was answered on screen has no scan, so its result shows the questions as the student had them.
import { basename, dirname, join, resolve } from "node:path";
import {
  blocksOf,
  type Diagnostic,
  inlinesIn,
  msg,
  type Question,
  type Text,
  warning,
  wordingOf,
  wordsOf,
} from "../../exam";
import { listExams } from "../../project/listing";
import { projectAt, RUNS } from "../../project/project";
import type { RunRecord } from "../../run/record";
import { groupBy } from "../../system/group-by";
import { type ExamLocation, locate } from "../../system/project-files";
import { Bond, bonded, type Flow, indent, labelled, spaced, stack } from "../../typeset/layout/flow";
import { drawing, inLine } from "../../typeset/layout/frame";
import { line, MUTED, stroke } from "../../typeset/layout/shapes";
import { prose, type Setup } from "../../typeset/setup";
import type { Extras } from "../../typeset/text/typesetter";
import type { Gradebook, Response, Sheet } from "../book";
import { printedIn } from "../book/printed";
import { answerFlow, type Telling, X } from "./answer-line";

const GAP_WIDTH = 32;
const LETTER_WIDTH = 16;

/** Where the exam lies, and with it its pictures. A run knows only the file's name. */
export async function sourceOf(run: string, { source }: RunRecord): Promise<ExamLocation | undefined> {
  const above = dirname(resolve(run));
  const root = basename(above) === RUNS ? dirname(above) : above;
  const exams = await listExams(projectAt(root)).catch(() => []);
  const [exam, other] = exams.filter(({ name }) => basename(name) === source.file);
  // Another exam of that name may have another picture of the same name.
  return exam && !other ? locate(join(root, exam.name), root) : undefined;
}

export function missingPictures({ type }: Setup, book: Gradebook): Diagnostic[] {
  const rows = book.sheets.flatMap(({ onScreen, responses }) => (onScreen ? responses : []));
  const texts = rows.flatMap((row) => {
    const question = printedIn(book, row);
    return [
      ...(question.stems ?? []),
      question.text,
      rowText(question, row) ?? [],
      ...wordsOf(question, row.part).options,
    ].flat();
  });
  const hint = msg`A box is printed in its place. Keep the exam and its pictures in the run's project.`;
  return [...new Set(texts)].flatMap((text) =>
    [...inlinesIn(blocksOf(text))].flatMap((inline) => {
      const picture = inline.type === "image" ? type.pictures.load(inline.src) : undefined;
      return picture && "message" in picture ? warning(picture.code, wordingOf(picture).message, hint) : [];
    }),
  );
}

const rowText = (question: Question, { part }: Response): Text | undefined =>
  question.kind === "match" ? question.match[Number(part)]?.text : undefined;

/** A gap is a rule with the number of its line. */
function gapsOf({ type }: Setup, rows: readonly Response[]): Extras["gaps"] {
  const rule = { ...drawing(GAP_WIDTH, 2, stroke(line(0, 1.5, GAP_WIDTH, 1.5), MUTED)), baseline: 0 };
  const labelOf = (name: string): string => {
    const number = rows.length > 1 && rows.find(({ part }) => part === name)?.number;
    return number ? `(${number})` : "";
  };
  return {
    key: JSON.stringify(rows.map(({ part, number }) => [part, number])),
    draw: (name) => [{ frame: inLine([type.label(labelOf(name), "small"), rule], 1.5) }],
  };
}

function optionsFlow({ type }: Setup, question: Question, { part, labels, options }: Response, width: number): Flow {
  const texts = wordsOf(question, part).options;
  const flows = [...labels].map((label, place) => {
    const text = texts[options[place] ?? -1];
    if (!text) return [];
    return labelled(indent(type.text(text, width - LETTER_WIDTH), LETTER_WIDTH), type.label(label, "letter"), 0);
  });
  return stack(flows, 1);
}

/** Each question with its choices in this copy's order, and under it the lines of its answers. */
export function askedFlows(telling: Telling, setup: Setup, sheet: Sheet, column: number): Flow[] {
  const { type } = setup;
  const width = column - X.given;
  const leading = (flow: Flow): Flow => bonded(indent(flow, X.given), Bond.section, Bond.section);
  let shownStems: readonly string[] = [];
  return [...groupBy(sheet.responses, ({ question }) => question).values()].flatMap((rows) => {
    const [first] = rows;
    if (!first) return [];
    const question = printedIn(telling.book, first);
    const stems = (question.stems ?? []).filter((stem) => !shownStems.includes(JSON.stringify(stem)));
    shownStems = (question.stems ?? []).map((stem) => JSON.stringify(stem));
    // Gaps have choices of their own, and the rows of any other question share theirs.
    const hasOwnOptions = question.kind === "blanks";
    const asked = [
      ...stems.map((stem) => type.text(stem, width)),
      question.title ? prose(setup, question.title, width, "number") : [],
      type.text(question.text, width, "body", hasOwnOptions ? { gaps: gapsOf(setup, rows) } : {}),
      hasOwnOptions ? [] : optionsFlow(setup, question, first, width),
    ];
    const answers = rows.flatMap((row) => {
      const text = rowText(question, row);
      const own = hasOwnOptions ? optionsFlow(setup, question, row, width) : text ? type.text(text, width) : [];
      return [leading(own), answerFlow(telling, row, column)];
    });
    return [spaced(stack([leading(stack(asked, 4)), ...answers], 3), 14)];
  });
}
