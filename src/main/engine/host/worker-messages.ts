import type { CallMessage, ReplyMessage } from "../../../api/calls";
import type { Notice, SourceEvents } from "../../../api/events";
import type { SourceAddress, SourceState } from "../../../api/source-state";
import type { Frame } from "../../../core/frame";
import type { Workspace } from "../../../core/workspace";

export interface WorkerStart {
  id: string;
  address: SourceAddress;
  devicesOnly: boolean;
  dataFolder: string;
  /** The last state of the worker that this one replaces, after a crash. */
  previous?: SourceState;
}

/** A frame that raised an alarm, for the engine's own thread to save. */
export interface AlarmSnapshot {
  frame: Frame;
  episode: number;
  name: string;
}

export type ToWorker =
  | CallMessage
  | { type: "workspace"; workspace: Workspace }
  /** `orCurrent` takes the current frame even if that client has had it. */
  | { type: "next-frame"; client: number; orCurrent: boolean }
  | { type: "client-left"; client: number };

export type FromWorker =
  | ReplyMessage
  | { type: "state"; state: SourceState }
  | { type: "notice"; notice: Notice }
  | { type: "snapshot"; snapshot: AlarmSnapshot }
  | { type: "event"; name: keyof SourceEvents; data: object }
  /** `message` is ready for the clients' channels. */
  | { type: "frame"; clients: number[]; message: Uint8Array };

/** The part of a MessagePort that both ends use. */
export interface Port<Sent, Received> {
  postMessage(message: Sent, transfer?: ArrayBuffer[]): void;
  on(event: "message", listener: (message: Received) => void): unknown;
}
