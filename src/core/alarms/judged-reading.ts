import { boundSign } from "../measure/bound-sign";
import { channelValue, type Statistic } from "../measure/channels";
import type { Readings } from "../measure/readings";
import type { Alarm } from "./alarm";

/**
 * The reading to judge an alarm by. Null where there is none, or where the camera's range holds it short of the limit:
 * a camera that saturates at 140 °C cannot vouch that a part is below 200 °C.
 */
export function judgedReading({ channel, unit, condition, threshold }: Alarm, readings: Readings): number | null {
  const reading = readings.unit === unit ? channelValue(channel, readings) : null;
  const [scope, key = "", last] = channel.split(".");
  if (reading === null || scope === "difference") return reading;
  const sign = boundSign(
    scope === "frame" ? readings.frame : readings.regions[key]!,
    (last ?? key) as Statistic,
  ).trim();
  if (condition === "above" && reading <= threshold && (sign === "≥" || sign === "≈")) return null;
  if (condition === "below" && reading >= threshold && (sign === "≤" || sign === "≈")) return null;
  return reading;
}
