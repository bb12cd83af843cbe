import type { Marking } from "../../../main/exam";
import { isPlainKey } from "../Marks";
import { itemAt } from "./item-decisions";

export type Command = "full" | "none" | "points" | "save" | "back" | "on" | "add" | "comment" | "flag" | "grid";

/** A command, or the item to tick. */
export type Order = Command | { item: string };

const ANYWHERE: Readonly<Record<string, Command>> = {
  "+": "full",
  enter: "save",
  arrowup: "back",
  arrowdown: "on",
  a: "add",
  c: "comment",
  f: "flag",
  g: "grid",
};
const IN_RUBRIC: Readonly<Record<string, Command>> = {
  "0": "none",
  "=": "points",
  arrowleft: "back",
  arrowright: "on",
};

/** What a key does where it is no typing: in the rubric's list, or for most keys in the field for points. */
export function commandOf(event: KeyboardEvent, where: "rubric" | "points", marking: Marking): Order | undefined {
  if (!isPlainKey(event)) return undefined;
  const key = event.key.toLowerCase();
  if (where === "points") return ANYWHERE[key];
  const item = itemAt(marking, event);
  return item ? { item: item.id } : (ANYWHERE[key] ?? IN_RUBRIC[key] ?? (event.code === "Digit0" ? "none" : undefined));
}
