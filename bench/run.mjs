// Runs the benchmarks one after another: npm run bench [-- NAME...]. Let nothing else run meanwhile.
import { spawnSync } from "node:child_process";
import { cpus } from "node:os";
import { join } from "node:path";
import { ensureBuilt, root } from "../scripts/prepare.mjs";

const ALL = ["frame-beside-baseline", "emissivities", "encoding", "seeking", "jpegs", "start", "capture-first", "live"];
const chosen = process.argv.length > 2 ? process.argv.slice(2) : ALL;
if (chosen.some((name) => !ALL.includes(name))) {
  console.error(`Choose from ${ALL.join(", ")}.`);
  process.exit(2);
}

ensureBuilt();
console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of chosen) {
  console.log(`\n# ${name}`);
  const { status } = spawnSync(process.execPath, [join(root, "bench", `${name}.mjs`)], { stdio: "inherit" });
  if (status !== 0) process.exitCode = 1;
}
