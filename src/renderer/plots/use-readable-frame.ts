import { useCallback, useSyncExternalStore } from "react";
import type { FrameEvent } from "../../api/events";
import { onFrame, readableFrame } from "../frames/frame-feed";

/** The whole frame whose figures are on the screen, a few times a second, for a plot of its pixels. */
export function useReadableFrame(source: string): FrameEvent | undefined {
  const subscribe = useCallback((changed: () => void) => onFrame(source, "readable", changed), [source]);
  return useSyncExternalStore(subscribe, () => readableFrame(source));
}
