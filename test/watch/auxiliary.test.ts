import { expect, test } from "vitest";
import { workspaceSchema } from "../../src/api/schemas/workspace";
import { type Alarm, alarmDefaults } from "../../src/core/alarms/alarm";
import { AlarmWatch } from "../../src/core/alarms/alarm-watch";
import { alarmRule } from "../../src/core/alarms/alarm-wording";
import type { Frame, Telemetry } from "../../src/core/frame";
import { LogRows } from "../../src/core/logging/log-rows";
import { channelsOf } from "../../src/core/measure/channels";
import { FramePipeline } from "../../src/core/measure/frame-pipeline";
import { measuringSetup } from "../../src/core/measure/measuring-setup";
import { reasonFor } from "../../src/core/measure/validity";
import { emptyWorkspace, type Workspace } from "../../src/core/workspace";
import { celsiusFrame } from "../support/celsius-frame";

const sensor = { id: "telemetry.sensorK", label: "Sensor", unit: "K" };
const supply = { id: "telemetry.supply", label: "Supply", unit: "V", decimals: 1 };
const workspace: Workspace = { ...emptyWorkspace, auxiliaries: [sensor, supply] };
const hot: Alarm = { ...alarmDefaults, id: "hot", channel: sensor.id, condition: "above", threshold: 303.15 };
const low: Alarm = { ...alarmDefaults, id: "low", channel: supply.id, condition: "below", threshold: 3, unit: "V" };
const inCounts: Partial<Frame> = { calibration: { kind: "none", reason: "It has no radiometry." } };

const measured = (telemetry: Telemetry, rest: Partial<Frame> = {}) =>
  new FramePipeline(() => undefined).process(
    celsiusFrame([4, 4], () => 20, 0, { telemetry, ...rest }),
    workspace,
  );

test("a value has its own faults and those of the stream, but not those of the pixels", () => {
  const reason = (...frame: Parameters<typeof measured>) => reasonFor(sensor.id, measured(...frame).validity);
  expect(reason({ sensorK: 300 }, inCounts)).toBeUndefined();
  expect(reason({ sensorK: 300 }, { status: { frozen: true } })).toBe("frozen");
  expect(reason({ sensorK: 0 })).toBe("implausible");
  for (const telemetry of [{}, { sensorK: "n/a" }, { sensorK: Number.NaN }] as Telemetry[])
    expect(reason(telemetry)).toBe("no-value");
});

test("a log of counts gives each value in its own unit, and says when one is missing", () => {
  const rows = new LogRows(
    { channels: channelsOf(workspace), valueUnit: "counts", unit: "F", intervalS: 0 },
    ({ frame }) => measuringSetup(frame.calibration, workspace),
  );
  expect(rows.heading).toContain("Image min (counts),Sensor (°F),Supply (V),");
  expect(rows.rowFor(measured({ sensorK: 303.15, supply: 3.3 }, inCounts))).toContain(",86.000,3.30,");
  expect(rows.rowFor(measured({ supply: 3.3 }, inCounts))).toMatch(/,,3\.30,.*No value: Sensor/);
});

test("alarms judge values on a camera without temperatures, and never one that is missing or in another unit", () => {
  const watch = new AlarmWatch(() => undefined);
  watch.follow({ ...workspace, alarms: [hot, low, { ...low, id: "kelvin", unit: "K", threshold: 300 }] }, 0);
  watch.judge(measured({ sensorK: 303.15, supply: 3 }, inCounts));
  expect([watch.episodes, watch.unjudged]).toEqual([[], { kelvin: "no-value" }]);
  watch.judge(measured({ sensorK: 303.16, supply: 2.9 }, inCounts));
  watch.judge(measured({ supply: 3.1 }, inCounts));
  expect(watch.episodes.map(({ name, clearedMs }) => [name, clearedMs !== undefined])).toEqual([
    ["Sensor", false],
    ["Supply", true],
  ]);
  expect(watch.unjudged.hot).toBe("no-value");
  expect([alarmRule(hot, "Sensor", "F"), alarmRule({ ...low, threshold: 10 }, "Supply", "F")]).toEqual([
    "Sensor above 86.00 °F",
    "Supply below 10 V",
  ]);
});

test("a workspace is refused for a value of unknown origin, or a reading of the image in volts", () => {
  const fault = (changes: Partial<Workspace>) =>
    workspaceSchema.safeParse({ ...workspace, ...changes }).error?.issues[0]?.message;
  expect(fault({ alarms: [hot, low] })).toBeUndefined();
  expect(fault({ auxiliaries: [{ ...sensor, id: "sensorK" }] })).toBe("must be like telemetry.KEY");
  expect(fault({ alarms: [{ ...low, channel: "frame.max" }] })).toContain("must be one of K, counts");
});
