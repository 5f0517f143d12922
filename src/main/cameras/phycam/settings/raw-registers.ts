import { InputError, UsageError } from "../../../../core/errors";
import { hexNumber } from "../../../../core/hex";
import type { PreparedRequest } from "../../../../core/settings/controls";
import { viewOf } from "../../../../core/words";
import type { ControlTable, Register } from "../../control-table";
import type { PhycamDevice } from "../driver/phycam-device";
import { describeWord, nameOf, type RegisterBus } from "../driver/register-bus";
import { awaitReset } from "../driver/sequences";
import { fields, fieldsAt, maskOf } from "../protocol/fields";
import { allRegisters, registerAt, registers } from "../protocol/registers";
import { GPIO_CONSEQUENCE } from "./acquisition";

const SYNTAX = "read REGISTER, or write REGISTER VALUE";
const FORMAT_ADDRESSES = [registers.output, registers.resX, registers.offsetX, registers.resY, registers.offsetY].map(
  ({ address }) => address,
);

function consequenceOf(address: number, word: number): string | undefined {
  if (address === registers.control13.address) return GPIO_CONSEQUENCE;
  const known = maskOf(...fieldsAt(address));
  if (registerAt(address)?.writable && known !== 0 && (word & ~known) === 0) return undefined;
  return `What writing ${hexNumber(word, 4)} to ${nameOf(address)} does is not documented. It could upset the camera's calibration.`;
}

function prepareWrite(device: PhycamDevice, bus: RegisterBus, address: number, word: number): PreparedRequest {
  const consequence = consequenceOf(address, word);
  const resets =
    address === registers.control1.address && (word & maskOf(fields.moduleReset, fields.sensorReset)) !== 0;
  return {
    consequence,
    restartsStream: resets || FORMAT_ADDRESSES.includes(address) || consequence !== undefined,
    async send(): Promise<string> {
      await device.change("picture", async () => {
        await bus.write(address, word);
        if (resets) await awaitReset(device.access);
      });
      if (address === registers.resY.address) device.embeddedRowsDeclined = true;
      return `${nameOf(address)} = ${describeWord(address, await bus.read(address))}`;
    },
  };
}

export function registerTable(bus: RegisterBus): Register<PhycamDevice>[] {
  return allRegisters.map(({ name, address, writable }) => ({
    id: name,
    address: hexNumber(address, 2),
    byteLength: 2,
    byteOrder: "big",
    fields: fieldsAt(address).map((field) => ({
      name: field.name,
      byteOffset: 0,
      byteLength: 2,
      bits: { low: field.low, high: field.high },
      type: "unsigned",
    })),
    wire: {
      async read(): Promise<Uint8Array> {
        const word = await bus.read(address);
        return Uint8Array.of(word >> 8, word & 0xff);
      },
      prepareWrite: writable
        ? (device, bytes) => prepareWrite(device, bus, address, viewOf(bytes).getUint16(0))
        : undefined,
    },
  }));
}

export function registerConsole(bus: RegisterBus | undefined): ControlTable<PhycamDevice>["console"] {
  return {
    syntax: bus ? SYNTAX : "Not available: the kernel driver owns the registers",
    examples: bus ? ["read CONTROL2", "read 0x1B", "write OUTPUT_CONTROL 0x0054", "write 0x19 2590"] : [],
    prepare(device, line): PreparedRequest {
      if (!bus)
        throw new InputError("The kernel driver owns the registers. Connect over I2C, with that driver unbound.");
      const [verb, ...words] = line.trim().toLowerCase().split(/\s+/);
      if (verb === "write" && words.length === 2) {
        return prepareWrite(device, bus, addressOf(words[0]!), numberOf(words[1]!, 0xffff, "a value from 0 to 0xFFFF"));
      }
      if (verb !== "read" || words.length !== 1) throw new UsageError(`Type ${SYNTAX}, as in "read CONTROL2".`);
      const address = addressOf(words[0]!);
      return { send: async () => `${nameOf(address)} = ${describeWord(address, await bus.read(address))}` };
    },
  };
}

function addressOf(word: string): number {
  const named = allRegisters.find(({ name }) => name.toLowerCase() === word);
  return named?.address ?? numberOf(word, 0xff, "a register's name or an address from 0 to 0xFF");
}

function numberOf(word: string, max: number, expected: string): number {
  if (/^(0x[0-9a-f]+|\d+)$/.test(word) && Number(word) <= max) return Number(word);
  throw new UsageError(`"${word.slice(0, 40)}" is not ${expected}. Hexadecimal numbers start with 0x.`);
}
