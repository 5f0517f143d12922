import type { CallMessage, ReplyMessage } from "./calls";
import type { EventMessage, FrameEvent } from "./events";

export type ClientMessage =
  | CallMessage
  /** Asks for the newest frame of a source that this client has not had, now or as soon as there is one. */
  | { type: "next-frame"; source: string }
  /** As "next-frame", but the current frame will do. Starts watching. */
  | { type: "watch"; source: string };

export type EngineMessage = ReplyMessage | EventMessage | ({ type: "frame" } & FrameEvent);
