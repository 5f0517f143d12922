import { isUtf8 } from "node:buffer";
import { printable } from "./file-faults";

/** A text field of fixed size, up to its first zero. Cameras write Latin-1 as well as UTF-8. */
export function storedText(record: Buffer, offset: number, size: number): string {
  const field = record.subarray(offset, offset + size);
  const text = field.includes(0) ? field.subarray(0, field.indexOf(0)) : field;
  return printable(text.toString(isUtf8(text) ? "utf8" : "latin1").trim());
}
