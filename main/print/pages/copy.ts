import { type Frame, group, MM } from "../../typeset/layout/frame";
import { answerSheet } from "./answer-sheet";
import { originalPages } from "./original-pages";
import { hasSheet, versionsToMark } from "./sheet-contents";
import { smallAnswerSheets, smallShapeOf } from "./small-answers";
import { pageOfSheets } from "./small-sheet";
import { blankPage, pageMargins } from "./page-margins";
import type { Body } from "./page";
import { type Copy, forSolutions, type Press } from "./press";
import { questionPages } from "./question-pages";
import { sparePages, attachedPages } from "./extra-pages";

export interface Page {
  readonly frame: Frame;
  /** Absent on a blank back. */
  readonly body?: Body;
  /** As printed, counted from 1 within the copy. */
  readonly number?: number;
}

function finish(press: Press, variant: Copy, parts: readonly (readonly Body[])[]): Page[] {
  const pages = parts.flat().length;
  let page = 0;
  return parts.flatMap((bodies) => {
    const finished: Page[] = bodies.map((body) => {
      const around = pageMargins(press, body, {
        exam: variant.exam,
        copy: variant.copy,
        name: variant.student?.name,
        version: versionsToMark(variant) ? undefined : variant.version,
        page: ++page,
        pages,
      });
      const children = [...body.fixed, ...body.poured.map(({ placed }) => placed), ...around];
      const { width, height } = body.small
        ? { width: body.small.width * MM, height: body.small.height * MM }
        : press.paper;
      return { frame: group(width, height, children), body, number: page };
    });
    return press.settings.duplex && finished.length % 2 && !bodies[0]?.small
      ? [...finished, { frame: blankPage(press) }]
      : finished;
  });
}

function sheetsOf(press: Press, variant: Copy): Body[] {
  if (!hasSheet(press, variant)) return [];
  const small = smallShapeOf(press);
  return small ? smallAnswerSheets(press, variant, small) : answerSheet(press, variant);
}

/** What one student is handed. Small sheets come last, and are yet to be put on pages. */
export function copyPages(press: Press, variant: Copy): Page[] {
  const questions = variant.exam.existing ? originalPages(press, variant) : questionPages(press, variant);
  return finish(press, variant, [[...questions, ...sparePages(press)], attachedPages(press), sheetsOf(press, variant)]);
}

export const isSmall = ({ body }: Page): boolean => body?.small !== undefined;

/** The whole pages, and after them the small sheets on as few pages as hold them. None has a sheet on its back. */
export function onPaper(press: Press, pages: readonly Page[]): Page[] {
  const { sheetsPerPage = 1, duplex } = press.settings;
  const small = pages.filter(isSmall);
  const shared = small.flatMap(({ body }, place) => {
    if (place % sheetsPerPage || !body?.small) return [];
    const frames = small.slice(place, place + sheetsPerPage).map(({ frame }) => frame);
    const frame = pageOfSheets(press, body.small, sheetsPerPage, frames);
    return duplex ? [{ frame }, { frame: group(frame.width, frame.height, []) }] : [{ frame }];
  });
  return [...pages.filter((page) => !isSmall(page)), ...shared];
}

/** The questions without the answer sheet. */
export const excerptPages = (press: Press, variant: Copy): Page[] =>
  finish(press, variant, [questionPages(press, variant)]);

const solvedPresses = new WeakMap<Press, Press>();

/** A copy with its answers and explanations. */
export function solutionPages(examPress: Press, variant: Copy): Page[] {
  const press = solvedPresses.get(examPress) ?? forSolutions(examPress);
  solvedPresses.set(examPress, press);
  const bodies = questionPages(press, variant);
  return finish(press, variant, [bodies]);
}
