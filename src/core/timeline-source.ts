import { InputError, LostFrames } from "./errors";
import type { Frame } from "./frame";
import type { Source, SourceInfo, Timeline } from "./source";

export interface StoredFrames {
  info: SourceInfo;
  timeline: Timeline;
  warnings?: string[];
  damaged?: number;
  isCutShort?: boolean;
  embedded?: Source["embedded"];
  dropped?: number;
  close?(): Promise<void>;
}

/** A source over frames that can be read by index. The reader is never asked for an index out of range. */
export function timelineSource(stored: StoredFrames): Source {
  const { info, timeline, warnings = [], damaged = 0, dropped = 0, embedded, isCutShort, close } = stored;
  const { length } = timeline;
  return {
    info,
    warnings,
    embedded,
    isCutShort,
    counters: { received: length, dropped, damaged },
    timeline: {
      ...timeline,
      async read(index: number): Promise<Frame> {
        if (Number.isInteger(index) && index >= 0 && index < length) return timeline.read(index);
        const range = length === 1 ? "only frame 0" : `frames 0 to ${length - 1}`;
        throw new InputError(`There is no frame ${index}: ${info.name} has ${range}.`);
      },
    },
    async *frames(signal: AbortSignal): AsyncIterable<Frame> {
      for await (const { frame } of readRange(timeline, warnings, 0, length)) {
        if (signal.aborted) return;
        yield frame;
      }
    },
    close: async () => close?.(),
  };
}

const MAX_WARNINGS = 20;

/** From `first` to before `end`. Frames that are damaged are passed over, with a warning. */
export async function* readRange(
  timeline: Timeline,
  warnings: string[],
  first: number,
  end: number,
): AsyncGenerator<{ frame: Frame; index: number }, undefined> {
  for (let index = first; index < end; index++) {
    try {
      yield { frame: await timeline.read(index), index };
    } catch (error) {
      if (!(error instanceof LostFrames) || (index === first && error.next >= end)) throw error;
      if (!warnings.includes(error.message) && warnings.length < MAX_WARNINGS) warnings.push(error.message);
      index = Math.max(index, error.next - 1);
    }
  }
}
