import { useWindowKeys } from "../use-window-keys";

const TAKES_LETTERS = [
  "textarea,select,[contenteditable],[role=dialog],[role=menu],[role=listbox]",
  "input:not([inputmode=decimal], [type=checkbox], [type=radio])",
].join();

/** Hears keys anywhere but where words are typed. `act` gets the key in lower case, and says whether it was its own. */
export function useKeys(act: (key: string, withShift: boolean) => boolean): void {
  useWindowKeys((event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented) return;
    if (event.target instanceof Element && event.target.closest(TAKES_LETTERS)) return;
    if (!act(event.key.toLowerCase(), event.shiftKey)) return;
    event.preventDefault();
    event.stopPropagation();
  });
}
