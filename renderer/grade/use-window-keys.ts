import { useEffect, useLayoutEffect, useRef } from "react";

/** Hears every key before any control does, since controls keep their keys from bubbling. */
export function useWindowKeys(onKeyDown: (event: KeyboardEvent) => void): void {
  const latest = useRef(onKeyDown);
  useLayoutEffect(() => void (latest.current = onKeyDown));
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => latest.current(event);
    addEventListener("keydown", listener, true);
    return () => removeEventListener("keydown", listener, true);
  }, []);
}
