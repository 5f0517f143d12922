import type { ReactElement } from "react";
import "./floating.css";

export const isMac = /Mac/.test(navigator.platform);

/** "Mod" is Ctrl, or Command on a Mac. */
export function Keys({ keys }: { keys: string }): ReactElement {
  return <kbd className="keys">{keys.replace("Mod+", isMac ? "⌘" : "Ctrl+").replace("Arrow", "")}</kbd>;
}
