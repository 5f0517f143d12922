import type { ValueFormat } from "../value-format";
import type { Channel } from "./channels";

/** Between one channel's values and what the user reads. */
export interface ChannelFormat {
  symbol: string;
  decimals: number;
  toUser(value: number): number;
  fromUser(shown: number): number;
}

export function channelFormat(format: ValueFormat, kind: Channel["kind"]): ChannelFormat {
  if (kind === "absolute") return format;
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
