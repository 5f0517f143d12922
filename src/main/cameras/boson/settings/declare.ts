import type { ActionParameter } from "../../../../core/settings/descriptors";
import type { Value, ValueSpec } from "../../../../core/settings/value";
import type { Action, Setting } from "../../control-table";
import type { Core } from "../driver/core";
import type { Identity } from "../driver/identity";
import { changesStream } from "../driver/stream-state";
import { type CommandName, commands, setterOf } from "../protocol/commands";
import type { FieldValue } from "../protocol/fields";
import type { Codec } from "./codecs";
import { consequenceOfCommand } from "./consequences";
import { registerIdOf } from "./registers";

type Named = "id" | "label" | "help";
export type SettingBinding = Omit<Setting<Core>, Named | "group">;
export type ActionBinding = Omit<Action<Core>, Named | "group">;
type Entry = Omit<Setting<Core>, "group"> | Omit<Action<Core>, "group">;
export type Section = (Setting<Core> | Action<Core>)[];

/** Where a value lies in its getter's reply, and the getter's request if it takes one. */
interface Place {
  at?: number;
  request?: number[];
}

export function group(name: string, entries: Entry[], unavailable?: string): Section {
  return entries.map((entry) => ({ ...entry, group: name, unavailable: unavailable ?? entry.unavailable }));
}

export function setting(
  id: string,
  label: string,
  help: string,
  binding: SettingBinding,
  extra: Partial<SettingBinding> = {},
): Entry {
  return { id, label, help, ...binding, ...extra };
}

export function action(
  id: string,
  label: string,
  help: string,
  binding: ActionBinding,
  extra: Partial<ActionBinding> = {},
): Entry {
  return { id, label, help, ...binding, ...extra };
}

export function reported(getter: CommandName, codec: Codec, { at = 0, request = [] }: Place = {}): SettingBinding {
  return {
    value: codec.spec,
    register: registerIdOf(commands[getter]),
    wire: { read: async ({ client }) => codec.decode((await client.numbers(getter, ...request)).slice(at)) },
  };
}

/** Written through the getter's setter. Other fields of the same command keep their values. */
export function stored(getter: CommandName, codec: Codec, { at = 0, request = [] }: Place = {}): SettingBinding {
  const setter = setterOf(commands[getter])!.name;
  const binding = reported(getter, codec, { at, request });
  const write = async ({ client }: Core, value: Value): Promise<void> => {
    const changed = codec.encode(value);
    const fields = changed.length < commands[getter].reply.length ? await client.numbers(getter, ...request) : [];
    fields.splice(at, changed.length, ...changed);
    await client.call(setter, ...request, ...fields);
  };
  return {
    ...binding,
    consequence: consequenceOfCommand(setter),
    restartsStream: changesStream(setter),
    wire: { ...binding.wire, write },
  };
}

/** For a value that takes effect only once something else has been sent. */
export function followedBy(binding: SettingBinding, then: (core: Core) => Promise<unknown>): SettingBinding {
  const write = async (core: Core, value: Value): Promise<void> => {
    await binding.wire.write!(core, value);
    await then(core);
  };
  return { ...binding, wire: { ...binding.wire, write } };
}

/** An action that is one command. Its request is the parameters in order, unless `requestOf` makes it. */
export function sends(
  name: CommandName,
  parameters: ActionParameter[] = [],
  requestOf = (given: Record<string, Value>): FieldValue[] => parameters.map(({ id }) => Number(given[id])),
): ActionBinding {
  return {
    parameters,
    consequence: consequenceOfCommand(name),
    restartsStream: changesStream(name),
    wire: { run: async ({ client }, given) => void (await client.call(name, ...requestOf(given))) },
  };
}

export function parameter(id: string, label: string, value: ValueSpec, fallback?: Value): ActionParameter {
  return { id, label, value, default: fallback };
}

export function needsRadiometry({ radiometric }: Identity): string | undefined {
  return radiometric ? undefined : "Only radiometric models have it.";
}

export function needsFirmware3({ firmware }: Identity): string | undefined {
  return firmware[0]! >= 3 ? undefined : "It needs firmware 3.0.";
}
