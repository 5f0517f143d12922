import { z } from "zod";
import { MAX_NOTE_LENGTH } from "../../core/recording/mark";
import type { RecordingProgress } from "../recording-state";
import { pathSchema } from "../schemas/source-address";
import { confirmed, source, takes, writablePath } from "./command";

export const recordingCommands = {
  /**
   * Starts or arms as the workspace's recording options say. `at` overrides them: "now", or a time on the frames'
   * clock, with which several sources start together. `path` is replaced only if `confirmed`; without one the file
   * gets a new name in the captures folder. The `recorded` event tells of each finished file. A recorder that was
   * waiting for an alarm does so again after a file that was started "now".
   */
  "recording.start": takes({
    source,
    at: z.union([z.literal("now"), z.number().min(0).max(8e15)]).optional(),
    path: writablePath(pathSchema.regex(/\.mcap$/i, "must end in .mcap")).optional(),
    confirmed,
  }).gives(),
  /** Also disarms, unless `keepArmed`. Resolves once the file is closed, to what it holds if one was written. */
  "recording.stop": takes({ source, keepArmed: z.boolean().optional() }).gives<RecordingProgress | undefined>(),
  "recording.note": takes({ source, text: z.string().trim().min(1).max(MAX_NOTE_LENGTH) }).gives(),
};
