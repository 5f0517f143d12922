import type { CallOptions } from "../../../../api/calls";
import { typedValue } from "../../../../core/settings/typed-value";
import type { Value } from "../../../../core/settings/value";
import type { GuardedControls } from "../../sources/guarded-controls";
import { formatStored } from "../../storage/stored-format";
import { profileFormat } from "./profile-format";

export interface CapturedProfile {
  /** The file's content. */
  text: string;
  /** What had to be left out. */
  warnings: string[];
}

export async function captureProfile(
  controls: GuardedControls,
  serialNumber: string | undefined,
  options?: CallOptions,
): Promise<CapturedProfile> {
  const { family, model, settings: all } = controls.description;
  const kept = all.filter(({ access, transient, unavailable }) => access !== "read-only" && !transient && !unavailable);
  const readings = await controls.read(
    kept.map(({ id }) => id),
    options,
  );
  const settings: Record<string, Value> = {};
  const notApplied: Record<string, Value> = {};
  const warnings: string[] = [];
  const unknown: string[] = [];
  for (const { id, consequence, harmfulValues, persistent } of kept) {
    const { value, error } = readings[id]!;
    const alwaysGuarded = persistent || (consequence && !harmfulValues);
    if (error) warnings.push(`${id} is left out. ${error}`);
    else if (value === undefined) unknown.push(id);
    else (alwaysGuarded ? notApplied : settings)[id] = readable(value);
  }
  if (unknown.length > 0) warnings.push(`The camera cannot report these, so they are left out: ${unknown.join(", ")}.`);
  const content = { family, model, serialNumber, saved: new Date().toISOString(), settings, notApplied };
  return { text: formatStored(profileFormat, content), warnings };
}

/** One line a setting, and 0.95 where a 32-bit float gave 0.949999988. */
function readable(value: Value): Value {
  if (typeof value === "object") return typedValue(value);
  return typeof value === "number" ? Number(typedValue(value)) : value;
}
