import { InputError } from "../../errors";
import type { SourceInfo } from "../../source";
import { type Analysis, type AnalysisProgress, differenceUnit, type Outcome, type Sample } from "../analysis";
import type { Grade } from "./boson-limits";
import { type DefectFigures, defectFigures } from "./defect-figures";
import { findDefects } from "./find-defects";
import { type Judgement, judge } from "./limit-checks";
import { manualLimits } from "./manual-limits";
import { meanOf, type NoiseComponents, noiseComponents } from "./noise-components";
import { NoiseSums } from "./noise-sums";
import { shadingOf } from "./shading";

export interface NoiseRequest {
  kind: "noise";
  /** Otherwise until the frames end. */
  frames?: number;
  grade?: Grade;
}

/** In the unit of the frames. The NETD is `components.tvh`. */
export interface NoiseFigures {
  mean: number;
  components: NoiseComponents;
  uniformity: { spatialNoise: number; peakToValley: number; centreToCorners: number };
  /** Null where these frames cannot tell. A warning says why. */
  defects: DefectFigures | null;
  judgement: Judgement;
}

export const DEFAULT_NOISE_FRAMES = 128;
export const MIN_NOISE_FRAMES = 2;

/** Characterises a camera that looks at a uniform, steady scene. */
export class NoiseAnalysis implements Analysis<NoiseFigures> {
  readonly #request: NoiseRequest;
  readonly #info: SourceInfo;
  #first?: Pick<Sample, "frame" | "unit">;
  #sums?: NoiseSums;
  #broken = false;

  constructor(request: NoiseRequest, info: SourceInfo) {
    this.#request = request;
    this.#info = info;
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
    const { map, warnings } = findDefects(statistics, shading);
    const components = noiseComponents(statistics, map ?? new Uint8Array(means.length));
    const defects = map && defectFigures(map, frame);
    const mean = meanOf(map ? means.filter((_, index) => !map[index]) : means);
    const limits = manualLimits({
      info: this.#info,
      grade: this.#request.grade,
      lowGain: frame.status.lowGain === true,
      averager: frame.telemetry.averager === true,
    });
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
        judgement: judge({ unit, components, defects }, limits),
      },
      images: [
        { id: "temporal-noise", label: "Temporal noise", unit: differenceUnit(unit), values: temporal },
        { id: "fixed-pattern", label: "Fixed pattern", unit: differenceUnit(unit), values: pattern },
        ...(map ? [{ id: "defects", label: "Defects", unit: "ratio", values: Float32Array.from(map) } as const] : []),
      ],
      warnings,
    };
  }
}
