import { describe, expect, onTestFinished, test, vi } from "vitest";
import { boson } from "../../src/main/cameras/boson/family";
import { c256 } from "../../src/main/cameras/c256/family";
import { lepton } from "../../src/main/cameras/lepton/family";
import { Stopwatch, startTimeout } from "../../src/main/cameras/running-time";
import { connectSimulated, inFakeTime, useFakeTime } from "../support/simulated-camera";

describe.each([
  { family: boson, model: "boson-320", id: "video.frozen", variant: {} },
  { family: lepton, model: "lepton-3.5", id: "video.freeze", variant: {} },
  { family: lepton, model: "lepton-3.5", id: "video.freeze", variant: { link: "usb" } },
  { family: c256, model: "c256", id: "image.freeze", variant: {} },
])("$model $variant", ({ family, model, id, variant }) => {
  test.each(["before", "after"])(
    "frozen %s its video starts, gives marked counts until the offered fix",
    async (when) => {
      const { controls, nextFrames } = await connectSimulated(family, model, {
        variant: variant as Record<string, string>,
      });
      if (when === "after") expect((await nextFrames(1))[0]!.status.frozen).toBeUndefined();
      await inFakeTime(controls.set(id, true));
      const frozen = await nextFrames(6);
      for (const { status, calibration } of frozen.slice(2)) {
        expect([status.frozen, calibration]).toMatchObject([
          true,
          { kind: "none", reason: expect.stringContaining("video is frozen") },
        ]);
      }
      const { calibration, counts } = frozen.at(-1)!;
      await inFakeTime(controls.run(calibration.kind === "none" ? calibration.fix!.action : ""));
      const thawed = (await nextFrames(6)).filter(({ status }) => !status.frozen);
      expect(thawed.length).toBeGreaterThan(2);
      for (const frame of thawed) {
        expect(frame.calibration.kind).toBe("linear");
        expect(Buffer.from(frame.counts.buffer).equals(Buffer.from(counts.buffer))).toBe(false);
      }
    },
  );
});

/** Moves the monotonic clock on while no timer runs, as a stopped process finds it. */
function suspend(durationMs: number) {
  const now = performance.now.bind(performance);
  const spy = vi.spyOn(performance, "now").mockImplementation(() => now() + durationMs);
  onTestFinished(() => spy.mockRestore());
}

test.each([11_000, 60_000])("a Lepton on SPI goes on after the process was stopped for %d ms", async (durationMs) => {
  const { nextFrames } = await connectSimulated(lepton, "lepton-3.5");
  const [, before] = await nextFrames(2);
  suspend(durationMs);
  expect((await nextFrames(5)).at(-1)!.timeMs - before!.timeMs).toBeGreaterThan(durationMs);
});

test("a stopwatch counts every turn of a loop, and a suspend as one", () => {
  useFakeTime();
  const stopwatch = new Stopwatch(300);
  const after = (delayMs: number) => vi.advanceTimersByTime(delayMs) && stopwatch.elapsedMs();
  expect([100, 250, 60_000, 50].map(after)).toEqual([100, 350, 650, 700]);
});

test("a reply's timeout takes its full time, and outlasts the one timer that a suspend makes late", () => {
  useFakeTime();
  const onTimeout = vi.fn();
  startTimeout(1100, onTimeout);
  startTimeout(1100, onTimeout)();
  const startMs = Date.now();
  vi.advanceTimersToNextTimer();
  expect(onTimeout).not.toHaveBeenCalled();
  vi.runAllTimers();
  expect([onTimeout.mock.calls.length, Date.now() - startMs]).toEqual([1, 1100]);
});
