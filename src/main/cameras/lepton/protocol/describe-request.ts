import { hexNumber, toHex } from "../../../../core/hex";
import { operationOf } from "./command";
import { commandOf } from "./commands";
import { decodePayload, textOf } from "./payload";

/** "set agc.enable", or "get 0x0110" for a command that is not in the table. */
export function describeWord(word: number): string {
  return `${operationOf(word)} ${commandOf(word)?.name ?? hexNumber(word, 4)}`;
}

/** "startCol=0 startRow=0 endCol=79 endRow=59". */
export function describeData(word: number, data: Uint8Array): string {
  const command = commandOf(word);
  if (data.length === 0) return "";
  if (command?.byteLength !== data.length) return `${data.length} bytes`;
  const numbers = Object.entries(decodePayload(command.fields, data));
  if (numbers.length > 0) return numbers.map(([name, value]) => `${name}=${value}`).join(" ");
  if (data.length === 32) return JSON.stringify(textOf(data));
  return data.length < 32 ? toHex(data) : `${data.length} bytes`;
}
