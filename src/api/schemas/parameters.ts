import { z } from "zod";
import { type ParameterOverrides, type Parameters, parameterRanges } from "../../core/radiometry/parameters";
import { maxTolerances, type Tolerances } from "../../core/radiometry/tolerances";

export function parameterSchema(name: keyof Parameters): z.ZodNumber {
  return z.number().min(parameterRanges[name].min).max(parameterRanges[name].max);
}

export const parameterOverridesSchema = z
  .strictObject({
    emissivity: parameterSchema("emissivity"),
    reflectedK: parameterSchema("reflectedK"),
    distanceM: parameterSchema("distanceM"),
    humidity: parameterSchema("humidity"),
    airK: parameterSchema("airK"),
    transmission: parameterSchema("transmission").nullable(),
    windowTransmission: parameterSchema("windowTransmission"),
    windowK: parameterSchema("windowK"),
    windowReflection: parameterSchema("windowReflection"),
    windowReflectedK: parameterSchema("windowReflectedK"),
  })
  .partial() satisfies z.ZodType<ParameterOverrides>;

export const tolerancesSchema = z.strictObject({
  emissivity: z.number().min(0).max(maxTolerances.emissivity),
  reflectedK: z.number().min(0).max(maxTolerances.reflectedK),
}) satisfies z.ZodType<Tolerances>;
