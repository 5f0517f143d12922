import { wordsOf } from "../../../../core/words";
import { SENSOR_RATE_HZ, SyncMode } from "../protocol/constants";
import {
  CHECK_PATTERN,
  CHECK_WORD,
  FIRMWARE_WORD,
  GAIN_MODE_SHIFT,
  PART_NUMBER,
  PIPELINE_WORD,
  pipelineStages,
  STATUS_WORDS,
  StatusBit,
  telemetryNumbers,
} from "../telemetry-layout";
import type { Machine } from "./machine";
import { sensorSerialNumber, thermometerCounts } from "./status-handlers";

export function writeTelemetry(words: Uint16Array, machine: Machine, timeMs: number): void {
  const { build, store, logic } = machine;
  const setLong = (word: number, value: number): void => words.set([value >>> 16, value & 0xffff], word);
  const values = wireValues(machine, timeMs);
  for (const { id, word, type } of telemetryNumbers) {
    const value = Math.round(values[id] ?? 0);
    if (type === "u32" || type === "i32") setLong(word, value);
    else words[word] = value;
  }
  words.set(
    wordsOf(new TextEncoder().encode(build.partNumber.padEnd(2 * PART_NUMBER.words, "\0")), "big"),
    PART_NUMBER.word,
  );
  for (const [index, part] of build.firmware.entries()) setLong(FIRMWARE_WORD + 2 * index, part);
  setLong(
    PIPELINE_WORD,
    pipelineStages.reduce(
      (bits, { id, bit, getter }) => bits | (Number(id === "averager" ? logic.averaging : store.isOn(getter)) << bit),
      0,
    ),
  );
  words.set(CHECK_PATTERN, CHECK_WORD);
  words[STATUS_WORDS[0]!] =
    logic.ffcStateAt(timeMs) |
    (store.get("bosonGetGainMode") << GAIN_MODE_SHIFT) |
    (Number(logic.ffcDesired) << StatusBit.ffcDesired) |
    (Number(logic.switchDesired) << StatusBit.tableSwitchDesired) |
    (Number(logic.lowPower) << StatusBit.lowPower) |
    (Number(logic.overheated) << StatusBit.overtemperature);
}

function wireValues(machine: Machine, timeMs: number): Record<string, number | undefined> {
  const { build, store, logic, imager } = machine;
  const statistics = imager.statistics(timeMs);
  const spot = store.isOn("spotMeterGetEnable") ? imager.spotMeter() : undefined;
  const [statisticsRowStart, statisticsRowStop, statisticsColumnStart, statisticsColumnStop] =
    store.all("imageStatsGetROI");
  const [zoomLevel, zoomCentreX, zoomCentreY] = store.all("scalerGetZoom");
  return {
    revision: build.firmware[0],
    serialNumber: build.serialNumber,
    sensorSerialNumber: sensorSerialNumber(build),
    frameCounter: logic.frameAt(timeMs),
    timeStampMs: timeMs - logic.startMs,
    frameRateHz: SENSOR_RATE_HZ / (logic.averaging ? 2 : 1),
    imageValid: 1,
    syncMode: Number(store.get("bosonGetExtSyncMode") === SyncMode.slave),
    sensorK: logic.sensorK * 10,
    sensorCounts: thermometerCounts(logic.sensorK),
    coreK: build.processorC * 1000,
    overtemperatureEvents: Number(logic.overheated),
    lastFfcFrame: logic.lastFfc?.frame,
    lastFfcSensorK: (logic.lastFfc?.sensorK ?? 0) * 10,
    ffcFrames: store.get("gaoGetNumFFCFrames"),
    nucTable: logic.table,
    desiredNucTable: logic.desiredTable,
    lowToHighPopulation: statistics.below,
    highToLowPopulation: statistics.above,
    framesSinceGainSwitch: Math.max(logic.frameAt(timeMs) - logic.frameAt(logic.switchedMs), 0),
    gainSwitchTimeMs: logic.switchedMs - logic.startMs,
    statisticsRowStart,
    statisticsRowStop,
    statisticsColumnStart,
    statisticsColumnStop,
    statisticsMean: statistics.mean,
    statisticsMin: statistics.min.value,
    statisticsMax: statistics.max.value,
    statisticsDeviation: statistics.deviation,
    spotMean: spot?.mean,
    spotDeviation: spot?.deviation,
    spotMin: spot?.min.value,
    spotMinRow: spot?.min.row,
    spotMinColumn: spot?.min.column,
    spotMax: spot?.max.value,
    spotMaxRow: spot?.max.row,
    spotMaxColumn: spot?.max.column,
    spotAccuracy: machine.spotAccuracy,
    zoomLevel,
    zoomCentreX,
    zoomCentreY,
    agcContrast: store.get("agcGetContrast"),
    agcBrightnessBias: store.get("agcGetBrightnessBias"),
    agcBrightness: store.get("agcGetBrightness"),
  };
}
