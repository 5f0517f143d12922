import { ZERO_CELSIUS_K } from "../../../../core/units";
import { frameRateHz, SENSOR_RATE_HZ, TableType } from "../protocol/constants";
import { TELEMETRY_ROWS } from "../video/telemetry-rows";
import type { Build } from "./build";
import type { Handlers, Machine } from "./machine";

const NORMAL_IMAGING = 1;
const LOW_POWER = 4;
const NO_TABLE = -1;
const COLOUR_TAP = 2;
const CLOCKS_PER_FRAME = 450_000;

export function sensorSerialNumber({ serialNumber }: Build): number {
  return serialNumber + 1_000_000;
}

export function thermometerCounts(sensorK: number): number {
  return Math.round(sensorK * 100);
}

/** The getters that report the core's identity and state. */
export function statusHandlers(machine: Machine): Handlers {
  const { build, store, flash } = machine;
  const decikelvin = (kelvin = 0): number[] => [Math.round(kelvin * 10)];
  const ffcState = (): number[] => [machine.logic.ffcStateAt(machine.logic.timeMs)];
  return {
    bosonGetCameraSN: () => [build.serialNumber],
    bosonGetCameraPN: () => [build.partNumber],
    bosonGetSensorSN: () => [sensorSerialNumber(build)],
    bosonGetSensorPN: () => [`SIMULATED-${build.size.width}`],
    bosonGetSoftwareRev: () => build.firmware,
    sysinfoGetProductName: () => ["Boson"],
    sysinfoGetIs9HzBuild: () => [Number(build.slow)],
    sysctrlGetCameraFrameRate: () => [build.slow ? 9 : frameRateHz(false, machine.logic.averaging, 0)],
    sysctrlGetUptimeSecs: () => [Math.floor((machine.logic.timeMs - machine.logic.startMs) / 1000)],
    sysctrlGetOperatingMode: () => [machine.logic.lowPower ? LOW_POWER : NORMAL_IMAGING],
    roicGetFrameCount: () => [machine.logic.frameAt(machine.logic.timeMs)],
    bosonGetImageValid: () => [Number(!machine.logic.lowPower)],
    bosonlookupFPATempDegCx10: () => decikelvin(machine.logic.sensorK - ZERO_CELSIUS_K),
    bosonlookupFPATempDegKx10: () => decikelvin(machine.logic.sensorK),
    roicGetFPATemp: () => [thermometerCounts(machine.logic.sensorK)],
    bosonGetMyriadTemp: () => [build.processorC],
    bosonGetFfcStatus: ffcState,
    bosonGetFFCInProgress: ffcState,
    bosonGetFfcDesired: () => [Number(machine.logic.ffcDesired)],
    bosonGetLastFFCFrameCount: () => [machine.logic.lastFfc?.frame ?? 0],
    bosonGetLastFFCTempDegKx10: () => decikelvin(machine.logic.lastFfc?.sensorK),
    bosonGetNvFFCNucTableNumberLens0: () => [flash.nvffc.get(0)?.table ?? NO_TABLE],
    bosonGetNvFFCNucTableNumberLens1: () => [flash.nvffc.get(1)?.table ?? NO_TABLE],
    bosonGetNvFFCFPATempDegKx10Lens0: () => decikelvin(flash.nvffc.get(0)?.sensorK),
    bosonGetNvFFCFPATempDegKx10Lens1: () => decikelvin(flash.nvffc.get(1)?.sensorK),
    bosonGetCurrentTableType: () => [machine.logic.lowGain ? TableType.lowGain : TableType.highGain],
    bosonGetTableNumber: () => [machine.logic.table],
    bosonGetDesiredTableNumber: () => [machine.logic.desiredTable],
    bosonGetTableSwitchDesired: () => [Number(machine.logic.switchDesired)],
    bosonGetGainSwitchDesired: () => [Number(machine.logic.switchDesired)],
    bosonGetCLowToHighPercent: () => {
      const [, intensity, , hysteresis] = store.all("bosonGetGainSwitchParams");
      return [Math.round((intensity! * hysteresis!) / 100)];
    },
    bosonGetOverTempEventOccurred: () => [Number(machine.logic.overheated)],
    bosonGetOverTempEventCounter: () => [Number(machine.logic.overheated)],
    bosonGetLowPowerMode: () => [Number(machine.logic.lowPower)],
    gaoGetAveragerState: () => [Number(machine.logic.averaging)],
    gaoGetAveragerDesiredState: () => store.all("gaoGetAveragerState"),
    radiometryGetUncertaintyFactor: () => [machine.spotAccuracy],
    bprGetStats: () => [
      machine.imager.blemishes.map.length,
      0,
      0,
      build.size.width * 8,
      machine.imager.blemishes.map.length,
    ],
    dvoGetClockInfo: () => clockInfo(machine),
  };
}

function clockInfo({ build, store, logic }: Machine): number[] {
  const small = build.size.width === 320 && store.get("dvoGetType") !== COLOUR_TAP;
  const [columns, rows, rowClocks] = small ? [320, 256, 1500] : [640, 512, 750];
  const extra = store.isOn("telemetryGetState") ? TELEMETRY_ROWS : 0;
  const periods = CLOCKS_PER_FRAME / rowClocks;
  const porch = (rowClocks - columns - 8) / 2;
  const rateHz = SENSOR_RATE_HZ / (logic.averaging ? 2 : 1);
  const horizontal = [8, periods - rows - extra, rowClocks, porch, porch, 0, 0, columns, columns];
  return [
    ...horizontal,
    extra,
    rows,
    rows + extra,
    0,
    0,
    periods,
    CLOCKS_PER_FRAME,
    (rateHz * CLOCKS_PER_FRAME) / 1e6,
    rateHz,
    1,
    16,
  ];
}
