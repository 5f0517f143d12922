import { RATIO_ONE } from "../../../../core/lepton-telemetry/word-offsets";
import type { LeptonModel } from "../models";
import { ffcModes, outputFormats, shutterPositions, telemetryLocations } from "./codes";
import type { Command } from "./command";
import { agc, oem, rad, sys, vid } from "./commands";

const ROOM_CENTIKELVIN = 29515;

/** The documented power-on values, as they go on the wire. */
export function factoryDefaults({ size, shutter, radiometric }: LeptonModel): Map<Command, Record<string, number>> {
  const { width, height } = size;
  const inset = (columns: number, rows = columns): Record<string, number> => ({
    startCol: columns,
    startRow: rows,
    endCol: width - 1 - columns,
    endRow: height - 1 - rows,
  });
  const all = (value: number, ...commands: Command[]): [Command, Record<string, number>][] =>
    commands.map((command) => [command, { value }]);
  return new Map<Command, Record<string, number>>([
    ...all(0, agc.enable, agc.heqOutputScale, agc.calcEnable, sys.telemetryEnable, sys.gainMode),
    ...all(0, vid.focusEnable, vid.freeze, oem.gpioMode, oem.vsyncDelay, rad.tlinearAutoResolution),
    ...all(1, vid.palette, oem.outputEnable, oem.outputSource, oem.thermalShutdownEnable, oem.badPixelReplace),
    ...all(1, oem.temporalFilter, oem.columnNoiseFilter, oem.pixelNoiseFilter, rad.shutterTempMode),
    ...all(Number(radiometric), rad.enable, rad.tlinearEnable, rad.tlinearResolution),
    ...all(64, agc.heqDamping),
    ...all(width * height, agc.heqClipHigh),
    ...all(512, agc.heqClipLow),
    ...all(2, agc.heqEmptyCounts),
    ...all(20, agc.heqLinearPercent),
    ...all(telemetryLocations.footer, sys.telemetryLocation),
    ...all(3, sys.framesToAverage),
    ...(shutter ? [] : all(shutterPositions.unknown, sys.shutterPosition)),
    ...all(30, vid.focusThreshold),
    ...all(outputFormats.raw14, oem.outputFormat),
    ...all(8192, oem.ffcTarget),
    ...all(30000, rad.shutterTemp),
    [agc.roi, inset(0)],
    [sys.sceneRoi, inset(0)],
    [vid.focusRoi, inset(1)],
    [rad.spotRoi, inset(width / 2 - 1, height / 2 - 1)],
    [oem.shutterProfile, { closeFrames: 4, openFrames: 1 }],
    [rad.rbfo, { R: 395653, B: 1428000, F: 1000, O: 156000 }],
    [rad.rbfoLowGain, { R: 64155, B: 1428000, F: 1000, O: 728000 }],
    [
      sys.ffcMode,
      {
        mode: shutter ? ffcModes.auto : ffcModes.external,
        freezeDuringFfc: 1,
        period: radiometric ? 180_000 : 300_000,
        tempDelta: radiometric ? 150 : 300,
        imminentDelay: 52,
      },
    ],
    [
      sys.gainSwitch,
      {
        ...inset(0),
        pctHighToLow: 25,
        pctLowToHigh: 90,
        degCHighToLow: 115,
        degCLowToHigh: 85,
        kelvinHighToLow: 388,
        kelvinLowToHigh: 358,
      },
    ],
    [
      rad.sceneParams,
      {
        emissivity: RATIO_ONE,
        reflectedTemperature: ROOM_CENTIKELVIN,
        windowTransmission: RATIO_ONE,
        windowTemperature: ROOM_CENTIKELVIN,
        airTransmission: RATIO_ONE,
        airTemperature: ROOM_CENTIKELVIN,
        windowReflection: 0,
        windowReflectedTemperature: ROOM_CENTIKELVIN,
      },
    ],
  ]);
}
