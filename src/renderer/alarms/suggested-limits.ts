import { type Alarm, isRate } from "../../core/alarms/alarm";
import { alarmFormat } from "../../core/alarms/alarm-wording";
import { channelValue } from "../../core/measure/channels";
import { readableFrame } from "../frames/frame-feed";
import { usePreferences } from "../preferences/store";

const STEP = 5;

/** Round figures in the user's unit, a little beyond the present reading, so that a new alarm starts quiet. */
export function suggestedLimits(
  source: string,
  rule: Pick<Alarm, "channel" | "condition" | "unit">,
): Pick<Alarm, "threshold" | "hysteresis"> {
  const { unit } = usePreferences.getState();
  const { toUser, fromUser } = alarmFormat(rule, unit);
  const margin = alarmFormat(rule, unit, "hysteresis").fromUser;
  if (isRate(rule)) return { threshold: fromUser(1), hysteresis: margin(0.2) };
  const readings = readableFrame(source)?.readings;
  const present = toUser((readings && channelValue(rule.channel, readings)) ?? fromUser(0));
  const steps = Math.round(present / STEP) + (rule.condition === "above" ? 1 : -1);
  return { threshold: fromUser(steps * STEP), hysteresis: margin(0.5) };
}
