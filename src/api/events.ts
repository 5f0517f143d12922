import type { Frame } from "../core/frame";
import type { Readings } from "../core/measure/readings";
import type { Tally } from "../core/measure/tally";
import type { Validity } from "../core/measure/validity";
import type { ParameterOverrides } from "../core/radiometry/parameters";
import type { Exchange } from "../core/settings/controls";
import type { Workspace } from "../core/workspace";
import type { KeptResult } from "./analysis-state";
import type { Catalog } from "./catalog";
import type { RecordingProgress } from "./recording-state";
import type { Preferences } from "./schemas/preferences";
import type { SourceState } from "./source-state";

export interface Notice {
  level: "info" | "warning" | "error";
  message: string;
  /** Of a fault in Graybody, for the log. Clients do not get it. */
  stack?: string;
}

/** What a source's worker tells every client. On the wire each also carries the source's id. */
export interface SourceEvents {
  /** New exchanges on the control link. */
  traffic: { exchanges: Exchange[] };
  /** A recording's file is closed. */
  recorded: RecordingProgress;
}

/** What the engine tells clients unasked. The first four are also sent when a client connects. */
export type Events = {
  catalog: Catalog;
  preferences: Preferences;
  /** Not sent to the client that made the change. A source's workspace precedes its first mention in `sources`. */
  workspace: { source: string; workspace: Workspace; revision: number };
  sources: SourceState[];
  /** Newest first. Also sent when a client connects. */
  analyses: KeptResult[];
  notice: Notice;
} & { [Name in keyof SourceEvents]: SourceEvents[Name] & { source: string } };

export type EventName = keyof Events;

export type EventMessage = { [Name in EventName]: { type: "event"; name: Name; data: Events[Name] } }[EventName];

export interface FrameEvent {
  source: string;
  /** As measured: after whatever correction and filters are on. */
  frame: Frame;
  readings: Readings;
  validity: Validity;
  /** Only where it is small beside the frame. It saves a painter from counting the pixels. */
  tally?: Tally;
  /** Those of the workspace when it was measured. */
  parameters: ParameterOverrides;
  /** In a file. */
  index?: number;
}
