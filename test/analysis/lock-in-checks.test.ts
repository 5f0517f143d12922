import { describe, expect, test } from "vitest";
import { analyse, frameOf, normal, timesOf } from "./support/sequences";

const size = { width: 40, height: 30 };
const request = { kind: "lockin", frequencyHz: 0.5, spots: [] } as const;
const NETD_K = 0.04;

/** 50 periods at 9 frames a second, under white noise. */
function run(seed: number, signalK: (timeS: number, x: number, y: number) => number, frames = 900) {
  const draw = normal(seed);
  const frameAt = (timeS: number) => frameOf(size, timeS, (x, y) => 300 + draw(NETD_K) + signalK(timeS, x, y));
  return analyse(request, timesOf(frames, 9).map(frameAt));
}
const sine = (amplitudeK: number, hertz: number, timeS: number) => amplitudeK * Math.sin(2 * Math.PI * hertz * timeS);
const source = (amplitudeK: number, hertz: number) => (timeS: number, x: number, y: number) =>
  x === 25 && y === 12 ? sine(amplitudeK, hertz, timeS) : 0;
const suggestedHz = (warnings: string[]) => Number(/Try ([\d.]+) Hz/.exec(warnings.join())?.[1]);

describe("the maximum", () => {
  test.each([1, 2, 3, 4])("of noise alone is called noise, and no frequency is blamed (seed %i)", (seed) => {
    const { figures, warnings } = run(seed, () => 0);
    expect(figures.strongest.aboveNoise).toBe(false);
    expect(warnings).toEqual([expect.stringMatching(/^Noise can explain the maximum.*No pixel stands clear/)]);
  });

  test("of noise that a camera has smoothed over time is called noise", () => {
    const draw = normal(5);
    const slow = new Float64Array(size.width * size.height);
    const { figures, warnings } = run(6, (_, x, y) => {
      slow[y * size.width + x] = 0.8 * slow[y * size.width + x]! + draw(NETD_K);
      return slow[y * size.width + x]!;
    });
    expect(figures.strongest.aboveNoise).toBe(false);
    expect(warnings).toHaveLength(1);
  });

  test("at a noisy pixel is called noise, and the real source is named", () => {
    const draw = normal(7);
    const real = source(0.02, 0.5);
    const { figures, warnings } = run(8, (timeS, x, y) => (x === 3 && y === 4 ? draw(3) : real(timeS, x, y)));
    expect(figures.strongest).toMatchObject({ x: 3, y: 4, aboveNoise: false });
    expect(warnings).toEqual([expect.stringMatching(/stands clear of its noise is at 25, 12/)]);
  });

  // The amplitude's uncertainty is 40 mK * √(2 / 900) = 1.9 mK.
  test.each([
    ["one pixel of 16 mK", source(0.016, 0.5)],
    ["a lamp that heats the whole view by 16 mK", (timeS: number) => sine(0.016, 0.5, timeS)],
    ["a square wave of 2 K", (timeS: number, x: number) => (x > 20 ? 2 * Math.sign(sine(1, 0.5, timeS + 0.01)) : 0)],
    ["a source that is off by 0.1 %", source(0.5, 0.5005)],
  ])("of %s gets no warning", (_, signalK) => {
    const { figures, warnings } = run(9, signalK);
    expect(warnings).toEqual([]);
    expect(figures.strongest.aboveNoise).toBe(true);
  });
});

describe("a wrong frequency", () => {
  test("whose period is 2 % longer hides a source of 31 mK, and both are said", () => {
    const { figures, warnings } = run(10, source(0.031, 0.5 / 1.02));
    expect(figures.strongest.aboveNoise).toBe(false);
    expect(warnings[0]).toMatch(/Noise can explain/);
    expect(Math.abs(suggestedHz(warnings) - 0.4902)).toBeLessThan(0.003);
  });

  test.each([0.46, 0.495, 0.52])("of %f Hz is found from a strong source", (hertz) => {
    expect(suggestedHz(run(11, source(0.5, hertz)).warnings)).toBeCloseTo(hertz, 3);
  });

  test("is found in ten periods", () => {
    expect(suggestedHz(run(12, source(0.5, 0.475), 180).warnings)).toBeCloseTo(0.475, 2);
  });

  // Beyond an eighth either way, the turn from one block of four periods to the next is ambiguous.
  test.each([0.33, 0.41, 0.42, 0.43, 0.57, 0.58, 0.59, 0.6])(
    "of %f Hz is warned of, and no alias is suggested",
    (hertz) => {
      const { warnings } = run(13, source(0.5, hertz));
      expect(warnings.join()).toMatch(/probably not at 0\.5 Hz|Check the frequency/);
      expect(suggestedHz(warnings)).toBeNaN();
    },
  );
});
