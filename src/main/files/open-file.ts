import { statSync } from "node:fs";
import { basename } from "node:path";
import { timelineSource } from "../../core/timeline-source";
import { reading } from "./file-faults";
import type { FileContents, OpenFile } from "./format";
import { NO_TIMES } from "./no-times";
import { readContents } from "./read-contents";

const ASSUMED_RATE_HZ = 30;

/**
 * Opens a file by its content, whatever it is called, or a folder of numbered frames.
 * Throws UnknownFormat where no reader knows the file.
 */
export const openFile: OpenFile = async (path, options) => {
  const stats = await reading(basename(path), () => statSync(path));
  const read = stats.isDirectory() ? (await import("./read-folder")).readFolder : readContents;
  const stored = await read(path, options);
  const contents = stored.takesUnit ? { ...stored, info: { ...stored.info, takesUnit: true } } : stored;
  return timelineSource(contents.untimed ? evenlyTimed(contents, stats.mtimeMs, options.frameRateHz) : contents);
};

function evenlyTimed(contents: FileContents, startMs: number, givenRateHz: number | undefined): FileContents {
  const { info, timeline, warnings = [] } = contents;
  const frameRateHz = givenRateHz ?? ASSUMED_RATE_HZ;
  const isSequence = timeline.length > 1;
  const assumed = `${NO_TIMES}, so ${ASSUMED_RATE_HZ} a second is assumed.`;
  return {
    ...contents,
    info: isSequence ? { ...info, frameRateHz } : info,
    warnings: isSequence && givenRateHz === undefined ? [...warnings, assumed] : warnings,
    timeline: {
      ...timeline,
      read: async (index) => ({ ...(await timeline.read(index)), timeMs: startMs + (index * 1000) / frameRateHz }),
    },
  };
}
