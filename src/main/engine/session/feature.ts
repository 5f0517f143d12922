import type { CallContext, CallOptions } from "../../../api/calls";
import type { CheckedInput, CommandResult, SessionCommandName } from "../../../api/commands/commands";
import type { Notice, SourceEvents } from "../../../api/events";
import type { Preferences } from "../../../api/schemas/preferences";
import type { SourceAddress, SourceState } from "../../../api/source-state";
import type { AlarmEvent } from "../../../core/alarms/alarm-event";
import type { FilterChain } from "../../../core/filters/filter-chain";
import type { Frame } from "../../../core/frame";
import type { MeasuredFrame } from "../../../core/measure/frame-pipeline";
import type { StreamCondition } from "../../../core/measure/validity";
import type { ParameterOverrides } from "../../../core/radiometry/parameters";
import type { Exchange } from "../../../core/settings/controls";
import type { Timeline } from "../../../core/source";
import type { Workspace } from "../../../core/workspace";
import type { OpenedSource } from "../sources/opened-source";

export type SessionPreferences = Pick<Preferences, "unit" | "snapshotFormat">;

/** Runs work that would hold up video on another thread. Use it through `runJob` in features/jobs.ts. */
export interface JobRunner {
  call(job: string, input: unknown, options?: CallOptions): Promise<unknown>;
}

export type SessionEvent =
  | { type: "state"; state: SourceState }
  | { type: "notice"; notice: Notice }
  | { type: "event"; name: keyof SourceEvents; data: object }
  /** The current frame, whenever it or its readings change. */
  | { type: "frame"; frame: CurrentFrame }
  /** A command has changed the workspace, which whoever stores it must know. */
  | { type: "workspace"; changes: Partial<Workspace> };

export interface SessionSettings {
  address: SourceAddress;
  id?: string;
  dataFolder?: string;
  /** Somebody watches, so the video runs and every frame is measured whether or not a loop asks for it. */
  watched?: boolean;
  /** The last state of the session that this one replaces, after a crash. */
  previous?: SourceState;
  preferences?: SessionPreferences;
  /** Without one, jobs run on the session's own thread. */
  jobs?: JobRunner;
  onEvent?(event: SessionEvent): void;
}

export interface CurrentFrame extends MeasuredFrame {
  /** In a file. */
  index?: number;
}

export interface FrameSpan {
  /** From 0: in a file, or from now on in a live source. */
  first?: number;
  count?: number;
  /** An abort throws the signal's reason. */
  signal: AbortSignal;
}

/** A frame as the source gave it, with what the session knows of its place in the stream. */
export interface RawFrame {
  frame: Frame;
  index: number;
  condition: StreamCondition;
}

export interface IndexedFrame extends MeasuredFrame {
  index: number;
}

export interface ReadingOptions {
  /** In place of the workspace's, for this reading alone. */
  parameters?: ParameterOverrides;
  /** How old a live frame may be before it is stale, for a camera that is triggered. */
  maxAgeMs?: number;
}

/** What a feature sees of its session. */
export interface Session {
  readonly source: OpenedSource;
  readonly settings: SessionSettings;
  readonly state: SourceState;
  readonly workspace: Workspace;
  readonly preferences: SessionPreferences;
  /** The frame that clients see. */
  readonly current?: CurrentFrame;
  /** The file's frames, for whoever plays them. Absent for a live source. */
  readonly timeline?: Timeline;
  /** Of a live source. */
  readonly liveFilters?: FilterChain;
  /** A live source has no frame that stands for the present. */
  readonly isStale: boolean;
  /** Frames of a live source that came but were passed over, because measuring or a loop fell behind. */
  readonly unmeasured: number;
  /** The time of day on the frames' clock. */
  nowMs(): number;
  /** The current frame with its validity as of now. In a file it waits until the filters have all that they need. */
  reading(options?: ReadingOptions): Promise<CurrentFrame>;
  /** At least one frame, with its readings. A camera's first waits for a flat-field correction to end. */
  frames(span: FrameSpan): AsyncGenerator<IndexedFrame, undefined>;
  /** The same frames, before the host calibration and the filters. */
  rawFrames(span: FrameSpan): AsyncGenerator<RawFrame, undefined>;
  /** Keeps a live source's video running until the function that it returns is called. */
  holdStream(): () => Promise<void>;
  /** Measures at once whatever has been captured and still waits. */
  measureWaiting(): void;
  /** Makes a frame that `timeline` gave the current one. */
  show(raw: Frame, index: number): void;
  /** The current frame, for the clients alone. */
  measureAgain(): void;
  setWorkspace(workspace: Workspace): void;
  /** Changes the state, and tells the clients at once. */
  update(changes: Partial<SourceState>): void;
  /** Says what closing the source would interrupt of one activity, or that it would not. */
  setBusy(activity: string, sentence: string | undefined, changes?: Partial<SourceState>): void;
  /** Calls a hook of every feature that is running, and gives what those that have it return. */
  each<Result>(hook: (feature: SourceFeature) => Result | undefined): Result[];
  emit<Name extends keyof SourceEvents>(name: Name, data: SourceEvents[Name]): void;
  notify(notice: Notice): void;
}

/** Paths in the input have been checked, and are absolute. */
export type SessionHandlers<Names extends SessionCommandName> = {
  [Name in Names]: (
    input: Omit<CheckedInput<Name>, "source">,
    context: CallContext,
  ) => CommandResult<Name> | Promise<CommandResult<Name>>;
};

/** Takes the frames of a file in order. */
export interface FrameSink {
  add(measured: IndexedFrame): void;
  /** Frames are damaged before the next, or before the end. */
  interrupt(): void;
  end?(): void;
}

/**
 * One thing that a session does, made by a function of the Session. Hooks run between frames, so they must not block.
 * A feature whose hook throws is stopped, and the others carry on. Handlers beyond the public commands are for hosts.
 */
export interface SourceFeature<Handlers = object> {
  /** As the user knows it, to begin a sentence with. */
  name: string;
  handlers: Handlers;
  /** The source is open and has its workspace. */
  onStart?(): void | Promise<void>;
  /** Every frame of a live source, before anything measures it. */
  onCapture?(raw: RawFrame): void;
  /** A pipe, which can wait, gives its next frame once this resolves. */
  room?(): Promise<void>;
  /** Has frames measured in a session that nobody watches. */
  needsReadings?(): boolean;
  /** Each frame that is measured. Not called when the same frame is measured again for a changed workspace. */
  onFrame?(measured: MeasuredFrame): void;
  /** The last frame has become too old to stand for the present. */
  onStale?(): void;
  /** The computer's clock was corrected, as the sentence says. */
  onClock?(message: string): void;
  /** Somebody has changed the camera, as the sentence says. */
  onCameraChange?(message: string): void;
  /** A file is about to be measured from end to end, with the workspace as it is now. */
  onPass?(): FrameSink;
  /** Whoever raises or clears an alarm calls this on every feature. */
  onAlarm?(event: AlarmEvent): void;
  onWorkspace?(): void;
  onStatus?(state: SourceState): void;
  onExchange?(exchange: Exchange): void;
  /** Before the source closes, or once the feature has been stopped. Resolves when its files are finished. */
  onClose?(): void | Promise<void>;
  /** It has been stopped, and must leave nothing in the state that passes for running. */
  onStopped?(): void;
  /** Those of its handlers that still answer then. */
  answersWhenStopped?: readonly string[];
}

export type MakeFeature = (session: Session) => SourceFeature;

type Intersection<Union> = (Union extends unknown ? (each: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

/** Everything that a session with these features answers. */
export type CallsOf<Features extends readonly MakeFeature[]> = Intersection<ReturnType<Features[number]>["handlers"]>;

export type InputOf<Handler> = Handler extends (input: infer Input, context: CallContext) => unknown ? Input : never;
export type ResultOf<Handler> = Handler extends (...input: never[]) => infer Result ? Awaited<Result> : never;
