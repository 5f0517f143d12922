import { consequenceOf, type SettingReadings, whyDisabled } from "../settings/reading";
import { sameValue } from "../settings/same-value";
import type { Target } from "./check-profile";
import type { ProfileStep } from "./profile";

/** What writing the targets would do to a camera with these readings. */
export function planSteps(targets: Target[], readings: SettingReadings): ProfileStep[] {
  const expected = { ...readings };
  const steps: ProfileStep[] = [];
  const add = (target: Target, status: ProfileStep["status"], reason?: string): void => {
    const { setting, wanted, line } = target;
    steps.push({ id: setting.id, status, current: readings[setting.id]?.value, wanted, reason, line });
  };
  const waiting = targets.filter((target) => {
    const { setting, wanted } = target;
    const current = readings[setting.id]?.value;
    const harm = consequenceOf(setting, wanted) ?? (setting.persistent && "It is written to the camera's flash.");
    if (current !== undefined && sameValue(setting.value, wanted, current)) add(target, "same");
    else if (harm) add(target, "refused", `No profile applies this. ${harm}`);
    else return true;
    return false;
  });
  // Two settings can exclude each other, so that which comes first depends on their values.
  for (;;) {
    const next = waiting.findIndex(({ setting }) => !whyDisabled(setting, expected));
    if (next < 0) break;
    const target = waiting.splice(next, 1)[0]!;
    expected[target.setting.id] = { value: target.wanted };
    add(target, "change");
  }
  for (const target of waiting) add(target, "inactive", whyDisabled(target.setting, expected));
  return steps;
}
