import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import type { Alarm } from "../../src/core/alarms/alarm";
import type { AlarmReport } from "../../src/core/alarms/alarm-report";
import type { Filters } from "../../src/core/filters/filters";
import { noFilters } from "../../src/core/filters/filters";
import type { MeasuredFrame } from "../../src/core/measure/frame-pipeline";
import { emptyWorkspace } from "../../src/core/workspace";
import { features } from "../../src/main/engine/features/features";
import type { SessionEvent } from "../../src/main/engine/session/feature";
import { openSession } from "../../src/main/engine/session/source-session";
import { formatStored } from "../../src/main/engine/storage/stored-format";
import { workspaceFormat } from "../../src/main/engine/storage/workspace-format";
import { Batch } from "../../src/main/files/mcap/batch";
import { RecordingEncoder } from "../../src/main/files/mcap/recording-encoder";
import { graybody } from "../support/built-program";
import { temporaryFolder } from "../support/temporary-folder";
import { alarm, plate, recordingOf, START_MS } from "../watch/support/scenes";

const LENGTH = 120;
const POLL = { timeout: 30_000 };
const { signal } = new AbortController();

/** Noise on a slow wave, with a hot frame at 37 and a pulled cable before 80. */
function noisyRecording() {
  const noise = fc.sample(fc.integer({ min: -20, max: 20 }), { numRuns: LENGTH * 192, seed: 1 });
  const frames = Array.from({ length: LENGTH }, (_, n) => {
    const frame = plate(n, n === 37 ? 40 : 20 + Math.sin(n / 9) / 10, {
      timeMs: START_MS + 100 * n + (n >= 80 ? 5000 : 0),
    });
    return { ...frame, counts: frame.counts.map((count, at) => count + noise[192 * n + at]!) };
  });
  const encoder = new RecordingEncoder();
  const parts = [frames.slice(0, 60), frames.slice(60)].map((part) => {
    const batch = new Batch();
    for (const frame of part) {
      if (frame.sequence === 80) batch.addMark({ kind: "gap", timeMs: frame.timeMs, text: "The cable was out" });
      batch.addFrame(frame);
    }
    return encoder.encode(batch);
  });
  const path = join(temporaryFolder(), "noisy.mcap");
  writeFileSync(path, Buffer.concat([...parts, encoder.finish()]));
  return { path, frames };
}

const cases: Partial<Filters>[] = [
  { average: "moving", frames: 32 },
  { average: "motion", frames: 4 },
  { hold: "max" },
  { average: "motion", frames: 3, smoothing: "median", hold: "min", holdFrom: 50 },
  { average: "moving", frames: 5, columns: true, reference: { index: 60 } },
];

test.each(cases)(
  "with %j a frame reads the same by seeking, after playing, in the trend and from a script",
  async (changes) => {
    const { path } = noisyRecording();
    const workspace = { ...emptyWorkspace, filters: { ...noFilters, ...changes } };
    const session = await openSession({ spec: path }, { workspace, features, watched: true });
    onTestFinished(() => session.close());
    const summary = ({ frame, readings, validity }: MeasuredFrame) => {
      return [readings.frame.max, readings.frame.mean, frame.filtered, validity.doubt?.reason];
    };
    const inOrder: unknown[][] = [];
    for await (const measured of session.frames({ signal })) inOrder.push(summary(measured));

    for (const index of [119, 3, 81, 80, 64, 63, 49, 50, 51, 100, 0]) {
      await session.call("source.seek", { index });
      expect(summary(await session.reading()), `seeking ${index}`).toEqual(inOrder[index]);
      expect(summary((await session.frames({ first: index, signal }).next()).value!), `alone ${index}`).toEqual(
        inOrder[index],
      );
    }
    // At the higher speed playback leaves frames out.
    for (const speed of [100, 100_000]) {
      await session.call("source.seek", { index: 0 });
      await session.call("playback.set", { playing: true, speed });
      if (speed > 100) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 150);
      await expect.poll(() => session.state.playback?.playing, POLL).toBe(false);
      expect(summary(await session.reading()), `played at ${speed}`).toEqual(inOrder.at(-1));
    }
    await session.call("trend.compute", {});
    const { buckets } = await session.call("trend.read", { channels: ["frame.max"], bins: 1000 });
    expect([...buckets.extremes["frame.max"]!].filter((_, at) => at % 2)).toEqual(
      inOrder.map(([max]) => Math.fround(max as number)),
    );
    expect([...buckets.afterGap].flatMap((isAfterGap, index) => (isAfterGap && index > 0 ? [index] : []))).toEqual([
      80,
    ]);
  },
);

test("the command line holds the highest of all frames before the one that it is asked for", async () => {
  const { path, frames } = noisyRecording();
  const workspace = join(temporaryFolder(), "hold.json");
  writeFileSync(
    workspace,
    formatStored(workspaceFormat, { ...emptyWorkspace, filters: { ...noFilters, hold: "max" } }),
  );
  const { stdout } = await graybody(["measure", path, "--frame", "70", "--workspace", workspace, "--json"]);
  expect(JSON.parse(stdout).max).toBeCloseTo(Math.max(...frames[37]!.counts) / 100 - 273.15, 2);
});

test("a frame that is shown before its earlier ones have been read says that it is provisional", async () => {
  const workspace = { ...emptyWorkspace, filters: { ...noFilters, hold: "max" as const } };
  const shown: (string | undefined)[] = [];
  const onEvent = (event: SessionEvent) =>
    void (event.type === "frame" && shown.push(event.frame.validity.doubt?.reason));
  const session = await openSession({ spec: noisyRecording().path }, { workspace, features, onEvent });
  onTestFinished(() => session.close());
  await session.call("source.seek", { index: 60 });
  await session.reading();
  expect(shown).toEqual([undefined, "warming-up", undefined]);
});

test("a file's alarm is not called clear where frames are missing, and a rate is judged once its window is full", async () => {
  const stateOf = async (spec: string, rule: Partial<Alarm>) => {
    const session = await openSession({ spec }, { workspace: { ...emptyWorkspace, alarms: [alarm(rule)] }, features });
    onTestFinished(() => session.close());
    await session.call("trend.compute", {});
    const [{ state, reason }] = (await session.call("alarmReports", undefined)) as [AlarmReport];
    return [state, reason];
  };
  const whole = recordingOf(
    temporaryFolder(),
    Array.from({ length: 40 }, (_, n) => plate(n, 20)),
  );
  expect(await stateOf(whole, {})).toEqual(["clear", undefined]);
  expect(await stateOf(noisyRecording().path, {})).toEqual(["unjudged", "gap"]);
  expect(await stateOf(whole, { condition: "rising", threshold: 1, windowS: 2 })).toEqual(["clear", undefined]);
  expect(await stateOf(whole, { condition: "rising", threshold: 1, windowS: 60 })).toEqual(["unjudged", "warming-up"]);
});
