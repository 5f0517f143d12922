import type { Frame, TelemetryField } from "../frame";
import type { TemperatureUnit } from "../units";
import { valueFormat } from "../value-format";
import type { ChannelFormat } from "./channel-format";

/**
 * A number that is not read from the pixels, such as the sensor's temperature. Once it is in the workspace it is a
 * channel like any other: plotted, logged and alarmed on.
 */
export interface Auxiliary {
  /** "ORIGIN.KEY", such as "telemetry.sensorK". It is also its channel's id. */
  id: string;
  label: string;
  /** "K" is an absolute temperature, and is shown in the user's unit. Any other is shown as it is. May be empty. */
  unit: string;
  decimals?: number;
}

/** Where such numbers come from, by the first word of their ids. A new origin needs only an entry here. */
const origins: Record<string, (key: string, frame: Frame) => unknown> = {
  telemetry: (key, { telemetry }) => telemetry[key],
};

export const auxiliaryOrigins = Object.keys(origins);
export const MAX_AUXILIARIES = 32;
export const MAX_UNIT_LENGTH = 24;
const DEFAULT_DECIMALS = 2;

export function isAuxiliaryId(channel: string): boolean {
  return auxiliaryOrigins.some((origin) => channel.startsWith(`${origin}.`));
}

export function telemetryAuxiliary({ id, label, unit = "", decimals }: TelemetryField): Auxiliary {
  return { id: `telemetry.${id}`, label, unit, decimals };
}

/** Null where it did not come with this frame, or is no number. */
export function auxiliaryValue(id: string, frame: Frame): number | null {
  const dot = id.indexOf(".");
  const value = origins[id.slice(0, dot)]?.(id.slice(dot + 1), frame);
  return typeof value === "number" && Number.isFinite(value) ? value : null;
}

export function auxiliaryFormat(
  { unit, decimals = DEFAULT_DECIMALS }: Pick<Auxiliary, "unit" | "decimals">,
  temperatureUnit: TemperatureUnit,
): ChannelFormat {
  if (unit === "K") return valueFormat("K", temperatureUnit);
  return { symbol: unit, decimals, toUser: (value) => value, fromUser: (shown) => shown };
}
