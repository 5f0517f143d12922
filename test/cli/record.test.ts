import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { McapStreamReader } from "@mcap/core";
import { expect, onTestFinished, test } from "vitest";
import { open, readAll } from "../files/support/frames";
import { libraryReader, POLL_OPTIONS } from "../recording/support/recordings";
import { builtCli, graybody, startGraybody } from "../support/built-program";
import { RAMP_OPTIONS, rampBytes, rampCapture } from "../support/ramp-capture";
import { temporaryFolder } from "../support/temporary-folder";

const outPath = () => join(temporaryFolder(), "out.mcap");

/** As the MCAP library counts them, reading from the start. */
function framesInWholeChunks(path: string) {
  const reader = new McapStreamReader({ validateCrcs: true });
  if (existsSync(path)) reader.append(readFileSync(path));
  let frames = 0;
  for (let record = reader.nextRecord(); record; record = reader.nextRecord()) {
    if (record.type === "Message" && record.channelId === 1) frames++;
  }
  return frames;
}

test("a file is copied whole, and measures with the emissivity that it was recorded with", async () => {
  const [ramp, out] = [rampCapture(20), outPath()];
  const emissivity = ["--emissivity", "0.7"];
  expect(await graybody(["record", ramp, out, ...RAMP_OPTIONS, ...emissivity])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/out\.mcap: 0:00, 20 frames, 0 dropped, [\d.]+ kB\n$/),
  });
  const counts = (await readAll(await open(out))).map((frame) => new Uint8Array(frame.counts.buffer));
  expect(Buffer.concat(counts).equals(rampBytes(20))).toBe(true);
  const meanOf = async (...args: string[]) =>
    JSON.parse((await graybody(["measure", ...args, "--frame", "2", "--json"])).stdout).mean;
  expect(await meanOf(out)).toBe(await meanOf(ramp, ...RAMP_OPTIONS, ...emissivity));
  expect(await meanOf(out, "--emissivity", "1")).toBeCloseTo(45.5, 3);
});

test.each([
  [["--frames", "7"], 7],
  [["--seconds", "0.95"], 10],
  [["--interval", "0.5"], 4],
])("%j keeps %d of two seconds' frames", async (limit, frames) => {
  const out = outPath();
  await graybody(["record", rampCapture(20), out, "--as", "raw16,size=4x3,rate=10", ...limit]);
  expect(framesInWholeChunks(out)).toBe(frames);
});

test.each(["SIGKILL", "SIGINT"] as const)("after %s every chunk that was written opens", async (signal) => {
  const out = outPath();
  const recorder = startGraybody(["record", "sim:lepton-3.5", out]);
  onTestFinished(() => void recorder.child.kill("SIGKILL"));
  await expect.poll(() => framesInWholeChunks(out), POLL_OPTIONS).toBeGreaterThan(10);
  const { status } = await recorder.stop(signal);
  const source = await open(out);
  expect(await readAll(source)).toHaveLength(framesInWholeChunks(out));
  if (signal === "SIGKILL") expect(source.warnings).toEqual([expect.stringMatching(/cut short/)]);
  else {
    expect([status, source.warnings]).toEqual([0, []]);
    await libraryReader(readFileSync(out));
  }
});

test.skipIf(process.platform === "win32")("a file that can grow no more ends with one line, and opens", async () => {
  const out = outPath();
  const record = [process.execPath, builtCli, "record", rampCapture(3000), out, ...RAMP_OPTIONS];
  const { status, stderr } = spawnSync("sh", ["-c", 'ulimit -f 100; exec "$@"', "sh", ...record], { encoding: "utf8" });
  const frames = (await readAll(await open(out))).length;
  expect(frames).toBeGreaterThan(0);
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(`^.*larger than this disk.* ${frames} frames before that are kept.\n$`),
  ]);
});

test("an existing file is replaced only with --force, and never by itself", async () => {
  const out = outPath();
  writeFileSync(out, "old");
  const args = ["record", rampCapture(), out, ...RAMP_OPTIONS];
  expect(await graybody(args)).toMatchObject({ status: 1, stderr: expect.stringMatching(/--force/) });
  expect(readFileSync(out, "utf8")).toBe("old");
  expect((await graybody([...args, "--force"])).status).toBe(0);
  expect((await graybody(["record", out, out, "--force"])).status).toBe(2);
  expect(framesInWholeChunks(out)).toBe(3);
});
