// What grading relies on in a run's files. A run can come from a colleague or a failing disk, so none of it is trusted.
import * as z from "zod";
import { gradeScale, MAX_OPTIONS, MAX_VERSIONS } from "../exam";

/** An ID can have more than a gap. */
const MOST_CELLS = 16;
const count = z.int().min(0);
const option = count.max(MAX_OPTIONS);
const length = z.number().min(-10_000).max(10_000);
const rectangle = z.tuple([length, length, length, length]);
const words = z.array(z.string());
const maybe = z.number().optional();
const penalty = z.union([z.number(), z.literal("guess")]).optional();

const text = z.object({
  markup: z.enum(["markdown", "html", "tagged", "plain"]),
  source: z.string(),
  gaps: words.optional(),
  macros: z.string().optional(),
  values: z.record(z.string(), z.object({ text: z.string(), code: z.string(), tex: z.string() })).optional(),
});
const choices = z.array(z.object({ text, correct: z.boolean(), points: maybe, feedback: text.optional() }));

const marking = z
  .object({
    count: z.enum(["up", "down"]),
    floor: maybe,
    ceiling: maybe,
    items: z.array(z.object({ text: z.string(), points: z.number() })),
  })
  .optional();

const gap = z.discriminatedUnion("type", [
  z.object({ type: z.literal("menu"), points: maybe, choices }),
  z.object({
    type: z.literal("number"),
    points: maybe,
    marking,
    number: z.number().nullable(),
    tolerance: z.union([z.number(), z.string()]),
    grid: z.object({ digits: count.max(9), decimals: count.max(9) }).optional(),
  }),
  z.object({
    type: z.literal("words"),
    points: maybe,
    marking,
    accept: words,
    typos: count,
    patterns: z.array(z.object({ source: z.string(), flags: z.string() }).refine(isPattern)),
  }),
]);

function isPattern({ source, flags }: { source: string; flags: string }): boolean {
  try {
    return Boolean(new RegExp(source, flags));
  } catch {
    return false;
  }
}

const asked = z.object({
  id: z.string(),
  title: z.string().optional(),
  text,
  points: z.number(),
  stems: z.array(text).optional(),
  tags: words,
  scoring: z.object({ penalty, floor: maybe }),
  feedback: z.record(z.string(), text),
});
const criterion = z.object({ title: z.string(), levels: z.array(z.object({ points: z.number(), label: z.string() })) });
const question = z.discriminatedUnion("kind", [
  asked.extend({ kind: z.literal("choice"), select: z.enum(["one", "many"]), choices }),
  asked.extend({ kind: z.literal("blanks"), blanks: z.record(z.string(), gap) }),
  asked.extend({
    kind: z.literal("match"),
    match: z.array(z.object({ text, answer: z.array(option), points: maybe })),
    options: z.array(text),
  }),
  asked.extend({ kind: z.literal("order"), order: z.array(text) }),
  asked.extend({ kind: z.literal("open"), answer: text.optional(), rubric: z.array(criterion), marking }),
]);

export const contentShape = z.object({
  question,
  parts: z.array(
    z.object({
      key: z.string(),
      points: z.number(),
      digitOf: z.string().optional(),
      pick: z
        .object({
          select: z.enum(["one", "many"]),
          count: option,
          right: z.array(option),
          labels: z.string().optional(),
        })
        .optional(),
    }),
  ),
});

/** A later key, as a decision holds it. */
export const keyShape = z
  .array(
    z.array(
      z.object({
        question,
        rows: z.array(contentShape.shape.parts.element.extend({ number: z.string(), options: z.array(option) })),
      }),
    ),
  )
  .min(1)
  .max(MAX_VERSIONS);

export const layoutShape = z.object({
  width: length.positive(),
  height: length.positive(),
  marks: z.array(rectangle),
  codes: z.array(rectangle),
  rows: z.array(
    z.object({ number: z.string(), size: length, bubbles: z.array(z.tuple([z.string(), length, length])) }),
  ),
  boxes: z.array(
    z.object({ number: z.string(), box: rectangle, cells: z.array(rectangle).max(MOST_CELLS).optional() }),
  ),
});

const questions = z.array(
  z.object({ content: count, rows: z.array(z.tuple([z.string(), z.string(), z.array(option)])) }),
);

export const versionsShape = z.array(questions).min(1).max(MAX_VERSIONS);

export const copyShape = z.object({
  copy: count,
  student: z.object({ id: z.string(), name: z.string() }).optional(),
  firstPage: count,
  pages: count,
  version: z.string().optional(),
  questions,
  sheets: z.array(z.object({ page: count, pdfPage: count, layout: count, at: z.tuple([length, length]).optional() })),
});

export const recordShape = z.object({
  id: z.string(),
  title: z.string(),
  created: z.string(),
  copies: count,
  files: words,
  order: words.optional(),
  labels: words.optional(),
  settings: z.object({
    paper: z.enum(["a4", "letter"]),
    scoring: z.object({ penalty, floor: maybe, questionFloor: maybe }),
  }),
  exam: z.object({ language: z.string().optional(), grades: gradeScale.optional() }),
});
