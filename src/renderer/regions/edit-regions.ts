import { limits } from "../../core/limits";
import { regionName } from "../../core/measure/channels";
import { moveShape } from "../../core/measure/edit-shape";
import { type Region, type Shape, shapeNames } from "../../core/measure/region";
import { nextColour } from "../../core/measure/region-colours";
import { latestFrame } from "../frames/frame-feed";
import { toast } from "../ui/toasts";
import { editWorkspace } from "../workspace/history";
import { workspaceOf } from "../workspace/store";
import { selectRegion, useSelection } from "./selection";

/** Never used again, so that an alarm on a deleted region cannot pass to a new one. */
export function newId(): string {
  return [...crypto.getRandomValues(new Uint8Array(5))].map((byte) => byte.toString(16).padStart(2, "0")).join("");
}

export function selectedRegion(source: string): Region | undefined {
  return workspaceOf(source).regions.find(({ id }) => id === useSelection.getState()[source]);
}

/** Names, colours and selects it. */
export function addRegion(source: string, shape: Shape, like?: Pick<Region, "emissivity" | "reflectedK">): void {
  const { regions } = workspaceOf(source);
  if (regions.length >= limits.regions) {
    toast({ level: "error", message: `An image can have ${limits.regions} regions. Delete one first.` });
    return;
  }
  const nameOf = (number: number): string => `${shapeNames[shape.kind]} ${number}`;
  const names = new Set(regions.map(regionName));
  let number = 1;
  while (names.has(nameOf(number))) number++;
  const region = { ...like, id: newId(), name: nameOf(number), colour: nextColour(regions), shape };
  editWorkspace(source, { regions: [...regions, region] });
  selectRegion(source, region.id);
}

/** A change that changes nothing, such as a nudge against the edge, leaves no step to undo. */
export function changeRegion(source: string, id: string, changes: Partial<Region>, gesture?: unknown): void {
  const before = workspaceOf(source).regions;
  const regions = before.map((region) => (region.id === id ? { ...region, ...changes } : region));
  if (JSON.stringify(regions) !== JSON.stringify(before)) editWorkspace(source, { regions }, gesture);
}

export function duplicateRegion(source: string, { shape, emissivity, reflectedK }: Region): void {
  const sensor = latestFrame(source)?.frame;
  if (!sensor) return;
  const step = Math.ceil(sensor.width / 40);
  const onward = moveShape(shape, { x: step, y: step }, sensor);
  const cornered = JSON.stringify(onward) === JSON.stringify(shape);
  addRegion(source, cornered ? moveShape(shape, { x: -step, y: -step }, sensor) : onward, { emissivity, reflectedK });
}

/** With the differences that are taken from them. Those that are locked stay. */
export function deleteRegions(source: string, doomed: Region[]): void {
  const { regions, differences } = workspaceOf(source);
  const ids = new Set(doomed.filter(({ locked }) => !locked).map(({ id }) => id));
  if (ids.size === 0) return;
  const isGone = (channel: string): boolean => channel.startsWith("region.") && ids.has(channel.split(".")[1]!);
  editWorkspace(source, {
    regions: regions.filter(({ id }) => !ids.has(id)),
    differences: differences.filter(({ of, minus }) => !isGone(of) && !isGone(minus)),
  });
}
