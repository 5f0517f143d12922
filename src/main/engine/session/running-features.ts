import type { CallContext } from "../../../api/calls";
import { InputError, messageOf, UsageError } from "../../../core/errors";
import type { MakeFeature, Session, SourceFeature } from "./feature";

type Handler = (input: unknown, context: CallContext) => unknown;

/** The features of one session. One that throws is stopped, so that it cannot take the video or a recording with it. */
export class RunningFeatures {
  readonly #onFault: (name: string, error: unknown) => void;
  readonly #made = new Map<MakeFeature, SourceFeature>();
  readonly #stopped = new Map<SourceFeature, { message: string; closed: Promise<void> }>();
  #running: SourceFeature[] = [];

  constructor(onFault: (name: string, error: unknown) => void) {
    this.#onFault = onFault;
  }

  /** Passes over those that it has already. Bad input at a feature's start, such as a damaged file, is thrown. */
  async add(session: Session, makers: readonly MakeFeature[]): Promise<void> {
    const added = makers
      .filter((make) => !this.#made.has(make))
      .map((make) => this.#made.set(make, make(session)).get(make)!);
    this.#running = [...this.#running, ...added];
    for (const feature of added) {
      try {
        await feature.onStart?.();
      } catch (error) {
        if (error instanceof InputError) throw error;
        this.#stop(feature, error);
      }
    }
  }

  each<Result>(hook: (feature: SourceFeature) => Result | undefined): Result[] {
    const results: Result[] = [];
    for (const feature of this.#running) {
      // One hook may lead to another, which may have stopped it meanwhile.
      if (this.#stopped.has(feature)) continue;
      try {
        const result = hook(feature);
        if (result !== undefined) results.push(result);
      } catch (error) {
        this.#stop(feature, error);
      }
    }
    return results;
  }

  call(command: string, input: unknown, context: CallContext): unknown {
    const feature = [...this.#made.values()].find(({ handlers }) => Object.hasOwn(handlers, command));
    if (!feature) throw new UsageError(`There is no command "${command}".`);
    const stopped = this.#stopped.get(feature);
    if (stopped && !feature.answersWhenStopped?.includes(command)) throw new InputError(stopped.message);
    return (feature.handlers as Record<string, Handler>)[command]!(input, context);
  }

  /** All at once, so that a slow one keeps no other from finishing its file. */
  async close(): Promise<void> {
    const closing = this.#running.map((feature) => this.#close(feature));
    await Promise.all([...closing, ...[...this.#stopped.values()].map(({ closed }) => closed)]);
    this.#running = [];
  }

  #stop(feature: SourceFeature, error: unknown): void {
    if (this.#stopped.has(feature)) return;
    this.#running = this.#running.filter((each) => each !== feature);
    // It closes after the hook that threw has returned to its caller.
    const closed = Promise.resolve().then(() => this.#close(feature));
    this.#stopped.set(feature, { message: faultMessage(feature.name, error), closed });
    this.#onFault(feature.name, error);
    try {
      feature.onStopped?.();
    } catch {
      // Its fault has been reported, and a second one tells nothing new.
    }
  }

  async #close(feature: SourceFeature): Promise<void> {
    try {
      await feature.onClose?.();
    } catch (error) {
      this.#onFault(feature.name, error);
    }
  }
}

export function faultMessage(name: string, error: unknown): string {
  return `${name} stopped on a fault in Graybody (${messageOf(error)}). Open the source again.`;
}
