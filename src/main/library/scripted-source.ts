import { z } from "zod";
import type * as Library from "../../../types/graybody";
import type { SourceAddress } from "../../api/source-state";
import { InputError, UsageError } from "../../core/errors";
import { cameraFeature } from "../engine/features/camera/camera-feature";
import { exportSource } from "../engine/features/export/export-source";
import type { CallsOf, SessionEvent } from "../engine/session/feature";
import type { SessionOptions, SourceSession } from "../engine/session/source-session";
import { openSession } from "../engine/session/source-session";
import type { GuardedControls } from "../engine/sources/guarded-controls";
import type { OpenedSource } from "../engine/sources/opened-source";
import { settingsOf } from "../engine/sources/opened-source";
import { checked, signalOption } from "./checked";
import { scriptedFrame } from "./scripted-frame";

const span = { first: z.int().min(0).optional(), count: z.int().min(1).optional(), signal: signalOption };
const overwrite = z.boolean().default(false);
const recordLimits = { frames: z.int().min(1).optional(), seconds: z.number().positive().optional() };

const MAX_NOTICES = 20;

export class ScriptedSource implements Library.Source {
  readonly #session: SourceSession<CallsOf<[typeof cameraFeature]>>;
  readonly #source: OpenedSource;
  /** What the session has had to say, such as a corrected clock. */
  readonly #notices: string[];
  readonly #closing = new AbortController();
  #streaming = false;
  #recording?: Promise<unknown>;

  private constructor(session: SourceSession<CallsOf<[typeof cameraFeature]>>, notices: string[]) {
    this.#session = session;
    this.#source = session.source;
    this.#notices = notices;
  }

  static async open(address: SourceAddress, options: SessionOptions<[]>): Promise<ScriptedSource> {
    const notices: string[] = [];
    const onEvent = (event: SessionEvent): void => {
      if (event.type === "notice" && notices.push(event.notice.message) > MAX_NOTICES) notices.shift();
    };
    return new ScriptedSource(await openSession(address, { ...options, features: [cameraFeature], onEvent }), notices);
  }

  get info(): Library.Source["info"] {
    return this.#source.info;
  }

  get frameCount(): number | null {
    return this.#source.timeline?.length ?? null;
  }

  get counters(): Library.Source["counters"] {
    const { counters } = this.#source;
    // To a script, a frame that its loop was too slow for is as lost as one that never came.
    return { ...counters, dropped: counters.dropped + this.#session.unmeasured };
  }

  get warnings(): string[] {
    return [...this.#source.warnings, ...this.#notices];
  }

  async *frames(options?: unknown): AsyncGenerator<Library.Frame> {
    const { first = 0, count = Number.POSITIVE_INFINITY, signal: given } = checked("frames", span, options);
    const signal = this.#takeStream(given);
    try {
      for await (const measured of this.#session.frames({ first, count, signal })) {
        yield scriptedFrame(measured, this.#session.workspace);
      }
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      this.#streaming = false;
    }
  }

  async frame(index = 0): Promise<Library.Frame> {
    for await (const frame of this.frames({ first: index, count: 1 })) return frame;
    throw this.#closedError();
  }

  describe(): ReturnType<Library.Source["describe"]> {
    const { settings, actions } = this.#settings.description;
    return structuredClone({ settings, actions });
  }

  async get(setting: string): Promise<Library.Value> {
    return this.#settings.get(setting);
  }

  async getAll(): Promise<Record<string, Library.Value | null>> {
    const readings = Object.entries(await this.#settings.read());
    return Object.fromEntries(readings.map(([id, { value }]) => [id, value ?? null]));
  }

  async set(setting: string, value: Library.Value, consent?: Library.Consent): Promise<Library.Value> {
    this.#checkOpen();
    return this.#session.call("camera.write", { setting, value, confirmed: consent?.confirmed });
  }

  async run(
    action: string,
    parameters?: Record<string, Library.Value>,
    consent?: Library.Consent,
  ): Promise<Library.ActionResult> {
    this.#checkOpen();
    return this.#session.call("camera.run", { action, parameters, confirmed: consent?.confirmed });
  }

  async export(path: string, options?: unknown): Promise<Library.Written> {
    const { signal: given, ...request } = checked("export", { ...span, overwrite }, options);
    const signal = this.#takeStream(given);
    return exportSource(this.#session, { ...request, path, unit: "C", signal }).finally(() => {
      this.#streaming = false;
    });
  }

  async record(path: string, options?: unknown): Promise<Library.Written> {
    const shape = { ...recordLimits, overwrite, signal: signalOption };
    const { seconds, signal: given, ...request } = checked("record", shape, options);
    const signal = this.#takeStream(given);
    const limits = { lengthS: seconds ?? null, sizeMb: null, intervalS: null };
    const warnings: string[] = [];
    const done = import("../engine/features/recording/record-source").then(({ recordSource }) =>
      recordSource(this.#session, { ...request, ...limits, path }, signal),
    );
    this.#recording = done.catch(() => undefined);
    const { frames, dropped, lost } = await done.finally(() => {
      this.#streaming = false;
    });
    if (lost) throw new InputError(lost.message);
    if (dropped > 0) warnings.push(`${dropped} of the source's frames were lost. The gaps are marked.`);
    return { frames, warnings: [...this.warnings, ...warnings] };
  }

  async close(): Promise<void> {
    if (this.#closing.signal.aborted) return;
    this.#closing.abort();
    await this.#recording;
    await this.#session.close();
  }

  get #settings(): GuardedControls {
    this.#checkOpen();
    return settingsOf(this.#source);
  }

  #checkOpen(): void {
    if (this.#closing.signal.aborted) throw this.#closedError();
  }

  /** Gives the signal that ends the work, which closing aborts too. */
  #takeStream(given: AbortSignal | undefined): AbortSignal {
    this.#checkOpen();
    if (this.#streaming && !this.#source.timeline) {
      throw new UsageError(`${this.info.name} is giving its frames to another loop or file. End that first.`);
    }
    this.#streaming = true;
    return given ? AbortSignal.any([given, this.#closing.signal]) : this.#closing.signal;
  }

  #closedError(): UsageError {
    return new UsageError(`${this.info.name} has been closed. Open it again.`);
  }
}
