import { expect, test } from "vitest";
import type { Frame } from "../../src/core/frame";
import { nowMs } from "../../src/core/frame";
import { emptyWorkspace } from "../../src/core/workspace";
import { alarmFeature } from "../../src/main/engine/features/alarms/alarm-feature";
import { recordingFeature } from "../../src/main/engine/features/recording/recording-feature";
import type { MakeFeature, Session } from "../../src/main/engine/session/feature";
import type { OpenedSource } from "../../src/main/engine/sources/opened-source";
import { open as openFile, readAll } from "../files/support/frames";
import { madeUpSource, sessionOver } from "../support/made-up-source";
import { alarm, kelvin, plate } from "../watch/support/scenes";

const { signal } = new AbortController();
const POLL = { timeout: 30_000 };

/** Frame n of a camera at ten a second that has been running for `ago` frames, with noise unless it is `still`. */
function cameraFrames(ago = 0) {
  const startMs = nowMs() - 100 * ago;
  return (n: number, celsius = 20, rest: Partial<Frame> = {}, still = false) =>
    plate(n, celsius + (still ? 0 : (n % 11) / 100), { timeMs: startMs + 100 * n, ...rest });
}

async function validitiesOf(frames: Frame[], kind: OpenedSource["kind"] = "stream") {
  const { source, push, end } = madeUpSource(kind);
  const { session } = await sessionOver(source, [], { watched: false });
  frames.forEach(push);
  end();
  const reasons: string[] = [];
  for await (const { validity } of session.frames({ signal })) reasons.push(validity.doubt?.reason ?? "good");
  return reasons;
}

test("frames that repeat exactly are frozen after half a second, and good again once one differs", async () => {
  const frame = cameraFrames();
  const frames = [0, 1, 2, 3, 4, 5, 6].map((n) => frame(n, 20, {}, true));
  expect(await validitiesOf([...frames, frame(7, 21)])).toEqual([...Array(5).fill("good"), "frozen", "frozen", "good"]);
});

test("frames that are wholly saturated are alike without being frozen", async () => {
  const frame = cameraFrames();
  const counts = new Uint16Array(16 * 12).fill(65_535);
  expect(await validitiesOf([0, 1, 2, 3, 4, 5, 6].map((n) => frame(n, 0, { counts })))).not.toContain("frozen");
});

test("a long silence is a gap, and a few lost frames are not", async () => {
  const frame = cameraFrames();
  expect(await validitiesOf([0, 1, 5, 6, 30, 31].map((n) => frame(n)))).toEqual([
    "good",
    "good",
    "good",
    "good",
    "gap",
    "good",
  ]);
});

test.each([
  ["camera", "FFF..", 0, 3],
  ["simulated", "..FF.", 2, 4],
  ["camera", "F".repeat(20), 0, 10],
  ["stream", "FFF..", 1, 1],
] as const)(
  "of a %s that sends %s once a second, asking for frame %i gives %i",
  async (kind, pattern, first, index) => {
    const { source, push } = madeUpSource(kind, 1);
    const { session } = await sessionOver(source, [], { watched: false });
    for (const [n, mark] of [...pattern].entries())
      push(plate(n, n, { timeMs: 1000 * n, status: { ffcRunning: mark === "F" } }));
    expect((await session.rawFrames({ first, signal }).next()).value).toMatchObject({
      index,
      frame: { sequence: index },
    });
  },
);

test("a stream that ends early says how long it was", async () => {
  const { source, push, end } = madeUpSource("stream");
  const { session } = await sessionOver(source, [], { watched: false });
  for (const n of [0, 1]) push(plate(n, n));
  end();
  await expect(session.frames({ first: 5, signal }).next()).rejects.toThrow("no frame 5: It ended after 2 frames");
});

const holdThread = (ms: number) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

test("the recorder gets every frame while measuring falls behind, which goes on from the newest and says so", async () => {
  const { source, push } = madeUpSource();
  const measured: number[] = [];
  const slow: MakeFeature = () => ({
    name: "Slow",
    handlers: {},
    onFrame: ({ raw }) => void (measured.push(raw.sequence) && holdThread(60)),
  });
  const workspace = { ...emptyWorkspace, alarms: [alarm()] };
  const { session } = await sessionOver(source, [slow, recordingFeature, alarmFeature], { workspace });
  await session.call("recording.start", { at: "now" });
  const frame = cameraFrames(200);
  for (let n = 0; n < 200; n++) push(frame(n));
  await expect.poll(() => measured.at(-1), POLL).toBe(199);
  expect(session.unmeasured).toBeGreaterThan(100);
  expect(session.unmeasured + measured.length).toBe(200);
  await expect.poll(() => session.state.unmeasured, POLL).toBe(session.unmeasured);
  expect(await session.call("alarmReports", undefined)).toMatchObject([{ unmeasured: session.unmeasured }]);
  expect(await session.call("recording.stop", {})).toMatchObject({ frames: 200, dropped: 0 });
});

test("an alarm that is judged late still starts its recording with the frame that raised it, and is marked there", async () => {
  const { source, push } = madeUpSource();
  const recording = { ...emptyWorkspace.recording, start: "alarm", preTriggerS: 0 } as const;
  const workspace = { ...emptyWorkspace, alarms: [alarm()], recording };
  const { session } = await sessionOver(source, [recordingFeature, alarmFeature], { workspace });
  await session.call("recording.start", {});
  const frame = cameraFrames(20);
  for (let n = 0; n < 10; n++) push(frame(n, n >= 4 && n < 7 ? 54 + n : 20));
  await expect.poll(() => session.current?.raw.sequence, POLL).toBe(9);
  const file = await openFile((await session.call("recording.stop", {}))!.path);
  expect((await readAll(file)).map(({ counts }) => Math.round(counts[0]! / 100 - kelvin(0)))).toEqual([
    58, 59, 60, 20, 20, 20,
  ]);
  const marks = await file.timeline!.marks!();
  expect(marks.map(({ index, alarm }) => [index, alarm?.change])).toEqual([
    [0, "raised"],
    [3, "cleared"],
  ]);
});

test("a feature that throws stops only itself, says so, and refuses its commands", async () => {
  const { source, push } = madeUpSource();
  let closed = 0;
  const faulty = () => ({
    name: "Counting",
    handlers: { count: () => 1 },
    onFrame: () => {
      throw new TypeError("x is undefined");
    },
    onClose: () => void closed++,
  });
  const { session, notices } = await sessionOver(source, [faulty, recordingFeature]);
  await session.call("recording.start", { at: "now" });
  const frame = cameraFrames(5);
  for (let n = 0; n < 5; n++) push(frame(n));
  await expect.poll(() => session.current?.raw.sequence, POLL).toBe(4);
  expect(notices).toEqual([expect.stringMatching(/Counting stopped .*x is undefined/)]);
  expect(session.state).toMatchObject({
    status: "live",
    faults: { Counting: expect.stringContaining("x is undefined") },
  });
  await expect(session.call("count", undefined)).rejects.toThrow("Counting stopped");
  expect(await session.call("recording.stop", {})).toMatchObject({ frames: 5 });
  await session.close();
  expect(closed).toBe(1);
});

test("alarms that have stopped on a fault are reported as unjudged, not as clear", async () => {
  const { source, push } = madeUpSource();
  const faultyAlarms = (session: Session) => ({
    ...alarmFeature(session),
    onFrame: () => {
      throw new Error("broken");
    },
  });
  const { session } = await sessionOver(source, [faultyAlarms], {
    workspace: { ...emptyWorkspace, alarms: [alarm()] },
  });
  push(cameraFrames()(0));
  await expect.poll(() => session.state.faults, POLL).toHaveProperty("Alarms");
  expect(await session.call("alarmReports", undefined)).toMatchObject([{ state: "unjudged" }]);
  expect(session.state.alarms?.blind).toEqual(["a"]);
});

test("a fault in measuring leaves the recording whole, and is over with the next frame that can be measured", async () => {
  const { source, push } = madeUpSource();
  const { session, notices } = await sessionOver(source, [recordingFeature]);
  await session.call("recording.start", { at: "now" });
  const frame = cameraFrames(4);
  session.setWorkspace({ ...emptyWorkspace, regions: null as never });
  for (const n of [0, 1, 2]) push(frame(n));
  await expect.poll(() => session.state.faults, POLL).toHaveProperty("Measuring");
  session.setWorkspace(emptyWorkspace);
  push(frame(3));
  await expect.poll(() => session.current?.raw.sequence, POLL).toBe(3);
  expect([session.state.faults, notices.length]).toEqual([undefined, 1]);
  expect(await session.call("recording.stop", {})).toMatchObject({ frames: 4 });
});

test("a frame from before a loss is stale at once, and stays so whatever age is allowed", async () => {
  const { source, push } = madeUpSource();
  const { session } = await sessionOver(source, [alarmFeature], {
    workspace: { ...emptyWorkspace, alarms: [alarm()] },
  });
  push(cameraFrames()(0));
  await expect.poll(() => session.current, POLL).toBeDefined();
  expect((await session.reading({ maxAgeMs: 1e6 })).validity.doubt).toBeUndefined();
  session.setStatus("reconnecting", "The cable is out.");
  session.setStatus("idle");
  expect((await session.reading({ maxAgeMs: 1e6 })).validity.doubt?.reason).toBe("stale");
  expect((await session.call("alarmReports", undefined))[0]).toMatchObject({ state: "unjudged", reason: "stale" });
});

test("a hold starts again after time that was not observed", async () => {
  const { source, push } = madeUpSource();
  const workspace = { ...emptyWorkspace, alarms: [alarm({ holdS: 3 })] };
  const { session } = await sessionOver(source, [alarmFeature], { workspace });
  const frame = cameraFrames(700);
  const raisedAfter = async (numbers: number[]) => {
    for (const n of numbers) {
      push(frame(n, 60));
      await expect.poll(() => session.current?.raw.sequence, { ...POLL, interval: 1 }).toBe(n);
    }
    return (await session.call("alarms.episodes", {})).length;
  };
  expect(await raisedAfter([0, 5, 10, 15, 20, 620, 625, 630, 635, 640, 645])).toBe(0);
  expect(await raisedAfter([651])).toBe(1);
});

test("when another camera answers at the address, the recording goes on in a new file under its name", async () => {
  const { source, push } = madeUpSource();
  const { session, notices } = await sessionOver(source, [recordingFeature]);
  await session.call("recording.start", { at: "now" });
  const frame = cameraFrames(10);
  for (const n of [0, 1]) push(frame(n));
  await expect.poll(() => session.current?.raw.sequence, POLL).toBe(1);
  const first = session.state.recording!.path!;
  session.setStatus("reconnecting", "The cable is out.");
  Object.assign(source, { info: { ...source.info, serialNumber: "B" } });
  Object.assign(source.calibration, { isOfAnother: true });
  session.setStatus("live");
  Object.assign(source.calibration, { isOfAnother: false });
  for (const n of [2, 3, 4]) push(frame(n));
  await expect.poll(() => session.current?.raw.sequence, POLL).toBe(4);
  await expect.poll(() => session.state.recording?.path, POLL).toMatch(/_continued\.mcap$/);
  const second = (await session.call("recording.stop", {}))!.path;
  const files = await Promise.all([first, second].map((path) => openFile(path)));
  expect(files.map(({ info, timeline }) => [info.serialNumber, timeline!.length])).toEqual([
    [undefined, 2],
    ["B", 3],
  ]);
  expect(notices).toEqual([expect.stringContaining("Another camera has answered")]);
});
