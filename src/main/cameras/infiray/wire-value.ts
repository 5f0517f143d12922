import { InputError } from "../../../core/errors";
import { choice, number, onOff, type Value, type ValueSpec } from "../../../core/settings/value";

/** A value that travels as one integer. */
export interface WireValue {
  spec: ValueSpec;
  encode(value: Value): number;
  decode(raw: number): Value;
  /** False for an integer whose meaning is not published. */
  isKnown(raw: number): boolean;
}

export const flag: WireValue = {
  spec: onOff,
  encode: Number,
  decode: (raw) => raw !== 0,
  isKnown: (raw) => raw === 0 || raw === 1,
};

/** From the code and the label of each key. */
export function coded(entries: Record<string, [code: number, label: string]>): WireValue {
  const keys = new Map(Object.entries(entries).map(([key, [code]]) => [code, key]));
  return {
    spec: choice(Object.fromEntries(Object.entries(entries).map(([key, [, label]]) => [key, label]))),
    encode: (value) => entries[value as string]![0],
    decode(raw: number): Value {
      const key = keys.get(raw);
      if (key === undefined) throw new InputError(`The camera reports the code ${raw}, whose meaning is not known.`);
      return key;
    },
    isKnown: (raw) => keys.has(raw),
  };
}

/** raw = (value + offset) * perUnit. */
export function scaled(min: number, max: number, { perUnit = 1, offset = 0, unit }: Scaling = {}): WireValue {
  const encode = (value: Value): number => Math.round(((value as number) + offset) * perUnit);
  return {
    spec: number({ min, max, step: 1 / perUnit, unit }),
    encode,
    // Rounded, because 300 - 273.15 is not quite 26.85 in binary.
    decode: (raw) => Number((raw / perUnit - offset).toFixed(9)),
    isKnown: (raw) => raw >= encode(min) && raw <= encode(max),
  };
}

interface Scaling {
  perUnit?: number;
  offset?: number;
  unit?: string;
}
