import { setImmediate } from "node:timers/promises";
import { analysisOf } from "../../../../core/analysis/analyses";
import type { AnalysisContext, AnalysisProgress } from "../../../../core/analysis/analysis";
import type { AnalysisRequest, ResultWithImages } from "../../../../core/analysis/analysis-result";
import { AnalysisRun } from "../../../../core/analysis/analysis-run";
import type { HostCorrection } from "../../../../core/calibration/host-correction";
import { InputError } from "../../../../core/errors";
import { type Frame, steadyTimeMs } from "../../../../core/frame";
import type { StreamCondition } from "../../../../core/measure/validity";
import type { Workspace } from "../../../../core/workspace";
import { families } from "../../../cameras/families";
import { NO_TIMES } from "../../../files/no-times";
import type { Session } from "../../session/feature";
import type { OpenedSource } from "../../sources/opened-source";
import { isCamera } from "../../sources/opened-source";
import { checkMemory } from "./check-memory";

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
  readonly #session: Session;
  readonly #source: OpenedSource;
  readonly #job: AnalysisJob;
  readonly #run: AnalysisRun;
  readonly #lostBefore: number;
  readonly #missingInFile: number;
  readonly #correction?: HostCorrection;
  #first?: Frame;
  #taken = 0;
  /** Frames of a camera that came while the analysis was too far behind to take them. */
  #missed = 0;

  private constructor(session: Session, job: AnalysisJob, run: AnalysisRun, missingInFile: number) {
    const { source } = session;
    this.#session = session;
    this.#source = source;
    this.#job = job;
    this.#run = run;
    this.#missingInFile = missingInFile;
    this.#lostBefore = this.#lost;
    const { correction } = source.calibration;
    this.#correction = analysisOf(job.request.kind).ofCamera ? correction?.temperaturesOnly : correction;
  }

  static async start(session: Session, job: AnalysisJob, signal: AbortSignal): Promise<SourceAnalysis> {
    const { source } = session;
    const { request, workspace } = job;
    const context: AnalysisContext = {
      info: source.info,
      workspace,
      isLive: isCamera(source),
      isStream: !source.timeline,
      endS: await durationS(session, job, signal),
      originS: await originS(source, job),
      calibrationRevision: source.calibration.correction && source.calibration.revision,
      noiseLimits: (camera) => families.flatMap((family) => family.noiseLimits?.(camera) ?? [])[0],
    };
    const Analysis = await analysisOf(request.kind).load();
    const run = new AnalysisRun(request.kind, new Analysis(request, context), context);
    return new SourceAnalysis(session, job, run, await missingFrames(source, job));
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

  /** Takes a raw frame, and what the session knows of it. The first throws if the analysis would not fit in memory. */
  #add(frame: Frame, condition: StreamCondition): void {
    const { request, rateHz } = this.#job;
    if (!this.#first) {
      const entry = analysisOf(request.kind);
      checkMemory(entry.label, frame, entry.bytesPerPixel(request));
      this.#first = frame;
    }
    this.#taken++;
    const corrected = this.#correction?.apply(frame) ?? frame;
    if (!rateHz) {
      this.#run.add(corrected, condition);
      return;
    }
    const timeMs = this.#first.timeMs + ((frame.sequence - this.#first.sequence) * 1000) / rateHz;
    // A file's gaps are known only from the times that the rate replaces.
    const gapMs = this.#source.timeline ? undefined : condition.gapMs;
    this.#run.add({ ...corrected, timeMs, clockShiftMs: 0 }, { ...condition, gapMs });
  }

  interrupt(): void {
    this.#run.interrupt();
  }

  /** Takes the raw frames, since a filter would hide noise and shift phases, for as long as they are wanted. An abort throws the signal's reason. */
  async read(signal: AbortSignal, onFrame?: () => void): Promise<void> {
    const { first = 0, count = Number.POSITIVE_INFINITY } = this.#job;
    let next: number | undefined;
    for await (const { frame, condition, index } of this.#session.rawFrames({ first, count, signal })) {
      if (!this.#source.timeline) this.#missed += index - (next ?? index);
      next = index + 1;
      this.#add(frame, condition);
      onFrame?.();
      if (this.done) return;
      // Files are read without leaving this turn of the event loop, where a cancellation would go unheard.
      await setImmediate();
    }
  }

  result(): ResultWithImages {
    const { result, frames } = this.#run.result();
    const { request, rateHz, layout = "" } = this.#job;
    const { warnings, info, timeline } = this.#source;
    const needsTimes = analysisOf(request.kind).timed && !rateHz;
    const lost = this.#lost - this.#lostBefore;
    const added = [
      ...warnings.filter((warning) => needsTimes || !warning.startsWith(NO_TIMES)),
      needsTimes && /^raw16(?!.*rate=)/i.test(layout) && `${NO_TIMES}, so ${info.frameRateHz} a second is assumed.`,
      lost > 0 && `Frames lost during the analysis: ${lost}.`,
    ];
    const own = {
      warnings: [...result.warnings, ...added.filter((each) => each !== false)],
      incomplete: result.incomplete ?? this.#shortfall(),
      undated: timeline !== undefined && (layout !== "" || warnings.some((warning) => warning.startsWith(NO_TIMES))),
    };
    return { result: { ...result, ...own }, frames };
  }

  /** Why the frames that came are not all that were asked for. What a camera drops is judged as a gap instead. */
  #shortfall(): string | undefined {
    const source = this.#source;
    const { name } = source.info;
    const unread = source.timeline && !this.done ? frameCount(source, this.#job) - this.#taken : 0;
    const missing = unread + (source.timeline ? this.#missingInFile : isCamera(source) ? 0 : this.#lost);
    if (missing > 0) return `Frames of ${name} that are damaged or missing: ${missing}.`;
    if (this.done) return undefined;
    const { first = 0, count } = this.#job;
    const isAtEnd = first + this.#taken === source.timeline?.length;
    if (isAtEnd && source.isCutShort) return `${name} was cut short, or is still being made.`;
    if (count !== undefined && this.#taken < count) return `${name} ended after ${this.#taken} of ${count} frames.`;
    const { fraction, text } = this.#run.progress;
    return fraction === undefined ? undefined : `${name} ended after ${text}.`;
  }

  get #lost(): number {
    const { dropped, damaged } = this.#source.counters;
    return dropped + damaged + this.#missed;
  }
}

function frameCount({ timeline }: OpenedSource, { first = 0, count = Number.POSITIVE_INFINITY }: AnalysisJob): number {
  return Math.min(count, (timeline?.length ?? Number.POSITIVE_INFINITY) - first);
}

/** Those that a file is known to lack. Only a recording tells where, so only there can a range avoid them. */
async function missingFrames(source: OpenedSource, job: AnalysisJob): Promise<number> {
  const { timeline, counters } = source;
  if (!timeline) return 0;
  const [first, count] = [job.first ?? 0, frameCount(source, job)];
  if (counters.dropped === 0 || count === timeline.length || !timeline.marks)
    return counters.dropped + counters.damaged;
  const inRange = (await timeline.marks()).filter(({ index }) => index > first && index < first + count);
  return inRange.reduce((sum, { lostFrames = 0 }) => sum + lostFrames, counters.damaged);
}

/** Where on a file's timeline the chosen frames begin. Zero where damage hides that. */
async function originS({ timeline }: OpenedSource, { first = 0, rateHz }: AnalysisJob): Promise<number> {
  if (!timeline || first === 0) return 0;
  if (rateHz) return first / rateHz;
  const timeAt = async (index: number): Promise<number> => timeline.read(index).then(steadyTimeMs, () => Number.NaN);
  return ((await timeAt(first)) - (await timeAt(0))) / 1000 || 0;
}

/** Of the chosen frames of a file, to the end of the last one. */
async function durationS(session: Session, job: AnalysisJob, signal: AbortSignal): Promise<number | undefined> {
  const { source } = session;
  const { timeline, info } = source;
  if (!timeline) return undefined;
  const { frame: first, index } = (await session.rawFrames({ first: job.first, signal }).next()).value!;
  const lastIndex = (job.first ?? 0) + frameCount(source, job) - 1;
  if (lastIndex <= index) throw new InputError(`One frame of ${info.name} cannot be analysed. Use a sequence.`);
  if (job.rateHz) return (lastIndex - index + 1) / job.rateHz;
  // Damage at the end leaves the duration unknown, as that of a pipe is.
  const last = await timeline.read(lastIndex).catch(() => undefined);
  return last && ((steadyTimeMs(last) - steadyTimeMs(first)) / 1000) * (1 + 1 / (lastIndex - index));
}
