import type { Frame, TelemetryField } from "./frame";
import type { Mark } from "./recording/mark";

export interface SourceInfo {
  /** What the user calls it: "Boson 640", or a file's name. */
  name: string;
  /** The camera that made the data, where known. */
  model?: string;
  serialNumber?: string;
  /** A simulated camera made the data. Whatever is saved from it keeps this, and whatever shows it says so. */
  simulated?: boolean;
  /** Tells a file from an earlier one at the same path, whose workspace it must not be given. */
  edition?: string;
  /** A file of plain numbers, whose unit or scale the user may give. */
  takesUnit?: boolean;
  /** Further facts, by label: part number, firmware, lens. */
  details: Record<string, string>;
  telemetryFields: TelemetryField[];
  frameRateHz?: number;
  horizontalFovDeg?: number;
  /** The manual's accuracy: the larger of so many kelvin and so many percent of the reading in °C. */
  accuracy?: { highGain: Accuracy; lowGain?: Accuracy };
}

export interface Accuracy {
  kelvin: number;
  percent: number;
}

export interface FrameCounters {
  /** Whole frames delivered. */
  received: number;
  /** Frames the camera made that never arrived. */
  dropped: number;
  /** Frames that arrived partial or corrupt, and were skipped. */
  damaged: number;
}

/** What a file adds to a source. */
export interface Timeline {
  length: number;
  read(index: number): Promise<Frame>;
  /** In order. Present where the file keeps a list of them. */
  marks?(): Promise<Mark[]>;
}

/** A live camera, a simulated one, a pipe or a file. */
export interface Source {
  readonly info: SourceInfo;
  readonly counters: FrameCounters;
  /** What the user should know about this source as a whole, such as a file that ends short. */
  readonly warnings: string[];
  /**
   * Frames in order, until the source ends or the signal aborts. The consumer sets the pace: a file waits for it,
   * a camera drops frames and counts them. One iteration at a time; a later one starts the stream afresh.
   */
  frames(signal: AbortSignal): AsyncIterable<Frame>;
  readonly timeline?: Timeline;
  /** A file that ends before it should, so that frames may be missing after its last. */
  readonly isCutShort?: boolean;
  /** The JSON that a file carries, by name, such as "workspace". Unchecked: whoever uses one validates it. */
  readonly embedded?: Record<string, unknown>;
  close(): Promise<void>;
}

export function newCounters(): FrameCounters {
  return { received: 0, dropped: 0, damaged: 0 };
}
