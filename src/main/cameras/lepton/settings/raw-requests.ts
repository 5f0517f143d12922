import { UsageError } from "../../../../core/errors";
import { fromHex, hexNumber, toHex } from "../../../../core/hex";
import type { PreparedRequest } from "../../../../core/settings/controls";
import type { ControlTable, Register } from "../../control-table";
import type { LeptonDevice } from "../driver/lepton-device";
import {
  type Command,
  MAX_PAYLOAD_BYTES,
  OPERATION_MASK,
  type Operation,
  operationOf,
  operations,
  wordFor,
} from "../protocol/command";
import { NO_DATA } from "../protocol/command-transport";
import { commandOf, commands } from "../protocol/commands";
import { describeData } from "../protocol/describe-request";
import { consequenceOfRequest, streamChanging } from "./hazards";

/** Every command that carries data. */
export const leptonRegisters: Register<LeptonDevice>[] = commands
  .filter(({ byteLength }) => byteLength > 0)
  .map((command) => ({
    id: command.name,
    address: command.operations
      .filter((operation) => operation !== "run")
      .map((operation) => hexNumber(wordFor(command, operation), 4))
      .join(" / "),
    byteLength: command.byteLength,
    byteOrder: "little",
    fields: command.fields.map(({ name, type, byteOffset, byteLength }) => ({
      name,
      byteOffset,
      byteLength,
      type: typeof type === "number" ? "bytes" : type === "i32" ? "signed" : "unsigned",
    })),
    wire: {
      read: (device) => device.getBytes(command),
      ...(command.operations.includes("set") && {
        prepareWrite: (device, bytes) => prepare(device, wordFor(command, "set"), bytes),
      }),
    },
  }));

export const leptonConsole: ControlTable<LeptonDevice>["console"] = {
  syntax: "get COMMAND [WORDS], set COMMAND BYTES or run COMMAND. COMMAND is a name or an id. BYTES are little-endian.",
  examples: ["get sys.fpaTemp", "get 0x481C", "set agc.enable 01 00 00 00", "run sys.ping"],
  prepare(device: LeptonDevice, line: string): PreparedRequest {
    const [verb = "", name = "", ...rest] = line.trim().split(/\s+/);
    const operation = operations.find((each) => each === verb.toLowerCase());
    if (!operation) throw new UsageError('Start with get, set or run, as in "get sys.fpaTemp".');
    const word = parseWord(name, operation);
    const argument = rest.join(" ");
    if (operation === "get") return prepare(device, word, NO_DATA, replyBytesOf(commandOf(word), argument));
    if (operation === "set") return prepare(device, word, parseData(commandOf(word), argument));
    if (argument !== "") throw new UsageError("A run takes no data.");
    return prepare(device, word, NO_DATA);
  },
};

function prepare(device: LeptonDevice, word: number, data: Uint8Array, replyBytes = 0): PreparedRequest {
  const command = commandOf(word);
  return {
    consequence: consequenceOfRequest(word, data, device.overUsb),
    restartsStream: operationOf(word) !== "get" && (!command || streamChanging.includes(command)),
    async send(): Promise<string> {
      const reply = await device.send(word, data, replyBytes);
      return reply.length > 0 ? `${describeData(word, reply)} [${toHex(reply)}]` : "done";
    },
  };
}

function parseWord(name: string, operation: Operation): number {
  const command = commands.find((each) => each.name.toLowerCase() === name.toLowerCase());
  if (command?.operations.includes(operation)) return wordFor(command, operation);
  if (command) throw new UsageError(`${command.name} takes ${command.operations.join(" or ")}, not ${operation}.`);
  if (!/^0x[0-9a-f]{1,4}$/i.test(name)) {
    throw new UsageError(
      `"${name.slice(0, 40)}" is no command. Give a name such as agc.enable, or an id such as 0x0100.`,
    );
  }
  const given = Number(name);
  if ((given & OPERATION_MASK) === 0 || operationOf(given) === operation) return given | operations.indexOf(operation);
  throw new UsageError(`${name} is not the word for a ${operation}. Give ${hexNumber(given & ~OPERATION_MASK, 4)}.`);
}

function replyBytesOf(command: Command | undefined, words: string): number {
  const byteLength = words === "" ? (command?.byteLength ?? 0) : 2 * Number(words);
  if (isPayloadLength(byteLength)) return byteLength;
  throw new UsageError(`Give the length of the reply, from 1 to ${MAX_PAYLOAD_BYTES / 2} words.`);
}

/** An odd length is refused above all because PureThermal takes a single byte for a run. */
function parseData(command: Command | undefined, hex: string): Uint8Array {
  const data = fromHex(hex);
  if (command?.operations.includes("set") && data.length !== command.byteLength) {
    throw new UsageError(`${command.name} takes ${command.byteLength} bytes, not ${data.length}.`);
  }
  if (isPayloadLength(data.length)) return data;
  throw new UsageError(`Give an even number of bytes, from 2 to ${MAX_PAYLOAD_BYTES}.`);
}

function isPayloadLength(byteLength: number): boolean {
  return byteLength > 0 && byteLength <= MAX_PAYLOAD_BYTES && byteLength % 2 === 0;
}
