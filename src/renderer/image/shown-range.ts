import { create } from "zustand";
import type { View } from "../../core/image/view";
import { workspaceOf } from "../workspace/store";

export type ShownRange = NonNullable<View["range"]>;

/** By source id: the range that its image is painted with, at a pace that can be read. */
export const useShownRanges = create<Record<string, ShownRange>>(() => ({}));

const READABLE_MS = 200;
const held = new Map<string, ShownRange>();

export function reportShownRange(source: string, range: ShownRange): void {
  const shown = useShownRanges.getState()[source];
  const waiting = held.has(source);
  held.set(source, range);
  const same = shown?.low === range.low && shown.high === range.high && shown.unit === range.unit;
  // A range that the user drags must follow the hand.
  if (!same && (!waiting || workspaceOf(source).view.range)) useShownRanges.setState({ [source]: range });
  if (waiting) return;
  setTimeout(() => {
    const latest = held.get(source)!;
    held.delete(source);
    if (latest !== range) reportShownRange(source, latest);
  }, READABLE_MS);
}
