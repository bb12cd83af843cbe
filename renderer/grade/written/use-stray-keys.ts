import type { Marking } from "../../../main/exam";
import { isPlainKey } from "../Marks";
import { useWindowKeys } from "../use-window-keys";
import { commandOf, type Order } from "./marking-keys";

const HAS_OWN_KEYS = [
  "textarea,select,[contenteditable],[role=dialog],[role=menu],[role=listbox],.rubric-items:focus,.item-editor",
  "input:not([type=checkbox], [type=radio])",
].join();

/** What was clicked since the last Tab. It outlives the panel, which is made anew for each answer. */
const pointer = { pressed: new WeakSet<EventTarget>() };
addEventListener("pointerdown", (event) => event.composedPath().forEach((each) => pointer.pressed.add(each)), true);
addEventListener("keydown", ({ key }) => key === "Tab" && (pointer.pressed = new WeakSet()), true);

/**
 * A click leaves the focus on a button or a menu's trigger, and the next key is still meant for the answer. Enter and the
 * arrows stay with a control that Tab came to.
 */
export function useStrayKeys(
  marking: Marking,
  focusHome: () => void,
  obey: (order: Order, isRepeated: boolean) => void,
): void {
  useWindowKeys((event) => {
    const { target, key } = event;
    if (event.defaultPrevented || (target instanceof Element && target.closest(HAS_OWN_KEYS))) return;
    const isStray = key.length === 1 || target === document.body || (target !== null && pointer.pressed.has(target));
    const order = commandOf(event, marking.items.length ? "rubric" : "points", marking);
    if (!isStray || !(order || (isPlainKey(event) && /^[\d.,]$/.test(key)))) return;
    event.stopPropagation();
    focusHome();
    // A digit goes on into the field that has just got the focus.
    if (!order) return;
    event.preventDefault();
    obey(order, event.repeat);
  });
}
