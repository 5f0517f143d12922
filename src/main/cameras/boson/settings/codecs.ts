import { InputError } from "../../../../core/errors";
import type { Rectangle, Size } from "../../../../core/measure/region";
import {
  choice,
  colour,
  integer,
  number,
  onOff,
  region,
  type Value,
  type ValueSpec,
} from "../../../../core/settings/value";
import { ZERO_CELSIUS_K } from "../../../../core/units";

/** Between a value in engineering units and one or more consecutive fields of a command. */
export interface Codec {
  spec: ValueSpec;
  decode(fields: number[]): Value;
  encode(value: Value): number[];
}

export const U16_MAX = 0xffff;
export const U32_MAX = 0xffffffff;

export const flag: Codec = { spec: onOff, decode: ([raw]) => raw !== 0, encode: (on) => [Number(on)] };
export const invertedFlag: Codec = { spec: onOff, decode: ([raw]) => raw === 0, encode: (on) => [Number(!on)] };

function plain(spec: ValueSpec): Codec {
  return { spec, decode: ([raw]) => raw!, encode: (value) => [Number(value)] };
}

export function whole(min: number, max: number, unit?: string): Codec {
  return plain(integer(min, max, unit));
}

export function real(min: number, max: number, unit?: string): Codec {
  return plain(number({ min, max, unit }));
}

export function tenths(min: number, max: number, unit: string): Codec {
  return {
    spec: number({ min, max, step: 0.1, unit }),
    decode: ([raw]) => raw! / 10,
    encode: (value) => [Math.round(Number(value) * 10)],
  };
}

/** A float in kelvin on the wire. */
export function celsius(min: number, max: number): Codec {
  return {
    spec: number({ min, max, step: 0.01, unit: "°C" }),
    decode: ([kelvin]) => Number((kelvin! - ZERO_CELSIUS_K).toFixed(2)),
    encode: (value) => [Number(value) + ZERO_CELSIUS_K],
  };
}

/** A float in percent on the wire. */
export function fraction(min: number, max: number): Codec {
  return {
    spec: number({ min, max }),
    decode: ([percent]) => Number((percent! / 100).toPrecision(7)),
    encode: (value) => [Number(value) * 100],
  };
}

/** Labels by key. Their wire values are `numbers`, or else count from zero. */
export function choices(labels: Record<string, string>, numbers?: readonly number[]): Codec {
  const keys = Object.keys(labels);
  const wire = numbers ?? keys.map((_, index) => index);
  return {
    spec: choice(labels),
    decode([raw]): Value {
      const key = keys[wire.indexOf(raw!)];
      if (key === undefined)
        throw new InputError(`The Boson reports ${raw}, which is none of ${keys.join(", ")}. Choose one of them.`);
      return key;
    },
    encode: (key) => [wire[keys.indexOf(String(key))]!],
  };
}

export function area(size: Size): Codec {
  return {
    spec: region(size),
    decode: ([top, bottom, left, right]) => ({
      x: left!,
      y: top!,
      width: right! - left! + 1,
      height: bottom! - top! + 1,
    }),
    encode(value): number[] {
      const { x, y, width, height } = value as Rectangle;
      return [y, y + height - 1, x, x + width - 1];
    },
  };
}

/** 0xRRGGBB in one field. */
export const packedColour: Codec = {
  spec: colour,
  decode: ([rgb]) => `#${(rgb! & 0xffffff).toString(16).padStart(6, "0")}`,
  encode: (value) => [Number.parseInt(String(value).slice(1), 16)],
};

/** Red, green and blue in a field each. */
export const channelColour: Codec = {
  spec: colour,
  decode: (channels) =>
    packedColour.decode([channels.slice(0, 3).reduce((rgb, channel) => (rgb << 8) | Math.min(channel, 0xff), 0)]),
  encode: (value) => [16, 8, 0].map((shift) => (packedColour.encode(value)[0]! >> shift) & 0xff),
};

export const palette = choices({
  "white-hot": "White hot",
  "black-hot": "Black hot",
  rainbow: "Rainbow",
  "rainbow-contrast": "Rainbow, high contrast",
  ironbow: "Ironbow",
  lava: "Lava",
  arctic: "Arctic",
  globow: "Globow",
  "graded-fire": "Graded fire",
  hottest: "Hottest",
});
