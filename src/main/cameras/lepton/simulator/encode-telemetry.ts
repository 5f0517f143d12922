import {
  wordOffsets as at,
  CENTIKELVIN,
  ffcStatesOf,
  LEPTON_TELEMETRY_WORDS,
  statusBits,
} from "../../../../core/lepton-telemetry/word-offsets";
import { lockouts } from "../protocol/codes";
import { agc, oem, rad, sys } from "../protocol/commands";
import type { CameraState } from "./camera-state";
import type { Exposure } from "./pipeline";
import { regionFigures } from "./region-figures";

/** Real cameras set this reserved bit. */
const RESERVED_STATUS = 1 << 11;

const long = (value: number): number[] => [value & 0xffff, value >>> 16];
const centikelvin = (kelvin = 0): number => Math.round(kelvin * CENTIKELVIN);
/** The thermometers' counts fall as they warm. */
const thermometerCounts = (kelvin: number): number => Math.round(7000 - 100 * (kelvin - 306));

export function encodeTelemetry(state: CameraState, exposure: Exposure, counter: number, timeMs: number): Uint16Array {
  const { settings, lastFfc } = state;
  const { model, telemetryRevision } = state.variant;
  const words = new Uint16Array(LEPTON_TELEMETRY_WORDS);
  const put = (offset: number, ...values: number[]): void => words.set(values, offset);
  const agcRegion = settings.get(agc.roi);
  put(at.revision, telemetryRevision);
  put(at.uptime, ...long(state.uptimeMs(timeMs)));
  put(at.status, ...long(statusOf(state, exposure, timeMs)));
  put(at.moduleSerial, 0x5349, 0x4d00, model.size.width);
  put(at.softwareRevision, 0x031a, 3, 0x031a, 3);
  put(at.frameCounter, ...long(counter));
  put(at.frameMean, regionFigures(exposure.flux, model.size.width, settings.get(sys.sceneRoi)).mean);
  put(at.sensorCounts, thermometerCounts(state.sensorK(timeMs)), centikelvin(state.sensorK(timeMs)));
  put(at.sensorAtFfc, centikelvin(lastFfc?.sensorK), ...long(lastFfc?.uptimeMs ?? 0));
  put(at.agcRegion, agcRegion.startCol, agcRegion.startRow, agcRegion.endCol, agcRegion.endRow);
  put(at.agcClipHigh, settings.value(agc.heqClipHigh), settings.value(agc.heqClipLow));
  put(at.outputFormat, settings.value(oem.outputFormat));
  put(at.log2FfcFrames, settings.value(sys.framesToAverage));
  if (!model.radiometric) return words;

  const gain = settings.get(sys.gainSwitch);
  const spot = settings.get(rad.spotRoi);
  put(at.housingCounts, thermometerCounts(state.housingK(timeMs)), centikelvin(state.housingK(timeMs)));
  put(at.housingAtFfc, centikelvin(lastFfc && state.housingK(state.bootedAtMs + lastFfc.uptimeMs)));
  const scene = settings.get(rad.sceneParams);
  for (const { name } of rad.sceneParams.fields) put(at[name], scene[name]);
  put(at.gainMode, settings.value(sys.gainMode), Number(state.lowGain));
  put(at.toLowGainCelsius, gain.degCHighToLow, gain.degCLowToHigh, gain.kelvinHighToLow, gain.kelvinLowToHigh);
  put(at.toLowGainPercent, gain.pctHighToLow, gain.pctLowToHigh);
  put(at.gainRegion, gain.startRow, gain.startCol, gain.endRow, gain.endCol);
  put(at.tlinear, Number(exposure.tlinear), exposure.resolution);
  put(at.spotRegion, spot.startRow, spot.startCol, spot.endRow, spot.endCol);
  if (exposure.temperatures) {
    const { mean, max, min, pixels } = regionFigures(exposure.temperatures, model.size.width, spot);
    put(at.spotMean, mean, max, min, pixels);
  }
  return words;
}

function statusOf(state: CameraState, exposure: Exposure, timeMs: number): number {
  const states = ffcStatesOf(state.variant.telemetryRevision);
  const ffcState = states.indexOf(states.includes(state.ffcState) ? state.ffcState : "done");
  return (
    RESERVED_STATUS |
    (Number(state.ffcDesired) << statusBits.ffcDesired) |
    (ffcState << statusBits.ffcState) |
    (Number(exposure.agc) << statusBits.agc) |
    (Number(state.lockout(timeMs) !== lockouts.none) << statusBits.shutterLockout) |
    (Number(state.overheating(timeMs)) << statusBits.overtemperature)
  );
}
