import { create } from "zustand";
import type { Region } from "../../core/measure/region";
import { useWorkspace, workspaceOf } from "../workspace/store";

/** The ids of the selected regions in the order of choosing, by source id. After an undo some may be gone. */
const useSelection = create<Record<string, string[] | undefined>>(() => ({}));

export function selectRegions(source: string, ids: string[]): void {
  useSelection.setState({ [source]: [...new Set(ids)] });
}

export function selectRegion(source: string, id: string | undefined): void {
  selectRegions(source, id === undefined ? [] : [id]);
}

export function toggleSelected(source: string, id: string): void {
  const ids = useSelection.getState()[source] ?? [];
  selectRegions(source, ids.includes(id) ? ids.filter((each) => each !== id) : [...ids, id]);
}

function regionsNamed(regions: Region[], ids: string[] = []): Region[] {
  return ids.flatMap((id) => regions.find((region) => region.id === id) ?? []);
}

export function selectedRegions(source: string): Region[] {
  return regionsNamed(workspaceOf(source).regions, useSelection.getState()[source]);
}

/** The last chosen, for what works on one region. */
export function selectedRegion(source: string): Region | undefined {
  return selectedRegions(source).at(-1);
}

export function useSelectedRegions(source: string | undefined): Region[] {
  const ids = useSelection((selection) => selection[source ?? ""]);
  return useWorkspace(source, ({ regions }) => regionsNamed(regions, ids));
}

export function useSelectedRegionId(source: string | undefined): string | undefined {
  return useSelectedRegions(source).at(-1)?.id;
}
