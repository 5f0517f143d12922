import { InputError } from "../../../../core/errors";
import { toHex } from "../../../../core/hex";
import { joinBytes, viewOf } from "../../../../core/words";

export type FieldValue = number | string | Uint8Array;

/** One member of a request or reply. They are big-endian and unpadded. */
export interface Field {
  name: string;
  /** "rest" takes whatever bytes remain. */
  type: "unsigned" | "signed" | "float" | "text" | "bytes" | "rest";
  byteLength: number;
}

const TYPES: Record<string, Field["type"]> = {
  u: "unsigned",
  i: "signed",
  f: "float",
  text: "text",
  bytes: "bytes",
  rest: "rest",
};

/** From "id:u8 x:i16 gain:f32 path:text128 buffer:bytes128 data:rest". */
export function parseFields(layout: string): Field[] {
  return [...layout.matchAll(/(\S+):([a-z]+)(\d*)/g)].map(([, name, code, size]) => ({
    name: name!,
    type: TYPES[code!]!,
    byteLength: code!.length === 1 ? Number(size) / 8 : Number(size),
  }));
}

export function byteLengthOf(fields: Field[]): number {
  return fields.reduce((length, field) => length + field.byteLength, 0);
}

export function fitsFields(fields: Field[], byteLength: number): boolean {
  return fields.at(-1)?.type === "rest" ? byteLength >= byteLengthOf(fields) : byteLength === byteLengthOf(fields);
}

export function encodeFields(fields: Field[], values: readonly FieldValue[]): Uint8Array {
  if (values.length !== fields.length) throw new Error(`${values.length} values for ${fields.length} fields`);
  return joinBytes(
    fields.map((field, index) => {
      const value = values[index]!;
      return typeof value === "number" ? encodeNumber(field, value) : encodeArray(field, value);
    }),
  );
}

function encodeNumber({ name, type, byteLength }: Field, value: number): Uint8Array {
  const bytes = new Uint8Array(4);
  if (type === "float") {
    if (!Number.isFinite(Math.fround(value))) throw new InputError(`${name} takes a finite number, not ${value}.`);
    viewOf(bytes).setFloat32(0, value);
    return bytes;
  }
  const span = 256 ** byteLength;
  const min = type === "signed" ? -span / 2 : 0;
  if (!Number.isInteger(value) || value < min || value >= min + span) {
    throw new InputError(`${name} takes a whole number from ${min} to ${min + span - 1}, not ${value}.`);
  }
  viewOf(bytes).setUint32(0, value >>> 0);
  return bytes.subarray(4 - byteLength);
}

function encodeArray({ name, type, byteLength }: Field, value: string | Uint8Array): Uint8Array {
  const content = typeof value === "string" ? new TextEncoder().encode(value) : value;
  if (type === "rest") return content;
  // Text needs room for its closing zero.
  const room = type === "text" ? byteLength - 1 : byteLength;
  if (content.length > room) throw new InputError(`${name} holds ${room} bytes, not ${content.length}. Shorten it.`);
  const padded = new Uint8Array(byteLength);
  padded.set(content);
  return padded;
}

/** The bytes must fit the fields. */
export function decodeFields(fields: Field[], bytes: Uint8Array): FieldValue[] {
  let at = 0;
  return fields.map(({ type, byteLength }) => {
    const part = bytes.slice(at, type === "rest" ? undefined : at + byteLength);
    at += byteLength;
    if (type === "bytes" || type === "rest") return part;
    if (type === "text") return textOf(part);
    // Seven digits are all that a float holds: 0.95 comes back as 0.95.
    if (type === "float") return Number(viewOf(part).getFloat32(0).toPrecision(7));
    const unsigned = part.reduce((sum, byte) => sum * 256 + byte, 0);
    return type === "signed" && part[0]! >= 0x80 ? unsigned - 256 ** byteLength : unsigned;
  });
}

export function textOf(padded: Uint8Array): string {
  const end = padded.indexOf(0);
  return new TextDecoder().decode(end < 0 ? padded : padded.subarray(0, end));
}

/** "mode=1 path=\"/jffs2/a\"". */
export function describeFields(fields: Field[], bytes: Uint8Array): string {
  if (!fitsFields(fields, bytes.length)) return toHex(bytes);
  return decodeFields(fields, bytes)
    .map(
      (value, index) =>
        `${fields[index]!.name}=${value instanceof Uint8Array ? `[${toHex(value)}]` : typeof value === "string" ? JSON.stringify(value) : value}`,
    )
    .join(" ");
}
