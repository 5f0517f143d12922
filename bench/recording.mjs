// Recording and seeking at 640x512: `npm run build && node bench/recording.mjs [gigabytes]`.
import { appendFileSync, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runnerImport } from "vite";

const load = async (path) =>
  (await runnerImport(join(import.meta.dirname, "../src", path), { configFile: false })).module;
const { openSource } = await load("main/engine/sources/open-source.ts");
const { Batch } = await load("main/files/mcap/batch.ts");
const { RecordingEncoder } = await load("main/files/mcap/recording-encoder.ts");

const gigabytes = Number(process.argv[2] ?? 2);
const signal = new AbortController().signal;

/** In ms. Processor time, which also counts the collector's threads, shows what a busy machine hides. */
async function timed(work) {
  const [start, usage] = [performance.now(), process.cpuUsage()];
  const result = await work();
  const { user, system } = process.cpuUsage(usage);
  return { result, wallMs: performance.now() - start, cpuMs: (user + system) / 1000 };
}

const camera = await openSource({ spec: "sim:boson-640" }, { signal });
const frames = [];
for await (const frame of camera.frames(signal)) if (frames.push(frame) === 12) break;
await camera.close();

function fullBatch() {
  const batch = new Batch();
  for (const frame of frames) batch.addFrame(frame);
  return batch;
}

const ROUNDS = 100;
const encoding = await timed(() => {
  const encoder = new RecordingEncoder();
  for (let round = 0; round < ROUNDS; round++) encoder.encode(fullBatch());
});
const perSecond = (ms) => Math.round((1000 * ROUNDS * frames.length) / ms);
const batch = fullBatch();
const ratio = (frames.length * frames[0].counts.byteLength) / batch.bytes;
console.log(
  `Encoding: ${perSecond(encoding.wallMs)} frames/s, ${perSecond(encoding.cpuMs)} by processor time, ${ratio.toFixed(2)}:1`,
);

const folder = mkdtempSync(join(tmpdir(), "graybody-bench-"));
try {
  const path = join(folder, "long.mcap");
  const encoder = new RecordingEncoder();
  do appendFileSync(path, encoder.encode(batch));
  while (statSync(path).size < gigabytes * 1e9);
  appendFileSync(path, encoder.finish());

  await (await openSource({ spec: path }, { signal })).close();
  const { result: file, wallMs } = await timed(() => openSource({ spec: path }, { signal }));
  const { length } = file.timeline;
  const seeks = [];
  let mostBytes = 0;
  for (let seek = 1; seek <= 100; seek++) {
    seeks.push(await timed(() => file.timeline.read(Math.floor(((seek * 0.618034) % 1) * length))));
    seeks.at(-1).result = undefined;
    mostBytes = Math.max(mostBytes, process.memoryUsage().arrayBuffers);
  }
  await file.close();
  const spread = (name) => {
    const sorted = seeks.map((seek) => seek[name]).sort((a, b) => a - b);
    return `median ${sorted[50].toFixed(0)} ms, worst ${sorted[99].toFixed(0)} ms`;
  };
  console.log(`Opening ${gigabytes} GB, ${length} frames: ${wallMs.toFixed(0)} ms`);
  console.log(`Seeking: ${spread("wallMs")}; by processor time ${spread("cpuMs")}`);
  console.log(`Buffers while seeking: at most ${Math.round(mostBytes / 1e6)} MB`);
} finally {
  rmSync(folder, { recursive: true });
}
