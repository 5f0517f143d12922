import {
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import type { AlarmEvent } from "../../src/core/alarms/alarm-event";
import { InputError } from "../../src/core/errors";
import type { Frame } from "../../src/core/frame";
import { formatBytes, formatDuration } from "../../src/core/recording/format-amounts";
import { defaultRecordingOptions, type RecordingOptions } from "../../src/core/recording/recording-options";
import { openDurableFile, type RecordingSink } from "../../src/main/engine/features/recording/durable-file";
import { Recorder } from "../../src/main/engine/features/recording/recorder";
import { plannedStart } from "../../src/main/engine/features/recording/recorder-host";
import type { TakeResult } from "../../src/main/engine/features/recording/take";
import { open, readAll } from "../files/support/frames";
import { temporaryFolder } from "../support/temporary-folder";
import { frameAt, libraryReader, numbers, POLL_OPTIONS, START_MS } from "./support/recordings";

type Disk = (real: RecordingSink) => Partial<RecordingSink>;

/** Time passes only as frames are fed, a tenth of a second each. */
function bench(options: Partial<RecordingOptions> = {}, disk: Disk = () => ({})) {
  vi.useFakeTimers({ now: START_MS - 100, toFake: ["setTimeout", "clearTimeout", "performance", "Date"] });
  onTestFinished(() => void vi.useRealTimers());
  const folder = temporaryFolder();
  const done: TakeResult[] = [];
  const notices: string[] = [];
  let files = 0;
  const recorder = new Recorder({
    options: () => ({ ...defaultRecordingOptions, ...options }),
    embedded: () => ({ workspace: { parameters: { emissivity: 0.8 } } }),
    newPath: async () => join(folder, `${++files}.mcap`),
    onChange: () => {},
    onDone: (result) => done.push(result),
    warn: (message) => notices.push(message),
    openSink: async (path, overwrite) => {
      const real = await openDurableFile(path, overwrite);
      return { ...real, ...disk(real) };
    },
  });
  onTestFinished(() => recorder.close());
  const feed = (first: number, last: number, rest?: Partial<Frame>) => {
    for (let sequence = first; sequence <= last; sequence++) {
      vi.advanceTimersByTime(100);
      recorder.addFrame(frameAt(sequence, rest));
    }
  };
  const contents = async (file: number | string = 1) => {
    const source = await open(join(folder, `${file}.mcap`));
    const taken = (await readAll(source)).map(({ telemetry }) => telemetry.frameCounter);
    return { taken, marks: await source.timeline!.marks!(), warnings: source.warnings, source };
  };
  return { recorder, feed, done, contents, folder, notices };
}

const alarm = (change: AlarmEvent["change"], sequence: number, alarmId = "hot"): AlarmEvent => ({
  alarmId,
  name: alarmId,
  change,
  timeMs: START_MS + 100 * sequence,
  message: `${alarmId} ${change}`,
});

test("by hand it takes the frames between start and stop, and marks FFCs, losses, silences and notes", async () => {
  const { recorder, feed, done, contents } = bench();
  feed(0, 4);
  await recorder.start({ start: "now" });
  feed(5, 6);
  feed(7, 8, { status: { ffcRunning: true } });
  feed(12, 13);
  recorder.addNote("=1+1 <b>");
  feed(14, 14, { timeMs: START_MS + 9000 });
  await recorder.stop();
  feed(15, 16);
  const { taken, marks, warnings, source } = await contents();
  expect(taken).toEqual([5, 6, 7, 8, 12, 13, 14]);
  expect(marks.map(({ kind, index, text }) => [kind, index, text])).toEqual([
    ["ffc", 2, "Flat-field correction"],
    ["gap", 4, "3 frames were lost"],
    ["note", 5, "=1+1 <b>"],
    ["gap", 6, "No frame came for 7.7 s"],
  ]);
  expect([warnings, source.counters.dropped]).toEqual([[], 3]);
  expect(done).toMatchObject([{ frames: 7, dropped: 3, durationMs: 8500, bytes: statSync(done[0]!.path).size }]);
});

test("a timer starts it, and a length ends it", async () => {
  const { recorder, feed, contents } = bench({ lengthS: 1 });
  await recorder.start({ start: { atMs: START_MS + 2000 } });
  feed(0, 5);
  expect(recorder.state).toMatchObject({ phase: "armed", startsInMs: expect.closeTo(1500) });
  feed(6, 25);
  expect(recorder.state).toMatchObject({ phase: "recording", elapsedMs: expect.closeTo(500) });
  feed(26, 50);
  expect(recorder.state?.phase).toBe("finishing");
  await recorder.stop();
  expect((await contents()).taken).toEqual(numbers(10, 20));
});

const HOUR_MS = 3_600_000;
/** Frames after the computer's clock was put forward by so much. */
const feedShifted = ({ feed }: ReturnType<typeof bench>, first: number, last: number, clockShiftMs: number) => {
  for (const sequence of numbers(last - first + 1, first)) {
    feed(sequence, sequence, { timeMs: START_MS + 100 * sequence + clockShiftMs, clockShiftMs });
  }
};

test.each([
  {
    name: "a time of day starts once the clock is put past it",
    start: { atMs: START_MS + HOUR_MS / 2 },
    first: 6,
    count: 9,
  },
  {
    name: "a time of day comes sooner with the clock",
    start: { atMs: START_MS + HOUR_MS + 2000 },
    first: 20,
    count: 10,
  },
  { name: "a delay takes as long as ever", start: { afterMs: 2100 }, first: 20, count: 10 },
])("when the clock is corrected, $name", async ({ start, first, count }) => {
  const made = bench({ lengthS: 1 });
  await made.recorder.start({ start });
  made.feed(0, 5);
  vi.setSystemTime(Date.now() + HOUR_MS);
  feedShifted(made, 6, 50, HOUR_MS);
  await made.recorder.stop();
  expect((await made.contents()).taken).toEqual(numbers(count, first));
});

test.each([HOUR_MS, -HOUR_MS])(
  "a correction of %d ms changes no length, time-lapse or pre-trigger",
  async (shiftMs) => {
    const made = bench({ lengthS: 5, intervalS: 1, preTriggerS: 2.5 });
    made.feed(0, 49);
    feedShifted(made, 50, 55, shiftMs);
    await made.recorder.start({ start: "now" });
    feedShifted(made, 56, 70, shiftMs);
    feedShifted(made, 71, 200, 2 * shiftMs);
    await made.recorder.stop();
    expect((await made.contents()).taken).toEqual([30, 40, 50, 56, 66, 76, 86, 96]);
    expect(made.done).toMatchObject([{ durationMs: 6600 }]);
  },
);

const replace = (path: string) => {
  writeFileSync(`${path}.other`, "theirs");
  renameSync(`${path}.other`, path);
};

test.each([
  { harm: (path: string) => rmSync(path), says: "was deleted while it was being written, so 10 frames are lost" },
  { harm: (path: string) => rmSync(join(path, ".."), { recursive: true }), says: "was deleted" },
  { harm: replace, says: "was replaced" },
  { harm: (path: string) => truncateSync(path, 100), says: "was cut short or overwritten" },
  { harm: (path: string) => renameSync(path, `${path}.mcap`), says: "was moved" },
])("a file that $says is reported with no further frame, and the rest goes to a new one", async ({ harm, says }) => {
  const { recorder, feed, done, contents, folder, notices } = bench();
  await recorder.start({ start: "now" });
  feed(0, 9);
  await expect.poll(() => recorder.state, POLL_OPTIONS).toMatchObject({ frames: 10 });
  harm(join(folder, "1.mcap"));
  const path = join(folder, "1_continued.mcap");
  await expect.poll(() => notices, POLL_OPTIONS).toEqual([expect.stringMatching(`${says}.*goes on in .*1_continued`)]);
  feed(10, 19);
  await recorder.stop();
  const lost = { frames: 10, message: expect.stringContaining(says) };
  expect(done).toMatchObject([{ path, frames: 10, bytes: statSync(path).size, lost, failure: undefined }]);
  const { taken, marks, warnings, source } = await contents("1_continued");
  expect([taken, warnings]).toEqual([numbers(10, 10), []]);
  expect(marks).toMatchObject([{ kind: "gap", index: 0, text: expect.stringContaining("Continues 1.mcap") }]);
  expect(source.embedded).toMatchObject({ workspace: { parameters: { emissivity: 0.8 } } });
  if (says === "was moved") expect(await contents("1.mcap")).toMatchObject({ taken: numbers(10), warnings: [] });
});

test("a file that is deleted just before the end is a failure, and one put in its place stays", async () => {
  const { recorder, feed, done, folder } = bench();
  await recorder.start({ start: "now" });
  feed(0, 9);
  await expect.poll(() => recorder.state, POLL_OPTIONS).toMatchObject({ frames: 10 });
  rmSync(join(folder, "1.mcap"));
  await recorder.stop();
  await recorder.start({ start: "now" });
  replace(join(folder, "2.mcap"));
  await recorder.stop();
  expect(done[0]).toMatchObject({
    frames: 0,
    lost: { frames: 10 },
    failure: { message: expect.stringMatching(/deleted/) },
  });
  expect([readdirSync(folder), readFileSync(join(folder, "2.mcap"), "utf8")]).toEqual([["2.mcap"], "theirs"]);
});

test("a time of day that has passed is tomorrow's", () => {
  const at = (timeOfDay: string) =>
    plannedStart({ ...defaultRecordingOptions, start: "clock", timeOfDay }, new Date(2024, 4, 31, 14, 0).getTime());
  expect(at("14:30")).toEqual({ atMs: new Date(2024, 4, 31, 14, 30).getTime() });
  expect(at("09:05")).toEqual({ atMs: new Date(2024, 5, 1, 9, 5).getTime() });
});

test("each alarm gets a file, from the pre-trigger time until after it has cleared", async () => {
  const { recorder, feed, contents } = bench({ preTriggerS: 2, afterAlarmS: 0.5, alarmId: "hot" });
  await recorder.start({ start: "alarm" });
  feed(0, 30);
  recorder.addAlarm(alarm("raised", 30, "other"));
  feed(31, 100);
  expect(recorder.state?.phase).toBe("armed");
  recorder.addAlarm(alarm("raised", 100));
  feed(101, 110);
  recorder.addAlarm(alarm("cleared", 110));
  feed(111, 200);
  expect(recorder.state?.phase).toBe("armed");
  recorder.addAlarm(alarm("raised", 200));
  feed(201, 203);
  await recorder.stop();
  expect(recorder.state).toBeUndefined();

  const { taken, marks } = await contents(1);
  const first = taken[0] as number;
  // Whole batches are kept, so up to 0.6 s more than was asked for.
  expect(numbers(7, 74)).toContain(first);
  expect(taken).toEqual(numbers(116 - first, first));
  expect(marks.map(({ index, text }) => [taken[index], text])).toEqual([
    [100, "hot raised"],
    [110, "hot cleared"],
  ]);
  expect((await contents(2)).taken.slice(-24)).toEqual(numbers(24, 180));
});

test("without a pre-trigger time the file starts with the frame that raised the alarm", async () => {
  const { recorder, feed, contents } = bench();
  await recorder.start({ start: "alarm" });
  feed(0, 10);
  recorder.addAlarm(alarm("raised", 10));
  feed(11, 12);
  await recorder.stop();
  expect(await contents()).toMatchObject({ taken: [10, 11, 12], marks: [{ kind: "alarm", index: 0 }] });
});

test("a time-lapse keeps to its grid, and its left-out frames are no loss", async () => {
  const { recorder, feed, contents, done } = bench({ intervalS: 2.25 });
  await recorder.start({ start: "now" });
  feed(0, 100);
  await recorder.stop();
  expect(await contents()).toMatchObject({ taken: [0, 23, 45, 68, 90], marks: [] });
  expect(done[0]!.dropped).toBe(0);
});

test("a time-lapse keeps the frame that raises an alarm, before and during its file", async () => {
  const { recorder, feed, contents } = bench({ intervalS: 2, preTriggerS: 5 });
  await recorder.start({ start: "alarm" });
  feed(0, 27);
  recorder.addAlarm(alarm("raised", 25));
  feed(28, 52);
  recorder.addAlarm(alarm("raised", 51, "other"));
  feed(53, 70);
  await recorder.stop();
  const { taken, marks } = await contents();
  expect(taken).toEqual([0, 20, 25, 45, 51, 65]);
  expect(marks.map(({ index }) => taken[index])).toEqual([25, 51]);
});

test("a file that is started by hand while armed leaves it armed, unless it is stopped for good", async () => {
  const { recorder, feed } = bench({ lengthS: 1 });
  await recorder.start({ start: "alarm" });
  await recorder.start({ start: "now" });
  feed(0, 15);
  expect(recorder.state).toEqual({ phase: "armed" });
  await recorder.start({ start: "now" });
  await recorder.stop(true);
  expect(recorder.state).toEqual({ phase: "armed" });
  await recorder.start({ start: "now" });
  await recorder.stop();
  expect(recorder.state).toBeUndefined();
});

test("a size limit is nearly reached and never passed", async () => {
  const { recorder, feed, done } = bench({ sizeMb: 1 });
  await recorder.start({ start: "now" });
  for (let sequence = 0; recorder.state?.phase === "recording"; sequence++) feed(sequence, sequence, { width: 400 });
  await recorder.stop();
  expect(statSync(done[0]!.path).size).toBeLessThanOrEqual(1e6);
  expect(statSync(done[0]!.path).size).toBeGreaterThan(0.9e6);
});

test("a length ends it on time though the camera has gone, and the gap is marked", async () => {
  const { recorder, feed, contents } = bench({ lengthS: 5 });
  await recorder.start({ start: "now" });
  feed(0, 9);
  recorder.interrupt("The cable is out.");
  vi.advanceTimersByTime(4200);
  recorder.tick();
  expect(recorder.state?.phase).toBe("finishing");
  await recorder.stop();
  expect((await contents()).marks).toMatchObject([{ kind: "gap", index: 9, text: "The cable is out." }]);
});

test("what is synced, and so survives a power cut, is less than a second old", async () => {
  const synced: Buffer[] = [];
  const { recorder, feed, folder } = bench({}, (real) => ({
    sync: async () => void synced.push(await real.sync().then(() => readFileSync(join(folder, "1.mcap")))),
  }));
  await recorder.start({ start: "now" });
  for (let sequence = 0; sequence < 40; sequence++) {
    feed(sequence, sequence);
    if (sequence < 9) continue;
    const survivor = join(folder, "survivor.mcap");
    const survives = async () => {
      writeFileSync(survivor, synced.at(-1) ?? "");
      return (await open(survivor)).timeline!.length;
    };
    await expect.poll(survives, { ...POLL_OPTIONS, interval: 0 }).toBeGreaterThan(sequence - 8);
  }
});

test("a disk that is nearly full ends it in time to finish the file", async () => {
  let freeBytes = 1e9;
  const { recorder, feed, done, contents } = bench({}, () => ({ freeBytes: async () => freeBytes }));
  await recorder.start({ start: "now" });
  feed(0, 9);
  freeBytes = 5e7;
  await expect
    .poll(() => done, POLL_OPTIONS)
    .toMatchObject([{ failure: { message: expect.stringMatching(/nearly full/) }, frames: 10 }]);
  expect(await contents()).toMatchObject({ taken: numbers(10), warnings: [] });
  await libraryReader(readFileSync(done[0]!.path));
});

test("a write that fails ends it, keeps what was written, and does not arm it again", async () => {
  let writes = 0;
  const { recorder, feed, done, contents } = bench({}, (real) => ({
    append: (bytes) => (++writes > 2 ? Promise.reject(new InputError("The disk is full.")) : real.append(bytes)),
  }));
  recorder.addAlarm(alarm("raised", 0));
  await recorder.start({ start: "alarm" });
  feed(0, 40);
  await expect.poll(() => done, POLL_OPTIONS).toMatchObject([{ failure: { message: "The disk is full." } }]);
  expect(recorder.state).toBeUndefined();
  expect(done[0]!.frames).toBeGreaterThanOrEqual(10);
  expect((await contents()).taken).toEqual(numbers(done[0]!.frames));
});

test("a stalled disk is reported, and what does not fit in memory meanwhile is a counted gap", async () => {
  let resume = () => {};
  const stall = new Promise<void>((resolve) => {
    resume = resolve;
  });
  const { recorder, feed, done, folder } = bench({}, (real) => ({ sync: () => stall.then(real.sync) }));
  onTestFinished(resume);
  await recorder.start({ start: "now" });
  feed(0, 39);
  expect(recorder.state).toMatchObject({ problem: expect.stringMatching(/disk is 3 s behind/) });

  const noise = new Uint16Array(crypto.getRandomValues(new Uint8Array(65_536)).buffer);
  const counts = Uint16Array.from({ length: 1e6 + 2000 }, (_, n) => noise[n % noise.length]!);
  for (let sequence = 40; sequence < 200; sequence++) {
    const pixels = counts.subarray(sequence, sequence + 1e6);
    recorder.addFrame({ ...frameAt(sequence), width: 1000, height: 1000, counts: pixels });
  }
  expect(recorder.state).toMatchObject({ problem: expect.stringMatching(/frames are being lost/) });
  resume();
  await recorder.room();
  feed(200, 201);
  await recorder.stop();
  const { frames, dropped, failure } = done[0]!;
  expect([frames + dropped, dropped > 0, failure]).toEqual([202, true, undefined]);
  expect(await (await open(join(folder, "1.mcap"))).timeline!.marks!()).toMatchObject([
    { kind: "gap", index: frames - 2, lostFrames: dropped, text: expect.stringMatching(/disk was too slow/) },
  ]);
});

test("a recording with no frame leaves no file, and does not cost the one that it was to replace", async () => {
  const { recorder, folder } = bench();
  const path = join(folder, "old.mcap");
  writeFileSync(path, "old");
  await recorder.start({ start: "now", path, overwrite: true });
  await recorder.stop();
  await recorder.start({ start: "now" });
  await recorder.stop();
  expect([readFileSync(path, "utf8"), existsSync(join(folder, "1.mcap"))]).toEqual(["old", false]);
});

test("times and sizes are shown as a clock and a disk's label have them", () => {
  expect([59_999, 187_250, 3_787_000].map((ms) => formatDuration(ms, 2))).toEqual(["0:59.99", "3:07.25", "1:03:07.00"]);
  expect([0, 999, 999_600, 1_234_567, 82.8e9].map(formatBytes)).toEqual([
    "0 B",
    "999 B",
    "1.00 MB",
    "1.23 MB",
    "82.8 GB",
  ]);
});
