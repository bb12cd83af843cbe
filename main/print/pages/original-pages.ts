// The pages of a test that exists as a PDF, with room made for our marks and codes.
import { allQuestions, boxOf, type Diagnostic, error, type Exam, msg, placeOf, plural } from "../../exam";
import { at, type Box, drawing, group, MM, type Placed, union } from "../../typeset/layout/frame";
import { line, rectangle, RULE, stroke } from "../../typeset/layout/shapes";
import { inkedPartOf } from "../../typeset/pdf/inked-part";
import type { Picture, Pictures } from "../../typeset/pictures";
import type { Setup } from "../../typeset/setup";
import { SIDE } from "../../typeset/text-area";
import { nameBox } from "./identity";
import { CODE, CORNER } from "./marks";
import type { Body } from "./page";
import type { Copy, Press } from "./press";

/** What the squares, the codes and the name leave free. */
const CLEAR = { side: 17 * MM, top: 29 * MM, bottom: 29 * MM };
const BRACKET = 2.5 * MM;

function pagesOf(pictures: Pictures, { existing }: Exam): readonly Picture[] {
  const pages = existing?.pdf ? pictures.pages(existing.pdf) : [];
  return "message" in pages ? [] : pages;
}

/** The part of a question's box that is on its page, in points. */
function placeOn(page: Picture, box: Box): Box {
  const x = box.x * MM;
  const y = box.y * MM;
  return { x, y, width: Math.min(box.width * MM, page.width - x), height: Math.min(box.height * MM, page.height - y) };
}

/** Without its pages the test cannot be printed, so what is a warning for any other picture is an error here. */
export function checkOriginal(pictures: Pictures, exam: Exam): Diagnostic[] {
  if (!exam.existing?.pdf) return [];
  const pages = pictures.pages(exam.existing.pdf);
  if ("message" in pages) {
    const message = msg`The test's pages cannot be printed. ${pages.message}`;
    return [
      error("bad-test-pdf", message, msg`Put the PDF beside this exam, or save it again as an ordinary PDF.`, {
        line: 1,
      }),
    ];
  }
  return allQuestions(exam).flatMap((question) => {
    const box = boxOf(question);
    const page = box && pages[box.page - 1];
    const place = page && placeOn(page, box);
    if (!box || (place && place.width > 0 && place.height > 0)) return [];
    const message = page
      ? msg`This answer's box lies outside page ${box.page}.`
      : msg`This answer's box is on page ${box.page}, but the test has ${plural(pages.length, "page")}.`;
    return error("box-off-page", message, msg`Draw the box again.`, placeOf(question));
  });
}

/** How a page is put on the paper. Only `shown`, its part with print or boxes, has to fit. */
export interface Fit {
  readonly x: number;
  readonly y: number;
  readonly scale: number;
  readonly shown: Box;
}

function fitOf({ paper }: Setup, page: Picture, boxes: readonly Box[]): Fit {
  const shown = boxes.reduce(union, inkedPartOf(page));
  const width = paper.width - 2 * CLEAR.side;
  const height = paper.height - CLEAR.top - CLEAR.bottom;
  const scale = Math.min(1, width / shown.width, height / shown.height);
  /** As near to where it was as there is room for. */
  const start = (wanted: number, from: number, room: number, inset: number, length: number): number =>
    Math.max(from, Math.min(wanted + inset * scale, from + room - length * scale)) - inset * scale;
  return {
    x: start((paper.width - page.width * scale) / 2, CLEAR.side, width, shown.x, shown.width),
    y: start(0, CLEAR.top, height, shown.y, shown.height),
    scale,
    shown,
  };
}

const boxesOn = (page: Picture, number: number, exam: Exam): { id: string; place: Box }[] =>
  allQuestions(exam).flatMap((question) => {
    const box = boxOf(question);
    return box?.page === number ? { id: question.id, place: placeOn(page, box) } : [];
  });

/** A run's id follows these, since another PDF under the same name can move the boxes. */
export const fitsOf = (setup: Setup, exam: Exam): Fit[] =>
  pagesOf(setup.type.pictures, exam).map((page, index) =>
    fitOf(
      setup,
      page,
      boxesOn(page, index + 1, exam).map(({ place }) => place),
    ),
  );

/** Shows students how far they may write, without a frame across the test's own design. */
function brackets(width: number, height: number): string {
  const corners = [0, width].flatMap((x) =>
    [0, height].map((y) => line(x, y, x ? x - BRACKET : BRACKET, y) + line(x, y, x, y ? y - BRACKET : BRACKET)),
  );
  return stroke(corners.join(""), RULE, 0.6);
}

export function originalPages(press: Press, { exam, questions, student }: Copy): Body[] {
  const numbers = new Map(questions.map(({ question, label }) => [question.id, label]));
  const name = at(nameBox(press, press.paper.width - CORNER - CODE - SIDE - 5 * MM, student), SIDE, 9 * MM);
  return pagesOf(press.type.pictures, exam).map((picture, index): Body => {
    const boxes = boxesOn(picture, index + 1, exam);
    const { shown, ...fit } = fitOf(
      press,
      picture,
      boxes.map(({ place }) => place),
    );
    const spots = boxes.flatMap(({ id, place: { x, y, width, height } }): Placed | [] => {
      const row = numbers.get(id);
      return row === undefined ? [] : at(drawing(width, height, brackets(width, height)), x, y, { row });
    });
    const frame = { width: picture.width, height: picture.height, baseline: 0, picture };
    const clipped = { frame, x: 0, y: 0, state: `${rectangle(shown.x, shown.y, shown.width, shown.height)}W n ` };
    const page = { frame: group(picture.width, picture.height, [clipped, ...spots]), ...fit };
    return { kind: "original", scanned: true, hasName: true, fixed: [page, name], poured: [] };
  });
}
