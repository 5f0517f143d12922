import type { MessagePort } from "node:worker_threads";
import type { LinkFailure } from "./links";

/** What a worker posts to the main thread to get a serial link. Closing the channel closes the link. */
export interface SerialChannel {
  serialChannel: MessagePort;
}

export type SerialCall =
  | { method: "open"; path: string; baudRate: number }
  | { method: "write"; bytes: Uint8Array }
  | { method: "setBaudRate"; baudRate: number }
  | { method: "listen" }
  | { method: "close" };

export type SerialRequest = SerialCall & { id: number };

export interface FailureMessage {
  failure: LinkFailure;
  message: string;
}

export type SerialEvent =
  | { kind: "reply"; id: number; error?: FailureMessage }
  | { kind: "data"; bytes: Uint8Array }
  | { kind: "lost"; error: FailureMessage };
