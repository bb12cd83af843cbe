// Follows a curled page by the printed rings of its bubbles, outwards from where it is already known.
import { sum } from "../../exam";
import type { PageLayout } from "../../run/record";
import type { GreyImage, Placement, Point } from "../../run/scans/reading";
import { kernels, lookAt, Room } from "./kernels";
import { distance } from "./perspective";
import { clamp, quantile } from "./pixels";
import { type Axes, axesAt, focusOn, locate, scaleOf } from "./placement";
import { bestShift } from "./search";
import type { Surface } from "./surface";

interface Ring {
  readonly at: Point;
  readonly radius: number;
}

interface Tile {
  readonly centre: Point;
  readonly rings: readonly Ring[];
}

const TILE = 19;
/** Under half the distance between bubbles, so that a search cannot slip by one. */
const FARTHEST = 2.2;
/** How many times better than the places around it a match must be, to be a ring for certain. */
const BEYOND_DOUBT = 8;
/** The middle of a ring's line lies this far within the bubble. */
const RING_INSET = 0.11;

const ringsOf = ({ rows }: PageLayout): Ring[] =>
  rows.flatMap(({ size, bubbles }) =>
    bubbles.map(([, x, y]) => ({ at: [x, y] as const, radius: size / 2 - RING_INSET })),
  );

const knownTiles = new WeakMap<PageLayout, Tile[]>();

function tilesOf(layout: PageLayout): Tile[] {
  let tiles = knownTiles.get(layout);
  if (!tiles) {
    const groups = new Map<string, Ring[]>();
    for (const ring of ringsOf(layout)) {
      const key = ring.at.map((mm) => Math.floor(mm / TILE)).join();
      groups.set(key, [...(groups.get(key) ?? []), ring]);
    }
    const mean = (rings: Ring[], axis: 0 | 1): number => sum(rings.map(({ at }) => at[axis])) / rings.length;
    tiles = [...groups.values()].map((rings) => ({ rings, centre: [mean(rings, 0), mean(rings, 1)] }));
    knownTiles.set(layout, tiles);
  }
  return tiles;
}

const RING_PIXELS = kernels.RING_PIXELS.value;
const patternRoom = new Room();

/**
 * Scores how much darker the rings are than the paper on both sides. A filled bubble, often off centre, adds nothing.
 * The kernels hold one pattern at a time.
 */
function ridgeOf(image: GreyImage, placement: Placement, { centre, rings }: Tile): (shift: number) => number {
  const offsets = patternRoom.reserve(rings.length * RING_PIXELS * 4);
  lookAt(image);
  focusOn(axesAt(placement, centre[0], centre[1]));
  rings.forEach(({ at, radius }, index) => {
    const seen = locate(placement, at[0], at[1]);
    kernels.placeRing(seen[0], seen[1], radius, offsets + index * RING_PIXELS * 4);
  });
  kernels.usePattern(offsets, rings.length * RING_PIXELS);
  return kernels.ringScore;
}

/** Bends the surface to the rings, and gives the share of them that were found. */
export function followRings(image: GreyImage, surface: Surface, layout: PageLayout): number {
  let waiting = tilesOf(layout);
  let found = 0;
  let all = 0;
  while (waiting.length) {
    const ranked = waiting
      .map((tile) => ({ tile, doubt: surface.uncertaintyAt(...tile.centre) }))
      .sort((a, b) => a.doubt - b.doubt);
    // Those that are known well enough for a safe search are all taken at once.
    const ready = Math.max(1, ranked.filter(({ doubt }) => doubt < FARTHEST / 5).length);
    waiting = ranked.slice(ready).map(({ tile }) => tile);
    for (const { tile } of ranked.slice(0, ready)) {
      const axes = axesAt(surface, ...tile.centre);
      const reach = clamp(3.5 * surface.uncertaintyAt(...tile.centre), 0.8, FARTHEST);
      const scale = scaleOf(axes);
      const { shift, score, usual } = bestShift(image, ridgeOf(image, surface, tile), reach * scale, 0.33 * scale);
      all += tile.rings.length;
      // One or two rings are more easily imitated by print or by a pen.
      if (score < 5 || score < usual * (1.5 + 2.5 / tile.rings.length)) continue;
      found += tile.rings.length;
      // A match far from its place is distrusted unless it is beyond doubt. Else lone rings could never teach a curl.
      const distrust = score > BEYOND_DOUBT * Math.max(usual, 3) ? 0.2 : 2;
      const error = 0.05 + (0.12 + (distrust * Math.hypot(...shift)) / scale) / tile.rings.length;
      surface.observe([tile.centre, [axes.x + shift[0], axes.y + shift[1]]], error);
    }
  }
  return all ? found / all : 0;
}

/** The axes of one bubble, moved onto its own ring. Undefined unless that is clearly elsewhere, as on a crease. */
export function axesOnRing(image: GreyImage, placement: Placement, at: Point, size: number): Axes | undefined {
  const axes = axesAt(placement, ...at);
  const ridge = ridgeOf(image, placement, { centre: at, rings: [{ at, radius: size / 2 - RING_INSET }] });
  const { shift, score, usual } = bestShift(image, ridge, 0.8 * scaleOf(axes), 1);
  const isClear = score > 8 && score > 1.5 * ridge(0) && score > 3.5 * usual;
  return isClear ? { ...axes, x: axes.x + shift[0], y: axes.y + shift[1] } : undefined;
}

/** Whether rings that are `missing` at one edge of a block stand beyond another: then the reading has slipped by one. */
export function hasSlipped(image: GreyImage, placement: Placement, layout: PageLayout, missing: number): boolean {
  const rings = ringsOf(layout);
  const strength = (ring: Ring): number => ridgeOf(image, placement, { centre: ring.at, rings: [ring] })(0);
  const usual = quantile(rings.map(strength), 0.6);
  const beyond = rings.flatMap(({ at, radius }) => {
    const near = rings.filter((other) => Math.abs(other.at[0] - at[0]) + Math.abs(other.at[1] - at[1]) < radius * 8);
    return near
      .filter((other) => (other.at[0] === at[0]) !== (other.at[1] === at[1]) && distance(other.at, at) < radius * 4)
      .map((other): Ring => ({ at: [2 * at[0] - other.at[0], 2 * at[1] - other.at[1]], radius }))
      .filter((place) => near.every((other) => distance(other.at, place.at) > radius * 1.2));
  });
  const strengths = beyond.map(strength);
  const noise = quantile(strengths, 0.5);
  const extra = strengths.filter((each) => each > noise + 0.7 * (usual - noise)).length;
  return usual > 2 * noise + 3 && extra >= Math.max(2, missing / 3);
}
