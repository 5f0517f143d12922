import { InputError } from "../../../../core/errors";
import { RATIO_ONE } from "../../../../core/lepton-telemetry/word-offsets";
import { resolutions } from "../protocol/codes";
import { rad } from "../protocol/commands";
import { celsius, flag, named, ratio, scaled, whole } from "./codecs";
import { type LeptonSetting, type SettingFactory, when } from "./setting-factory";

const WITH_RADIOMETRY = when("radiometry.enabled", true, "Applies only while radiometry is on.");

export function radiometrySettings(factory: SettingFactory): LeptonSetting[] {
  const make = factory.inGroup("Radiometry");
  return [
    make.value(rad.enable, flag, {
      id: "radiometry.enabled",
      affectsCalibration: true,
      label: "Radiometry",
      help: "Keeps counts steady as the camera warms. On radiometric models, temperatures need it.",
    }),
    make.value(rad.tlinearEnable, flag, {
      id: "radiometry.tlinear",
      label: "TLinear",
      help: "Sends each pixel as a temperature instead of a count of radiance.",
      appliesWhen: WITH_RADIOMETRY,
    }),
    make.value(rad.tlinearResolution, named({ centikelvin: "0.01 K", decikelvin: "0.1 K" }, resolutions), {
      id: "radiometry.resolution",
      label: "Resolution",
      help: "The step of TLinear pixels. At 0.01 K they end at 382 °C.",
      everyday: true,
      appliesWhen: when("radiometry.autoResolution", false, "The camera picks the resolution itself."),
    }),
    make.value(rad.tlinearAutoResolution, flag, {
      id: "radiometry.autoResolution",
      label: "Automatic resolution",
      help: "Lets the camera pick the resolution. Temperatures then need telemetry, which says which is in use.",
      invalidates: ["radiometry.resolution"],
    }),
    ...sceneSettings(make),
    ...curveSettings(factory.inGroup("Calibration")),
  ];
}

function sceneSettings(make: SettingFactory): LeptonSetting[] {
  const fraction = ratio(0.01, 1);
  const reflection = ratio(0, 0.99);
  return [
    make.field(rad.sceneParams, "emissivity", fraction, {
      id: "radiometry.emissivity",
      label: "Emissivity",
      help: "Of the target, applied inside the camera. Frames record it, so it is never applied twice.",
      everyday: true,
    }),
    make.field(rad.sceneParams, "reflectedTemperature", celsius(), {
      id: "radiometry.reflectedTemperature",
      label: "Reflected temperature",
      help: "Of the surroundings that the target mirrors.",
    }),
    make.field(rad.sceneParams, "airTransmission", fraction, {
      id: "radiometry.transmission",
      label: "Air transmission",
      help: "The share of the target's radiation that gets through the air.",
    }),
    make.field(rad.sceneParams, "airTemperature", celsius(-100, 200), {
      id: "radiometry.airTemperature",
      label: "Air temperature",
      help: "Of the air between the target and the camera.",
    }),
    make.field(
      rad.sceneParams,
      "windowTransmission",
      fraction,
      {
        id: "radiometry.windowTransmission",
        label: "Window transmission",
        help: "Of a window in front of the lens. The window's reflection is lowered where the two would exceed 1.",
        invalidates: ["radiometry.windowReflection"],
      },
      async (device, value) => {
        const windowTransmission = fraction.encode(value);
        const before = await device.get(rad.sceneParams);
        const windowReflection = Math.min(before.windowReflection, RATIO_ONE - windowTransmission);
        await device.update(rad.sceneParams, { windowTransmission, windowReflection });
      },
    ),
    make.field(rad.sceneParams, "windowTemperature", celsius(), {
      id: "radiometry.windowTemperature",
      label: "Window temperature",
      help: "Of a window in front of the lens.",
    }),
    make.field(
      rad.sceneParams,
      "windowReflection",
      reflection,
      {
        id: "radiometry.windowReflection",
        label: "Window reflection",
        help: "Of the window's inner face. With its transmission it cannot exceed 1.",
        after: ["radiometry.windowTransmission"],
      },
      async (device, value) => {
        const windowReflection = reflection.encode(value);
        const room = RATIO_ONE - (await device.get(rad.sceneParams)).windowTransmission;
        if (windowReflection > room) {
          throw new InputError(
            `The window can reflect at most ${reflection.decode(room)}. Lower radiometry.windowTransmission first.`,
          );
        }
        await device.update(rad.sceneParams, { windowReflection });
      },
    ),
    make.field(rad.sceneParams, "windowReflectedTemperature", celsius(), {
      id: "radiometry.windowReflectedTemperature",
      label: "Temperature that the window reflects",
      help: "Of what the window's inner face mirrors, usually the camera's housing.",
    }),
  ];
}

function curveSettings(make: SettingFactory): LeptonSetting[] {
  const constants = [
    ["R", whole(10_000, 1_000_000)],
    ["B", scaled({ min: 1200, max: 1700, unit: "K" }, 1000, 3)],
    ["F", scaled({ min: 0.5, max: 3 }, 1000, 3)],
    ["O", scaled({ min: -16384, max: 16383, unit: "counts" }, 1000, 3)],
  ] as const;
  return (["high", "low"] as const).flatMap((gain) =>
    constants.map(([name, codec]) =>
      make.field(gain === "high" ? rad.rbfo : rad.rbfoLowGain, name, codec, {
        id: `calibration.${gain}Gain.${name.toLowerCase()}`,
        label: `${name} in ${gain} gain`,
        affectsCalibration: make.model.radiometric,
        help: "A constant of the curve counts = R / (exp(B / T) - F) + O. Radiometric units each have their own.",
        ...(make.model.radiometric && { default: undefined }),
      }),
    ),
  );
}
