export interface DragListeners {
  onMove(event: PointerEvent): void;
  onEnd?(event: PointerEvent): void;
}

/** Follows the pointer from a pointerdown until it is let go, also outside the element and the window. */
export function drag(
  start: Pick<PointerEvent, "pointerId" | "stopPropagation">,
  { onMove, onEnd }: DragListeners,
): void {
  start.stopPropagation();
  const ended = new AbortController();
  const { signal } = ended;
  const end = (event: PointerEvent): void => {
    if (event.pointerId !== start.pointerId) return;
    ended.abort();
    onEnd?.(event);
  };
  window.addEventListener("pointermove", (event) => event.pointerId === start.pointerId && onMove(event), { signal });
  window.addEventListener("pointerup", end, { signal });
  window.addEventListener("pointercancel", end, { signal });
}
