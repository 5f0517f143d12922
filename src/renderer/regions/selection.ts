import { create } from "zustand";

/** The id of the selected region, by source id. After an undo it may name a region that is gone. */
export const useSelection = create<Record<string, string | undefined>>(() => ({}));

export function selectRegion(source: string, region: string | undefined): void {
  useSelection.setState({ [source]: region });
}

export function useSelectedRegionId(source: string | undefined): string | undefined {
  return useSelection((selection) => selection[source ?? ""]);
}
