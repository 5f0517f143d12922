import { UsageError } from "../../../core/errors";
import { fromHex, hexNumber, toHex } from "../../../core/hex";
import type { PreparedRequest } from "../../../core/settings/controls";
import type { ControlTable, Register } from "../control-table";
import { UNKNOWN_REQUEST } from "../infiray/control-link";
import { describeResult } from "./client";
import { type Command, type CommandName, commands, identify } from "./commands";
import type { Device } from "./device";
import { codeOf, HEADER_BYTES, MAX_DATA_BYTES, type Request, resultOf } from "./protocol";

/** The most that one request returns. */
const MAX_RESULT_BYTES = 256;
const RECALIBRATES = "This replaces the camera's factory temperature calibration, which may not be recoverable.";
const harmfulCodes = new Map([
  [0x0805, "This resets the camera to its boot ROM. It may not work again until the vendor's tool reloads it."],
  [0xc40e, RECALIBRATES],
  [0xc50e, RECALIBRATES],
]);

function prepare(device: Device, request: Request): PreparedRequest {
  return {
    consequence: identify(request) ? undefined : (harmfulCodes.get(codeOf(request)) ?? UNKNOWN_REQUEST),
    async send(): Promise<string> {
      const result = await device.send(request);
      const [words, hex] = [describeResult(request, result), toHex(result)];
      return hex === "" || hex === words ? words : `${words} (${hex})`;
    },
  };
}

/** The shutter's state is one result for two commands, each of which takes a byte of it. */
const resultOffsets: Partial<Record<CommandName, number>> = { shutterClosed: 1 };

function register([name, { value, byteLength, read, write }]: [CommandName, Command]): Register<Device> {
  const requests = [read?.request, write?.request(0)].filter((request) => request !== undefined);
  const item = requests[0]!.header[2]! + requests[0]!.header[3]!;
  const address = requests.map((request) => hexNumber(codeOf(request), 4)).join(" / ");
  const offset = resultOffsets[name] ?? 0;
  return {
    id: name,
    address: item > 0 ? `${address} item ${item}` : address,
    byteLength,
    byteOrder: "big",
    fields: [
      {
        name: name === "shutterClosed" ? "open when read, closed when written" : name,
        byteOffset: 0,
        byteLength,
        type: value ? "unsigned" : "bytes",
      },
    ],
    wire: {
      read: read && (async (device) => (await device.send(read.request)).slice(offset, offset + byteLength)),
      prepareWrite:
        write && ((device, bytes) => prepare(device, write.request(bytes.reduce((raw, byte) => raw * 256 + byte, 0)))),
    },
  };
}

export const registers = (Object.entries(commands) as [CommandName, Command][]).map(register);

export const rawConsole: ControlTable<Device>["console"] = {
  syntax: "The 8 header bytes in hexadecimal, then up to 8 data bytes. A result is fetched where the request has one.",
  examples: [
    "05 84 06 00 00 00 00 30",
    "14 85 00 03 00 00 00 00  00 00 00 00 00 00 00 02",
    "09 C4 00 00 00 00 00 01  03",
  ],
  prepare(device, line): PreparedRequest {
    const bytes = fromHex(line);
    if (bytes.length < HEADER_BYTES || bytes.length > HEADER_BYTES + MAX_DATA_BYTES) {
      throw new UsageError(`A request is 8 header bytes and up to 8 data bytes, not ${bytes.length} bytes.`);
    }
    const request = { header: bytes.slice(0, HEADER_BYTES), data: bytes.slice(HEADER_BYTES) };
    const { length } = resultOf(request);
    if (length > MAX_RESULT_BYTES) {
      throw new UsageError(`A result has at most ${MAX_RESULT_BYTES} bytes, not ${length}. Its length is big-endian.`);
    }
    return prepare(device, request);
  },
};
