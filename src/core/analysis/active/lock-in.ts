import { InputError } from "../../errors";
import {
  type Analysis,
  type AnalysisProgress,
  differenceUnit,
  type Outcome,
  type Sample,
  timedProgress,
} from "../analysis";
import { LockInBlock, type NormalEquations } from "./lock-in-block";
import { checkSpots, hertz, type NamedPoint, polarImages, type SpotWave, spotWaves, type Waves } from "./waves";

export interface LockInRequest {
  kind: "lockin";
  frequencyHz: number;
  /** Otherwise until the frames end, or it is stopped. */
  seconds?: number;
  spots: NamedPoint[];
}

/** Of a signal amplitude * sin(2π f t + phase), with t = 0 at the first frame. */
export interface LockInFigures {
  frequencyHz: number;
  periods: number;
  /** The standard uncertainty of one pixel's amplitude, from what the fit leaves unexplained. */
  noiseFloor: number;
  /** The pixel with the largest amplitude. */
  strongest: SpotWave;
  spots: SpotWave[];
}

/** Over this long a parabola takes under 5 % of a sine's power, and follows any drift that is much slower. */
const BLOCK = { periods: 4, frames: 48 };
/** The least share of the frames that must tell a sine or a cosine from drift and from each other. */
const MIN_SEPARATION = 0.01;
const MIN_FRAMES = 6;

/** Fits a sine of known frequency to each pixel by least squares, at the times that the frames were taken. */
export class LockIn implements Analysis<LockInFigures> {
  readonly #request: LockInRequest;
  #state?: { block: LockInBlock; closed: NormalEquations; width: number; unit: Sample["unit"] };
  #frames = 0;
  #elapsedS = 0;

  constructor(request: LockInRequest) {
    this.#request = request;
  }

  add({ frame, unit, values, timeS, afterBreak }: Sample): void {
    const { frequencyHz, spots } = this.#request;
    if (!this.#state) {
      checkSpots(spots, frame);
      const [withSine, withCosine] = [new Float64Array(values.length), new Float64Array(values.length)];
      const closed = { withSine, withCosine, sineSine: 0, sineCosine: 0, cosineCosine: 0, squares: 0, freedom: 0 };
      this.#state = { block: new LockInBlock(values.length, frequencyHz), closed, width: frame.width, unit };
    }
    const { block, closed } = this.#state;
    if (afterBreak || (block.frames >= BLOCK.frames && (timeS - block.startS) * frequencyHz >= BLOCK.periods)) {
      block.addTo(closed);
      block.clear();
    }
    block.add(values, timeS);
    this.#frames++;
    this.#elapsedS = timeS;
  }

  get progress(): AnalysisProgress {
    return timedProgress(this.#elapsedS, this.#request.seconds);
  }

  outcome(): Outcome<LockInFigures> {
    const { frequencyHz, spots } = this.#request;
    const frames = this.#frames;
    // The last frame stands for one more frame's time.
    const periods = (this.#elapsedS * frequencyHz * frames) / Math.max(frames - 1, 1);
    if (!this.#state || frames < MIN_FRAMES || periods < 0.999) {
      const needed = `one period, ${Number((1 / frequencyHz).toPrecision(3))} s, and ${MIN_FRAMES} frames`;
      throw new InputError(`A lock-in at ${hertz(frequencyHz)} needs at least ${needed}. Use a longer sequence.`);
    }
    const { block, closed, width, unit } = this.#state;
    const total = { ...closed, withSine: closed.withSine.slice(), withCosine: closed.withCosine.slice() };
    block.addTo(total);
    const rateHz = (frames - 1) / this.#elapsedS;
    if (weakestDirection(total) < (MIN_SEPARATION * frames) / 2) {
      throw new InputError(
        `Frames at ${hertz(rateHz)} cannot tell ${hertz(frequencyHz)} from drift. Take more periods, or a frequency that is no multiple of half the frame rate.`,
      );
    }
    const { waves, noiseFloor } = solve(total);
    const { amplitude, phaseDeg } = polarImages(waves);
    const peak = amplitude.reduce((best, value, index) => (value > amplitude[best]! ? index : best), 0);
    const [strongest] = spotWaves(waves, width, [{ x: peak % width, y: Math.floor(peak / width) }]);
    const aliased = `${hertz(frequencyHz)} is over half the frame rate, so the result depends on exact frame times.`;
    return {
      figures: { frequencyHz, periods, noiseFloor, strongest: strongest!, spots: spotWaves(waves, width, spots) },
      images: [
        { id: "amplitude", label: `Amplitude at ${hertz(frequencyHz)}`, unit: differenceUnit(unit), values: amplitude },
        { id: "phase", label: `Phase at ${hertz(frequencyHz)}`, unit: "deg", values: phaseDeg },
      ],
      warnings: frequencyHz > rateHz / 2 ? [aliased] : [],
    };
  }
}

/** The smaller eigenvalue of the equations. It is half the number of frames at best. */
function weakestDirection({ sineSine, sineCosine, cosineCosine }: NormalEquations): number {
  return (sineSine + cosineCosine) / 2 - Math.hypot((sineSine - cosineCosine) / 2, sineCosine);
}

/** The sine's coefficient is the real part, so that the argument is the phase. */
function solve(equations: NormalEquations): { waves: Waves; noiseFloor: number } {
  const { withSine, withCosine, sineSine, sineCosine, cosineCosine, squares, freedom } = equations;
  const determinant = sineSine * cosineCosine - sineCosine ** 2;
  const real = new Float64Array(withSine.length);
  const imaginary = new Float64Array(withSine.length);
  let unexplained = squares;
  for (let index = 0; index < real.length; index++) {
    real[index] = (cosineCosine * withSine[index]! - sineCosine * withCosine[index]!) / determinant;
    imaginary[index] = (sineSine * withCosine[index]! - sineCosine * withSine[index]!) / determinant;
    unexplained -= real[index]! * withSine[index]! + imaginary[index]! * withCosine[index]!;
  }
  const variance = Math.max(unexplained, 0) / (real.length * Math.max(freedom - 2, 1));
  return {
    waves: { real, imaginary },
    noiseFloor: Math.sqrt((variance * (sineSine + cosineCosine)) / (2 * determinant)),
  };
}
