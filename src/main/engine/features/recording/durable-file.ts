import { type FileHandle, lstat, open, rename, rm, statfs } from "node:fs/promises";
import { dirname, join } from "node:path";
import { checkTarget, syncFolder, writing } from "../../../files/write-atomically";

/** Where a recording's bytes go. Wait for each call before the next. */
export interface RecordingSink {
  /** Where it fails, the file is left as it was before. */
  append(bytes: Uint8Array): Promise<void>;
  /** What has been appended will survive a power cut. */
  sync(): Promise<void>;
  /** The file now holds frames, and is worth keeping. */
  keep(): Promise<void>;
  freeBytes(): Promise<number | undefined>;
  /** Removes a file that was never kept. */
  close(): Promise<void>;
}

export type OpenSink = (path: string, overwrite: boolean) => Promise<RecordingSink>;

/** Grows under its own name, so that it is there after a crash. A file that it replaces stays until `keep`. */
export const openDurableFile: OpenSink = async (path, overwrite) => {
  await checkTarget(path, overwrite);
  const folder = dirname(path);
  const replaces = overwrite && (await lstat(path).catch(() => undefined));
  const draft = replaces ? join(folder, `.graybody-${crypto.randomUUID()}.part`) : path;
  const handle: FileHandle = await writing(path, open(draft, "wx"));
  let size = 0;
  let kept = false;
  return {
    async append(bytes: Uint8Array): Promise<void> {
      try {
        for (let done = 0; done < bytes.length; ) {
          done += (await writing(path, handle.write(bytes, done, bytes.length - done, size + done))).bytesWritten;
        }
        size += bytes.length;
      } catch (error) {
        await handle.truncate(size).catch(() => undefined);
        throw error;
      }
    },
    sync: () => writing(path, handle.datasync()),
    async keep(): Promise<void> {
      if (kept) return;
      if (replaces) await writing(path, rename(draft, path));
      kept = true;
      await syncFolder(folder);
    },
    async freeBytes(): Promise<number | undefined> {
      const disk = await statfs(folder).catch(() => undefined);
      // Some network and user-space file systems report a size of zero.
      return disk?.blocks ? disk.bavail * disk.bsize : undefined;
    },
    async close(): Promise<void> {
      await handle.close().catch(() => undefined);
      if (!kept) await rm(draft, { force: true }).catch(() => undefined);
    },
  };
};
