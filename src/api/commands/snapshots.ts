import { z } from "zod";
import { confirmed, source, takes, writablePath } from "./command";

export interface SavedFile {
  path: string;
  warnings: string[];
  /** Beside a CSV or NPY file, with its unit and parameters. */
  sidecar?: string;
}

export const snapshotCommands = {
  /**
   * Saves the current frame: to `path`, which is replaced only if `confirmed`, or else under a new name in the captures
   * folder, with that `ending` or the preferred one. It keeps the raw counts, unless it is a picture or `filtered` is set.
   */
  "snapshot.save": takes({
    source,
    path: writablePath().optional(),
    ending: z
      .string()
      .regex(/^\.[a-z0-9]{1,8}$/)
      .optional(),
    filtered: z.boolean().optional(),
    confirmed,
  }).gives<SavedFile>(),
};
