// Runs the network that scripts/digits/train.mjs made.
import { readFileSync } from "node:fs";
import { shipped } from "../../../system/paths";
import { LAYERS, NO_DIGIT } from "./figure";

type Layer = (typeof LAYERS)[number] & { readonly bias: Float32Array; readonly weights: Float32Array };

let loaded: readonly Layer[] | undefined;

/** Each layer has a scale and its biases as floats, and then a byte for each weight. */
function load(): Layer[] {
  const file = readFileSync(shipped("dist", "digits.bin"));
  let end = 0;
  const float = (): number => file.readFloatLE((end += 4) - 4);
  return LAYERS.map((shape) => {
    const scale = float();
    const bias = Float32Array.from({ length: shape.width }, float);
    const weights = new Float32Array(shape.span ** 2 * shape.depth * shape.width);
    for (let at = 0; at < weights.length; at++) weights[at] = file.readInt8(end++) * scale;
    return { ...shape, bias, weights };
  });
}

/** `floor` is the least that an output can be. */
function through(
  { side, depth, span, width, pool, bias, weights }: Layer,
  input: Float32Array,
  floor: number,
): Float32Array {
  const out = side - span + 1;
  const output = new Float32Array((out / pool) ** 2 * width).fill(floor);
  const sums = new Float32Array(width);
  const run = span * depth;
  for (let y = 0; y < out; y++) {
    for (let x = 0; x < out; x++) {
      sums.set(bias);
      for (let down = 0; down < span; down++) {
        const start = ((y + down) * side + x) * depth;
        for (let at = 0; at < run; at++) {
          const value = input[start + at] as number;
          if (value === 0) continue;
          const row = (down * run + at) * width;
          for (let to = 0; to < width; to++) sums[to] = (sums[to] as number) + value * (weights[row + to] as number);
        }
      }
      const kept = (Math.floor(y / pool) * (out / pool) + Math.floor(x / pool)) * width;
      for (let to = 0; to < width; to++) output[kept + to] = Math.max(output[kept + to] as number, sums[to] as number);
    }
  }
  return output;
}

export interface Guess {
  readonly digit: number;
  /** The chance that it is no digit at all, and if it is one, that it is another. */
  readonly none: number;
  readonly another: number;
}

export function classify(figure: Float32Array): Guess {
  const layers = (loaded ??= load());
  const scores = layers.reduce(
    (input, layer) => through(layer, input, layer === layers.at(-1) ? -Infinity : 0),
    figure,
  );
  const digits = scores.subarray(0, NO_DIGIT);
  const top = Math.max(...digits);
  const all = digits.reduce((total, score) => total + Math.exp(score - top), 0);
  const none = 1 / (1 + all * Math.exp(top - (scores[NO_DIGIT] as number)));
  return { digit: digits.indexOf(top), none, another: 1 - 1 / all };
}
