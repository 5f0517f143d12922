// The field types of MCAP (https://mcap.dev/spec). Every number is little-endian.

export const u8 = (value: number): Buffer => Buffer.of(value);

export function u16(value: number): Buffer {
  const bytes = Buffer.allocUnsafe(2);
  bytes.writeUInt16LE(value);
  return bytes;
}

export function u32(value: number): Buffer {
  const bytes = Buffer.allocUnsafe(4);
  bytes.writeUInt32LE(value >>> 0);
  return bytes;
}

export function u64(value: number | bigint): Buffer {
  const bytes = Buffer.allocUnsafe(8);
  bytes.writeBigUInt64LE(BigInt(value));
  return bytes;
}

const LATEST_MS = 2 ** 63 / 1e6;

/** In nanoseconds. MCAP has no time before 1970, so the exact one is kept in each message. */
export function timestamp(timeMs: number): Buffer {
  const ms = Math.min(Math.max(timeMs || 0, 0), LATEST_MS);
  return u64(BigInt(Math.floor(ms)) * 1_000_000n + BigInt(Math.round((ms % 1) * 1e6)));
}

export function byteLengthOf(parts: readonly Uint8Array[]): number {
  return parts.reduce((length, part) => length + part.length, 0);
}

/** Strings, arrays and maps are their length in bytes, and then their content. */
export function sized(...parts: Uint8Array[]): Buffer {
  return Buffer.concat([u32(byteLengthOf(parts)), ...parts]);
}

export const text = (value: string): Buffer => sized(Buffer.from(value));

/** Reads fields in turn. Throws a RangeError where one lies outside the bytes. */
export class FieldReader {
  readonly #bytes: Buffer;
  #at = 0;

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
  }

  get remaining(): number {
    return this.#bytes.length - this.#at;
  }

  take(length: number): Buffer {
    if (length > this.remaining) throw new RangeError("A field lies outside its record.");
    this.#at += length;
    return this.#bytes.subarray(this.#at - length, this.#at);
  }

  u8(): number {
    return this.take(1).readUInt8();
  }

  u16(): number {
    return this.take(2).readUInt16LE();
  }

  u32(): number {
    return this.take(4).readUInt32LE();
  }

  u64(): number {
    return Number(this.take(8).readBigUInt64LE());
  }

  sized(): Buffer {
    return this.take(this.u32());
  }

  text(): string {
    return this.sized().toString();
  }
}
