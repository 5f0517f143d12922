import fc from "fast-check";
import { expect, test } from "vitest";
import type { Alarm } from "../../src/core/alarms/alarm";
import { describeEpisode } from "../../src/core/alarms/alarm-episode";
import { AlarmWatch, MAX_EPISODES } from "../../src/core/alarms/alarm-watch";
import { episodesCsv } from "../../src/core/alarms/episodes-csv";
import { RateOfChange } from "../../src/core/alarms/rate-of-change";
import type { Frame } from "../../src/core/frame";
import { emptyWorkspace } from "../../src/core/workspace";
import { alarm, kelvin, measured, plate, START_MS } from "./support/scenes";

const ffc = (celsius: number) => ({ celsius, status: { ffcRunning: true } });
type Step = number | ({ celsius: number } & Partial<Frame>);

function watching(rule: Partial<Alarm>) {
  const watch = new AlarmWatch(() => undefined);
  const follow = (alarms: Alarm[]) => watch.follow({ ...emptyWorkspace, alarms }, START_MS);
  follow([alarm(rule)]);
  let index = 0;
  /** One letter a frame: R while it is raised. */
  const run = (steps: Step[]) =>
    steps
      .map((step) => {
        const { celsius, ...rest } = typeof step === "number" ? { celsius: step } : step;
        watch.judge(measured(plate(index, celsius, rest)), index++);
        return watch.episodes.some(({ clearedMs }) => clearedMs === undefined) ? "R" : ".";
      })
      .join("");
  return { watch, follow, run };
}

test.each<[string, Partial<Alarm>, Step[], string]>([
  ["the limit itself is not beyond it", {}, [49.99, 50, 50.01, 50, 49.99], "..R.."],
  ["below", { condition: "below" }, [50.01, 50, 49.99, 50], "..R."],
  ["hysteresis", { hysteresis: 2 }, [49, 51, 49, 48.01, 47.99, 49], ".RRR.."],
  ["hysteresis below", { condition: "below", hysteresis: 2 }, [49, 51.99, 52.01], "RR."],
  ["a hold begins again after a dip", { holdS: 0.2 }, [51, 51, 49, 51, 51, 51, 49], ".....R."],
  ["an FFC raises nothing", {}, [40, ffc(90), ffc(90), 40], "...."],
  ["an FFC clears nothing", {}, [60, ffc(10), ffc(10), 60, 40], "RRRR."],
  ["an FFC's time counts towards no hold", { holdS: 0.2 }, [51, ffc(51), ffc(51), 51, 51, 51], ".....R"],
  [
    "an FFC's step is no rate",
    { condition: "rising", threshold: 1, windowS: 0.2 },
    [20, 20, 20, ffc(20), 25, 25],
    "......",
  ],
  ["2 K/s is faster than 1.9", { condition: "rising", threshold: 1.9, windowS: 0.2 }, [20, 20.2, 20.4, 20.4], "..R."],
  ["2 K/s is slower than 2.1", { condition: "rising", threshold: 2.1, windowS: 0.2 }, [20, 20.2, 20.4, 20.6], "...."],
  ["falling", { condition: "falling", threshold: 1.9, windowS: 0.2 }, [20, 20.2, 20.4, 20.2, 20], "....R"],
])("%s", (_name, rule, steps, expected) => {
  expect(watching(rule).run(steps)).toBe(expected);
});

test("a straight line's rate is its slope, however the frames are spaced", () => {
  const stepsS = fc.array(fc.double({ min: 0.001, max: 0.5, noNaN: true }), { minLength: 1, maxLength: 200 });
  fc.assert(
    fc.property(stepsS, fc.integer({ min: -50, max: 50 }), (steps, slope) => {
      const rate = new RateOfChange(1);
      let timeS = 0;
      for (const step of [0, ...steps]) {
        timeS += step;
        const found = rate.add(timeS, 300 + slope * timeS);
        if (timeS < 1) expect(found).toBeNull();
        else expect(found).toBeCloseTo(slope, 6);
      }
    }),
  );
});

test("an episode keeps its frames, its times and its worst value, and is worded in any unit", () => {
  const { watch, run } = watching({ name: "=Hot" });
  run([40, 55, 60, 52, 40]);
  const [episode] = watch.episodes;
  expect(episode).toMatchObject({ index: 1, clearedIndex: 4, raisedMs: START_MS + 100, clearedMs: START_MS + 400 });
  expect(describeEpisode(episode!, "F")).toBe("=Hot: Image max above 122.00 °F");
  expect(episodesCsv(watch.episodes, "C")).toContain(",'=Hot,Image max above 50.00 °C,60.000,°C,");
});

test("a reading that is missing, in counts or saturated is not taken for a safe one", () => {
  const saturated = plate(0, 0);
  saturated.counts[0] = 65_535;
  const cases: [Partial<Alarm>, Partial<Frame>, string][] = [
    [{ channel: "region.gone.max" }, {}, "no-pixels"],
    [{}, { calibration: { kind: "none", reason: "AGC is on." } }, "no-radiometry"],
    [{ threshold: kelvin(500) }, { counts: saturated.counts }, "out-of-range"],
    [{ condition: "rising", threshold: 1 }, { counts: saturated.counts }, "out-of-range"],
    [{ condition: "rising", threshold: 1 }, {}, "warming-up"],
    [{}, { status: { frozen: true } }, "frozen"],
    [{}, { counts: new Uint16Array(16 * 12) }, "implausible"],
  ];
  for (const [rule, frame, reason] of cases) {
    const { watch, run } = watching(rule);
    expect(run([{ celsius: 60, ...frame }])).toBe(".");
    expect(watch.unjudged).toEqual({ a: reason });
  }
  expect(watching({}).run([{ celsius: 0, counts: saturated.counts }])).toBe("R");
});

test("a raised alarm outlasts a lost stream and a new limit, and clears when it is switched off", () => {
  const { watch, follow, run } = watching({});
  run([60]);
  watch.loseStream("The cable is out.", START_MS + 50);
  watch.loseStream("It is still out.", START_MS + 60);
  follow([alarm({ threshold: kelvin(55) })]);
  expect(run([60])).toBe("R");
  expect(watch.episodes).toMatchObject([{ alarmId: "a" }, { name: "Stream lost", clearedMs: START_MS + 100 }]);
  follow([alarm({ enabled: false })]);
  expect(run([60])).toBe(".");
});

test("a chattering alarm keeps only its latest episodes", () => {
  const { watch, run } = watching({});
  run(Array.from({ length: 2 * MAX_EPISODES + 20 }, (_, at) => (at % 2 ? 40 : 60)));
  expect([watch.episodes.length, watch.episodes[0]!.id]).toEqual([MAX_EPISODES, 11]);
});
