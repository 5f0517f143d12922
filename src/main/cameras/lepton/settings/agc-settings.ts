import { isLarge } from "../models";
import { agcPolicies } from "../protocol/codes";
import { agc } from "../protocol/commands";
import { MAX_14_BIT } from "../video/raw-frame";
import { flag, named, whole } from "./codecs";
import { type LeptonSetting, type SettingFactory, when } from "./setting-factory";

export function agcSettings(factory: SettingFactory): LeptonSetting[] {
  const make = factory.inGroup("AGC");
  const { size } = make.model;
  const pixels = size.width * size.height;
  const equalising = when("agc.policy", "heq", "Applies only to histogram equalisation.");
  const counts = whole(0, MAX_14_BIT, "counts");
  return [
    make.value(agc.enable, flag, {
      id: "agc.enabled",
      label: "AGC",
      help: "Turns counts into shades of grey inside the camera. While it is on there are no temperatures.",
      everyday: true,
      appliesWhen: [
        ...when("focus.enabled", false, "AGC cannot be combined with the focus metric."),
        ...(make.overUsb ? [] : when("video.format", "raw14", "RGB888 video needs AGC. Choose Raw14 first.")),
      ],
    }),
    make.value(agc.policy, named({ linear: "Linear", heq: "Histogram equalisation" }, agcPolicies), {
      id: "agc.policy",
      label: "Method",
      help: "Linear keeps steps in proportion. Equalisation gives the most greys to the commonest values.",
    }),
    make.region(agc.roi, {
      id: "agc.region",
      label: "Region",
      help: "The pixels that make up the histogram. The result applies to the whole image.",
    }),
    make.value(agc.heqDamping, whole(0, 256), {
      id: "agc.damping",
      label: "Damping",
      help: "How much of the previous frame's curve is kept, in 256ths. 0 follows the scene at once, and 256 never does.",
      appliesWhen: equalising,
    }),
    make.value(agc.heqClipHigh, whole(0, pixels, "pixels"), {
      id: "agc.clipHigh",
      label: "High clip limit",
      help: "Caps each bin of the histogram. Lower it to stop a large plain background from taking most greys.",
      appliesWhen: equalising,
    }),
    make.value(agc.heqClipLow, whole(0, 1024, "pixels"), {
      id: "agc.clipLow",
      label: "Low clip limit",
      help: "Added to every occupied bin. Raise it for more contrast between objects far apart in temperature.",
      appliesWhen: equalising,
    }),
    make.value(agc.heqEmptyCounts, whole(0, MAX_14_BIT, "pixels"), {
      id: "agc.emptyBin",
      label: "Empty bin limit",
      help: "A bin with fewer pixels than this is taken as empty.",
      appliesWhen: equalising,
    }),
    make.value(agc.heqLinearPercent, whole(0, 100, "%"), {
      id: "agc.linearPercent",
      label: "Linear share",
      help: "How much of a straight mapping is mixed into the equalised one.",
      appliesWhen: equalising,
      unverified: make.model.label === "Lepton 3.0" ? undefined : "FLIR documents it for the Lepton 3.0 only.",
    }),
    make.value(agc.heqOutputScale, named({ "8-bit": "8 bits", "14-bit": "14 bits" }), {
      id: "agc.outputScale",
      label: "Output depth",
      help: "The range that AGC spreads the image over.",
      appliesWhen: equalising,
    }),
    make.value(agc.calcEnable, flag, {
      id: "agc.calculation",
      label: "Histogram calculation",
      help: "Has the camera work out its AGC histogram and statistics.",
      unverified: isLarge(size) ? "FLIR documents it for 80x60 models only, though boards set it on all." : undefined,
    }),
    ...(["min", "max", "mean"] as const).map((figure) =>
      make.field(agc.histogramStats, figure, counts, {
        id: `agc.histogram.${figure}`,
        label: `Histogram ${figure}`,
        help: "Of the counts in the AGC region, before AGC.",
      }),
    ),
    make.field(agc.histogramStats, "pixels", whole(0, pixels, "pixels"), {
      id: "agc.histogram.pixels",
      label: "Histogram size",
      help: "The number of pixels in the AGC region.",
    }),
  ];
}
