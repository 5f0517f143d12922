import { existsSync } from "node:fs";
import { type FileHandle, mkdir, open } from "node:fs/promises";
import { dirname } from "node:path";
import { messageOf } from "../../../../core/errors";
import { SerialQueue } from "../../../../core/serial-queue";
import { claimFile } from "../../../files/claims";
import { printable } from "../../../files/file-faults";
import { writeAtomically, writing } from "../../../files/write-atomically";
import { continuedPath } from "../../storage/file-names";
import { type FileLoss, lossSentence, watchForLoss } from "../../storage/growing-file";

export interface LogHandle extends Pick<FileHandle, "write" | "truncate" | "datasync" | "close"> {
  /** What has become of the file, if its path no longer leads to so many bytes of ours. */
  loss?(bytes: number): Promise<FileLoss | undefined>;
}

export interface LogOptions {
  overwrite: boolean;
  /** The file has gone, and the log is in a new one. */
  onContinued(message: string): void;
}

async function createLog(path: string, heading: string, overwrite: boolean): Promise<LogHandle> {
  await writeAtomically(path, { overwrite, keepsReserve: "never" }, heading);
  const handle = await writing(path, open(path, "r+"));
  const release = claimFile(path, "log");
  const checkLoss = await watchForLoss(handle, path);
  return {
    write: handle.write.bind(handle),
    truncate: (bytes) => handle.truncate(bytes),
    datasync: () => handle.datasync(),
    close: () => handle.close().finally(release),
    loss: (bytes) => checkLoss(path, bytes),
  };
}

/** Rows wait in memory for a disk that refuses them, up to so many characters. Further ones are lost. */
const MAX_WAITING = 16 << 20;
const ROWS_PER_WRITE = 1000;

/**
 * Appends rows, so that the file always ends with a whole one. A full disk delays rows and does not end the log. If the
 * file vanishes, the log goes on in a new one beside it.
 */
export class LogFile {
  /** Those in the file at `path`. */
  rows = 0;
  /** Why the last write failed, if it did. */
  problem?: string;
  /** The rows that went with earlier files, and one line that says what became of the last of those. */
  lost?: { rows: number; message: string };
  path: string;
  /** Absent from the loss of a file until the next one is made. */
  #handle?: LogHandle;
  #nextPath?: string;
  #heading = "";
  #onContinued?: LogOptions["onContinued"];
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

  static async create(path: string, heading: string, { overwrite, onContinued }: LogOptions): Promise<LogFile> {
    const file = new LogFile(path, await createLog(path, heading, overwrite), Buffer.byteLength(heading));
    file.#heading = heading;
    file.#onContinued = onContinued;
    return file;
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

  /** Gives the number of rows that the file lacks: those never written, and those that went with an earlier one. */
  async close(): Promise<number> {
    await this.#writes.run(() => this.#writeWaiting());
    await this.#handle?.close().catch(() => undefined);
    return this.#dropped + this.#waiting.length + (this.lost?.rows ?? 0);
  }

  async #writeWaiting(): Promise<void> {
    try {
      const handle = await this.#intactHandle();
      for (let left = this.#waiting.length; left > 0; left -= ROWS_PER_WRITE) {
        const rows = this.#waiting.slice(0, Math.min(left, ROWS_PER_WRITE));
        const text = rows.join("");
        await writing(this.path, this.#append(handle, Buffer.from(text)));
        this.#waiting.splice(0, rows.length);
        this.#waitingLength -= text.length;
        this.rows += rows.length;
      }
      this.problem = undefined;
    } catch (error) {
      await this.#handle?.truncate(this.#bytes).catch(() => undefined);
      const fate = this.#dropped > 0 ? "Rows are being lost." : "Rows are kept in memory until it can be.";
      const cause = this.#handle ? "" : `${this.lost?.message} `;
      this.problem = `${cause}${messageOf(error)} ${fate}`;
    }
  }

  /** The present file, or a new one where that has gone. */
  async #intactHandle(): Promise<LogHandle> {
    const loss = await this.#handle?.loss?.(this.#bytes);
    if (loss) {
      await this.#handle?.close().catch(() => undefined);
      this.#handle = undefined;
      const message = printable(lossSentence(this.path, loss, this.rows, "row"));
      this.lost = { rows: (this.lost?.rows ?? 0) + this.rows, message };
      this.rows = 0;
    }
    if (this.#handle) return this.#handle;
    // One name serves every attempt, or a full disk would use up a number each time.
    this.#nextPath ??= await continuedPath(this.path);
    const path = this.#nextPath;
    await writing(path, mkdir(dirname(path), { recursive: true }));
    this.#handle = await createLog(path, this.#heading, false).catch((error: unknown) => {
      if (existsSync(path)) this.#nextPath = undefined;
      throw error;
    });
    this.path = path;
    this.#nextPath = undefined;
    this.#bytes = Buffer.byteLength(this.#heading);
    this.#onContinued?.(printable(`${this.lost?.message} The log goes on in ${path}.`));
    return this.#handle;
  }

  async #append(handle: LogHandle, bytes: Buffer): Promise<void> {
    for (let done = 0; done < bytes.length; ) {
      done += (await handle.write(bytes, done, bytes.length - done, this.#bytes + done)).bytesWritten;
    }
    await handle.datasync();
    this.#bytes += bytes.length;
  }
}
