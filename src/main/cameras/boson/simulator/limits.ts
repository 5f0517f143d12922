import type { CommandName } from "../protocol/commands";
import { STANDBY_SKIP } from "../protocol/constants";
import { Status } from "../protocol/refusal";
import type { Build } from "./build";

type Limit = (request: number[], build: Build) => boolean;

const between =
  (min: number, max: number, field = 0): Limit =>
  (request) =>
    request[field]! >= min && request[field]! <= max;
const onSensor: Limit = ([top, bottom, left, right], { size }) =>
  top! <= bottom! && bottom! < size.height && left! <= right! && right! < size.width;
/** Otherwise one scene could call for both gain states. */
const cannotOscillate: Limit = ([toLow, , toHigh]) => toLow! <= 100 && toHigh! <= 100 && toLow! + toHigh! >= 100;

const LIMITS: Partial<Record<CommandName, Limit>> = {
  bosonSetFFCMode: between(0, 3),
  gaoSetNumFFCFrames: ([frames]) => [2, 4, 8, 16].includes(frames!),
  bosonSetGainMode: between(0, 4),
  bosonSetGainSwitchParams: cannotOscillate,
  bosonSetGainSwitchRadiometricParams: cannotOscillate,
  agcSetGamma: between(0.5, 4),
  agcSetROI: onSensor,
  spotMeterSetRoi: onSensor,
  spotMeterSetStatsMode: between(0, 2),
  imageStatsSetROI: onSensor,
  radiometrySetEmissivityTarget: between(1, 100),
  radiometrySetTransmissionAtmosphere: between(1, 100),
  radiometrySetTransmissionWindow: between(1, 100),
  sysctrlSetUsbVideoIR16Mode: between(0, 2),
  scalerSetZoom: between(0, 48),
  colorLutSetId: between(0, 9),
  telemetrySetLocation: between(0, 1),
  bosonSetExtSyncMode: between(0, 2),
  bosonSetOverTempTimerInSec: between(0, 20),
  bosonSetLensNumber: between(0, 1),
  roicSetFrameSkip: ([skip]) => skip! <= 6 || skip === STANDBY_SKIP,
  testRampSetIndex: between(0, 1),
  testRampSetType: between(0, 17, 1),
  splashScreenSetDuration: between(0, 120_000, 1),
  uartSetStartupBaudRate: between(0, 14),
};

const SINCE_FIRMWARE_3 = /^(radiometry|TLinear|isotherm|spotMeter)|UsbVideoIR16|FrameSkip/;
/** Raw memory, RAM captures, and images decoded on the core. */
const NOT_SIMULATED = /^capture(?!GetStatus)|^mem(?!GetCaptureSize$|EraseFlash$)|BitmapFrom/;
const RADIOMETRIC = /^(radiometry(?!GetRadiometryCapable)|TLinear)|RadiometricParams|GetTempStats/;

/** The status with which this core answers a well-formed request before acting on it. */
export function admit(name: CommandName, request: number[], build: Build): number {
  if (name === "dummyBadCommand" || (build.firmware[0]! < 3 && SINCE_FIRMWARE_3.test(name)))
    return Status.unknownCommand;
  if ((!build.radiometric && RADIOMETRIC.test(name)) || (build.slow && name === "bosonSetExtSyncMode"))
    return Status.notEnabled;
  if (NOT_SIMULATED.test(name)) return Status.notEnabled;
  if (request.some(Number.isNaN)) return Status.invalidInput;
  return (LIMITS[name]?.(request, build) ?? true) ? Status.success : Status.outOfRange;
}
