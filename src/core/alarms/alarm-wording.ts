import { type ChannelFormat, channelFormat } from "../measure/channel-format";
import type { Channel } from "../measure/channels";
import type { TemperatureUnit } from "../units";
import { fixed, valueFormat } from "../value-format";
import { type Alarm, isRate } from "./alarm";

type Rule = Pick<Alarm, "channel" | "condition" | "unit">;

const conditionWords = { above: "above", below: "below", rising: "rising faster than", falling: "falling faster than" };

/** Of the threshold and what is compared with it, or of the hysteresis. */
export function alarmFormat(
  rule: Rule,
  unit: TemperatureUnit,
  of: "threshold" | "hysteresis" = "threshold",
): ChannelFormat {
  const relative = of === "hysteresis" || isRate(rule) || rule.channel.startsWith("difference.");
  const format = channelFormat(valueFormat(rule.unit, unit), relative ? "difference" : "absolute");
  return isRate(rule) ? { ...format, symbol: `${format.symbol}/s`, decimals: format.decimals + 1 } : format;
}

/** "81.30 °C", or "0.250 K/s". */
export function alarmValueText(rule: Rule, value: number, unit: TemperatureUnit): string {
  const { toUser, decimals, symbol } = alarmFormat(rule, unit);
  return `${fixed(toUser(value), decimals)} ${symbol}`.trim();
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
