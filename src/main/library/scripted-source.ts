import { z } from "zod";
import type * as Library from "../../../types/graybody";
import { UsageError } from "../../core/errors";
import type { Workspace } from "../../core/workspace";
import { exportSource } from "../engine/features/export/export-source";
import { measuredFrames } from "../engine/session/measured-frames";
import type { GuardedControls } from "../engine/sources/guarded-controls";
import type { OpenedSource } from "../engine/sources/opened-source";
import { settingsOf } from "../engine/sources/opened-source";
import { checked, signalOption } from "./checked";
import { scriptedFrame } from "./scripted-frame";

const span = { first: z.int().min(0).optional(), count: z.int().min(1).optional(), signal: signalOption };
const overwrite = z.boolean().default(false);
const recordLimits = { frames: z.int().min(1).optional(), seconds: z.number().positive().optional() };

export class ScriptedSource implements Library.Source {
  readonly #source: OpenedSource;
  readonly #workspace: Workspace;
  readonly #closing = new AbortController();
  #streaming = false;
  #recording?: Promise<unknown>;

  constructor(source: OpenedSource, workspace: Workspace) {
    this.#source = source;
    this.#workspace = workspace;
  }

  get info(): Library.Source["info"] {
    return this.#source.info;
  }

  get frameCount(): number | null {
    return this.#source.timeline?.length ?? null;
  }

  get counters(): Library.Source["counters"] {
    return { ...this.#source.counters };
  }

  get warnings(): string[] {
    return [...this.#source.warnings];
  }

  async *frames(options?: unknown): AsyncGenerator<Library.Frame> {
    const { first = 0, count = Number.POSITIVE_INFINITY, signal: given } = checked("frames", span, options);
    const signal = this.#takeStream(given);
    try {
      for await (const each of measuredFrames(this.#source, { first, count, workspace: this.#workspace, signal })) {
        yield scriptedFrame(each.measured, each.index, this.#workspace);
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
    return this.#settings.set(setting, value, consent);
  }

  async run(
    action: string,
    parameters?: Record<string, Library.Value>,
    consent?: Library.Consent,
  ): Promise<Library.ActionResult> {
    return this.#settings.run(action, parameters, consent);
  }

  async export(path: string, options?: unknown): Promise<Library.Written> {
    const { signal: given, ...request } = checked("export", { ...span, overwrite }, options);
    const signal = this.#takeStream(given);
    return exportSource(this.#source, { ...request, path, workspace: this.#workspace, unit: "C", signal }).finally(
      () => {
        this.#streaming = false;
      },
    );
  }

  async record(path: string, options?: unknown): Promise<Library.Written> {
    const shape = { ...recordLimits, overwrite, signal: signalOption };
    const { seconds, signal: given, ...request } = checked("record", shape, options);
    if (!/\.mcap$/i.test(path))
      throw new UsageError("A recording's name must end in .mcap. For other formats, export.");
    const { recordSource } = await import("../engine/features/recording/record-source");
    const warnings: string[] = [];
    const { done } = recordSource(this.#source, {
      ...{ ...request, path, workspace: this.#workspace, signal: this.#takeStream(given) },
      ...{ lengthS: seconds ?? null, sizeMb: null, intervalS: null },
      onProgress: () => undefined,
      warn: (message) => warnings.push(message),
    });
    this.#recording = done.catch(() => undefined);
    const { frames, dropped } = await done.finally(() => {
      this.#streaming = false;
    });
    if (dropped > 0) warnings.push(`${dropped} of the source's frames were lost. The gaps are marked.`);
    return { frames, warnings: [...this.warnings, ...warnings] };
  }

  async close(): Promise<void> {
    if (this.#closing.signal.aborted) return;
    this.#closing.abort();
    await this.#recording;
    await this.#source.close();
  }

  get #settings(): GuardedControls {
    if (this.#closing.signal.aborted) throw this.#closedError();
    return settingsOf(this.#source);
  }

  /** Gives the signal that ends the work, which closing aborts too. */
  #takeStream(given: AbortSignal | undefined): AbortSignal {
    if (this.#closing.signal.aborted) throw this.#closedError();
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
