import { inflateSync } from "node:zlib";
import { damaged } from "./file-faults";

/** Never unpacks more than `mostBytes`, so a small file cannot fill the memory. */
export function inflateWithin(packed: Uint8Array, mostBytes: number): Buffer {
  try {
    return inflateSync(packed, { maxOutputLength: mostBytes });
  } catch (error) {
    throw damaged(
      error instanceof RangeError ? "its pixels unpack to more than its size" : "its pixels cannot be unpacked",
    );
  }
}
