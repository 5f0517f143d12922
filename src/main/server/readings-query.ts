import { limits } from "../../core/limits";
import type { Probes } from "../../core/measure/measurement";
import type { ReportedName, ReportedParameters } from "../../core/radiometry/reported-parameters";
import { reportedNames, reportedRange } from "../../core/radiometry/reported-parameters";
import { DECIMAL } from "../../core/words";
import { Refusal } from "./guards";

/** Spots and boxes together. More would not fit in the head of a request. */
export const MAX_PROBES = 1000;

/** `measure`'s options by their names, with the library's names beside them. */
const parameterKeys: Record<string, ReportedName> = {
  ...Object.fromEntries(reportedNames.map((name) => [name, name])),
  reflected: "reflectedC",
  distance: "distanceM",
  air: "airC",
  "window-transmission": "windowTransmission",
  "window-temperature": "windowC",
};

const otherKeys = ["source", "spot", "box", "maxAge", "token"];

export interface ReadingsQuery extends Probes {
  parameters: ReportedParameters;
  maxAgeMs?: number;
}

/** From spot=X,Y and box=X,Y,W,H, each of which may repeat, the parameters, and maxAge=S. */
export function readingsQuery(query: URLSearchParams): ReadingsQuery {
  const pixels = (key: string, form: string): number[][] =>
    query.getAll(key).map((text) => {
      const parts = text.split(",");
      const fits = parts.length === form.split(",").length && parts.every((part) => /^\d{1,5}$/.test(part));
      if (!fits) throw new Refusal(400, `A ${key} is ${form} in whole pixels.`);
      return parts.map(Number);
    });
  const number = (key: string, { min, max }: { min: number; max: number }): number => {
    const [text = "", ...others] = query.getAll(key);
    if (others.length > 0) throw new Refusal(400, `${key} is given more than once. Give it once.`);
    const value = DECIMAL.test(text) ? Number(text) : Number.NaN;
    if (value >= min && value <= max) return value;
    throw new Refusal(400, `${key} must be a number from ${min} to ${max}.`);
  };
  if (query.getAll("spot").length + query.getAll("box").length > MAX_PROBES) {
    throw new Refusal(400, `A request takes up to ${MAX_PROBES} spots and boxes. For more, read /v1/frame.npy.`);
  }
  const given = Object.entries(parameterKeys).filter(([key]) => query.has(key));
  return {
    spots: pixels("spot", "X,Y").map(([x = 0, y = 0]) => ({ x, y })),
    boxes: pixels("box", "X,Y,W,H").map(([x = 0, y = 0, width = 0, height = 0]) => ({ x, y, width, height })),
    parameters: Object.fromEntries(given.map(([key, name]) => [name, number(key, reportedRange(name))])),
    ...(query.has("maxAge") && { maxAgeMs: 1000 * number("maxAge", { min: 0, max: 1e9 }) }),
  };
}

/** A misspelt emissivity must not pass for one that was applied. */
export function unknownKeyWarnings(query: URLSearchParams): string[] {
  return [...new Set(query.keys())]
    .filter((key) => !Object.hasOwn(parameterKeys, key) && !otherKeys.includes(key))
    .map((key) => `The parameter "${key.slice(0, limits.nameLength)}" is not known, and was ignored.`);
}
