// One copy as a row of styled paragraphs: all that Word, OpenDocument, HTML and Markdown need to know of an exam.
import {
  type Drawn,
  type DrawnSection,
  indices,
  type Message,
  msg,
  type Note,
  plainText,
  questionsIn,
  type Variant,
} from "../../../exam";
import type { WriteJob } from "../../format";
import type { Feature } from "../features";
import { withoutDigitGrids } from "../grids";
import { Losses, withSettings } from "../losses";
import { passageOf, problemLead, withLead } from "../problems";
import { frontOf } from "./front";
import { given, type Passage, passage } from "./passage";
import { questionPassages } from "./question";

/** What paper shows, or tells the student. Tags, comments and the like are not meant for it, and are no loss. */
const NOT_SHOWN: readonly Feature[] = [
  "digitGrid",
  "digitBoxes",
  "idBoxes",
  "restOfPage",
  "columns",
  "look",
  "attachments",
];
const LINES_ON_A_PAGE = 24;

export interface Copy {
  readonly variant: Variant;
  readonly passages: readonly Passage[];
}

export interface Outline {
  readonly title: string;
  readonly language: string;
  readonly copies: readonly Copy[];
  readonly losses: Losses;
}

/** `headings` counts the headed sections around the items, and `depth` the problems. */
function bodyOf(job: WriteJob, items: readonly Drawn[], headings: number, depth: number): Passage[] {
  return items.flatMap((item): Passage[] => {
    const { newPage } = item.kind === "question" ? item.question : item.kind === "section" ? item.section : item;
    const own = item.kind === "question" ? questionPassages(job, item) : groupOf(job, item, headings, depth);
    return own.map((each, index) => (newPage && !index ? { ...each, startsPage: true } : each));
  });
}

function groupOf(job: WriteJob, item: DrawnSection | Note, headings: number, depth: number): Passage[] {
  const { printer } = job;
  const source = item.kind === "note" ? item : item.section;
  const text = passageOf(printer, source);
  if (item.kind === "section" && item.label) {
    const lead = problemLead(printer, item.section, depth ? [] : questionsIn(item));
    const head: Passage = { style: "Question", blocks: withLead(lead, text), depth, label: item.label };
    return [head, ...bodyOf(job, item.items, headings, depth + 1)];
  }
  const limit = source.kind === "section" && source.timeLimit && printer.words.say("minutes", { n: source.timeLimit });
  const heading = [source.title, limit].filter(Boolean).join(" · ");
  return [
    ...(heading ? [passage(headings || depth || item.kind === "note" ? "Heading2" : "Heading1", heading)] : []),
    ...given(depth ? "Detail" : "Body", text).map((each) => (depth ? { ...each, depth: depth - 1 } : each)),
    ...(item.kind === "section" ? bodyOf(job, item.items, headings + Number(Boolean(source.title)), depth) : []),
  ];
}

const sparePages = ({ settings, solutions, printer: { words } }: WriteJob): Passage[] =>
  indices(solutions ? 0 : (settings.sparePages ?? 0)).flatMap((index): Passage[] => [
    { ...passage("Heading1", words.say("sparePage", { n: index + 1 })), startsPage: true },
    passage("Body", words.say("useSparePage")),
    { style: "Line", blocks: [], lines: LINES_ON_A_PAGE },
  ]);

/** `format` is its name in a sentence, and `lacks` what it cannot show though other documents can. */
export async function outlineOf(
  job: WriteJob,
  format: string | Message,
  lacks: readonly Feature[] = [],
): Promise<Outline> {
  const { exam, settings } = job;
  const losses = new Losses(format);
  losses.loseOnly(withSettings(job), [...NOT_SHOWN, ...lacks]);
  if (settings.readable?.length || settings.wide?.length)
    losses.cannotHold(undefined, msg`another typeface or wide spacing for some students`);
  if (settings.columns > 1 || settings.named || settings.large.length)
    losses.lose(
      undefined,
      msg`${format} is written without columns, names or large print.`,
      msg`Print from Quizpress to have those.`,
    );
  const only = job.extra.copy === undefined ? undefined : Math.max(1, Math.floor(Number(job.extra.copy)) || 1);
  const variants = (await job.variants(only ?? settings.copies, withoutDigitGrids)).slice((only ?? 1) - 1);
  const copies = variants.map((variant) => ({
    variant,
    passages: [...frontOf(job, variant), ...bodyOf(job, variant.items, 0, 0), ...sparePages(job)],
  }));
  return { title: plainText(exam.title), language: exam.language ?? "en", copies, losses };
}
