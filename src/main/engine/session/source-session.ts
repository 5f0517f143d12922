import type { CallOptions } from "../../../api/calls";
import { defaultPreferences } from "../../../api/default-preferences";
import type { Notice, SourceEvents } from "../../../api/events";
import type { SourceAddress, SourceState, SourceStatus } from "../../../api/source-state";
import { Cancelled } from "../../../api/wire-error";
import { InputError, stackOf } from "../../../core/errors";
import type { FilterChain } from "../../../core/filters/filter-chain";
import type { Frame } from "../../../core/frame";
import { nowMs } from "../../../core/frame";
import type { MeasuredFrame } from "../../../core/measure/frame-pipeline";
import { streamDoubt } from "../../../core/measure/validity";
import type { Exchange } from "../../../core/settings/controls";
import type { Timeline } from "../../../core/source";
import { readRange } from "../../../core/timeline-source";
import type { Workspace } from "../../../core/workspace";
import { emptyWorkspace } from "../../../core/workspace";
import { openSource } from "../sources/open-source";
import type { OpenedSource, OpenOptions } from "../sources/opened-source";
import type {
  CallsOf,
  CurrentFrame,
  FrameSpan,
  IndexedFrame,
  InputOf,
  MakeFeature,
  RawFrame,
  ReadingOptions,
  ResultOf,
  Session,
  SessionPreferences,
  SessionSettings,
  SourceFeature,
} from "./feature";
import { FileMeasurer } from "./file-measurer";
import { GapTimeline } from "./gap-timeline";
import { LiveFrames } from "./live-frames";
import { faultMessage, RunningFeatures } from "./running-features";
import { ShownFile } from "./shown-file";
import { WallClock } from "./wall-clock";

const STATE_PERIOD_MS = 500;
const MEASURING = "Measuring";

type ConnectOptions = Omit<SessionSettings, "address"> & Pick<OpenOptions, "signal" | "reconnect" | "devicesOnly">;

export interface SessionOptions<Features extends readonly MakeFeature[]> extends ConnectOptions {
  /** Their hooks run in this order. */
  features?: Features;
  /** A function is called once the source is open, since the choice may depend on what it turns out to be. */
  workspace?: Workspace | ((source: OpenedSource) => Promise<Workspace>);
}

/** Opens a source and starts its features. The window, the server, the command line and the library all do. */
export async function openSession<const Features extends readonly MakeFeature[] = []>(
  address: SourceAddress,
  options: SessionOptions<Features> = {},
): Promise<SourceSession<CallsOf<Features>>> {
  const { workspace = emptyWorkspace, features = [] as unknown as Features } = options;
  const session = await connectSession(address, options);
  try {
    return await session.start(typeof workspace === "function" ? await workspace(session.source) : workspace, features);
  } catch (error) {
    await session.close();
    throw error;
  }
}

/** The first half of `openSession`, for a host that chooses the workspace on another thread. */
export async function connectSession(address: SourceAddress, options: ConnectOptions): Promise<SourceSession> {
  const { signal, reconnect, devicesOnly, dataFolder } = options;
  const exchanges: Exchange[] = [];
  let session: SourceSession | undefined;
  const source = await openSource(address, {
    ...{ signal, reconnect, devicesOnly, dataFolder },
    onStatus: ({ status, problem }) => session?.setStatus(status, problem),
    onExchange: (exchange) => (session ? session.addExchange(exchange) : exchanges.push(exchange)),
  });
  session = new SourceSession(source, { ...options, address });
  for (const exchange of exchanges) session.addExchange(exchange);
  return session;
}

/** One open source: its current frame and state, and the features that work on it. It knows no port and no thread. */
export class SourceSession<Calls = unknown> implements Session {
  readonly source: OpenedSource;
  readonly settings: SessionSettings;
  readonly timeline?: GapTimeline;
  state: SourceState;
  workspace: Workspace = emptyWorkspace;
  preferences: SessionPreferences;
  current?: CurrentFrame;

  readonly #features = new RunningFeatures((name, error) => this.#reportFault(name, error));
  readonly #clock = new WallClock((message) => this.#reportClock(message));
  readonly #busyWith = new Map<string, string | undefined>();
  /** A session has one of these two. */
  readonly #live?: LiveFrames;
  readonly #file?: ShownFile;
  /** Those of connecting, until there are features to take them. */
  #earlyExchanges?: Exchange[] = [];
  #stateTimer?: NodeJS.Timeout;
  #postedState = "";
  #closed?: Promise<void>;

  constructor(source: OpenedSource, settings: SessionSettings) {
    const { kind, info, counters, warnings, timeline, hasVideo } = source;
    const { id = "", address, watched } = settings;
    this.source = source;
    this.settings = settings;
    this.preferences = settings.preferences ?? defaultPreferences;
    const status = watched && hasVideo && !timeline ? "connecting" : "ready";
    const frameCount = timeline?.length;
    this.state = { id, address, kind, status, info, counters, warnings, framesPerSecond: 0, frameCount };
    this.timeline = timeline && new GapTimeline(timeline, info);
    if (this.timeline) this.#file = new ShownFile(this, this.timeline);
    else this.#live = new LiveFrames(this, this.#clock);
  }

  get liveFilters(): FilterChain | undefined {
    return this.#live?.pipeline.filters;
  }

  get isStale(): boolean {
    return this.#live?.isStale() ?? false;
  }

  get unmeasured(): number {
    return this.#live?.stream.unmeasured ?? 0;
  }

  async start<const Features extends readonly MakeFeature[]>(
    workspace: Workspace,
    features: Features,
  ): Promise<SourceSession<CallsOf<Features>>> {
    this.workspace = workspace;
    const session = await this.add(features);
    const exchanges = this.#earlyExchanges ?? [];
    this.#earlyExchanges = undefined;
    for (const exchange of exchanges) this.addExchange(exchange);
    if (this.state.status === "connecting") this.holdStream();
    // A script that forgets to close a file must still be able to end.
    this.#stateTimer = setInterval(() => this.#tick(), STATE_PERIOD_MS).unref();
    this.update({});
    return session;
  }

  /** For a host that loads features only once it needs them. Gives this session, typed with their calls. */
  async add<const Features extends readonly MakeFeature[]>(
    features: Features,
  ): Promise<SourceSession<CallsOf<Features>>> {
    await this.#features.add(this, features);
    return this as SourceSession<unknown> as SourceSession<CallsOf<Features>>;
  }

  async call<Name extends keyof Calls & string>(
    name: Name,
    input: InputOf<Calls[Name]>,
    { signal = new AbortController().signal, progress = () => undefined }: CallOptions = {},
  ): Promise<ResultOf<Calls[Name]>> {
    return (await this.#features.call(name, input, { signal, progress })) as ResultOf<Calls[Name]>;
  }

  /** Resolves once every file is finished. The features do not wait for the video to stop, which a camera may hold up. */
  close(): Promise<void> {
    this.#closed ??= (async () => {
      clearInterval(this.#stateTimer);
      this.measureWaiting();
      this.#live?.endLoops(new Cancelled());
      await Promise.all([this.#live?.stream.stop(), this.#features.close(), this.#file?.close()]);
      await this.source.close();
    })();
    return this.#closed;
  }

  frames({ first = 0, count = Number.POSITIVE_INFINITY, signal }: FrameSpan): AsyncGenerator<IndexedFrame, undefined> {
    const { timeline, source } = this;
    if (!timeline) return this.#live!.frames({ first, count, signal });
    const measurer = new FileMeasurer(timeline, source.calibration);
    return measurer.frames(first, endOf(timeline, first, count), this.workspace, source.warnings, signal);
  }

  async *rawFrames({
    first = 0,
    count = Number.POSITIVE_INFINITY,
    signal,
  }: FrameSpan): AsyncGenerator<RawFrame, undefined> {
    const { timeline, source } = this;
    if (!timeline) return yield* this.#live!.rawFrames({ first, count, signal });
    for await (const read of readRange(timeline, source.warnings, first, endOf(timeline, first, count))) {
      signal.throwIfAborted();
      yield { ...read, condition: timeline.conditionOf(read.frame) };
    }
  }

  async reading({ parameters, maxAgeMs }: ReadingOptions = {}): Promise<CurrentFrame> {
    await this.#file?.caughtUp();
    const { current, workspace } = this;
    if (!current) throw new InputError(`${this.source.info.name} has not sent a frame yet.`);
    const wasStale = current.validity.doubt?.reason === "stale";
    if (!parameters && wasStale === (this.#live?.isStale(maxAgeMs) ?? false)) return current;
    const own = { ...workspace, parameters: parameters ?? workspace.parameters };
    const calibrated = parameters ? undefined : current.calibrated;
    return { ...this.#process(current.raw, current.index, own, calibrated, maxAgeMs), index: current.index };
  }

  holdStream(): () => Promise<void> {
    return this.#live!.stream.hold();
  }

  measureWaiting(): void {
    this.#live?.stream.measureWaiting();
  }

  nowMs(): number {
    return this.#clock.nowMs();
  }

  show(raw: Frame, index: number): void {
    const measured = this.#measureCurrent(raw, index);
    if (measured) this.each((feature) => feature.onFrame?.(measured));
  }

  measureAgain(): void {
    if (this.current) this.#measureCurrent(this.current.raw, this.current.index);
  }

  /** Makes a frame the current one. A fault in measuring costs that frame's readings, and nothing else. */
  measure(process: (calibrated?: Frame) => MeasuredFrame, raw: Frame, index?: number): MeasuredFrame | null {
    let measured: MeasuredFrame;
    try {
      measured = this.#orCounts(process, raw);
    } catch (error) {
      this.#live?.failReadings(error);
      if (!this.state.faults?.[MEASURING]) this.#reportFault(MEASURING, error);
      return null;
    }
    const { [MEASURING]: over, ...others } = this.state.faults ?? {};
    if (over) this.update({ faults: Object.keys(others).length > 0 ? others : undefined });
    this.current = { ...measured, index };
    this.settings.onEvent?.({ type: "frame", frame: this.current });
    return measured;
  }

  setWorkspace(workspace: Workspace): void {
    this.workspace = workspace;
    this.each((feature) => feature.onWorkspace?.());
    this.measureAgain();
  }

  setPreferences(preferences: SessionPreferences): void {
    this.preferences = preferences;
  }

  addExchange(given: Exchange): void {
    if (this.#earlyExchanges) {
      this.#earlyExchanges.push(given);
      return;
    }
    const exchange = { ...given, timeMs: this.#clock.stamp(given).timeMs };
    this.each((feature) => feature.onExchange?.(exchange));
  }

  setStatus(status: SourceStatus, problem?: string): void {
    const isLost = status === "reconnecting" || status === "failed" || status === "ended";
    if (isLost) {
      this.measureWaiting();
      this.#live?.interrupt();
    }
    this.update({ status, problem });
    this.each((feature) => feature.onStatus?.(this.state));
    if (isLost) this.#markIfStale();
  }

  update(changes: Partial<SourceState>): void {
    const { info, counters, warnings } = this.source;
    const framesPerSecond = this.#live?.rate.perSecond(nowMs()) ?? 0;
    const unmeasured = this.unmeasured || undefined;
    this.state = { ...this.state, info, counters, warnings, framesPerSecond, unmeasured, ...changes };
    if (!this.settings.onEvent) return;
    const json = JSON.stringify(this.state);
    if (json === this.#postedState) return;
    this.#postedState = json;
    this.settings.onEvent({ type: "state", state: this.state });
  }

  setBusy(activity: string, sentence: string | undefined, changes: Partial<SourceState> = {}): void {
    const sentences = [...this.#busyWith.set(activity, sentence).values()];
    this.update({ ...changes, busy: sentences.filter(Boolean).join(" ") || undefined });
  }

  each<Result>(hook: (feature: SourceFeature) => Result | undefined): Result[] {
    return this.#features.each(hook);
  }

  emit<Name extends keyof SourceEvents>(name: Name, data: SourceEvents[Name]): void {
    this.settings.onEvent?.({ type: "event", name, data });
  }

  notify(notice: Notice): void {
    this.settings.onEvent?.({ type: "notice", notice });
  }

  #tick(): void {
    this.#markIfStale();
    this.update({});
  }

  #markIfStale(): void {
    if (!this.current || this.current.validity.doubt?.reason === "stale" || !this.isStale) return;
    // Not measured again, since a fault in measuring may be why it has grown old.
    const { validity, frame } = this.current;
    this.current = { ...this.current, validity: { ...validity, doubt: streamDoubt(frame, { stale: true }) } };
    this.settings.onEvent?.({ type: "frame", frame: this.current });
    this.each((feature) => feature.onStale?.());
  }

  #measureCurrent(raw: Frame, index: number | undefined): MeasuredFrame | null {
    const measured = this.measure((calibrated) => this.#process(raw, index, this.workspace, calibrated), raw, index);
    if (index !== undefined) this.#file!.catchUp(index);
    return measured;
  }

  #process(
    raw: Frame,
    index: number | undefined,
    workspace: Workspace,
    calibrated?: Frame,
    maxAgeMs?: number,
  ): MeasuredFrame {
    if (index === undefined) return this.#live!.measureAgain(raw, workspace, calibrated, maxAgeMs);
    return this.#file!.measure(raw, index, workspace, calibrated);
  }

  /** Parameters with no solution must not stop the video, nor pass for ones that were applied. */
  #orCounts(process: (calibrated?: Frame) => MeasuredFrame, raw: Frame): MeasuredFrame {
    try {
      return process();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.#live?.failReadings(error);
      return process({ ...raw, calibration: { kind: "none", reason: error.message } });
    }
  }

  #reportFault(name: string, error: unknown): void {
    const message = faultMessage(name, error);
    this.update({ faults: { ...this.state.faults, [name]: message } });
    this.notify({ level: "error", message: `${this.source.info.name}: ${message}`, stack: stackOf(error) });
  }

  #reportClock(message: string): void {
    if (!this.#live || this.source.kind === "file") return;
    this.notify({ level: "warning", message: `${message}. The times of ${this.source.info.name} follow it.` });
    this.each((feature) => feature.onClock?.(message));
  }
}

/** The timeline itself refuses a first frame that is past its end. */
function endOf({ length }: Timeline, first: number, count: number): number {
  return Math.max(Math.min(first + count, length), first + 1);
}
