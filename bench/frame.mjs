// The per-frame job on the workload that the baseline script wrote: `npm run bench:frame -- FOLDER`.
// Timed as the baseline is: the median of ten passes over its frames, on one thread.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

const PASSES = 10;
/** Not timed: the compiler is at work, as in the first seconds of a camera's video. */
const WARMING_PASSES = 5;
const TOLERANCE_K = 0.005;

function fail(status, message) {
  console.error(message);
  process.exit(status);
}

/**
 * Bundled as the product is, since a loader's indirect imports would slow the loops. Another process does it, so that
 * the bundler's garbage is not collected on our time.
 */
async function loadJob() {
  const options = {
    configFile: false,
    logLevel: "error",
    build: { ssr: "frame-job.ts", write: false, target: "node20" },
    ssr: { noExternal: true },
  };
  const script = `import("vite").then(async ({ build }) => console.log((await build(${JSON.stringify(options)})).output[0].code))`;
  const code = execFileSync(process.execPath, ["-e", script], { cwd: import.meta.dirname, maxBuffer: 1 << 26 });
  const scratch = mkdtempSync(join(tmpdir(), "graybody-bench-"));
  try {
    writeFileSync(join(scratch, "frame-job.mjs"), code);
    return (await import(pathToFileURL(join(scratch, "frame-job.mjs")))).frameJob;
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

/** Pixels may share an extreme, so a place passes if it has the count of the baseline's. */
function differences(name, ours, theirs, [left, top], countAt) {
  const values = ["min", "max", "mean", "std"]
    .filter((figure) => !(Math.abs(ours[figure] - theirs[figure]) <= TOLERANCE_K))
    .map((figure) => `${name}: ${figure} is ${ours[figure]} K, and the baseline's is ${theirs[figure]} K.`);
  const places = ["minAt", "maxAt"]
    .filter((at) => countAt(ours[at].x, ours[at].y) !== countAt(left + theirs[at][0], top + theirs[at][1]))
    .map((at) => `${name}: ${at} is not at a pixel like the baseline's.`);
  return [...values, ...places];
}

if (process.argv.length !== 3) fail(2, "Usage: npm run bench:frame -- FOLDER");
// npm runs a script in the project's root, wherever it was called.
const folder = resolve(process.env.INIT_CWD ?? "", process.argv[2]);
const [workloadPath, framesPath] = ["workload.json", "frames.u16"].map((name) => join(folder, name));
const remedy = "Run the baseline script on that folder first: see docs/performance.md.";
if (![workloadPath, framesPath].every(existsSync)) fail(1, `${folder} holds no workload. ${remedy}`);
const workload = JSON.parse(readFileSync(workloadPath, "utf8"));
const pixels = workload.width * workload.height;
const { buffer } = new Uint8Array(readFileSync(framesPath));
if (buffer.byteLength !== 2 * pixels * workload.frames) fail(1, `${framesPath} has the wrong length. ${remedy}`);
const frames = Array.from(
  { length: workload.frames },
  (_, index) => new Uint16Array(buffer, 2 * pixels * index, pixels),
);

const job = (await loadJob())(workload);
const timesMs = [];
let last;
for (let pass = -WARMING_PASSES; pass < PASSES; pass++) {
  for (const counts of frames) {
    const startMs = performance.now();
    last = job(counts);
    if (pass >= 0) timesMs.push(performance.now() - startMs);
  }
}

const { readings, rgba } = last;
const { frame, boxes } = workload.lastFrameK;
const countAt = (x, y) => frames.at(-1)[y * workload.width + x];
const greyAt = ({ x, y }) => rgba[4 * (y * workload.width + x)];
const faults = [
  ...differences("Frame", readings.frame, frame, [0, 0], countAt),
  ...boxes.flatMap((box, index) =>
    differences(`Box ${index}`, readings.regions[index], box, workload.boxes[index], countAt),
  ),
];
if (!(greyAt(readings.frame.minAt) < greyAt(readings.frame.maxAt))) faults.push("The picture is not painted.");
if (faults.length > 0) fail(1, faults.join("\n"));

timesMs.sort((a, b) => a - b);
const medianMs = (timesMs[(timesMs.length - 1) >> 1] + timesMs[timesMs.length >> 1]) / 2;
console.log(JSON.stringify({ msPerFrame: Number(medianMs.toFixed(4)) }));
