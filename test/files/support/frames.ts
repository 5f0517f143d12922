import { onTestFinished } from "vitest";
import type { Frame } from "../../../src/core/frame";
import { conversionFor } from "../../../src/core/radiometry/conversion";
import type { ParameterOverrides } from "../../../src/core/radiometry/parameters";
import type { Source } from "../../../src/core/source";
import type { OpenFileOptions } from "../../../src/main/files/format";
import { openFile } from "../../../src/main/files/open-file";

/** Closed when the test ends. */
export async function open(path: string, options: OpenFileOptions = {}): Promise<Source> {
  const source = await openFile(path, options);
  onTestFinished(() => source.close());
  return source;
}

export async function readAll(source: Source): Promise<Frame[]> {
  const frames: Frame[] = [];
  for await (const frame of source.frames(new AbortController().signal)) frames.push(frame);
  return frames;
}

export function celsiusOf(frame: Frame, overrides: ParameterOverrides = {}): number[] {
  const { table, unit } = conversionFor(frame.calibration, overrides);
  if (unit !== "K") throw new Error("The frame is in counts.");
  return Array.from(frame.counts, (count) => table[count]! - 273.15);
}
