import { EventEmitter, once } from "node:events";
import { InputError } from "../../../core/errors";
import type { OpenedSource } from "../sources/opened-source";
import { isCamera } from "../sources/opened-source";
import type { FrameSpan, RawFrame } from "./feature";

/** As many as a driver buffers. A loop that is further behind goes on from the newest frame. */
const MAX_QUEUED_FRAMES = 32;

/** One loop's share of a live stream: the frames of its span, queued until it takes them. */
export class Subscription<Item extends { index: number }> {
  readonly #source: OpenedSource;
  readonly #span: Required<FrameSpan>;
  readonly #startIndex: number;
  readonly #changes = new EventEmitter();
  #queue: Item[] = [];
  #wanted: number;
  #seen = 0;
  #hasBegun = false;
  #end?: { error?: unknown };

  /** `startIndex` is the stream's index of the frame that the loop calls 0. */
  constructor(source: OpenedSource, span: Required<FrameSpan>, startIndex: number) {
    this.#source = source;
    this.#span = span;
    this.#startIndex = startIndex;
    this.#wanted = span.count;
  }

  /** Whether that frame would be the loop's first. */
  beginsWith(raw: RawFrame): boolean {
    const { ffcRunning, frozen } = raw.frame.status;
    const awaitsFfc = ffcRunning && !frozen && isCamera(this.#source);
    return !this.#hasBegun && raw.index - this.#startIndex >= this.#span.first && !awaitsFfc;
  }

  /** Gives the number of queued frames that it let go to make room. */
  offer(raw: RawFrame, item: Item): number {
    const index = raw.index - this.#startIndex;
    this.#seen = index + 1;
    this.#hasBegun ||= this.beginsWith(raw);
    if (!this.#hasBegun || this.#queue.length >= this.#wanted) return 0;
    const missed = this.#queue.length < MAX_QUEUED_FRAMES ? [] : this.#queue.splice(0);
    this.#queue.push({ ...item, index });
    this.#changes.emit("change");
    return missed.length;
  }

  /** The loop still gets what is queued, and then ends or throws. */
  end(error?: unknown): void {
    this.#end ??= { error };
    this.#changes.emit("change");
  }

  /** Resolves once the loop has taken all that is queued. */
  async room(): Promise<void> {
    while (this.#queue.length > 0 && !this.#end) await once(this.#changes, "change");
  }

  async *take(): AsyncGenerator<Item, undefined> {
    const { signal, first } = this.#span;
    const wake = (): void => void this.#changes.emit("change");
    signal.addEventListener("abort", wake);
    try {
      while (this.#wanted > 0) {
        signal.throwIfAborted();
        const item = this.#queue.shift();
        if (item) {
          this.#wanted--;
          wake();
          yield item;
        } else if (this.#end) break;
        else await once(this.#changes, "change");
      }
    } finally {
      signal.removeEventListener("abort", wake);
      this.end();
    }
    if (this.#wanted > 0 && this.#end?.error) throw this.#end.error;
    if (this.#hasBegun) return;
    const frames = this.#seen === 1 ? "1 frame" : `${this.#seen} frames`;
    throw new InputError(`There is no frame ${first}: ${this.#source.info.name} ended after ${frames}.`);
  }
}
