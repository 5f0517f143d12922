import type { TemperatureUnit } from "../units";
import { type ValueFormat, valueFormat } from "../value-format";
import type { ValueUnit } from "../value-unit";
import { auxiliaryFormat } from "./auxiliary";
import type { Channel } from "./channels";

/** Between one channel's values and what the user reads. */
export interface ChannelFormat {
  symbol: string;
  decimals: number;
  toUser(value: number): number;
  fromUser(shown: number): number;
}

/** Of any channel. `valueUnit` is that of the frame's values. */
export function formatOfChannel(channel: Channel, valueUnit: ValueUnit, unit: TemperatureUnit): ChannelFormat {
  if (channel.auxiliary) return auxiliaryFormat(channel.auxiliary, unit);
  return channelFormat(valueFormat(valueUnit, unit), channel.kind);
}

/** Of what is read from pixels. */
export function channelFormat(format: ValueFormat, kind: Channel["kind"]): ChannelFormat {
  if (kind !== "difference") return format;
  const { symbol, decimals, differenceToUser } = format;
  return {
    // A difference in °C would read like a temperature, and is the same number in kelvin.
    symbol: { "°C": "K", "°F": "Δ°F" }[symbol] ?? symbol,
    decimals: Math.max(decimals, 1),
    toUser: differenceToUser,
    fromUser: (shown) => shown / differenceToUser(1),
  };
}

/** "Regulator max (°C)". */
export function withUnit(label: string, symbol: string): string {
  return symbol ? `${label} (${symbol})` : label;
}
