import { UsageError } from "../../../../core/errors";
import { ZERO_CELSIUS_K } from "../../../../core/units";
import { Options } from "../../options";
import { type LeptonModel, profiles, sizes } from "../models";

/** One simulated unit. */
export interface Variant {
  model: LeptonModel;
  partNumber: string;
  link: "spi" | "usb";
  /** It starts as if another program had left AGC on. */
  agcOn: boolean;
  telemetryRevision: number;
  sensorK: number;
  /** A PureThermal board before firmware 1.1.0, without the unit for any command. */
  earlyFirmware: boolean;
}

export function parseVariant(name: string, given: Record<string, string>): Variant {
  const profile = Object.hasOwn(profiles, name) ? profiles[name] : undefined;
  if (!profile) throw new UsageError(`There is no simulated ${name}. Run "graybody list" for the models.`);
  const options = new Options(`sim:${name}`, given);
  options.allow("link", "agc", "revision", "sensor", "firmware", ...(profile.size ? [] : ["size"]));
  const radiometric = profile.radiometric ?? true;
  const prefix = profile.partPrefix ?? "";
  return {
    model: {
      ...profile,
      size: profile.size ?? sizes[options.oneOf("size", ["80x60", "160x120"]) ?? "160x120"],
      radiometric,
    },
    partNumber: /^\d+-\d+$/.test(prefix) ? `${prefix}-01` : prefix,
    link: options.oneOf("link", ["spi", "usb"]) ?? "spi",
    agcOn: options.oneOf("agc", ["on", "off"]) === "on",
    telemetryRevision: Number(options.oneOf("revision", ["8", "9", "14"]) ?? (radiometric ? 14 : 9)),
    sensorK: (options.number("sensor", -40, 100) ?? 30) + ZERO_CELSIUS_K,
    earlyFirmware: options.oneOf("firmware", ["1.0", "1.3"]) === "1.0",
  };
}
