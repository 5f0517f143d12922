import type { CallContext, CallMessage, ReplyMessage } from "../../../api/calls";
import type { SourceAddress, SourceState } from "../../../api/source-state";
import type { Workspace } from "../../../core/workspace";
import type { FeatureCalls } from "../features/features";
import type { SessionEvent, SessionPreferences } from "../session/feature";

export interface WorkerStart {
  id: string;
  address: SourceAddress;
  devicesOnly: boolean;
  dataFolder: string;
  preferences: SessionPreferences;
  /** The last state of the worker that this one replaces, after a crash. */
  previous?: SourceState;
}

/** What the engine's own thread asks of a worker, besides the calls of its features. */
export interface LifecycleCalls {
  /** Separate from `run`: the workspace is chosen by serial number, which is known only after connecting. */
  open(start: WorkerStart, context: CallContext): Promise<SourceState>;
  /** For a source of which the user has set up nothing yet. */
  firstWorkspace(input: undefined): Promise<Workspace>;
  run(workspace: Workspace): Promise<void>;
  close(input: undefined): Promise<void>;
}

export type WorkerCalls = LifecycleCalls & FeatureCalls;

export type ToWorker =
  | CallMessage
  | { type: "workspace"; workspace: Workspace }
  | { type: "preferences"; preferences: SessionPreferences }
  /** `orCurrent` takes the current frame even if that client has had it. */
  | { type: "next-frame"; client: number; orCurrent: boolean }
  | { type: "client-left"; client: number };

export type FromWorker =
  | ReplyMessage
  | Exclude<SessionEvent, { type: "frame" }>
  /** `message` is ready for the clients' channels. */
  | { type: "frame"; clients: number[]; message: Uint8Array };

/** The part of a MessagePort that both ends use. */
export interface Port<Sent, Received> {
  postMessage(message: Sent, transfer?: ArrayBuffer[]): void;
  on(event: "message", listener: (message: Received) => void): unknown;
}
