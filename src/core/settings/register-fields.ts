import { InputError } from "../errors";
import { fromHex, toHex } from "../hex";
import { viewOf } from "../words";
import type { RegisterDescriptor, RegisterField } from "./descriptors";
import { typedValue } from "./typed-value";

type ByteOrder = RegisterDescriptor["byteOrder"];

export function bitCount({ bits, byteLength }: RegisterField): number {
  return bits ? bits.high - bits.low + 1 : 8 * byteLength;
}

/** A field of a register's bytes, as `withField` takes it. */
export function fieldText(bytes: Uint8Array, field: RegisterField, order: ByteOrder): string {
  const part = partOf(bytes, field);
  if (field.type === "bytes") return toHex(part);
  if (field.type === "float") return typedValue(viewOf(part).getFloat32(0, order === "little"));
  const shifted = wordOf(part, order) >> BigInt(field.bits?.low ?? 0);
  return String(
    field.type === "signed" ? BigInt.asIntN(bitCount(field), shifted) : BigInt.asUintN(bitCount(field), shifted),
  );
}

/** A copy with that field changed. Whole numbers may be decimal, 0x… or 0b…. */
export function withField(bytes: Uint8Array, field: RegisterField, order: ByteOrder, text: string): Uint8Array {
  const copy = Uint8Array.from(bytes);
  const part = partOf(copy, field);
  if (field.type === "bytes") {
    part.set(exactBytes(field.name, text, field.byteLength));
  } else if (field.type === "float") {
    const value = Math.fround(Number(text.trim().replace(",", ".") || Number.NaN));
    if (!Number.isFinite(value)) throw new InputError(`${field.name} takes a number.`);
    viewOf(part).setFloat32(0, value, order === "little");
  } else {
    const low = BigInt(field.bits?.low ?? 0);
    const mask = ((1n << BigInt(bitCount(field))) - 1n) << low;
    const word = (wordOf(part, order) & ~mask) | ((wholeNumber(field, text.trim()) << low) & mask);
    for (let at = 0; at < part.length; at++) {
      part[order === "little" ? at : part.length - 1 - at] = Number((word >> BigInt(8 * at)) & 0xffn);
    }
  }
  return copy;
}

export function exactBytes(name: string, hex: string, byteLength: number): Uint8Array {
  const bytes = fromHex(hex);
  if (bytes.length !== byteLength) throw new InputError(`${name} takes ${byteLength} bytes, not ${bytes.length}.`);
  return bytes;
}

function wholeNumber(field: RegisterField, text: string): bigint {
  const span = 1n << BigInt(bitCount(field));
  const min = field.type === "signed" ? -span / 2n : 0n;
  const value = /^(-?\d+|0x[0-9a-f]+|0b[01]+)$/i.test(text) ? BigInt(text) : undefined;
  if (value !== undefined && value >= min && value < min + span) return value;
  throw new InputError(`${field.name} takes a whole number from ${min} to ${min + span - 1n}.`);
}

function partOf(bytes: Uint8Array, { byteOffset, byteLength }: RegisterField): Uint8Array {
  return bytes.subarray(byteOffset, byteOffset + byteLength);
}

function wordOf(part: Uint8Array, order: ByteOrder): bigint {
  const highFirst = order === "big" ? [...part] : [...part].reverse();
  return highFirst.reduce((word, byte) => (word << 8n) | BigInt(byte), 0n);
}
