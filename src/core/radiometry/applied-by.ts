import { airTransmission } from "./atmosphere";
import type { RadiometricCalibration } from "./calibration";
import { type ParameterOverrides, type Parameters, withOverrides } from "./parameters";
import { responseOf } from "./response";

/** "camera" is already in the counts. "nobody" is a value that, with the others as they are, changes no reading. */
export type Applier = "camera" | "host" | "nobody";

/** Who applies each value in force. Where the host does, it first undoes whatever the camera did in its place. */
export function appliedBy(
  calibration: RadiometricCalibration,
  overrides: ParameterOverrides,
): Record<keyof Parameters, Applier> {
  const { atmosphere } = responseOf(calibration);
  const worked = (parameters: Parameters): Worked => ({
    ...parameters,
    transmission: airTransmission(parameters, atmosphere),
  });
  const inForce = worked(withOverrides(calibration.parameters, overrides));
  const inCounts = calibration.kind === "linear" ? worked(calibration.parameters) : undefined;
  const applier = (name: keyof Parameters, counts: (parameters: Worked) => boolean): Applier => {
    if (inCounts && counts(inCounts)) return isSame(name, inCounts[name], inForce[name]) ? "camera" : "host";
    return counts(inForce) ? "host" : "nobody";
  };
  const isGrey = ({ emissivity }: Worked): boolean => emissivity < 1;
  const hasAir = ({ transmission }: Worked): boolean => Math.abs(transmission - 1) > 1e-9;
  const hasWindow = ({ windowTransmission }: Worked): boolean => windowTransmission < 1;
  const mirrors = (parameters: Worked): boolean => hasWindow(parameters) && parameters.windowReflection > 0;
  const air = applier("transmission", hasAir);
  const path = withOverrides(calibration.parameters, overrides).transmission === null ? air : "nobody";
  return {
    emissivity: applier("emissivity", isGrey),
    reflectedK: applier("reflectedK", isGrey),
    distanceM: path,
    humidity: path,
    transmission: air,
    airK: applier("airK", hasAir),
    windowTransmission: applier("windowTransmission", hasWindow),
    windowK: applier("windowK", hasWindow),
    windowReflection: applier("windowReflection", mirrors),
    windowReflectedK: applier("windowReflectedK", mirrors),
  };
}

type Worked = Parameters & { transmission: number };

/** To the digits that are shown, since a camera stores a value in its own steps. */
function isSame(name: keyof Parameters, one: number, other: number): boolean {
  return Math.abs(one - other) < (name.endsWith("K") ? 0.006 : 0.0001);
}
