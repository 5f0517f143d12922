// Lossless encoding of 640x512 on one thread, beside FFV1.
import { execFileSync } from "node:child_process";
import { statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bosonFrames } from "./support/boson-frames.mjs";
import { load } from "./support/load-source.mjs";
import { medianMs, scratchFolder } from "./support/measuring.mjs";

const FRAMES = 240;
/** As many as the recorder puts in a chunk at this size. */
const BATCH = 12;

const { Batch } = await load("main/files/mcap/batch.ts");
const { RecordingEncoder } = await load("main/files/mcap/recording-encoder.ts");
const frames = await bosonFrames(FRAMES);
const raw = Buffer.concat(frames.map(({ counts }) => Buffer.from(counts.buffer, counts.byteOffset, counts.byteLength)));
const report = (name, ms, bytes) =>
  console.log(`${name}: ${Math.round((1000 * FRAMES) / ms)} frames/s, ${(raw.length / bytes).toFixed(2)}:1`);

let bytes;
const ourMs = await medianMs(5, () => {
  const encoder = new RecordingEncoder();
  bytes = 0;
  for (let first = 0; first < FRAMES; first += BATCH) {
    const batch = new Batch();
    for (const frame of frames.slice(first, first + BATCH)) batch.addFrame(frame);
    bytes += encoder.encode(batch).length;
  }
  bytes += encoder.finish().length;
});
report("Graybody", ourMs, bytes);

const folder = scratchFolder();
const [input, output] = [join(folder, "raw"), join(folder, "ffv1.mkv")];
writeFileSync(input, raw);
const ffmpeg = (...coding) =>
  execFileSync("ffmpeg", [..."-v error -y -f rawvideo -pix_fmt gray16le -s 640x512 -i".split(" "), input, ...coding]);
const readingMs = await medianMs(3, () => ffmpeg("-c:v", "copy", "-f", "null", "-"));
const theirMs = await medianMs(3, () => ffmpeg("-threads", "1", "-c:v", "ffv1", output));
report("FFV1", theirMs - readingMs, statSync(output).size);
