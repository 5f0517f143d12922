import { z } from "zod";
import { readablePath, takes } from "./command";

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

export interface CaptureList {
  /** The newest, newest first. */
  captures: Capture[];
  total: number;
  /** Changes when a file comes or goes. Absent while the folder is changing. */
  revision?: number;
}

export const captureCommands = {
  /** The files in the captures folder. Null where its revision is still `unless`, which makes asking often cheap. */
  "captures.list": takes({ unless: z.number().optional() }).gives<CaptureList | null>(),
  /** Null where the file has no picture that Graybody can read. */
  "captures.thumbnail": takes({ path: readablePath() }).gives<Thumbnail | null>(),
};
