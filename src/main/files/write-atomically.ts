import { type FileHandle, link, lstat, open, rename, rm } from "node:fs/promises";
import { dirname } from "node:path";
import { ConfirmationRequired, InputError } from "../../core/errors";
import { checkUnclaimed, isRecordingOnDisk } from "./claims";
import { checkReserve } from "./disk-reserve";
import { printable, systemCodeOf } from "./file-faults";
import { newPartPath } from "./part-files";

export interface OutputFile {
  /** Bytes appended so far. */
  readonly size: number;
  /** Wait for each call before the next. */
  append(bytes: Uint8Array | string): Promise<void>;
  /** Replaces bytes already appended, as in a header that holds a total. */
  patch(offset: number, bytes: Uint8Array): Promise<void>;
}

export interface WriteOptions {
  /** Without it, an existing file is refused with ConfirmationRequired. */
  overwrite: boolean;
  signal?: AbortSignal;
  /** When to leave the recorder's reserve free. Without it: while a recording is being made on that disk. */
  keepsReserve?: "always" | "never";
}

const RESERVE_CHECK_BYTES = 1_000_000;

/** The file appears whole or not at all. An abort rejects with the signal's reason. */
export async function writeAtomically(
  path: string,
  options: WriteOptions,
  content: Uint8Array | string | ((output: OutputFile) => Promise<void>),
): Promise<void> {
  const { overwrite, signal } = options;
  signal?.throwIfAborted();
  await checkTarget(path, overwrite);
  const temporary = await newPartPath(dirname(path));
  const handle = await writing(path, open(temporary, "wx"));
  try {
    const output = outputTo(handle, path, options);
    await (typeof content === "function" ? content(output) : output.append(content));
    await writing(path, handle.sync());
    await writing(path, handle.close());
    signal?.throwIfAborted();
    // It may have been opened while this was written.
    if (overwrite) await checkTarget(path, overwrite);
    await writing(path, overwrite ? rename(temporary, path) : publishAsNew(temporary, path));
  } finally {
    await handle.close().catch(() => {});
    await rm(temporary, { force: true });
  }
  await syncFolder(dirname(path));
}

/** Refuses a path that must not be written to. */
export async function checkTarget(path: string, overwrite: boolean): Promise<void> {
  const existing = await lstat(path).catch(() => null);
  if (existing && !existing.isFile() && !existing.isSymbolicLink()) {
    throw new InputError(printable(`${path} is a folder or a device. Choose another name.`));
  }
  if (existing) checkUnclaimed(path);
  if (existing && !overwrite) throw alreadyExists(path);
}

function outputTo(handle: FileHandle, path: string, { signal, keepsReserve }: WriteOptions): OutputFile {
  let nextCheckAt = 0;
  const output = {
    size: 0,
    async append(content: Uint8Array | string): Promise<void> {
      const bytes = typeof content === "string" ? Buffer.from(content) : content;
      if (keepsReserve !== "never" && output.size + bytes.length > nextCheckAt) {
        if (keepsReserve || isRecordingOnDisk(dirname(path))) await checkReserve(path, bytes.length, output.size);
        // The headroom that was asked for is the file's size, so a small file is checked each time it doubles.
        const endsAt = output.size + bytes.length;
        nextCheckAt = endsAt + Math.min(endsAt, RESERVE_CHECK_BYTES);
      }
      await output.patch(output.size, bytes);
      output.size += bytes.length;
    },
    async patch(offset: number, bytes: Uint8Array): Promise<void> {
      signal?.throwIfAborted();
      for (let done = 0; done < bytes.length; ) {
        done += (await writing(path, handle.write(bytes, done, bytes.length - done, offset + done))).bytesWritten;
      }
    },
  };
  return output;
}

/** Unlike a rename, a link fails if someone else took the name meanwhile. */
async function publishAsNew(temporary: string, path: string): Promise<void> {
  try {
    await link(temporary, path);
  } catch (error) {
    if (systemCodeOf(error) === "EEXIST") throw error;
    // FAT, exFAT and some network shares have no links. There the name is claimed first.
    await (await open(path, "wx")).close();
    await rename(temporary, path).catch(async (failure: unknown) => {
      await rm(path, { force: true });
      throw failure;
    });
  }
}

/** Makes the new name survive a power cut. Not every system can, and the file is whole either way. */
export async function syncFolder(folder: string): Promise<void> {
  const handle = await open(folder, "r").catch(() => null);
  await handle?.sync().catch(() => {});
  await handle?.close();
}

function alreadyExists(path: string): ConfirmationRequired {
  return new ConfirmationRequired(printable(`${path} already exists. Choose another name, or replace it (--force).`));
}

const writeFaults: Record<string, string> = {
  ENOSPC: "the disk is full. Free some space or choose another disk.",
  EDQUOT: "your disk quota is used up. Free some space or choose another disk.",
  ENOENT: "its folder does not exist. Create it or choose another.",
  ENOTDIR: "its folder does not exist. Create it or choose another.",
  EACCES: "you have no permission to write there. Choose another folder.",
  EPERM: "you have no permission to write there. Choose another folder.",
  EROFS: "the disk is read-only. Choose another.",
  EFBIG: "it is larger than this disk allows. Save fewer frames or choose another disk.",
  ENAMETOOLONG: "its name is too long. Choose a shorter one.",
};

export async function writing<Result>(path: string, step: Promise<Result>): Promise<Result> {
  try {
    return await step;
  } catch (error) {
    const code = systemCodeOf(error);
    if (!code) throw error;
    if (code === "EEXIST") throw alreadyExists(path);
    const cause = writeFaults[code] ?? `the system reports ${code}. Check the disk or choose another.`;
    throw new InputError(printable(`${path} cannot be written: ${cause}`));
  }
}
