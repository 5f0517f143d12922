import { InputError } from "../../../core/errors";

/** Numbers as a file stores them, before anyone knows what they mean. */
export type Samples =
  Uint8Array | Int8Array | Uint16Array | Int16Array | Uint32Array | Int32Array | Float32Array | Float64Array;

export interface Matrix {
  width: number;
  height: number;
  values: Samples;
}

/** As NumPy names them: "u" unsigned, "i" signed or "f" floating, and the bytes of each. */
export interface SampleType {
  kind: string;
  bytes: number;
  littleEndian: boolean;
}

const arrays: Record<string, (buffer: ArrayBuffer) => Samples> = {
  u1: (buffer) => new Uint8Array(buffer),
  i1: (buffer) => new Int8Array(buffer),
  u2: (buffer) => new Uint16Array(buffer),
  i2: (buffer) => new Int16Array(buffer),
  u4: (buffer) => new Uint32Array(buffer),
  i4: (buffer) => new Int32Array(buffer),
  u8: (buffer) => Uint32Array.from(new BigUint64Array(buffer), (value) => Number(within32Bits(value))),
  i8: (buffer) => Int32Array.from(new BigInt64Array(buffer), (value) => Number(within32Bits(value))),
  f4: (buffer) => new Float32Array(buffer),
  f8: (buffer) => new Float64Array(buffer),
};

function within32Bits(value: bigint): bigint {
  if (BigInt.asIntN(32, value) === value) return value;
  throw new InputError(`It holds the value ${value}, which is neither a temperature nor a count. Check its contents.`);
}

export function checkSampleType({ kind, bytes }: SampleType): void {
  if (`${kind}${bytes}` in arrays) return;
  throw new InputError("Its numbers are of a type that Graybody cannot read. Save them as uint16 or float32.");
}

/** A copy, so the bytes may lie at any address. */
export function samplesOf(stored: Uint8Array, { kind, bytes, littleEndian }: SampleType): Samples {
  const { buffer } = new Uint8Array(stored);
  if (!littleEndian && bytes > 1) Buffer.from(buffer)[bytes === 2 ? "swap16" : bytes === 4 ? "swap32" : "swap64"]();
  return arrays[`${kind}${bytes}`]!(buffer);
}
