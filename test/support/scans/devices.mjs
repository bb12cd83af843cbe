// Simulated printers, scanners and cameras. A `view` takes a pixel of the picture to millimetres on the printed page.
import sharp from "sharp";

const PAPERS = [
  [210, 297],
  [215.9, 279.4],
];

export const asSharp = ({ width, height, data }) =>
  sharp(data, { raw: { width, height, channels: 1 } }).toColourspace("b-w");

export async function greyOf(picture) {
  const { data, info } = await picture.toColourspace("b-w").raw().toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, data };
}

/** How the print lies on its leaf, which may be of the other size. A `tear` is a corner from 0 to 3, plus 4 if square. */
export function leafFor(paper, chance, { tear, plain } = {}) {
  const printed = [paper.width / paper.scale, paper.height / paper.scale];
  const isSmall = printed[1] < 200;
  const [width, height] = plain || chance.happens(0.8) || isSmall ? printed : chance.oneOf(PAPERS);
  const fit = Math.min(width / printed[0], height / printed[1]);
  const zoom = plain ? 1 : fit * chance.oneOf([1, 0.96, chance.between(0.8, 1.05)]);
  const shift = plain ? [0, 0] : [chance.within(isSmall ? 2 : 4), chance.within(isSmall ? 2 : 4)];
  return { width, height, zoom, shift, tear };
}

/** The grey at a place on the leaf, measured from its centre; or -1 beside it. */
export function leafSampler(paper, { width, height, zoom, shift, tear }) {
  const { data, scale } = paper;
  const [signX, signY] = [tear & 1 ? 1 : -1, tear & 2 ? 1 : -1];
  return (x, y) => {
    if (Math.abs(x) > width / 2 || Math.abs(y) > height / 2) return -1;
    const [fromSide, fromEnd] = [width / 2 - x * signX, height / 2 - y * signY];
    const torn =
      tear !== undefined &&
      (tear & 4 ? Math.max(fromSide, fromEnd) : fromSide + fromEnd) < (height < 200 ? 16 : 44) + Math.sin(x * 2);
    if (torn) return -1;
    const u = ((x - shift[0]) / zoom) * scale + paper.width / 2 - 0.5;
    const v = ((y - shift[1]) / zoom) * scale + paper.height / 2 - 0.5;
    if (u < 0 || v < 0 || u >= paper.width - 1 || v >= paper.height - 1) return 255;
    const [across, down, at] = [u % 1, v % 1, (v | 0) * paper.width + (u | 0)];
    const upper = data[at] + (data[at + 1] - data[at]) * across;
    const lower = data[at + paper.width] + (data[at + paper.width + 1] - data[at + paper.width]) * across;
    return upper + (lower - upper) * down;
  };
}

/** A line down or across the whole page, through one of its codes. */
export function streak(paper, [x, y, size], chance) {
  const isDown = chance.happens(0.7);
  const from = Math.round(((isDown ? x : y) + chance.between(1, size - 2)) * paper.scale);
  const [thickness, grey] = [chance.between(0.2, 1.2) * paper.scale, chance.oneOf([0, 60, 140, 255])];
  for (let line = from; line < from + thickness; line++) {
    for (let along = 0; along < (isDown ? paper.height : paper.width); along++) {
      const at = isDown ? along * paper.width + line : line * paper.width + along;
      paper.data[at] = grey === 255 ? 255 : Math.min(grey, paper.data[at]);
    }
  }
}

export function addNoise({ data }, noise, chance) {
  const table = Float32Array.from({ length: 65_521 }, () => chance.bell() * noise);
  const clamped = new Uint8ClampedArray(data.buffer, data.byteOffset, data.length);
  for (let at = 0; at < data.length; at++) clamped[at] += table[at % table.length];
}

function addSpecks({ width, data }, count, chance) {
  for (let speck = 0; speck < count; speck++) {
    const [at, size] = [Math.floor(chance.next() * (data.length - 3 * width)), chance.oneOf([1, 1, 1, 2, 2, 3])];
    const grey = chance.oneOf([0, 0, 70, 255]);
    for (let row = 0; row < size; row++) data.fill(grey, at + row * width, at + row * width + size);
  }
}

/** Floyd and Steinberg's error diffusion, as in a copier's photo mode. */
function diffuse({ width, data }) {
  const greys = Float32Array.from(data);
  for (let at = 0; at < data.length; at++) {
    data[at] = greys[at] < 128 ? 0 : 255;
    const error = (greys[at] - data[at]) / 16;
    greys[at + 1] += 7 * error;
    greys[at + width - 1] += 3 * error;
    greys[at + width] += 5 * error;
    greys[at + width + 1] += error;
  }
}

/** `black` and `white` are what ink and paper come out as. A `threshold` makes it 1-bit. */
export async function scan(paper, leaf, settings, chance) {
  const {
    dpi = 200,
    skew = 0,
    black = 20,
    white = 250,
    gamma = 1,
    noise = 2,
    specks = 0,
    lid = 255,
    threshold,
    dither,
  } = settings;
  const scale = dpi / 25.4;
  const [width, height] = [Math.round(leaf.width * scale), Math.round(leaf.height * scale)];
  const sample = leafSampler(paper, leaf);
  const tones = Uint8ClampedArray.from({ length: 256 }, (_, grey) => black + (white - black) * (grey / 255) ** gamma);
  const [cos, sin] = [Math.cos(skew) / scale, Math.sin(skew) / scale];
  const data = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const grey = sample(
        (x - width / 2) * cos - (y - height / 2) * sin,
        (x - width / 2) * sin + (y - height / 2) * cos,
      );
      data[y * width + x] = grey < 0 ? Math.min(lid, white) : tones[Math.round(grey)];
    }
  }
  const image = await greyOf(asSharp({ width, height, data }).blur(Math.max(0.3, scale * 0.05)));
  addNoise(image, noise, chance);
  addSpecks(image, specks, chance);
  if (dither) diffuse(image);
  else if (threshold) image.data = image.data.map((grey) => (grey < threshold ? 0 : 255));
  return image;
}

/** A phone's picture of a curled leaf on a table, from an angle, with a shadow across it. */
export async function photograph(paper, leaf, chance) {
  const height = chance.oneOf([2000, 2400, 3000]);
  const width = height * 0.75;
  const scale = (height * chance.between(0.68, 0.86)) / Math.max(leaf.height, leaf.width / 0.8);
  const turn = chance.within(0.14);
  const [cos, sin] = [Math.cos(turn) / scale, Math.sin(turn) / scale];
  const [tiltX, tiltY] = [chance.within(0.0006), chance.within(0.0008)];
  const [arch, bow, pinch, wave] = [chance.within(3.5), chance.within(2.5), chance.within(2), chance.within(0.6)];
  const [table, light, black] = [chance.between(30, 190), chance.between(170, 245), chance.between(0.08, 0.25)];
  const shadow = {
    angle: chance.within(Math.PI),
    at: chance.within(70),
    depth: chance.between(0, 0.55),
    soft: chance.between(4, 40),
  };
  const [shadeX, shadeY] = [Math.cos(shadow.angle), Math.sin(shadow.angle)];
  const sample = leafSampler(paper, leaf);
  const data = new Uint8Array(width * height);
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const [dx, dy] = [column - width / 2, row - height / 2];
      const [flatX, flatY] = [dx * cos - dy * sin, dx * sin + dy * cos];
      const depth = 1 + flatX * tiltX + flatY * tiltY;
      const [x, y] = [flatX / depth, flatY / depth];
      const [u, v] = [x / 105, y / 148];
      const grey = sample(
        x + bow * v * v + pinch * u ** 3,
        y + arch * (1 - u * u) * (0.6 + 0.4 * v) + wave * Math.sin(4 * u + 3 * v),
      );
      const edge = Math.max(0, Math.min(1, (x * shadeX + y * shadeY - shadow.at) / shadow.soft + 0.5));
      const lit = (1 - shadow.depth * edge * edge * (3 - 2 * edge)) * (1 - 0.08 * (u * u + v * v));
      const surface =
        grey < 0
          ? table * (1 + 0.2 * Math.sin(row * 0.11 + 4 * Math.sin(column * 0.004)))
          : light * (black + ((1 - black) * grey) / 255);
      data[row * width + column] = Math.max(0, Math.min(255, surface * lit));
    }
  }
  const image = await greyOf(asSharp({ width, height, data }).blur(scale * chance.between(0.07, 0.24)));
  addNoise(image, chance.between(2, 6), chance);
  return image;
}
