import type { Frame } from "../../core/frame";
import type { Source, SourceInfo } from "../../core/source";
import type { StoredFrames } from "../../core/timeline-source";
import type { StoredUnit, TemperatureUnit } from "../../core/units";
import type { Workspace } from "../../core/workspace";
import type { InputFile } from "./input-file";
import type { OutputFile } from "./write-atomically";

export interface OpenFileOptions {
  /** The user's `--scale`, for data that does not store it. */
  kelvinPerCount?: number;
  /** The user's word on what a file's plain numbers are, in place of whatever the file says. */
  unit?: StoredUnit;
  /** For a sequence that stores no times. */
  frameRateHz?: number;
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
  /** A picture also gets the markers and badges of the window. Otherwise it gets only the regions. */
  asShown?: boolean;
  /** Where the frames come from, so that a recording's marks and camera settings carry over to another. */
  origin?: Pick<Source, "timeline" | "embedded">;
  /** Aborting leaves no file behind. */
  signal?: AbortSignal;
}

export interface ExportResult {
  frames: number;
  warnings: string[];
  /** The file beside it that says what its numbers are. */
  sidecar?: string;
}

/** `exportFrames` in ./export-frames.ts. */
export type ExportFrames = (request: ExportRequest) => Promise<ExportResult>;

export interface FileContents extends StoredFrames {
  /** The format stores no times, so `openFile` spaces the frames evenly. */
  untimed?: boolean;
  /** It holds plain numbers, to which `OpenFileOptions.unit` applies. */
  takesUnit?: boolean;
}

/** The file stays open until the source closes. Its name is put before the message of any InputError. */
export type ReadFormat = (file: InputFile, options: OpenFileOptions) => FileContents | Promise<FileContents>;

export interface FormatReader {
  /** For file dialogs only: a file is recognised by its content. */
  endings: string[];
  /** `head` is the file's first few thousand bytes. */
  recognises(head: Buffer): boolean;
  load(): Promise<ReadFormat>;
}

export interface ExportJob extends Pick<ExportRequest, "info" | "workspace" | "unit" | "asShown" | "origin"> {
  first: Frame;
  /** Starts with `first`. Throws when the export is cancelled. */
  frames: AsyncIterable<Frame>;
  /** A repeated message is reported once. */
  warn(message: string): void;
}

export type WriteFormat = (output: OutputFile, job: ExportJob) => Promise<void>;

export interface ExportFormat {
  /** With its dot, in lower case. */
  ending: string;
  label: string;
  holdsSeveral: boolean;
  needsTemperatures: boolean;
}

export interface FormatWriter extends ExportFormat {
  otherEndings?: string[];
  /** It holds only colours, so it shows a frame as the window does, filters included. */
  isPicture?: boolean;
  /** It holds only numbers, so what they mean goes into a file beside it. */
  hasSidecar?: boolean;
  load(): Promise<WriteFormat>;
}
