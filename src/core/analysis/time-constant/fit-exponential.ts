export interface Curve {
  timesS: number[];
  values: number[];
}

/** value = final + (initial - final) * exp(-(t - startS) / timeConstantS), from startS to endS. */
export interface ExponentialFit {
  startS: number;
  endS: number;
  initial: number;
  final: number;
  timeConstantS: number;
  /** The standard uncertainty of the time constant, if the curve is one exponential and its noise is white. */
  uncertaintyS: number;
  /** The deviation of the points from the fit. */
  residual: number;
}

export const MIN_FIT_POINTS = 6;
/** A time constant of more than this many times the curve's length cannot be told from a straight line. */
const MAX_LENGTH_IN_SPANS = 20;
const GRID_STEPS = 40;
const REFINEMENTS = 6;

/** By least squares. Undefined where the curve is a straight line or a sudden step, as far as its points can tell. */
export function fitExponential({ timesS, values }: Curve): ExponentialFit | undefined {
  const count = timesS.length;
  if (count < MIN_FIT_POINTS) return undefined;
  const [startS, endS] = [timesS[0]!, timesS.at(-1)!];
  const decayFor = (timeConstantS: number): number[] =>
    timesS.map((timeS) => Math.exp((startS - timeS) / timeConstantS));

  // For any one time constant the rest is a linear fit, so only that is searched for, on ever finer grids.
  let [low, high] = [(endS - startS) / (count - 1) / 2, (endS - startS) * MAX_LENGTH_IN_SPANS];
  for (let round = 0; round < REFINEMENTS; round++) {
    const grid = Array.from({ length: GRID_STEPS + 1 }, (_, step) => low * (high / low) ** (step / GRID_STEPS));
    const errors = grid.map((each) => fitLine(decayFor(each), values).squares);
    const best = errors.indexOf(Math.min(...errors));
    if (round === 0 && (best <= 0 || best === GRID_STEPS)) return undefined;
    [low, high] = [grid[Math.max(best - 1, 0)]!, grid[Math.min(best + 1, GRID_STEPS)]!];
  }
  const timeConstantS = Math.sqrt(low * high);
  const decay = decayFor(timeConstantS);
  const { offset, slope, squares } = fitLine(decay, values);
  const residual = Math.sqrt(squares / (count - 3));
  // Only the part of the curve's change with the time constant that the other two terms cannot mimic pins it down.
  const change = decay.map((each, index) => (slope * each * (timesS[index]! - startS)) / timeConstantS ** 2);
  const uncertaintyS = residual / Math.sqrt(fitLine(decay, change).squares);
  if (!(uncertaintyS < timeConstantS)) return undefined;
  return { startS, endS, initial: offset + slope, final: offset, timeConstantS, uncertaintyS, residual };
}

export function fittedValue({ startS, initial, final, timeConstantS }: ExponentialFit, timeS: number): number {
  return final + (initial - final) * Math.exp((startS - timeS) / timeConstantS);
}

function fitLine(xs: number[], ys: number[]): { offset: number; slope: number; squares: number } {
  const sumOf = (term: (x: number, y: number) => number): number =>
    xs.reduce((sum, x, index) => sum + term(x, ys[index]!), 0);
  const meanX = sumOf((x) => x) / xs.length;
  const meanY = sumOf((_, y) => y) / xs.length;
  const slope = sumOf((x, y) => (x - meanX) * (y - meanY)) / sumOf((x) => (x - meanX) ** 2);
  const offset = meanY - slope * meanX;
  return { offset, slope, squares: sumOf((x, y) => (y - offset - slope * x) ** 2) };
}
