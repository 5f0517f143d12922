import { type Atmosphere, airTransmission } from "./atmosphere";
import type { Parameters } from "./parameters";
import { type PlanckCurve, signalOf } from "./planck";

/** The measurement equation, which is linear in signal: at the camera = gain * S(object) + background. */
export interface SignalPath {
  gain: number;
  background: number;
}

export function signalPath(parameters: Parameters, curve: PlanckCurve, atmosphere: Atmosphere): SignalPath {
  const { emissivity, windowTransmission } = parameters;
  const air = airTransmission(parameters, atmosphere);
  const windowReflection = Math.min(parameters.windowReflection, 1 - windowTransmission);
  const beforeWindow =
    air * (1 - emissivity) * signalOf(parameters.reflectedK, curve) + (1 - air) * signalOf(parameters.airK, curve);
  const ofWindow =
    (1 - windowTransmission - windowReflection) * signalOf(parameters.windowK, curve) +
    windowReflection * signalOf(parameters.windowReflectedK, curve);
  return { gain: emissivity * air * windowTransmission, background: windowTransmission * beforeWindow + ofWindow };
}
