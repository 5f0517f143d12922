import type { seekCommands } from "../../../api/commands/sources";
import { InputError } from "../../../core/errors";
import type { SourceFeature, WorkerHandlers } from "./source-feature";
import type { SourceRuntime } from "./source-runtime";

/** Which frame of a file is shown. */
export function playbackFeature(runtime: SourceRuntime): SourceFeature<WorkerHandlers<keyof typeof seekCommands>> {
  let latestSeek = 0;

  const seek = async (index: number): Promise<void> => {
    const { timeline, info } = runtime.source;
    if (!timeline) throw new InputError(`${info.name} is live, so it cannot seek.`);
    const thisSeek = ++latestSeek;
    const frame = await timeline.read(index);
    if (thisSeek === latestSeek) runtime.present(frame, index);
  };

  return {
    onStart: () => runtime.source.timeline && seek(0),
    handlers: { "source.seek": ({ index }) => seek(index) },
  };
}
