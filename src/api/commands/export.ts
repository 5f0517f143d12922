import { z } from "zod";
import { confirmed, readablePath, source, takes, writablePath } from "./command";
import type { SavedFile } from "./snapshots";

/** What became of one file of a batch. It has an `output` or a `problem`. */
export interface Converted {
  input: string;
  output?: string;
  problem?: string;
  warnings: string[];
}

export const exportCommands = {
  /** For an export that the client makes itself, such as a video: the source counts as busy until this is cancelled. */
  "export.hold": takes({ source }).gives(),
  /**
   * Frames of an open file, or with `readings` a CSV row for each. Several frames in a format that holds one become
   * numbered files, in a new folder named as `path` is without its ending.
   */
  "export.frames": takes({
    source,
    path: writablePath(),
    first: z.int().min(0),
    count: z.int().min(1),
    readings: z.boolean().optional(),
    filtered: z.boolean().optional(),
    confirmed,
  }).gives<SavedFile & { frames: number; isFolder: boolean }>(),
};

export const conversionCommands = {
  /**
   * Converts each file of a folder, into a new folder inside `parent` or else among the captures. Each keeps its own
   * parameters, unless `like` names an open source whose workspace they all get.
   */
  "export.folder": takes({
    folder: readablePath(),
    ending: z.string().regex(/^\.[a-z0-9]{1,8}$/),
    parent: writablePath().optional(),
    like: source.optional(),
    scale: z.number().min(1e-6).max(100).optional(),
  }).gives<{ into: string; files: Converted[] }>(),
};
