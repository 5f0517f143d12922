// Every platform that Node and Chromium run on for us is little-endian, so a Uint16Array is too.

/** Bytes as 16-bit words. Little-endian bytes on an even address are shared, not copied. */
export function wordsOf(bytes: Uint8Array, order: "little" | "big" = "little"): Uint16Array {
  const length = bytes.length >> 1;
  if (order === "little" && bytes.byteOffset % 2 === 0) return new Uint16Array(bytes.buffer, bytes.byteOffset, length);
  const words = new Uint16Array(length);
  const high = order === "big" ? 0 : 1;
  for (let index = 0; index < length; index++) {
    words[index] = (bytes[2 * index + high]! << 8) | bytes[2 * index + 1 - high]!;
  }
  return words;
}

/** Words as bytes. Little-endian ones are shared, not copied. */
export function bytesOf(words: Uint16Array, order: "little" | "big" = "little"): Uint8Array {
  const ordered = order === "little" ? words : words.map((word) => (word << 8) | (word >> 8));
  return new Uint8Array(ordered.buffer, ordered.byteOffset, ordered.byteLength);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

/** A number with a decimal point. `Number` alone would also take "", "0x10" and "Infinity". */
export const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
