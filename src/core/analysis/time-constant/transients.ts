import { robustDeviation } from "../quantile";
import { type Curve, type ExponentialFit, fitExponential } from "./fit-exponential";

export interface Transient extends ExponentialFit {
  direction: "heating" | "cooling";
}

/** A swing counts if it is this share of the curve's whole range, and this many times its noise. */
const SMALLEST_SWING = { ofRange: 0.25, ofNoise: 10 };
/** A fit starts this far into its swing, clear of the rest before it and of the corner where that ends. */
const LEAD_IN = 0.1;

/** From second differences, which a smooth curve hardly adds to. */
export function noiseOf(values: number[]): number {
  if (values.length < 3) return 0;
  const bends = new Float64Array(values.length - 2).map((_, at) => values[at]! - 2 * values[at + 1]! + values[at + 2]!);
  return robustDeviation(bends) / Math.sqrt(6);
}

/** Cuts a curve into its rises and falls, and fits each. `unfitted` counts those that no exponential describes. */
export function findTransients({ timesS, values }: Curve): { transients: Transient[]; unfitted: number } {
  const noise = noiseOf(values);
  const range = Math.max(...values) - Math.min(...values);
  const turns = turningPoints(values, Math.max(SMALLEST_SWING.ofRange * range, SMALLEST_SWING.ofNoise * noise));
  const fits = turns.slice(1).map((to, order): Transient | undefined => {
    const from = turns[order]!;
    const swing = values[to]! - values[from]!;
    const shareAt = (index: number): number => (values[index]! - values[from]!) / swing;
    let start = to;
    while (shareAt(start - 1) > LEAD_IN) start--;
    // Noise puts the extreme anywhere on a plateau, and the rest of that belongs to the curve too.
    let end = turns[order + 2] ?? values.length - 1;
    while (shareAt(end) < 1 - Math.abs((3 * noise) / swing)) end--;
    const fit = fitExponential({ timesS: timesS.slice(start, end + 1), values: values.slice(start, end + 1) });
    return fit && { direction: swing > 0 ? "heating" : "cooling", ...fit };
  });
  const transients = fits.filter((fit) => fit !== undefined);
  return { transients, unfitted: fits.length - transients.length };
}

/** The indexes of the lows and highs, in turn, between which the values move by more than `swing`. */
function turningPoints(values: number[], swing: number): number[] {
  const turns: number[] = [];
  let [lowest, highest, direction] = [0, 0, 0];
  values.forEach((value, index) => {
    if (value < values[lowest]!) lowest = index;
    if (value > values[highest]!) highest = index;
    if (direction <= 0 && value - values[lowest]! > swing) {
      turns.push(lowest);
      [highest, direction] = [index, 1];
    } else if (direction >= 0 && values[highest]! - value > swing) {
      turns.push(highest);
      [lowest, direction] = [index, -1];
    }
  });
  return direction === 0 ? [] : [...turns, direction > 0 ? highest : lowest];
}
