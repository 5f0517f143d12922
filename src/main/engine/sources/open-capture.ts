import { constants, createReadStream, openSync } from "node:fs";
import { open, stat } from "node:fs/promises";
import { Socket } from "node:net";
import { basename } from "node:path";
import { InputError } from "../../../core/errors";
import type { Source } from "../../../core/source";
import { timelineSource } from "../../../core/timeline-source";
import { reading } from "../../files/file-faults";
import { indexCapture } from "./capture-index";
import { damageWarnings, decoderInfo, noWholeFrame } from "./decoder-info";
import { decoderMaker } from "./layouts";
import { pipeSource } from "./pipe-source";

/** A headerless file, which can seek, or a named pipe or device, which cannot. */
export async function openCapture(path: string, layout: string, scale: number | undefined): Promise<Source> {
  const makeDecoder = await decoderMaker(layout, scale);
  const name = basename(path);
  const stats = await reading(path, () => stat(path));
  if (stats.isDirectory()) throw new InputError(`${path} is a folder. A layout (--as) is for one file or pipe.`);
  const file = stats.isFIFO() ? undefined : await reading(path, () => open(path));
  if (!file || !stats.isFile()) {
    // A blocking read of a silent pipe could not be given up, and would keep the process from ending.
    const bytes = file
      ? createReadStream("", { fd: file })
      : new Socket({ fd: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK), writable: false });
    return pipeSource(name, layout, makeDecoder(), bytes);
  }
  try {
    const { length, damaged, read } = await indexCapture(file, stats.size, makeDecoder);
    if (length === 0) throw noWholeFrame(name, layout);
    const decoder = makeDecoder();
    const periodMs = 1000 / decoder.frameRateHz;
    // A capture was last written at its end.
    const startMs = Math.round(stats.mtimeMs - length * periodMs);
    return timelineSource({
      info: decoderInfo(name, layout, decoder),
      damaged,
      warnings: damageWarnings(damaged),
      timeline: {
        length,
        read: async (index) => ({ ...(await read(index)), sequence: index, timeMs: startMs + index * periodMs }),
      },
      close: () => file.close(),
    });
  } catch (error) {
    await file.close();
    throw error;
  }
}
