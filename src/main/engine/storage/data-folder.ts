import { homedir } from "node:os";
import { join, resolve } from "node:path";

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
