import type { Frame } from "../../../core/frame";
import {
  NO_VALUE_COUNT,
  type PlanckCalibration,
  type RadiometricCalibration,
} from "../../../core/radiometry/calibration";
import { COUNT_LEVELS, type Conversion, countToKelvin, hasValue } from "../../../core/radiometry/conversion";
import { oneTermCurve, type PlanckCurve, signalOf } from "../../../core/radiometry/planck";
import { responseOf } from "../../../core/radiometry/response";
import { signalPath } from "../../../core/radiometry/signal-path";

export interface PlanckCounts {
  counts: Uint16Array;
  /** With the parameters in force. */
  calibration: PlanckCalibration;
  /** The most that rounding to counts moved a pixel. */
  errorK: number;
}

/** Half of what we promise, which leaves room for the rounding in other programs. */
export const ACCEPTED_ERROR_K = 0.005;
/** Room around a frame's range, so that the frames after it can share its constants. Given up for precision. */
const MARGINS_K = [50, 10, 0.5];
const SPARE_COUNTS = 4;
/** Below it are one count for pixels under range, and one for those without a value. */
const LOWEST_VALID_COUNT = NO_VALUE_COUNT + 2;
const LARGEST_OFFSET = 2 ** 31;
/** Of the size that cameras store. Only the ratio of R1 to R2 matters. */
const R1 = 16384;

/**
 * A frame in FLIR's terms: counts proportional to radiance. Those of a camera that gives them are kept as they are.
 * Others are chosen so that FLIR's one Planck term, with the parameters in force, gives our temperatures.
 */
export function planckCounts(frame: Frame, conversion: Conversion, previous?: PlanckCurve): PlanckCounts {
  const source = frame.calibration as RadiometricCalibration;
  const parameters = conversion.parameters!;
  const { curve: own, atmosphere } = responseOf(source);
  if (source.kind === "planck" && !own.band && Number.isInteger(own.o) && Math.abs(own.o) < LARGEST_OFFSET) {
    return { counts: frame.counts, calibration: { ...source, parameters }, errorK: 0 };
  }
  const band = oneTermCurve(Math.fround(own.b), Math.fround(own.f));
  const base: PlanckCalibration = { kind: "planck", curve: band, atmosphere, parameters, clipK: source.clipK };
  const levels = levelsIn(frame.counts).filter((count) => hasValue(count, conversion));
  const [lowK, highK] = [conversion.table[levels[0] ?? 0]!, conversion.table[levels.at(-1) ?? 0]!];
  const curves = MARGINS_K.map((marginK) => curveSpanning(base, Math.max(lowK - marginK, 0), highK + marginK));
  if (previous?.b === band.b && previous.f === band.f) curves.unshift(previous);

  let best!: Recoding;
  for (const curve of curves) {
    best = recode(levels, conversion, { ...base, curve });
    if (best.errorK <= ACCEPTED_ERROR_K) break;
  }
  const { countOf, calibration, errorK } = best;
  return { counts: frame.counts.map((count) => countOf[count]!), calibration, errorK };
}

/** The counts that occur, in rising order. */
function levelsIn(counts: Uint16Array): number[] {
  const occurs = new Uint8Array(COUNT_LEVELS);
  for (let index = 0; index < counts.length; index++) occurs[counts[index]!] = 1;
  const levels: number[] = [];
  for (let count = occurs.indexOf(1); count >= 0; count = occurs.indexOf(1, count + 1)) levels.push(count);
  return levels;
}

function signalAtCamera({ curve, atmosphere, parameters }: PlanckCalibration): (kelvin: number) => number {
  const { gain, background } = signalPath(parameters, curve, atmosphere);
  return (kelvin) => gain * signalOf(kelvin, curve) + background;
}

function curveSpanning(band: PlanckCalibration, lowK: number, highK: number): PlanckCurve {
  const signal = signalAtCamera(band);
  const spread = (COUNT_LEVELS - 2 * SPARE_COUNTS) / (signal(highK) - signal(lowK));
  const r2 = Math.fround(R1 / Math.min(spread, LARGEST_OFFSET / 2 / signal(lowK), 1e30));
  return { ...band.curve, r1: R1, r2, o: Math.round((signal(lowK) * R1) / r2) - SPARE_COUNTS };
}

interface Recoding extends Omit<PlanckCounts, "counts"> {
  countOf: Uint16Array;
}

function recode(levels: number[], conversion: Conversion, calibration: PlanckCalibration): Recoding {
  const { table, minValidCount, maxValidCount } = conversion;
  const signal = signalAtCamera(calibration);
  const kelvinAt = countToKelvin(calibration, calibration.parameters);
  const recoded = (count: number): number =>
    Math.min(Math.max(Math.round(signal(table[count] ?? 0)), LOWEST_VALID_COUNT), COUNT_LEVELS - 2);
  const validCounts = { min: recoded(minValidCount), max: recoded(maxValidCount) };
  const { min: floorK, max: ceilingK } = calibration.clipK ?? { min: 0, max: Number.POSITIVE_INFINITY };
  const countOf = new Uint16Array(COUNT_LEVELS).fill(NO_VALUE_COUNT);
  let errorK = 0;
  for (const level of levels) {
    let count = recoded(level);
    // Pixels that were out of range must stay so.
    if (level < minValidCount) count = Math.min(count, validCounts.min - 1);
    if (level > maxValidCount) count = Math.max(count, validCounts.max + 1);
    countOf[level] = count;
    errorK = Math.max(errorK, Math.abs(Math.min(Math.max(kelvinAt(count) || 0, floorK), ceilingK) - table[level]!));
  }
  return { countOf, calibration: { ...calibration, validCounts }, errorK };
}
