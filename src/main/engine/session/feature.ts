import type { CallContext } from "../../../api/calls";
import type { CheckedInput, CommandResult, WorkerCommandName } from "../../../api/commands/commands";
import type { SourceState } from "../../../api/source-state";
import type { AlarmEvent } from "../../../core/alarms/alarm-event";
import type { MeasuredFrame } from "../../../core/measure/frame-pipeline";
import type { Exchange } from "../../../core/settings/controls";
import type { FrameSink } from "../features/trend/measure-whole-file";

export type WorkerHandlers<Names extends WorkerCommandName> = {
  [Name in Names]: (
    input: CheckedInput<Name>,
    context: CallContext,
  ) => CommandResult<Name> | Promise<CommandResult<Name>>;
};

/**
 * One thing that a source's worker does, made by a function of the SourceRuntime and listed in features.ts. Hooks run
 * between frames, so they must not block. Handlers beyond the public commands are for the engine's own thread to call.
 */
export interface SourceFeature<Handlers = object> {
  handlers: Handlers;
  /** The source is open and has its workspace. */
  onStart?(): void | Promise<void>;
  /** Each new frame. Not called when the same frame is measured again for a changed workspace. */
  onFrame?(measured: MeasuredFrame): void;
  /** A file is about to be measured from end to end, with the workspace as it is now. */
  onPass?(): FrameSink;
  /** Whoever raises or clears an alarm calls this on every feature. */
  onAlarm?(event: AlarmEvent): void;
  onWorkspace?(): void;
  onStatus?(state: SourceState): void;
  onExchange?(exchange: Exchange): void;
  /** JSON for a recording to carry, by name. Give a new object when it changes. It comes back as `Source.embedded`. */
  embedded?(): Record<string, unknown>;
  /** Before the source closes. */
  onClose?(): void | Promise<void>;
}
