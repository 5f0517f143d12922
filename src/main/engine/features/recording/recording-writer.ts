import { basename } from "node:path";
import { InputError } from "../../../../core/errors";
import { nowMs } from "../../../../core/frame";
import { DISK_RESERVE_BYTES } from "../../../files/disk-reserve";
import { printable } from "../../../files/file-faults";
import { Batch } from "../../../files/mcap/batch";
import { RecordingEncoder } from "../../../files/mcap/recording-encoder";
import { continuedPath } from "../../storage/file-names";
import { type FileLoss, lossSentence } from "../../storage/growing-file";
import type { OpenSink, RecordingSink } from "./durable-file";

/** More than a batch's chunk head, locator and index entry take. */
const BATCH_OVERHEAD_BYTES = 1024;
/** A time-lapse may write nothing for hours, and must still notice that its file has gone. */
const LOSS_CHECK_MS = 1000;

export interface RecordingTarget {
  path: string | Promise<string>;
  overwrite: boolean;
  open: OpenSink;
}

export interface WriterEvents {
  onFailure(): void;
  /** The file has gone, and the recording is in a new one. */
  onContinued(message: string): void;
}

const nothingWritten = { frames: 0, bytes: 0, startMs: 0, endMs: 0 };

/** Takes batches without waiting, and puts them on the disk in order. If its file vanishes, it starts another. */
export class RecordingWriter {
  /** Rejects where the first file cannot be made. */
  readonly opened: Promise<unknown>;
  /** Empty until it is known. */
  path = "";
  /** What is in the file at `path` so far. The times are steady ones. */
  written = { ...nothingWritten };
  /** What went with earlier files. */
  lost?: { frames: number; message: string };
  freeBytes?: number;
  /** Why nothing more can be taken. What was written before is kept. */
  failure?: Error;
  waitingBytes = 0;
  readonly #waiting: { batch: Batch; sinceMs: number }[] = [];
  readonly #embedded = new Map<string, unknown>();
  readonly #open: OpenSink;
  readonly #events: WriterEvents;
  readonly #lossChecks = setInterval(() => this.#wake(), LOSS_CHECK_MS).unref();
  #encoder = new RecordingEncoder();
  #sink: Promise<RecordingSink>;
  /** The text of the mark that a new file begins with. */
  #continues?: string;
  #writing?: Promise<void>;
  #unsyncedSinceMs?: number;
  #broken = false;

  constructor({ path, overwrite, open }: RecordingTarget, events: WriterEvents) {
    this.#open = open;
    this.#events = events;
    this.#sink = Promise.resolve(path).then((known) => {
      this.path = known;
      return open(known, overwrite);
    });
    this.opened = this.#sink;
    this.#wake();
  }

  /** How long the oldest batch that is not yet safe has waited. */
  get behindMs(): number {
    const sinceMs = this.#unsyncedSinceMs ?? this.#waiting[0]?.sinceMs;
    return sinceMs === undefined ? 0 : nowMs() - sinceMs;
  }

  /** The size of the file if it were finished after one more batch, without that batch's frames. */
  get finishedBytes(): number {
    return this.#encoder.finishedBytes + this.waitingBytes + BATCH_OVERHEAD_BYTES * (this.#waiting.length + 1);
  }

  get dropped(): number {
    return this.#encoder.dropped;
  }

  /** Stores JSON under a name with the next batch, and in any later file. */
  embed(name: string, value: unknown): void {
    if (value !== undefined) this.#embedded.set(name, value);
    this.#encoder.embed(name, value);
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
    clearInterval(this.#lossChecks);
    if (this.#encoder.hasUnwritten) this.add(new Batch());
    await this.caughtUp();
    await this.#attempt(async () => {
      const sink = await this.#sink;
      // Looked at first, since writing to a file that was cut short gives it its length back.
      const loss = await sink.loss();
      await (loss ? this.#abandon(sink, loss) : this.#writeEnding(sink));
    });
    await (await this.#sink.catch(() => undefined))?.close();
    if (this.lost && this.written.frames === 0) this.failure ??= new InputError(this.lost.message);
  }

  #wake(): void {
    this.#writing ??= this.#attempt(() => this.#writeWaiting()).then(() => {
      this.#writing = undefined;
      if (this.#waiting.length > 0) this.#wake();
    });
  }

  /** One sync serves all that had piled up, so a disk that syncs slowly still keeps pace. */
  async #writeWaiting(): Promise<void> {
    let sink = await this.#intactSink();
    const count = this.#waiting.length;
    this.#unsyncedSinceMs = this.#waiting[0]?.sinceMs;
    for (let done = 0; done < count; done++) {
      if (done > 0) sink = await this.#intactSink();
      const { batch } = this.#waiting.shift()!;
      this.waitingBytes -= batch.bytes;
      await this.#write(sink, batch);
    }
    if (count > 0) await sink.sync();
    this.#unsyncedSinceMs = undefined;
    this.freeBytes = await sink.freeBytes();
    if (this.freeBytes !== undefined && this.freeBytes - this.waitingBytes < DISK_RESERVE_BYTES) {
      this.#fail(new InputError("The disk is nearly full. Free some space or choose another disk."));
    }
  }

  async #write(sink: RecordingSink, batch: Batch): Promise<void> {
    const { span, frames, marks } = batch;
    if (span && this.#continues) {
      marks.unshift({ event: { kind: "gap", timeMs: frames[0]!.timeMs, text: this.#continues }, place: 0 });
      this.#continues = undefined;
    }
    await this.#append(sink, this.#encoder.encode(batch));
    if (!span) return;
    if (this.written.frames === 0) {
      await sink.sync();
      await sink.keep();
      this.written.startMs = span.startMs;
    }
    this.written.frames += frames.length;
    this.written.endMs = span.endMs;
  }

  async #writeEnding(sink: RecordingSink): Promise<void> {
    await this.#append(sink, this.#encoder.finish());
    await sink.sync();
  }

  async #append(sink: RecordingSink, bytes: Uint8Array): Promise<void> {
    await sink.append(bytes);
    this.written.bytes += bytes.length;
  }

  /** The present file, or a new one beside it where that has gone. */
  async #intactSink(): Promise<RecordingSink> {
    const sink = await this.#sink;
    const loss = await sink.loss();
    if (!loss) return sink;
    const sentence = await this.#abandon(sink, loss);
    await sink.close();
    this.#continues = `Continues ${basename(this.path)}, which was ${loss}`;
    this.#sink = continuedPath(this.path).then(async (path) => {
      const next = await this.#open(path, false);
      this.path = path;
      return next;
    });
    const next = await this.#sink.catch((error: unknown) => {
      throw error instanceof InputError ? new InputError(`${sentence} ${error.message}`) : error;
    });
    this.#events.onContinued(printable(`${sentence} The recording goes on in ${this.path}.`));
    return next;
  }

  async #abandon(sink: RecordingSink, loss: FileLoss): Promise<string> {
    // A file that was moved is still someone's recording.
    if (loss === "moved") await this.#writeEnding(sink).catch(() => undefined);
    return this.#countLoss(loss);
  }

  #countLoss(loss: FileLoss): string {
    const { frames } = this.written;
    const sentence = printable(lossSentence(this.path, loss, frames, "frame"));
    const total = (this.lost?.frames ?? 0) + frames;
    const message = this.lost ? `${sentence} With the files before it, ${total} frames are missing.` : sentence;
    this.lost = { frames: total, message };
    this.written = { ...nothingWritten };
    this.#encoder = new RecordingEncoder();
    for (const [name, value] of this.#embedded) this.#encoder.embed(name, value);
    return sentence;
  }

  async #attempt(job: () => Promise<void>): Promise<void> {
    try {
      if (!this.#broken) await job();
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
    this.#events.onFailure();
  }
}
