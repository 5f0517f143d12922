import { SCRATCH } from "../../../core/kernels/kernel-memory";
import { type Kernels, kernelsFor } from "../../../core/kernels/kernels-for";

const SYMBOLS = 256;
const TALLIES = 4;
/** The tallies, and later the codes, lie before the bytes. */
const BYTES = SCRATCH + 4 * TALLIES * SYMBOLS;

/** The two passes of a Huffman coder over some bytes. No other kernel may run between them. */
export class ByteCoder {
  readonly #kernels: Kernels | null;
  /** The end of what the kernels take. Plain loops do the rest. */
  readonly #end: number;
  readonly #rest: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.#kernels = kernelsFor(bytes.length);
    const taken = this.#kernels ? bytes.length & ~15 : 0;
    this.#kernels?.u8.set(bytes, BYTES);
    this.#end = BYTES + taken;
    this.#rest = bytes.subarray(taken);
  }

  /** Adds how often each byte occurs. */
  count(counts: Int32Array): void {
    const rest = this.#rest;
    for (let index = 0; index < rest.length; index++) counts[rest[index]!]!++;
    if (!this.#kernels) return;
    const tallies = this.#kernels.i32.subarray(SCRATCH / 4, BYTES / 4).fill(0);
    this.#kernels.countBytes(BYTES, this.#end, SCRATCH);
    for (let index = 0; index < tallies.length; index++) counts[index % SYMBOLS]! += tallies[index]!;
  }

  /** Appends the codes to a stream of so many bits, and gives its new length. */
  put(table: Int32Array, stream: Uint8Array, startBit: number): number {
    const [kernels, end] = [this.#kernels, this.#end];
    if (!kernels) return putCodes(this.#rest, table, stream, startBit);
    kernels.i32.set(table, SCRATCH / 4);
    kernels.u8.set(stream.subarray(0, (startBit >> 3) + 1), end);
    const bit = kernels.putCodes(BYTES, end, SCRATCH, end, startBit);
    stream.set(kernels.u8.subarray(end, end + (bit >> 3) + 1));
    return putCodes(this.#rest, table, stream, bit);
  }
}

/** Stores four bytes for each code and moves on by the whole ones, since a branch on random data costs more. */
function putCodes(bytes: Uint8Array, table: Int32Array, stream: Uint8Array, startBit: number): number {
  const view = new DataView(stream.buffer, stream.byteOffset);
  let at = startBit >> 3;
  let held = startBit & 7;
  let bits = view.getUint8(at);
  for (let index = 0; index < bytes.length; index++) {
    const entry = table[bytes[index]!]!;
    bits |= (entry >> 4) << held;
    held = (held + (entry & 15)) | 0;
    view.setInt32(at, bits, true);
    at = (at + (held >> 3)) | 0;
    bits >>= held & ~7;
    held &= 7;
  }
  return at * 8 + held;
}
