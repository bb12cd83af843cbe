import { indices } from "../../exam";
import { VERSION_FIELD } from "../../run/field-id";
import { at, fitted, type Frame, group, inLine, MM, onBaseline, type Placed, shared } from "../../typeset/layout/frame";
import { paginate } from "../../typeset/layout/paginate";
import { below, textArea } from "../../typeset/text-area";
import { bubbleStrip } from "./answer-rows";
import { identityAtTop, nameBox } from "./identity";
import { BUBBLE, CORNER } from "./marks";
import type { Body } from "./page";
import type { Copy, Press } from "./press";
import { entriesOn, type Entry, GUTTER, numberWidth, versionsToMark, writtenBoxes } from "./sheet-contents";

/** The distances between bubbles: roomy where the page allows, and never so tight that marks run together. */
const ACROSS = { least: 5.8 * MM, most: 7 * MM };
const DOWN = { least: 5.2 * MM, most: 7 * MM };
const GROUP = 5;
const GROUP_GAP = 2 * MM;
const FEWEST_IN_A_COLUMN = 5;
const LARGE_PRINT_SCALE = 1.5;

/** Fills a grid column by column, and gives it with the entries that did not fit. */
function bubbleGrid(press: Press, entries: readonly Entry[], width: number, height: number): [Frame, readonly Entry[]] {
  const { type } = press;
  const margin = numberWidth(entries.map(({ number }) => number));
  const widest = Math.max(...entries.map(({ options }) => options.length));
  const columnFor = (count: number): number => margin + (count - 1) * ACROSS.least + BUBBLE + GUTTER;
  const columns = Math.max(1, Math.min(4, Math.floor((width + GUTTER) / columnFor(widest))));
  const columnWidth = (width + GUTTER) / columns;
  const room = columnWidth - GUTTER - margin - BUBBLE;
  const perLine = Math.min(widest, Math.floor(room / ACROSS.least + 1.001));
  const across = Math.min(
    ACROSS.most,
    perLine > 1 ? (room - (columns > 1 && widest < 5 ? 3 * MM : 0)) / (perLine - 1) : 0,
  );
  const lines = Math.ceil(widest / perLine);

  const most = Math.max(1, Math.floor((height + DOWN.least - BUBBLE) / (DOWN.least * lines + (lines - 1) * MM)));
  const even = Math.ceil(entries.length / columns / GROUP) * GROUP;
  const perColumn = Math.min(most, Math.max(FEWEST_IN_A_COLUMN, even));
  const gaps = Math.ceil(perColumn / GROUP) - 1;
  const spare = height - ((perColumn * lines - 1) * DOWN.least + BUBBLE);
  const groupGap = gaps ? Math.max(0, Math.min(GROUP_GAP, spare / gaps / 2)) : 0;
  const down = Math.min(DOWN.most * lines, DOWN.least * lines + (spare - gaps * groupGap) / perColumn);

  const shown = entries.slice(0, perColumn * columns);
  const children = shown.flatMap((entry, index): Placed[] => {
    const { number, note } = entry;
    const line = index % perColumn;
    const x = Math.floor(index / perColumn) * columnWidth + margin;
    const y = line * down + Math.floor(line / GROUP) * groupGap;
    const label = fitted(type.label(number, "formBold"), margin - 2 * MM);
    const content =
      note === undefined
        ? at(bubbleStrip(press, number, entry, BUBBLE, Math.max(across, ACROSS.least), perLine), x, y)
        : onBaseline(fitted(type.label(note, "margin"), room + BUBBLE), x, y + BUBBLE * 0.75);
    return [onBaseline(label, x - label.width - 2 * MM, y + BUBBLE * 0.75), content];
  });
  const used = Math.max(...children.map(({ y, frame }) => y + frame.height));
  return [shared(group(width, used, children)), entries.slice(shown.length)];
}

interface Grids {
  /** For each page with bubbles. */
  readonly grids: readonly Placed[];
  readonly bottom: number;
}

const lastGrids = new WeakMap<Press, Grids & { readonly key: string }>();

/** The grids of bubbles, the first of them below `top`. Copies with the same rows, as most have, share them. */
function gridsFor(press: Press, entries: readonly Entry[], top: number, laterTop: number): Grids {
  const key = `${top} ${entries.map(({ number, options, pick, note }) => `${number}:${note ?? pick?.labels ?? options.length}`).join()}`;
  const known = lastGrids.get(press);
  if (known?.key === key) return known;

  const area = textArea(press, true);
  const scale = press.large ? LARGE_PRINT_SCALE : 1;
  const grids: Placed[] = [];
  let bottom = top;
  for (let rest = entries; rest.length;) {
    const y = grids.length ? laterTop : top;
    const [frame, left] = bubbleGrid(press, rest, area.width / scale, (press.paper.height - CORNER + MM - y) / scale);
    grids.push({ frame, x: area.x, y, scale });
    [rest, bottom] = [left, y + frame.height * scale + 6 * MM];
  }
  lastGrids.set(press, { key, grids, bottom });
  return { grids, bottom };
}

function versionRow(press: Press, letters: string): Frame {
  const { length } = letters;
  const strip = bubbleStrip(press, VERSION_FIELD, { options: indices(length) }, BUBBLE, ACROSS.most, length);
  return inLine([press.type.label(press.words.say("version"), "formBold"), strip], 3 * MM);
}

/** The pages on which one copy is answered. */
export function answerSheet(press: Press, copy: Copy): Body[] {
  const { student } = copy;
  const area = textArea(press, true);
  const head = identityAtTop(press, student);
  // Sheets come apart, so each has a place for the name.
  const laterHead = at(nameBox(press, area.width * 0.62, student), area.x, area.y);
  const under = ({ y, frame }: Placed): number => Math.max(CORNER, y + frame.height + 5 * MM);
  const letters = versionsToMark(copy);
  const scale = press.large ? LARGE_PRINT_SCALE : 1;
  const version = letters ? [{ frame: versionRow(press, letters), x: area.x, y: under(head), scale }] : [];
  const top = under(head) + (letters ? (BUBBLE + 6 * MM) * scale : 0);
  const { grids, bottom } = gridsFor(press, entriesOn(press, copy), top, under(laterHead));
  const written = paginate(writtenBoxes(press, copy, area.width), (page) => [
    below(area, page ? under(laterHead) : bottom),
  ]);
  const firstWritten = Math.max(0, grids.length - 1);
  return Array.from({ length: firstWritten + written.length }, (_, page) => ({
    kind: "sheet",
    hasName: true,
    scanned: true,
    fixed: [page ? laterHead : head, ...grids.slice(page, page + 1), ...(page ? [] : version)],
    poured: written[page - firstWritten] ?? [],
  }));
}
