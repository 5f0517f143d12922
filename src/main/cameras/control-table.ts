import type { Controls, PreparedRequest, Progress } from "../../core/settings/controls";
import type {
  ActionDescriptor,
  ActionResult,
  ControlsDescription,
  RegisterDescriptor,
  SettingDescriptor,
} from "../../core/settings/descriptors";
import type { Value } from "../../core/settings/value";

/** `Device` is whatever a family's wire functions talk to. Having only `read` or only `write` sets the access. */
export interface Setting<Device> extends Omit<SettingDescriptor, "access"> {
  wire: {
    read?(device: Device): Promise<Value>;
    write?(device: Device, value: Value): Promise<void>;
  };
}

export interface Action<Device> extends ActionDescriptor {
  wire: {
    run(device: Device, parameters: Record<string, Value>, progress: Progress): Promise<ActionResult | undefined>;
  };
}

export interface Register<Device> extends Omit<RegisterDescriptor, "access"> {
  wire: {
    read?(device: Device): Promise<Uint8Array>;
    prepareWrite?(device: Device, bytes: Uint8Array): PreparedRequest;
  };
}

/** Everything that can be set on one camera model, declared once. */
export interface ControlTable<Device> {
  family: string;
  model: string;
  settings: Setting<Device>[];
  actions: Action<Device>[];
  registers: Register<Device>[];
  console: ControlsDescription["console"] & { prepare(device: Device, line: string): PreparedRequest };
}

export function bindControls<Device>(table: ControlTable<Device>, device: Device): Controls {
  const settings = wiresById(table.settings);
  const actions = wiresById(table.actions);
  const registers = wiresById(table.registers);
  return {
    description: {
      family: table.family,
      model: table.model,
      settings: table.settings.map(({ wire, ...rest }) => ({ ...rest, access: accessOf(wire.read, wire.write) })),
      actions: table.actions.map(({ wire, ...rest }) => rest),
      registers: table.registers.map(({ wire, ...rest }) => ({
        ...rest,
        access: accessOf(wire.read, wire.prepareWrite),
      })),
      console: { syntax: table.console.syntax, examples: table.console.examples },
    },
    read: (id) => settings.get(id)!.read!(device),
    write: (id, value) => settings.get(id)!.write!(device, value),
    run: (id, parameters, progress) => actions.get(id)!.run(device, parameters, progress),
    readRegister: (id) => registers.get(id)!.read!(device),
    prepareRegisterWrite: (id, bytes) => registers.get(id)!.prepareWrite!(device, bytes),
    prepareConsoleLine: (line) => table.console.prepare(device, line),
  };
}

function wiresById<Wire>(entries: { id: string; wire: Wire }[]): Map<string, Wire> {
  const wires = new Map<string, Wire>();
  for (const { id, wire } of entries) {
    if (wires.has(id)) throw new Error(`${id} is declared twice`);
    wires.set(id, wire);
  }
  return wires;
}

function accessOf(read: unknown, write: unknown): SettingDescriptor["access"] {
  if (!write) return "read-only";
  return read ? "read-write" : "write-only";
}
