import { createHash, randomUUID } from "node:crypto";
import { lstat, readdir, rm } from "node:fs/promises";
import { hostname } from "node:os";
import { join } from "node:path";
import { isProcessRunning } from "./claims";

/** Those of release 0.1.0 name no computer and no process. */
const PART_NAME = /^\.graybody-(?:([\da-f]{8})-(\d+)-)?[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\.part$/;
/** Where the writer cannot be asked, as on another computer. */
const ABANDONED_AFTER_MS = 24 * 3_600_000;
const SWEEP_INTERVAL_MS = 60_000;

const sweptLately = new Set<string>();
let sweptSinceMs = 0;

const computerId = (): string => createHash("sha256").update(hostname()).digest("hex").slice(0, 8);

/** A hidden name for a file or folder that is not whole yet. What killed processes left there is removed first. */
export async function newPartPath(folder: string): Promise<string> {
  if (Math.abs(performance.now() - sweptSinceMs) > SWEEP_INTERVAL_MS) {
    sweptLately.clear();
    sweptSinceMs = performance.now();
  }
  if (!sweptLately.has(folder)) {
    sweptLately.add(folder);
    await sweepParts(folder);
  }
  return join(folder, `.graybody-${computerId()}-${process.pid}-${randomUUID()}.part`);
}

/** Removes the unfinished files of processes that have died. Never rejects. */
export async function sweepParts(folder: string): Promise<void> {
  for (const name of await readdir(folder).catch(() => [])) {
    const [matched, computer, pid] = PART_NAME.exec(name) ?? [];
    if (!matched) continue;
    const path = join(folder, name);
    const isAbandoned =
      computer === computerId()
        ? !isProcessRunning(Number(pid))
        : Date.now() - ((await lstat(path).catch(() => undefined))?.mtimeMs ?? Date.now()) > ABANDONED_AFTER_MS;
    if (isAbandoned) await rm(path, { recursive: true, force: true }).catch(() => undefined);
  }
}
