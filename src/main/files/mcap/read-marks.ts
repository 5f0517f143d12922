import { MAX_MARKS, type Mark } from "../../../core/recording/mark";
import type { ByteRange } from "../input-file";
import { readChunk } from "./chunk";
import { type Locator, locatorAt } from "./locator";
import { markSchema, parseJson } from "./schemas";

/** Follows the chain of batches that have marks, back from the last. */
export async function readMarks(file: ByteRange, last: Locator): Promise<Mark[]> {
  const lastIndex = last.firstFrame + last.frames - 1;
  const marks: Mark[] = [];
  for (let locator: Locator | undefined = last; locator && marks.length < MAX_MARKS; ) {
    const { at, marks: marksAt, earlierMarks }: Locator = locator;
    for (const message of (marksAt === undefined ? undefined : readChunk(file, marksAt))?.reverse() ?? []) {
      const mark = parseJson(markSchema, message.toString());
      if (mark) marks.push({ ...mark, index: Math.min(mark.index, lastIndex) });
    }
    locator = earlierMarks !== undefined && earlierMarks < at ? locatorAt(file, earlierMarks) : undefined;
    // A long chain must not hold up a seek.
    await new Promise(setImmediate);
  }
  return marks.reverse().sort((a, b) => a.index - b.index);
}
