// A raw DEFLATE stream (RFC 1951) of one block with no matches, which is all that sensor noise allows. Any zlib reads
// it. zlib's own Z_HUFFMAN_ONLY gives the same size, but is too slow for 300 frames a second.

import { ByteCoder } from "./byte-coder";

const END_OF_BLOCK = 256;
/** One less than DEFLATE allows, so that four codes fit in a 64-bit word. */
const MAX_CODE_LENGTH = 14;
const CODE_LENGTHS = 16;
const FINAL_DYNAMIC_BLOCK = 0b101;
/** The header lists the three repeat codes first, and then the sixteen lengths. */
const REPEAT_CODES = 3;
const LENGTH_CODE_BITS = 4;
const HEADER_BYTES = 144;

export function huffmanDeflate(bytes: Uint8Array): Uint8Array {
  const coder = new ByteCoder(bytes);
  const counts = new Int32Array(END_OF_BLOCK + 1);
  coder.count(counts);
  counts[END_OF_BLOCK] = 1;
  const lengths = codeLengths(counts);
  const table = codeTable(lengths);
  const bodyBits = lengths.reduce((sum, length, symbol) => sum + length * counts[symbol]!, 0);
  const packed = new Uint8Array(HEADER_BYTES + Math.ceil(bodyBits / 8) + 4);
  const view = new DataView(packed.buffer);
  let bit = 0;
  const put = (value: number, width: number): void => {
    view.setUint32(bit >> 3, packed[bit >> 3]! | (value << (bit & 7)), true);
    bit += width;
  };
  put(FINAL_DYNAMIC_BLOCK, 3);
  // 257 literal codes and one distance code, each the least that can be declared.
  put(0, 10);
  put(REPEAT_CODES + CODE_LENGTHS - 4, 4);
  put(0, REPEAT_CODES * 3);
  for (let length = 0; length < CODE_LENGTHS; length++) put(LENGTH_CODE_BITS, 3);
  for (const length of [...lengths, 0]) put(reversed(length, LENGTH_CODE_BITS), LENGTH_CODE_BITS);
  bit = coder.put(table, packed, bit);
  put(table[END_OF_BLOCK]! >> 4, lengths[END_OF_BLOCK]!);
  return packed.subarray(0, (bit + 7) >> 3);
}

/** Huffman's lengths. Where one is too long, rare symbols are taken for commoner ones. */
function codeLengths(counts: Int32Array): Uint8Array {
  const symbols = [...counts.keys()].filter((symbol) => counts[symbol]! > 0).sort((a, b) => counts[a]! - counts[b]!);
  const leaves = symbols.length;
  for (let minCount = Math.max(counts[symbols.at(-1)!]! >> MAX_CODE_LENGTH, 1); ; minCount *= 2) {
    const weights = symbols.map((symbol) => Math.max(counts[symbol]!, minCount));
    const parents = new Int32Array(2 * leaves - 1);
    let leaf = 0;
    let branch = leaves;
    const takeLightest = (): number => {
      const isLeaf = leaf < leaves && (branch === weights.length || weights[leaf]! <= weights[branch]!);
      const node = isLeaf ? leaf++ : branch++;
      parents[node] = weights.length;
      return weights[node]!;
    };
    while (weights.length < parents.length) weights.push(takeLightest() + takeLightest());
    const depths = new Uint8Array(parents.length);
    for (let node = parents.length - 2; node >= 0; node--) depths[node] = depths[parents[node]!]! + 1;
    if (Math.max(...depths) > MAX_CODE_LENGTH) continue;
    const lengths = new Uint8Array(counts.length);
    for (const [node, symbol] of symbols.entries()) lengths[symbol] = depths[node]! || 1;
    return lengths;
  }
}

/** Each entry is the canonical code, first bit lowest, above four bits of length. */
function codeTable(lengths: Uint8Array): Int32Array {
  const table = new Int32Array(lengths.length);
  for (let length = 1, code = 0; length <= MAX_CODE_LENGTH; length++, code <<= 1) {
    for (let symbol = 0; symbol < lengths.length; symbol++) {
      if (lengths[symbol] === length) table[symbol] = (reversed(code++, length) << 4) | length;
    }
  }
  return table;
}

function reversed(code: number, width: number): number {
  let result = 0;
  for (let bit = 0; bit < width; bit++) result = (result << 1) | ((code >> bit) & 1);
  return result;
}
