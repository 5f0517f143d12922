import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export async function timedMs(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function percentile(values, percent) {
  return values.toSorted((a, b) => a - b)[Math.min(Math.floor((values.length * percent) / 100), values.length - 1)];
}

export async function medianMs(times, work) {
  const all = [];
  while (all.length < times) all.push(await timedMs(work));
  return percentile(all, 50);
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "graybody-bench-"));
  process.once("exit", () => rmSync(folder, { recursive: true }));
  return folder;
}
