import { useEffect, useEffectEvent } from "react";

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
 * arrows stay with a control that Tab came to. `act` says whether it took the key.
 */
export function useStrayKeys(act: (event: KeyboardEvent) => boolean): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const { target, key } = event;
    if (event.defaultPrevented || (target instanceof Element && target.closest(HAS_OWN_KEYS))) return;
    const isStray = key.length === 1 || target === document.body || (target !== null && pointer.pressed.has(target));
    if (isStray && act(event)) event.stopPropagation();
  });
  useEffect(() => {
    addEventListener("keydown", onKeyDown, true);
    return () => removeEventListener("keydown", onKeyDown, true);
  }, []);
}
