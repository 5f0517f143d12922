import type { FileHandle } from "node:fs/promises";
import { messageOf } from "../../../../core/errors";
import { SerialQueue } from "../../../../core/serial-queue";
import { writing } from "../../../files/write-atomically";

export type LogHandle = Pick<FileHandle, "write" | "truncate" | "datasync" | "close">;

/** Rows wait in memory for a disk that refuses them, up to so many characters. Further ones are lost. */
const MAX_WAITING = 16 << 20;
const ROWS_PER_WRITE = 1000;

/** Appends rows, so that the file always ends with a whole one. A full disk delays rows and does not end the log. */
export class LogFile {
  /** Those on the disk. */
  rows = 0;
  /** Why the last write failed, if it did. */
  problem?: string;
  readonly path: string;
  readonly #handle: LogHandle;
  readonly #writes = new SerialQueue();
  readonly #maxWaiting: number;
  #bytes: number;
  #waiting: string[] = [];
  #waitingLength = 0;
  #dropped = 0;
  #flushing = false;

  /** `bytes` is the length of the heading, which is in the file already. */
  constructor(path: string, handle: LogHandle, bytes: number, maxWaiting = MAX_WAITING) {
    this.path = path;
    this.#handle = handle;
    this.#bytes = bytes;
    this.#maxWaiting = maxWaiting;
  }

  add(row: string): void {
    if (this.#waitingLength + row.length > this.#maxWaiting) this.#dropped++;
    else {
      this.#waiting.push(row);
      this.#waitingLength += row.length;
    }
  }

  /** Writes and syncs what is waiting. Does nothing while a slow disk is still at it. Never rejects. */
  async flush(): Promise<void> {
    if (this.#flushing) return;
    this.#flushing = true;
    await this.#writes.run(() => this.#writeWaiting());
    this.#flushing = false;
  }

  /** Gives the number of rows that were never written. */
  async close(): Promise<number> {
    await this.#writes.run(() => this.#writeWaiting());
    await this.#handle.close().catch(() => undefined);
    return this.#dropped + this.#waiting.length;
  }

  async #writeWaiting(): Promise<void> {
    try {
      for (let left = this.#waiting.length; left > 0; left -= ROWS_PER_WRITE) {
        const rows = this.#waiting.slice(0, Math.min(left, ROWS_PER_WRITE));
        const text = rows.join("");
        await writing(this.path, this.#append(Buffer.from(text)));
        this.#waiting.splice(0, rows.length);
        this.#waitingLength -= text.length;
        this.rows += rows.length;
      }
      this.problem = undefined;
    } catch (error) {
      await this.#handle.truncate(this.#bytes).catch(() => undefined);
      const fate = this.#dropped > 0 ? "Rows are being lost." : "Rows are kept in memory until it can be.";
      this.problem = `${messageOf(error)} ${fate}`;
    }
  }

  async #append(bytes: Buffer): Promise<void> {
    for (let done = 0; done < bytes.length; ) {
      done += (await this.#handle.write(bytes, done, bytes.length - done, this.#bytes + done)).bytesWritten;
    }
    await this.#handle.datasync();
    this.#bytes += bytes.length;
  }
}
