import { UsageError } from "../../../../core/errors";
import { fromHex, hexNumber, toHex } from "../../../../core/hex";
import type { PreparedRequest } from "../../../../core/settings/controls";
import type { RegisterField } from "../../../../core/settings/descriptors";
import type { ControlTable, Register } from "../../control-table";
import { UNKNOWN_REQUEST } from "../../infiray/control-link";
import type { Device } from "../device";
import {
  type Command,
  type CommandName,
  type CommandSet,
  commandsOf,
  identify,
  readingLength,
} from "../protocol/commands";
import { encodeRequest, MAX_BODY_LENGTH, REQUEST_START, type Request, requestOf } from "../protocol/packets";

export const consequences = {
  save: "This writes the module's flash memory, which wears, and replaces the settings that it starts with.",
  factoryReset: "This discards all settings of the module, saved ones too, for the factory's.",
} satisfies Partial<Record<CommandName, string>>;

const CHANGES_CALIBRATION = "This changes the module's calibration or dead-pixel table, which may not be recoverable.";
const calibrationCommands = ["01 90", "01 93", "01 A0", "01 A1", "07 6A", "07 6B", "07 6E", "07 6F"];
const changesVideo: CommandName[] = ["output", "source", "factoryReset"];

function prepare(device: Device, request: Request): PreparedRequest {
  const known = identify(request, device.client.set);
  const calibrates = calibrationCommands.includes(toHex(Uint8Array.of(request.group, request.code)));
  const unknown = calibrates ? CHANGES_CALIBRATION : UNKNOWN_REQUEST;
  return {
    consequence: known ? (consequences as Record<string, string>)[known.name] : unknown,
    restartsStream: known && changesVideo.includes(known.name),
    async send(): Promise<string> {
      const data = await device.send(request);
      return known ? `${device.client.describeReply(request, data)} (${toHex(data)})` : toHex(data);
    },
  };
}

const locationFields: RegisterField[] = [
  { name: "x", byteOffset: 4, byteLength: 2, type: "unsigned" },
  { name: "y", byteOffset: 6, byteLength: 2, type: "unsigned" },
];

function register(name: CommandName, command: Command, set: CommandSet): Register<Device> {
  const { group, code, value, signed, write, readable, located } = command;
  const byteLength = readingLength(name, set);
  const numberType = signed ? "signed" : "unsigned";
  const field: RegisterField = {
    name,
    byteOffset: 0,
    byteLength: value ? command.byteLength : byteLength,
    type: value ? numberType : "bytes",
  };
  return {
    id: name,
    address: `${hexNumber(group, 2)} ${hexNumber(code, 2)}`,
    byteLength,
    byteOrder: "little",
    fields: byteLength === 0 ? [] : [field, ...(located ? locationFields : [])],
    wire: {
      read: readable ? (device) => device.readData(name) : undefined,
      prepareWrite:
        write === undefined
          ? undefined
          : (device, parameters) => prepare(device, { group, code, operation: write, parameters }),
    },
  };
}

export function registersOf(set: CommandSet): Register<Device>[] {
  return commandsOf(set).map(([name, command]) => register(name, command, set));
}

export const rawConsole: ControlTable<Device>["console"] = {
  syntax: "Group, command, operation and parameters in hexadecimal, or a whole packet from AA to EB AA.",
  examples: ["01 C3 00", "07 12 00 00", "AA 05 01 42 02 04 F8 EB AA"],
  prepare(device, line): PreparedRequest {
    const bytes = fromHex(line);
    const isPacket = bytes[0] === REQUEST_START;
    const body = isPacket ? bytes.subarray(2, -3) : bytes;
    if (body.length < 3 || body.length > MAX_BODY_LENGTH) {
      throw new UsageError("Give a group, a command, an operation and up to 251 parameter bytes, as in 01 C3 00.");
    }
    const request = requestOf(body);
    const packet = toHex(encodeRequest(request));
    if (isPacket && packet !== toHex(bytes)) {
      throw new UsageError(`This packet's length, sum or end is wrong. Did you mean ${packet}?`);
    }
    return prepare(device, request);
  },
};
