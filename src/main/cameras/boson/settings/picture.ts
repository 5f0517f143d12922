import type { Identity } from "../driver/identity";
import { area, choices, flag, palette, real, U16_MAX, whole } from "./codecs";
import { group, type Section, type SettingBinding, setting, stored } from "./declare";

const MAX_ZOOM_LEVEL = 48;
const MAX_MAGNIFICATION = 8;
const percent = real(0, 100, "%");
const signed = whole(-32768, 32767);
const rangeUnknown = { unverified: "Its range and scale are not published." };

/** What shapes the core's 8-bit picture. None of it touches the 16-bit video. */
export function pictureSection({ size }: Identity): Section {
  const centre = (extent: number, at: number): SettingBinding => {
    const margin = extent / 2 / MAX_MAGNIFICATION;
    return {
      ...stored("scalerGetZoom", whole(margin, extent - margin, "px"), { at }),
      default: extent / 2,
      after: ["zoom.level"],
    };
  };
  return [
    ...group("AGC (8-bit picture)", [
      setting(
        "agc.informationBased",
        "Favour detail",
        "Gives more grey levels to parts with detail than to even backgrounds.",
        stored("agcGetUseEntropy", flag),
        { default: true },
      ),
      setting(
        "agc.plateau",
        "Plateau",
        "Caps each histogram bin, so that a large even area cannot take most grey levels.",
        stored("agcGetPercentPerBin", percent),
        { default: 7 },
      ),
      setting(
        "agc.tailRejection",
        "Tail rejection",
        "The share of pixels at each end that may go black or white.",
        stored("agcGetOutlierCut", real(0, 49, "%")),
        { default: 0 },
      ),
      setting(
        "agc.tailBalance",
        "Tail balance",
        "Moves the rejection to the cold end at 0 and the hot end at 2.",
        stored("agcGetOutlierCutBalance", real(0, 2)),
        { default: 1 },
      ),
      setting(
        "agc.maxGain",
        "Maximum gain",
        "The most grey levels for one count. Lower values hide noise in bland scenes.",
        stored("agcGetMaxGain", real(0, 8)),
        { default: 1.38 },
      ),
      setting(
        "agc.maxGainInLowGain",
        "Maximum gain in low gain",
        "The same limit for the low-gain state.",
        stored("agcGetMaxGainForLowGain", real(0, 8)),
      ),
      setting(
        "agc.linearPercent",
        "Linear share",
        "Blends equalisation with a linear scale, which keeps distant temperatures apart.",
        stored("agcGetLinearPercent", percent),
        { default: 20 },
      ),
      setting(
        "agc.ace",
        "Contrast curve (ACE)",
        "Under 1 gives the contrast to hot parts, and over 1 to cold ones.",
        stored("agcGetGamma", real(0.5, 4)),
        { default: 0.97 },
      ),
      setting("agc.dde", "Detail (DDE)", "Over 1 sharpens, and under 1 softens.", stored("agcGetd2br", real(0, 8)), {
        default: 0.95,
      }),
      setting(
        "agc.detailHeadroom",
        "Detail headroom",
        "Grey levels kept free at the ends for sharpened edges.",
        stored("agcGetDetailHeadroom", real(0, 127)),
      ),
      setting(
        "agc.smoothing",
        "Smoothing factor",
        "Higher values treat more of the image as detail.",
        stored("agcGetSigmaR", real(0, U16_MAX)),
        { default: 1250 },
      ),
      setting(
        "agc.damping",
        "Damping",
        "How slowly the picture follows the scene. 100 holds it.",
        stored("agcGetdf", percent),
        { default: 85 },
      ),
      setting(
        "agc.region",
        "Region",
        "The part of the scene for which the contrast is set.",
        stored("agcGetROI", area(size)),
        { default: { x: 0, y: 0, ...size } },
      ),
      setting(
        "agc.mapping",
        "Mapping",
        "How counts are turned into grey levels.",
        stored(
          "agcGetMode",
          choices({
            normal: "Equalised",
            hold: "Held",
            threshold: "Between limits",
            "auto-bright": "Automatic brightness",
            "auto-linear": "Automatic, linear",
            manual: "Manual",
          }),
        ),
      ),
      setting(
        "agc.lowerLimit",
        "Lower limit",
        "The count that is black when mapping between limits.",
        stored("agcGetTfThresholds", whole(0, U16_MAX, "counts")),
      ),
      setting(
        "agc.upperLimit",
        "Upper limit",
        "The count that is white when mapping between limits.",
        stored("agcGetTfThresholds", whole(0, U16_MAX, "counts"), { at: 1 }),
      ),
      setting(
        "agc.contrast",
        "Contrast",
        "For the manual and partly automatic mappings.",
        stored("agcGetContrast", signed),
        rangeUnknown,
      ),
      setting(
        "agc.brightness",
        "Brightness",
        "For the manual mapping.",
        stored("agcGetBrightness", signed),
        rangeUnknown,
      ),
      setting(
        "agc.brightnessBias",
        "Brightness bias",
        "An offset to the automatic brightness.",
        stored("agcGetBrightnessBias", signed),
        rangeUnknown,
      ),
    ]),
    ...group("Colour and zoom (8-bit picture)", [
      setting("palette.enabled", "Colour", "Applies the palette. Off gives grey.", stored("colorLutGetControl", flag)),
      setting("palette.name", "Palette", "The colours of the core's own picture.", stored("colorLutGetId", palette), {
        default: "white-hot",
      }),
      setting(
        "zoom.level",
        "Zoom level",
        "Every 16 levels double the magnification, up to 8 times.",
        stored("scalerGetZoom", whole(0, MAX_ZOOM_LEVEL)),
        { default: 0, invalidates: ["zoom.column", "zoom.row"] },
      ),
      setting(
        "zoom.column",
        "Zoom centre, column",
        "The core keeps the zoomed window on the sensor, so zoom in first.",
        centre(size.width, 1),
      ),
      setting(
        "zoom.row",
        "Zoom centre, row",
        "The core keeps the zoomed window on the sensor, so zoom in first.",
        centre(size.height, 2),
      ),
    ]),
  ];
}
