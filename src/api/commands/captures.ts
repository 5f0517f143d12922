import { z } from "zod";
import { limits } from "../../core/limits";
import { confirmed, readablePath, takes, writablePath } from "./command";

/** A "source" opens as a thermal image or sequence. A "picture" has only colours. */
export type CaptureKind = "source" | "picture" | "table" | "text" | "folder" | "other";

export interface Capture {
  path: string;
  name: string;
  kind: CaptureKind;
  /** 0 for a folder. */
  bytes: number;
  modifiedMs: number;
  /** Of a folder: how many entries it has. */
  files?: number;
  /** The path of the file that says what a CSV's or NPY's numbers are. It is not listed itself. */
  sidecar?: string;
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
  /** Changes when a file comes or goes. Absent while a folder is changing or a file is growing. */
  revision?: number;
}

export const captureCommands = {
  /** What is in the captures and logs folders. Null where its revision is still `unless`, which makes asking often cheap. */
  "captures.list": takes({ unless: z.number().optional() }).gives<CaptureList | null>(),
  /** The first entries of a folder, by name. */
  "captures.listFolder": takes({ path: readablePath() }).gives<CaptureList>(),
  /** Null where the file has no picture that Graybody can read. */
  "captures.thumbnail": takes({ path: readablePath() }).gives<Thumbnail | null>(),
  /** The start of a file, to show it as a picture, a table or text. */
  "captures.read": takes({
    path: readablePath(),
    bytes: z.int().min(1).max(limits.shownFileBytes),
  }).gives<Uint8Array>(),
  /** `name` is without the ending, which stays. It never replaces another file. */
  "captures.rename": takes({ path: writablePath(), name: z.string().max(1000) }).gives<{ path: string }>(),
  /** For good, with its sidecar or all that is in it. */
  "captures.delete": takes({ path: writablePath(), confirmed }).gives(),
};
