import { InputError } from "../../../../core/errors";
import type { SettingDescriptor } from "../../../../core/settings/descriptors";
import { choice, integer, number, onOff, type Value, type ValueSpec } from "../../../../core/settings/value";
import { ZERO_CELSIUS_K } from "../../../../core/units";
import type { Action, Setting } from "../../control-table";
import type { FieldAccess } from "../driver/field-access";
import type { PhycamDevice } from "../driver/phycam-device";
import type { Field } from "../protocol/fields";
import { DK_PER_KELVIN } from "../protocol/models";

export type PhycamSetting = Setting<PhycamDevice>;
export type PhycamAction = Action<PhycamDevice>;

export const NOT_THROUGH_KERNEL = "The kernel driver does not offer it. Connect over I2C, with that driver unbound.";
export const FROM_DRIVER_SOURCE = "Known only from PHYTEC's Linux driver, not from the manual.";

/** Between a field's number and a setting's value. */
export interface Codec {
  /** `offered` says which numbers can be written. */
  spec(offered: (raw: number) => boolean): ValueSpec;
  decode(raw: number): Value | undefined;
  encode(value: Value): number;
}

export const flag: Codec = { spec: () => onOff, decode: (raw) => raw !== 0, encode: Number };

export function wholeNumber(max: number): Codec {
  return { spec: () => integer(0, max), decode: (raw) => raw, encode: Number };
}

const celsiusOf = (decikelvin: number): number => Number((decikelvin / DK_PER_KELVIN - ZERO_CELSIUS_K).toFixed(2));

export const temperature: Codec = {
  spec: () => number({ min: celsiusOf(0), max: celsiusOf(0xffff), step: 1 / DK_PER_KELVIN, unit: "°C" }),
  decode: celsiusOf,
  encode: (celsius) => Math.round((Number(celsius) + ZERO_CELSIUS_K) * DK_PER_KELVIN),
};

export function enumeration<Key extends string>(codes: Record<Key, number>, labels: Record<Key, string>): Codec {
  const keys = Object.keys(codes) as Key[];
  return {
    spec: (offered) =>
      choice(Object.fromEntries(keys.filter((key) => offered(codes[key])).map((key) => [key, labels[key]]))),
    decode: (raw) => keys.find((key) => codes[key] === raw),
    encode: (key) => codes[key as Key],
  };
}

export interface FieldDeclaration extends Omit<SettingDescriptor, "access" | "value" | "group"> {
  field: Field;
  codec: Codec;
  readOnly?: boolean;
  /** Where writing takes more than setting the field. */
  write?(device: PhycamDevice, raw: number): Promise<void>;
}

/** Settings that are one field each, with as much access as the control link gives. */
export function fieldSettings(access: FieldAccess, group: string, declarations: FieldDeclaration[]): PhycamSetting[] {
  return declarations.map(({ field, codec, readOnly, write, ...described }) => {
    const reachable = access.canRead(field) || access.canWrite(field);
    const read = async (): Promise<Value> => {
      const raw = await access.read(field);
      const value = codec.decode(raw);
      if (value !== undefined) return value;
      throw new InputError(`The camera reports the reserved value ${raw} for ${described.id}.`);
    };
    const send = (device: PhycamDevice, value: Value): Promise<void> =>
      write ? write(device, codec.encode(value)) : device.write(field, codec.encode(value));
    return {
      ...described,
      ...reach(access, field, reachable),
      group,
      value: codec.spec((raw) => !access.canWrite(field) || access.canWrite(field, raw)),
      wire: {
        read: access.canRead(field) || !reachable ? read : undefined,
        write: field.writable && !readOnly ? send : undefined,
      },
    };
  });
}

/** The register behind a setting or action where registers are within reach, or why it cannot be used. */
export function reach(
  access: FieldAccess,
  field: Field,
  reachable = access.canRead(field),
): Pick<SettingDescriptor, "register" | "unavailable"> {
  if (access.bus) return { register: field.register.name };
  return reachable ? {} : { unavailable: NOT_THROUGH_KERNEL };
}
