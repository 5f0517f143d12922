import { expect, test } from "vitest";
import { emptyWorkspace } from "../../src/core/workspace";
import { measureWholeFile } from "../../src/main/engine/features/trend/measure-whole-file";
import { rampFrame } from "../files/support/frames";

test("a file's trend and alarms carry on over a dropped frame, but not over a pulled cable", async () => {
  const timesMs = [0, 100, 300, 400, 9000];
  const timeline = {
    length: timesMs.length,
    read: async (index: number) => ({ ...rampFrame(29_000, 30_000), timeMs: timesMs[index]! }),
    marks: async () => [2, 4].map((index) => ({ kind: "gap" as const, index, timeMs: timesMs[index]!, text: "" })),
  };
  const heard: unknown[] = [];
  const sink = { add: (_: unknown, index: number) => heard.push(index), interrupt: () => heard.push("break") };
  const context = { signal: new AbortController().signal, progress() {} };
  await measureWholeFile(timeline, undefined, emptyWorkspace, [sink], context);
  expect(heard).toEqual([0, 1, 2, 3, "break", 4]);
});
