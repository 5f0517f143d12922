import { neutralParameters, type Parameters, parameterRanges } from "../../core/radiometry/parameters";

export interface StoredParameters {
  parameters: Parameters;
  /** Names the values that were impossible, and so were replaced. */
  assumed?: string;
}

const labels: Record<keyof Parameters, string> = {
  emissivity: "emissivity",
  reflectedK: "reflected temperature",
  distanceM: "distance",
  humidity: "humidity",
  airK: "air temperature",
  transmission: "air transmission",
  windowTransmission: "window transmission",
  windowK: "window temperature",
  windowReflection: "window reflection",
  windowReflectedK: "temperature reflected by the window",
};

/** Parameters from a file. Those it lacks are neutral. */
export function storedParameters(stored: Partial<Record<keyof Parameters, unknown>>): StoredParameters {
  const parameters = { ...neutralParameters };
  const replaced: string[] = [];
  for (const key of Object.keys(labels) as (keyof Parameters)[]) {
    const value = stored[key];
    if (value === undefined || value === null) continue;
    if (typeof value === "number" && isPossible(key, value)) parameters[key] = value;
    else replaced.push(labels[key]);
  }
  if (replaced.length === 0) return { parameters };
  return { parameters, assumed: `The file's ${replaced.join(", ")} cannot be right, so a default is assumed.` };
}

/** Wider than what a user may enter, since cameras allow more. */
function isPossible(key: keyof Parameters, value: number): boolean {
  const { min, max } = parameterRanges[key];
  return value >= min / 100 && value <= (max <= 1 ? 1 : max * 2);
}
