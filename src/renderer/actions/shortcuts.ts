import { isMac } from "../ui/keys";
import { isDialogOpen } from "../ui/open-dialog";
import { hasTypingToUndo, isUndoKey } from "../ui/typed-fields";
import { type Action, isEnabled, runAction } from "./action";

/** These take letters, or move among their items by them. */
const TYPING = 'input, textarea, [role="menu"], [role="listbox"], [role="combobox"], [role="dialog"]';
const OPERATED_BY_KEY = 'button, a, [role="slider"], [role="separator"], [role="tab"]';
const OPERATING_KEYS = /^(Space|Enter|Arrow.*|Home|End|Page.*)$/;

function keysOf(event: KeyboardEvent): string {
  const key = event.key === " " ? "Space" : event.key.length === 1 ? event.key.toUpperCase() : event.key;
  // Shift is how a symbol such as "?" is typed, so it counts only with letters and named keys.
  const shift = event.shiftKey && /^[A-Z]/.test(key);
  const mod = isMac ? event.metaKey : event.ctrlKey;
  return [mod && "Mod", event.altKey && "Alt", shift && "Shift", key].filter(Boolean).join("+");
}

/** Where two actions share a key, the first that is enabled runs. */
export function listenForShortcuts(actions: readonly Action[]): void {
  window.addEventListener("keydown", (event) => {
    if (event.defaultPrevented || isDialogOpen() || !event.key) return;
    const keys = keysOf(event);
    const target = event.target as Element;
    const action = actions.find((each) => each.keys?.includes(keys) && isEnabled(each));
    if (!action) return;
    const editsText = !keys.startsWith("Mod+") || action.group === "Edit" || action.group === "Regions";
    // Undo is left to a field only while that has typing of its own to take back.
    const isTaken = isUndoKey(event) ? hasTypingToUndo() : target.closest(TYPING);
    if (editsText && isTaken) return;
    if (OPERATING_KEYS.test(keys) && target.closest(OPERATED_BY_KEY)) return;
    event.preventDefault();
    // A held key may step and zoom on, but must not fill the disk with snapshots.
    if (!event.repeat || ["Edit", "Playback", "View"].includes(action.group)) void runAction(action);
  });
}
