import { text } from "../../../../core/settings/value";
import type { Setting } from "../../control-table";
import type { Device } from "../device";
import { type Command, type CommandName, type CommandSet, commands } from "../protocol/commands";

const relatives = { m3: "the MicroIII", f: "the F384 and F640", both: "the MicroIII, F384 and F640" };
const MAX_TEXT_LENGTH = 64;

/** Where a command is known from, and whether the set in use has it. No command is confirmed for the C256 itself. */
export function provenance(
  name: CommandName,
  set: CommandSet,
  doubt?: string,
): Pick<Setting<Device>, "unverified" | "unavailable" | "register"> {
  const { only }: Command = commands[name];
  const unverified = `Known only from ${relatives[only ?? "both"]}, not from the C256.${doubt ? ` ${doubt}` : ""}`;
  if (!only || only === set) return { unverified, register: name };
  return { unverified, unavailable: `It belongs to the other command set. Connect with commands=${only} to use it.` };
}

/** A setting as it is written down. `doubt` adds to what is unverified about every command. */
export type Declaration = Omit<Setting<Device>, "value" | "wire"> &
  Partial<Pick<Setting<Device>, "value" | "wire">> & { command: CommandName; doubt?: string };

export function declare({ command, doubt, ...described }: Declaration, set: CommandSet): Setting<Device> {
  const { value, readable, write }: Command = commands[command];
  return {
    value: value?.spec ?? text(MAX_TEXT_LENGTH),
    ...provenance(command, set, doubt),
    ...described,
    wire: {
      read: readable ? (device) => device.read(command) : undefined,
      write: write === undefined ? undefined : (device, given) => device.write(command, given),
      ...described.wire,
    },
  };
}
