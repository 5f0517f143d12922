import type { View } from "../../core/image/view";
import { regionName } from "../../core/measure/channels";
import type { Region } from "../../core/measure/region";
import type { Workspace } from "../../core/workspace";

/** As JSON would have them, in any order: a member that is undefined is not there. */
function isSame(one: unknown, other: unknown): boolean {
  if (one === other) return true;
  if (typeof one !== "object" || typeof other !== "object" || !one || !other) return false;
  return changedKeys(one, other).length === 0;
}

export function changedKeys<Whole extends object>(before: Whole, after: Whole): (keyof Whole & string)[] {
  const keys = Object.keys({ ...before, ...after }) as (keyof Whole & string)[];
  return keys.filter((key) => !isSame(before[key], after[key]));
}

/** For members whose own name is not what the window calls them. */
const nouns: Record<string, string> = {
  horizontalFovDeg: "field of view",
  recording: "recording options",
  trend: "trend's options",
  logging: "log's interval",
  range: "colour range",
  inverted: "palette's direction",
  showExtremes: "hot and cold markers",
  showLabels: "labels",
  labelStatistic: "labels' statistic",
  auxiliaries: "followed values",
  smooth: "scaling",
  reflectedK: "reflected temperature",
  airK: "air temperature",
  windowK: "window's temperature",
  distanceM: "distance",
  frames: "average",
  columns: "column noise filter",
  rows: "row noise filter",
  reference: "subtracted frame",
};

const nounOf = (key: string): string => nouns[key] ?? key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

/** Names the one member that changed, or else the whole. */
function describeMembers(before: object, after: object, whole: string): string {
  const keys = changedKeys(before, after);
  return `Change the ${keys.length === 1 ? nounOf(keys[0]!) : whole}`;
}

interface ListWording<Item> {
  plural: string;
  nameOf(item: Item): string;
  describeEdit?(before: Item, after: Item): string | undefined;
}

function describeList<Item extends { id: string }>(before: Item[], after: Item[], wording: ListWording<Item>): string {
  const { plural, nameOf, describeEdit } = wording;
  const named = (items: Item[]): string => (items.length === 1 ? nameOf(items[0]!) : `${items.length} ${plural}`);
  const [old, now] = [new Map(before.map((item) => [item.id, item])), new Set(after.map(({ id }) => id))];
  const added = after.filter(({ id }) => !old.has(id));
  const deleted = before.filter(({ id }) => !now.has(id));
  if (added.length > 0) return deleted.length > 0 ? `Replace the ${plural}` : `Add ${named(added)}`;
  if (deleted.length > 0) return `Delete ${named(deleted)}`;
  const edited = after.filter((item) => !isSame(item, old.get(item.id)));
  const only = edited.length === 1 ? edited[0] : undefined;
  return (only && describeEdit?.(old.get(only.id)!, only)) ?? `Change ${named(edited)}`;
}

function describeRegionEdit(before: Region, after: Region): string | undefined {
  const [key, ...others] = changedKeys(before, after);
  const name = regionName(before);
  if (others.length > 0) return undefined;
  if (key === "name") return `Rename ${name}`;
  if (key === "shape") return `${after.shape.kind === "spot" ? "Move" : "Move or resize"} ${name}`;
  if (key === "locked") return `${after.locked ? "Lock" : "Unlock"} ${name}`;
  if (key === "hidden") return `${after.hidden ? "Hide" : "Show"} ${name}`;
  return `Change the ${nounOf(key!)} of ${name}`;
}

function describeView(before: View, after: View): string {
  const keys = changedKeys(before, after).join();
  if (keys === "isotherms") {
    return describeList(before.isotherms, after.isotherms, { plural: "isotherms", nameOf: () => "an isotherm" });
  }
  if (keys === "orientation") {
    return before.orientation.mirrored === after.orientation.mirrored ? "Rotate the image" : "Mirror the image";
  }
  return describeMembers(before, after, "view");
}

/** What the user did, from the members as they were and as they became: "Delete Spot 1". */
export function describeChange(before: Partial<Workspace>, after: Partial<Workspace>): string {
  const keys = changedKeys(before, after).filter((key) => key !== "layout");
  // Deleting a region takes its differences along.
  const key = keys.length === 1 ? keys[0] : keys.toSorted().join() === "differences,regions" ? "regions" : undefined;
  switch (key) {
    case undefined:
      return "Change the workspace";
    case "regions":
      return describeList(before.regions!, after.regions!, {
        plural: "regions",
        nameOf: regionName,
        describeEdit: describeRegionEdit,
      });
    case "differences":
      return describeList(before[key]!, after[key]!, { plural: "differences", nameOf: () => "a difference" });
    case "alarms":
      return describeList(before[key]!, after[key]!, { plural: "alarms", nameOf: () => "an alarm" });
    case "view":
      return describeView(before.view!, after.view!);
    case "parameters":
    case "filters":
      return describeMembers(before[key]!, after[key]!, key);
    default:
      return `Change the ${nounOf(key)}`;
  }
}
