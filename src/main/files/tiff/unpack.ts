import { InputError } from "../../../core/errors";
import { damaged } from "../file-faults";
import { inflateWithin } from "../inflate-within";
import { compressions } from "./tags";

/** One strip or tile. Never gives or allocates more than `maxBytes`. */
export function unpack(packed: Uint8Array, compression: number, maxBytes: number): Uint8Array {
  switch (compression) {
    case compressions.none:
      return packed;
    case compressions.lzw:
      return unpackLzw(packed, maxBytes);
    case compressions.deflate:
    case compressions.oldDeflate:
      return inflateWithin(packed, maxBytes);
    case compressions.packBits:
      return unpackBits(packed, maxBytes);
    default:
      throw new InputError(`Its compression (${compression}) cannot be read. Save it with LZW, Deflate or none.`);
  }
}

const CLEAR = 256;
const END = 257;
const FIRST_FREE_CODE = 258;
const CODES = 4096;
const NARROWEST_CODE_BITS = 9;
const WIDEST_CODE_BITS = 12;

// Every string of the table has already been written once, so an entry is a place in the output.
const starts = new Uint32Array(CODES);
const lengths = new Uint32Array(CODES);

function unpackLzw(packed: Uint8Array, maxBytes: number): Uint8Array {
  const output = new Uint8Array(maxBytes);
  let written = 0;
  let nextCode = FIRST_FREE_CODE;
  let codeBits = NARROWEST_CODE_BITS;
  let previousLength = 0;
  for (let bit = 0; bit + codeBits <= packed.length * 8 && written < maxBytes; ) {
    const at = bit >>> 3;
    const window = (packed[at]! << 16) | (packed[at + 1]! << 8) | (packed[at + 2] ?? 0);
    const code = (window >>> (24 - codeBits - (bit & 7))) & ((1 << codeBits) - 1);
    bit += codeBits;
    if (code === END) break;
    if (code === CLEAR) {
      nextCode = FIRST_FREE_CODE;
      codeBits = NARROWEST_CODE_BITS;
      previousLength = 0;
      continue;
    }
    if (previousLength > 0 && nextCode < CODES) {
      starts[nextCode] = written - previousLength;
      lengths[nextCode++] = previousLength + 1;
      // TIFF widens its codes one entry before it has to.
      if (nextCode === (1 << codeBits) - 1 && codeBits < WIDEST_CODE_BITS) codeBits++;
    }
    if (code >= nextCode) throw damaged("its pixels cannot be unpacked");
    previousLength = code < CLEAR ? 1 : Math.min(lengths[code]!, maxBytes - written);
    if (code < CLEAR) output[written] = code;
    else for (let step = 0; step < previousLength; step++) output[written + step] = output[starts[code]! + step]!;
    written += previousLength;
  }
  return output.subarray(0, written);
}

function unpackBits(packed: Uint8Array, maxBytes: number): Uint8Array {
  const NOTHING = 128;
  const output = new Uint8Array(maxBytes);
  let written = 0;
  for (let at = 0; at + 1 < packed.length && written < maxBytes; ) {
    const head = packed[at++]!;
    if (head === NOTHING) continue;
    const length = Math.min(head < NOTHING ? Math.min(head + 1, packed.length - at) : 257 - head, maxBytes - written);
    if (head < NOTHING) output.set(packed.subarray(at, at + length), written);
    else output.fill(packed[at]!, written, written + length);
    at += head < NOTHING ? length : 1;
    written += length;
  }
  return output.subarray(0, written);
}
