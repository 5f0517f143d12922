import type { Frame } from "../../../core/frame";
import { eventsBetween } from "../../../core/recording/events-between";
import type { WriteFormat } from "../format";
import { Batch } from "./batch";
import { RecordingEncoder } from "./recording-encoder";

export const writeMcap: WriteFormat = async (output, { frames, info, workspace, origin }) => {
  const encoder = new RecordingEncoder();
  for (const [name, value] of Object.entries({ ...origin?.embedded, source: info, workspace })) {
    encoder.embed(name, value);
  }
  // A file's frames are numbered by their index, and a jump there is a choice of frames, not a loss.
  const listed = await origin?.timeline?.marks?.();
  let nextMark = 0;
  let batch = new Batch();
  let before: Frame | undefined;
  for await (const frame of frames) {
    if (batch.isFull) {
      await output.append(encoder.encode(batch));
      batch = new Batch();
    }
    for (; listed && nextMark < listed.length && listed[nextMark]!.index <= frame.sequence; nextMark++) {
      if (before || listed[nextMark]!.index === frame.sequence) batch.addMark(listed[nextMark]!);
    }
    for (const event of listed ? [] : eventsBetween(before, frame)) {
      if (event.kind !== "gap" || (origin && !origin.timeline)) batch.addMark(event);
    }
    batch.addFrame(frame);
    before = frame;
  }
  await output.append(encoder.encode(batch));
  await output.append(encoder.finish());
};
