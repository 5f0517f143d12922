import { UsageError } from "../errors";
import { ZERO_CELSIUS_K } from "../units";
import { type ParameterOverrides, type Parameters, parameterRanges } from "./parameters";

/** The names that scripts use. One that ends in C is in °C. */
const parameterOf = {
  emissivity: "emissivity",
  reflectedC: "reflectedK",
  distanceM: "distanceM",
  airC: "airK",
  humidity: "humidity",
  windowTransmission: "windowTransmission",
  windowC: "windowK",
} as const satisfies Record<string, keyof Parameters>;

export type ReportedName = keyof typeof parameterOf;
export type ReportedParameters = Partial<Record<ReportedName, number>>;

export const reportedNames = Object.keys(parameterOf) as ReportedName[];
const zeroOf = (name: ReportedName): number => (name.endsWith("C") ? ZERO_CELSIUS_K : 0);
const reported = (name: ReportedName, value: number): number => Number((value - zeroOf(name)).toFixed(4));

export function reportedParameters(parameters: Parameters): ReportedParameters {
  return Object.fromEntries(reportedNames.map((name) => [name, reported(name, parameters[parameterOf[name]])]));
}

export function reportedRange(name: ReportedName): { min: number; max: number } {
  const { min, max } = parameterRanges[parameterOf[name]];
  return { min: reported(name, min), max: reported(name, max) };
}

/** `stored` with those that were given on top. */
export function withReported(stored: ParameterOverrides, given: ReportedParameters): ParameterOverrides {
  // A stored transmission would silently swallow a new distance or humidity.
  const pathChanged = given.distanceM !== undefined || given.humidity !== undefined;
  const overrides: ParameterOverrides = { ...stored, ...(pathChanged && { transmission: null }) };
  for (const name of reportedNames) {
    const value = given[name];
    if (value === undefined) continue;
    const { min, max } = reportedRange(name);
    if (typeof value !== "number" || !(value >= min && value <= max)) {
      throw new UsageError(`${name} must be a number from ${min} to ${max}.`);
    }
    overrides[parameterOf[name]] = value + zeroOf(name);
  }
  return overrides;
}
