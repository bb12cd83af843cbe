import { draw, handwriting, moved, SHAPES } from "./ink.mjs";

/** Stray marks are as dense on a small sheet as on a page. */
const PAGE_AREA = 210 * 297;
const FILLS = ["solid", "scribble", "spiral"];

/** One student's pen or pencil, kinds of mark and aim. */
function handOf(chance) {
  const isPencil = chance.happens(0.5);
  const pen = isPencil
    ? { width: chance.between(0.45, 0.8), darkness: chance.between(0.45, 0.8), grain: 0.3 }
    : { width: chance.between(0.35, 0.6), darkness: chance.between(0.7, 0.97), grain: 0.05 };
  const shapes = chance.oneOf([
    ["solid"],
    ["solid"],
    ["scribble"],
    ["spiral"],
    FILLS,
    ["cross"],
    ["tick"],
    [...FILLS, "cross", "tick"],
  ]);
  return { isPencil, pen, shapes, aim: chance.between(0.15, 0.4) };
}

export const NEAT_HAND = { pen: { width: 0.5, darkness: 0.85, grain: 0.05 }, shapes: ["solid"], aim: 0.2 };

/** The ways to mark the bubbles of one sheet. */
export function marker(paper, hand, chance) {
  function put(row, label, shape = chance.oneOf(hand.shapes), strength = chance.between(0.85, 1.05), widen = 1) {
    const bubble = row.bubbles.find(([each]) => each === label);
    if (!bubble) return;
    const lines = SHAPES[shape](row.size / 2, hand.pen, chance);
    const pen = { ...hand.pen, darkness: hand.pen.darkness * strength, width: hand.pen.width * widen };
    draw(paper, moved(lines, bubble[1] + chance.bell() * hand.aim, bubble[2] + chance.bell() * hand.aim), pen, chance);
  }
  return {
    put,
    erase: (row, label) => put(row, label, undefined, chance.between(0.08, 0.28), 1.5),
    takeBack(row, label) {
      put(row, label, "solid");
      put(row, label, "largeCross");
    },
    write: (box, writer = chance) => draw(paper, handwriting(box, writer), hand.pen, writer),
    stray(x, y) {
      const length = chance.oneOf([0.2, 0.2, 3, 8]);
      draw(
        paper,
        [
          [
            [x, y],
            [x + chance.within(length), y + chance.within(length)],
          ],
        ],
        hand.pen,
        chance,
      );
    },
  };
}

/** Answers a sheet at random, with slips and second thoughts. Gives what the student meant, by row. */
export function sitExam(paper, { layout, selectAll }, chance, hand = handOf(chance)) {
  const mark = marker(paper, hand, chance);
  const meant = {};
  for (const row of layout.rows) {
    const labels = row.bubbles.map(([label]) => label);
    let chosen = chance.happens(0.04) ? [] : [chance.oneOf(labels)];
    if (selectAll.includes(row.number)) chosen = labels.filter(() => chance.happens(0.45));
    const first = chance.oneOf(labels.filter((label) => !chosen.includes(label)));
    if (first && hand.isPencil && chance.happens(0.06)) mark.erase(row, first);
    if (first && !hand.isPencil && chance.happens(0.03)) mark.takeBack(row, first);
    for (const label of chosen) mark.put(row, label);
    meant[row.number] = chosen.join("");
  }
  for (const { number, box } of layout.boxes) if (number !== "id") mark.write(box);
  for (let count = chance.between(0, 8); count > 1; count -= Math.round(PAGE_AREA / (layout.width * layout.height)))
    mark.stray(chance.between(20, layout.width - 20), chance.between(30, layout.height - 30));
  return meant;
}
