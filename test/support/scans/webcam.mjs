// A simulated webcam, to which a sheet is held up by hand.
import { addNoise, asSharp, greyOf, leafFor, leafSampler } from "./devices.mjs";

export const CAMERA_KINDS = ["720p", "glare", "motion blur"];

/** Each pixel as the mean along a line of this many pixels. */
function smeared({ width, height, data: source }, length, angle) {
  const count = Math.ceil(length) + 1;
  const steps = Array.from({ length: count }, (_, step) => {
    const along = (step / (count - 1) - 0.5) * length;
    return Math.round(along * Math.sin(angle)) * width + Math.round(along * Math.cos(angle));
  });
  const data = source.map((grey, at) => steps.reduce((sum, step) => sum + (source[at + step] ?? grey), 0) / count);
  return { width, height, data };
}

/**
 * One frame, of 1280 by 720 unless told otherwise. The sheet fills most of its height, a whole page lying on its side.
 * It is tilted and bent, and a thumb holds its edge. `glare` is a lamp's reflection, which washes out all under it, and
 * `motion` smears the frame by up to 1.2 mm of the paper.
 */
export async function webcamFrame(paper, chance, { width = 1280, height = 720, glare, motion } = {}) {
  const leaf = leafFor(paper, chance, { plain: true });
  const isOnSide = leaf.height > 200 || (leaf.height > leaf.width && chance.happens(0.3));
  const [across, down] = isOnSide ? [leaf.height, leaf.width] : [leaf.width, leaf.height];
  const scale = Math.min(height / down, width / across) * chance.between(0.78, 0.92);
  const turn = chance.within(0.06) + (isOnSide ? chance.oneOf([1, -1]) * (Math.PI / 2) : 0);
  const [cos, sin] = [Math.cos(turn) / scale, Math.sin(turn) / scale];
  const centre = [width / 2 + chance.within((width - across * scale) / 4), height / 2 + chance.within(height / 80)];
  const [tiltX, tiltY] = [chance.within(0.1 / leaf.width), chance.within(0.14 / leaf.height)];
  const [arch, bow] = [chance.within(0.012 * leaf.height), chance.within(0.008 * leaf.height)];
  const [room, light, black] = [chance.between(40, 160), chance.between(165, 240), chance.between(0.1, 0.28)];
  const slope = [chance.within(0.12), chance.within(0.12)];
  const thumb = [chance.oneOf([1, -1]) * (leaf.width / 2 + 2), chance.within(leaf.height / 12)];
  const lamp = {
    at: [chance.within(leaf.width * 0.4), chance.within(leaf.height * 0.35)],
    reach: chance.between(8, 25),
    power: glare ? chance.between(0.4, 1.1) : 0,
  };
  const sample = leafSampler(paper, leaf);

  // Drawn at twice the size, since a sensor's pixel takes the mean of all that it covers.
  const data = new Uint8Array(4 * width * height);
  for (let row = 0, at = 0; row < 2 * height; row++) {
    for (let column = 0; column < 2 * width; column++, at++) {
      const dx = column / 2 - centre[0];
      const dy = row / 2 - centre[1];
      const flatX = dx * cos - dy * sin;
      const flatY = dx * sin + dy * cos;
      const depth = 1 + flatX * tiltX + flatY * tiltY;
      const x = flatX / depth;
      const y = flatY / depth;
      const u = (2 * x) / leaf.width;
      const v = (2 * y) / leaf.height;
      const grey = sample(x + bow * v * v, y + arch * (1 - u * u));
      if (((x - thumb[0]) / 12) ** 2 + ((y - thumb[1]) / 8) ** 2 < 1) data[at] = light * 0.55;
      else if (grey < 0) data[at] = room * (1 + 0.25 * Math.sin(column * 0.011) * Math.sin(row * 0.007));
      else {
        const lit = light * (black + ((1 - black) * grey) / 255) * (1 + slope[0] * u + slope[1] * v);
        const near = ((x - lamp.at[0]) ** 2 + (y - lamp.at[1]) ** 2) / lamp.reach ** 2;
        // Graphite is glossier than paper.
        const gloss = lamp.power && lamp.power * Math.exp(-near) * (170 + 0.25 * (255 - grey));
        data[at] = Math.min(255, lit + gloss);
      }
    }
  }
  const sharp = await greyOf(asSharp({ width: 2 * width, height: 2 * height, data }).resize(width));
  let frame = await greyOf(asSharp(sharp).blur(chance.between(0.5, 0.9)));
  if (motion) frame = smeared(frame, chance.between(0.4, 1.2) * scale, chance.within(Math.PI));
  addNoise(frame, chance.between(2, 5), chance);
  return frame;
}
