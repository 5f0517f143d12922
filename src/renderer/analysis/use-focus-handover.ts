import { type RefObject, useLayoutEffect, useRef } from "react";

let handedOver = false;

/** For buttons that replace one another: the one that appears gets the focus if the one that went had it. */
export function useFocusHandover(): RefObject<HTMLButtonElement | null> {
  const button = useRef<HTMLButtonElement>(null);
  useLayoutEffect(() => {
    const element = button.current;
    if (handedOver) element?.focus({ preventScroll: true });
    return () => {
      handedOver =
        element?.parentElement?.contains(document.activeElement) === true &&
        document.activeElement?.tagName === "BUTTON";
      queueMicrotask(() => {
        handedOver = false;
      });
    };
  }, []);
  return button;
}
