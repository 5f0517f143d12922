import { pathSchema } from "../schemas/source-address";
import { takes } from "./command";

export interface Capture {
  path: string;
  name: string;
  bytes: number;
  modifiedMs: number;
}

export interface Thumbnail {
  width: number;
  height: number;
  rgba: Uint8Array;
  frames: number;
  durationMs: number;
}

export const captureCommands = {
  /** The newest files in the captures folder, newest first, and how many there are in all. */
  "captures.list": takes({}).gives<{ captures: Capture[]; total: number }>(),
  /** Null where the file has no picture that Graybody can read. */
  "captures.thumbnail": takes({ path: pathSchema }).gives<Thumbnail | null>(),
};
