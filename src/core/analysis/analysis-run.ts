import { InputError } from "../errors";
import type { Frame } from "../frame";
import { type Conversion, conversionFor } from "../radiometry/conversion";
import { derivedImage } from "../radiometry/derived-image";
import type { SourceInfo } from "../source";
import type { Workspace } from "../workspace";
import { LockIn } from "./active/lock-in";
import { PulsePhase } from "./active/pulse-phase";
import { TimeConstants } from "./active/time-constants";
import type { Analysis, AnalysisProgress, MeasuredUnit } from "./analysis";
import type { AnalysisRequest, AnalysisResult, ResultWithImages } from "./analysis-result";
import { NoiseAnalysis } from "./noise/noise-analysis";

export interface RunContext {
  info: SourceInfo;
  workspace: Workspace;
  isLive: boolean;
  /** Of a file: when its last frame is over, counted from the first that is analysed. */
  endS?: number;
}

function analysisFor(request: AnalysisRequest, context: RunContext): Analysis<unknown> {
  if (request.kind === "noise") return new NoiseAnalysis(request, context.info);
  if (request.kind === "lockin") return new LockIn(request);
  return request.kind === "pulse" ? new PulsePhase(request, context) : new TimeConstants(request, context.workspace);
}

/** Feeds one analysis with the frames of a source that are fit for it, in the same way for every client. */
export class AnalysisRun {
  readonly #request: AnalysisRequest;
  readonly #context: RunContext;
  readonly #analysis: Analysis<unknown>;
  readonly #warnings = new Set<string>();
  readonly #leftOut = { duringFfc: 0, outOfOrder: 0 };
  #startMs?: number;
  #latest?: { frame: Frame; unit: MeasuredUnit };
  #values = new Float32Array();
  #frames = 0;
  #broken = false;
  #ended = false;

  constructor(request: AnalysisRequest, context: RunContext) {
    this.#request = request;
    this.#context = context;
    this.#analysis = analysisFor(request, context);
  }

  get progress(): AnalysisProgress {
    return this.#analysis.progress;
  }

  /** It wants no more frames. */
  get done(): boolean {
    return this.#ended || (this.progress.fraction ?? 0) >= 1;
  }

  /** The camera was lost, and its offsets may have changed by the next frame. */
  interrupt(): void {
    this.#warnings.add("The camera was lost for a while during the analysis.");
    this.#broken = true;
  }

  add(frame: Frame): void {
    this.#startMs ??= frame.timeMs;
    const latest = this.#latest;
    const isNoise = this.#request.kind === "noise";
    if (frame.status.ffcRunning) {
      this.#leftOut.duringFfc++;
      this.#broken = true;
      return;
    }
    if (!isNoise && latest && frame.timeMs <= latest.frame.timeMs) {
      this.#leftOut.outOfOrder++;
      return;
    }
    // A camera's noise is specified for a blackbody, whatever the user has set for an object.
    const conversion = conversionFor(frame.calibration, isNoise ? {} : this.#context.workspace.parameters);
    const { unit } = conversion;
    if (unit !== "K" && unit !== "counts") {
      throw new InputError(`${this.#context.info.name} holds derived values. Analyse the frames that they came from.`);
    }
    if (
      latest &&
      (unit !== latest.unit || frame.width !== latest.frame.width || frame.height !== latest.frame.height)
    ) {
      this.#warnings.add(`The frames changed their size or unit, so the analysis ended after ${this.#frames} of them.`);
      this.#ended = true;
      return;
    }
    const { calibration, status } = frame;
    if (calibration.kind === "none") this.#warnings.add(`The figures are in counts. ${calibration.reason}`);
    else if (calibration.assumed) this.#warnings.add(calibration.assumed);
    if (frame.caution && (calibration.kind === "none" || !calibration.assumed?.includes(frame.caution)))
      this.#warnings.add(frame.caution);
    const afterBreak = latest !== undefined && (this.#broken || !status.lowGain !== !latest.frame.status.lowGain);
    const timeS = (frame.timeMs - this.#startMs) / 1000;
    this.#analysis.add({ frame, unit, values: this.#convert(frame, conversion), timeS, afterBreak });
    this.#latest = { frame, unit };
    this.#broken = false;
    this.#frames++;
  }

  /** Of the frames so far. Throws an InputError where they are not enough. */
  result(): ResultWithImages {
    const { telemetryFields: _fields, ...source } = this.#context.info;
    const startMs = this.#startMs;
    if (!this.#latest || startMs === undefined) throw new InputError(`${source.name} gave no frame to analyse.`);
    const { figures, images, warnings } = this.#analysis.outcome();
    const { duringFfc, outOfOrder } = this.#leftOut;
    const { frame, unit } = this.#latest;
    const result = {
      kind: this.#request.kind,
      figures,
      unit,
      source,
      startMs,
      frames: this.#frames,
      seconds: (frame.timeMs - startMs) / 1000,
      images: images.map(({ id, label }) => ({ id, label })),
      warnings: [
        ...warnings,
        ...this.#warnings,
        ...(duringFfc > 0 ? [`Frames left out for a flat-field correction: ${duringFfc}.`] : []),
        ...(outOfOrder > 0 ? [`Frames left out for being no later than the one before: ${outOfOrder}.`] : []),
      ],
    } as AnalysisResult;
    const common = {
      width: frame.width,
      height: frame.height,
      timeMs: startMs,
      sequence: 0,
      status: {},
      telemetry: {},
    };
    const frames = images.map(({ values, unit, label }) => ({ ...common, ...derivedImage(values, { unit, label }) }));
    return { result, frames };
  }

  #convert({ counts }: Frame, { table, minValidCount, maxValidCount }: Conversion): Float32Array {
    if (this.#values.length !== counts.length) this.#values = new Float32Array(counts.length);
    const values = this.#values;
    let outside = 0;
    for (let index = 0; index < counts.length; index++) {
      const count = counts[index]!;
      values[index] = table[count]!;
      if (count < minValidCount || count > maxValidCount) outside++;
    }
    if (outside > 0)
      this.#warnings.add("Some pixels were outside the camera's range, so their results are not reliable.");
    return values;
  }
}
