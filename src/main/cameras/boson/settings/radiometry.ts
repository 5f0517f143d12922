import type { Core } from "../driver/core";
import type { Identity } from "../driver/identity";
import { stopTestPattern } from "../driver/test-pattern";
import type { CommandName } from "../protocol/commands";
import { type Codec, celsius, choices, flag, fraction, real } from "./codecs";
import {
  action,
  followedBy,
  group,
  needsRadiometry,
  reported,
  type Section,
  type SettingBinding,
  setting,
  stored,
} from "./declare";

const surroundings = celsius(-100, 1000);
const share = fraction(0.01, 1);

function factor(getter: CommandName, codec: Codec): SettingBinding {
  return followedBy(stored(getter, codec), (core) => core.refreshTemperatureTables());
}

async function enable(core: Core): Promise<undefined> {
  await stopTestPattern(core);
  await core.client.call("sysctrlSetFreezeState", 0);
  await core.switchToTemperatures();
  core.videoFormat = "y16";
}

export function radiometrySection(identity: Identity): Section {
  const curves = [
    ["highGain", "High gain", "radiometryGetRBFOHighGainFactory"],
    ["lowGain", "Low gain", "radiometryGetRBFOLowGainFactory"],
  ] as const;
  return group(
    "Radiometry",
    [
      action(
        "radiometry.enable",
        "Switch to temperatures",
        "Makes the USB video 16-bit and T-linear, ending a test pattern or a freeze. Nothing is saved.",
        { wire: { run: enable } },
        { restartsStream: true, invalidates: "all" },
      ),
      setting(
        "radiometry.enabled",
        "Radiometry",
        "Makes the counts independent of the core's own temperature. T-linear needs it.",
        stored("radiometryGetTempStableEnable", flag),
        { affectsCalibration: true },
      ),
      setting(
        "radiometry.tLinear",
        "T-linear",
        "Makes the counts proportional to temperature.",
        stored("TLinearGetControl", flag),
        { everyday: true, after: ["radiometry.enabled"] },
      ),
      setting(
        "radiometry.usbOutput",
        "16-bit USB video",
        "What the 16-bit USB video holds. Only T-linear gives temperatures.",
        stored(
          "sysctrlGetUsbVideoIR16Mode",
          choices({ "counts-16": "16-bit counts", "counts-14": "14-bit counts", "t-linear": "T-linear" }),
        ),
        { after: ["radiometry.tLinear"], affectsCalibration: true },
      ),
      setting(
        "radiometry.emissivity",
        "Emissivity",
        "Of the target, as the core corrects for it.",
        factor("radiometryGetEmissivityTarget", share),
        { everyday: true },
      ),
      setting(
        "radiometry.reflectedTemperature",
        "Reflected temperature",
        "Of the surroundings that the target mirrors.",
        factor("radiometryGetTempBackground", surroundings),
        { everyday: true },
      ),
      setting(
        "radiometry.transmission",
        "Air transmission",
        "The share of the radiation that crosses the air.",
        factor("radiometryGetTransmissionAtmosphere", share),
      ),
      setting(
        "radiometry.airTemperature",
        "Air temperature",
        "Of the air between the target and the camera.",
        factor("radiometryGetTempAtmosphere", celsius(-100, 200)),
      ),
      setting(
        "radiometry.windowTransmission",
        "Window transmission",
        "Of a window before the lens, or 1 without one.",
        factor("radiometryGetTransmissionWindow", share),
      ),
      setting(
        "radiometry.windowTemperature",
        "Window temperature",
        "Of that window.",
        factor("radiometryGetTempWindow", surroundings),
      ),
      setting(
        "radiometry.windowReflection",
        "Window reflection",
        "Of the window's face towards the camera.",
        factor("radiometryGetReflectivityWindow", fraction(0, 0.99)),
      ),
      setting(
        "radiometry.windowReflectedTemperature",
        "Temperature mirrored by the window",
        "Of what that face mirrors, usually the inside of the housing.",
        factor("radiometryGetTempWindowReflection", surroundings),
      ),
      setting(
        "radiometry.ffcSourceTemperature",
        "External FFC surface",
        "The temperature of the surface used for an external FFC.",
        stored("radiometryGetTsource_FFC", surroundings),
      ),
      setting(
        "radiometry.accuracy",
        "Expected accuracy",
        "How near the core is to the conditions of its calibration. It needs the spot meter on.",
        reported(
          "radiometryGetUncertaintyFactor",
          choices(
            { best: "Best", good: "Good", stable: "Stable", unstable: "Unstable", disabled: "Not rated" },
            [1, 2, 3, 4, 5],
          ),
        ),
      ),
      ...curves.flatMap(([key, label, getter]) =>
        ["R", "B", "F", "O"].map((letter, at) =>
          setting(
            `radiometry.${key}.${letter.toLowerCase()}`,
            `${label}: Planck ${letter}`,
            "A constant of the factory's curve from counts to temperature.",
            reported(getter, real(-1e12, 1e12), { at }),
          ),
        ),
      ),
    ],
    needsRadiometry(identity),
  );
}
