import { type Exam, plain, plainText, type Text, versionLetterOf } from "../../exam";
import { asFrame, stack } from "../../typeset/layout/flow";
import { at, fitted, type Frame, group, inLine, MM, onBaseline, type Placed, shared } from "../../typeset/layout/frame";
import { BLACK, stroke, rectangle } from "../../typeset/layout/shapes";
import { SIDE } from "../../typeset/text-area";
import { titleOf } from "./front-matter";
import { CODE, CORNER, qrCode, scanMarks } from "./marks";
import type { Body } from "./page";
import type { Press } from "./press";
import { smallMargins } from "./small-sheet";

export interface Folio {
  readonly exam: Exam;
  /** 0 on pages that are nobody's copy. */
  readonly copy: number;
  readonly name?: string;
  /** The letter of a test's version, where it is printed. */
  readonly version?: string;
  /** Counted from 1 within the copy. */
  readonly page: number;
  readonly pages: number;
}

const QUESTION_CODE = 10 * MM;

/** The header, the footer and the marks of a page. */
export function pageMargins(
  press: Press,
  body: Pick<Body, "kind" | "scanned" | "underTitle" | "hasName" | "small">,
  { exam, copy, name, version, page, pages }: Folio,
): Placed[] {
  const { type, words, paper, settings, runId } = press;
  const right = paper.width - SIDE;
  const copyName = copy ? words.say("copy", { n: copy }) : "";
  const ownLetter = exam.existing ? version : settings.versionLetter && copy ? versionLetterOf(copy) : undefined;
  if (body.small) {
    const folio = pages > 1 ? `${copyName}, ${words.say("page", { n: page, total: pages })}` : copyName;
    const heading = { title: titleOf(press, exam), letter: ownLetter, folio };
    return smallMargins(press, body.small, { run: runId, copy, page }, heading);
  }
  const copyLabel = type.label(copyName, "formBold");
  const pageLabel = type.label(words.say("page", { n: page, total: pages }), "margin");
  const note = (text: Text | undefined, width: number): Frame =>
    fitted(asFrame(text ? type.text(text, width, "margin") : [], width), width, 9 * MM);
  const running = body.kind === "original" ? undefined : (exam.header ?? (page > 1 ? titleOf(press, exam) : undefined));

  const letter =
    ownLetter && !press.solved && (page === 1 || body.kind === "sheet") ? versionLetter(press, ownLetter) : undefined;

  if (body.scanned) {
    const width = paper.width - CORNER - CODE - SIDE - 5 * MM - (letter ? letter.width + 3 * MM : 0);
    const underTitle =
      body.kind === "sheet"
        ? [words.say("answerSheet"), exam.subtitle && plainText(exam.subtitle)].filter(Boolean).join("  ·  ")
        : body.underTitle;
    const head = underTitle === undefined ? note(running, width) : titleInHead(press, exam, underTitle, width);
    const footer = CORNER + CODE + 3 * MM;
    return [
      at(head, SIDE, 12 * MM),
      // Pages come apart, and a scan of one must say whose it is.
      ...(name && !body.hasName
        ? [at(fitted(type.styled(name, type.styles.formBold), width), SIDE, 12 * MM + head.height)]
        : []),
      ...(letter ? [at(letter, SIDE + width + 3 * MM, 11 * MM)] : []),
      onBaseline(copyLabel, paper.width - CORNER + 3 * MM, 17 * MM),
      ...scanMarks(press, { run: runId, copy, page }),
      at(note(exam.footer, right - footer), footer, paper.height - 25 * MM),
      onBaseline(pageLabel, right - pageLabel.width, paper.height - 11 * MM),
    ];
  }

  const foot = paper.height - 13 * MM;
  const whose =
    name && page > 1 ? inLine([fitted(type.styled(name, type.styles.margin), 50 * MM), copyLabel], 3 * MM) : copyLabel;
  const placed = [
    at(note(running, right - SIDE - (name ? 75 : 25) * MM - (letter?.width ?? 0)), SIDE, 11 * MM),
    at(whose, right - whose.width - (letter ? letter.width + 3 * MM : 0), 11 * MM),
    ...(letter ? [at(letter, right - letter.width, 9 * MM)] : []),
  ];
  let left = SIDE;
  if (settings.answers !== "none") {
    // Lets the grader set this page aside, where it might otherwise be an answer sheet that failed to read.
    const code = type.once("question code", () => shared(qrCode({ run: runId, copy: 0, page: 0 }, QUESTION_CODE)));
    placed.push(at(code, SIDE, foot - QUESTION_CODE + MM));
    left += QUESTION_CODE + 4 * MM;
  }
  const footer = note(exam.footer, right - left - 30 * MM);
  return [
    ...placed,
    at(footer, left, foot - footer.height + 2.6),
    onBaseline(pageLabel, right - pageLabel.width, foot),
  ];
}

const LETTER_BOX = 12 * MM;

/** Large enough for a teacher to see across the room that neighbours differ. */
function versionLetter({ type }: Press, own: string): Frame {
  const style = { family: "sans", size: 26, colour: BLACK, bold: true } as const;
  const letter = fitted(type.styled(own, style), LETTER_BOX - 2 * MM);
  const box = group(LETTER_BOX, LETTER_BOX, [
    onBaseline(letter, (LETTER_BOX - letter.width) / 2, LETTER_BOX / 2 + letter.height * 0.281),
  ]);
  return { ...box, ops: stroke(rectangle(0, 0, LETTER_BOX, LETTER_BOX), BLACK, 0.8) };
}

function titleInHead(press: Press, exam: Exam, subtitle: string, width: number): Frame {
  const { type } = press;
  const flow = stack(
    [type.text(titleOf(press, exam), width, "formTitle"), type.text(plain(subtitle), width, "margin")],
    2,
  );
  return fitted(asFrame(flow, width), width, 18 * MM);
}

/** The back of a leaf that must stay empty. */
export function blankPage({ type, words, paper }: Press): Frame {
  const label = type.label(words.say("blankPage"), "margin");
  return group(paper.width, paper.height, [at(label, (paper.width - label.width) / 2, paper.height / 2)]);
}
