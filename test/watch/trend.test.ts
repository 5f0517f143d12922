import fc from "fast-check";
import { expect, test } from "vitest";
import { commonOrigins } from "../../src/core/trend/common-origins";
import { Trend } from "../../src/core/trend/trend";
import { TrendHistory } from "../../src/core/trend/trend-history";
import { trendPoints } from "../../src/core/trend/trend-points";
import { emptyWorkspace } from "../../src/core/workspace";
import { measured, plate, START_MS } from "./support/scenes";

const same = (value: number) => value;

test("a day at 60 Hz comes in a few hundred points that keep two one-frame peaks near their times", () => {
  const history = new TrendHistory();
  const frames = 24 * 3600 * 60;
  const peaks = new Map([
    [60 * 3600, 400],
    [60 * 3600 * 13, 200],
  ]);
  const channels = ["c"];
  for (let index = 0; index < frames; index++) {
    history.add({ timeMs: (index * 1000) / 60, index, afterGap: false }, channels, () => peaks.get(index) ?? 300);
  }
  const buckets = history.read({ channels, bins: 800 });
  const { x, y } = trendPoints(buckets, "c", (timeMs) => timeMs / 3_600_000, same);
  expect(buckets.frames.reduce((sum, each) => sum + each)).toBe(frames);
  expect(y.length).toBeLessThanOrEqual(1600);
  expect(x[y.indexOf(400)]).toBeCloseTo(1, 1);
  expect(x[y.indexOf(200)]).toBeCloseTo(13, 1);
  expect(history.read({ channels, fromMs: 86_399_000, bins: 800 }).frames).toEqual(new Uint32Array(61).fill(1));
});

test("each bucket has the lowest and highest value of exactly its frames, and a span loses none", () => {
  const values = fc.array(fc.integer({ min: -999, max: 999 }), { minLength: 1, maxLength: 300, size: "max" });
  fc.assert(
    fc.property(values, fc.nat(40), fc.nat(60), fc.nat(299), fc.nat(299), (all, single, bins, from, length) => {
      const history = new TrendHistory(single);
      for (const [index, value] of all.entries())
        history.add({ timeMs: index, index, afterGap: false }, ["c"], () => value);
      const read = history.read({ channels: ["c"], fromMs: from, toMs: from + length, bins: bins + 1 });
      const covered = new Set<number>();
      for (const [at, first] of read.index.entries()) {
        const own = all.slice(first, first + read.frames[at]!);
        for (const place of own.keys()) covered.add(first + place);
        expect([...read.extremes.c!.slice(2 * at, 2 * at + 2).sort()]).toEqual([Math.min(...own), Math.max(...own)]);
      }
      expect([...all.keys()].filter((index) => index >= from && index <= from + length && !covered.has(index))).toEqual(
        [],
      );
    }),
  );
});

test("an FFC and a lost stream break the line, and counts never join degrees", () => {
  const trend = new Trend(emptyWorkspace);
  const line = () =>
    trendPoints(trend.history.read({ channels: ["frame.max"], bins: 99 }), "frame.max", same, Math.round).y;
  trend.add(measured(plate(0, 27)));
  trend.add(measured(plate(1, 90, { status: { ffcRunning: true } })));
  trend.add(measured(plate(2, 28)));
  trend.interrupt();
  trend.add(measured(plate(3, 29)));
  expect(line()).toEqual([300, Number.NaN, 301, Number.NaN, 302]);
  trend.add(measured(plate(4, 27, { calibration: { kind: "none", reason: "AGC is on." } })));
  expect(line()).toEqual([30_015]);
  expect(trend.history.extent).toEqual({ firstMs: START_MS + 400, lastMs: START_MS + 400 });
});

test("sources that ran together share an origin, and one from another time has its own", () => {
  const span = (firstMs: number, lastMs: number) => ({ firstMs, lastMs });
  const origins = commonOrigins([span(50, 200), undefined, span(900, 950), span(10, 60), span(150, 300)]);
  expect(origins).toEqual([10, undefined, 900, 10, 10]);
});
