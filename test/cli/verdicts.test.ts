import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import type { Region } from "../../src/core/measure/region";
import { lossOf } from "../../src/core/recording/events-between";
import type { Workspace } from "../../src/core/workspace";
import { emptyWorkspace } from "../../src/core/workspace";
import { openSession } from "../../src/main/engine/session/source-session";
import { formatStored } from "../../src/main/engine/storage/stored-format";
import { workspaceFormat } from "../../src/main/engine/storage/workspace-format";
import { Batch } from "../../src/main/files/mcap/batch";
import { RecordingEncoder } from "../../src/main/files/mcap/recording-encoder";
import { graybody, startGraybody } from "../support/built-program";
import { RAMP_OPTIONS, rampBytes, rampCapture } from "../support/ramp-capture";
import { temporaryFolder } from "../support/temporary-folder";
import { alarm, plate, recordingOf } from "../watch/support/scenes";

const PIPE = ["measure", "-", "--as", "raw16,size=4x3,rate=25", "--scale", "0.01", "--follow"];
const unjudged = (why: RegExp) => ({
  status: 1,
  stderr: expect.stringMatching(new RegExp(`^graybody: [^\\n]*${why.source}[^\\n]*\\n$`)),
});
const noSignals = process.platform === "win32";

/** Frames at 20 °C that differ by their noise. */
const coolBytes = (frames: number) =>
  new Uint8Array(Uint16Array.from({ length: 12 * frames }, (_, at) => 29_315 + (Math.floor(at / 12) % 2)).buffer);

/** In three batches, of which the second can be damaged. */
function recording(hotAt: number | undefined, damaged: boolean) {
  const frames = Array.from({ length: 300 }, (_, n) => plate(n, n === hotAt ? 126 : 20));
  const path = recordingOf(temporaryFolder(), frames);
  const bytes = readFileSync(path);
  if (damaged) bytes[Math.floor(bytes.length * 0.45)]! ^= 1;
  writeFileSync(path, bytes);
  return path;
}

const followFile = (path: string, ...more: string[]) =>
  graybody(["measure", path, "--follow", "--interval", "100", "--fail-above", "85", ...more]);

function workspaceFile(changes: Partial<Workspace>) {
  const path = join(temporaryFolder(), "workspace.json");
  writeFileSync(path, formatStored(workspaceFormat, { ...emptyWorkspace, ...changes }));
  return path;
}

test("one flipped bit does not turn a failure into a pass, and a failure beyond the damage stands", async () => {
  expect((await followFile(recording(undefined, false))).status).toBe(0);
  expect((await followFile(recording(150, false))).status).toBe(3);
  expect(await followFile(recording(150, true))).toMatchObject(unjudged(/Frames 100 to 199 are damaged/));
  expect((await followFile(recording(250, true))).status).toBe(3);
  expect((await followFile(recording(150, true), "--frames", "50")).status).toBe(0);
});

test("a file that is cut short, lacks frames or is shorter than the test gives no verdict", async () => {
  const path = recording(undefined, false);
  expect((await followFile(path, "--seconds", "30")).status).toBe(0);
  expect(await followFile(path, "--seconds", "31")).toMatchObject(unjudged(/before the 31 s/));
  expect(await followFile(path, "--frames", "301")).toMatchObject(unjudged(/before the 301 frames/));
  const bytes = readFileSync(path);
  writeFileSync(path, bytes.subarray(0, bytes.length * 0.8));
  expect(await followFile(path)).toMatchObject(unjudged(/cut short/));

  const batch = new Batch();
  batch.addFrame(plate(0, 20));
  batch.addMark(lossOf(1, plate(2, 20).timeMs));
  batch.addFrame(plate(2, 20));
  const encoder = new RecordingEncoder();
  writeFileSync(path, Buffer.concat([encoder.encode(batch), encoder.finish()]));
  expect(await followFile(path)).toMatchObject(unjudged(/1 frame was lost/));

  const torn = rampCapture(3);
  writeFileSync(torn, readFileSync(torn).subarray(0, 60));
  expect(await followFile(torn, ...RAMP_OPTIONS)).toMatchObject(unjudged(/damaged/));
});

test("a pipe that dies before the end of the test gives no verdict, and one that lasts passes", async () => {
  const run = (frames: number) => graybody([...PIPE, "--seconds", "2", "--fail-above", "85"], coolBytes(frames));
  expect(await run(3)).toMatchObject(unjudged(/ended after 3 frames/));
  expect((await run(50)).status).toBe(0);
});

test("zeros are not a cool part", async () => {
  const ended = await graybody([...PIPE, "--fail-above", "85"], new Uint8Array(72));
  expect(ended).toMatchObject(unjudged(/absolute zero/));
  expect(JSON.parse(ended.stdout)).toMatchObject({ validity: "implausible", pass: null });
});

test("frames that repeat exactly give no verdict, unless the freeze is shorter than the gap that is allowed", async () => {
  const still = (frames: number) => new Uint8Array(new Uint16Array(12 * frames).fill(29_400).buffer);
  const run = (...parts: Uint8Array[]) => graybody([...PIPE, "--fail-above", "85"], Buffer.concat(parts));
  expect(await run(still(150))).toMatchObject(unjudged(/frozen/));
  expect(await run(coolBytes(10), still(20))).toMatchObject(unjudged(/frozen/));
  expect(await run(coolBytes(10), still(60), coolBytes(10))).toMatchObject(unjudged(/frozen for 2\.0 s/));
  expect((await run(coolBytes(10), still(20), coolBytes(10))).status).toBe(0);
});

test.each([[["--fail-above", "85", "--max-gap", "0.5"]], [[]]])(
  "a pipe that stays open but silent ends the test (%j)",
  async (more) => {
    const following = startGraybody([...PIPE, "--seconds", "2", ...more]);
    following.child.stdin!.write(coolBytes(3));
    expect(await following.ended).toMatchObject(unjudged(/gave no frame for/));
  },
);

const CAMERA_TEST = ["measure", "sim:lepton-3.5", "--follow", "--seconds", "600", "--fail-above", "500"];

test.skipIf(noSignals).each(["SIGTERM", "SIGINT", "SIGHUP"] as const)(
  "a test that %s ends has not passed",
  async (name) => {
    const following = startGraybody(CAMERA_TEST);
    await following.firstLine();
    expect(await following.stop(name)).toMatchObject(unjudged(/stopped after/));
  },
);

test("nor has one whose reader has left", async () => {
  const following = startGraybody(CAMERA_TEST);
  await following.firstLine();
  following.child.stdout!.destroy();
  expect(await following.ended).toMatchObject(unjudged(/stopped after/));
});

test.skipIf(noSignals).each(["sim:c256", "sim:lepton-3.5"])(
  "a suspend in a test of %s leaves it without a verdict",
  async (spec) => {
    const following = startGraybody(CAMERA_TEST.with(1, spec).with(4, "3"));
    await following.firstLine();
    following.child.kill("SIGSTOP");
    await delay(4500);
    following.child.kill("SIGCONT");
    expect(await following.ended).toMatchObject(unjudged(/no (fresh )?frame for/));
  },
);

test("a camera passes a test that it has been seen through, and a single frame too", async () => {
  const limits = ["--fail-above", "500", "--max-gap", "30"];
  expect((await graybody(["measure", "sim:p2-pro", "--follow", "--seconds", "1", ...limits])).status).toBe(0);
  const single = await graybody(["measure", "sim:p2-pro", "--json", ...limits]);
  expect([single.status, JSON.parse(single.stdout).pass]).toEqual([0, true]);
});

test("a region that was never measured gives no verdict, but another's failure stands", async () => {
  const spot = (id: string, x: number): Region => ({ id, name: id, shape: { kind: "spot", x, y: 0 } });
  const workspace = workspaceFile({ regions: [spot("inside", 1), spot("outside", 50)] });
  const judge = (limit: string) =>
    graybody(["measure", rampCapture(), ...RAMP_OPTIONS, "--workspace", workspace, "--json", "--fail-above", limit]);
  expect(await judge("85")).toMatchObject(unjudged(/outside lies outside the image/));
  expect((await judge("20")).status).toBe(3);
});

test("a spot on a pixel without a value gives no verdict", async () => {
  const path = join(temporaryFolder(), "holed.csv");
  writeFileSync(path, "20.5,21.5,22.5\n23.5,NaN,25.5\n26.5,27.5,28.5\n");
  const judge = (spot: string) => graybody(["measure", path, "--json", "--spot", spot, "--fail-above", "85"]);
  expect((await judge("0,0")).status).toBe(0);
  const ended = await judge("1,1");
  expect(ended).toMatchObject(unjudged(/no valid pixels/));
  expect(JSON.parse(ended.stdout).spots).toMatchObject([{ validity: "no-pixels" }]);
  expect((await graybody(["measure", path, "--spot", "1,1"])).stdout).toMatch(/spot 1,1 +0\n/);
});

test("of several sources, one that fails outranks one that cannot be read", async () => {
  const [hot, missing] = [recording(0, false), join(temporaryFolder(), "missing.mcap")];
  for (const specs of [
    [hot, missing],
    [missing, hot],
  ]) {
    expect((await graybody(["measure", ...specs, "--fail-above", "85"])).status).toBe(3);
  }
});

test("record judges the alarms of its workspace, marks them and prints them", async () => {
  const workspace = workspaceFile({ alarms: [alarm({ name: "Hot" })] });
  const marksOf = async (path: string) => {
    const session = await openSession({ spec: path });
    onTestFinished(() => session.close());
    return (await session.timeline!.marks!()).map(({ index, alarm }) => [index, alarm?.change]);
  };
  const [fromPipe, fromFile, again] = ["pipe", "file", "again"].map((name) => join(temporaryFolder(), `${name}.mcap`));
  const piped = await graybody(
    ["record", "-", fromPipe!, ...RAMP_OPTIONS, "--workspace", workspace, "--frames", "3"],
    rampBytes(6),
  );
  expect(piped).toMatchObject({ status: 0, stderr: expect.stringMatching(/alarm: .*Hot: Image max above 50/) });
  expect(await marksOf(fromPipe!)).toEqual([[2, "raised"]]);
  await graybody(["record", recording(150, false), fromFile!, "--workspace", workspace]);
  await graybody(["record", fromFile!, again!]);
  for (const path of [fromFile!, again!])
    expect(await marksOf(path)).toEqual([
      [150, "raised"],
      [151, "cleared"],
    ]);
});

test.skipIf(noSignals)(
  "a recording whose file is deleted goes on in another, and does not report success",
  async () => {
    const folder = temporaryFolder();
    const path = join(folder, "run.mcap");
    const recorder = startGraybody(["record", "sim:p2-pro", path]);
    await expect.poll(() => existsSync(path) && statSync(path).size, { timeout: 60_000 }).toBeGreaterThan(100_000);
    rmSync(path);
    await expect.poll(() => readdirSync(folder), { timeout: 60_000 }).toEqual(["run_continued.mcap"]);
    expect(await recorder.stop("SIGINT")).toMatchObject({ status: 1, stderr: expect.stringContaining("run.mcap") });
  },
);
