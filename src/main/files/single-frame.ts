import type { Frame } from "../../core/frame";
import type { SourceInfo } from "../../core/source";
import type { FileContents } from "./format";

export type Image = Pick<Frame, "width" | "height" | "counts" | "calibration">;

/** What a format knows of a frame, made up to a whole one. */
export function frameOf(image: Image & Partial<Frame>, sequence: number): Frame {
  return { timeMs: 0, status: {}, telemetry: {}, ...image, sequence };
}

export function infoOf(name: string, known: Partial<SourceInfo> = {}): SourceInfo {
  return { details: {}, telemetryFields: [], ...known, name };
}

/** The contents of a file that holds one image. */
export function singleFrame(info: SourceInfo, image: Image & Partial<Frame>, warnings: string[] = []): FileContents {
  const frame = frameOf(image, 0);
  return { info, warnings, untimed: image.timeMs === undefined, timeline: { length: 1, read: async () => frame } };
}
