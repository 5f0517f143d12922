import { kelvinOf, oneTermCurve, type PlanckCurve, signalOf } from "../radiometry/planck";
import type { BlackbodyReading, HostCalibration } from "./host-calibration";
import { driftedLevel, fitSensorDrift, type SensorDrift } from "./sensor-drift";
import { bandCurve, pathOf } from "./signal";

/** From a level to the temperature of an ideal blackbody. Linear is kelvin = level * gain + offsetK. */
export type LevelResponse =
  { model: "planck"; curve: PlanckCurve; fitsB: boolean } | { model: "linear"; gain: number; offsetK: number };

/** `residualsK` are the fitted temperatures less the true ones, in the order of the readings. */
export type TemperatureFit = LevelResponse & { residualsK: number[]; drift?: SensorDrift };

/** Readings that are closer than this tell nothing of the gain. */
const MIN_SPAN_K = 5;
/** With less, b would follow the errors of the readings, and leave no residual to show them. */
const FOR_B = { temperatures: 4, spanK: 30 };
/** Every band from 3 to 20 µm lies between. */
const B_RANGE = [700, 5000] as const;

/** Least squares in temperature. Gives what is missing or wrong, as a sentence, where there is no fit. */
export function fitTemperatures({ readings, model, signal }: HostCalibration): TemperatureFit | string {
  if (readings.length === 0) return "There are no readings yet.";
  const { gain, background } = signal.applied ? pathOf(signal.applied) : { gain: 1, background: 0 };
  // What a faultless camera would report, with the corrections that this one makes by itself.
  const truthsK = readings.map((each) => kelvinOf((radianceOf(each) - background) / gain, bandCurve));
  if (!truthsK.every(Number.isFinite))
    return "The camera's own parameters rule out a reading. Set its emissivity to 1.";
  const spanK = Math.max(...truthsK) - Math.min(...truthsK);
  if (spanK < MIN_SPAN_K && !signal.applied) {
    return `Add a reading at least ${MIN_SPAN_K} K warmer or colder, to get temperatures.`;
  }
  const fit = model === "planck" ? fitPlanck : fitLinear;
  const measured = readings.map(({ level }) => level);
  const rough = fit(measured, truthsK, spanK);
  const drift = fitSensorDrift(readings, (index) => measured[index]! - levelOf(rough, truthsK[index]!));
  const levels = readings.map(({ level, sensorK }) => level - driftedLevel(drift, sensorK));
  const response = drift ? fit(levels, truthsK, spanK) : rough;
  const residualsK = residualsOf(response, levels, truthsK);
  const slope = response.model === "planck" ? response.curve.r1 : response.gain;
  if (slope > 0 && residualsK.every(Number.isFinite)) return { ...response, residualsK, ...(drift && { drift }) };
  return "The readings do not rise with the temperature. Remove the one that is wrong.";
}

function radianceOf({ kelvin, emissivity, reflectedK }: BlackbodyReading): number {
  return emissivity * signalOf(kelvin, bandCurve) + (1 - emissivity) * signalOf(reflectedK, bandCurve);
}

function levelOf(response: LevelResponse, kelvin: number): number {
  return response.model === "planck" ? signalOf(kelvin, response.curve) : (kelvin - response.offsetK) / response.gain;
}

function residualsOf(response: LevelResponse, levels: number[], truthsK: number[]): number[] {
  const kelvinAt = (level: number): number =>
    response.model === "planck" ? kelvinOf(level, response.curve) : level * response.gain + response.offsetK;
  return levels.map((level, index) => kelvinAt(level) - truthsK[index]!);
}

function fitLinear(levels: number[], truthsK: number[], spanK: number): LevelResponse {
  const evenly = levels.map(() => 1);
  const { slope, meanX, meanY } = weightedLine(levels, truthsK, evenly);
  const gain = spanK < MIN_SPAN_K ? 1 : slope;
  return { model: "linear", gain, offsetK: meanY - gain * meanX };
}

function fitPlanck(counts: number[], truthsK: number[], spanK: number): LevelResponse {
  const scaled = (shape: PlanckCurve): LevelResponse => {
    const radiances = truthsK.map((kelvin) => signalOf(kelvin, shape));
    // A count is worth less of a kelvin where the curve is steeper.
    const weights = radiances.map((each, index) => (truthsK[index]! ** 2 / (shape.b * each * (1 + each))) ** 2);
    const { slope, meanX, meanY } = weightedLine(radiances, counts, weights);
    return { model: "planck", curve: { ...shape, r1: slope, o: slope * meanX - meanY }, fitsB: !shape.band };
  };
  const ofBand = scaled(bandCurve);
  const distinct = new Set(truthsK.map((kelvin) => Math.round(kelvin / MIN_SPAN_K))).size;
  if (distinct < FOR_B.temperatures || spanK < FOR_B.spanK) return ofBand;

  const withB = (b: number): LevelResponse => scaled(oneTermCurve(b));
  const misfit = (response: LevelResponse): number => Math.hypot(...residualsOf(response, counts, truthsK));
  let [low, high]: readonly [number, number] = B_RANGE;
  while (high - low > 0.01) {
    const third = (high - low) / 3;
    if (misfit(withB(low + third)) < misfit(withB(high - third))) high -= third;
    else low += third;
  }
  const atAnEnd = B_RANGE.some((end) => Math.abs(end - low) < 1);
  // Over a wide range no single term follows a band as well as its integral does.
  return atAnEnd || misfit(ofBand) < misfit(withB(low)) ? ofBand : withB(low);
}

function weightedLine(xs: number[], ys: number[], weights: number[]): { slope: number; meanX: number; meanY: number } {
  const total = (term: (index: number) => number): number =>
    weights.reduce((sum, weight, index) => sum + weight * term(index), 0);
  const meanX = total((at) => xs[at]!) / total(() => 1);
  const meanY = total((at) => ys[at]!) / total(() => 1);
  const slope = total((at) => (xs[at]! - meanX) * (ys[at]! - meanY)) / total((at) => (xs[at]! - meanX) ** 2);
  return { slope, meanX, meanY };
}
