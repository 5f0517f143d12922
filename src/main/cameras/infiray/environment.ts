import { neutralParameters, type Parameters, parameterRanges } from "../../../core/radiometry/parameters";
import type { SettingDescriptor } from "../../../core/settings/descriptors";
import { ZERO_CELSIUS_K } from "../../../core/units";

/** What a camera corrects its temperatures for, in the units of its settings. */
export interface Environment {
  emissivity: number;
  reflectedTemperature: number;
  airTemperature: number;
  distance: number;
  /** A camera has either this or `humidity`. */
  transmission?: number;
  humidity?: number;
}

const texts: Record<keyof Environment, [label: string, help: string]> = {
  emissivity: ["Target emissivity", "The emissivity for which the camera corrects every pixel."],
  reflectedTemperature: ["Reflected temperature", "Of the surroundings that the target mirrors."],
  airTemperature: ["Air temperature", "Of the air between the camera and the target."],
  distance: ["Distance", "From the camera to the target."],
  transmission: ["Air transmission", "The share of the target's radiation that gets through the air."],
  humidity: ["Relative humidity", "Of the air between the camera and the target, from 0 to 1."],
};

export function describeEnvironment(
  name: keyof Environment,
): Pick<SettingDescriptor, "id" | "label" | "group" | "help" | "everyday"> {
  const [label, help] = texts[name];
  return { id: `radiometry.${name}`, label, group: "Radiometry", help, everyday: name === "emissivity" };
}

/** Undefined where a value is physically impossible, and so cannot mean what it is taken for. */
export function parametersOf(environment: Environment): Parameters | undefined {
  const parameters: Parameters = {
    ...neutralParameters,
    emissivity: environment.emissivity,
    reflectedK: environment.reflectedTemperature + ZERO_CELSIUS_K,
    airK: environment.airTemperature + ZERO_CELSIUS_K,
    distanceM: environment.distance,
    transmission: environment.transmission ?? null,
    humidity: environment.humidity ?? neutralParameters.humidity,
  };
  const possible = Object.entries(parameterRanges).every(([name, { min, max }]) => {
    const value = parameters[name as keyof Parameters];
    return value === null || (value >= min && value <= max);
  });
  return possible ? parameters : undefined;
}

/** To be called for each frame shown. Warns when the parameters are first unknown, and again if they are lost later. */
export function environmentWatch(warn: (message: string) => void): (parameters: Parameters | undefined) => void {
  let known = true;
  return (parameters) => {
    if (known && !parameters) warn("The emissivity that the camera corrects for is not known, and is taken to be 1.");
    known = parameters !== undefined;
  };
}
