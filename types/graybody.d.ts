/** Graybody as a library. Temperatures are in °C, and pixels count from the top left, as on the command line. */

/** Opens a file, a folder of frames, "sim:MODEL", or a camera as `list` gives it. Close it when you are done. */
export function open(source: string, options?: OpenOptions): Promise<Source>;

/** The cameras on USB, and then the simulated ones. */
export function list(): Promise<{ source: string; label: string; simulated: boolean }[]>;

/** The input or the device is at fault. The message names the cause and the fix. */
export class InputError extends Error {}

/** The request could harm the camera or replace a file. The message names the consequence. */
export class ConfirmationRequired extends InputError {}

export interface OpenOptions {
  /** Kelvin per count, for data that does not store it. */
  scale?: number;
  /** Of a headerless capture or a pipe, as `--as` takes it. */
  layout?: string;
  /** The path of a workspace file, whose regions, parameters and filters are used. */
  workspace?: string;
  /** These replace the workspace's and the stored ones. */
  parameters?: Parameters;
  /** False leaves out the host calibration that is stored for the camera, or recorded with it. */
  calibration?: boolean;
  /** Waits for a camera that stalls or is unplugged. Otherwise `frames` throws. */
  reconnect?: boolean;
  signal?: AbortSignal;
}

export interface Parameters {
  emissivity?: number;
  reflectedC?: number;
  distanceM?: number;
  airC?: number;
  /** From 0 to 1. */
  humidity?: number;
  windowTransmission?: number;
  windowC?: number;
}

/** Only one of `frames`, `frame`, `export` and `record` can run at a time on a camera. Settings work beside them. */
export interface Source {
  readonly info: { name: string; model?: string; serialNumber?: string; details: Record<string, string> };
  /** Null for a camera or a pipe. */
  readonly frameCount: number | null;
  readonly counters: { received: number; dropped: number; damaged: number };
  readonly warnings: string[];
  /** A file waits for the loop. A camera does not: it drops frames, and counts them. An abort ends the loop. */
  frames(options?: { first?: number; count?: number; signal?: AbortSignal }): AsyncIterable<Frame>;
  /** That frame of a file, or a camera's next one outside a flat-field correction. */
  frame(index?: number): Promise<Frame>;
  /** What the camera has, with labels and help. */
  describe(): { settings: Described[]; actions: Described[] };
  get(setting: string): Promise<Value>;
  /** Null for one that cannot be read. */
  getAll(): Promise<Record<string, Value | null>>;
  /** Gives the value read back. */
  set(setting: string, value: Value, options?: Consent): Promise<Value>;
  run(action: string, parameters?: Record<string, Value>, options?: Consent): Promise<ActionResult>;
  /** In the format that the ending names. Without `first` and `count`: all of a file, or one frame of a camera. */
  export(path: string, options?: Output & { first?: number; count?: number }): Promise<Written>;
  /** Into an .mcap file, until a limit, the source's end or an abort, which keeps the file. */
  record(path: string, options?: Output & { frames?: number; seconds?: number }): Promise<Written>;
  close(): Promise<void>;
}

export interface Frame {
  /** In a file, or since the loop started. */
  readonly index: number;
  readonly width: number;
  readonly height: number;
  /** Since 1970 UTC. */
  readonly timeMs: number;
  /** As the camera gave them, row by row. */
  readonly counts: Uint16Array;
  /** "C", or "counts" for a source without temperatures, or the unit of a derived image. */
  readonly unit: string;
  /** What holds for the whole frame. Trust its values only while this is "good". */
  readonly validity: "good" | InvalidReason;
  /** The camera's flags, such as `ffcRunning`. */
  readonly status: Partial<Record<string, boolean>>;
  readonly telemetry: Record<string, number | string | boolean>;
  /** Every pixel in `unit`, row by row. */
  values(): Float32Array;
  /** As `graybody measure --json`. */
  measure(places?: { spots?: Point[]; boxes?: Box[] }): Measurement;
}

/** Why a reading is not good. A later release may add others, so treat any that you do not know as not good. */
export type InvalidReason =
  | "stale"
  | "frozen"
  | "ffc"
  | "warming-up"
  | "implausible"
  | "no-radiometry"
  | "gap"
  | "no-pixels"
  | "no-value"
  | "out-of-range";

/** Present only where a place has a fault of its own. */
export interface OwnValidity {
  validity?: InvalidReason;
}

export interface Point {
  x: number;
  y: number;
}

export interface Box extends Point {
  width: number;
  height: number;
}

export interface Figures {
  min: number;
  max: number;
  mean: number;
  std: number;
  minAt: Point;
  maxAt: Point;
  /** Pixels that are hotter than they read. */
  overRange: number;
  /** Pixels such as NaN in a file, which enter no figure. Where that is all of them, the figures mean nothing. */
  withoutValue: number;
}

export interface Measurement extends Figures {
  /** Of the whole frame's figures. */
  validity: "good" | InvalidReason;
  unit: string;
  spots: (Point & { value: number; overRange: number; withoutValue: number } & OwnValidity)[];
  boxes: (Box & Figures & { pixels: number } & OwnValidity)[];
  /** Those of the workspace. */
  regions: (Figures & { name: string; shape: string; pixels: number } & OwnValidity)[];
  differences: ({ name: string; value: number | null } & OwnValidity)[];
  parameters: Parameters;
  warnings: string[];
}

/** In engineering units. A choice is its key, and bytes are hexadecimal text. */
export type Value = number | boolean | string | Box;

export interface Described {
  id: string;
  label: string;
  help: string;
  /** Why this model lacks it, if it does. */
  unavailable?: string;
  /** The harm it can do, for which it needs `confirmed`. */
  consequence?: string;
}

export interface Consent {
  confirmed?: boolean;
}

export interface ActionResult {
  message?: string;
  file?: { name: string; hex: string };
}

export interface Output {
  /** Otherwise an existing file is refused. */
  overwrite?: boolean;
  signal?: AbortSignal;
}

export interface Written {
  frames: number;
  warnings: string[];
}
