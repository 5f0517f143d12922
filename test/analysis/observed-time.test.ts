import { describe, expect, test } from "vitest";
import { verdictOf } from "../../src/core/analysis/analysis-result";
import type { FrameStatus } from "../../src/core/frame";
import { analyse, errorOf, type FedFrame, frameOf, normal, startRun, timesOf } from "./support/sequences";

const size = { width: 4, height: 3 };
const spots = [{ x: 1, y: 1 }];
const live = { isLive: true, isStream: true };
const lockIn = { kind: "lockin", frequencyHz: 0.5, spots } as const;
const wave = (timeS: number) => 300 + 0.2 * Math.sin(Math.PI * timeS - Math.PI / 6);
const sequence = (timesS: number[], kelvinAt = wave): FedFrame[] =>
  timesS.map((timeS) => frameOf(size, timeS, () => kelvinAt(timeS)));
/** At 25 frames a second. */
const stretch = (fromS: number, toS: number) => timesOf(Math.round(25 * (toS - fromS)), 25).map((each) => fromS + each);
const flagged = (frames: FedFrame[], status: FrameStatus) => frames.map((frame) => ({ ...frame, status }));

function expectTrueWave({ figures }: { figures: { spots: { amplitude: number; phaseDeg: number }[] } }) {
  expect(errorOf(figures.spots[0]!.amplitude, 0.2)).toBeLessThan(0.005);
  expect(figures.spots[0]!.phaseDeg).toBeCloseTo(-30, 0);
}

describe("a lock-in", () => {
  test.each([
    ["in the middle", [...stretch(0, 4), ...stretch(64.5, 68.5)]],
    ["after the first frame", [0, ...stretch(60.54, 68.5)]],
  ])("counts no periods for a gap %s, and keeps its phase across it", (_, timesS) => {
    // 200 frames at 25 a second are 8 s, which are 4 periods.
    const result = analyse({ ...lockIn, seconds: 20 }, sequence(timesS));
    expect(result.figures.periods).toBeCloseTo(4, 2);
    expect(result.seconds).toBeCloseTo(7.96, 2);
    expect(result.warnings).toEqual(["Nothing was seen for 60.5 s, and that time is not counted."]);
    expectTrueWave(result);
  });

  test("is not finished by a suspend, but goes on for the rest of its time", () => {
    const run = startRun({ ...lockIn, seconds: 20 }, live);
    for (const frame of sequence([...stretch(0, 3), ...stretch(63, 65)])) run.add(frame);
    expect(run.done).toBe(false);
    expect(run.progress).toEqual({ fraction: expect.closeTo(0.25, 2), text: "5 of 20 s" });
  });

  test("refuses where less than a period was seen, and names the gap", () => {
    const frames = sequence([...stretch(0, 0.8), ...stretch(60, 60.8)]);
    expect(() => analyse(lockIn, frames)).toThrow(/at least one period.*Nothing was seen for 59\.2 s/);
  });

  test("takes a gap from the session where the steady clock slept through it", () => {
    const after = sequence(stretch(64.5, 68.5)).map((frame) => ({ ...frame, clockShiftMs: 60_500 }));
    const frames = [...sequence(stretch(0, 4)), { ...after[0]!, condition: { gapMs: 60_540 } }, ...after.slice(1)];
    const result = analyse(lockIn, frames, live);
    expect(result.figures.periods).toBeCloseTo(4, 2);
    expect(result.longestGapS).toBeCloseTo(60.54, 2);
    expectTrueWave(result);
  });

  test.each([3_600_500, -3_600_500])("does not notice that the clock was corrected by %i ms", (clockShiftMs) => {
    const after = sequence(stretch(4, 8)).map((each) => ({
      ...each,
      timeMs: each.timeMs + clockShiftMs,
      clockShiftMs,
    }));
    const result = analyse(lockIn, [...sequence(stretch(0, 4)), ...after], live);
    expect(result).toMatchObject({ frames: 200, seconds: expect.closeTo(7.96, 2), warnings: [] });
    expectTrueWave(result);
  });

  test.each([
    [{ status: { frozen: true } }, "while the video was frozen"],
    [{ status: { warmingUp: true } }, "while the camera was starting"],
    [{ status: { ffcRunning: true } }, "for a flat-field correction"],
    [{ condition: { stale: true } }, "for being old"],
    [{ condition: { repeated: true } }, "for repeating the one before"],
  ])("leaves out frames with %j", (doubt, why) => {
    const held = sequence(stretch(4, 7), () => wave(3.96)).map((frame) => ({ ...frame, ...doubt }));
    const result = analyse(lockIn, [...sequence(stretch(0, 4)), ...held, ...sequence(stretch(7, 11))], live);
    expect(result.figures.periods).toBeCloseTo(4, 2);
    expect(result.warnings).toContain(`Frames left out ${why}: 75.`);
    expectTrueWave(result);
  });

  test.each([
    ["a frame every 10 s", timesOf(100, 0.1), 990],
    ["every third frame lost", stretch(0, 30).filter((_, index) => index % 3 !== 1), 29.96],
  ])("sees no gap in %s", (_, timesS, seconds) => {
    const result = analyse({ ...lockIn, frequencyHz: 10 / seconds }, sequence(timesS));
    expect(result).toMatchObject({ seconds: expect.closeTo(seconds, 2), longestGapS: 0 });
  });
});

describe("video that stays frozen", () => {
  const frozen = flagged(sequence(stretch(4, 60)), { frozen: true });

  test("ends the analysis of a camera after 10 s, with what was seen before", () => {
    const result = analyse(lockIn, [...sequence(stretch(0, 4)), ...frozen], live);
    expect(result.frames).toBe(100);
    expect(result.incomplete).toMatch(/No usable frame came for 10 s/);
    expect(result.warnings.join()).toMatch(/frozen: 25[01]\./);
  });

  test("is an error that names the cause, if it is so from the start", () => {
    const run = startRun({ kind: "noise", frames: 128 }, live);
    for (const frame of frozen.slice(0, 260)) run.add(frame);
    expect(run.done).toBe(true);
    expect(() => run.result()).toThrow(/no frame to analyse.*frozen/);
  });

  test("is read past in a file", () => {
    const frames = [...sequence(stretch(0, 4)), ...frozen, ...sequence(stretch(60, 64))];
    expect(analyse(lockIn, frames).frames).toBe(200);
  });
});

describe("a cooling", () => {
  const pulse = { kind: "pulse", frequencies: 1, seconds: 4, spots } as const;
  const flashed = (timeS: number) => 300 + (timeS >= 1 ? 5 * Math.exp(1 - timeS) : 0);

  test.each([
    ["lasts past its end", 62],
    ["takes half of it", 4],
  ])("gives no phases where a gap %s", (_, resumeS) => {
    const frames = sequence([...stretch(0, 2), ...stretch(resumeS, resumeS + 5)], flashed);
    expect(() => analyse(pulse, frames, live)).toThrow(/not seen after 1\.0 s/);
  });

  test("is bridged over a short gap, with a warning", () => {
    const frames = sequence([...stretch(0, 3), ...stretch(3.4, 6)], flashed);
    expect(analyse(pulse, frames, live).warnings.join()).toMatch(/gap before 2\.4 s of cooling/);
  });

  test("is not taken as followed during a gap", () => {
    const frames = sequence([...stretch(0, 5), ...stretch(60, 62)], (timeS) => 300 + 10 * Math.exp(-timeS / 20));
    const { figures, warnings } = analyse({ kind: "time-constant", channel: "frame.mean" }, frames);
    expect(errorOf(figures.transients[0]!.timeConstantS, 20)).toBeLessThan(0.01);
    expect(warnings.join()).toMatch(/followed for less than its time constant/);
  });
});

describe("a verdict on noise", () => {
  const context = { ...live, info: { name: "C256", model: "C256", details: {}, telemetryFields: [] } };
  const draw = normal(1);
  // The C256's manual allows 50 mK.
  const noisy = (timesS: number[], netdK = 0.03) =>
    timesS.map((timeS) => frameOf({ width: 32, height: 24 }, timeS, () => 300 + draw(netdK)));
  const verdict = (frames: FedFrame[], maxGapS?: number) =>
    verdictOf(analyse({ kind: "noise" }, frames, context), maxGapS);
  const around = (middle: FedFrame[], netdK?: number) => [
    ...noisy(stretch(0, 1), netdK),
    ...middle,
    ...noisy(stretch(4, 5), netdK),
  ];

  test("allows a flat-field correction, but no gap or freeze of the same length", () => {
    const middle = noisy(stretch(1, 4));
    const tooLong = { passed: null, reason: expect.stringMatching(/No fresh frame came for 3\.0 s/) };
    expect(verdict(around(flagged(middle, { ffcRunning: true })))).toEqual({ passed: true });
    expect(verdict(around([]))).toEqual(tooLong);
    expect(verdict(around([]), 5)).toEqual({ passed: true });
    expect(verdict(around(flagged(middle, { frozen: true })))).toEqual(tooLong);
    expect(verdict([...noisy(stretch(0, 1)), ...flagged(middle, { frozen: true })])).toEqual(tooLong);
    const repeats = middle.map((frame) => ({ ...frame, condition: { repeated: true } }));
    expect(verdict([...noisy(stretch(0, 1)), ...repeats])).toEqual(tooLong);
  });

  test("keeps a failure in spite of a gap", () => {
    expect(verdict(around([], 0.08)).passed).toBe(false);
  });

  test("does not pass frames that repeat without a flag", () => {
    const good = noisy(stretch(0, 1), 0.06);
    const held = noisy(stretch(1, 1.4)).map((frame) => ({ ...frame, counts: good.at(-1)!.counts }));
    const still = noisy(stretch(0, 1)).map((frame) => ({ ...frame, counts: good[0]!.counts }));
    expect(verdict([...noisy(stretch(0, 1)), ...held])).toMatchObject({
      passed: null,
      reason: expect.stringMatching(/repeat/),
    });
    expect(verdict(still).passed).toBeNull();
  });
});
