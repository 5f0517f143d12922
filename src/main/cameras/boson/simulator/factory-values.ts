import type { CommandName } from "../protocol/commands";
import { FfcMode } from "../protocol/constants";
import { pipelineStages } from "../telemetry-layout";
import type { Build } from "./build";

const ROOM_K = 293.15;

/** What getters answer on a new core, where it is not zeros. A number after a name is the getter's request. */
export type FactoryValues = Partial<Record<CommandName | `${CommandName} ${number}`, number[]>>;

/** The manual's defaults. Where it gives none, the value is only plausible. */
export function factoryValues({ size: { width, height }, shutter, radiometric }: Build): FactoryValues {
  const whole = [0, height - 1, 0, width - 1];
  const bandColours = [
    [0, 0, 160, 0, 160, 255],
    [0, 160, 0, 160, 255, 0],
    [240, 240, 0, 240, 160, 0],
    [240, 160, 0, 240, 0, 40],
    [240, 0, 40, 255, 0, 255],
    [255, 0, 255, 255, 255, 255],
  ].flatMap((pair) => [...pair, 255, 255, 255, 2]);
  return {
    ...Object.fromEntries(pipelineStages.map(({ getter }) => [getter, [1]])),
    gaoGetAveragerState: [0],
    bosonGetFFCMode: [shutter ? FfcMode.automatic : FfcMode.external],
    bosonGetFFCFrameThreshold: [300],
    bosonGetFFCTempThreshold: [10],
    bosonGetFFCFrameThresholdLowGain: [300],
    bosonGetFFCTempThresholdLowGain: [10],
    gaoGetNumFFCFrames: [shutter ? 8 : 16],
    bosonGetFFCWarnTimeInSecx10: [20],
    bosonGetTimeForQuickFFCsInSecs: [90],
    bosonGetGainSwitchParams: [5, 90, 98, 95],
    bosonGetGainSwitchRadiometricParams: [5, 393.15, 98, 373.15],
    bosonGetMaxNUCTables: [3],
    bosonGetMaxLensTables: [2],
    agcGetUseEntropy: [1],
    agcGetPercentPerBin: [7],
    agcGetOutlierCutBalance: [1],
    agcGetMaxGain: [1.38],
    agcGetMaxGainForLowGain: [1.38],
    agcGetLinearPercent: [20],
    agcGetGamma: [0.97],
    agcGetd2br: [0.95],
    agcGetSigmaR: [1250],
    agcGetdf: [85],
    agcGetROI: whole,
    agcGetDetailHeadroom: [12],
    agcGetTfThresholds: [0, 0xffff],
    radiometryGetRadiometryCapable: [Number(radiometric)],
    radiometryGetTempStableEnable: [Number(radiometric)],
    radiometryGetEmissivityTarget: [100],
    radiometryGetTransmissionAtmosphere: [100],
    radiometryGetTransmissionWindow: [100],
    radiometryGetTempBackground: [ROOM_K],
    radiometryGetTempAtmosphere: [ROOM_K],
    radiometryGetTempWindow: [ROOM_K],
    radiometryGetTempWindowReflection: [ROOM_K],
    radiometryGetTsource_FFC: [ROOM_K],
    isothermGetUnit: [radiometric ? 1 : 5],
    "isothermGetTemps 0": [100, 150, 200, 300, 400],
    "isothermGetTemps 1": [40, 45, 60, 80, 100],
    "isothermGetRegionMode 0": [0, 1, 1, 1, 1, 1],
    "isothermGetRegionMode 1": [0, 1, 1, 1, 1, 1],
    "isothermGetIsoColorValues 0": bandColours,
    "isothermGetIsoColorValues 1": bandColours,
    spotMeterGetRoi: [height / 2 - 12, height / 2 + 12, width / 2 - 12, width / 2 + 12],
    spotMeterGetRoiMaxSize: [width, height],
    imageStatsGetROI: whole,
    scalerGetZoom: [0, width / 2, height / 2],
    scalerGetMaxZoom: [48],
    colorLutGetControl: [1],
    telemetryGetState: [1],
    dvoGetOutputFormat: [2],
    dvoGetOutputYCbCrSettings: [0, 1, 0],
    dvoGetCheckVideoDacPresent: [1],
    bosonGetOverTempTimerInSec: [10],
    bosonGetOverTempThreshold: [105],
    tfGetDelta_nf: [20],
    testRampGetMaxIndex: [1],
    "testRampGetSettings 0": [0, 16383, 1],
    "testRampGetSettings 1": [0, 16383, 1],
    symbologyGetEnable: [1],
    ...Object.fromEntries(
      [0, 1, 2, 3, 4, 5, 6].flatMap((symbol) => [
        [`systemSymbolsGetEnable ${symbol}`, [1]],
        [`systemSymbolsGetID ${symbol}`, [10 + symbol, 0]],
      ]),
    ),
    systemSymbolsGetBarConfig: [0, 125, 250, 375, 500, 0, 35, 70, 105, 140, 1],
    memGetCaptureSize: [width * height * 2, height, width],
  };
}
