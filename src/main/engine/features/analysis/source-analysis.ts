import { setImmediate } from "node:timers/promises";
import type { AnalysisProgress } from "../../../../core/analysis/analysis";
import type { AnalysisRequest, ResultWithImages } from "../../../../core/analysis/analysis-result";
import { AnalysisRun } from "../../../../core/analysis/analysis-run";
import type { HostCorrection } from "../../../../core/calibration/host-correction";
import { InputError } from "../../../../core/errors";
import type { Frame } from "../../../../core/frame";
import type { Workspace } from "../../../../core/workspace";
import { NO_TIMES } from "../../../files/no-times";
import type { OpenedSource } from "../../sources/opened-source";
import { isCamera, pickFrame, pickFrames } from "../../sources/pick-frames";

export interface AnalysisJob {
  request: AnalysisRequest;
  workspace: Workspace;
  /** The frames to take at most. */
  first?: number;
  count?: number;
  /** Replaces the frames' own times. */
  rateHz?: number;
  /** The `--as` that the source was opened with. */
  layout?: string;
}

/** One analysis of one source, and what the source adds to its result. */
export class SourceAnalysis {
  readonly #source: OpenedSource;
  readonly #job: AnalysisJob;
  readonly #run: AnalysisRun;
  readonly #lostBefore: number;
  readonly #correction?: HostCorrection;
  #first?: Frame;
  #taken = 0;

  private constructor(source: OpenedSource, job: AnalysisJob, endS: number | undefined) {
    const { request, workspace } = job;
    this.#source = source;
    this.#job = job;
    this.#run = new AnalysisRun(request, { info: source.info, workspace, isLive: isCamera(source), endS });
    this.#lostBefore = this.#lost;
    const { correction } = source.calibration;
    this.#correction = request.kind === "noise" ? correction?.temperaturesOnly : correction;
  }

  static async start(source: OpenedSource, job: AnalysisJob, signal: AbortSignal): Promise<SourceAnalysis> {
    return new SourceAnalysis(source, job, await durationS(source, job, signal));
  }

  get done(): boolean {
    return this.#run.done;
  }

  /** Towards whichever comes first: what the analysis wants, or the end of the frames. */
  get progress(): AnalysisProgress {
    const own = this.#run.progress;
    const total = frameCount(this.#source, this.#job);
    const fraction = this.#taken / total;
    if (!Number.isFinite(total) || fraction < (own.fraction ?? 0)) return own;
    return { fraction, text: `${this.#taken} of ${total} frames` };
  }

  add(frame: Frame): void {
    const { rateHz } = this.#job;
    const first = this.#first ?? frame;
    this.#first = first;
    this.#taken++;
    const timeMs = rateHz ? first.timeMs + ((frame.sequence - first.sequence) * 1000) / rateHz : frame.timeMs;
    this.#run.add({ ...(this.#correction?.apply(frame) ?? frame), timeMs });
  }

  interrupt(): void {
    this.#run.interrupt();
  }

  /** Takes the frames from the source itself, for as long as they are wanted. An abort throws the signal's reason. */
  async read(signal: AbortSignal, onFrame?: () => void): Promise<void> {
    const { first = 0, count = Number.POSITIVE_INFINITY } = this.#job;
    for await (const { frame } of pickFrames(this.#source, first, count, signal)) {
      this.add(frame);
      onFrame?.();
      if (this.done) return;
      // Files are read without leaving this turn of the event loop, where a cancellation would go unheard.
      await setImmediate();
    }
  }

  result(): ResultWithImages {
    const { result, frames } = this.#run.result();
    const { request, rateHz, layout = "" } = this.#job;
    const { warnings, info } = this.#source;
    const needsTimes = request.kind !== "noise" && !rateHz;
    const lost = this.#lost - this.#lostBefore;
    const added = [
      ...warnings.filter((warning) => needsTimes || !warning.startsWith(NO_TIMES)),
      needsTimes && /^raw16(?!.*rate=)/i.test(layout) && `${NO_TIMES}, so ${info.frameRateHz} a second is assumed.`,
      lost > 0 && `Frames lost during the analysis: ${lost}.`,
    ];
    return { result: { ...result, warnings: [...result.warnings, ...added.filter((each) => each !== false)] }, frames };
  }

  get #lost(): number {
    const { dropped, damaged } = this.#source.counters;
    return dropped + damaged;
  }
}

function frameCount({ timeline }: OpenedSource, { first = 0, count = Number.POSITIVE_INFINITY }: AnalysisJob): number {
  return Math.min(count, (timeline?.length ?? Number.POSITIVE_INFINITY) - first);
}

/** Of the chosen frames of a file, to the end of the last one. */
async function durationS(source: OpenedSource, job: AnalysisJob, signal: AbortSignal): Promise<number | undefined> {
  const { timeline, info } = source;
  if (!timeline) return undefined;
  const { frame: first, index } = await pickFrame(source, job.first ?? 0, signal);
  const lastIndex = (job.first ?? 0) + frameCount(source, job) - 1;
  if (lastIndex <= index) throw new InputError(`One frame of ${info.name} cannot be analysed. Use a sequence.`);
  if (job.rateHz) return (lastIndex - index + 1) / job.rateHz;
  // Damage at the end leaves the duration unknown, as that of a pipe is.
  const last = await timeline.read(lastIndex).catch(() => undefined);
  return last && ((last.timeMs - first.timeMs) / 1000) * (1 + 1 / (lastIndex - index));
}
