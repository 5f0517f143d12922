import { describe, expect, test } from "vitest";
import { defectFigures } from "../../src/core/analysis/noise/defect-figures";
import { judge } from "../../src/core/analysis/noise/limit-checks";
import type { NoiseComponents } from "../../src/core/analysis/noise/noise-components";
import { Painter } from "../../src/core/image/painter";
import type { Size } from "../../src/core/measure/region";
import { emptyWorkspace } from "../../src/core/workspace";
import { bosonNoiseLimits } from "../../src/main/cameras/boson/noise-limits";
import { analyse, errorOf, frameOf, normal, simulatedFrames, timesOf } from "./support/sequences";

const noise = { kind: "noise" } as const;
const none: NoiseComponents = { tvh: 0, tv: 0, th: 0, vh: 0, v: 0, h: 0, t: 0 };

/** The model that defines the seven components: a sum of independent terms, one for each set of directions. */
function noisyFrames(size: Size, count: number, sigma: NoiseComponents, seed: number) {
  const draw = normal(seed);
  const list = (length: number, deviation: number) => Array.from({ length }, () => draw(deviation));
  const [vh, v, h] = [list(size.width * size.height, sigma.vh), list(size.height, sigma.v), list(size.width, sigma.h)];
  return timesOf(count, 30).map((timeS) => {
    const [t, tv, th] = [draw(sigma.t), list(size.height, sigma.tv), list(size.width, sigma.th)];
    return frameOf(
      size,
      timeS,
      (x, y) => 300 + t + v[y]! + h[x]! + tv[y]! + th[x]! + vh[y * size.width + x]! + draw(sigma.tvh),
    );
  });
}

describe("3-D noise", () => {
  test("all seven components are unbiased in as few as 4 frames of 12 by 10 pixels", () => {
    const sigma = { tvh: 0.04, tv: 0.014, th: 0.018, vh: 0.03, v: 0.02, h: 0.025, t: 0.012 };
    const runs = Array.from(
      { length: 1500 },
      (_, seed) => analyse(noise, noisyFrames({ width: 12, height: 10 }, 4, sigma, seed)).figures.components,
    );
    for (const key of Object.keys(sigma) as (keyof NoiseComponents)[]) {
      const rms = Math.sqrt(runs.reduce((sum, run) => sum + run[key] ** 2, 0) / runs.length);
      expect(errorOf(rms, sigma[key]), key).toBeLessThan(0.04);
    }
  });

  test("temporal noise does not pass for a fixed pattern", () => {
    // The plain deviation of the mean image would be 40 / √8 = 14 mK.
    const { components } = analyse(
      noise,
      noisyFrames({ width: 160, height: 120 }, 8, { ...none, tvh: 0.04 }, 1),
    ).figures;
    expect(errorOf(components.tvh, 0.04)).toBeLessThan(0.01);
    expect(components.vh).toBeLessThan(0.003);
  });

  test.each([
    ["boson-320", 25],
    ["lepton-3.5", 40],
    ["lepton-2.5", 70],
  ])("recovers the noise and the bad pixels that sim:%s is given", async (model, netdMk) => {
    const { frames, info } = await simulatedFrames(`sim:${model},scene=plate,netd=${netdMk},bad-pixels=6`, 48);
    const { components, defects, mean, judgement } = analyse(noise, frames, { info }).figures;
    expect(errorOf(components.tvh * 1000, netdMk)).toBeLessThan(0.05);
    expect(errorOf(components.vh * 1000, 0.3 * netdMk)).toBeLessThan(0.05);
    expect(mean).toBeCloseTo(303.15, 1);
    expect(defects?.counts).toEqual({ dead: 2, stuck: 2, noisy: 2, offset: 0 });
    expect(judgement.passed).toBe(netdMk < 50);
  });

  test("one frame is refused", () => {
    expect(() => analyse(noise, noisyFrames({ width: 4, height: 4 }, 1, none, 1))).toThrow(/in one frame/);
  });
});

describe("defects and uniformity", () => {
  const size = { width: 80, height: 64 };
  const draw = normal(3);
  const run = (kelvinAt: (x: number, y: number) => number) =>
    analyse(
      noise,
      timesOf(32, 30).map((timeS) => frameOf(size, timeS, kelvinAt)),
    );

  test("each kind is found in its place, and kept out of the NETD", () => {
    const faults: Record<string, () => number> = {
      "5,1": () => 281,
      "9,2": () => 300,
      "7,3": () => 300 + draw(0.4),
      "2,4": () => 302 + draw(0.04),
    };
    const { figures, valueAt } = run((x, y) => faults[`${x},${y}`]?.() ?? 300 + draw(0.04));
    expect(figures.defects?.pixels).toEqual([
      { x: 5, y: 1, kind: "dead" },
      { x: 9, y: 2, kind: "stuck" },
      { x: 7, y: 3, kind: "noisy" },
      { x: 2, y: 4, kind: "offset" },
    ]);
    expect(figures.defects?.operability).toBe(1 - 4 / 5120);
    expect(errorOf(figures.components.tvh, 0.04)).toBeLessThan(0.008);
    expect(valueAt("temporal-noise", 7, 3)).toBeGreaterThan(0.25);
  });

  test("a slope is shading, not defects", () => {
    // The middles of the outermost blocks are 72 pixels apart.
    const { uniformity, defects } = run((x) => 300 + 0.01 * x + draw(0.04)).figures;
    expect(uniformity.peakToValley).toBeCloseTo(0.72, 1);
    expect(defects?.operability).toBe(1);
  });

  test("a scene with an object in it gives no count of defects", () => {
    const { figures, warnings } = run((x) => (x > 30 ? 320 : 300) + draw(0.04));
    expect(figures.defects).toBeNull();
    expect(warnings.join()).toMatch(/not uniform/);
  });

  test("an NETD that only the output's steps put over the limit is not judged", () => {
    const manual = { basis: "Manual.", limits: { tvh: 0.05 } };
    const judged = (tvh: number, stepK: number) =>
      judge({ unit: "K", components: { ...none, tvh }, defects: null, stepK }, manual);
    expect(judged(0.0572, 0.1)).toMatchObject({ passed: null, basis: expect.stringMatching(/100.0 mK.*49.4 mK/) });
    expect([judged(0.0572, 0.01), judged(0.06, 0.1), judged(0.049, 0.1)].map(({ passed }) => passed)).toEqual([
      false,
      false,
      true,
    ]);
  });

  test("the image of a few defects has a scale that tells their kinds apart", () => {
    const isDead = (x: number, y: number) => x === 5 && y === 5;
    const { imageFrames } = run((x, y) => (isDead(x, y) ? 250 : 300 + draw(x === 9 && y === 9 ? 0.4 : 0.04)));
    const scale = new Painter().paint(imageFrames[2]!, emptyWorkspace, new Uint8Array(4 * size.width * size.height))!;
    expect([scale.low, scale.high]).toEqual([expect.closeTo(0, 1), expect.closeTo(3, 1)]);
  });

  const figuresOf = (...boxes: [x: number, y: number, width: number, height: number][]) => {
    const map = new Uint8Array(size.width * size.height);
    for (const [x, y, width, height] of boxes) {
      for (let row = y; row < y + height; row++) map.fill(1, row * size.width + x, row * size.width + x + width);
    }
    return defectFigures(map, size);
  };

  test.each([
    ["two that share a corner", figuresOf([5, 5, 1, 1], [6, 6, 1, 1]), [1, 0, 0]],
    ["two at the ends of successive rows", figuresOf([79, 5, 1, 1], [0, 6, 1, 1]), [0, 0, 0]],
    ["2 by 9", figuresOf([5, 5, 2, 9]), [1, 0, 0]],
    ["3 by 3", figuresOf([5, 5, 3, 3]), [1, 1, 0]],
    ["3 by 2 on an edge", figuresOf([5, 0, 3, 2]), [1, 1, 0]],
    ["2 by 2 in a corner", figuresOf([78, 62, 2, 2]), [1, 1, 0]],
    ["4 by 5", figuresOf([5, 5, 4, 5]), [1, 1, 0]],
    ["5 by 5", figuresOf([5, 5, 5, 5]), [1, 1, 1]],
    ["3 by 3 in a corner", figuresOf([0, 0, 3, 3]), [1, 1, 1]],
  ])("the Boson's cluster rules: %s", (_, { clusters, clusters3x3, clusters5x5 }, expected) => {
    expect([clusters, clusters3x3, clusters5x5]).toEqual(expected);
  });

  const boson = (partNumber: string, more = {}) =>
    bosonNoiseLimits({
      info: { model: "Boson 640", details: { "Part number": partNumber } },
      lowGain: false,
      averager: false,
      ...more,
    })!;
  const passes = (grade: string, defects: ReturnType<typeof figuresOf>, tvh = 0.03) =>
    judge({ unit: "K", components: { ...none, tvh }, defects }, boson(`20640A032-6${grade}ARX`)).passed;

  test.each([
    ["no defects", figuresOf(), [true, true, true]],
    ["a bad column", figuresOf([3, 0, 1, 60]), [false, true, true]],
    ["a 3×3 cluster outside the centre", figuresOf([5, 5, 3, 3]), [false, false, true]],
    ["a 3×3 cluster in the centre", figuresOf([40, 30, 3, 3]), [false, false, false]],
    ["a 5×5 cluster", figuresOf([5, 5, 5, 5]), [false, false, false]],
  ])("a Boson with %s, as industrial, professional and consumer", (_, defects, expected) => {
    expect(["I", "P", "C"].map((grade) => passes(grade, defects))).toEqual(expected);
  });

  test("the limit on noise follows grade, lens and gain", () => {
    expect(boson("20640A032-6IARX").limits.tvh).toBeCloseTo(0.04 / 0.92, 6);
    expect(boson("20640A095-6PARX", { lowGain: true }).limits.tvh).toBeCloseTo((3 * 0.05 * 1.1 ** 2) / 0.88, 6);
    expect(["I", "P"].map((grade) => passes(grade, figuresOf(), 0.05))).toEqual([false, true]);
    expect(boson("").limits).toEqual({});
  });
});
