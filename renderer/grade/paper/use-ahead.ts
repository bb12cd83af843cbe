import { useEffect } from "react";
import { prefetch, type Shot } from "../pictures";
import type { Answer } from "../work";
import { firstLeaves, type Leaf } from "./leaves";
import type { Look } from "./use-look";

/** The answer that is on screen is drawn first. */
const SETTLE_MS = 40;
/** Whole pages are large, and only a teacher who lingers is likely to ask for one. */
const LINGER_MS = 1500;

/** Fetches the next answers, and then the pages that a key would turn to. */
export function useAhead({ prefersWhole, isWhole, pages, at }: Look, upcoming: readonly Answer[]): void {
  const next = upcoming.flatMap((answer) => firstLeaves(answer, prefersWhole));
  const near = (isWhole ? [at + 1, at - 1] : [at]).flatMap((place) => pages[place] ?? []);
  const shotsOf = (leaves: readonly Leaf[]): Shot[] => leaves.map(({ shot }) => shot);
  const wanted = JSON.stringify([shotsOf(next), shotsOf(near)]);
  useEffect(() => {
    const [first, later] = JSON.parse(wanted) as [Shot[], Shot[]];
    const timers = [
      setTimeout(() => prefetch(first), SETTLE_MS),
      setTimeout(() => prefetch([...first, ...later]), LINGER_MS),
    ];
    return () => timers.forEach(clearTimeout);
  }, [wanted]);
}
