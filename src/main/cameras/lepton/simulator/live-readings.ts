import { CENTIKELVIN, ffcStatesOf } from "../../../../core/lepton-telemetry/word-offsets";
import { jobStates } from "../protocol/codes";
import type { Command } from "../protocol/command";
import { agc, oem, rad, sys, vid } from "../protocol/commands";
import type { CameraState } from "./camera-state";
import type { Exposure } from "./pipeline";
import { forEachIn, regionFigures, type WireRegion } from "./region-figures";

const SYSTEM_FFC_RUNNING = 4;

/** The fields of a command that the camera works out when it is asked, if it has any. */
export function liveReadings(
  command: Command,
  state: CameraState,
  timeMs: number,
  exposure: () => Exposure,
): Record<string, number> {
  const { settings, variant } = state;
  const { width } = variant.model.size;
  const correcting = state.ffcState === "running";
  const figures = (counts: Uint16Array | undefined, region: WireRegion): Record<string, number> =>
    counts ? regionFigures(counts, width, region) : {};
  switch (command) {
    case agc.histogramStats:
      return figures(exposure().flux, settings.get(agc.roi));
    case sys.sceneStats:
      return figures(exposure().output, settings.get(sys.sceneRoi));
    case rad.spotValue:
      return figures(exposure().temperatures, settings.get(rad.spotRoi));
    case oem.frameMean:
      return { value: figures(exposure().flux, settings.get(sys.sceneRoi)).mean! };
    case vid.focusMetric:
      return { value: settings.isOn(vid.focusEnable) ? focusMetric(exposure().flux, state) : 0 };
    case sys.status:
      return { state: correcting ? SYSTEM_FFC_RUNNING : 0 };
    case sys.uptime:
      return { value: state.uptimeMs(timeMs) };
    case sys.fpaTemp:
      return { value: Math.round(state.sensorK(timeMs) * CENTIKELVIN) };
    case sys.housingTemp:
      return { value: Math.round(state.housingK(timeMs) * CENTIKELVIN) };
    case sys.thermalShutdownCount:
      return { value: state.framesToShutdown(timeMs) };
    case sys.ffcState:
      return { value: ffcStatesOf(9).indexOf(state.ffcState) };
    case sys.ffcStatus:
    case oem.status:
    case rad.runStatus:
      return { value: correcting ? jobStates.busy : jobStates.ready };
    case sys.ffcMode:
      return {
        lockout: state.lockout(timeMs),
        ffcDesired: Number(state.ffcDesired),
        sinceLastFfc: state.uptimeMs(timeMs) - (state.lastFfc?.uptimeMs ?? 0),
      };
    case sys.gainSwitch: {
      const { startCol, startRow, endCol, endRow } = settings.get(sys.gainSwitch);
      const roiPixels = (endCol - startCol + 1) * (endRow - startRow + 1);
      return { roiPixels, tlinearOn: settings.value(rad.tlinearEnable) };
    }
    case oem.softwareVersion:
      return { gppMajor: 3, gppMinor: 3, gppBuild: 26, dspMajor: 3, dspMinor: 3, dspBuild: 26 };
    default:
      return {};
  }
}

/** The sum of the edges that are steeper than the threshold. */
function focusMetric(flux: Uint16Array, { settings, variant }: CameraState): number {
  const { width } = variant.model.size;
  const threshold = settings.value(vid.focusThreshold);
  let sum = 0;
  forEachIn(flux, width, settings.get(vid.focusRoi), (_, at) => {
    const edge = Math.abs(flux[at + 1]! - flux[at - 1]!) + Math.abs(flux[at + width]! - flux[at - width]!);
    if (edge > threshold) sum += edge;
  });
  return sum;
}
