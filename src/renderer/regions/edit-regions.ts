import { limits } from "../../core/limits";
import { regionName } from "../../core/measure/channels";
import { moveShapes } from "../../core/measure/edit-shape";
import { type Region, type Shape, type Size, shapeNames } from "../../core/measure/region";
import { nextColour } from "../../core/measure/region-colours";
import { latestFrame } from "../frames/frame-feed";
import { toast } from "../ui/toasts";
import { editWorkspace } from "../workspace/history";
import { workspaceOf } from "../workspace/store";
import { selectRegions } from "./selection";

/** Never used again, so that an alarm on a deleted region cannot pass to a new one. */
export function newId(): string {
  return [...crypto.getRandomValues(new Uint8Array(5))].map((byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** Says so where there is not. */
export function hasRoomFor(source: string, count: number): boolean {
  const excess = workspaceOf(source).regions.length + count - limits.regions;
  if (excess > 0) {
    const message = `An image can have ${limits.regions} regions. Delete ${excess === 1 ? "one" : excess} first.`;
    toast({ level: "error", message });
  }
  return excess <= 0;
}

/** The first of "Box 1", "Box 2" and so on that none of `regions` has. */
export function freeName(stem: string, regions: Region[], first = 1): string {
  const names = new Set(regions.map(regionName));
  let number = first;
  while (names.has(`${stem} ${number}`)) number++;
  return `${stem} ${number}`;
}

/** Names, colours and selects them. */
function addRegions(source: string, drafts: Pick<Region, "shape" | "emissivity" | "reflectedK">[]): void {
  if (!hasRoomFor(source, drafts.length)) return;
  const regions = [...workspaceOf(source).regions];
  for (const draft of drafts) {
    const name = freeName(shapeNames[draft.shape.kind], regions);
    regions.push({ ...draft, id: newId(), name, colour: nextColour(regions) });
  }
  editWorkspace(source, { regions });
  selectRegions(
    source,
    regions.slice(-drafts.length).map(({ id }) => id),
  );
}

export function addRegion(source: string, shape: Shape): void {
  addRegions(source, [{ shape }]);
}

/** A change that changes nothing, such as a nudge against the edge, leaves no step to undo. */
export function changeRegions(
  source: string,
  targets: Pick<Region, "id">[],
  changesOf: (index: number) => Partial<Region>,
  gesture?: unknown,
): void {
  const before = workspaceOf(source).regions;
  const regions = before.map((region) => {
    const index = targets.findIndex(({ id }) => id === region.id);
    return index < 0 ? region : { ...region, ...changesOf(index) };
  });
  if (JSON.stringify(regions) !== JSON.stringify(before)) editWorkspace(source, { regions }, gesture);
}

export function changeRegion(source: string, id: string, changes: Partial<Region>, gesture?: unknown): void {
  changeRegions(source, [{ id }], () => changes, gesture);
}

export function duplicateRegions(source: string, originals: Region[]): void {
  const sensor = latestFrame(source)?.frame;
  if (!sensor) return;
  const shapes = shiftedAside(
    originals.map(({ shape }) => shape),
    sensor,
  );
  addRegions(
    source,
    originals.map(({ emissivity, reflectedK }, index) => ({ shape: shapes[index]!, emissivity, reflectedK })),
  );
}

/** Far enough for copies to be told from their originals. */
export function shiftedAside(shapes: Shape[], sensor: Size): Shape[] {
  const step = Math.ceil(sensor.width / 40);
  const onward = moveShapes(shapes, { x: step, y: step }, sensor);
  const cornered = JSON.stringify(onward) === JSON.stringify(shapes);
  return cornered ? moveShapes(shapes, { x: -step, y: -step }, sensor) : onward;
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
