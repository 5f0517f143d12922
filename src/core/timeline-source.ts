import { InputError } from "./errors";
import type { Frame } from "./frame";
import type { Source, SourceInfo, Timeline } from "./source";

export interface StoredFrames {
  info: SourceInfo;
  timeline: Timeline;
  warnings?: string[];
  damaged?: number;
  embedded?: Source["embedded"];
  /** For a format that can go on past damage. Otherwise the timeline is read in order. */
  frames?: Source["frames"];
  close?(): Promise<void>;
}

/** A source over frames that can be read by index. The reader is never asked for an index out of range. */
export function timelineSource(stored: StoredFrames): Source {
  const { info, timeline, warnings = [], damaged = 0, embedded, frames, close } = stored;
  const { length } = timeline;
  return {
    info,
    warnings,
    embedded,
    counters: { received: length, dropped: 0, damaged },
    timeline: {
      ...timeline,
      async read(index: number): Promise<Frame> {
        if (Number.isInteger(index) && index >= 0 && index < length) return timeline.read(index);
        const range = length === 1 ? "only frame 0" : `frames 0 to ${length - 1}`;
        throw new InputError(`There is no frame ${index}: ${info.name} has ${range}.`);
      },
    },
    async *frames(signal: AbortSignal): AsyncIterable<Frame> {
      if (frames) return yield* frames(signal);
      for (let index = 0; index < length && !signal.aborted; index++) yield await timeline.read(index);
    },
    close: async () => close?.(),
  };
}
