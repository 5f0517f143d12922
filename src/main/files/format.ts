import type { Frame } from "../../core/frame";
import type { Source, SourceInfo } from "../../core/source";
import type { TemperatureUnit } from "../../core/units";
import type { Workspace } from "../../core/workspace";

export interface OpenFileOptions {
  /** The user's `--scale`, for data that does not store it. */
  kelvinPerCount?: number;
}

/** `openFile` in ./open-file.ts. */
export type OpenFile = (path: string, options: OpenFileOptions) => Promise<Source>;

export interface ExportRequest {
  /** Its ending chooses the format. */
  path: string;
  /** Without it, an existing file is refused with ConfirmationRequired. */
  overwrite: boolean;
  info: SourceInfo;
  /** A format that holds one frame takes the first. */
  frames: AsyncIterable<Frame> | Iterable<Frame>;
  /** Its parameters go into the temperatures, and its view into the picture. */
  workspace: Workspace;
  /** Of a picture's colour bar. Data is always in °C. */
  unit: TemperatureUnit;
  /** Aborting leaves no file behind. */
  signal?: AbortSignal;
}

export interface ExportResult {
  frames: number;
  warnings: string[];
}

/** `exportFrames` in ./export-frames.ts. */
export type ExportFrames = (request: ExportRequest) => Promise<ExportResult>;
