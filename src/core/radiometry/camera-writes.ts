import { InputError } from "../errors";
import type { SettingDescriptor } from "../settings/descriptors";
import { ZERO_CELSIUS_K } from "../units";
import { airTransmission, classicAtmosphere } from "./atmosphere";
import type { Parameters } from "./parameters";

/** Every camera that corrects for a parameter gives its setting this id. */
const settingIds: Record<keyof Parameters, string> = {
  emissivity: "radiometry.emissivity",
  reflectedK: "radiometry.reflectedTemperature",
  distanceM: "radiometry.distance",
  humidity: "radiometry.humidity",
  airK: "radiometry.airTemperature",
  transmission: "radiometry.transmission",
  // Before the reflection, which it limits.
  windowTransmission: "radiometry.windowTransmission",
  windowK: "radiometry.windowTemperature",
  windowReflection: "radiometry.windowReflection",
  windowReflectedK: "radiometry.windowReflectedTemperature",
};

export interface CameraWrite {
  parameter: keyof Parameters;
  setting: string;
  /** In the setting's unit. */
  value: number;
}

function settingFor(parameter: keyof Parameters, settings: SettingDescriptor[]): SettingDescriptor | undefined {
  const id = settingIds[parameter];
  return settings.find((each) => each.id === id && !each.unavailable && each.access !== "read-only");
}

export function takesParameters(settings: SettingDescriptor[]): boolean {
  return settingFor("emissivity", settings) !== undefined;
}

/**
 * What to write so that a camera which now applies `current` applies as much of `wanted` as it has settings for.
 * A value beyond a setting's range is refused before anything is written.
 */
export function cameraWrites(wanted: Parameters, current: Parameters, settings: SettingDescriptor[]): CameraWrite[] {
  const inSettingUnit = (parameters: Parameters, name: keyof Parameters): number => {
    if (name === "transmission") return Math.min(airTransmission(parameters, classicAtmosphere), 1);
    if (name === "windowReflection") return Math.min(parameters[name], 1 - parameters.windowTransmission);
    return name.endsWith("K") ? parameters[name] - ZERO_CELSIUS_K : parameters[name];
  };
  return (Object.keys(settingIds) as (keyof Parameters)[]).flatMap((parameter) => {
    const setting = settingFor(parameter, settings);
    const exact = inSettingUnit(wanted, parameter);
    if (setting?.value.kind !== "number" || exact === inSettingUnit(current, parameter)) return [];
    const value = Number(exact.toFixed(6));
    const { min, max, step, unit } = setting.value;
    if (value < min || value > max) {
      const range = `${Number(min.toPrecision(4))} to ${Number(max.toPrecision(4))}${unit ? ` ${unit}` : ""}`;
      throw new InputError(`${setting.label} must be from ${range} for this camera. Nothing was sent to it.`);
    }
    return [{ parameter, setting: setting.id, value: step === 1 ? Math.round(value) : value }];
  });
}
