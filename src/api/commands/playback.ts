import { z } from "zod";
import type { ParameterOverrides } from "../../core/radiometry/parameters";
import type { Mark } from "../../core/recording/mark";
import type { RecordedSettings } from "../schemas/recorded-settings";
import { source, takes } from "./command";

const index = z.int().min(0);

export const playbackCommands = {
  /** Playing goes on from there. */
  "source.seek": takes({ source, index }).gives(),
  /** Pauses, and moves by so many frames, as far as the file goes. */
  "playback.step": takes({ source, frames: z.int() }).gives(),
  /** Changes what is given. An in or out point that would pass the other sends that one to the file's end. */
  "playback.set": takes({
    source,
    playing: z.boolean().optional(),
    speed: z.number().min(0.01).max(100_000).optional(),
    loop: z.boolean().optional(),
    inIndex: index.optional(),
    outIndex: index.optional(),
  }).gives(),
  /** A file that keeps no list of them is read through for its FFCs and gaps. */
  "playback.marks": takes({ source }).gives<Mark[]>(),
  /** Those that the user had set when a recording was made. None for any other file. */
  "playback.parameters": takes({ source }).gives<ParameterOverrides>(),
  /** The settings of the camera that a recording was made with, if it has them. */
  "playback.settings": takes({ source }).gives<RecordedSettings | null>(),
};
