import { fillLevels, levelScaleOf, validLevelsOf } from "../filters/level-scale";
import { refinedImage } from "../filters/refined-image";
import type { Frame } from "../frame";
import type { Point, Size } from "../measure/region";
import { classicAtmosphere } from "../radiometry/atmosphere";
import { type Calibration, linearCalibration, USER_CALIBRATED } from "../radiometry/calibration";
import { neutralParameters } from "../radiometry/parameters";
import { ZERO_CELSIUS_K } from "../units";
import { fitTemperatures, type TemperatureFit } from "./fit-temperatures";
import type { HostCalibration, Uniformity } from "./host-calibration";
import { driftDoubt, driftedLevel, flatFieldWarning, sensorKelvinOf } from "./sensor-drift";
import { mismatch } from "./signal";
import { validCountsOf } from "./valid-counts";

/** A bad pixel, and the sound ones whose mean stands in for it, as indexes into the frame. */
interface Replacement {
  index: number;
  donors: number[];
}

/** The donors are the nearest ring of pixels that holds a sound one, so that clusters and bad lines are filled too. */
function replacementsOf(badPixels: Point[], { width, height }: Size): Replacement[] {
  const bad = new Set(badPixels.map(({ x, y }) => y * width + x));
  return badPixels.map(({ x, y }) => {
    const donors: number[] = [];
    for (let reach = 1; donors.length === 0 && reach < Math.max(width, height); reach++) {
      for (let row = Math.max(y - reach, 0); row <= Math.min(y + reach, height - 1); row++) {
        const step = Math.abs(row - y) === reach ? 1 : 2 * reach;
        for (let column = x - reach; column <= x + reach; column += step) {
          if (column >= 0 && column < width && !bad.has(row * width + column)) donors.push(row * width + column);
        }
      }
    }
    return { index: y * width + x, donors };
  });
}

/** Applies a calibration to frames. It keeps nothing from one frame to the next. */
export class HostCorrection {
  readonly calibration: HostCalibration;
  readonly #uniformity?: Uniformity;
  readonly #replacements: Replacement[];
  readonly #fit?: TemperatureFit;
  readonly #problem?: string;
  #leftOut?: HostCorrection;
  #levels?: Float32Array;

  /** `problem` is why it must not be applied, for a reason that frames do not show. */
  constructor(calibration: HostCalibration, problem?: string) {
    const { enabled, uniformity, badPixels, signal } = calibration;
    this.#problem = problem;
    const fit = fitTemperatures(calibration);
    this.calibration = calibration;
    this.#uniformity = enabled.uniformity ? uniformity : undefined;
    this.#replacements = enabled.badPixels ? replacementsOf(badPixels, signal) : [];
    this.#fit = enabled.temperatures && typeof fit !== "string" ? fit : undefined;
  }

  /** Without the changes to single pixels, which would hide a camera's faults. */
  get temperaturesOnly(): HostCorrection {
    return new HostCorrection({ ...this.calibration, uniformity: undefined, badPixels: [] }, this.#problem);
  }

  /** One that changes no frame, and marks each with the reason. */
  leftOut(problem: string): HostCorrection {
    if (!this.#leftOut || this.#leftOut.#problem !== problem)
      this.#leftOut = new HostCorrection(this.calibration, problem);
    return this.#leftOut;
  }

  apply(raw: Frame): Frame {
    const [uniformity, fit, replaced] = [this.#uniformity, this.#fit, this.#replacements.length];
    if (!uniformity && !fit && replaced === 0) return raw;
    const { signal, readings } = this.calibration;
    const problem = mismatch(signal, raw) ?? this.#problem;
    if (problem) return { ...raw, caution: `The host calibration is not applied. ${problem}` };

    const doubt = fit && driftDoubt(raw, readings, fit.drift);
    const caution = doubt?.warning ?? (uniformity && flatFieldWarning(raw, uniformity));
    const calibration = fit ? this.#fitted(raw, fit, doubt!) : raw.calibration;
    const frame = { ...raw, calibration, ...(caution && { caution }) };
    if (!uniformity && replaced === 0) return frame;
    const steps = [
      uniformity && `${uniformity.gain ? "Two" : "One"}-point correction`,
      replaced > 0 && `${replaced} bad ${replaced === 1 ? "pixel" : "pixels"} replaced`,
    ];
    const filtered = [...(raw.filtered ?? []), ...steps.filter((step) => typeof step === "string")];
    return { ...frame, ...this.#correctPixels(raw, calibration), filtered };
  }

  /** The label goes wherever the calibration does, into snapshots and exports too. */
  #fitted(raw: Frame, fit: TemperatureFit, { errorK, warning }: ReturnType<typeof driftDoubt>): Calibration {
    const own = raw.calibration;
    const shift = driftedLevel(fit.drift, sensorKelvinOf(raw));
    const doubt = errorK > 0 && { driftK: errorK };
    const celsius = this.calibration.readings.map(({ kelvin }) => Math.round(kelvin - ZERO_CELSIUS_K));
    const ends = [...new Set([Math.min(...celsius), Math.max(...celsius)])].join(" to ");
    const assumed = `${USER_CALIBRATED} with a blackbody at ${ends} °C.${warning ? ` ${warning}` : ""}`;
    const validCounts = validCountsOf(own, this.calibration.camera.model);
    if (fit.model === "planck") {
      const curve = { ...fit.curve, o: fit.curve.o - shift };
      return {
        kind: "planck",
        curve,
        atmosphere: classicAtmosphere,
        parameters: neutralParameters,
        validCounts,
        assumed,
        ...doubt,
        ...(own.kind !== "none" && own.hasNoValueCount && { hasNoValueCount: true }),
      };
    }
    const { perCount, offset } = levelScaleOf(own);
    const scale = { kelvinPerCount: perCount * fit.gain, offsetK: (offset - shift) * fit.gain + fit.offsetK };
    return { ...(own.kind === "linear" ? own : linearCalibration(1)), ...scale, validCounts, assumed, ...doubt };
  }

  #correctPixels({ counts, calibration: own }: Frame, fitted: Calibration): Pick<Frame, "counts" | "calibration"> {
    const [from, to] = [levelScaleOf(own), levelScaleOf(fitted)];
    this.#levels ??= new Float32Array(counts.length);
    const levels = fillLevels(counts, to, this.#levels);
    if (this.#uniformity) {
      const { flat, gain, mean } = this.#uniformity;
      const { min, max } = validCountsOf(own, this.calibration.camera.model);
      const { perCount, offset } = from;
      const ratio = to.perCount / perCount;
      const base = (mean - offset) * ratio + to.offset;
      for (let index = 0; index < counts.length; index++) {
        const count = counts[index]!;
        // A saturated pixel stays at the limit, where it is marked.
        if (count < min || count > max) continue;
        levels[index] = (count * perCount + offset - flat[index]!) * (gain ? gain[index]! * ratio : ratio) + base;
      }
    }
    for (const { index, donors } of this.#replacements) {
      const sound = from.hasNoValueCount ? donors.filter((donor) => !Number.isNaN(levels[donor])) : donors;
      levels[index] = sound.reduce((sum, donor) => sum + levels[donor]!, 0) / sound.length;
    }
    return refinedImage(levels, fitted, validLevelsOf(fitted));
  }
}
