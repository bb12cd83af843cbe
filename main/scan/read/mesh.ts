import type { Point } from "../../run/scans/reading";
import { clamp } from "./pixels";

/** A bend is how far across each node of this mesh moves, and then how far down, in millimetres. It is stored. */
export const MESH = { columns: 12, rows: 16, spacing: 20 };
export const NODES = MESH.columns * MESH.rows;

/** A place as the node above and left of it, and its share of the way to the next ones. */
interface Cell {
  readonly node: number;
  readonly across: number;
  readonly down: number;
}

export function cellAround(x: number, y: number): Cell {
  const column = clamp(Math.floor(x / MESH.spacing), 0, MESH.columns - 2);
  const row = clamp(Math.floor(y / MESH.spacing), 0, MESH.rows - 2);
  return { node: row * MESH.columns + column, across: x / MESH.spacing - column, down: y / MESH.spacing - row };
}

/** The value at a place, of those that the nodes have from `start` on. */
function blend(values: ArrayLike<number>, { node, across, down }: Cell, start = 0): number {
  const at = start + node;
  const upper = (values[at] ?? 0) * (1 - across) + (values[at + 1] ?? 0) * across;
  const lower = (values[at + MESH.columns] ?? 0) * (1 - across) + (values[at + MESH.columns + 1] ?? 0) * across;
  return upper * (1 - down) + lower * down;
}

export function bent(bend: ArrayLike<number>, x: number, y: number): Point {
  const cell = cellAround(x, y);
  return [x + blend(bend, cell), y + blend(bend, cell, NODES)];
}
