// The per-frame job and a baseline script, run in turns so that both meet the same machine.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { percentile, scratchFolder } from "./support/measuring.mjs";

const ROUNDS = 7;

const baseline = process.env.GRAYBODY_BASELINE;
if (!baseline) {
  console.log("Skipped: set GRAYBODY_BASELINE to the baseline script that docs/performance.md describes.");
  process.exit(0);
}

const folder = scratchFolder();
const lastLine = (program, script) =>
  JSON.parse(execFileSync(program, [script, folder], { encoding: "utf8" }).trim().split("\n").at(-1));
const [theirs, ours] = [[], []];
while (ours.length < ROUNDS) {
  theirs.push(lastLine(process.env.PYTHON ?? "python3", baseline).baselineMsPerFrame);
  ours.push(lastLine(process.execPath, join(import.meta.dirname, "frame.mjs")).msPerFrame);
}
const [theirMs, ourMs] = [percentile(theirs, 50), percentile(ours, 50)];
console.log(
  `${ourMs.toFixed(2)} ms a frame. Baseline: ${theirMs.toFixed(2)} ms, ${(theirMs / ourMs).toFixed(1)} times that`,
);
