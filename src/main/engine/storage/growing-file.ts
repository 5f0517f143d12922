import type { BigIntStats } from "node:fs";
import { type FileHandle, stat } from "node:fs/promises";
import { systemCodeOf } from "../../files/file-faults";

/** What someone else has done to a file while it was being written. Each follows "was". */
export type FileLoss = "deleted" | "replaced" | "moved" | "cut short or overwritten";

/** Looks whether the file at `path` is still the open one, with the bytes that were written. Never rejects. */
export type LossCheck = (path: string, writtenBytes: number) => Promise<FileLoss | undefined>;

const GONE_CODES = ["ENOENT", "ENOTDIR", "ESTALE"];

/** Writing to a deleted file succeeds, so only its path tells. Call this as soon as the file is open. */
export async function watchForLoss(handle: FileHandle, firstPath: string): Promise<LossCheck> {
  const look = (path: string): Promise<(BigIntStats | "gone" | undefined)[]> =>
    Promise.all([handle.stat({ bigint: true }), stat(path, { bigint: true })].map(orGone));
  const [first, firstNamed] = await look(firstPath);
  // Some network and user-space file systems make up a number at each look.
  const hasInodes = typeof first !== "object" || typeof firstNamed !== "object" || first.ino === firstNamed.ino;

  return async (path, writtenBytes) => {
    const [open, named] = await look(path);
    if (open === "gone") return "deleted";
    if (!open || !named) return undefined;
    if (named === "gone") return open.nlink > 0 ? "moved" : "deleted";
    if (hasInodes && named.ino !== open.ino) return open.nlink > 0 ? "moved" : "replaced";
    return Number(open.size) === writtenBytes ? undefined : "cut short or overwritten";
  };
}

/** Any other error leaves the question open, and the next write reports a disk that has failed. */
function orGone(stats: Promise<BigIntStats>): Promise<BigIntStats | "gone" | undefined> {
  return stats.catch((error: unknown) => (GONE_CODES.includes(systemCodeOf(error) ?? "") ? "gone" : undefined));
}

/** "run.mcap was deleted while it was being written, so 62 frames are lost." */
export function lossSentence(path: string, loss: FileLoss, count: number, noun: "frame" | "row"): string {
  const event = `${path} was ${loss} while it was being written`;
  if (count === 0) return `${event}, before its first ${noun}.`;
  const amount = count === 1 ? `1 ${noun}` : `${count} ${noun}s`;
  if (loss === "moved") return `${event}, and took ${amount} with it.`;
  const atMost = loss === "cut short or overwritten" ? "up to " : "";
  return `${event}, so ${atMost}${amount} ${count === 1 ? "is" : "are"} lost.`;
}
