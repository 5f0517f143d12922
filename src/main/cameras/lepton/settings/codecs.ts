import { CENTIKELVIN, RATIO_ONE } from "../../../../core/lepton-telemetry/word-offsets";
import { choice, integer, number, onOff, type Value, type ValueSpec } from "../../../../core/settings/value";
import { ZERO_CELSIUS_K } from "../../../../core/units";

/** Between a setting's value and the number in one field of a command. */
export interface Codec {
  spec: ValueSpec;
  decode(wire: number): Value;
  encode(value: Value): number;
}

export const flag: Codec = { spec: onOff, decode: (wire) => wire !== 0, encode: Number };

export function whole(min: number, max: number, unit?: string): Codec {
  return { spec: integer(min, max, unit), decode: Number, encode: Number };
}

/** wire = (value + offset) * perUnit, shown to that many decimals. */
export function scaled(
  range: { min: number; max: number; unit?: string },
  perUnit: number,
  decimals: number,
  offset = 0,
): Codec {
  return {
    spec: number({ ...range, step: Number((10 ** -decimals).toFixed(decimals)) }),
    decode: (wire) => Number((wire / perUnit - offset).toFixed(decimals)),
    encode: (value) => Math.round((Number(value) + offset) * perUnit),
  };
}

export function ratio(min: number, max: number): Codec {
  return scaled({ min, max }, RATIO_ONE, 3);
}

/** By default as far as 16 bits of 0.01 K reach. */
export function celsius(min = -272, max = 382): Codec {
  return scaled({ min, max, unit: "°C" }, CENTIKELVIN, 2, ZERO_CELSIUS_K);
}

export function seconds(min: number): Codec {
  return scaled({ min, max: Math.floor(2 ** 32 / 1000), unit: "s" }, 1000, 0);
}

/** Without `codes`, the choices count up from 0. A code that is not listed reads as its number. */
export function named<Key extends string>(labels: Record<Key, string>, codes?: Record<NoInfer<Key>, number>): Codec {
  const keys = Object.keys(labels) as Key[];
  const codeOf = (key: Key): number => codes?.[key] ?? keys.indexOf(key);
  return {
    spec: choice(labels),
    decode: (wire) => keys.find((key) => codeOf(key) === wire) ?? `code ${wire}`,
    encode: (value) => codeOf(value as Key),
  };
}
