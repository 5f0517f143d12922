import type { RecordedSettings } from "../../../api/schemas/recorded-settings";
import type { CalibratedSetting } from "../../../core/calibration/host-calibration";
import { formatValue } from "../../../core/settings/format-value";
import { whyDisabled } from "../../../core/settings/reading";
import type { GuardedControls } from "./guarded-controls";

/** The settings that a calibration made now would depend on. Throws where the link is down. */
export async function readCalibratedSettings(controls: GuardedControls): Promise<CalibratedSetting[]> {
  const wanted = controls.description.settings.filter(
    ({ affectsCalibration, access }) => affectsCalibration && access === "read-write",
  );
  const readings = await controls.read(wanted.map(({ id }) => id));
  return wanted.flatMap((setting) => {
    const { id, label, value: spec } = setting;
    const value = readings[id]?.value;
    return value === undefined || whyDisabled(setting, readings)
      ? []
      : [{ id, label, value, text: formatValue(spec, value) }];
  });
}

/** Those of a calibration that have another value now. */
export function changedSettings(then: CalibratedSetting[], now: { id: string; value: unknown }[]): CalibratedSetting[] {
  return then.filter(({ id, value }) =>
    now.some((setting) => setting.id === id && JSON.stringify(setting.value) !== JSON.stringify(value)),
  );
}

/** The camera's settings as a recording carries them. A file is untrusted, so anything else counts as none. */
export function recordedValues(embedded: unknown): { id: string; value: unknown }[] {
  const settings = (embedded as Partial<RecordedSettings> | null | undefined)?.settings;
  return Array.isArray(settings) ? settings.filter((each) => typeof each?.id === "string") : [];
}

export function settingsSentence(changed: CalibratedSetting[]): string {
  return `It was made with ${changed.map(({ label, text }) => `${label} set to ${text}`).join(", ")}.`;
}
