import { lstat, mkdir, open, rm } from "node:fs/promises";
import { dirname } from "node:path";
import { sleep } from "../../../core/sleep";
import { systemCodeOf } from "../../files/file-faults";
import { writing } from "../../files/write-atomically";

/** A save takes milliseconds, so a lock of this age was left by a process that died. */
const STALE_LOCK_MS = 10_000;
const RETRY_MS = 20;

/** Runs a job that reads and replaces a file, while no other Graybody does. Creates the folder. */
export async function withFileLock<Result>(path: string, job: () => Promise<Result>): Promise<Result> {
  const lock = `${path}.lock`;
  await writing(path, mkdir(dirname(path), { recursive: true }));
  await writing(path, acquire(lock));
  try {
    return await job();
  } finally {
    await rm(lock, { force: true }).catch(() => undefined);
  }
}

async function acquire(lock: string): Promise<void> {
  for (;;) {
    try {
      return await (await open(lock, "wx")).close();
    } catch (error) {
      if (systemCodeOf(error) !== "EEXIST") throw error;
    }
    const stats = await lstat(lock).catch(() => undefined);
    if (stats && Math.abs(Date.now() - stats.mtimeMs) > STALE_LOCK_MS) await rm(lock, { force: true });
    else await sleep(RETRY_MS);
  }
}
