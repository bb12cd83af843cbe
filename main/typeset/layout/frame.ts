import type { Picture } from "../pictures";
import type { Face } from "../text/face";

// Lengths are points, measured right and down from a frame's top left corner.
export const MM = 72 / 25.4;

/** A finished piece of a page. It never changes, so one frame can stand in every copy. */
export interface Frame {
  readonly width: number;
  readonly height: number;
  /** Of its first line. */
  readonly baseline: number;
  /** PDF drawing operators, which are painted under the children. */
  readonly ops?: string;
  readonly faces?: readonly Face[];
  readonly picture?: Picture;
  readonly children?: readonly Placed[];
  readonly hasSpots?: boolean;
  /** Likely to be placed again, so worth storing once in a PDF. */
  readonly shared?: boolean;
  /** Gives what stands in its place and takes the rest of the column, which is at least as high. */
  readonly grown?: (height: number) => Frame;
  readonly trace?: Trace;
}

/** In the preview, what a frame was set from. What it leaves out is said by a frame around it or inside it. */
export interface Trace {
  /** A text, or an item for its title. */
  readonly source?: object;
  /** Counted among the text's outermost blocks. */
  readonly block?: number;
}

/** Something that a scan is read from: a bubble if it has a label, or else a space to write in. */
export interface Spot {
  readonly row: string;
  readonly label?: string;
  /** The space holds one character. */
  readonly isCell?: true;
}

export interface Placed {
  readonly frame: Frame;
  readonly x: number;
  readonly y: number;
  readonly scale?: number;
  /** Operators that set a transformation, a colour or a clip for this frame alone. */
  readonly state?: string;
  readonly spot?: Spot;
}

/** A `state` in which a frame darkens what is under it, as a highlighter does. */
export const MULTIPLY = "/Multiply gs ";

export const at = (frame: Frame, x: number, y: number, spot?: Spot): Placed => ({ frame, x, y, spot });
export const onBaseline = (frame: Frame, x: number, y: number): Placed => at(frame, x, y - frame.baseline);

export function group(width: number, height: number, children: readonly Placed[], baseline = height): Frame {
  const hasSpots = children.some((child) => child.spot !== undefined || child.frame.hasSpots === true);
  return { width, height, baseline, children, hasSpots };
}

export const drawing = (width: number, height: number, ops: string): Frame => ({
  width,
  height,
  baseline: height,
  ops,
});
export const shared = (frame: Frame): Frame => ({ ...frame, shared: true });

/** Shrinks a frame that is too large for its place, so that nothing is ever clipped. */
export function fitted(frame: Frame, width: number, height = Infinity): Frame {
  const scale = Math.min(width / frame.width, height / frame.height);
  if (!(scale < 0.9999)) return frame;
  return group(frame.width * scale, frame.height * scale, [{ frame, x: 0, y: 0, scale }], frame.baseline * scale);
}

/** Frames side by side on one baseline. */
export function inLine(frames: readonly Frame[], gap: number): Frame {
  const baseline = Math.max(0, ...frames.map((frame) => frame.baseline));
  const depth = Math.max(0, ...frames.map((frame) => frame.height - frame.baseline));
  let x = -gap;
  const children = frames.map((frame) => {
    const placed = onBaseline(frame, x + gap, baseline);
    x += gap + frame.width;
    return placed;
  });
  return group(Math.max(0, x), baseline + depth, children, baseline);
}

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export function union(a: Box, b: Box): Box {
  const x = Math.min(a.x, b.x);
  const y = Math.min(a.y, b.y);
  const right = Math.max(a.x + a.width, b.x + b.width);
  const bottom = Math.max(a.y + a.height, b.y + b.height);
  return { x, y, width: right - x, height: bottom - y };
}

/** Calls `found` with the place of each spot inside a placed frame. */
export function findSpots(placed: Placed, found: (spot: Spot, box: Box) => void, left = 0, top = 0, outer = 1): void {
  const { frame, spot } = placed;
  const x = left + placed.x * outer;
  const y = top + placed.y * outer;
  const scale = outer * (placed.scale ?? 1);
  if (spot) found(spot, { x, y, width: frame.width * scale, height: frame.height * scale });
  if (frame.hasSpots) for (const child of frame.children ?? []) findSpots(child, found, x, y, scale);
}
