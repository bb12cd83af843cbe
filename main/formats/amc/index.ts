import {
  allQuestions,
  msg,
  present,
  type Question,
  randomStream,
  type Diagnostic,
  type Exam,
  type Variant,
} from "../../exam";
import { Losses, withSettings } from "../shared/losses";
import { writtenOut } from "../shared/problems";
import type { Template, WriteJob, Writer, Written } from "../format";
import { mentions, templateFor } from "../shared/template";
import { finish, summaryOf } from "../shared/tex/document";
import { lines, paragraphs } from "../shared/tex/needs";
import { TexText } from "../shared/tex/text";
import { texVariants } from "../shared/tex/variants";
import { Groups } from "./groups";
import { AmcQuestions } from "./question";

/** How many draws of an exam's random values are offered. */
const MOST_VERSIONS = 10;
/** The largest seed that AMC takes. */
const LARGEST_SEED = 4_194_303;
const LANGUAGES = ["CA", "DE", "ES", "FR", "IT", "NL", "NO", "PT"];

/** A source for Auto Multiple Choice, which shuffles, prints and grades it by itself. */
export const write = async (job: WriteJob): Promise<Written> => filled(job, await templateFor(job, "amc.tex.erb"));

/** The ruql gem's formatter: only the questions, unless a template puts a document around them. */
export const autoQcm: Writer = {
  id: "AutoQCM",
  name: "AutoQCM",
  extension: ".tex",
  answers: "inline",
  write(job) {
    const ids = allQuestions(job.exam).map(({ id }) => id);
    const template = job.template ?? { file: job.location.file, text: "<%= yield %>\n" };
    return filled(job, template, ({ id }) => `q${Math.max(0, ids.indexOf(id))}`);
  },
};

async function filled(job: WriteJob, template: Template, gemName?: (question: Question) => string): Promise<Written> {
  const { exam, settings } = job;
  const tex = new TexText(job.printer);
  const variants = await texVariants(
    job,
    tex.needs,
    gemName ? MOST_VERSIONS : Math.min(MOST_VERSIONS, settings.copies),
  );
  const first = present(variants[0], "the first copy");
  const hasGroups = mentions(template, "groups");
  const groups = new Groups(tex, new AmcQuestions(tex, job, gemName), !hasGroups);
  const examOf = (variant: Variant): Exam => writtenOut(variant.exam, job.printer, "once");
  const copy = lines(groups.members([examOf(first), ...variants.slice(1).map(examOf)]), tex.needs.leave());
  tex.needs.diagnostics.push(...lossesOf(job));
  if (settings.scoring.floor !== undefined)
    tex.needs.lose(
      msg`An AMC source cannot hold the exam's lowest total.`,
      msg`Set the minimal mark in the AMC project's preferences.`,
    );

  const isNumeric = settings.idColumns.every((labels) => /^\d+$/.test(labels));
  if (!isNumeric)
    tex.needs.lose(
      msg`The roster's IDs have letters, so the ID grid is left out.`,
      msg`Match the sheets by name in AMC.`,
    );

  const seed = seedFor(settings.seed);
  // Set inside a copy, the seed would make all copies alike.
  const seeding =
    exam.seed !== undefined &&
    lines(`%% Random seed: ${seed}`, `\\ifnum\\AMCStudentNumber<2 \\AMCrandomseed{${seed}}\\fi`);
  const language = exam.language?.slice(0, 2).toUpperCase() ?? "";
  const variables = {
    groups: paragraphs(...groups.definitions),
    // AMC numbers each row, so our count of the questions would be wrong.
    summary: summaryOf(tex, job, first),
    amc_seed: seed,
    copy_count: settings.copies,
    separate_sheet: settings.answers === "sheet" || settings.answers === "mixed",
    id_digits: isNumeric ? settings.idColumns.length : 0,
    amc_language: LANGUAGES.includes(language) ? language : "",
  };
  const body = hasGroups ? copy : paragraphs(seeding, ...groups.definitions, copy);
  return finish(tex, job, { template, first, body, variables, passes: 2 });
}

function lossesOf(job: WriteJob): Diagnostic[] {
  const losses = new Losses("AMC");
  const { answers, fewer } = job.settings;
  losses.loseOnly(withSettings(job), [
    ...(["parts", "restOfPage", "columns", "ownLetters", "tikz", "digitBoxes"] as const),
    ...(["pointsTable", "fillIn", "versionLetter", "sparePages", "attachments", "idBoxes"] as const),
  ]);
  if (answers === "mixed") losses.lose(undefined, msg`AMC puts written answers on the answer sheet too.`);
  if (fewer?.length) losses.cannotHold(undefined, msg`fewer choices for some students`);
  for (const question of allQuestions(job.exam).filter(({ bonus }) => bonus))
    losses.lose(
      question,
      msg`Its bonus points are outside the maximum, but AMC may cut a mark off at the maximum.`,
      msg`Look at the ceiling in the AMC project's preferences.`,
    );
  return losses.diagnostics;
}

function seedFor(seed: string): number {
  const isFit = /^[1-9]\d*$/.test(seed) && Number(seed) <= LARGEST_SEED;
  return isFit ? Number(seed) : 1 + Math.floor(randomStream(seed, "amc")() * LARGEST_SEED);
}
