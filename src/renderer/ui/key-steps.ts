import type { KeyboardEvent } from "react";

const steps: Record<string, number> = {
  ArrowUp: 1,
  ArrowRight: 1,
  ArrowDown: -1,
  ArrowLeft: -1,
  PageUp: 10,
  PageDown: -10,
};

/** How far a key moves a slider, and 0 for any other key. Takes the key from the browser if it does. */
export function keySteps(event: KeyboardEvent): number {
  const step = steps[event.key] ?? 0;
  if (step) event.preventDefault();
  return event.shiftKey ? 10 * step : step;
}
