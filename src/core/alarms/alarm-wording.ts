import { auxiliaryFormat, isAuxiliaryId } from "../measure/auxiliary";
import { type ChannelFormat, channelFormat } from "../measure/channel-format";
import type { Channel } from "../measure/channels";
import type { TemperatureUnit } from "../units";
import { fixed, valueFormat } from "../value-format";
import { isValueUnit, type ValueUnit } from "../value-unit";
import { type Alarm, isRate } from "./alarm";

type Rule = Pick<Alarm, "channel" | "condition" | "unit">;

const conditionWords = { above: "above", below: "below", rising: "rising faster than", falling: "falling faster than" };

/** Undefined for an auxiliary channel's own unit, which is shown as it is. */
function valueUnitOf({ channel, unit }: Rule): ValueUnit | undefined {
  return isValueUnit(unit) && (unit === "K" || !isAuxiliaryId(channel)) ? unit : undefined;
}

/** Of the threshold and what is compared with it, or of the hysteresis. */
export function alarmFormat(
  rule: Rule,
  unit: TemperatureUnit,
  of: "threshold" | "hysteresis" = "threshold",
): ChannelFormat {
  const relative = of === "hysteresis" || isRate(rule) || rule.channel.startsWith("difference.");
  const valueUnit = valueUnitOf(rule);
  const format = valueUnit
    ? channelFormat(valueFormat(valueUnit, unit), relative ? "difference" : "absolute")
    : auxiliaryFormat({ unit: rule.unit, decimals: 3 }, unit);
  return isRate(rule) ? { ...format, symbol: `${format.symbol}/s`, decimals: format.decimals + 1 } : format;
}

/** "81.30 °C", or "0.250 K/s". */
export function alarmValueText(rule: Rule, value: number, unit: TemperatureUnit): string {
  const { toUser, decimals, symbol } = alarmFormat(rule, unit);
  const digits = fixed(toUser(value), decimals);
  // A rule does not know how fine an auxiliary value is, and a counter should not read "500.000".
  return `${valueUnitOf(rule) ? digits : digits.replace(/\.?0+$/, "")} ${symbol}`.trim();
}

export function channelLabel({ channel }: Pick<Alarm, "channel">, channels: Channel[]): string {
  return channels.find(({ id }) => id === channel)?.label ?? "(deleted)";
}

export function alarmName(alarm: Alarm, channels: Channel[]): string {
  return alarm.name.trim() || channelLabel(alarm, channels);
}

/** "Regulator max above 80.00 °C". */
export function alarmRule(alarm: Alarm, label: string, unit: TemperatureUnit): string {
  return `${label} ${conditionWords[alarm.condition]} ${alarmValueText(alarm, alarm.threshold, unit)}`;
}

export function formatLasted(lengthMs: number): string {
  const seconds = lengthMs / 1000;
  if (seconds < 120) return `${seconds.toFixed(1)} s`;
  return seconds < 7200 ? `${(seconds / 60).toFixed(1)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
