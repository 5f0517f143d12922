import type { Condition } from "../../../../core/settings/descriptors";
import { number } from "../../../../core/settings/value";
import { differenceFromKelvin, fromKelvin, type TemperatureUnit, toKelvin } from "../../../../core/units";
import type { Identity } from "../driver/identity";
import { area, choices, flag, U16_MAX, U32_MAX, whole } from "./codecs";
import {
  group,
  needsFirmware3,
  needsRadiometry,
  reported,
  type Section,
  type SettingBinding,
  setting,
  stored,
} from "./declare";

const counts = whole(0, U16_MAX, "counts");
const position = whole(0, U16_MAX, "px");
const pixels = whole(0, U32_MAX, "px");
const spotUnit = choices({ c: "°C", f: "°F", k: "K" });
const appliesWhen: Condition[] = [{ setting: "spotMeter.enabled", oneOf: [true], reason: "The spot meter is off." }];

/** The core answers in the spot meter's own unit. */
function spotTemperature(at: number, isDifference = false): SettingBinding {
  return {
    value: number({ min: isDifference ? 0 : -273.15, max: 2000, unit: isDifference ? "K" : "°C" }),
    register: "spotMeterTempStats",
    wire: {
      read: async ({ client }) => {
        const unit = String(
          spotUnit.decode(await client.numbers("spotMeterGetStatsMode")),
        ).toUpperCase() as TemperatureUnit;
        const value = (await client.numbers("spotMeterGetTempStats"))[at]!;
        return Number(
          (isDifference ? value / differenceFromKelvin(1, unit) : fromKelvin(toKelvin(value, unit), "C")).toFixed(2),
        );
      },
    },
  };
}

export function metersSection(identity: Identity): Section {
  const { size } = identity;
  const radiometric = { appliesWhen, unavailable: needsRadiometry(identity) };
  const spot = (id: string, label: string, at: number, codec = counts): ReturnType<typeof setting> =>
    setting(
      `spotMeter.${id}`,
      label,
      "Within the spot, at the end of the 16-bit pipeline.",
      reported("spotMeterGetSpotStats", codec, { at }),
      { appliesWhen },
    );
  return [
    ...group(
      "Spot meter",
      [
        setting(
          "spotMeter.enabled",
          "Spot meter",
          "Has the core measure a region, for the telemetry and its 8-bit picture.",
          stored("spotMeterGetEnable", flag),
        ),
        setting(
          "spotMeter.region",
          "Region",
          "The pixels that the spot meter measures.",
          stored("spotMeterGetRoi", area(size)),
        ),
        setting(
          "spotMeter.maxWidth",
          "Widest region",
          "The core refuses a wider region.",
          reported("spotMeterGetRoiMaxSize", position),
        ),
        setting(
          "spotMeter.maxHeight",
          "Tallest region",
          "The core refuses a taller region.",
          reported("spotMeterGetRoiMaxSize", position, { at: 1 }),
        ),
        setting(
          "spotMeter.unit",
          "Unit",
          "The unit in which the core reports the spot's temperatures.",
          stored("spotMeterGetStatsMode", spotUnit),
          { unavailable: needsRadiometry(identity) },
        ),
        setting(
          "spotMeter.meanTemperature",
          "Mean temperature",
          "The average over the spot.",
          spotTemperature(0),
          radiometric,
        ),
        setting(
          "spotMeter.temperatureDeviation",
          "Temperature deviation",
          "The standard deviation over the spot.",
          spotTemperature(1, true),
          radiometric,
        ),
        setting(
          "spotMeter.minTemperature",
          "Lowest temperature",
          "Of the spot's coldest pixel.",
          spotTemperature(4),
          radiometric,
        ),
        setting(
          "spotMeter.maxTemperature",
          "Highest temperature",
          "Of the spot's hottest pixel.",
          spotTemperature(7),
          radiometric,
        ),
        spot("mean", "Mean", 0),
        spot("deviation", "Deviation", 1),
        spot("min", "Minimum", 4),
        spot("minRow", "Row of the minimum", 2, position),
        spot("minColumn", "Column of the minimum", 3, position),
        spot("max", "Maximum", 7),
        spot("maxRow", "Row of the maximum", 5, position),
        spot("maxColumn", "Column of the maximum", 6, position),
      ],
      needsFirmware3(identity),
    ),
    ...group("Image statistics", [
      setting(
        "statistics.region",
        "Region",
        "The pixels behind the statistics and the automatic gain switch.",
        stored("imageStatsGetROI", area(size)),
      ),
      setting(
        "statistics.mean",
        "Mean in the region",
        "In counts before any conversion to temperature.",
        reported("imageStatsGetMeanInROI", counts),
      ),
      setting(
        "statistics.min",
        "Minimum in the region",
        "The region's lowest count.",
        reported("imageStatsGetFirstBinInROI", counts),
      ),
      setting(
        "statistics.max",
        "Maximum in the region",
        "The region's highest count.",
        reported("imageStatsGetLastBinInROI", counts),
      ),
      setting(
        "statistics.pixels",
        "Pixels in the region",
        "How many pixels are counted.",
        reported("imageStatsGetTotalHistPixelsInROI", pixels),
      ),
      setting(
        "statistics.forHighGain",
        "Votes for high gain",
        "Pixels under the lower gain threshold.",
        reported("imageStatsGetPopBelowLowToHighThresh", pixels),
      ),
      setting(
        "statistics.forLowGain",
        "Votes for low gain",
        "Pixels over the upper gain threshold.",
        reported("imageStatsGetPopAboveHighToLowThresh", pixels),
      ),
      setting(
        "statistics.frameMean",
        "Mean of the frame",
        "The average count of all pixels.",
        reported("imageStatsGetMean", counts),
      ),
      setting(
        "statistics.frameMin",
        "Minimum of the frame",
        "The lowest count of all.",
        reported("imageStatsGetFirstBin", counts),
      ),
      setting(
        "statistics.frameMax",
        "Maximum of the frame",
        "The highest count of all.",
        reported("imageStatsGetLastBin", counts),
      ),
    ]),
  ];
}
