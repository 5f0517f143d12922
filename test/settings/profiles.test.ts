import { expect, test } from "vitest";
import type { ProfileReport } from "../../src/core/profiles/profile";
import type { SettingDescriptor } from "../../src/core/settings/descriptors";
import type { Value } from "../../src/core/settings/value";
import { applyProfile } from "../../src/main/engine/features/profiles/apply-profile";
import { captureProfile } from "../../src/main/engine/features/profiles/capture-profile";
import { previewProfile } from "../../src/main/engine/features/profiles/preview-profile";
import { parseProfile } from "../../src/main/engine/features/profiles/read-profile";
import { inFakeTime } from "../support/simulated-camera";
import { connectModel, models } from "./simulated-models";

async function bench(model: string) {
  const camera = await connectModel(model);
  const { controls } = camera;
  const profileOf = (settings: Record<string, unknown>) => ({
    name: "a.json",
    family: controls.description.family,
    entries: Object.entries(settings).map(([id, value], index) => ({ id, value, line: index + 1 })),
  });
  return {
    ...camera,
    profileOf,
    get: (id: string) => inFakeTime(controls.get(id)),
    capture: async () => (await inFakeTime(captureProfile(controls, "1"))).text,
    apply: (settings: Record<string, unknown>) => inFakeTime(applyProfile(controls, profileOf(settings))),
  };
}

const outcomes = ({ steps }: ProfileReport) => steps.map(({ id, status }) => `${id} ${status}`);

function anotherValue({ value: spec }: SettingDescriptor, now: Value | undefined): unknown {
  if (spec.kind === "boolean") return !now;
  if (spec.kind === "choice") return spec.choices.findLast(({ key }) => key !== now)?.key;
  if (spec.kind === "region") return "8,8,16,16";
  if (spec.kind === "colour") return "#000000";
  if (spec.kind !== "number") return undefined;
  const middle = (spec.min + spec.max) / 2;
  return spec.step === 1 ? Math.round(middle) : middle;
}

test.each(models)("%s: a much changed camera is copied to a fresh one", async (model) => {
  const original = await bench(model);
  const { controls } = original;
  for (const setting of controls.description.settings) {
    if (setting.access === "read-only" || setting.transient || setting.unavailable) continue;
    const now = (await inFakeTime(controls.read([setting.id])))[setting.id]!.value;
    // What does not apply, needs a confirmation or conflicts with another value stays as it is.
    await inFakeTime(controls.set(setting.id, anotherValue(setting, now))).catch(() => undefined);
  }
  const profile = parseProfile(await original.capture(), "a.json");
  const copy = await bench(model);
  const { steps } = await inFakeTime(applyProfile(copy.controls, profile));
  expect(steps.filter(({ status }) => status === "failed" || status === "refused")).toEqual([]);
  const applied = steps.filter(({ status }) => status === "applied");
  expect(applied.length).toBeGreaterThan(steps.length / 2);
  const ids = applied.map(({ id }) => id);
  const copied = JSON.parse(await copy.capture()).settings;
  expect(ids.map((id) => [id, copied[id]])).toEqual(
    ids.map((id) => [id, profile.entries.find((entry) => entry.id === id)!.value]),
  );
});

test("a mode is written before what depends on it, whatever the file's order", async () => {
  const { apply, get } = await bench("vm-051");
  const report = await apply({
    "window.max": 60.05,
    "WINDOW.MIN": "10.05",
    "window.mode": "Manual",
    "window.metering": "spot",
  });
  expect(outcomes(report)).toEqual([
    "window.mode applied",
    "window.min applied",
    "window.max applied",
    "window.metering inactive",
  ]);
  expect([await get("window.min"), await get("window.max")]).toEqual([10.05, 60.05]);
});

test("settings that exclude each other are swapped in both directions", async () => {
  const { apply } = await bench("lepton-3.5");
  await apply({ "agc.enabled": true });
  expect(outcomes(await apply({ "agc.enabled": false, "focus.enabled": true }))).toEqual([
    "agc.enabled applied",
    "focus.enabled applied",
  ]);
  expect(outcomes(await apply({ "agc.enabled": true, "focus.enabled": false }))).toEqual([
    "focus.enabled applied",
    "agc.enabled applied",
  ]);
});

test("wrong entries are reported with their lines, and the rest is applied", async () => {
  const { apply, get } = await bench("lepton-3.5");
  const { steps } = await apply({
    "gain.mod": "low",
    "ffc.period": -1,
    "system.uptime": 0,
    "video.freeze": true,
    "radiometry.windowReflection": 0.5,
    "gain.mode": "low",
  });
  expect(steps.map(({ line, status, reason }) => [line, status, reason])).toEqual([
    [1, "refused", expect.stringContaining("Did you mean gain.mode")],
    [2, "refused", expect.stringContaining("ffc.period takes")],
    [3, "refused", "It can only be read."],
    [4, "refused", expect.stringContaining("passing state")],
    [6, "applied", undefined],
    [5, "failed", expect.stringMatching(/reflect/i)],
  ]);
  expect(await get("gain.mode")).toBe("low");
});

test("another family is refused, and another model is pointed out", async () => {
  const { controls, profileOf } = await bench("lepton-3.5");
  const preview = (changes: object) => inFakeTime(previewProfile(controls, { ...profileOf({}), ...changes }));
  await expect(preview({ family: "boson" })).rejects.toThrow('is for the family "boson"');
  expect((await preview({ model: "Lepton 2.5" })).otherModel).toContain("made for the Lepton 2.5");
  expect((await preview({ family: "LEPTON", model: "lepton-3.5" })).otherModel).toBeUndefined();
});

test("a cancelled profile says how far it came", async () => {
  const { controls, profileOf, get } = await bench("lepton-3.5");
  const abort = new AbortController();
  const profile = profileOf({ "ffc.period": 200, "filter.temporal": false });
  const progress = (fraction: number) => fraction >= 1 / 3 && abort.abort();
  const report = await inFakeTime(applyProfile(controls, profile, { signal: abort.signal, progress }));
  expect(outcomes(report)).toEqual(["ffc.period applied", "filter.temporal failed"]);
  expect([await get("ffc.period"), await get("filter.temporal")]).toEqual([200, true]);
});

test("a link that is lost half way ends the work with a report", async () => {
  const { controls, profileOf, links } = await bench("boson-320");
  const profile = profileOf({ "ffc.period": 200, "agc.plateau": 9, "agc.damping": 9 });
  let unplugged = false;
  const progress = (fraction: number) => {
    if (fraction > 0.4 && !unplugged) links.inject("unplug");
    unplugged ||= fraction > 0.4;
  };
  const report = await inFakeTime(applyProfile(controls, profile, { progress }));
  expect(outcomes(report)).toEqual(["ffc.period applied", "agc.plateau failed", "agc.damping failed"]);
});
