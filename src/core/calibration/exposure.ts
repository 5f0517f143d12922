import { findDefects } from "../analysis/noise/find-defects";
import { NoiseSums } from "../analysis/noise/noise-sums";
import { shadingOf } from "../analysis/noise/shading";
import { quantile } from "../analysis/quantile";
import { InputError } from "../errors";
import { fillLevels, levelScaleOf } from "../filters/level-scale";
import type { Frame } from "../frame";
import type { Point } from "../measure/region";
import type { Occasion, Signal } from "./host-calibration";
import { sensorKelvinOf } from "./sensor-drift";
import { mismatch, signalOfFrame } from "./signal";
import { validCountsOf } from "./valid-counts";

/** They leave a sixth of the temporal noise in a flat field. */
export const EXPOSURE_FRAMES = 32;

/** The mean of some frames of a steady scene, in levels. */
export interface MeanImage extends Occasion {
  signal: Signal;
  /** How many went into it. */
  frames: number;
  levels: Float32Array;
  /** Not 0 for a pixel that was saturated in any frame. */
  saturated: Uint8Array;
  /** Of the median pixel, from frame to frame. 0 for a single frame. */
  noise: number;
  uneven: boolean;
  /** As a sentence, where these frames cannot tell. */
  defects: Point[] | string;
}

/** Averages raw frames for one step of a calibration. */
export class Exposure {
  readonly #model?: string;
  #run?: { signal: Signal; occasion: Occasion; sums: NoiseSums; levels: Float32Array; saturated: Uint8Array };

  constructor(model: string | undefined) {
    this.#model = model;
  }

  get frames(): number {
    return this.#run?.sums.frames ?? 0;
  }

  /** Starts again after a flat-field correction, which moves every pixel. */
  add(frame: Frame): void {
    if (frame.status.ffcRunning) {
      this.#run = undefined;
      return;
    }
    const { counts, calibration, timeMs } = frame;
    if (this.#run && mismatch(this.#run.signal, frame)) {
      throw new InputError("The camera's output changed while it was measured. Try again.");
    }
    // Sums must stay finite, so a pixel without a value keeps a level here, and is marked with the saturated ones.
    const scale = { ...levelScaleOf(calibration), hasNoValueCount: false };
    const levels = fillLevels(counts, scale, this.#run?.levels ?? new Float32Array(counts.length));
    this.#run ??= {
      signal: signalOfFrame(frame),
      occasion: { timeMs, sensorK: sensorKelvinOf(frame) },
      sums: new NoiseSums(frame, levels),
      levels,
      saturated: new Uint8Array(counts.length),
    };
    const { sums, saturated } = this.#run;
    const { min, max } = validCountsOf(calibration, this.#model);
    for (let index = 0; index < counts.length; index++) {
      if (counts[index]! < min || counts[index]! > max) saturated[index] = 1;
    }
    sums.add(levels);
  }

  mean(): MeanImage {
    if (!this.#run) throw new InputError("There was no frame to measure, outside a flat-field correction.");
    const { signal, occasion, sums, saturated } = this.#run;
    const statistics = sums.statistics();
    const { map, warnings, uneven = false } = findDefects(statistics, shadingOf(statistics.means, signal));
    const defects: MeanImage["defects"] = [];
    map?.forEach((code, index) => {
      if (code) defects.push({ x: index % signal.width, y: Math.floor(index / signal.width) });
    });
    return {
      ...occasion,
      signal,
      frames: sums.frames,
      levels: Float32Array.from(statistics.means),
      saturated,
      noise: sums.frames > 1 ? Math.sqrt(quantile(statistics.ownVariances, 0.5)) : 0,
      uneven,
      defects: map ? defects : warnings[0]!,
    };
  }
}
