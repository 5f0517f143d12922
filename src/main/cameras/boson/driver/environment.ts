import { neutralParameters, type Parameters } from "../../../../core/radiometry/parameters";
import type { CommandName } from "../protocol/commands";

/** In percent and kelvin. */
export const environmentGetters = [
  "radiometryGetEmissivityTarget",
  "radiometryGetTransmissionAtmosphere",
  "radiometryGetTransmissionWindow",
  "radiometryGetReflectivityWindow",
  "radiometryGetTempBackground",
  "radiometryGetTempAtmosphere",
  "radiometryGetTempWindow",
  "radiometryGetTempWindowReflection",
] as const satisfies CommandName[];

/** From the answers to `environmentGetters`, in their order. */
export function environmentParameters(values: number[]): Parameters {
  const [emissivity, air, windowTransmission, windowReflection] = values.map((percent) =>
    Number((percent / 100).toPrecision(7)),
  );
  const [reflectedK, airK, windowK, windowReflectedK] = values.slice(4);
  return {
    ...neutralParameters,
    emissivity: emissivity!,
    transmission: air === 1 ? null : air!,
    windowTransmission: windowTransmission!,
    windowReflection: windowReflection!,
    reflectedK: reflectedK!,
    airK: airK!,
    windowK: windowK!,
    windowReflectedK: windowReflectedK!,
  };
}
