import { kelvinOf, signalOf } from "../../../../core/radiometry/planck";
import { differenceFromKelvin, fromKelvin, temperatureUnits } from "../../../../core/units";
import type { Handlers, Machine } from "./machine";
import { type Extreme, type RegionStatistics, regionStatistics } from "./region-statistics";
import { fluxCurve } from "./response";

/** The getters that measure the image, and the core's calibration. */
export function measurementHandlers(machine: Machine): Handlers {
  const { width, height } = machine.build.size;
  const inRegion = (): RegionStatistics => machine.present().statistics(machine.logic.timeMs);
  const inFrame = (): RegionStatistics =>
    regionStatistics(machine.present().flux(), width, [0, height - 1, 0, width - 1]);
  const constants = (lowGain: boolean) => (): number[] => {
    const { r1, b, f, o } = fluxCurve(lowGain);
    return [r1, b, f, -o];
  };
  return {
    imageStatsGetMeanInROI: () => [Math.round(inRegion().mean)],
    imageStatsGetFirstBinInROI: () => [inRegion().min.value],
    imageStatsGetLastBinInROI: () => [inRegion().max.value],
    imageStatsGetTotalHistPixelsInROI: () => [inRegion().pixels],
    imageStatsGetPopBelowLowToHighThresh: () => [inRegion().below],
    imageStatsGetPopAboveHighToLowThresh: () => [inRegion().above],
    imageStatsGetMean: () => [Math.round(inFrame().mean)],
    imageStatsGetFirstBin: () => [inFrame().min.value],
    imageStatsGetLastBin: () => [inFrame().max.value],
    imageStatsGetImageStats: () => {
      const { mean, max, min } = inFrame();
      return [Math.round(mean), max.value, min.value];
    },
    spotMeterGetSpotStats: () => spotFields(machine.present().spotMeter(), Math.round, Math.round),
    spotMeterGetTempStats: () => {
      const imager = machine.present();
      const { kelvinPerCount } = imager.response;
      const unit = temperatureUnits[machine.store.get("spotMeterGetStatsMode")]!;
      return spotFields(
        imager.spotMeter(true),
        (count) => fromKelvin(count * kelvinPerCount, unit),
        (counts) => differenceFromKelvin(counts * kelvinPerCount, unit),
      );
    },
    radiometryGetRBFOHighGainFactory: constants(false),
    radiometryGetRBFOHighGainDefault: constants(false),
    radiometryGetRBFOLowGainFactory: constants(true),
    radiometryGetRBFOLowGainDefault: constants(true),
    radiometryGetTempFromCounts: (_curve: number, counts: number) => [
      kelvinOf(counts, fluxCurve(machine.logic.lowGain)),
    ],
    radiometryGetCountsFromTemp: (_curve: number, kelvin: number) => [
      Math.round(signalOf(kelvin, fluxCurve(machine.logic.lowGain))),
    ],
  };
}

function spotFields(
  { mean, deviation, min, max }: RegionStatistics,
  level: (count: number) => number,
  spread: (counts: number) => number,
): number[] {
  const located = ({ row, column, value }: Extreme): number[] => [row, column, level(value)];
  return [level(mean), spread(deviation), ...located(min), ...located(max)];
}
