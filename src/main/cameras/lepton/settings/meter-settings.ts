import { InputError } from "../../../../core/errors";
import { number } from "../../../../core/settings/value";
import { ZERO_CELSIUS_K } from "../../../../core/units";
import type { LeptonDevice } from "../driver/lepton-device";
import { kelvinPerCountOf } from "../protocol/codes";
import { oem, rad, sys, vid } from "../protocol/commands";
import { MAX_14_BIT } from "../video/raw-frame";
import { flag, whole } from "./codecs";
import { type LeptonSetting, type SettingFactory, when } from "./setting-factory";

const FIGURES = ["mean", "max", "min"] as const;
const MAX_32_BIT = 2 ** 32 - 1;

export function meterSettings(factory: SettingFactory): LeptonSetting[] {
  const spot = factory.inGroup("Spot meter");
  const scene = factory.inGroup("Scene statistics");
  const focus = factory.inGroup("Focus");
  const pixels = whole(0, factory.model.size.width * factory.model.size.height, "pixels");
  return [
    spot.region(rad.spotRoi, {
      id: "spot.region",
      label: "Region",
      help: "The pixels that the camera's own spot meter reads. It keeps working while AGC is on.",
    }),
    ...FIGURES.map((figure) =>
      spot.custom(
        rad.spotValue,
        number({ min: -ZERO_CELSIUS_K, max: 6300, unit: "°C" }),
        {
          id: `spot.${figure}`,
          label: `Spot ${figure}`,
          help: "In the spot meter's region, as the camera works it out.",
          appliesWhen: when("radiometry.enabled", true, "The spot meter needs radiometry."),
        },
        { read: (device) => spotCelsius(device, figure) },
      ),
    ),
    spot.field(rad.spotValue, "pixels", pixels, {
      id: "spot.pixels",
      label: "Spot size",
      help: "The number of pixels in the spot meter's region.",
    }),
    scene.region(sys.sceneRoi, { id: "scene.region", label: "Region", help: "The pixels that the statistics cover." }),
    ...FIGURES.map((figure) =>
      scene.field(sys.sceneStats, figure, whole(0, 0xffff, "counts"), {
        id: `scene.${figure}`,
        label: `Scene ${figure}`,
        help: "Of the pixels as they are sent, so it follows AGC and TLinear.",
      }),
    ),
    scene.field(sys.sceneStats, "pixels", pixels, {
      id: "scene.pixels",
      label: "Scene size",
      help: "The number of pixels in the statistics' region.",
    }),
    scene.value(oem.frameMean, whole(0, MAX_14_BIT, "counts"), {
      id: "scene.sensorMean",
      label: "Sensor mean",
      help: "Of the 14-bit counts in the statistics' region.",
    }),
    focus.value(vid.focusEnable, flag, {
      id: "focus.enabled",
      label: "Focus metric",
      help: "Has the camera measure how sharp the image is.",
      appliesWhen: when("agc.enabled", false, "The focus metric cannot be combined with AGC."),
    }),
    focus.region(
      vid.focusRoi,
      { id: "focus.region", label: "Region", help: "Where sharpness is measured. It keeps one pixel from each edge." },
      1,
    ),
    focus.value(vid.focusThreshold, whole(0, MAX_32_BIT), {
      id: "focus.threshold",
      label: "Threshold",
      help: "Edges weaker than this are ignored, which keeps noise out of the metric.",
    }),
    focus.value(vid.focusMetric, whole(0, MAX_32_BIT), {
      id: "focus.metric",
      label: "Sharpness",
      help: "Higher is sharper, for one and the same scene.",
      appliesWhen: when("focus.enabled", true, "Switch the focus metric on."),
    }),
  ];
}

async function spotCelsius(device: LeptonDevice, figure: (typeof FIGURES)[number]): Promise<number> {
  if ((await device.value(rad.enable)) === 0) throw new InputError("The spot meter needs radiometry. Switch it on.");
  if ((await device.value(rad.tlinearAutoResolution)) === 1) {
    throw new InputError("With automatic resolution only telemetry gives the spot meter's scale. Read it there.");
  }
  const kelvinPerCount = kelvinPerCountOf(await device.value(rad.tlinearResolution));
  return Number(((await device.get(rad.spotValue))[figure] * kelvinPerCount - ZERO_CELSIUS_K).toFixed(2));
}
