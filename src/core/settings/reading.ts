import type { SettingDescriptor } from "./descriptors";
import type { Value } from "./value";

/** What is known of one setting. With neither member, it cannot be read back and has not been written. */
export interface SettingReading {
  /** For a write-only setting, the last one written. */
  value?: Value;
  error?: string;
}

export type SettingReadings = Record<string, SettingReading>;

/** Why a setting or action cannot be used now, if it cannot. A condition on an unknown value counts as met. */
export function whyDisabled(
  { unavailable, appliesWhen = [] }: Pick<SettingDescriptor, "unavailable" | "appliesWhen">,
  readings: SettingReadings,
): string | undefined {
  const unmet = appliesWhen.find(({ setting, oneOf }) => {
    const value = readings[setting]?.value;
    return value !== undefined && !oneOf.includes(value);
  });
  return unavailable ?? unmet?.reason;
}

/** The harm that writing this value can do, if any. */
export function consequenceOf({ consequence, harmfulValues }: SettingDescriptor, value: Value): string | undefined {
  return !harmfulValues || harmfulValues.includes(value) ? consequence : undefined;
}
