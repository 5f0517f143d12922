import { create } from "zustand";
import { regionChannelId, regionName, type Statistic } from "../../core/measure/channels";
import type { Region } from "../../core/measure/region";
import type { Readout } from "./use-readout";

export type SortColumn = "name" | Statistic;

export interface Sorting {
  column: SortColumn;
  direction: "ascending" | "descending";
}

/** By source id. Without one, regions are in the order of drawing. */
export const useSortings = create<Record<string, Sorting | undefined>>(() => ({}));

/** From the most useful direction to the other, and then back to no sorting. */
export function cycleSorting(source: string, column: SortColumn): void {
  const [first, second] =
    column === "name" || column === "min"
      ? (["ascending", "descending"] as const)
      : (["descending", "ascending"] as const);
  const now = useSortings.getState()[source];
  const direction = now?.column !== column ? first : now.direction === first ? second : undefined;
  useSortings.setState({ [source]: direction && { column, direction } });
}

const byName = new Intl.Collator(undefined, { numeric: true }).compare;

/** A spot's one value stands for all three. Regions without a value come last in either direction. */
export function sortRegions(regions: Region[], sorting: Sorting | undefined, readout: Readout | undefined): Region[] {
  if (!sorting) return regions;
  const { column, direction } = sorting;
  const sign = direction === "ascending" ? 1 : -1;
  if (column === "name") return regions.toSorted((one, other) => sign * byName(regionName(one), regionName(other)));
  const rank = ({ id, shape }: Region): number => {
    const value = readout?.channels[regionChannelId(id, shape.kind === "spot" ? "mean" : column)]?.value;
    return typeof value === "number" ? sign * value : Number.MAX_VALUE;
  };
  return regions.toSorted((one, other) => rank(one) - rank(other));
}
