import { InputError } from "../../../../core/errors";
import { nowMs } from "../../../../core/frame";
import { printable } from "../../../files/file-faults";
import { Batch } from "../../../files/mcap/batch";
import { RecordingEncoder } from "../../../files/mcap/recording-encoder";
import type { RecordingSink } from "./durable-file";

/** Left free, so that the file can be finished and the rest of the system goes on working. */
export const DISK_RESERVE_BYTES = 64_000_000;
/** More than a batch's chunk head, locator and index entry take. */
const BATCH_OVERHEAD_BYTES = 1024;

/** Takes batches without waiting, and puts them on the disk in order. */
export class RecordingWriter {
  readonly encoder = new RecordingEncoder();
  /** What is in the file so far. */
  readonly written = { frames: 0, bytes: 0, startMs: 0, endMs: 0 };
  freeBytes?: number;
  /** Why nothing more can be taken. What was written before is kept. */
  failure?: Error;
  waitingBytes = 0;
  readonly #waiting: { batch: Batch; sinceMs: number }[] = [];
  readonly #sink: Promise<RecordingSink>;
  readonly #onFailure: () => void;
  #writing?: Promise<void>;
  #unsyncedSinceMs?: number;
  #broken = false;

  constructor(sink: Promise<RecordingSink>, onFailure: () => void) {
    this.#sink = sink;
    this.#onFailure = onFailure;
    this.#wake();
  }

  /** How long the oldest batch that is not yet safe has waited. */
  get behindMs(): number {
    const sinceMs = this.#unsyncedSinceMs ?? this.#waiting[0]?.sinceMs;
    return sinceMs === undefined ? 0 : nowMs() - sinceMs;
  }

  /** The size of the file if it were finished after one more batch, without that batch's frames. */
  get finishedBytes(): number {
    return this.encoder.finishedBytes + this.waitingBytes + BATCH_OVERHEAD_BYTES * (this.#waiting.length + 1);
  }

  add(batch: Batch): void {
    if (this.#broken) return;
    this.#waiting.push({ batch, sinceMs: nowMs() });
    this.waitingBytes += batch.bytes;
    this.#wake();
  }

  async caughtUp(): Promise<void> {
    while (this.#writing) await this.#writing;
  }

  async finish(): Promise<void> {
    if (this.encoder.hasUnwritten) this.add(new Batch());
    await this.caughtUp();
    await this.#attempt(async (sink) => {
      await this.#append(sink, this.encoder.finish());
      await sink.sync();
    });
    await (await this.#sink.catch(() => undefined))?.close();
  }

  #wake(): void {
    this.#writing ??= this.#attempt((sink) => this.#writeWaiting(sink)).then(() => {
      this.#writing = undefined;
      if (this.#waiting.length > 0) this.#wake();
    });
  }

  /** One sync serves all that had piled up, so a disk that syncs slowly still keeps pace. */
  async #writeWaiting(sink: RecordingSink): Promise<void> {
    this.#unsyncedSinceMs = this.#waiting[0]?.sinceMs;
    for (let left = this.#waiting.length; left > 0; left--) {
      const { batch } = this.#waiting.shift()!;
      this.waitingBytes -= batch.bytes;
      await this.#append(sink, this.encoder.encode(batch));
      if (batch.frames.length === 0) continue;
      if (this.written.frames === 0) {
        await sink.sync();
        await sink.keep();
        this.written.startMs = batch.frames[0]!.timeMs;
      }
      this.written.frames += batch.frames.length;
      this.written.endMs = batch.frames.at(-1)!.timeMs;
    }
    await sink.sync();
    this.#unsyncedSinceMs = undefined;
    this.freeBytes = await sink.freeBytes();
    if (this.freeBytes !== undefined && this.freeBytes - this.waitingBytes < DISK_RESERVE_BYTES) {
      this.#fail(new InputError("The disk is nearly full. Free some space or choose another disk."));
    }
  }

  async #append(sink: RecordingSink, bytes: Uint8Array): Promise<void> {
    await sink.append(bytes);
    this.written.bytes += bytes.length;
  }

  async #attempt(job: (sink: RecordingSink) => Promise<void>): Promise<void> {
    try {
      if (!this.#broken) await job(await this.#sink);
    } catch (error) {
      this.#broken = true;
      this.#waiting.length = 0;
      this.waitingBytes = 0;
      this.#fail(error instanceof Error ? error : new Error(printable(String(error))));
    }
  }

  #fail(error: Error): void {
    if (this.failure) return;
    this.failure = error;
    this.#onFailure();
  }
}
