import { InputError } from "../errors";
import { typedValue } from "../settings/typed-value";
import type { Value } from "../settings/value";
import { isSameName } from "./check-profile";
import type { Profile } from "./profile";

/** A side is absent where that profile does not name the setting. */
export interface ProfileDifference {
  id: string;
  first?: string;
  second?: string;
}

const SYNONYMS = new Map(Object.entries({ true: "on", yes: "on", false: "off", no: "off" }));

/** Needs no camera, and so goes by the values' spelling, apart from letter case and spaces. */
export function compareProfiles(first: Profile, second: Profile): ProfileDifference[] {
  if (!isSameName(first.family, second.family)) {
    throw new InputError(
      `${first.name} is for the family "${first.family}" and ${second.name} for "${second.family}". Choose two of one family.`,
    );
  }
  const rows = new Map<string, ProfileDifference>();
  for (const [side, { entries }] of Object.entries({ first, second })) {
    for (const { id, value } of entries) {
      const key = id.trim().toLowerCase();
      rows.set(key, { id, ...rows.get(key), [side]: textOf(value) });
    }
  }
  return [...rows.values()].filter((row) => normal(row.first) !== normal(row.second));
}

function textOf(value: unknown): string {
  const isRegion = typeof value === "object" && value !== null && "width" in value;
  return typeof value !== "object" || isRegion ? typedValue(value as Value) : JSON.stringify(value);
}

function normal(text: string | undefined): string | undefined {
  const word = text?.toLowerCase().replace(/\s/g, "");
  if (!word) return word;
  return Number.isFinite(Number(word)) ? typedValue(Number(word)) : (SYNONYMS.get(word) ?? word);
}
