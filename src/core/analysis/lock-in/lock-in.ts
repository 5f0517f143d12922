import { InputError } from "../../errors";
import type { Point, Size } from "../../measure/region";
import {
  type Analysis,
  type AnalysisProgress,
  differenceUnit,
  type Outcome,
  type Sample,
  timedProgress,
} from "../analysis";
import { checkSpots, hertz, polarImages, spotWaves } from "../waves";
import type { LockInFigures, LockInRequest } from "./entry";
import { determinantOf, gainOf, LockInBlock, type NormalEquations, type SineProducts } from "./lock-in-block";
import { type LockInFit, NoiseLevel, PhaseSlip } from "./lock-in-checks";

/** Over this long a parabola takes under 5 % of a sine's power, and follows any drift that is much slower. */
const BLOCK = { periods: 4, frames: 48 };
/** The least share of the frames that must tell a sine or a cosine from drift and from each other. */
const MIN_SEPARATION = 0.01;
const MIN_FRAMES = 6;

/** Fits a sine of known frequency to each pixel by least squares, at the times that the frames were taken. */
export class LockIn implements Analysis<LockInFigures> {
  readonly #request: LockInRequest;
  #state?: { block: LockInBlock; closed: NormalEquations; slip: PhaseSlip; size: Size; unit: Sample["unit"] };
  #frames = 0;
  #timeS = 0;
  #observedS = 0;

  constructor(request: LockInRequest) {
    this.#request = request;
  }

  add({ frame, unit, values, timeS, observedS, gapS, afterBreak }: Sample): void {
    const { frequencyHz, spots } = this.#request;
    if (!this.#state) {
      checkSpots(spots, frame);
      const sums = (): Float64Array => new Float64Array(values.length);
      const products = { sineSine: 0, sineCosine: 0, cosineCosine: 0 };
      this.#state = {
        block: new LockInBlock(values.length, frequencyHz),
        closed: { withSine: sums(), withCosine: sums(), squares: sums(), ...products, freedom: 0 },
        slip: new PhaseSlip(values.length),
        size: { width: frame.width, height: frame.height },
        unit,
      };
    }
    const { block, closed, slip } = this.#state;
    // A parabola cannot follow the drift through a long gap.
    const isBroken = afterBreak || gapS * frequencyHz > 1;
    if (isBroken || (block.frames >= BLOCK.frames && (timeS - block.startS) * frequencyHz >= BLOCK.periods)) {
      const products = block.addTo(closed, slip.next);
      if (isBroken || !isSeparable(products, block.frames)) slip.interrupt();
      else slip.add(block.startS, gainOf(products));
      block.clear();
    }
    block.add(values, timeS);
    this.#frames++;
    [this.#timeS, this.#observedS] = [timeS, observedS];
  }

  get progress(): AnalysisProgress {
    return timedProgress(this.#observedS, this.#request.seconds);
  }

  outcome(): Outcome<LockInFigures> {
    const { frequencyHz, spots } = this.#request;
    const frames = this.#frames;
    // The last frame stands for one more frame's time.
    const periods = (this.#observedS * frequencyHz * frames) / Math.max(frames - 1, 1);
    if (!this.#state || frames < MIN_FRAMES || periods < 0.999) {
      const needed = `one period, ${Number((1 / frequencyHz).toPrecision(3))} s, and ${MIN_FRAMES} frames`;
      throw new InputError(`A lock-in at ${hertz(frequencyHz)} needs at least ${needed}. Use a longer sequence.`);
    }
    const { block, closed, slip, size, unit } = this.#state;
    const { withSine, withCosine, squares } = closed;
    const total = { ...closed, withSine: withSine.slice(), withCosine: withCosine.slice(), squares: squares.slice() };
    block.addTo(total);
    const rateHz = (frames - 1) / this.#observedS;
    if (!isSeparable(total, frames)) {
      throw new InputError(
        `Frames at ${hertz(rateHz)} cannot tell ${hertz(frequencyHz)} from drift. Take more periods, or a frequency that is no multiple of half the frame rate.`,
      );
    }
    const { fit, noiseFloor } = solve(total, size);
    const { waves } = fit;
    const { amplitude, phaseDeg } = polarImages(waves);
    const noise = new NoiseLevel(fit);
    const { peak, clearPeak } = peaksOf(amplitude, noise);
    const pixelAt = (index: number): Point => ({ x: index % size.width, y: Math.floor(index / size.width) });
    const strongest = { ...spotWaves(waves, size.width, [pixelAt(peak)])[0]!, aboveNoise: peak === clearPeak };

    const warnings: string[] = [];
    if (!strongest.aboveNoise)
      warnings.push(noiseWarning(strongest, clearPeak === undefined ? undefined : pixelAt(clearPeak)));
    const slipped = slip.find(fit, noise, this.#timeS);
    if (slipped) warnings.push(frequencyWarning(frequencyHz, slipped.offsetHz));
    if (frequencyHz > rateHz / 2) {
      warnings.push(`${hertz(frequencyHz)} is over half the frame rate, so the result depends on exact frame times.`);
    }
    return {
      figures: { frequencyHz, periods, noiseFloor, strongest, spots: spotWaves(waves, size.width, spots) },
      images: [
        { id: "amplitude", label: `Amplitude at ${hertz(frequencyHz)}`, unit: differenceUnit(unit), values: amplitude },
        { id: "phase", label: `Phase at ${hertz(frequencyHz)}`, unit: "deg", values: phaseDeg },
      ],
      warnings,
    };
  }
}

/** By the smaller eigenvalue of the equations, which is half the number of frames at best. */
function isSeparable({ sineSine, sineCosine, cosineCosine }: SineProducts, frames: number): boolean {
  const weakest = (sineSine + cosineCosine) / 2 - Math.hypot((sineSine - cosineCosine) / 2, sineCosine);
  return weakest >= (MIN_SEPARATION * frames) / 2;
}

/** The sine's coefficient is the real part, so that the argument is the phase. */
function solve(equations: NormalEquations, size: Size): { fit: LockInFit; noiseFloor: number } {
  const { withSine, withCosine, sineSine, sineCosine, cosineCosine, squares } = equations;
  const [determinant, gain, freedom] = [
    determinantOf(equations),
    gainOf(equations),
    Math.max(equations.freedom - 2, 1),
  ];
  const { length } = withSine;
  const [real, imaginary] = [new Float64Array(length), new Float64Array(length)];
  const [explained, variances] = [new Float32Array(length), new Float32Array(length)];
  let varianceSum = 0;
  for (let index = 0; index < length; index++) {
    real[index] = (cosineCosine * withSine[index]! - sineCosine * withCosine[index]!) / determinant;
    imaginary[index] = (sineSine * withCosine[index]! - sineCosine * withSine[index]!) / determinant;
    const ofSine = real[index]! * withSine[index]! + imaginary[index]! * withCosine[index]!;
    const variance = Math.max(squares[index]! - ofSine, 0) / freedom;
    explained[index] = ofSine;
    variances[index] = variance;
    varianceSum += variance;
  }
  return {
    fit: { ...size, waves: { real, imaginary }, variances, explained, freedom, gain },
    noiseFloor: Math.sqrt((varianceSum / length) * gain),
  };
}

/** The index of the largest amplitude, and of the largest that noise cannot explain. */
function peaksOf(amplitude: Float32Array, noise: NoiseLevel): { peak: number; clearPeak?: number } {
  let [peak, clearPeak, clearAmplitude]: [number, number | undefined, number] = [0, undefined, 0];
  for (let index = 0; index < amplitude.length; index++) {
    const value = amplitude[index]!;
    if (value > amplitude[peak]!) peak = index;
    if (value > clearAmplitude && noise.isExceededAt(index)) [clearPeak, clearAmplitude] = [index, value];
  }
  return { peak, clearPeak };
}

function noiseWarning({ x, y }: Point, clear: Point | undefined): string {
  const rest = clear
    ? `The strongest pixel that stands clear of its noise is at ${clear.x}, ${clear.y}.`
    : "No pixel stands clear of its noise. Check the frequency, or take more periods.";
  return `Noise can explain the maximum at ${x}, ${y}. ${rest}`;
}

function frequencyWarning(frequencyHz: number, offsetHz: number | undefined): string {
  const likely = offsetHz === undefined ? "Check it." : `Try ${hertz(frequencyHz + offsetHz)}.`;
  return `The phase keeps turning, so the excitation is probably not at ${hertz(frequencyHz)} and amplitudes read low. ${likely}`;
}
