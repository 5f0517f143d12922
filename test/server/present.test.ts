import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { playbackFeature } from "../../src/main/engine/features/playback/playback-feature";
import { openSession } from "../../src/main/engine/session/source-session";
import { graybody } from "../support/built-program";
import { lacks } from "../support/outside-tools";
import { RAMP_OPTIONS, rampCapture } from "../support/ramp-capture";
import { temporaryFolder } from "../support/temporary-folder";
import { alarm, kelvin } from "../watch/support/scenes";
import { served } from "./support/served";

const workspace = { alarms: [alarm({ threshold: kelvin(120) })] };
const noCurrentFrame = { status: 503, body: { error: expect.stringContaining("no current frame") } };

test.each([
  ["sim:lepton-3.5", "actions?id=power.down&confirmed=true", {}],
  ["sim:vm-050", "settings", { "trigger.sampling": false }],
  ["sim:boson-320", "settings?confirmed=true", { "sync.mode": "slave" }],
])("once %s has gone idle, no route gives its last frame unless an old one is asked for", async (spec, route, body) => {
  const { ask, soon } = await served(spec, { workspace });
  expect((await ask(route, body)).status).toBe(200);
  await soon("readings").toMatchObject(noCurrentFrame);
  expect(await ask("frame.npy")).toMatchObject(noCurrentFrame);
  expect(await ask("snapshot", {})).toMatchObject(noCurrentFrame);
  expect((await ask("alarms")).body).toMatchObject([{ state: "unjudged", reason: "stale" }]);
  expect((await ask("readings?maxAge=600")).status).toBe(200);
});

test.each([
  ["sim:lepton-3.5", "video.freeze"],
  ["sim:c256", "image.freeze"],
])("%s with its video frozen gives counts, and leaves its alarm unjudged", async (spec, setting) => {
  const { ask, soon } = await served(spec, { workspace });
  await ask("settings", { [setting]: true });
  const alarms = [{ state: "unjudged", reason: "frozen" }];
  await soon("readings").toMatchObject({ status: 200, body: { unit: "counts", validity: "frozen", alarms } });
  await ask("settings", { [setting]: false });
  await soon("readings").toMatchObject({ body: { unit: "C", alarms: [{ state: "clear" }] } });
});

test("readings take the parameters of measure, for that request alone, and warn of one that is not known", async () => {
  const path = join(temporaryFolder(), "ramp.tif");
  await graybody(["export", rampCapture(1), path, ...RAMP_OPTIONS]);
  const { ask } = await served(path);
  const { stdout } = await graybody([
    "measure",
    path,
    "--json",
    "--emissivity",
    "0.5",
    "--reflected",
    "10",
    "--spot",
    "3,2",
  ]);
  const { max, spots, parameters } = JSON.parse(stdout);
  expect(max).toBeGreaterThan(45);
  for (const reflected of ["reflected", "reflectedC"]) {
    expect((await ask(`readings?emissivity=0.5&${reflected}=10&spot=3,2`)).body).toMatchObject({
      max,
      spots,
      parameters,
    });
  }
  expect(new Float32Array((await ask("frame.npy?emissivity=0.5&reflected=10")).bytes!, 128)[11]).toBeCloseTo(max, 3);
  const misspelt = (await ask("readings?emisivity=0.5")).body;
  expect([misspelt.max, misspelt.warnings.at(-1)]).toEqual([
    31,
    'The parameter "emisivity" is not known, and was ignored.',
  ]);
  expect(await ask("readings?emissivity=5")).toMatchObject({
    status: 400,
    body: { error: expect.stringContaining("from") },
  });
  expect(await ask(`readings?${"spot=1,1&".repeat(1001)}`)).toMatchObject({
    status: 400,
    body: { error: expect.stringContaining("1000") },
  });
});

test.skipIf(process.platform === "win32")(
  "a suspend counts towards no hold, and the frame from before it is not served",
  async () => {
    const { program, ask, soon } = await served("sim:c256", {
      workspace: { alarms: [alarm({ threshold: kelvin(0), holdS: 8 })] },
    });
    program.child.kill("SIGSTOP");
    await delay(9000);
    const resumedMs = Date.now();
    program.child.kill("SIGCONT");
    const first = await ask("readings");
    if (first.status === 200) expect(first.body.timeMs).toBeGreaterThan(resumedMs - 2000);
    else expect(first).toMatchObject(noCurrentFrame);
    await soon("readings").toMatchObject({ body: { alarms: [{ state: "raised" }] } });
    expect(Date.now() - resumedMs).toBeGreaterThan(6000);
  },
);

const DAY_MS = 86_400_000;

test.skipIf(lacks("faketime")).each([1, -1])(
  "times follow a clock that is moved by %i day, and intervals do not",
  async (days) => {
    const clock = join(temporaryFolder(), "clock");
    writeFileSync(clock, "+0");
    const library = execFileSync("faketime", ["-m", "now", "printenv", "LD_PRELOAD"], { encoding: "utf8" }).trim();
    const env = {
      LD_PRELOAD: library,
      FAKETIME_TIMESTAMP_FILE: clock,
      FAKETIME_CACHE_DURATION: "1",
      FAKETIME_DONT_FAKE_MONOTONIC: "1",
    };
    const { program, folder, ask } = await served("sim:p2-pro", {
      env,
      args: ["--record", "--log"],
      workspace: { logging: { intervalS: 0.2 } },
    });
    const offDays = async () =>
      Math.round((((await ask("readings")).body.timeMs ?? Date.now()) - Date.now()) / DAY_MS) + 0;
    await delay(500);
    writeFileSync(clock, `${days > 0 ? "+" : "-"}1d`);
    await expect.poll(offDays, { timeout: 60_000 }).toBe(days);
    await delay(1000);
    const { path, durationMs } = (await ask("record/stop", {})).body;
    const said = `clock was put ${days > 0 ? "forward" : "back"} by 24:00:00`;
    expect((await program.stop()).stderr).toContain(said);
    expect(durationMs).toBeGreaterThan(1000);
    expect(durationMs).toBeLessThan(120_000);

    const session = await openSession({ spec: path }, { features: [playbackFeature] });
    onTestFinished(() => session.close());
    const { startMs, endMs } = session.state.playback!;
    expect(endMs - startMs).toBeCloseTo(durationMs, 0);
    const mark = (await session.call("playback.marks", {})).find(({ text }) => text.includes(said))!;
    const [before, after] = [await session.timeline!.read(mark.index - 1), await session.timeline!.read(mark.index)];
    expect(Math.round((after.timeMs - before.timeMs) / DAY_MS)).toBe(days);

    const rows = readFileSync(join(folder, "logs", readdirSync(join(folder, "logs"))[0]!), "utf8")
      .trim()
      .split("\n")
      .slice(1);
    expect(rows.filter((row) => row.includes(said))).toHaveLength(1);
    const [first, last] = [rows[0]!.split(","), rows.at(-1)!.split(",")];
    expect(Math.round((Date.parse(last[0]!) - Date.parse(first[0]!)) / DAY_MS)).toBe(days);
    expect(Math.abs(Number(last[1]) - 60)).toBeLessThan(60);
  },
);
