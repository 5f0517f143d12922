import type { CallContext } from "../../../api/calls";
import type { SourceState } from "../../../api/source-state";
import { InputError } from "../../../core/errors";
import type { MeasuredFrame } from "../../../core/measure/frame-pipeline";
import type { Workspace } from "../../../core/workspace";
import type { SourceFeature } from "../session/feature";
import type { SourceRuntime } from "../session/source-session";
import type { WorkerStart } from "./worker-messages";

interface LifecycleHandlers {
  open(start: WorkerStart, context: CallContext): Promise<SourceState>;
  run(workspace: Workspace): Promise<void>;
  close(input: undefined): Promise<void>;
  currentFrame(input: undefined): MeasuredFrame;
}

/** What the engine's own thread asks of a worker. */
export function lifecycleFeature(runtime: SourceRuntime): SourceFeature<LifecycleHandlers> {
  return {
    handlers: {
      open: (start, { signal }) => runtime.open(start, signal),
      run: (workspace) => runtime.run(workspace),
      close: () => runtime.close(),
      currentFrame: () => {
        if (!runtime.current) throw new InputError(`${runtime.source.info.name} has not sent a frame yet.`);
        return runtime.current;
      },
    },
  };
}
