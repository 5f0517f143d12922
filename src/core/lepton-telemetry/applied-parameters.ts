import { neutralParameters, type Parameters } from "../radiometry/parameters";
import { CENTIKELVIN, RATIO_ONE } from "./word-offsets";

export type SceneWord =
  | "emissivity"
  | "reflectedTemperature"
  | "airTransmission"
  | "airTemperature"
  | "windowTransmission"
  | "windowReflection"
  | "windowTemperature"
  | "windowReflectedTemperature";

/** From a Lepton's eight scene words, which telemetry and the control link give in different orders. */
export function appliedParameters(word: (name: SceneWord) => number): Parameters | undefined {
  const ratios = [word("emissivity"), word("airTransmission"), word("windowTransmission")];
  if (!ratios.every((ratio) => ratio > 0 && ratio <= RATIO_ONE)) return undefined;
  return {
    ...neutralParameters,
    emissivity: word("emissivity") / RATIO_ONE,
    reflectedK: word("reflectedTemperature") / CENTIKELVIN,
    transmission: word("airTransmission") / RATIO_ONE,
    airK: word("airTemperature") / CENTIKELVIN,
    windowTransmission: word("windowTransmission") / RATIO_ONE,
    windowReflection: word("windowReflection") / RATIO_ONE,
    windowK: word("windowTemperature") / CENTIKELVIN,
    windowReflectedK: word("windowReflectedTemperature") / CENTIKELVIN,
  };
}
