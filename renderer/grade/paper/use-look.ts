import { type RefObject, useEffect, useLayoutEffect, useRef, useState } from "react";
import { type Answer, idOf } from "../work";
import { firstLeaves, homeOf, type Leaf, pagesOf } from "./leaves";

export const ZOOMS = { least: 0.4, most: 4, step: 1.25 };

/** How the teacher looks at a paper. The zoom and the choice of whole pages last from one answer to the next. */
export interface Look {
  readonly leaves: readonly Leaf[];
  readonly pages: readonly Leaf[];
  /** Among `pages`. */
  readonly at: number;
  readonly prefersWhole: boolean;
  readonly isWhole: boolean;
  readonly zoom: number;
  readonly turns: number;
  readonly toggleWhole: () => void;
  readonly turnPage: (by: number) => void;
  readonly zoomBy: (factor: number) => void;
  readonly turn: () => void;
}

export function useLook(answer: Answer, stage: RefObject<HTMLElement | null>): Look {
  const id = idOf(answer);
  const [prefersWhole, setPrefersWhole] = useState(false);
  const [zoom, setZoom] = useState(1);
  const [turned, setTurned] = useState<Readonly<Record<string, number>>>({});
  const [away, setAway] = useState<{ id: string; at: number }>();
  if (away && away.id !== id) setAway(undefined);

  const pages = pagesOf(answer);
  const home = homeOf(answer, pages);
  const chosen = away && pages[away.at];
  const at = chosen ? away.at : home;
  const leaves = chosen ? [chosen] : firstLeaves(answer, prefersWhole);
  const isWhole = prefersWhole || chosen !== undefined || answer.response.spots.length === 0;
  const page = leaves[0]?.shot.page ?? "";
  const turns = turned[page] ?? 0;
  const zoomBy = (factor: number): void => setZoom((now) => Math.max(ZOOMS.least, Math.min(ZOOMS.most, now * factor)));

  useLayoutEffect(() => {
    const pointed = stage.current?.querySelector("rect");
    if (pointed) pointed.scrollIntoView({ block: "center", inline: "nearest" });
    else stage.current?.scrollTo(0, 0);
  }, [stage, id, at, isWhole, turns]);

  // What was at the top, in the middle, stays there.
  const lastZoom = useRef(zoom);
  useLayoutEffect(() => {
    const factor = zoom / lastZoom.current;
    lastZoom.current = zoom;
    const { scrollLeft = 0, scrollTop = 0, clientWidth = 0 } = stage.current ?? {};
    stage.current?.scrollTo((scrollLeft + clientWidth / 2) * factor - clientWidth / 2, scrollTop * factor);
  }, [stage, zoom]);

  // React's own listener is passive, and could not keep the whole window from zooming.
  useEffect(() => {
    const element = stage.current;
    function onWheel(event: WheelEvent): void {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      zoomBy(Math.exp(-event.deltaY / 500));
    }
    element?.addEventListener("wheel", onWheel, { passive: false });
    return () => element?.removeEventListener("wheel", onWheel);
  }, [stage]);

  return {
    ...{ leaves, pages, at, prefersWhole, isWhole, zoom, turns, zoomBy },
    toggleWhole() {
      if (answer.response.spots.length) setPrefersWhole(!isWhole);
      setAway(undefined);
    },
    turnPage: (by) => pages[at + by] && setAway({ id, at: at + by }),
    turn: () => setTurned({ ...turned, [page]: (turns + 1) % 4 }),
  };
}
