import { lstat, readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import type { CaptureList } from "../../../../api/commands/captures";

const MAX_LISTED_CAPTURES = 200;
/** The coarsest step of a folder's time, which FAT has. */
const SETTLED_MS = 2000;

/** Links are left out, since they could lead a browser out of the data folder. So are files that are being made. */
export async function listCaptures(folder: string, unless?: number): Promise<CaptureList | null> {
  const changedMs = (await stat(folder).catch(() => undefined))?.mtimeMs ?? 0;
  if (changedMs === unless) return null;
  const revision = Math.abs(Date.now() - changedMs) > SETTLED_MS ? changedMs : undefined;
  const names = (await readdir(folder).catch(() => [])).filter((name) => !name.startsWith("."));
  const found = await Promise.all(
    names.map(async (name) => {
      const path = join(folder, name);
      const stats = await lstat(path).catch(() => undefined);
      return stats?.isFile() && stats.size > 0 ? [{ path, name, bytes: stats.size, modifiedMs: stats.mtimeMs }] : [];
    }),
  );
  const captures = found.flat().sort((a, b) => b.modifiedMs - a.modifiedMs || b.name.localeCompare(a.name));
  return { captures: captures.slice(0, MAX_LISTED_CAPTURES), total: captures.length, revision };
}
