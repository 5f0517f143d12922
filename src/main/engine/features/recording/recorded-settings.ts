import type { RecordedSettings } from "../../../../api/schemas/recorded-settings";
import { formatValue } from "../../../../core/settings/format-value";
import type { GuardedControls } from "../../sources/guarded-controls";

/** With labels and text, so that they can be shown without the camera's driver. Throws where the link is down. */
export async function readRecordedSettings(controls: GuardedControls): Promise<RecordedSettings> {
  const { family, model, settings } = controls.description;
  const readings = await controls.read();
  return {
    family,
    model,
    settings: settings.flatMap(({ id, label, group, value: spec }) => {
      const value = readings[id]?.value;
      return value === undefined ? [] : [{ id, label, group, value, text: formatValue(spec, value) }];
    }),
  };
}
