import { InputError } from "../../../core/errors";
import { linearCalibration, UNIT_ASSUMED, userScaleCalibration } from "../../../core/radiometry/calibration";
import { derivedImage } from "../../../core/radiometry/derived-image";
import { type StoredUnit, type TemperatureUnit, toKelvin, unitSymbol } from "../../../core/units";
import type { Quantity } from "../../../core/value-unit";
import type { OpenFileOptions } from "../format";
import type { Image } from "../single-frame";
import { quantise } from "./quantise";
import type { Matrix, Samples } from "./samples";

/** What a file's numbers stand for. It is settled on the first frame, so that a sequence keeps one unit. */
export type Meaning =
  | { kind: "temperatures"; unit: TemperatureUnit; assumed?: string; validK?: { min: number; max: number } }
  | { kind: "derived"; quantity: Quantity; assumed?: string; valid?: { min: number; max: number } }
  | { kind: "scaled"; kelvinPerCount: number }
  | { kind: "counts" }
  | { kind: "picture" };

/** Means above these are taken for counts, which start at about 2500 for a room in the coarsest common scale. */
const HOTTEST_WHOLE_MEAN_C = 1000;
const HOTTEST_MEAN_C = 2500;
const HOTTEST_STATED_MEAN_K = 6000;
const COLDEST_SCALED_MEAN_K = 60;
const ROOM_IN_KELVIN = { min: 200, max: 450 };
const LARGEST_COUNT = 65535;

export function meaningOf(values: Samples, { kelvinPerCount, unit }: OpenFileOptions, stated?: StoredUnit): Meaning {
  if (unit && unit !== "counts") return { kind: "temperatures", unit };
  const floating = values instanceof Float32Array || values instanceof Float64Array;
  if (!floating || unit === "counts" || stated === "counts") {
    if (values instanceof Uint8Array && kelvinPerCount === undefined) return { kind: "picture" };
    return kelvinPerCount === undefined ? { kind: "counts" } : { kind: "scaled", kelvinPerCount };
  }
  const { mean, whole } = summaryOf(values);
  const near = `Its values are near ${Math.round(mean)}`;
  if (stated) {
    if (toKelvin(mean, stated) <= HOTTEST_STATED_MEAN_K) return { kind: "temperatures", unit: stated };
    if (kelvinPerCount === undefined) {
      throw new InputError(`${near}, not ${unitSymbol(stated)} as it says. Give the kelvin per count (--scale).`);
    }
  }
  if (kelvinPerCount !== undefined) {
    if (whole || mean * kelvinPerCount >= COLDEST_SCALED_MEAN_K) return { kind: "scaled", kelvinPerCount };
    throw new InputError(`${near} and have decimals, so they look like degrees, not counts. Leave out the scale.`);
  }
  if (mean > (whole ? HOTTEST_WHOLE_MEAN_C : HOTTEST_MEAN_C)) return { kind: "counts" };
  const mayBeKelvin = mean > ROOM_IN_KELVIN.min && mean < ROOM_IN_KELVIN.max;
  const hint = mayBeKelvin ? " If its values are kelvin, give a scale of 1 (--scale 1)." : "";
  return { kind: "temperatures", unit: "C", assumed: UNIT_ASSUMED + hint };
}

export function imageOf({ width, height, values }: Matrix, meaning: Meaning): Image {
  if (meaning.kind === "temperatures") {
    const zeroK = toKelvin(0, meaning.unit);
    const { counts, calibration } = quantise(scaled(values, toKelvin(1, meaning.unit) - zeroK, zeroK), meaning.validK);
    const assumed = [meaning.assumed, calibration.assumed].filter(Boolean).join(" ");
    return { width, height, counts, calibration: { ...calibration, ...(assumed && { assumed }) } };
  }
  if (meaning.kind === "derived") {
    const { quantity, assumed, valid } = meaning;
    const { counts, calibration } = derivedImage(values, quantity);
    const countOf = (value: number): number =>
      Math.min(Math.max(Math.round((value - calibration.offset) / calibration.perCount), 0), LARGEST_COUNT);
    if (valid) calibration.validCounts = { min: countOf(valid.min), max: countOf(valid.max) };
    return { width, height, counts, calibration: { ...calibration, ...(assumed && { assumed }) } };
  }
  const counts = values instanceof Uint16Array ? values : Uint16Array.from(values, Math.round);
  const exact = counts === values || counts.every((count, index) => count === values[index]);
  if (meaning.kind === "scaled") {
    if (exact) return { width, height, counts, calibration: linearCalibration(meaning.kelvinPerCount) };
    return { width, height, ...quantise(scaled(values, meaning.kelvinPerCount, 0)) };
  }
  if (meaning.kind === "picture") {
    const reason = "An 8-bit image is usually only a picture. Use the camera's 16-bit or radiometric file.";
    return { width, height, counts, calibration: { kind: "none", reason, acceptsScale: true } };
  }
  const misfit = exact ? undefined : values.find((value) => !(value >= 0 && value <= LARGEST_COUNT));
  if (misfit !== undefined) {
    throw new InputError(
      `Its values are not degrees, and ${Number.isNaN(misfit) ? "a pixel without a value" : misfit} is no 16-bit count. Give the kelvin per count (--scale), or save them as floating-point °C.`,
    );
  }
  const calibration = userScaleCalibration(undefined);
  if (!exact && calibration.kind === "none") calibration.reason += " Until then they are rounded to whole counts.";
  return { width, height, counts, calibration };
}

function scaled(values: Samples, kelvinPerUnit: number, zeroK: number): Float64Array {
  const kelvin = new Float64Array(values.length);
  for (let index = 0; index < values.length; index++) kelvin[index] = values[index]! * kelvinPerUnit + zeroK;
  return kelvin;
}

/** Leaves out the marks for "no value", which would swamp a mean. */
function summaryOf(values: Samples): { mean: number; whole: boolean } {
  let sum = 0;
  let count = 0;
  let whole = true;
  for (let index = 0; index < values.length; index++) {
    const value = values[index]!;
    if (!(value > -500 && value < 1e9)) continue;
    sum += value;
    count++;
    whole &&= Number.isInteger(value);
  }
  return { mean: count > 0 ? sum / count : 0, whole };
}
