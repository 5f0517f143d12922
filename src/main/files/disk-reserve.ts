import { statfs } from "node:fs/promises";
import { dirname } from "node:path";
import { InputError } from "../../core/errors";
import { formatBytes } from "../../core/recording/format-amounts";
import { printable } from "./file-faults";

/** A recording stops with this much free, so that it can be finished and the rest of the system goes on working. */
export const DISK_RESERVE_BYTES = 64_000_000;
/** A recording grows while a large file is written, so that file must give up before the recording would. */
const MAX_HEADROOM_BYTES = 32_000_000;

/** Undefined where the system does not tell. */
export async function freeBytesIn(folder: string): Promise<number | undefined> {
  const disk = await statfs(folder).catch(() => undefined);
  // Some network and user-space file systems report a size of zero.
  return disk?.blocks ? disk.bavail * disk.bsize : undefined;
}

/** Refuses to add so many bytes to a file of `sizeBytes`, where they would reach into the reserve. */
export async function checkReserve(path: string, addedBytes = 0, sizeBytes = 0): Promise<void> {
  const freeBytes = await freeBytesIn(dirname(path));
  const headroomBytes = Math.min(sizeBytes + addedBytes, MAX_HEADROOM_BYTES);
  if (freeBytes === undefined || freeBytes - addedBytes - headroomBytes >= DISK_RESERVE_BYTES) return;
  const amounts = `${formatBytes(freeBytes)} is free, too little for this file and the reserve of ${DISK_RESERVE_BYTES / 1e6} MB for recordings`;
  throw new InputError(
    printable(
      `${path} cannot be written: the disk is nearly full (${amounts}). Free some space or choose another disk.`,
    ),
  );
}
