import { describe, expect, test, vi } from "vitest";
import { ConfirmationRequired } from "../../src/core/errors";
import type { SettingDescriptor } from "../../src/core/settings/descriptors";
import { applyProfile } from "../../src/main/engine/features/profiles/apply-profile";
import { captureProfile } from "../../src/main/engine/features/profiles/capture-profile";
import { previewProfile } from "../../src/main/engine/features/profiles/preview-profile";
import { parseProfile } from "../../src/main/engine/features/profiles/read-profile";
import { inFakeTime } from "../support/simulated-camera";
import { testEngine } from "../support/test-engine";
import { connectModel, models } from "./simulated-models";

/** How each family's log words a request that only asks. */
const ONLY_ASKS: Record<string, RegExp> = {
  boson: /^[a-zA-Z0-9]+?(Get|Is[A-Z]|Check|lookup)/,
  lepton: /^get /,
  c256: /^read /,
  "infiray-usb": /^read /,
  phycam: /^read /,
};

function harmfulValue({ harmfulValues, value: spec }: SettingDescriptor) {
  if (harmfulValues) return harmfulValues[0];
  return spec.kind === "choice" ? spec.choices.at(-1)!.key : spec.kind === "number" ? spec.max : true;
}

describe.each(models)("%s", (model) => {
  test("reading every setting and register, and saving and comparing a profile, only ask", async () => {
    const { controls, exchanges } = await connectModel(model);
    const { family, registers } = controls.description;
    exchanges.length = 0;
    await inFakeTime(controls.read());
    for (const { id, access } of registers) {
      if (access !== "write-only") await inFakeTime(controls.readRegister(id)).catch(() => undefined);
    }
    const profile = parseProfile((await inFakeTime(captureProfile(controls, undefined))).text, "a.json");
    const { steps } = await inFakeTime(previewProfile(controls, profile));
    expect(steps.filter(({ status }) => status !== "same")).toEqual([]);
    await inFakeTime(applyProfile(controls, profile));
    expect(exchanges.length).toBeGreaterThan(20);
    expect(exchanges.map(({ request }) => request).filter((request) => !ONLY_ASKS[family]!.test(request))).toEqual([]);
  });

  test("a profile runs no action and writes nothing guarded", async () => {
    const { controls, camera } = await connectModel(model);
    const { family, settings, actions } = controls.description;
    const [write, run] = [vi.spyOn(camera.controls!, "write"), vi.spyOn(camera.controls!, "run")];
    const guarded = settings.filter(({ consequence, unavailable }) => consequence && !unavailable);
    const entries = [
      ...guarded.map((setting) => ({ id: setting.id, value: harmfulValue(setting) })),
      ...actions.map(({ id }) => ({ id, value: true })),
    ];
    const { steps } = await inFakeTime(applyProfile(controls, { name: "a.json", family, entries }));
    expect(steps.map(({ status }) => status)).toEqual(entries.map(() => "refused"));
    expect([write.mock.calls, run.mock.calls]).toEqual([[], []]);
  });
});

test("the API asks before harm on every command, and a profile cannot be confirmed", async () => {
  const { client, open } = await testEngine();
  const source = await open("sim:lepton-3.5");
  const setting = "overtemperature.shutdown";
  const { settings } = await client.call("camera.describe", { source });
  const register = settings.find(({ id }) => id === setting)!.register!;
  const attempts = [
    () => client.call("camera.write", { source, setting, value: "off" }),
    () => client.call("camera.run", { source, action: "defaults.save", confirmed: false }),
    () => client.call("camera.writeRegister", { source, register, hex: "00 00 00 00" }),
    () => client.call("camera.console", { source, line: "run oem.userDefaults" }),
  ];
  for (const attempt of attempts) await expect(attempt()).rejects.toThrow(ConfirmationRequired);
  const profile = { name: "a.json", family: "lepton", entries: [{ id: setting, value: false }] };
  await expect(client.call("profile.apply", { source, profile, confirmed: true } as never)).rejects.toThrow(
    "confirmed",
  );
  expect((await client.call("profile.apply", { source, profile })).steps[0]!.reason).toContain("above 80 °C");
  expect(await client.call("camera.read", { source, settings: [setting, "defaults.written"] })).toEqual({
    [setting]: { value: true },
    "defaults.written": { value: false },
  });
  expect(await client.call("camera.write", { source, setting, value: "off", confirmed: true })).toBe(false);
});
