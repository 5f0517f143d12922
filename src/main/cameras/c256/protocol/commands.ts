import type { Value } from "../../../../core/settings/value";
import { Refusal, textOf } from "../../infiray/control-link";
import { coded, flag, scaled, type WireValue } from "../../infiray/wire-value";
import { integerBytes, integerOf, operations, type Request } from "./packets";
import * as values from "./values";

/** The C256's manual has no commands. These are of its relatives: the MicroIII, and the later F384 and F640. */
export const commandSets = ["m3", "f"] as const;
export type CommandSet = (typeof commandSets)[number];

export interface Command {
  group: number;
  code: number;
  /** Of the value. */
  byteLength: number;
  /** Absent for text, and for an order whose parameters are zeros. */
  value?: WireValue;
  signed?: boolean;
  /** The operation that writes it, if any. */
  write?: number;
  readable?: boolean;
  /** Its reading is followed by the pixel's column and row. */
  located?: boolean;
  /** The one set that has it, if not both. */
  only?: CommandSet;
}

const CORE = 0x01;
const MEASURING = 0x07;
const { write, act } = operations;
const m3 = { only: "m3" } as const;
const f = { only: "f" } as const;

function core(code: number, operation: number, value?: WireValue, rest: Partial<Command> = {}): Command {
  return { group: CORE, code, byteLength: 1, value, write: operation, ...rest };
}

function measuring(code: number, value?: WireValue): Command {
  return { group: MEASURING, code, byteLength: 1, value, write };
}

function environment(code: number, min: number, max: number, unit?: string): Command {
  const value = scaled(min, max, { perUnit: 10_000, unit });
  return { group: MEASURING, code, byteLength: 4, value, signed: min < 0, write, readable: true };
}

function statistic(code: number, rest: Partial<Command>): Command {
  const value = scaled(-273.2, 2000, { perUnit: 10, unit: "°C" });
  return { group: MEASURING, code, byteLength: 4, value, signed: true, readable: true, ...rest };
}

function reading(code: number, byteLength: number, rest: Partial<Command> = {}): Command {
  return { group: CORE, code, byteLength, readable: true, ...rest };
}

const thermometer = { value: scaled(-273.15, 327.67, { perUnit: 100, unit: "°C" }), signed: true };
const anyByte = scaled(0, 255);

export const commands = {
  output: core(0x5d, act, values.output, { byteLength: 2 }),
  source: core(0x5c, write, values.source),
  nuc: core(0x11, act, coded({ shutter: [0x81, "Shutter"], scene: [0x80, "Scene"] }), m3),
  nucF: core(0x02, act, coded({ shutter: [0x0101, "Shutter"], scene: [0x0200, "Scene"] }), { ...f, byteLength: 2 }),
  autoNuc: core(0x01, write, coded({ auto: [1, "Automatic"], manual: [0, "Manual"] })),
  nucPeriod: core(0x03, write, scaled(1, 255, { unit: "min" })),
  nucDrift: core(0x04, write, scaled(0.1, 25.5, { perUnit: 10, unit: "K" })),
  palette: core(0x42, act, values.palette),
  mirror: core(0x4c, write, values.mirror),
  agcMode: core(0x1f, write, coded({ manual: [0, "Manual"], "auto-1": [1, "Auto 1"], "auto-2": [2, "Auto 2"] }), m3),
  contrast: core(0x22, write, anyByte, m3),
  brightness: core(0x23, write, scaled(0, 511), { ...m3, byteLength: 2 }),
  // For these two the MicroIII manual's table says "write" and its examples say "act". The examples are followed.
  dde: core(0x1a, act, flag, m3),
  noiseFilter: core(0x1b, act, flag, m3),
  ddeLevel: core(0x19, write, scaled(0, 7, { offset: 1 }), m3),
  freeze: core(0x3e, act, flag, m3),
  brightnessF: core(0x36, write, scaled(0, 100), f),
  contrastF: core(0x37, write, anyByte, f),
  detailF: core(0x38, write, anyByte, f),
  spatialFilterF: core(0x39, write, anyByte, f),
  temporalFilterF: core(0x3a, write, anyByte, f),
  baudRate: core(0x77, act, values.baudRate, { ...m3, byteLength: 2 }),
  save: core(0x7f, act, undefined, { byteLength: 0 }),
  factoryReset: core(0x82, act),
  gain: measuring(0x01, coded({ high: [0, "High"], low: [1, "Low"], auto: [3, "Automatic"] })),
  unit: measuring(0x02, coded({ c: [0, "°C"], k: [1, "K"], f: [2, "°F"] })),
  reflectedTemperature: environment(0x0f, -100, 1000, "°C"),
  airTemperature: environment(0x10, -99, 200, "°C"),
  transmission: { ...environment(0x11, 0.01, 1), ...m3 },
  humidity: { ...environment(0x11, 0, 1), ...f },
  emissivity: environment(0x12, 0.01, 1),
  distance: environment(0x13, 0, 1000, "m"),
  applyEnvironment: measuring(0x18),
  hottest: statistic(0x27, { ...m3, located: true }),
  coldest: statistic(0x29, { ...m3, located: true }),
  mean: statistic(0x2a, m3),
  centre: statistic(0x2c, { located: true }),
  detectorTemperature: reading(0xc3, 2, thermometer),
  coreTemperature: reading(0x7c, 2, thermometer),
  partNumber: reading(0x70, 20, m3),
  serialNumber: reading(0x71, 20),
  width: reading(0x72, 2, { ...f, value: scaled(0, 0xffff) }),
  height: reading(0x73, 2, { ...f, value: scaled(0, 0xffff) }),
} satisfies Record<string, Command>;
export type CommandName = keyof typeof commands;

export function commandsOf(set: CommandSet): [CommandName, Command][] {
  return (Object.entries(commands) as [CommandName, Command][]).filter(([, { only }]) => !only || only === set);
}

const LOCATION_BYTES = 4;
const F_SERIAL_NUMBER_BYTES = 64;

/** Of the data in the reply to a read. */
export function readingLength(name: CommandName, set: CommandSet): number {
  const { byteLength, located }: Command = commands[name];
  return name === "serialNumber" && set === "f" ? F_SERIAL_NUMBER_BYTES : byteLength + (located ? LOCATION_BYTES : 0);
}

export function readRequest(name: CommandName): Request {
  const { group, code } = commands[name];
  // A read in the measuring group carries one zero.
  return { group, code, operation: operations.read, parameters: new Uint8Array(group === MEASURING ? 1 : 0) };
}

export function writeRequest(name: CommandName, given?: Value): Request {
  const { group, code, byteLength, value, write: operation }: Command = commands[name];
  return { group, code, operation: operation!, parameters: integerBytes(value?.encode(given!) ?? 0, byteLength) };
}

export function decodeReading(name: CommandName, data: Uint8Array): Value {
  const { value, byteLength, signed }: Command = commands[name];
  if (!value) return textOf(data);
  const expected = readingLength(name, "m3");
  if (data.length !== expected) throw new Refusal(`The module gave ${data.length} bytes for ${name}, not ${expected}.`);
  return value.decode(integerOf(data.subarray(0, byteLength), signed));
}

export interface KnownRequest {
  name: CommandName;
  isRead: boolean;
  written?: Value;
}

/** Undefined unless every byte is that of a published request. */
export function identify({ group, code, operation, parameters }: Request, set: CommandSet): KnownRequest | undefined {
  const entry = commandsOf(set).find(([, command]) => command.group === group && command.code === code);
  if (!entry) return undefined;
  const [name, { readable, write: writeOperation, byteLength, value, signed }] = entry;
  const raw = integerOf(parameters, signed);
  if (operation === operations.read) {
    const exact = parameters.length === readRequest(name).parameters.length && raw === 0;
    return readable && exact ? { name, isRead: true } : undefined;
  }
  const exact = operation === writeOperation && parameters.length === byteLength;
  return exact && (value ? value.isKnown(raw) : raw === 0)
    ? { name, isRead: false, written: value?.decode(raw) }
    : undefined;
}
