import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { RAMP_OPTIONS, rampCapture } from "../support/ramp-capture";
import { temporaryFolder } from "../support/temporary-folder";

/** Measures, exports and serves with an installed command, from a folder far from the checkout. */
export async function expectWorking([program, ...first]: string[]) {
  const cwd = temporaryFolder();
  const run = (...args: string[]) => execFileSync(program!, [...first, ...args], { cwd, encoding: "utf8" });
  for (const ending of [".jpg", ".tif", ".csv", ".mcap"]) {
    run("export", rampCapture(1), `ramp${ending}`, ...RAMP_OPTIONS);
    expect(JSON.parse(run("measure", `ramp${ending}`, "--json")).max).toBeCloseTo(31, 1);
  }

  const server = spawn(program!, [...first, "serve", "sim:lepton-3.5", "--port", "0", "--data", join(cwd, "data")], {
    cwd,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const ended = once(server, "close");
  onTestFinished(async () => void (server.kill() && (await ended)));
  const [printed] = await Promise.race([once(server.stdout, "data"), ended]);
  const url = new URL(String(printed).trim());
  const script = /src="\.?(\/assets\/[^"]+)"/.exec(await (await fetch(url)).text())![1]!;
  expect((await fetch(new URL(script, url))).status).toBe(200);
  const readings = async () => (await fetch(new URL(`/v1/readings${url.search}`, url))).json();
  await expect.poll(readings, { timeout: 60_000 }).toMatchObject({ width: 160, height: 120, unit: "C" });
}
