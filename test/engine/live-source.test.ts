import { expect, test } from "vitest";
import { ConfirmationRequired } from "../../src/core/errors";
import { sleep } from "../../src/core/sleep";
import { nextFrame, testEngine } from "../support/test-engine";

const BOSON = "sim:boson-320";
const blackbody = { id: "b", name: "Blackbody", shape: { kind: "box", x: 276, y: 60, width: 8, height: 8 } } as const;

test("a region on the simulated blackbody reads its 50 °C", async () => {
  const { client, open } = await testEngine();
  const source = await open(BOSON);
  await client.call("workspace.update", { source, changes: { regions: [blackbody] } });
  const { frame, readings } = await nextFrame(client, source, ({ readings }) => readings.regions.b);
  expect([frame.width, frame.height, frame.counts.length]).toEqual([320, 256, 320 * 256]);
  expect(readings.regions.b!.mean).toBeCloseTo(323.15, 1);
});

test("a client that does not acknowledge gets no more frames, then the newest, and holds nobody up", async () => {
  const { engine, client, open } = await testEngine();
  const source = await open(BOSON);
  const slowGot: number[] = [];
  let release = () => {};
  engine.connect().watch(source, ({ frame }) => {
    slowGot.push(frame.sequence);
    return new Promise((resolve) => {
      release = resolve;
    });
  });
  await expect.poll(() => slowGot.length, { timeout: 60_000 }).toBe(1);
  const later = await nextFrame(client, source, ({ frame }) => frame.sequence > slowGot[0]! + 20);
  expect(slowGot).toHaveLength(1);
  release();
  await expect.poll(() => slowGot.length, { timeout: 60_000 }).toBe(2);
  expect(slowGot[1]).toBeGreaterThanOrEqual(later.frame.sequence);
});

test("dropped and damaged frames are counted", async () => {
  const { engine, client, open, reaches } = await testEngine();
  const source = await open(BOSON);
  await reaches(source, { status: "live" });
  const { dropped } = engine.sources.get(source).state.counters;
  await client.call("simulator.inject", { source, fault: "drop-frame" });
  await expect
    .poll(() => engine.sources.get(source).state.counters.dropped, { timeout: 60_000 })
    .toBeGreaterThan(dropped);
  await client.call("simulator.inject", { source, fault: "damage-frame" });
  await reaches(source, { counters: { damaged: 1 } });
});

test.each([
  ["stall", /no whole frame/],
  ["unplug", /cable/],
] as const)("after a %s it says so, reconnects and carries on with the same regions", async (fault, problem) => {
  const { client, open, reaches } = await testEngine();
  const source = await open(BOSON);
  await client.call("workspace.update", { source, changes: { regions: [blackbody] } });
  await reaches(source, { status: "live" });
  await client.call("simulator.inject", { source, fault });
  await reaches(source, { status: "reconnecting", problem: expect.stringMatching(problem) });
  const last = await nextFrame(client, source);
  await client.call("simulator.inject", { source, fault: "clear" });
  const { readings } = await nextFrame(
    client,
    source,
    ({ frame }) => frame.sequence > last.frame.sequence && !frame.status.ffcRunning,
  );
  expect(readings.regions.b!.mean).toBeCloseTo(323.15, 1);
  await reaches(source, { status: "live", problem: undefined });
  await client.call("camera.run", { source, action: "ffc.run" });
});

test("FFC marks its frames and shows in the traffic", async () => {
  const { client, open, reaches } = await testEngine();
  const source = await open(BOSON);
  await reaches(source, { status: "live", settings: { hasFfc: true } });
  const requests: string[] = [];
  client.on("traffic", ({ exchanges }) => requests.push(...exchanges.map(({ request }) => request)));
  const marked = nextFrame(client, source, ({ frame }) => frame.status.ffcRunning);
  await client.call("camera.run", { source, action: "ffc.run" });
  await marked;
  await expect.poll(() => requests.join(), { timeout: 60_000 }).toMatch(/RunFFC/i);
});

test("a crashed worker is replaced, and its watchers get frames with the same regions", async () => {
  const { client, open, notices, crashLatestWorker } = await testEngine();
  const source = await open(BOSON);
  await client.call("workspace.update", { source, changes: { regions: [blackbody] } });
  await nextFrame(client, source);
  const afterwards = nextFrame(client, source, () => notices.length > 0);
  await sleep(50);
  crashLatestWorker();
  expect((await afterwards).readings.regions.b!.pixels).toBe(64);
  expect(notices[0]!.message).toMatch(/crashed \(out of memory\) and was started again/);
});

test("parameters with no solution give counts and the reason, and the video goes on", async () => {
  const { client, open } = await testEngine();
  const source = await open(BOSON);
  const parameters = { distanceM: 10_000, humidity: 1, airK: 323 };
  await client.call("workspace.update", { source, changes: { parameters } });
  const { frame } = await nextFrame(client, source, ({ readings }) => readings.unit === "counts");
  expect(frame.calibration).toMatchObject({ reason: expect.stringMatching(/shorter distance/) });
  await client.call("workspace.update", { source, changes: { parameters: {} } });
  await nextFrame(client, source, ({ readings }) => readings.unit === "K");
});

test("a busy source closes only after a confirmation", async () => {
  const { engine, client, open } = await testEngine();
  const source = await open(BOSON);
  const handle = engine.sources.get(source);
  Object.defineProperty(handle, "state", {
    get: (
      (state) => () =>
        state
    )({ ...handle.state, busy: "It records." }),
    set() {},
  });
  await expect(client.call("source.close", { source })).rejects.toThrow(ConfirmationRequired);
  await client.call("source.close", { source, confirmed: true });
  expect(engine.sources.states).toEqual([]);
});
