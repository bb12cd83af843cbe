import { createStore } from "zustand";
import type { CopyView, Rectangle, ScanPicture, Spot } from "../../main/api/grade/requests";
import { areNamesHidden } from "../state/grade/names";
import { currentRun, onOtherRun } from "../state/grade/store";
import { call } from "../state/host";

/** A part of a page, straightened; or without `box`, the whole scan. `side` is the most pixels along either side. */
export interface Shot {
  readonly page: string;
  readonly box?: Rectangle;
  readonly side: number;
}

/** A pixel is a byte. That is room for about 7 whole pages, or several hundred short answers. */
const MOST_PIXELS_KEPT = 20e6;

interface Kept {
  readonly asked: Promise<ScanPicture>;
  picture?: ScanPicture;
}

interface Fetched {
  /** In the order of last use. */
  readonly pictures: Map<string, Kept>;
  readonly copies: Map<number, Promise<CopyView>>;
  /** What is still to be fetched ahead, the most urgent first. */
  readonly wanted: Shot[];
}

const nothing = (): Fetched => ({ pictures: new Map(), copies: new Map(), wanted: [] });
const fetched = createStore(nothing);
onOtherRun(() => {
  fetched.getState().wanted.length = 0;
  fetched.setState(nothing());
});

export const forgetPictures = (): void => fetched.getState().pictures.clear();

const keyOf = ({ page, box, side }: Shot): string => JSON.stringify([page, box, side, areNamesHidden()]);

function makeRoom(pictures: Fetched["pictures"]): void {
  let pixels = 0;
  for (const [key, { picture }] of [...pictures].reverse()) {
    pixels += picture?.data.length ?? 0;
    if (pixels > MOST_PIXELS_KEPT) pictures.delete(key);
  }
}

export function pictureOf(shot: Shot): Promise<ScanPicture> {
  const { pictures } = fetched.getState();
  const { page, box, side } = shot;
  const key = keyOf(shot);
  const kept: Kept = pictures.get(key) ?? {
    asked: call("grade.picture", { ...currentRun(), hidesNames: areNamesHidden(), page, box, side }).then((picture) => {
      kept.picture = picture;
      makeRoom(pictures);
      return picture;
    }),
  };
  pictures.delete(key);
  pictures.set(key, kept);
  return kept.asked;
}

/** One that has arrived can be drawn in the same frame as the key that asks for it. */
export const pictureAtHand = (shot: Shot): ScanPicture | undefined =>
  fetched.getState().pictures.get(keyOf(shot))?.picture;

/**
 * Fetches what the teacher will see next, in place of what was wanted before. It goes one by one, so that a picture which
 * is needed now never waits behind many. A failure is shown when they get there.
 */
export function prefetch(shots: readonly Shot[]): void {
  const wanted = [...shots];
  fetched.getState().wanted.length = 0;
  fetched.setState({ wanted });
  void (async () => {
    for (let shot; (shot = wanted.shift());) await pictureOf(shot).catch(() => undefined);
  })();
}

/** A spot with room around it, in millimetres, for marks that stray. */
export function shotOf({ page, box: [x, y, width, height] }: Spot, across = 2, down = across): Shot & Spot {
  return { page, box: [x - across, y - down, width + 2 * across, height + 2 * down], side: 1300 };
}

export function copyOf(copy: number): Promise<CopyView> {
  const { copies } = fetched.getState();
  const view = copies.get(copy) ?? call("grade.copy", { ...currentRun(), copy });
  copies.set(copy, view);
  return view;
}

/** Rows that are converted at a time. A whole picture in colour would be megabytes of garbage at every key. */
const STRIP = 32;

function putGreys(canvas: HTMLCanvasElement, { width, height, data }: ScanPicture): void {
  [canvas.width, canvas.height] = [width, height];
  const context = canvas.getContext("2d");
  const strip = new ImageData(width, STRIP);
  const pixels = new Uint32Array(strip.data.buffer);
  for (let top = 0; top < height; top += STRIP) {
    const greys = data.subarray(top * width, (top + STRIP) * width);
    for (let at = 0; at < greys.length; at++) pixels[at] = 0xff000000 | ((greys[at] ?? 0) * 0x010101);
    context?.putImageData(strip, 0, top);
  }
}

/** Draws it turned clockwise by a number of quarter turns. Gives a function that frees the canvas's memory at once. */
export function paint(canvas: HTMLCanvasElement, picture: ScanPicture, turns = 0): () => void {
  const { width, height } = picture;
  const free = (): void => void (canvas.width = 0);
  if (!width || !height) return free;
  const upright = turns ? document.createElement("canvas") : canvas;
  putGreys(upright, picture);
  if (!turns) return free;
  [canvas.width, canvas.height] = turns % 2 ? [height, width] : [width, height];
  const context = canvas.getContext("2d");
  context?.translate(canvas.width / 2, canvas.height / 2);
  context?.rotate((turns * Math.PI) / 2);
  context?.drawImage(upright, -width / 2, -height / 2);
  return free;
}
