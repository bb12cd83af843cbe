// Trains the network that reads handwritten digits, and writes resources/digits/network.bin. It is seeded, takes some
// minutes on one core, and never opens MNIST's test digits. Run it with `node scripts/digits/train.mjs`.
import { readFile, writeFile } from "node:fs/promises";
import { main as compile } from "assemblyscript/asc";
import { transform } from "esbuild";
import { examples } from "./examples.mjs";
import { HELD_OUT, mnist } from "./mnist.mjs";

const STEPS = 14000;
const BATCH = 64;
const RATE = 0.003;
const DECAY = 0.03;

let seed = 17;
function random() {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 0) / 2 ** 32;
}

const { code } = await transform(await readFile("main/scan/read/digits/figure.ts", "utf8"), { loader: "ts" });
const shared = await import(`data:text/javascript,${encodeURIComponent(code)}`);

let binary;
const flags = "-O3 --enable simd --runtime stub --initialMemory 200 --outFile training.wasm".split(" ");
const { error, stderr } = await compile(["kernels/training.ts", ...flags], {
  writeFile: (_, bytes) => (binary = bytes),
});
if (error) throw new Error(stderr.toString());
const { exports: kernels } = (await WebAssembly.instantiate(binary)).instance;

let used = 1024;
function floats(count) {
  const block = new Float32Array(kernels.memory.buffer, used, count);
  used += count * 4 + 64 - ((count * 4) % 16);
  return block;
}
const learned = (count) => ({
  values: floats(count),
  slopes: floats(count),
  mean: floats(count),
  square: floats(count),
});

const picture = floats(shared.SIDE ** 2);
const layers = shared.LAYERS.map((shape) => {
  const inputs = shape.span ** 2 * shape.depth;
  const out = shape.side - shape.span + 1;
  const kept = (out / shape.pool) ** 2 * shape.width;
  const filters = learned(inputs * shape.width);
  filters.values.set(filters.values.map(() => (random() * 2 - 1) * Math.sqrt(4 / inputs)));
  const blocks = {
    sums: floats(out * out * shape.width),
    output: floats(kept),
    winners: floats(kept),
    error: floats(kept),
  };
  return {
    ...shape,
    ...blocks,
    inputs,
    out,
    filters,
    bias: learned(shape.width),
    weights: floats(inputs * shape.width),
  };
});
const last = layers.at(-1);
const inputOf = (index) => (layers[index - 1]?.output ?? picture).byteOffset;

/** Going forwards wants a row for each input. */
function transpose() {
  for (const { inputs, width, filters, weights } of layers) {
    for (let channel = 0; channel < width; channel++) {
      for (let at = 0; at < inputs; at++) weights[at * width + channel] = filters.values[channel * inputs + at];
    }
  }
}

function chances(figure) {
  picture.set(figure);
  layers.forEach(({ side, depth, span, weights, bias, width, sums, out, pool, output, winners }, index) => {
    kernels.convolve(
      inputOf(index),
      side,
      depth,
      span,
      weights.byteOffset,
      bias.values.byteOffset,
      width,
      sums.byteOffset,
    );
    if (index < layers.length - 1)
      kernels.keepGreatest(sums.byteOffset, out, width, pool, output.byteOffset, winners.byteOffset);
  });
  const scores = last.sums.slice(0, shared.NO_DIGIT + 1);
  const top = Math.max(...scores);
  const raised = scores.map((score) => Math.exp(score - top));
  const total = raised.reduce((sum, value) => sum + value);
  return raised.map((value) => value / total);
}

function learnFrom({ figure, label }) {
  const found = chances(figure);
  found.forEach((chance, index) => (last.error[index] = chance - (index === label ? 1 : 0)));
  for (let index = layers.length - 1; index >= 0; index--) {
    const { side, depth, span, filters, bias, width, error, winners } = layers[index];
    const before = layers[index - 1]?.error.fill(0).byteOffset ?? 0;
    const own = [filters.values.byteOffset, filters.slopes.byteOffset, bias.slopes.byteOffset];
    kernels.sendBack(
      inputOf(index),
      side,
      depth,
      span,
      ...own,
      width,
      error.byteOffset,
      winners.byteOffset,
      error.length,
      before,
    );
  }
  return -Math.log(found[label] + 1e-9);
}

/** AdamW */
function adjust({ values, slopes, mean, square }, rate) {
  for (let at = 0; at < values.length; at++) {
    // The constants keep an idle weight's averages away from denormal numbers, which are slow.
    mean[at] = 0.9 * mean[at] + 0.1 * slopes[at] + 1e-20;
    square[at] = 0.99 * square[at] + 0.01 * slopes[at] * slopes[at] + 1e-20;
    values[at] -= rate * (mean[at] / (Math.sqrt(square[at]) + 1e-5) + DECAY * values[at]);
  }
  slopes.fill(0);
}

/** For each layer: a scale and the biases as floats, then a byte for each weight. The layer is left as it is stored. */
function quantised({ weights, bias }) {
  const scale = weights.reduce((most, value) => Math.max(most, Math.abs(value)), 0) / 127;
  const bytes = Int8Array.from(weights, (value) => Math.round(value / scale));
  weights.set(Float32Array.from(bytes, (value) => value * scale));
  return [new Uint8Array(Float32Array.of(scale, ...bias.values).buffer), new Uint8Array(bytes.buffer)];
}

const digits = mnist("train");
const source = examples(digits.slice(0, HELD_OUT), random, shared);
let loss = 0;
for (let step = 1; step <= STEPS; step++) {
  transpose();
  for (let example = 0; example < BATCH; example++) loss += learnFrom(source.next());
  const rate = RATE * Math.min(step / 200, 1 - step / STEPS);
  for (const { filters, bias } of layers) for (const part of [filters, bias]) adjust(part, rate);
  if (step % 250 > 0) continue;
  console.log(`step ${step}: loss ${(loss / 250 / BATCH).toFixed(3)}, ${Math.round(process.uptime())} s`);
  loss = 0;
}
transpose();
await writeFile("resources/digits/network.bin", Buffer.concat(layers.flatMap(quantised)));

const heldOut = digits.slice(HELD_OUT).map((digit) => ({ label: digit.label, found: chances(source.plain(digit)) }));
for (const least of [0.5, 0.8, 0.9, 0.95, 0.98, 0.99]) {
  const read = heldOut.map(({ label, found }) => [label, found.findIndex((chance) => chance >= least)]);
  const sure = read.filter(([, digit]) => digit >= 0 && digit !== shared.NO_DIGIT);
  const wrong = sure.filter(([label, digit]) => label !== digit);
  console.log(
    `at ${least}: ${sure.length} of ${heldOut.length} held-out digits are sure, ${wrong.length} of them wrong`,
  );
}
