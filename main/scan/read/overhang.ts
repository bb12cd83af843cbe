// How the ink of a mark reaches beyond its ring. A line struck through it sticks out at both ends, and a scribble over
// it is too large, whereas a fill that is only off centre bulges on one side.
import type { PageLayout } from "../../run/record";
import type { Point } from "../../run/scans/reading";
import { type Address, heap, kernels, lookAt, reported, Room } from "./kernels";
import { grownBy, holdBoxes, holdCircles } from "./left-out";
import { middleOf } from "./outline";
import type { Patch } from "./patches";
import { distance } from "./perspective";
import { clamp } from "./pixels";
import { focusOn, scaleOf } from "./placement";
import type { Scene } from "./scene";
import { streakAt } from "./streaks";

/** In millimetres. */
export interface Overhang {
  /** How far narrow strokes stick out of the mark on two opposite sides. */
  readonly through: number;
  /** How far the longest stroke besides those two sticks out. */
  readonly teeth: number;
  /** The same as `through`, for a stroke that runs along the row. */
  readonly level: number;
  /** How far the longest narrow stroke sticks out. */
  readonly tail: number;
  /** How far ink of any shape lies beyond the ring on two opposite sides. */
  readonly spread: number;
  /** Whether it runs into two other marks, whose ink may then pass for its own. */
  readonly isCrowded: boolean;
}

export const NO_OVERHANG: Overhang = { through: 0, teeth: 0, level: 0, tail: 0, spread: 0, isCrowded: false };

const CUTS = kernels.CUTS.value / 8;
/** How far a printed ring's blur reaches. */
const HALO = 0.4;
/** The same in pixels, which is more in a webcam's frame. */
const BLUR = 2.4;

const cornerRoom = new Room();
const bubbleRoom = new Room();
let held: { readonly layout: PageLayout; readonly address: Address; readonly count: number } | undefined;

function bubblesOf(layout: PageLayout): NonNullable<typeof held> {
  if (held?.layout === layout) return held;
  const circles = layout.rows.flatMap(({ size, bubbles }) =>
    bubbles.map(([, x, y]) => ({ at: [x, y] as const, radius: size / 2 })),
  );
  return (held = { layout, address: holdCircles(circles, bubbleRoom), count: circles.length });
}

/** Where the ink that was last followed runs out of sight, from the bubble's centre. The farthest is first. */
function cutsFound(count: number): Point[] {
  const { doubles } = heap();
  const starts: number[] = [];
  for (let at = CUTS; starts.length < count; at += 4) starts.push(at);
  starts.sort((a, b) => (doubles[b] as number) - (doubles[a] as number));
  return starts.map((at) => [doubles[at + 1] as number, doubles[at + 2] as number]);
}

const overhangFound = (isCrowded: boolean): Overhang =>
  kernels.measureOverhang()
    ? {
        through: reported(0),
        teeth: reported(1),
        level: reported(2),
        tail: reported(3),
        spread: reported(4),
        isCrowded,
      }
    : NO_OVERHANG;

/** `tone` is the darkness of the mark. What strikes it out may be much lighter. */
export function overhangOf(scene: Scene, patch: Patch, tone: number): Overhang {
  const inked = clamp(0.25 * tone, 0.15, 0.2);
  const { address, count } = bubblesOf(scene.layout);
  const boxes = scene.layout.boxes.map(({ box }) => grownBy(box, HALO));
  const boxesAt = holdBoxes(boxes);
  lookAt(scene.image);
  focusOn(patch.axes);
  const corners = cornerRoom.hold("doubles", patch.corners);
  const halo = clamp(BLUR / scaleOf(patch.axes), HALO, 0.65);
  kernels.chooseBubble(patch.at[0], patch.at[1], patch.size, corners, scene.contrast, halo, address, count);
  const cutCount = kernels.findTips(inked, boxesAt, boxes.length, 0, 0, 0, 0);
  const overhang = overhangFound(reported(0) > 1);
  if (overhang === NO_OVERHANG || cutCount === 0) return overhang;
  // A streak runs out of sight.
  const cuts = cutsFound(cutCount);
  const [first] = cuts;
  const second = first && cuts.find((at) => distance(at, first) > patch.size);
  for (const end of [first, second]) {
    if (!end) continue;
    const [x, y] = middleOf(cuts.filter((at) => distance(at, end) < 1.5));
    const streak = streakAt(scene, [patch.at[0] + x, patch.at[1] + y]);
    if (!streak) continue;
    kernels.findTips(inked, boxesAt, boxes.length, ...streak.at, ...streak.along);
    return overhangFound(false);
  }
  return overhang;
}
