import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { type Filters, noFilters } from "../../src/core/filters/filters";
import { measurementOf } from "../../src/core/measure/measurement";
import { emptyWorkspace } from "../../src/core/workspace";
import { exportSource } from "../../src/main/engine/features/export/export-source";
import { measureWholeFile } from "../../src/main/engine/features/trend/measure-whole-file";
import type { FrameSink } from "../../src/main/engine/session/feature";
import { openSession } from "../../src/main/engine/session/source-session";
import { celsiusOf, open as openFile, readAll } from "../files/support/frames";
import { rampCapture } from "../support/ramp-capture";
import { temporaryFolder } from "../support/temporary-folder";
import { nextFrame, testEngine } from "../support/test-engine";

/** The first pixel of frame f is at 20 + 10 f °C. */
const ramp = () => ({ spec: rampCapture(10), layout: "raw16,size=4x3", scale: 0.01 });
const { signal } = new AbortController();
const workspaceWith = (changes: Partial<Filters>) => ({ ...emptyWorkspace, filters: { ...noFilters, ...changes } });
const firstPixelIn = async (path: string) => {
  const [frame] = await readAll(await openFile(path));
  return { celsius: celsiusOf(frame!)[0], filtered: frame!.filtered };
};

async function filteredFile(changes: Partial<Filters>) {
  const { client, open } = await testEngine();
  const source = await open(ramp());
  await client.call("workspace.update", { source, changes: { filters: workspaceWith(changes).filters } });
  const settlesAt = (min: number) =>
    expect
      .poll(async () => (await nextFrame(client, source)).readings.frame.min, { timeout: 30_000 })
      .toBeCloseTo(min, 3);
  const seek = (index: number) => client.call("source.seek", { source, index });
  return { client, source, settlesAt, seek };
}

test("in a file, a frame has the same average however it is reached", async () => {
  const { seek, settlesAt } = await filteredFile({ average: "moving", frames: 3 });
  for (const index of [7, 8, 3, 2]) {
    await seek(index);
    await settlesAt(293.15 + 10 * (index - 1));
  }
});

test("in a file, the reference is the chosen frame, before or after the one shown", async () => {
  const { seek, settlesAt } = await filteredFile({ reference: { index: 4 } });
  await settlesAt(-40);
  await seek(9);
  await settlesAt(50);
});

test("a hold restarts on request", async () => {
  const { client, source, seek, settlesAt } = await filteredFile({ hold: "min" });
  await seek(1);
  await settlesAt(293.15);
  await client.call("filters.restartHold", { source });
  await settlesAt(303.15);
});

test("a snapshot keeps the raw values, unless the filtered ones are asked for, which then say so", async () => {
  const { client, source, seek, settlesAt } = await filteredFile({ average: "moving", frames: 3 });
  await seek(5);
  await settlesAt(333.15);
  const save = async (filtered: boolean) =>
    firstPixelIn((await client.call("snapshot.save", { source, ending: ".tif", filtered })).path);
  expect(await save(false)).toEqual({ celsius: expect.closeTo(70, 2), filtered: undefined });
  expect(await save(true)).toEqual({ celsius: expect.closeTo(60, 2), filtered: ["Average of 3 frames"] });
});

async function sessionWith(changes: Partial<Filters>) {
  const session = await openSession(ramp(), { workspace: workspaceWith(changes) });
  onTestFinished(() => session.close());
  return session;
}

test("measuring, exporting and the trend of a file use the frames that the window does", async () => {
  const averaged = await sessionWith({ average: "moving", frames: 3 });
  const { value } = await averaged.frames({ first: 5, count: 1, signal }).next();
  expect(measurementOf(value!, averaged.workspace)).toMatchObject({
    min: expect.closeTo(60, 3),
    warnings: [expect.stringMatching(/^Filters/)],
  });
  for (const [filtered, celsius] of [
    [false, 70],
    [true, 60],
  ] as const) {
    const path = join(temporaryFolder(), "frame.tif");
    await exportSource(averaged, { path, overwrite: false, first: 5, filtered, unit: "C", signal });
    expect((await firstPixelIn(path)).celsius).toBeCloseTo(celsius, 2);
  }
  const means: number[] = [];
  const sink: FrameSink = { add: ({ readings }) => void means.push(Math.round(readings.frame.mean)), interrupt() {} };
  await measureWholeFile(await sessionWith({ reference: { index: 4 } }), [sink], { signal, progress() {} });
  expect(means.slice(3, 6)).toEqual([-10, 0, 10]);
});

test("a reference beyond the end of a file is refused in words", async () => {
  const session = await sessionWith({ reference: { index: 10 } });
  await expect(session.frames({ signal }).next()).rejects.toThrow(
    "The reference is frame 10, and this file ends at 9.",
  );
});
