import { commands } from "./commands";

export interface ExtensionUnit {
  id: number;
  /** Its 16 bytes, which are ASCII. */
  guid: string;
  /** The command behind selector 1. Each further selector is the next command. */
  firstCommand?: number;
}

export const ANY_COMMAND_UNIT = 254;

/** PureThermal's UVC extension units. Unit 21 repeats the end of RAD for Windows, which reaches 31 controls a unit. */
export const extensionUnits: readonly ExtensionUnit[] = [
  { id: 3, guid: "pt1-lep-agc-0000", firstCommand: 0x0100 },
  { id: 4, guid: "pt1-lep-oem-0000", firstCommand: 0x4800 },
  { id: 5, guid: "pt1-lep-rad-0000", firstCommand: 0x4e00 },
  { id: 6, guid: "pt1-lep-sys-0000", firstCommand: 0x0200 },
  { id: 7, guid: "pt1-lep-vid-0000", firstCommand: 0x0300 },
  { id: 21, guid: "pt1-lep-rad20000", firstCommand: 0x4e7c },
  { id: ANY_COMMAND_UNIT, guid: "pt1-lep-cust0000" },
];

/** The unit for any command is loaded through one selector, then set going by reading another. */
export const anyCommandSelectors = { load: 1, get: 2, set: 3, run: 4 } as const;
/** A command word and a byte count going out, a result coming back. */
export const ANY_COMMAND_HEADER_BYTES = 4;
export const ANY_COMMAND_BYTES = ANY_COMMAND_HEADER_BYTES + 512;
/** On a module's unit, writing exactly this much runs the command. */
export const RUN_BYTES = 1;

export function controlOf(word: number): { unit: number; selector: number } | undefined {
  const unit = extensionUnits.find(({ firstCommand }) => firstCommand === (word & 0xff00));
  return unit && { unit: unit.id, selector: ((word & 0xff) >> 2) + 1 };
}

export function commandIdAt(unit: number, selector: number): number | undefined {
  const first = extensionUnits.find(({ id }) => id === unit)?.firstCommand;
  return first === undefined ? undefined : first + 4 * (selector - 1);
}

/** What GET_LEN gives for a control, where it is one that we know. */
export function controlLength(unit: number, selector: number): number | undefined {
  if (unit === ANY_COMMAND_UNIT) {
    return [ANY_COMMAND_BYTES, ANY_COMMAND_BYTES, ANY_COMMAND_HEADER_BYTES, ANY_COMMAND_HEADER_BYTES][selector - 1];
  }
  const command = commands.find(({ id }) => id === commandIdAt(unit, selector));
  return command && (command.byteLength || RUN_BYTES);
}
