import { limits } from "../../core/limits";
import { regionName } from "../../core/measure/channels";
import { scaleShape } from "../../core/measure/edit-shape";
import type { Difference, Region, Size } from "../../core/measure/region";
import { nextColour, regionColour } from "../../core/measure/region-colours";
import { latestFrame } from "../frames/frame-feed";
import { sourceName } from "../sources/source-name";
import { sourceState } from "../sources/store";
import { toast } from "../ui/toasts";
import { editWorkspace } from "../workspace/history";
import { workspaceOf } from "../workspace/store";
import { freeName, hasRoomFor, newId, shiftedAside } from "./edit-regions";
import { selectedRegions, selectRegions } from "./selection";

/** Regions on their way to another source, which their own need not outlast. */
export interface CopiedRegions {
  regions: Region[];
  /** Those of the source. The ones between copied regions go along. */
  differences: Difference[];
  sensor: Size;
}

/** Leaves room for a number after it. */
const MAX_STEM_LENGTH = limits.nameLength - 4;

export const countOfRegions = ({ length }: Region[]): string => (length === 1 ? "1 region" : `${length} regions`);

export function copyOfSelected(source: string): CopiedRegions | undefined {
  const frame = latestFrame(source)?.frame;
  const selected = selectedRegions(source);
  const { regions, differences } = workspaceOf(source);
  const inOrder = regions.filter((region) => selected.includes(region));
  return frame && { regions: inOrder, differences, sensor: { width: frame.width, height: frame.height } };
}

/** With their names, colours and own parameters, in the same part of the picture, as one step to undo. */
export function pasteRegions(target: string, copied: CopiedRegions): void {
  const state = sourceState(target);
  const sensor = latestFrame(target)?.frame;
  if (!state || !hasRoomFor(target, copied.regions.length)) return;
  if (!sensor) {
    toast({ level: "error", message: `${sourceName(state)} has no image yet. Copy the regions once it shows one.` });
    return;
  }
  const workspace = workspaceOf(target);
  const scaled = copied.regions.map(({ shape }) => scaleShape(shape, copied.sensor, sensor));
  const drawn = new Set(workspace.regions.map(({ shape }) => JSON.stringify(shape)));
  const shapes = scaled.every((shape) => drawn.has(JSON.stringify(shape))) ? shiftedAside(scaled, sensor) : scaled;

  const regions = [...workspace.regions];
  const newIds = new Map(copied.regions.map(({ id }) => [id, newId()]));
  for (const [index, original] of copied.regions.entries()) {
    const name = regionName(original);
    const stem = name.replace(/ \d+$/, "").slice(0, MAX_STEM_LENGTH);
    const colour = regionColour(original);
    regions.push({
      ...original,
      id: newIds.get(original.id)!,
      name: regions.some((other) => regionName(other) === name) ? freeName(stem, regions, 2) : name,
      colour: workspace.regions.some((other) => regionColour(other) === colour) ? nextColour(regions) : colour,
      shape: shapes[index]!,
      // They will need lining up with the other picture.
      locked: undefined,
    });
  }
  const differences = [...workspace.differences, ...carriedOver(copied.differences, newIds)].slice(0, limits.regions);
  editWorkspace(target, { regions, differences });
  selectRegions(target, [...newIds.values()]);

  const sizeText = ({ width, height }: Size): string => `${width} × ${height}`;
  const [from, to] = [sizeText(copied.sensor), sizeText(sensor)];
  toast({
    level: "info",
    message: `Copied ${countOfRegions(copied.regions)} to ${sourceName(state)}.`,
    detail: from === to ? undefined : `Scaled from ${from} to ${to} pixels. Check where they lie.`,
  });
}

/** The differences that are taken from copied regions, and otherwise only from the whole image. */
function carriedOver(differences: Difference[], newIds: Map<string, string>): Difference[] {
  const renamed = (channel: string): string | undefined => {
    const [scope, id = "", statistic] = channel.split(".");
    if (scope !== "region") return channel;
    return newIds.has(id) ? `region.${newIds.get(id)}.${statistic}` : undefined;
  };
  return differences.flatMap((difference) => {
    const [of, minus] = [renamed(difference.of), renamed(difference.minus)];
    if (!of || !minus || (of === difference.of && minus === difference.minus)) return [];
    return [{ ...difference, id: newId(), of, minus }];
  });
}
