import { useEffect, useLayoutEffect, useRef } from "react";

const TAKES_LETTERS = [
  "textarea,select,[contenteditable],[role=dialog],[role=menu],[role=listbox]",
  "input:not([inputmode=decimal], [type=checkbox], [type=radio])",
].join();

/** Hears keys anywhere but where words are typed. `act` gets the key in lower case, and says whether it was its own. */
export function useKeys(act: (key: string, withShift: boolean) => boolean): void {
  const latest = useRef(act);
  useLayoutEffect(() => void (latest.current = act));
  useEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      if (event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented) return;
      if (event.target instanceof Element && event.target.closest(TAKES_LETTERS)) return;
      if (!latest.current(event.key.toLowerCase(), event.shiftKey)) return;
      event.preventDefault();
      event.stopPropagation();
    }
    // Controls keep their keys from bubbling.
    addEventListener("keydown", onKeyDown, true);
    return () => removeEventListener("keydown", onKeyDown, true);
  }, []);
}
