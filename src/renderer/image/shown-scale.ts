import { create } from "zustand";
import { useShallow } from "zustand/react/shallow";
import type { ColourScale } from "../../core/image/colour-scale";
import type { View } from "../../core/image/view";
import { workspaceOf } from "../workspace/store";

export type ShownRange = NonNullable<View["range"]>;

/** By source id: the scale that its image is painted with, at a pace that can be read. */
export const useShownScales = create<Record<string, ColourScale | undefined>>(() => ({}));

const READABLE_MS = 200;
/** Has an entry while the last report is too fresh to replace. */
const held = new Map<string, { scale: ColourScale | undefined; view: View }>();

export function reportScale(source: string, scale: ColourScale | undefined): void {
  const before = held.get(source);
  const { view } = workspaceOf(source);
  held.set(source, { scale, view });
  // What the user drags must follow the hand.
  if (before?.view !== view || before.scale?.parts.unit !== scale?.parts.unit)
    useShownScales.setState({ [source]: scale });
  if (before) return;
  setTimeout(() => {
    const latest = held.get(source)!.scale;
    held.delete(source);
    if (latest !== useShownScales.getState()[source]) reportScale(source, latest);
  }, READABLE_MS);
}

export function shownRange(scale: ColourScale | undefined): ShownRange | undefined {
  return scale && { low: scale.low, high: scale.high, unit: scale.parts.unit };
}

export function useShownRange(source: string | undefined): ShownRange | undefined {
  return useShownScales(useShallow((scales) => shownRange(scales[source ?? ""])));
}

/** True while the image is a difference, or the like, with zero in the middle of its scale. */
export function useSigned(source: string | undefined): boolean {
  return useShownScales((scales) => scales[source ?? ""]?.parts.signed ?? false);
}
