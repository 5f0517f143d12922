export interface Gesture {
  /** Set once the history has a step for it. */
  hasStep?: boolean;
}

let gesture: Gesture = {};

/** Stays the same from one press to the next: throughout a drag, a held key or a visit to the colour picker. */
export function currentGesture(): Gesture {
  return gesture;
}

/** For what the user does without a press in the page. */
export function beginGesture(): void {
  gesture = {};
}

const PRESSABLE = 'button, a, [role^="menuitem"], [role="option"]';

/** True for what is done once, however often it is clicked in a row. */
function actsOnce(target: EventTarget | null): boolean {
  return target instanceof Element && target.closest(PRESSABLE)?.matches(':not([data-repeats="true"])') === true;
}

/** Tells gestures apart, and keeps a double click or a held Enter from pressing twice. */
export function listenForGestures(): void {
  const swallow = (event: Event): void => {
    event.preventDefault();
    event.stopPropagation();
  };
  let firstActedOnce = false;
  const onClick = (event: MouseEvent): void => {
    if (event.detail === 0) beginGesture();
    // The second click may land on something else: the next row's button, or Stop in the place of Start.
    if (event.detail > 1 && firstActedOnce) swallow(event);
    else firstActedOnce = actsOnce(event.target);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.repeat && event.key === "Enter" && actsOnce(event.target)) swallow(event);
    if (!event.repeat && !["Shift", "Control", "Alt", "Meta"].includes(event.key)) beginGesture();
  };
  addEventListener("pointerdown", beginGesture, true);
  addEventListener("click", onClick, true);
  addEventListener("keydown", onKeyDown, true);
}
