import { inflateSync } from "node:zlib";
import { damaged } from "./file-faults";

/** Never unpacks more than `maxBytes`, so a small file cannot fill the memory. */
export function inflateWithin(packed: Uint8Array, maxBytes: number): Buffer {
  try {
    return inflateSync(packed, { maxOutputLength: maxBytes });
  } catch (error) {
    throw damaged(
      error instanceof RangeError ? "its pixels unpack to more than its size" : "its pixels cannot be unpacked",
    );
  }
}
