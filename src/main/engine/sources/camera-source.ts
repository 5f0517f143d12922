import { InputError, messageOf, UsageError } from "../../../core/errors";
import type { Frame } from "../../../core/frame";
import { sleep } from "../../../core/sleep";
import { newCounters, type SourceInfo } from "../../../core/source";
import type { Camera, ConnectContext } from "../../cameras/family";
import type { LinkError } from "../../transports/links";
import { GuardedControls } from "./guarded-controls";
import type { BareSource, LinkStatus, OpenOptions } from "./opened-source";
import { VideoRun } from "./video-run";

export type Connect = (context: Omit<ConnectContext, "links" | "kelvinPerCount">) => Promise<Camera>;

const RETRY_MS = 1000;
const MAX_WARNINGS = 20;

/** A camera as a source: it pauses the video for settings that need it, and outlasts stalls and replugging. */
export class CameraSource implements BareSource {
  readonly kind: "camera" | "simulated";
  readonly counters = newCounters();
  readonly warnings: string[] = [];
  settings?: GuardedControls;
  readonly #connect: Connect;
  readonly #options: OpenOptions;
  readonly #closed = new AbortController();
  #camera!: Camera;
  #run?: VideoRun;
  #paused?: Promise<unknown>;
  #status?: LinkStatus;
  #nextSequence = 0;
  /** Of a camera without video, whose loss no frame loop would notice. */
  #reconnecting?: Promise<void>;

  private constructor(kind: CameraSource["kind"], connect: Connect, options: OpenOptions) {
    this.kind = kind;
    this.#connect = connect;
    this.#options = options;
  }

  static async open(kind: CameraSource["kind"], connect: Connect, options: OpenOptions): Promise<CameraSource> {
    const source = new CameraSource(kind, connect, options);
    await source.#attach(options.signal ?? source.#closed.signal);
    return source;
  }

  get info(): SourceInfo {
    const { info } = this.#camera;
    return this.kind === "simulated" ? { ...info, simulated: true } : info;
  }

  get hasVideo(): boolean {
    return this.#camera.frames !== undefined;
  }

  async *frames(callerSignal: AbortSignal): AsyncIterable<Frame> {
    if (!this.hasVideo) throw new UsageError(`${this.info.name} was given no video link. Add one to its address.`);
    const signal = AbortSignal.any([callerSignal, this.#closed.signal]);
    const stop = (): void => void this.#run?.stop();
    signal.addEventListener("abort", stop);
    try {
      while (!signal.aborted) {
        try {
          yield* this.#framesOfOneRun(signal);
        } catch (error) {
          if (signal.aborted) return;
          if (!this.#options.reconnect || !(error instanceof InputError)) throw error;
          await this.#reconnect(error, signal);
        }
      }
    } finally {
      signal.removeEventListener("abort", stop);
    }
  }

  async close(): Promise<void> {
    this.#closed.abort();
    await this.#run?.stop();
    await this.#reconnecting;
    await this.#camera.close();
  }

  async *#framesOfOneRun(signal: AbortSignal): AsyncIterable<Frame> {
    while (this.#paused) await this.#paused;
    if (signal.aborted) return;
    const run = new VideoRun(this.#camera, () => this.#report({ status: "idle" }));
    this.#run = run;
    // A driver numbers afresh at each start. Ours go on, so that a jump always means a loss.
    let offset: number | undefined;
    try {
      for (let frame = await run.next(); frame; frame = await run.next()) {
        offset ??= this.#nextSequence - frame.sequence;
        this.#nextSequence = frame.sequence + offset + 1;
        this.counters.received++;
        this.#report({ status: "live" });
        yield { ...frame, sequence: frame.sequence + offset };
      }
    } finally {
      await run.stop();
    }
  }

  async #reconnect(cause: InputError, signal: AbortSignal): Promise<void> {
    this.#report({ status: "reconnecting", problem: cause.message });
    await this.#camera.close();
    for (await sleep(RETRY_MS, signal); !signal.aborted; await sleep(RETRY_MS, signal)) {
      try {
        await this.#attach(signal);
        if (this.#closed.signal.aborted) await this.#camera.close();
        return;
      } catch (error) {
        if (signal.aborted) return;
        if (!(error instanceof InputError)) throw error;
        this.#report({ status: "reconnecting", problem: error.message });
      }
    }
  }

  async #attach(signal: AbortSignal): Promise<void> {
    let camera: Camera | undefined;
    const onControlLost = (error: LinkError): void => {
      if (camera && camera === this.#camera) this.#controlLost(error);
    };
    camera = await this.#connect({
      signal,
      onControlLost,
      counters: this.counters,
      logExchange: (exchange) => this.#options.onExchange?.(exchange),
      warn: (message) => {
        if (!this.warnings.includes(message) && this.warnings.push(message) > MAX_WARNINGS) this.warnings.shift();
      },
    });
    this.#camera = camera;
    const { controls } = camera;
    this.settings = controls && new GuardedControls(controls, (job) => this.#withVideoStopped(job), onControlLost);
  }

  /** With video, the frame loop decides: a picture that still arrives is worth more than the settings. */
  #controlLost(cause: LinkError): void {
    const { signal } = this.#closed;
    if (this.hasVideo || !this.#options.reconnect || this.#reconnecting || signal.aborted) return;
    this.#reconnecting = this.#reconnect(cause, signal)
      .then(
        (): LinkStatus => ({ status: "ready" }),
        (error: unknown): LinkStatus => ({ status: "reconnecting", problem: messageOf(error) }),
      )
      .then((status) => {
        this.#reconnecting = undefined;
        if (!signal.aborted) this.#report(status);
      });
  }

  async #withVideoStopped<Result>(job: () => Promise<Result>): Promise<Result> {
    const result = Promise.resolve(this.#run?.stop()).then(job);
    const resume = (): void => {
      this.#paused = undefined;
    };
    this.#paused = result.then(resume, resume);
    return result;
  }

  #report(status: LinkStatus): void {
    if (status.status === this.#status?.status && status.problem === this.#status.problem) return;
    this.#status = status;
    this.#options.onStatus?.(status);
  }
}
