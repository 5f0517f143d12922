import type { ModelSet } from "../models";
import { type Layout, type PlacedField, placeFields } from "./payload";

/** In the order of their codes, which are the two low bits of a command word. */
export const operations = ["get", "set", "run"] as const;
export type Operation = (typeof operations)[number];

/** OEM and RAD command words need it, and the others must not have it. */
export const PROTECTION_BIT = 0x4000;
export const OPERATION_MASK = 0x0003;
export const MAX_PAYLOAD_BYTES = 1024;

export interface Command<Field extends string = string> {
  /** "agc.enable". */
  name: string;
  /** The word that gets it, with the protection bit. */
  id: number;
  operations: readonly Operation[];
  fields: PlacedField<Field>[];
  /** Of a get or a set. A run carries nothing. */
  byteLength: number;
  /** Absent where every model has it. */
  models?: ModelSet;
}

export function defineCommand<Field extends string = never>(
  id: number,
  allowed: readonly Operation[],
  layout = {} as Layout<Field>,
  models?: ModelSet,
): Command<Field> {
  const fields = placeFields(layout);
  const byteLength = fields.reduce((sum, field) => sum + field.byteLength, 0);
  return { name: "", id, operations: allowed, fields, byteLength, models };
}

/** Names each command after its key. */
export function defineModule<Commands extends Record<string, Command>>(name: string, commands: Commands): Commands {
  for (const [key, command] of Object.entries(commands)) command.name = `${name}.${key}`;
  return commands;
}

export function wordFor({ id }: Command, operation: Operation): number {
  return id + operations.indexOf(operation);
}

export function operationOf(word: number): Operation | undefined {
  return operations[word & OPERATION_MASK];
}
