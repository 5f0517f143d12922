import { lstat, readdir, realpath } from "node:fs/promises";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { InputError } from "../../../core/errors";
import type { DataFolder } from "../storage/data-folder";

/** Which files a client may name. Both give the absolute path to use, or throw. */
export interface FileAccess {
  readonly confined: boolean;
  /** The sources beyond its confines that the client may open. */
  readonly servedSpecs?: string[];
  forReading(path: string): Promise<string>;
  forWriting(path: string): Promise<string>;
}

/** For the desktop window and for scripts, which act as the user. */
export const anyFile: FileAccess = {
  confined: false,
  forReading: async (path) => resolve(path),
  forWriting: async (path) => resolve(path),
};

/** For browsers: the data folder, from which relative paths start, and reading the sources that were served. */
export function onlyDataFolder({ root, state }: DataFolder, servedSpecs: string[] = []): FileAccess {
  const inside = async (path: string): Promise<string> => {
    const target = await followLinks(resolve(root, path));
    // The engine's own state names files elsewhere, and decides what is opened at the next start.
    if (target && isWithin(await followLinks(root), target) && !isWithin(await followLinks(state), target))
      return target;
    throw new InputError(`A browser can reach only the files in ${root}. Upload the file, or copy it there.`);
  };
  return {
    confined: true,
    servedSpecs,
    forWriting: inside,
    forReading: async (path) => {
      if (servedSpecs.some((spec) => resolve(spec) === resolve(root, path))) return resolve(root, path);
      const target = await inside(path);
      // A folder opens as a sequence of the files in it.
      const entries = await readdir(target, { withFileTypes: true }).catch(() => []);
      for (const entry of entries) if (entry.isSymbolicLink()) await inside(join(target, entry.name));
      return target;
    },
  };
}

/** Where a path leads, though its last parts may not exist yet. Undefined for a link that leads nowhere. */
async function followLinks(path: string): Promise<string | undefined> {
  try {
    return await realpath(path);
  } catch {
    if (dirname(path) === path || (await lstat(path).catch(() => undefined))) return undefined;
    const parent = await followLinks(dirname(path));
    return parent && join(parent, basename(path));
  }
}

function isWithin(folder: string | undefined, path: string): boolean {
  if (folder === undefined) return false;
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}
