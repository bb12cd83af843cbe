import { type KeyboardEvent, type MouseEvent, type RefObject, useLayoutEffect, useState } from "react";

interface Chosen {
  readonly ids: ReadonlySet<string>;
  /** Where the keyboard is, and where a range begins. */
  readonly current?: string;
  readonly anchor?: string;
}

export interface Selection extends Chosen {
  readonly select: (ids: readonly string[]) => void;
  readonly onClick: (event: MouseEvent) => void;
  readonly onKeyDown: (event: KeyboardEvent) => void;
}

export const tileIdAt = (target: EventTarget): string | undefined =>
  (target instanceof Element && target.closest<HTMLElement>("[data-answer]")?.dataset.answer) || undefined;

const tilesIn = (grid: HTMLElement | null): HTMLElement[] => [
  ...(grid?.querySelectorAll<HTMLElement>("[data-answer]") ?? []),
];

/** The place of the nearest tile in the next row, upwards or downwards. */
function inNextRow(tiles: readonly HTMLElement[], from: number, by: number): number {
  const own = tiles[from]?.getBoundingClientRect();
  let best: { at: number; top: number; distance: number } | undefined;
  for (let at = from + by, tile; own && (tile = tiles[at]); at += by) {
    const { top, left } = tile.getBoundingClientRect();
    if (top === own.top) continue;
    if (best && top !== best.top) break;
    const distance = Math.abs(left - own.left);
    if (!best || distance < best.distance) best = { at, top, distance };
  }
  return best?.at ?? from;
}

/** Selecting as in a file manager. `order` has the tiles' ids as they are shown. */
export function useSelection(
  grid: RefObject<HTMLElement | null>,
  order: readonly string[],
  first: () => readonly string[],
): Selection {
  const only = (ids: readonly string[]): Chosen => ({ ids: new Set(ids), current: ids[0], anchor: ids[0] });
  const [chosen, setChosen] = useState(() => only(first()));
  const current = chosen.current !== undefined && order.includes(chosen.current) ? chosen.current : order[0];
  useLayoutEffect(() => {
    const tiles = tilesIn(grid.current);
    const tile =
      tiles.find(({ dataset }) => dataset.answer === chosen.current) ?? tiles.find(({ tabIndex }) => tabIndex === 0);
    tile?.focus({ preventScroll: true });
    tile?.scrollIntoView({ block: "nearest" });
  }, [grid, chosen]);

  function toggle(id: string): void {
    const ids = new Set(chosen.ids);
    if (!ids.delete(id)) ids.add(id);
    setChosen({ ids, current: id, anchor: id });
  }

  function extendTo(id: string): void {
    const ends = [Math.max(0, order.indexOf(chosen.anchor ?? id)), order.indexOf(id)];
    setChosen({ ...chosen, ids: new Set(order.slice(Math.min(...ends), Math.max(...ends) + 1)), current: id });
  }

  function targetOf(key: string): string | undefined {
    const at = order.indexOf(current ?? "");
    if (key === "ArrowUp" || key === "ArrowDown")
      return order[inNextRow(tilesIn(grid.current), at, key === "ArrowUp" ? -1 : 1)];
    return { ArrowLeft: order[at - 1], ArrowRight: order[at + 1], Home: order[0], End: order.at(-1) }[key];
  }

  return {
    ...chosen,
    current,
    select: (ids) => setChosen(ids.length ? only(ids) : { ids: new Set(), current }),
    onClick({ target, shiftKey, ctrlKey, metaKey }) {
      const id = tileIdAt(target);
      if (id === undefined) return;
      if (shiftKey) extendTo(id);
      else if (ctrlKey || metaKey) toggle(id);
      else setChosen(only([id]));
    },
    onKeyDown(event) {
      const withControl = event.ctrlKey || event.metaKey;
      const target = targetOf(event.key);
      if (withControl && event.key.toLowerCase() === "a") setChosen({ ...chosen, ids: new Set(order) });
      else if (event.key === "Escape") setChosen({ ids: new Set(), current });
      else if (event.key === " " && current && tileIdAt(event.target)) toggle(current);
      else if (target === undefined) return;
      else if (event.shiftKey) extendTo(target);
      else setChosen(withControl ? { ...chosen, current: target } : only([target]));
      event.preventDefault();
    },
  };
}
