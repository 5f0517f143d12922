import { Cancelled, fromWireError, toWireError, type WireError } from "./wire-error";

// Requests with replies, progress and cancelling. Clients use it with the engine, and the engine with its workers.

export type CallMessage =
  { type: "call"; id: number; command: string; input: unknown } | { type: "cancel"; id: number };

export type ReplyMessage =
  | { type: "result"; id: number; result: unknown }
  | { type: "error"; id: number; error: WireError }
  | { type: "progress"; id: number; fraction: number };

export interface CallOptions {
  signal?: AbortSignal;
  /** From 0 to 1. */
  progress?(fraction: number): void;
}

export type CallContext = Required<CallOptions>;

interface Waiting extends CallOptions {
  resolve(result: unknown): void;
  reject(error: Error): void;
}

export class Caller {
  readonly #send: (message: CallMessage) => void;
  readonly #waiting = new Map<number, Waiting>();
  #nextId = 1;

  constructor(send: (message: CallMessage) => void) {
    this.#send = send;
  }

  /** A cancelled call settles once the other end has stopped, so whatever it had half done is cleared away by then. */
  async call(command: string, input: unknown, { signal, progress }: CallOptions = {}): Promise<unknown> {
    if (signal?.aborted) throw new Cancelled();
    const id = this.#nextId++;
    const cancel = (): void => this.#send({ type: "cancel", id });
    signal?.addEventListener("abort", cancel);
    try {
      return await new Promise((resolve, reject) => {
        this.#waiting.set(id, { resolve, reject, progress });
        this.#send({ type: "call", id, command, input });
      });
    } finally {
      this.#waiting.delete(id);
      signal?.removeEventListener("abort", cancel);
    }
  }

  receive(message: ReplyMessage): void {
    const waiting = this.#waiting.get(message.id);
    if (message.type === "result") waiting?.resolve(message.result);
    else if (message.type === "error") waiting?.reject(fromWireError(message.error));
    else waiting?.progress?.(message.fraction);
  }

  failAll(error: Error): void {
    for (const { reject } of this.#waiting.values()) reject(error);
  }
}

export type Answer = (command: string, input: unknown, context: CallContext) => unknown;

/** Finer steps of progress are not sent. */
const PROGRESS_STEP = 0.005;

export class Answerer {
  readonly #answer: Answer;
  readonly #send: (message: ReplyMessage) => void;
  readonly #running = new Map<number, AbortController>();

  constructor(answer: Answer, send: (message: ReplyMessage) => void) {
    this.#answer = answer;
    this.#send = send;
  }

  get running(): number {
    return this.#running.size;
  }

  async receive(message: CallMessage): Promise<void> {
    const { id } = message;
    if (message.type === "cancel") return this.#running.get(id)?.abort();
    const abort = new AbortController();
    this.#running.set(id, abort);
    let reported = Number.NEGATIVE_INFINITY;
    const progress = (fraction: number): void => {
      if (Math.abs(fraction - reported) < PROGRESS_STEP) return;
      reported = fraction;
      this.#send({ type: "progress", id, fraction });
    };
    try {
      const result = await this.#answer(message.command, message.input, { signal: abort.signal, progress });
      this.#send({ type: "result", id, result });
    } catch (error) {
      this.#send({ type: "error", id, error: toWireError(error) });
    } finally {
      this.#running.delete(id);
    }
  }

  cancelAll(): void {
    for (const abort of this.#running.values()) abort.abort();
  }
}
