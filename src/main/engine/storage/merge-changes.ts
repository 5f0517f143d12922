import { isDeepStrictEqual } from "node:util";

type Members = Record<string, unknown>;
type Entries = Map<string, unknown>;

export interface Merged {
  value: unknown;
  /** The members, such as "parameters.emissivity", that both sides gave different values. Ours is taken. */
  conflicts: string[];
}

/** What tells the items of a list apart: regions, alarms and palettes have an id, and recent sources a spec. */
const ITEM_KEYS = ["id", "spec"];

/** A three-way merge of JSON: makes on `theirs` the changes that lead from `base` to `ours`. */
export function mergeChanges(base: unknown, ours: unknown, theirs: unknown): Merged {
  const conflicts: string[] = [];

  function merge(base: unknown, ours: unknown, theirs: unknown, place: string[]): unknown {
    if (isDeepStrictEqual(ours, base) || isDeepStrictEqual(ours, theirs)) return theirs;
    if (isDeepStrictEqual(theirs, base)) return ours;
    // One side removed what the other changed, and removing it again is the smaller trouble.
    if (ours === undefined || theirs === undefined) return ours === undefined ? theirs : ours;
    // The members of a box mean nothing in a polygon.
    if (isObject(ours) && isObject(theirs) && ours.kind === theirs.kind) {
      return Object.fromEntries(mergeEntries(entriesOf(base), entriesOf(ours), entriesOf(theirs), place));
    }
    for (const key of ITEM_KEYS) {
      const [ourItems, theirItems] = [itemsOf(ours, key), itemsOf(theirs, key)];
      if (!ourItems || !theirItems) continue;
      return mergeEntries(itemsOf(base, key) ?? new Map(), ourItems, theirItems, place).map(([, item]) => item);
    }
    conflicts.push(place.join("."));
    return ours;
  }

  /** In our order, followed by what only they have. */
  function mergeEntries(base: Entries, ours: Entries, theirs: Entries, place: string[]): [string, unknown][] {
    return [...new Set([...ours.keys(), ...theirs.keys()])]
      .map((key): [string, unknown] => [key, merge(base.get(key), ours.get(key), theirs.get(key), [...place, key])])
      .filter(([, value]) => value !== undefined);
  }

  return { value: merge(base, ours, theirs, []), conflicts };
}

function entriesOf(value: unknown): Entries {
  return new Map(isObject(value) ? Object.entries(value) : []);
}

/** Undefined for anything but a list of objects that this key tells apart. */
function itemsOf(list: unknown, key: string): Entries | undefined {
  if (!Array.isArray(list) || !list.every((item) => isObject(item) && typeof item[key] === "string")) return undefined;
  const items: Entries = new Map(list.map((item) => [item[key], item]));
  return items.size === list.length ? items : undefined;
}

function isObject(value: unknown): value is Members {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
