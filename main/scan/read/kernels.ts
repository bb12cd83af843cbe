// The loops over pixels run as WebAssembly with SIMD. Their source is in kernels/, which says what each does.
import { readFileSync } from "node:fs";
import type { GreyImage } from "../../run/scans/reading";
import { shipped } from "../../system/paths";

/** A place in the kernels' memory. */
export type Address = number;
/** 0 for false. */
type Flag = number;
type Shapes = [address: Address, count: number];

interface Kernels {
  readonly memory: WebAssembly.Memory;
  readonly RESULTS: WebAssembly.Global<"i32">;
  readonly SIDE: WebAssembly.Global<"i32">;
  readonly TILE: WebAssembly.Global<"i32">;
  readonly CUTS: WebAssembly.Global<"i32">;
  readonly RING_PIXELS: WebAssembly.Global<"i32">;
  readonly RADIUS: WebAssembly.Global<"f64">;
  allocate(bytes: number): Address;
  release(address: Address): void;
  valueAtRank(floats: Address, count: number, rank: number): number;

  describeTable(index: number, codes: Address): Flag;
  describeComponent(index: number, meanTable: number, detailTable: number): void;
  decodeScan(
    coded: Address,
    length: number,
    steps: Address,
    components: number,
    across: number,
    down: number,
    interval: number,
    width: number,
    height: number,
    target: Address,
  ): Flag;

  lookAt(pixels: Address, width: number, height: number): void;
  focusOn(x: number, y: number, acrossX: number, acrossY: number, downX: number, downY: number): void;
  greyAt(x: number, y: number): number;
  drawTile(step: number, columns: number, rows: number, target: Address, stride: number): void;
  shrink(factor: number, target: Address): void;
  soften(target: Address): void;
  darkRuns(row: number, threshold: number, shortest: number, runs: Address): number;
  paperMap(block: number, rowStep: number, reach: number, paper: Address): void;
  evenOut(paper: Address, target: Address): void;
  usePattern(offsets: Address, count: number): void;
  placeRing(x: number, y: number, radius: number, target: Address): void;
  ringScore(shift: number): number;
  finderScore(shift: number, lights: number): number;
  startSurface(columns: number, rows: number, spacing: number): void;
  uncertaintyAt(node: number, across: number, down: number): number;
  observe(node: number, across: number, down: number, offX: number, offY: number, error: number, bend: Address): void;

  cellAt(angle: number, radius: number): number;
  meanOver(values: Address, cells: Address): number;
  samplePatch(size: number, contrast: number, corners: Address, patch: Address): void;
  learnLook(examples: Address, count: number, empty: Address, clarity: Address): void;
  leaveOut(clarity: Address, covered: Address, target: Address): void;
  addedIn(darkness: Address, empty: Address, clarity: Address, cells: Address): number;
  inkMap(darkness: Address, empty: Address, clarity: Address, map: Address): void;
  shapeOf(map: Address, cells: Address, threshold: number): void;
  spotIn(darkness: Address, empty: Address, cells: Address, covered: Address): number;
  underlineOf(darkness: Address): number;
  depthOf(map: Address, clarity: Address, cells: Address, share: number): number;
  ringOf(darkness: Address, least: number): number;
  ridgeIn(darkness: Address, empty: Address, inside: Address): number;
  streakThrough(radius: number, limit: number, map: Address, least: number, covered: Address): Flag;
  chooseBubble(
    x: number,
    y: number,
    size: number,
    corners: Address,
    contrast: number,
    halo: number,
    ...bubbles: Shapes
  ): void;
  findTips(darkness: number, ...rest: [...boxes: Shapes, x: number, y: number, alongX: number, alongY: number]): number;
  measureOverhang(): Flag;
  streakAt(perspective: Address, width: number, height: number, contrast: number, x: number, y: number): Flag;

  chainedInk(
    left: number,
    top: number,
    step: number,
    columns: number,
    rows: number,
    share: number,
    ...leftOut: [...circles: Shapes, ...boxes: Shapes]
  ): number;
  darknessOf(margin: number, contrast: number, darkness: Address): void;
  clearPrint(margin: number, darkness: Address): void;
  nextInk(darkness: Address, from: number, end: number): number;
  inkedShare(start: number, share: number): number;
}

const compiled = new WebAssembly.Module(readFileSync(shipped("dist", "kernels.wasm")));
export const kernels = new WebAssembly.Instance(compiled).exports as unknown as Kernels;

const viewsOf = (buffer: ArrayBuffer) => ({
  bytes: new Uint8Array(buffer),
  words: new Int32Array(buffer),
  floats: new Float32Array(buffer),
  doubles: new Float64Array(buffer),
});
let views = viewsOf(kernels.memory.buffer);

/** Not to be kept: the views become empty when the memory grows. */
export const heap = (): typeof views => (views.bytes.length ? views : (views = viewsOf(kernels.memory.buffer)));

const RESULTS = kernels.RESULTS.value / 8;

/** One of the numbers that the last kernel reported. */
export const reported = (index: number): number => heap().doubles[RESULTS + index] as number;

/** A piece of the kernels' memory that is used again and again. Each use ends the one before. */
export class Room {
  private address = 0;
  private size = -1;

  reserve(bytes: number): Address {
    if (bytes > this.size) {
      if (this.address) kernels.release(this.address);
      this.address = kernels.allocate(bytes);
      this.size = bytes;
    }
    return this.address;
  }

  hold(kind: keyof typeof views, values: ArrayLike<number>): Address {
    const size = views[kind].BYTES_PER_ELEMENT;
    const address = this.reserve(values.length * size);
    heap()[kind].set(values, address / size);
    return address;
  }
}

/** The pictures that were last used, the latest first. A picture's pixels must not change once it has been looked at. */
const pictures: { readonly room: Room; address: Address; data?: Uint8Array }[] = Array.from({ length: 4 }, () => ({
  room: new Room(),
  address: 0,
}));

function latest(index: number): (typeof pictures)[number] {
  if (index > 0) pictures.unshift(...pictures.splice(index, 1));
  return pictures[0] as (typeof pictures)[number];
}

function vacated(width: number, height: number): (typeof pictures)[number] {
  const picture = latest(pictures.length - 1);
  picture.data = lookedAt = undefined;
  // Blending looks one row further.
  picture.address = picture.room.reserve(width * (height + 1));
  return picture;
}

let lookedAt: GreyImage | undefined;

function turnTo(image: GreyImage): void {
  const { width, height, data } = image;
  const index = pictures.findIndex((picture) => picture.data === data);
  const picture = index < 0 ? vacated(width, height) : latest(index);
  if (index < 0) heap().bytes.set(data.subarray(0, width * height), picture.address);
  picture.data = data;
  kernels.lookAt(picture.address, width, height);
  lookedAt = image;
}

/** Makes it the picture that the kernels work on. */
export function lookAt(image: GreyImage): void {
  if (image !== lookedAt) turnTo(image);
}

let spare: Uint8Array | undefined;

/**
 * Lets the next picture of its size take over this one's memory, so it must not be used again. Megabytes of garbage
 * a page would set off full collections, each of which also throws compiled code away.
 */
export function recycle({ data }: GreyImage): void {
  for (const picture of pictures) if (picture.data === data) picture.data = undefined;
  spare = data;
}

/** A new picture, whose pixels `draw` has a kernel write. */
export function drawn(width: number, height: number, draw: (target: Address) => void): GreyImage {
  const picture = vacated(width, height);
  draw(picture.address);
  const length = width * height;
  const data = spare?.length === length ? spare : new Uint8Array(length);
  if (data === spare) spare = undefined;
  data.set(heap().bytes.subarray(picture.address, picture.address + length));
  picture.data = data;
  return { width, height, data };
}
