import type { Rectangle } from "../../../../core/measure/region";
import type { Condition, SettingDescriptor } from "../../../../core/settings/descriptors";
import { region, text, type Value } from "../../../../core/settings/value";
import type { Setting } from "../../control-table";
import type { LeptonDevice } from "../driver/lepton-device";
import { type LeptonModel, whyLacking } from "../models";
import type { Command } from "../protocol/command";
import type { RegionField } from "../protocol/commands";
import { factoryDefaults } from "../protocol/factory-defaults";
import type { Codec } from "./codecs";
import { boardOwned, consequences, streamChanging } from "./hazards";

export type LeptonSetting = Setting<LeptonDevice>;
type Wire = LeptonSetting["wire"];

/** What a table says of a setting. The rest follows from its command. */
export type About = Pick<SettingDescriptor, "id" | "label" | "help"> &
  Partial<Omit<SettingDescriptor, "access" | "value">> & { readOnly?: boolean };

export function when(setting: string, value: Value, reason: string): Condition[] {
  return [{ setting, oneOf: [value], reason }];
}

/** Declares the settings of one group for one camera. */
export class SettingFactory {
  readonly model: LeptonModel;
  readonly overUsb: boolean;
  readonly #group: string;
  readonly #defaults: Map<Command, Record<string, number>>;

  constructor(model: LeptonModel, overUsb: boolean, group = "") {
    this.model = model;
    this.overUsb = overUsb;
    this.#group = group;
    this.#defaults = factoryDefaults(model);
  }

  inGroup(group: string): SettingFactory {
    return new SettingFactory(this.model, this.overUsb, group);
  }

  /** For a command with a single field. */
  value(command: Command<"value">, codec: Codec, about: About, write?: Wire["write"]): LeptonSetting {
    return this.field(command, "value", codec, about, write);
  }

  field<Field extends string>(
    command: Command<Field>,
    field: NoInfer<Field>,
    codec: Codec,
    about: About,
    write?: Wire["write"],
  ): LeptonSetting {
    const factoryValue = this.#defaults.get(command)?.[field];
    const change = (value: Value): Partial<Record<Field, number>> =>
      ({ [field]: codec.encode(value) }) as Record<Field, number>;
    return this.custom(
      command,
      codec.spec,
      { ...(factoryValue !== undefined && { default: codec.decode(factoryValue) }), ...about },
      {
        read: async (device) => codec.decode((await device.get(command))[field]),
        write: write ?? ((device, value) => device.update(command, change(value))),
      },
    );
  }

  region(command: Command<RegionField>, about: About, margin?: number): LeptonSetting {
    return this.custom(
      command,
      region({ ...this.model.size, margin }),
      { default: rectangleOf(this.#defaults.get(command) as Record<RegionField, number>), ...about },
      {
        read: async (device) => rectangleOf(await device.get(command)),
        write: (device, value) => device.update(command, cornersOf(value as Rectangle)),
      },
    );
  }

  text(command: Command, decode: (bytes: Uint8Array) => string, about: About): LeptonSetting {
    return this.custom(command, text(64), about, { read: async (device) => decode(await device.getBytes(command)) });
  }

  custom(command: Command, value: LeptonSetting["value"], { readOnly, ...about }: About, wire: Wire): LeptonSetting {
    const ownedByBoard = this.overUsb && boardOwned.includes(command);
    const writable = command.operations.includes("set") && !readOnly && !ownedByBoard;
    return {
      group: this.#group,
      value,
      register: command.name,
      unavailable: whyLacking(this.model, command.models),
      ...(writable && { consequence: consequences.get(command), restartsStream: streamChanging.includes(command) }),
      ...about,
      ...(ownedByBoard && { help: `${about.help} The PureThermal board sets it.`, default: undefined }),
      wire: writable ? wire : { read: wire.read },
    };
  }
}

export function rectangleOf({ startCol, startRow, endCol, endRow }: Record<RegionField, number>): Rectangle {
  return { x: startCol, y: startRow, width: endCol - startCol + 1, height: endRow - startRow + 1 };
}

export function cornersOf({ x, y, width, height }: Rectangle): Record<RegionField, number> {
  return { startCol: x, startRow: y, endCol: x + width - 1, endRow: y + height - 1 };
}
