import { toHex } from "../../../core/hex";
import type { Value } from "../../../core/settings/value";
import { ZERO_CELSIUS_K } from "../../../core/units";
import { viewOf } from "../../../core/words";
import { textOf } from "../infiray/control-link";
import { coded, flag, scaled, type WireValue } from "../infiray/wire-value";
import { bytesOfRequest, PROPERTY_BYTES, propertyRequest, type Request, shortRequest } from "./protocol";

export interface Command {
  /** Absent for text. */
  value?: WireValue;
  /** Of the value. */
  byteLength: number;
  read?: { request: Request; decode(result: Uint8Array): Value };
  write?: { request(raw: number): Request; rawOf(request: Request): number };
}

const codes = {
  getInfo: 0x8405,
  getPalette: 0x8409,
  setPalette: 0xc409,
  getMeasuring: 0x8514,
  setMeasuring: 0xc514,
  setAutoShutter: 0xc214,
  nuc: 0xc10d,
  allowShutter: 0x410c,
  closeShutter: 0x420c,
  getShutter: 0x830c,
} as const;

function property(setCode: number, index: number, value: WireValue): Command {
  return {
    value,
    byteLength: PROPERTY_BYTES,
    write: {
      request: (raw) => propertyRequest(setCode, index, raw),
      rawOf: ({ header }) => viewOf(header).getUint32(4),
    },
  };
}

function measuring(index: number, value: WireValue): Command {
  const decode = (result: Uint8Array): Value => value.decode(viewOf(result).getUint16(0));
  return {
    ...property(codes.setMeasuring, index, value),
    read: { request: propertyRequest(codes.getMeasuring, index, 0), decode },
  };
}

function order(code: number, value: WireValue, read?: Command["read"]): Command {
  const write = { request: (raw: number) => shortRequest(code, raw, 0), rawOf: ({ header }: Request) => header[2]! };
  return { value, byteLength: 1, write, read };
}

function info(item: number, byteLength: number): Command {
  return { byteLength, read: { request: shortRequest(codes.getInfo, item, byteLength), decode: textOf } };
}

/** One source divides by 127, but the vendor's app and its files divide by 128. */
const PER_UNIT = 128;
const fraction = scaled(2 / PER_UNIT, 1, { perUnit: PER_UNIT });
const wholeKelvin = { offset: ZERO_CELSIUS_K, unit: "°C" };
const period = scaled(5, 655, { unit: "s" });
const shutterState = shortRequest(codes.getShutter, 0, 2);

const palette = coded({
  "white-hot": [1, "White hot"],
  iron: [3, "Iron"],
  "rainbow-1": [4, "Rainbow 1"],
  "rainbow-2": [5, "Rainbow 2"],
  "rainbow-3": [6, "Rainbow 3"],
  "red-1": [7, "Red 1"],
  "red-2": [8, "Red 2"],
  "rainbow-4": [9, "Rainbow 4"],
  "rainbow-5": [10, "Rainbow 5"],
  "black-hot": [11, "Black hot"],
});

export const commands = {
  distance: measuring(0, scaled(0, 255, { perUnit: PER_UNIT, unit: "m" })),
  reflectedTemperature: measuring(1, scaled(-99.15, 750.85, wholeKelvin)),
  airTemperature: measuring(2, scaled(-99.15, 199.85, wholeKelvin)),
  emissivity: measuring(3, fraction),
  transmission: measuring(4, fraction),
  // The reverse of the C256's codes.
  gain: measuring(5, coded({ high: [1, "High"], low: [0, "Low"] })),
  autoShutter: property(codes.setAutoShutter, 0, coded({ auto: [1, "Automatic"], manual: [0, "Manual"] })),
  minPeriod: property(codes.setAutoShutter, 1, period),
  maxPeriod: property(codes.setAutoShutter, 2, period),
  nuc: order(codes.nuc, coded({ offset: [0, "Offsets"], ooc: [1, "On-chip offsets (OOC)"], both: [2, "Both"] })),
  shutterAllowed: order(codes.allowShutter, flag, { request: shutterState, decode: (result) => result[0] !== 0 }),
  // The order takes 1 to close, but the state gives 1 for open.
  shutterClosed: order(codes.closeShutter, flag, { request: shutterState, decode: (result) => result[1] === 0 }),
  palette: {
    value: palette,
    byteLength: 1,
    read: { request: shortRequest(codes.getPalette, 0, 1), decode: (result) => palette.decode(result[0]!) },
    write: {
      request: (raw) => shortRequest(codes.setPalette, 0, 1, Uint8Array.of(raw)),
      rawOf: ({ data }) => data[0] ?? 0,
    },
  } satisfies Command as Command,
  firmware: info(5, 50),
  partNumber: info(6, 48),
  serialNumber: info(7, 16),
};
export type CommandName = keyof typeof commands;

/** `written` is absent for a read. */
export interface KnownRequest {
  name: CommandName;
  written?: Value;
}

/** Undefined unless every byte is that of a published request. */
export function identify(request: Request): KnownRequest | undefined {
  const hex = toHex(bytesOfRequest(request));
  const matches = (other: Request): boolean => toHex(bytesOfRequest(other)) === hex;
  for (const [name, { value, read, write }] of Object.entries(commands) as [CommandName, Command][]) {
    if (read && matches(read.request)) return { name };
    if (!write || !value) continue;
    const raw = write.rawOf(request);
    if (value.isKnown(raw) && matches(write.request(raw))) return { name, written: value.decode(raw) };
  }
  return undefined;
}
