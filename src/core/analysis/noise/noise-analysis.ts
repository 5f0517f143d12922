import { InputError } from "../../errors";
import type { Frame } from "../../frame";
import { conversionFor } from "../../radiometry/conversion";
import {
  type Analysis,
  type AnalysisContext,
  type AnalysisProgress,
  differenceUnit,
  type Outcome,
  type Sample,
} from "../analysis";
import { defectFigures } from "./defect-figures";
import { DEFAULT_NOISE_FRAMES, MIN_NOISE_FRAMES, type NoiseFigures, type NoiseRequest } from "./entry";
import { findDefects } from "./find-defects";
import { judge } from "./limit-checks";
import { noLimits } from "./manual-limits";
import { meanOf, noiseComponents } from "./noise-components";
import { NoiseSums } from "./noise-sums";
import { shadingOf } from "./shading";

/** Characterises a camera that looks at a uniform, steady scene. */
export class NoiseAnalysis implements Analysis<NoiseFigures> {
  readonly #request: NoiseRequest;
  readonly #context: AnalysisContext;
  #first?: Pick<Sample, "frame" | "unit">;
  #sums?: NoiseSums;
  #broken = false;

  constructor(request: NoiseRequest, context: AnalysisContext) {
    this.#request = request;
    this.#context = context;
  }

  add({ frame, unit, values, afterBreak }: Sample): void {
    if (Math.min(frame.width, frame.height) < 2) {
      throw new InputError("Noise can be separated only in an image of at least two rows and two columns.");
    }
    this.#broken ||= afterBreak;
    this.#first ??= { frame, unit };
    this.#sums ??= new NoiseSums(frame, values);
    this.#sums.add(values);
  }

  get progress(): AnalysisProgress {
    const taken = this.#sums?.frames ?? 0;
    const { frames } = this.#request;
    return frames ? { fraction: taken / frames, text: `${taken} of ${frames} frames` } : { text: `${taken} frames` };
  }

  outcome(): Outcome<NoiseFigures> {
    if (!this.#first || !this.#sums || this.#sums.frames < MIN_NOISE_FRAMES) {
      throw new InputError(
        `Noise cannot be measured in one frame. Use a sequence, best of ${DEFAULT_NOISE_FRAMES} frames.`,
      );
    }
    const { frame, unit } = this.#first;
    const statistics = this.#sums.statistics();
    const { means, variances, ownVariances } = statistics;
    const shading = shadingOf(means, frame);
    const { map, warnings, uneven } = findDefects(statistics, shading);
    const components = noiseComponents(statistics, map ?? new Uint8Array(means.length));
    const defects = map && defectFigures(map, frame);
    const mean = meanOf(means, map);
    const { info, noiseLimits } = this.#context;
    const state = { lowGain: frame.status.lowGain === true, averager: frame.telemetry.averager === true };
    const limits = noiseLimits?.({ info, grade: this.#request.grade, ...state }) ?? noLimits(info.model);
    const { repeats } = this.#sums;
    const repeated = `Frames that repeat the one before exactly, and so hide noise: ${repeats}.`;
    if (repeats > 0) warnings.push(repeated);
    // Without a map of defects the frames are too few, stand still or show no uniform scene.
    const unfit = map ? (repeats > 0 ? repeated : undefined) : warnings[0];
    if (this.#broken)
      warnings.push(
        "A correction, a gain switch or a restart during the run may have added to the noise. Run it again.",
      );
    const { peakToValley, centreToCorners } = shading;
    const spatialNoise = Math.hypot(components.vh, components.v, components.h);
    const image = (valueAt: (index: number) => number): Float32Array =>
      new Float32Array(means.length).map((_, index) => valueAt(index));
    const temporal = image((index) => Math.sqrt(Math.min(variances[index]!, ownVariances[index]!)));
    // A dead pixel would take the whole of the colour scale, and of the image's resolution.
    const pattern = image((index) => (map?.[index] ? Number.NaN : means[index]! - mean));
    return {
      figures: {
        mean,
        components,
        uniformity: { spatialNoise, peakToValley, centreToCorners },
        defects,
        judgement: judge({ unit, components, defects, stepK: stepAt(mean, frame), unevenScene: uneven }, limits),
        unfit,
      },
      images: [
        { id: "temporal-noise", label: "Temporal noise", unit: differenceUnit(unit), values: temporal },
        { id: "fixed-pattern", label: "Fixed pattern", unit: differenceUnit(unit), values: pattern },
        ...(map ? [{ id: "defects", label: "Defects", unit: "ratio", values: new Float32Array(map) } as const] : []),
      ],
      warnings,
    };
  }
}

/** From one count to the next, near that value. */
function stepAt(value: number, { calibration }: Frame): number {
  const { table } = conversionFor(calibration);
  const above = table.findIndex((each) => each > value);
  return above > 0 ? table[above]! - table[above - 1]! : 0;
}
