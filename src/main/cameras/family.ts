import type { NoiseLimitsLookup } from "../../core/analysis/noise/manual-limits";
import type { CameraSetup } from "../../core/camera-setup";
import type { Frame, TelemetryField } from "../../core/frame";
import type { Controls, Exchange } from "../../core/settings/controls";
import type { FrameCounters, SourceInfo } from "../../core/source";
import type { SimulatedDevice, SimulationOptions } from "../simulation/simulated-device";
import type { LinkError, Links, UsbDevice } from "../transports/links";
import type { Options } from "./options";

/** What is known of a camera family without loading its code. */
export interface CameraFamily {
  /** The word before the colon in "boson:serial=/dev/ttyACM0". */
  id: string;
  label: string;
  /** The models behind "sim:", with their labels. */
  simulated: Record<string, string>;
  /** The names that `--as` takes, with the syntax of their options: "size=640x514|320x258[,tlinear]". */
  layouts: Record<string, string>;
  /** Ways to connect that cannot be discovered, for the set-up dialog. */
  setups: CameraSetup[];
  /** The name and address options of a USB device, if it is one of this family. Sends nothing. */
  recognise?(device: UsbDevice): { label: string; options: Record<string, string> } | undefined;
  /** The manual's limits on noise and defects. It goes by the model's name, so that recordings are judged too. */
  noiseLimits?: NoiseLimitsLookup;
  load(): Promise<CameraModule>;
}

export interface CameraModule {
  /** Opens the links that the options name, waits for the camera to boot, and identifies it. */
  connect(options: Options, context: ConnectContext): Promise<Camera>;
  simulate(model: string, options: SimulationOptions): SimulatedDevice;
  /** `kelvinPerCount` is the user's `--scale`. */
  decoder(layout: string, options: Options, kelvinPerCount: number | undefined): StreamDecoder;
}

export interface ConnectContext {
  links: Links;
  /** Aborts when the user gives up on connecting. */
  signal: AbortSignal;
  /** The user's `--scale`, for video whose scale the camera does not tell. */
  kelvinPerCount?: number;
  /** The driver adds to `dropped` and `damaged`. The engine counts `received`. */
  counters: FrameCounters;
  /** To be called for every request on the control link. */
  logExchange(exchange: Exchange): void;
  /** To be called where the control link tells by itself that it has gone, as a serial port does. */
  onControlLost?(error: LinkError): void;
  /** Tells the user something once, such as that the driver granted another format. */
  warn(message: string): void;
}

/** A connected camera. The engine watches it for stalls, and reconnects by closing it and connecting again. */
export interface Camera {
  readonly info: SourceInfo;
  /**
   * Starts the video, and stops it on return. Returns promptly when the signal aborts, throws a LinkError when the
   * link fails, and may be called again. Absent without a video link.
   */
  frames?(signal: AbortSignal): AsyncIterable<Frame>;
  /** True while the camera is meant to be silent, such as when it waits for a trigger or is powered down. */
  isIdle?(): boolean;
  /** Absent without a control link. */
  readonly controls?: Controls;
  close(): Promise<void>;
}

/** A frame as the wire has it, before it is given a time and a number. */
export type DecodedFrame = Omit<Frame, "timeMs" | "sequence">;

/** Reads a headerless capture. */
export interface StreamDecoder {
  readonly model: string;
  readonly frameRateHz: number;
  readonly telemetryFields: TelemetryField[];
  /** Frames skipped so far as corrupt or partial. */
  readonly damaged: number;
  /** Set where every frame takes this many bytes and decodes by itself, which lets a file seek. */
  readonly frameBytes?: number;
  /** Takes a chunk cut anywhere, keeps no reference to it, and returns the frames it completes. */
  push(bytes: Uint8Array): DecodedFrame[];
  /** At the end of the input. Counts a partial frame as damaged. */
  finish(): DecodedFrame[];
}
