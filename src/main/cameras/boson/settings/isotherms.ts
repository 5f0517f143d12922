import type { Identity } from "../driver/identity";
import { TableType } from "../protocol/constants";
import { channelColour, choices, flag, palette, U16_MAX, whole } from "./codecs";
import { group, needsFirmware3, type Section, setting, stored } from "./declare";

const BANDS = [0, 1, 2, 3, 4, 5];
const COLOURS = [1, 2, 3];
/** Three colours of three channels, then how many are used. */
const FIELDS_PER_BAND = 10;

const bandMode = choices({
  standard: "Palette",
  "linear-rgb": "Linear RGB",
  "non-linear-rgb": "Non-linear RGB",
  "single-colour": "Single colour",
  blend: "Blend",
  "linear-hsv": "Linear HSV",
  "non-linear-hsv": "Non-linear HSV",
  common: "Common",
});

export function isothermSection(identity: Identity): Section {
  const unavailable = needsFirmware3(identity);
  const unit = identity.radiometric
    ? choices({ k: "K", c: "°C", f: "°F", percent: "Percent of full scale", counts: "Counts" }, [0, 1, 4, 5, 6])
    : choices({ percent: "Percent of full scale", counts: "Counts" }, [5, 6]);
  return [
    ...group(
      "Isotherms (8-bit picture)",
      [
        setting(
          "isotherm.enabled",
          "Isotherms",
          "Colours bands of temperature in the core's own picture.",
          stored("isothermGetEnable", flag),
          { default: false },
        ),
        setting("isotherm.unit", "Unit", "The unit of the bands' boundaries.", stored("isothermGetUnit", unit)),
      ],
      unavailable,
    ),
    ...group("Isotherms in high gain", bands("highGain", TableType.highGain), unavailable),
    ...group("Isotherms in low gain", bands("lowGain", TableType.lowGain), unavailable),
  ];
}

function bands(gain: string, table: number): ReturnType<typeof setting>[] {
  const request = [table];
  return [
    setting(
      `isotherm.${gain}.palette`,
      "Palette",
      "For the bands that have no colours of their own.",
      stored("isothermGetColorLutId", palette, { at: table }),
    ),
    ...BANDS.flatMap((band) => {
      const id = `isotherm.${gain}.band${band}`;
      const first = band * FIELDS_PER_BAND;
      const start = setting(
        `${id}.from`,
        `Band ${band}: from`,
        "Where the band begins, in the isotherms' unit.",
        stored("isothermGetTemps", whole(-460, U16_MAX), { at: band - 1, request }),
        {
          after: ["isotherm.unit"],
          unverified: "Whole units are assumed: the scale is not published.",
        },
      );
      return [
        ...(band > 0 ? [start] : []),
        setting(
          `${id}.mode`,
          `Band ${band}: colouring`,
          "Linear follows the temperature, non-linear follows the AGC, and a single colour tints the grey.",
          stored("isothermGetRegionMode", bandMode, { at: band, request }),
          {
            unverified: "Which of the core's eight modes are the manual's five is inferred from their names.",
          },
        ),
        ...COLOURS.map((nth) =>
          setting(
            `${id}.colour${nth}`,
            `Band ${band}: colour ${nth}`,
            "The band runs through its colours from cold to hot.",
            stored("isothermGetIsoColorValues", channelColour, { at: first + 3 * (nth - 1), request }),
          ),
        ),
        setting(
          `${id}.colours`,
          `Band ${band}: colours used`,
          "How many of the three colours the band runs through.",
          stored("isothermGetIsoColorValues", whole(0, 3), { at: first + FIELDS_PER_BAND - 1, request }),
          {
            unverified: "The meaning of this field is inferred from its name.",
          },
        ),
      ];
    }),
  ];
}
