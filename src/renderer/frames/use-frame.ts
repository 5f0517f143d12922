import { useCallback, useMemo, useRef, useSyncExternalStore } from "react";
import type { FrameEvent } from "../../api/events";
import { type ValueFormat, valueFormat } from "../../core/value-format";
import { useUnit } from "../preferences/store";
import { onFrame, readableFrame } from "./frame-feed";

/**
 * Something small about the current frame, a few times a second, and undefined before the first. It is compared as
 * JSON, so select no pixels.
 */
export function useFrame<Part>(source: string | undefined, select: (event: FrameEvent) => Part): Part | undefined {
  const last = useRef<{ json?: string; part?: Part }>({});
  const subscribe = useCallback((changed: () => void) => onFrame(source, "readable", changed), [source]);
  return useSyncExternalStore(subscribe, () => {
    const event = readableFrame(source);
    const part = event && select(event);
    const json = JSON.stringify(part);
    if (json !== last.current.json) last.current = { json, part };
    return last.current.part;
  });
}

/** For the source's values, which are counts where it has no temperatures. */
export function useValueFormat(source: string | undefined): ValueFormat {
  const valueUnit = useFrame(source, ({ readings }) => readings.unit) ?? "K";
  const unit = useUnit();
  return useMemo(() => valueFormat(valueUnit, unit), [valueUnit, unit]);
}
