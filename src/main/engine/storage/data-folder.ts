import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { sweepParts } from "../../files/part-files";

/** Where Graybody keeps what it makes. Each folder is created when it is first written to. */
export interface DataFolder {
  root: string;
  captures: string;
  /** Host calibrations, one for each camera. */
  calibrations: string;
  /** Logs of readings. */
  logs: string;
  /** Files that a browser has sent. */
  imports: string;
  /** Preferences, workspaces and logs. */
  state: string;
}

export function dataFolder(chosen?: string): DataFolder {
  const root = resolve(chosen || process.env.GRAYBODY_DATA || join(homedir(), "Graybody"));
  return {
    root,
    captures: join(root, "captures"),
    calibrations: join(root, "calibrations"),
    logs: join(root, "logs"),
    imports: join(root, "imports"),
    state: join(root, "state"),
  };
}

/** All but the engine's own state. */
export function userFolders({ root, captures, calibrations, logs, imports }: DataFolder): string[] {
  return [root, captures, calibrations, logs, imports];
}

/** Removes the unfinished files that killed processes have left. Never rejects. */
export async function sweepDataFolder(folder: DataFolder): Promise<void> {
  for (const each of userFolders(folder)) await sweepParts(each);
}
