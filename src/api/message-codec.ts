import { UsageError } from "../core/errors";
import type { ChannelMessage } from "./channel";

// A message is JSON text. One that holds typed arrays is binary instead: the length of the JSON as a little-endian
// u32, the JSON with {"$array": [type, offset, length]} in place of each array, and the arrays, each aligned to 8 bytes.

const arrayTypes = { u8: Uint8Array, u16: Uint16Array, u32: Uint32Array, f32: Float32Array, f64: Float64Array };
type ArrayType = keyof typeof arrayTypes;
const LENGTH_BYTES = 4;

const aligned = (offset: number): number => Math.ceil(offset / 8) * 8;

export function encodeMessage(message: unknown): ChannelMessage {
  const { json, arrays, arrayBytes } = withoutArrays(message);
  return arrays.length === 0 ? json : joined({ json, arrays, arrayBytes });
}

/** Binary even without arrays. Stored bundles hold this form, so it must stay readable. */
export function encodeBinary(message: unknown): Uint8Array {
  return joined(withoutArrays(message));
}

interface MessageParts {
  json: string;
  arrays: { offset: number; bytes: Uint8Array }[];
  arrayBytes: number;
}

function withoutArrays(message: unknown): MessageParts {
  const arrays: MessageParts["arrays"] = [];
  let arrayBytes = 0;
  const json = JSON.stringify(message, function (this: Record<string, unknown>, key: string, value: unknown) {
    // Not `value`, which a Node Buffer's toJSON has already replaced.
    const original = this[key];
    if (!ArrayBuffer.isView(original)) return value;
    const type = (Object.keys(arrayTypes) as ArrayType[]).find((name) => original instanceof arrayTypes[name]);
    if (!type) throw new Error(`A message cannot carry a ${original.constructor.name}`);
    const offset = arrayBytes;
    arrays.push({ offset, bytes: new Uint8Array(original.buffer, original.byteOffset, original.byteLength) });
    arrayBytes = aligned(offset + original.byteLength);
    return { $array: [type, offset, original.byteLength / arrayTypes[type].BYTES_PER_ELEMENT] };
  });
  return { json, arrays, arrayBytes };
}

function joined({ json, arrays, arrayBytes }: MessageParts): Uint8Array<ArrayBuffer> {
  const header = new TextEncoder().encode(json);
  const start = aligned(LENGTH_BYTES + header.length);
  const encoded = new Uint8Array(start + arrayBytes);
  new DataView(encoded.buffer).setUint32(0, header.length, true);
  encoded.set(header, LENGTH_BYTES);
  for (const { offset, bytes } of arrays) encoded.set(bytes, start + offset);
  return encoded;
}

/** The arrays in the result may share the message's memory. */
export function decodeMessage(message: ChannelMessage): unknown {
  try {
    return typeof message === "string" ? JSON.parse(checkedNesting(message)) : decodeBinary(message);
  } catch (error) {
    if (error instanceof UsageError) throw error;
    throw new UsageError("That message is neither JSON nor a binary message of this API.");
  }
}

/** Far beyond any message of the API, and far below what overflows the stack of whatever walks a value. */
export const MAX_JSON_DEPTH = 64;

/** Gives JSON text back, unless it is nested too deeply. */
export function checkedNesting(json: string): string {
  let depth = 0;
  let inString = false;
  for (let at = 0; at < json.length; at++) {
    const character = json[at];
    if (character === '"') inString = !inString;
    else if (inString) at += Number(character === "\\");
    else if (character === "]" || character === "}") depth--;
    else if ((character === "[" || character === "{") && ++depth > MAX_JSON_DEPTH) {
      throw new UsageError(`That JSON is nested more than ${MAX_JSON_DEPTH} levels deep. Send a flatter value.`);
    }
  }
  return json;
}

function decodeBinary(message: Uint8Array): unknown {
  const bytes = message.byteOffset % 8 === 0 ? message : new Uint8Array(message);
  const headerBytes = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength).getUint32(0, true);
  const start = aligned(LENGTH_BYTES + headerBytes);
  const json = new TextDecoder().decode(bytes.subarray(LENGTH_BYTES, LENGTH_BYTES + headerBytes));
  return JSON.parse(checkedNesting(json), (_key, value: { $array?: [ArrayType, number, number] } | null) => {
    if (!value?.$array) return value;
    const [type, offset, length] = value.$array;
    if (!Object.hasOwn(arrayTypes, type) || !Number.isInteger(offset) || !Number.isInteger(length))
      throw new TypeError();
    const Type = arrayTypes[type];
    // The buffer behind a message can be a pool that holds other people's bytes.
    if (offset < 0 || start + offset + length * Type.BYTES_PER_ELEMENT > bytes.length) throw new RangeError();
    return new Type(bytes.buffer as ArrayBuffer, bytes.byteOffset + start + offset, length);
  });
}
