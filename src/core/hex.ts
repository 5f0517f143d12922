import { UsageError } from "./errors";

/** Bytes as "8E 00 AE". */
export function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).toUpperCase().padStart(2, "0")).join(" ");
}

/** Accepts "8E 00 AE", "8e00ae" and "0x8E, 0x00". */
export function fromHex(text: string): Uint8Array {
  const words = text.split(/[\s,]+/).map((word) => word.replace(/^0x/i, ""));
  if (!words.every((word) => /^([0-9a-f]{2})*$/i.test(word))) {
    throw new UsageError(`"${text.slice(0, 40)}" is not hexadecimal. Give two digits a byte, such as 00 1F.`);
  }
  return Uint8Array.from(words.join("").match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
}

/** A number as "0x001F". */
export function hexNumber(value: number, digits: number): string {
  return `0x${value.toString(16).toUpperCase().padStart(digits, "0")}`;
}
