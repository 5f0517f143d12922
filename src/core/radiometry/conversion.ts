import { InputError } from "../errors";
import type { ValueUnit } from "../value-unit";
import { airTransmission } from "./atmosphere";
import { type Calibration, type DerivedCalibration, isRadiometric, type RadiometricCalibration } from "./calibration";
import { type ParameterOverrides, type Parameters, withOverrides } from "./parameters";
import { kelvinOf, signalOf } from "./planck";
import { responseOf } from "./response";
import { signalPath } from "./signal-path";

export const COUNT_LEVELS = 65536;

/** The value of every possible count, for one calibration and one set of parameters. */
export interface Conversion {
  unit: ValueUnit;
  /** Finite, and never falling as the count rises. */
  table: Float32Array;
  /** Lower counts are under range and higher ones over range. */
  minValidCount: number;
  maxValidCount: number;
  /** Those in force. Null where the values are not temperatures. */
  parameters: Parameters | null;
}

const RECENT_CONVERSIONS = 64;
const recent = new Map<string, Conversion>();

/** Builds a table only when its inputs are new, so equal inputs give the same object. Do not write to it. */
export function conversionFor(calibration: Calibration, overrides: ParameterOverrides = {}): Conversion {
  const key =
    calibration.kind === "none" ? "none" : JSON.stringify([calibration, isRadiometric(calibration) && overrides]);
  const conversion = recent.get(key) ?? build(calibration, overrides);
  recent.delete(key);
  recent.set(key, conversion);
  if (recent.size > RECENT_CONVERSIONS) recent.delete(recent.keys().next().value!);
  return conversion;
}

/** The object's temperature for a count, which may be fractional. Unclipped, and NaN where there is no solution. */
export function countToKelvin(calibration: RadiometricCalibration, parameters: Parameters): (count: number) => number {
  const { curve, atmosphere } = responseOf(calibration);
  const { gain, background } = signalPath(parameters, curve, atmosphere);
  if (!(airTransmission(parameters, atmosphere) > 0)) {
    throw new InputError(`No radiation gets through ${parameters.distanceM} m of such air. Give a shorter distance.`);
  }
  if (calibration.kind === "planck") return (count) => kelvinOf((count - background) / gain, curve);

  const { kelvinPerCount, offsetK } = calibration;
  const applied = signalPath(calibration.parameters, curve, atmosphere);
  if (applied.gain === gain && applied.background === background) return (count) => count * kelvinPerCount + offsetK;
  return (count) => {
    const cameraK = Math.max(count * kelvinPerCount + offsetK, 0);
    return kelvinOf((applied.gain * signalOf(cameraK, curve) + applied.background - background) / gain, curve);
  };
}

function build(calibration: Calibration, overrides: ParameterOverrides): Conversion {
  if (calibration.kind === "none") return counts();
  return calibration.kind === "derived" ? derived(calibration) : temperatures(calibration, overrides);
}

function derived({ unit, perCount, offset, validCounts }: DerivedCalibration): Conversion {
  const table = new Float32Array(COUNT_LEVELS);
  for (let count = 0; count < COUNT_LEVELS; count++) table[count] = count * perCount + offset;
  const { min, max } = validCounts ?? { min: 0, max: COUNT_LEVELS - 1 };
  return { unit, table, minValidCount: min, maxValidCount: max, parameters: null };
}

function counts(): Conversion {
  const table = new Float32Array(COUNT_LEVELS).map((_, count) => count);
  return { unit: "counts", table, minValidCount: 0, maxValidCount: COUNT_LEVELS - 1, parameters: null };
}

function temperatures(calibration: RadiometricCalibration, overrides: ParameterOverrides): Conversion {
  const parameters = withOverrides(calibration.parameters, overrides);
  const kelvinAt = countToKelvin(calibration, parameters);
  const { min: floorK, max: ceilingK } = calibration.clipK ?? { min: 0, max: Number.POSITIVE_INFINITY };
  const table = new Float32Array(COUNT_LEVELS);
  let first = COUNT_LEVELS;
  let last = -1;
  let tooHot = false;
  for (let count = 0; count < COUNT_LEVELS && !tooHot; count++) {
    const kelvin = kelvinAt(count);
    if (kelvin >= floorK && kelvin <= ceilingK) {
      table[count] = kelvin;
      first = Math.min(first, count);
      last = count;
    } else if (kelvin > ceilingK || last >= 0) {
      tooHot = true;
      first = Math.min(first, count);
    }
  }
  last = Math.max(last, first - 1);
  // Without clip limits, a count that has no solution takes the nearest value that has one.
  table.fill(calibration.clipK ? floorK : (table[first] ?? 0), 0, first);
  table.fill(calibration.clipK ? ceilingK : (table[last] ?? 0), last + 1);
  return {
    unit: "K",
    table,
    minValidCount: Math.max(first, calibration.validCounts?.min ?? 0),
    maxValidCount: Math.min(last, calibration.validCounts?.max ?? last),
    parameters,
  };
}
