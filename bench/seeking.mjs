// Opening and seeking in a minute of 640x512 at 60 Hz, and in ten minutes.
import { execFileSync } from "node:child_process";
import { appendFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { open } from "graybody";
import { percentile, scratchFolder, timedMs } from "./support/measuring.mjs";

const [path] = process.argv.slice(2);
await (path ? seekIn(path) : makeAndSeek());

async function makeAndSeek() {
  const { load } = await import("./support/load-source.mjs");
  const { bosonFrames } = await import("./support/boson-frames.mjs");
  const { Batch } = await load("main/files/mcap/batch.ts");
  const { RecordingEncoder } = await load("main/files/mcap/recording-encoder.ts");
  const batch = new Batch();
  for (const frame of await bosonFrames(12)) batch.addFrame(frame);
  const file = join(scratchFolder(), "long.mcap");
  for (const minutes of [1, 10]) {
    const encoder = new RecordingEncoder();
    for (let frames = 0; frames < minutes * 3600; frames += 12) appendFileSync(file, encoder.encode(batch));
    // Flushed, so that no seek waits for the disk to take these gigabytes.
    appendFileSync(file, encoder.finish(), { flush: true });
    // A process of its own, whose memory is that of reading alone.
    execFileSync(process.execPath, [fileURLToPath(import.meta.url), file], { stdio: "inherit" });
    rmSync(file);
  }
}

async function seekIn(file) {
  let source;
  const openMs = await timedMs(async () => {
    source = await open(file);
  });
  const seeksMs = [];
  for (let seek = 1; seek <= 200; seek++) {
    seeksMs.push(await timedMs(() => source.frame(Math.floor(((seek * 0.618034) % 1) * source.frameCount))));
  }
  await source.close();
  console.log(
    `${source.frameCount} frames, ${(statSync(file).size / 1e9).toFixed(1)} GB: open ${openMs.toFixed(0)} ms,`,
    `seek median ${percentile(seeksMs, 50).toFixed(0)} ms, worst ${Math.max(...seeksMs).toFixed(0)} ms,`,
    `peak memory ${Math.round(process.resourceUsage().maxRSS / 1024)} MiB`,
  );
}
