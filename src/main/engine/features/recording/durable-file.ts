import { type FileHandle, lstat, open, rename, rm } from "node:fs/promises";
import { dirname } from "node:path";
import { checkUnclaimed, claimFile } from "../../../files/claims";
import { checkReserve, freeBytesIn } from "../../../files/disk-reserve";
import { newPartPath } from "../../../files/part-files";
import { checkTarget, syncFolder, writing } from "../../../files/write-atomically";
import { type FileLoss, watchForLoss } from "../../storage/growing-file";

/** Where a recording's bytes go. Wait for each call before the next. */
export interface RecordingSink {
  /** Where it fails, the file is left as it was before. */
  append(bytes: Uint8Array): Promise<void>;
  /** What has been appended will survive a power cut. */
  sync(): Promise<void>;
  /** The file now holds frames, and is worth keeping. */
  keep(): Promise<void>;
  freeBytes(): Promise<number | undefined>;
  /** What has become of the file, if its path no longer leads to what was appended. */
  loss(): Promise<FileLoss | undefined>;
  /** Removes a file that was never kept. */
  close(): Promise<void>;
}

export type OpenSink = (path: string, overwrite: boolean) => Promise<RecordingSink>;

/** Grows under its own name, so that it is there after a crash. A file that it replaces stays until `keep`. */
export const openDurableFile: OpenSink = async (path, overwrite) => {
  await checkTarget(path, overwrite);
  await checkReserve(path);
  const folder = dirname(path);
  const replaces = overwrite && (await lstat(path).catch(() => undefined));
  const draft = replaces ? await newPartPath(folder) : path;
  const handle: FileHandle = await writing(path, open(draft, "wx"));
  const claim = claimFile(path, "recording");
  const checkLoss = await watchForLoss(handle, draft);
  let size = 0;
  let kept = false;
  const loss = (): Promise<FileLoss | undefined> => checkLoss(kept ? path : draft, size);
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
      if (replaces) {
        checkUnclaimed(path, claim);
        await writing(path, rename(draft, path));
      }
      kept = true;
      await syncFolder(folder);
    },
    freeBytes: () => freeBytesIn(folder),
    loss,
    async close(): Promise<void> {
      // What someone else has put at that path is theirs.
      const isUnwanted = !kept && !(await loss());
      await handle.close().catch(() => undefined);
      if (isUnwanted) await rm(draft, { force: true }).catch(() => undefined);
      claim();
    },
  };
};
