import { create } from "zustand";
import type { CaptureList } from "../../api/commands/captures";
import { engine } from "../engine/engine";

/** Snapshots, exports, alarms and other programs all add files, so the folder is asked rather than each of them. */
const POLL_MS = 1000;

export const useCaptures = create<CaptureList>(() => ({ captures: [], total: 0 }));

export async function refreshCaptures(unless?: number): Promise<void> {
  // A lost connection has its own banner.
  const list = await engine.call("captures.list", { unless }).catch(() => null);
  if (list) useCaptures.setState({ revision: undefined, ...list });
}

/** Keeps the list up to date. Returns the way to stop. */
export function watchCaptures(): () => void {
  // A file that has only grown does not change the folder's revision.
  const inFull = (): void => void refreshCaptures();
  const timer = setInterval(() => document.hidden || refreshCaptures(useCaptures.getState().revision), POLL_MS);
  const stop = engine.on("recorded", inFull);
  window.addEventListener("focus", inFull);
  inFull();
  return () => {
    clearInterval(timer);
    stop();
    window.removeEventListener("focus", inFull);
  };
}
