import type { Identity } from "../driver/identity";
import { choices, flag, packedColour, whole } from "./codecs";
import { group, needsFirmware3, needsRadiometry, type Section, setting, stored } from "./declare";

/** In the order of their numbers. The last two came with firmware 3.0. */
const AUTOMATIC = [
  ["ffcImminent", "FFC imminent", "before and during a flat-field correction"],
  ["ffcDesired", "FFC desired", "while the core asks for a flat-field correction"],
  ["tableSwitch", "Table switch desired", "while the core asks for a table switch"],
  ["lowGain", "Low gain", "in the low-gain state"],
  ["overtemperature", "Overtemperature", "while the core is too hot"],
  ["spotMeter", "Spot meter", "while the spot meter is on"],
  ["isotherm", "Isotherm bar", "while isotherms are on"],
] as const;
const SIMPLE_SYMBOLS = 5;
const MARKERS = [1, 2, 3, 4, 5];

export function overlaysSection(identity: Identity): Section {
  const numbering = { unverified: "The screens are taken to be numbered from 0, which is not published." };
  return [
    ...group("Automatic symbols (8-bit picture)", [
      setting(
        "symbols.enabled",
        "Symbols",
        "Draws the automatic and custom symbols on the core's own picture.",
        stored("symbologyGetEnable", flag),
        { default: true },
      ),
      ...AUTOMATIC.map(([key, label, when], symbol) =>
        setting(
          `symbols.${key}.enabled`,
          label,
          `Shows its symbol ${when}.`,
          stored("systemSymbolsGetEnable", flag, { request: [symbol] }),
          { default: true, unavailable: symbol < SIMPLE_SYMBOLS ? undefined : needsFirmware3(identity) },
        ),
      ),
      ...AUTOMATIC.slice(0, SIMPLE_SYMBOLS).flatMap(([key, label], symbol) => [
        setting(
          `symbols.${key}.id`,
          `${label}: shows`,
          "The number of the symbol or group that stands for it.",
          stored("systemSymbolsGetID", whole(0, 254), { request: [symbol] }),
          { default: 10 + symbol },
        ),
        setting(
          `symbols.${key}.kind`,
          `${label}: that number is`,
          "Whether the number names one symbol or a group.",
          stored("systemSymbolsGetID", choices({ symbol: "A symbol", group: "A group" }), { at: 1, request: [symbol] }),
          { default: "symbol" },
        ),
      ]),
    ]),
    ...group(
      "Spot meter bar (8-bit picture)",
      [
        setting(
          "symbols.bar.unit",
          "Unit",
          "Of the markers beside the spot meter's bar.",
          stored("systemSymbolsGetBarConfig", choices({ k: "K", c: "°C", f: "°F" }), { at: 2 * MARKERS.length }),
        ),
        ...[
          ["lowGain", "Low gain"],
          ["highGain", "High gain"],
        ].flatMap(([key, label], table) =>
          MARKERS.map((marker) =>
            setting(
              `symbols.bar.${key}.marker${marker}`,
              `${label}: marker ${marker}`,
              "A temperature on the bar's scale, counted from its foot.",
              stored("systemSymbolsGetBarConfig", whole(-460, 2000), { at: table * MARKERS.length + marker - 1 }),
              { after: ["symbols.bar.unit"] },
            ),
          ),
        ),
      ],
      needsRadiometry(identity),
    ),
    ...group(
      "Splash screens",
      [1, 2].flatMap((screen) => {
        const request = [screen - 1];
        return [
          setting(
            `splash.screen${screen}.duration`,
            `Screen ${screen}: duration`,
            "For how long it is shown at start-up. 0 is as briefly as can be.",
            stored("splashScreenGetDuration", whole(0, 120_000, "ms"), { request }),
            { ...numbering, default: 0 },
          ),
          setting(
            `splash.screen${screen}.background`,
            `Screen ${screen}: border`,
            "The colour around a 320x256 screen.",
            stored("splashScreenGetBackground", packedColour, { request }),
            numbering,
          ),
          setting(
            `splash.screen${screen}.type`,
            `Screen ${screen}: image type`,
            "Only PNG is known to work.",
            stored("splashScreenGetDataType", choices({ png: "PNG", bmp: "BMP", raw: "Raw", none: "None" }), {
              request,
            }),
            numbering,
          ),
        ];
      }),
      identity.firmware[0]! >= 4 ? "Firmware 4 has no splash commands." : undefined,
    ),
  ];
}
