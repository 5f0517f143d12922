import type { ValueUnit } from "../value-unit";
import { type Calibration, isRadiometric, NO_VALUE_COUNT, type RadiometricCalibration } from "./calibration";
import { CountCurve, CountLine } from "./count-curve";
import { MeasurementEquation } from "./measurement-equation";
import { type ParameterOverrides, type Parameters, withOverrides } from "./parameters";

export const COUNT_LEVELS = 65536;

/** What counts are worth, for one calibration and one set of parameters. It works each value out when asked. */
export interface Converter {
  unit: ValueUnit;
  /** Lower counts are under range, or have no value. Higher ones are over range. */
  minValidCount: number;
  maxValidCount: number;
  /** A pixel of NO_VALUE_COUNT has no value, whatever is given for that count. */
  hasNoValueCount: boolean;
  /** Those in force. Null where the values are not temperatures. */
  parameters: Parameters | null;
  /** Writes the values of the counts from `low` to `high` to their places in `table`. */
  fillRange(table: Float32Array, low: number, high: number): void;
  /** The same, for only these counts. */
  fillAt(table: Float32Array, counts: Uint16Array): void;
}

/** A converter with the value of every possible count at hand. */
export interface Conversion extends Converter {
  /** Finite, and never falling as the count rises. */
  readonly table: Float32Array;
}

/** A table is 256 KiB. A converter is 13 KiB, and each region of several sources may have its own. */
const MAX_CACHED = { conversions: 64, converters: 1024 };
const conversions = new Map<string, Conversion>();
const converters = new Map<string, Converter>();

/** Equal inputs give the same object. Do not write to its table. */
export function conversionFor(calibration: Calibration, overrides: ParameterOverrides = {}): Conversion {
  const key = keyOf(calibration, overrides);
  const conversion = conversions.get(key) ?? tabulated(newConverter(calibration, overrides));
  conversions.delete(key);
  conversions.set(key, conversion);
  if (conversions.size > MAX_CACHED.conversions) conversions.delete(conversions.keys().next().value!);
  return conversion;
}

/** Gives exactly the values of `conversionFor`. For parameters that only some pixels are read with. */
export function converterFor(calibration: Calibration, overrides: ParameterOverrides = {}): Converter {
  const key = keyOf(calibration, overrides);
  const known = converters.get(key);
  if (known) return known;
  if (converters.size >= MAX_CACHED.converters) converters.clear();
  const converter = newConverter(calibration, overrides);
  converters.set(key, converter);
  return converter;
}

/** The object's temperature for a count, which may be fractional. Unclipped, and NaN where there is no solution. */
export function countToKelvin(calibration: RadiometricCalibration, parameters: Parameters): (count: number) => number {
  const equation = new MeasurementEquation(calibration, parameters);
  return (count) => {
    const kelvin = equation.kelvinAt(count);
    return Number.isFinite(kelvin) ? kelvin : Number.NaN;
  };
}

export function hasValue(count: number, { hasNoValueCount }: Pick<Converter, "hasNoValueCount">): boolean {
  return count !== NO_VALUE_COUNT || !hasNoValueCount;
}

function keyOf(calibration: Calibration, overrides: ParameterOverrides): string {
  return calibration.kind === "none" ? "none" : JSON.stringify([calibration, isRadiometric(calibration) && overrides]);
}

/** The table is built when it is read, or has proved worth its cost. To measure one image takes only some counts. */
function tabulated(converter: Converter): Conversion {
  let table: Float32Array | undefined;
  let workedOut = 0;
  const built = (): Float32Array => {
    if (!table) {
      table = new Float32Array(COUNT_LEVELS);
      converter.fillRange(table, 0, COUNT_LEVELS - 1);
    }
    return table;
  };
  const isWorthBuilding = (counts: number): boolean => {
    workedOut += counts;
    return table !== undefined || workedOut > 2 * COUNT_LEVELS;
  };
  return {
    ...converter,
    get table(): Float32Array {
      return built();
    },
    fillRange: (target, low, high) => {
      if (isWorthBuilding(high + 1 - low)) target.set(built().subarray(low, high + 1), low);
      else converter.fillRange(target, low, high);
    },
    fillAt: (target, counts) => {
      if (!isWorthBuilding(counts.length)) return converter.fillAt(target, counts);
      const values = built();
      for (let index = 0; index < counts.length; index++) target[counts[index]!] = values[counts[index]!]!;
    },
  };
}

function newConverter(calibration: Calibration, overrides: ParameterOverrides): Converter {
  if (isRadiometric(calibration)) return temperatures(calibration, overrides);
  const { unit, ...scale } =
    calibration.kind === "derived" ? calibration : { unit: "counts" as const, perCount: 1, offset: 0 };
  const line = new CountLine(scale);
  return {
    unit,
    ...validity(calibration, 0, COUNT_LEVELS - 1),
    parameters: null,
    fillRange: (table, low, high) => line.fillRange(table, low, high),
    fillAt: (table, counts) => {
      for (let index = 0; index < counts.length; index++) table[counts[index]!] = line.at(counts[index]!);
    },
  };
}

function temperatures(calibration: RadiometricCalibration, overrides: ParameterOverrides): Converter {
  const parameters = withOverrides(calibration.parameters, overrides);
  const equation = new MeasurementEquation(calibration, parameters);
  const { clipK } = calibration;
  const firstFrom = (kelvin: number): number => firstCountWhere((count) => equation.kelvinAt(count) >= kelvin);
  const firstSolved = firstFrom(0);
  const curve = equation.line
    ? new CountLine(equation.line)
    : new CountCurve((count) => equation.kelvinAt(count), firstSolved);
  const first = clipK ? Math.max(firstFrom(clipK.min), firstSolved) : firstSolved;
  const last = firstCountWhere((count) => equation.kelvinAt(count) > (clipK?.max ?? Number.MAX_VALUE)) - 1;
  // Without clip limits, a count that has no solution takes the nearest value that has one.
  const { min: floorK, max: ceilingK } =
    clipK ?? (first <= last ? { min: equation.kelvinAt(first), max: equation.kelvinAt(last) } : { min: 0, max: 0 });
  return {
    unit: "K",
    ...validity(calibration, first, last),
    parameters,
    fillRange: (table, low, high) => {
      const [from, to] = [Math.max(low, first), Math.min(high, last)];
      if (low < from) table.fill(floorK, low, Math.min(from, high + 1));
      curve.fillRange(table, from, to);
      if (to < high) table.fill(ceilingK, Math.max(to + 1, low), high + 1);
    },
    fillAt: (table, counts) => {
      for (let index = 0; index < counts.length; index++) {
        const count = counts[index]!;
        table[count] = count < first ? floorK : count > last ? ceilingK : curve.at(count);
      }
    },
  };
}

/** Of the counts from `first` to `last`, which have a solution, those that the calibration vouches for. */
function validity(
  calibration: Calibration,
  first: number,
  last: number,
): Pick<Converter, "minValidCount" | "maxValidCount" | "hasNoValueCount"> {
  const { validCounts, hasNoValueCount = false } = calibration.kind === "none" ? {} : calibration;
  return {
    minValidCount: Math.max(first, validCounts?.min ?? 0, hasNoValueCount ? NO_VALUE_COUNT + 1 : 0),
    maxValidCount: Math.min(last, validCounts?.max ?? last),
    hasNoValueCount,
  };
}

/** By bisection, so it must hold for every higher count too. COUNT_LEVELS where it holds for none. */
function firstCountWhere(holds: (count: number) => boolean): number {
  let low = 0;
  let high = COUNT_LEVELS;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
