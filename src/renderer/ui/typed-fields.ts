import { flushSync } from "react-dom";
import type { FieldEntry } from "./field-entry";
import { beginGesture } from "./gestures";

/** Every field in the window that commits its typing. */
export const typedFields = new Map<Element | null, FieldEntry>();

/** Commits the field with the cursor, and renders the result, so that whatever runs next has the new value. */
export function commitTyping(): void {
  const entry = typedFields.get(document.activeElement);
  if (!entry) return;
  const wasTyping = entry.state.typed !== undefined;
  flushSync(() => entry.commit());
  if (wasTyping) beginGesture();
}

/** The first field in `scope` that has refused its typing. */
export function refusedField(scope: Element): HTMLElement | undefined {
  const refused = [...typedFields].find(([input, { state }]) => state.problem !== undefined && scope.contains(input));
  return refused?.[0] as HTMLElement | undefined;
}

/** Ask before acting on the fields in `scope`. If one is refused, it gets the cursor, and the answer is false. */
export function acceptFields(scope: Element = document.body): boolean {
  commitTyping();
  const refused = refusedField(scope);
  refused?.focus();
  return refused === undefined;
}

const TEXT_INPUT = "textarea, input:not([type=checkbox], [type=radio], [type=range], [type=color], [type=time])";

/** True while Undo belongs to the field with the cursor. Once a field has committed, it is the window's again. */
export function hasTypingToUndo(): boolean {
  const entry = typedFields.get(document.activeElement);
  return entry ? entry.state.typed !== undefined : document.activeElement?.matches(TEXT_INPUT) === true;
}

export function isUndoKey({ key, ctrlKey, metaKey }: Pick<KeyboardEvent, "key" | "ctrlKey" | "metaKey">): boolean {
  return (ctrlKey || metaKey) && /^[zy]$/i.test(key);
}

/** It captures, since any other listener might remove the field or give it to another region. */
export function listenForTyping(): void {
  const onPointerDown = ({ target }: PointerEvent): void => {
    if (target !== document.activeElement) commitTyping();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const entry = typedFields.get(document.activeElement);
    if (entry?.state.typed === undefined || (event.key !== "Escape" && !isUndoKey(event))) return;
    // It takes back the typing and no more: the dialog stays open, and the history as it is.
    event.preventDefault();
    event.stopPropagation();
    entry.discard();
  };
  addEventListener("pointerdown", onPointerDown, true);
  addEventListener("keydown", onKeyDown, true);
  // This one comes after a panel's own undo, and before the window's, which would skip to an older change.
  addEventListener("keydown", (event) => {
    const undoes = !event.defaultPrevented && isUndoKey(event) && event.key.toLowerCase() === "z" && !event.shiftKey;
    if (undoes && typedFields.get(document.activeElement)?.undoCommit()) event.preventDefault();
  });
}
