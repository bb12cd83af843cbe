// Writes MNIST's digits, and signs drawn with a pen, into a sheet's digit boxes.
import { HELD_OUT, mnist } from "../../../scripts/digits/mnist.mjs";
import { draw } from "./ink.mjs";

/** Gives a function that deals each digit's pictures in turn: the test set's, or those held out of training. */
export function dealer(set = "test") {
  const all = set === "test" ? mnist("t10k") : mnist("train").slice(HELD_OUT);
  const piles = Array.from({ length: 10 }, (_, digit) => ({
    dealt: 0,
    own: all.filter(({ label }) => label === digit),
  }));
  return (digit) => piles[digit].own[piles[digit].dealt++ % piles[digit].own.length].pixels;
}

function paste(paper, pixels, [x, y, width, height], darkness, chance) {
  const side = width * chance.between(0.8, 1.02) * paper.scale;
  const left = (x + width / 2 + chance.within(0.3)) * paper.scale - side / 2;
  const top = (y + height / 2 + chance.within(0.7)) * paper.scale - side / 2;
  const at = (column, row) => (column < 0 || column > 27 ? 0 : (pixels[row * 28 + column] ?? 0) / 255);
  for (let row = Math.floor(top); row < top + side; row++) {
    for (let column = Math.floor(left); column < left + side; column++) {
      const [u, v] = [((column + 0.5 - left) / side) * 28 - 0.5, ((row + 0.5 - top) / side) * 28 - 0.5];
      const [i, j] = [Math.floor(u), Math.floor(v)];
      const across = (line) => at(i, line) * (1 - u + i) + at(i + 1, line) * (u - i);
      paper.data[row * paper.width + column] *= 1 - darkness * (across(j) * (1 - v + j) + across(j + 1) * (v - j));
    }
  }
}

/** Pen strokes, in shares of a box. `1` and `7` are as much of Europe writes them. */
const STROKES = {
  "-": [[0.25, 0.52, 0.72, 0.49]],
  ".": [[0.48, 0.79, 0.51, 0.8]],
  ",": [[0.53, 0.7, 0.52, 0.79, 0.44, 0.88]],
  x: [
    [0.2, 0.2, 0.8, 0.8],
    [0.8, 0.2, 0.2, 0.8],
  ],
  1: [[0.25, 0.47, 0.62, 0.18, 0.58, 0.82]],
  7: [
    [0.24, 0.22, 0.74, 0.2, 0.42, 0.82],
    [0.32, 0.52, 0.8, 0.5],
  ],
};

/** Draws one of the shapes above over a box. */
export function drawIn(paper, [x, y, width, height], shape, chance, darkness = 0.85) {
  const lines = STROKES[shape].map((line) =>
    line.flatMap((share, at) => (at % 2 ? [] : [[x + share * width, y + line[at + 1] * height]])),
  );
  draw(paper, lines, { width: 0.5, darkness, grain: 0.1 }, chance);
}

/** One character of `text` to a box. A space leaves one empty. */
export function writeIn(paper, cells, text, deal, chance, darkness = 0.85) {
  [...text].forEach((character, place) => {
    if (/\d/.test(character)) paste(paper, deal(Number(character)), cells[place], darkness, chance);
    else if (character !== " ") drawIn(paper, cells[place], character, chance, darkness);
  });
}
