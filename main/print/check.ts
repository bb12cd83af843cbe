import { basename } from "node:path";
import {
  allItems,
  blocksOf,
  checkExam,
  type Diagnostic,
  distinct,
  error,
  type Exam,
  inlinesIn,
  type Item,
  msg,
  placeOf,
  textsOf,
  tikzIn,
} from "../exam";
import type { Reading } from "../formats";
import { named } from "../formats/report/naming";
import { problemsOf } from "../formats/report/quizzes";
import { decodeText } from "../system/decode";
import { sideFile, type ExamLocation } from "../system/project-files";
import { formula } from "../typeset/math/formula";
import { missingLetters } from "../typeset/missing-letters";
import { Pictures } from "../typeset/pictures";
import { TEXT_SIZE } from "../typeset/setup";
import { loadShaper } from "../typeset/text/face";
import { isLatin } from "../typeset/text/fonts";
import { Typesetter } from "../typeset/text/typesetter";
import { checkWording } from "../typeset/wording";
import { examsFor } from "./copies";
import { attached } from "./pages/extra-pages";
import { checkOriginal } from "./pages/original-pages";
import { projectRoster } from "./students";

/** A reading's own diagnostics, and what every check finds in its quizzes or in `only` one, in the order of the file. */
export async function checkReading(reading: Reading, location: ExamLocation, only?: number): Promise<Diagnostic[]> {
  await loadShaper();
  const found = only === undefined ? [...reading.diagnostics] : problemsOf(reading.diagnostics, only);
  for (const [quiz, written] of reading.exams.entries()) {
    if (quiz !== (only ?? quiz)) continue;
    const [drawn] = await examsFor(reading, quiz, written.seed ?? "", [1]);
    const exam = drawn?.exam ?? written;
    found.push(...checkSettings(exam, location));
    const own = [
      ...(reading.rerun ? [] : checkExam(written)),
      ...(drawn?.diagnostics ?? []),
      ...checkTypesetting(exam, new Typesetter(location, exam.language ?? "", TEXT_SIZE), location),
    ];
    found.push(...named(reading, quiz, own));
  }
  return inOrder(found, location);
}

function checkSettings(exam: Exam, location: ExamLocation): Diagnostic[] {
  const pictures = new Pictures(location);
  const files = [...(exam.logo ? [pictures.load(exam.logo)] : []), ...attached(pictures, exam.print.attach)];
  const problems = [...checkWording(exam), ...files.flatMap((file) => ("message" in file ? file : []))];
  return [
    ...problems.map((problem) => ({ ...problem, line: 1 })),
    ...checkOriginal(pictures, exam),
    ...projectRoster(exam, {}, location).diagnostics,
  ];
}

export const inOrder = (diagnostics: readonly Diagnostic[], { file }: ExamLocation): Diagnostic[] =>
  distinct(diagnostics.map((each) => ({ ...each, file: each.file ?? file }))).sort(
    (a, b) => (a.quiz ?? -1) - (b.quiz ?? -1) || (a.line ?? 0) - (b.line ?? 0),
  );

/** Copies share the items that are not computed, and these are checked once. */
const checked = new WeakMap<Typesetter, WeakMap<Item, Diagnostic[]>>();

/** What has no problem, and can get none from a picture or a font that comes or goes. */
const faultless = new WeakSet<Exam | Item>();

/** Finds bad math, missing images, and letters that no font has. */
export function checkTypesetting(exam: Exam, type: Typesetter, location: ExamLocation): Diagnostic[] {
  const check = (holder: Exam | Item): Diagnostic[] => {
    if (faultless.has(holder)) return [];
    const inlines = textsOf(holder).flatMap((text) => [...inlinesIn(blocksOf(text))]);
    let letters = looseWords(holder).join("");
    const problems = inlines.flatMap((inline): Diagnostic[] => {
      if (inline.type === "text") letters += inline.text;
      if (inline.type === "image") {
        const picture = type.pictures.load(inline.src);
        return "message" in picture
          ? [{ ...picture, line: figureLine(inline.src, picture.line, holder, location) }]
          : [];
      }
      if (inline.type !== "math") return [];
      const drawn = formula(inline.tex, inline.display);
      if (typeof drawn === "string") return [badMath(inline.tex, drawn)];
      letters += drawn.texts.map(({ text }) => text).join("");
      return [];
    });
    const found = [...problems, ...missingLetters(letters, type)];
    if (!found.length && isLatin(letters) && inlines.every((inline) => inline.type !== "image")) faultless.add(holder);
    return found;
  };
  const known = checked.get(type) ?? new WeakMap<Item, Diagnostic[]>();
  checked.set(type, known);
  const checkOnce = (item: Item): Diagnostic[] => {
    const found =
      known.get(item) ??
      check(item).map((problem) => ({ ...problem, ...placeOf(item), line: problem.line ?? item.origin?.line }));
    known.set(item, found);
    return found;
  };
  return [
    ...check(exam).map((problem) => ({ ...problem, line: problem.line ?? 1 })),
    ...allItems(exam).flatMap(checkOnce),
  ];
}

/** Where a line of a figure's code stands in the exam's file. The code has a copy's values, and the file their formulas. */
function figureLine(
  src: string,
  line: number | undefined,
  holder: Exam | Item,
  location: ExamLocation,
): number | undefined {
  const origin = "kind" in holder ? holder.origin : undefined;
  const code = line && tikzIn(src)?.code.split("\n")[line - 1]?.trim();
  if (!code || !line || origin?.file) return undefined;
  const file = "text" in location ? undefined : sideFile(location, basename(location.file));
  const text = "text" in location ? String(location.text) : file?.kind === "found" ? decodeText(file.bytes()).text : "";
  const lines = text.split(/\r\n?|\n/);
  const isAlike = (written = ""): boolean =>
    written
      .trim()
      .split(/\{\{[^{}\\]+\}\}/)
      .every((piece) => code.includes(piece)) && written.trim() !== "";
  const fence = lines.findIndex(
    (written, index) =>
      index + 1 >= (origin?.line ?? 0) && /(```|~~~)\s*[a-z]/.test(written) && isAlike(lines[index + line]),
  );
  return fence < 0 ? undefined : fence + line + 1;
}

/** What is printed and is not rich text. */
function looseWords(holder: Exam | Item): string[] {
  if (!("kind" in holder)) return Object.values(holder.wording ?? {});
  if (holder.kind !== "blanks") return [holder.title ?? ""];
  const accepted = Object.values(holder.blanks).flatMap((gap) => (gap.type === "words" ? gap.accept : []));
  return [holder.title ?? "", ...(holder.wordBank ?? []), ...accepted];
}

function badMath(tex: string, reason: string): Diagnostic {
  const shown = tex.replace(/\s+/g, " ");
  const message = msg`The formula $${shown.length > 50 ? `${shown.slice(0, 49)}…` : shown}$ cannot be read: ${reason.replace(/\.$/, "")}.`;
  return error("bad-math", message, msg`Correct it. For a dollar sign that is not math, write \\$.`);
}
