import { InputError } from "../errors";
import type { FrameStatus, Telemetry } from "../frame";
import { neutralParameters, type Parameters } from "../radiometry/parameters";
import { ZERO_CELSIUS_K } from "../units";
import { appliedParameters } from "./applied-parameters";
import type { LeptonOutput } from "./lepton-calibration";
import { wordOffsets as at, CENTIKELVIN, ffcStatesOf, LEPTON_TELEMETRY_WORDS, statusBits } from "./word-offsets";

export interface LeptonTelemetry {
  /** Keyed as in `leptonTelemetryFields`. What the model leaves empty is absent. */
  telemetry: Telemetry;
  status: FrameStatus;
  /** For `leptonCalibration`. */
  output: LeptonOutput;
}

const GAIN_MODES = ["high", "low", "auto"];
const OUTPUT_FORMATS: Record<number, string> = { 3: "RGB888", 7: "Raw14" };

/** From rows A, B and C, end to end. Further words are ignored, as are reserved ones, which are rarely zero. */
export function decodeLeptonTelemetry(words: Uint16Array): LeptonTelemetry {
  if (words.length < LEPTON_TELEMETRY_WORDS) {
    throw new InputError(
      `Lepton telemetry has ${LEPTON_TELEMETRY_WORDS} words, not ${words.length}, so the data is damaged.`,
    );
  }
  const basic = rowA(words);
  const parameters = appliedParameters((name) => words[at[name]]!);
  const gainMode = GAIN_MODES[words[at.gainMode]!];
  const output: LeptonOutput = {
    agc: basic.agcEnabled === true,
    tlinear: words[at.tlinear] === 1 && words[at.tlinearResolution]! <= 1,
    kelvinPerCount: words[at.tlinearResolution] === 0 ? 0.1 : 0.01,
    lowGain: gainMode === "low" || (gainMode === "auto" && words[at.effectiveGain] === 1),
    parameters: parameters ?? neutralParameters,
  };
  const flags: FrameStatus = {
    ffcDesired: basic.ffcDesired === true,
    ffcImminent: basic.ffcState === "imminent",
    ffcRunning: basic.ffcState === "running",
    ffcDone: basic.ffcState === "done",
    lowGain: output.lowGain,
    shutterLockout: basic.shutterLockout === true,
    overtemperature: basic.overtemperature === true,
  };
  return {
    telemetry: { ...basic, ...(parameters && { ...rowB(parameters), ...rowC(words, output) }) },
    status: Object.fromEntries(Object.entries(flags).filter(([, set]) => set)),
    output,
  };
}

function rowA(words: Uint16Array): Telemetry {
  const long = (offset: number): number => words[offset]! + words[offset + 1]! * 0x10000;
  const revision = words[at.revision]!;
  const status = long(at.status);
  const bit = (position: number): boolean => ((status >>> position) & 1) === 1;
  const format = OUTPUT_FORMATS[long(at.outputFormat)];
  const [left, top, right, bottom] = words.subarray(at.agcRegion);
  return {
    frameCounter: long(at.frameCounter),
    uptimeMs: long(at.uptime),
    frameMeanCounts: words[at.frameMean]!,
    ...(format && { outputFormat: format }),
    ...temperatures(words, CENTIKELVIN, {
      sensorK: at.sensorTemperature,
      sensorAtFfcK: at.sensorAtFfc,
      housingK: at.housingTemperature,
      housingAtFfcK: at.housingAtFfc,
    }),
    sensorCounts: words[at.sensorCounts]!,
    ...(words[at.housingCounts] !== 0 && { housingCounts: words[at.housingCounts]! }),
    overtemperature: bit(statusBits.overtemperature),
    moduleSerial: hexDigits(words.subarray(at.moduleSerial, at.moduleSerial + 8)),
    softwareRevision: hexDigits(words.subarray(at.softwareRevision, at.softwareRevision + 4)),
    telemetryRevision: `${revision >> 8}.${revision & 0xff}`,
    ffcState: ffcStatesOf(revision)[(status >>> statusBits.ffcState) & 3] ?? "unknown",
    ffcDesired: bit(statusBits.ffcDesired),
    shutterLockout: bit(statusBits.shutterLockout),
    lastFfcMs: long(at.uptimeAtFfc),
    ffcFrames: 2 ** (words[at.log2FfcFrames]! & 7),
    agcEnabled: bit(statusBits.agc),
    agcRegion: regionText(left!, top!, right!, bottom!),
    agcClipHigh: words[at.agcClipHigh]!,
    agcClipLow: words[at.agcClipLow]!,
  };
}

function rowB({ distanceM, humidity, transmission, ...sent }: Parameters): Telemetry {
  return { ...sent, airTransmission: transmission! };
}

function rowC(words: Uint16Array, { tlinear, kelvinPerCount, lowGain }: LeptonOutput): Telemetry {
  const rowFirstRegion = (offset: number): string => {
    const [top, left, bottom, right] = words.subarray(offset);
    return regionText(left!, top!, right!, bottom!);
  };
  return {
    tlinearEnabled: tlinear,
    tlinearResolution: kelvinPerCount,
    gainMode: GAIN_MODES[words[at.gainMode]!] ?? "unknown",
    gainState: lowGain ? "low" : "high",
    gainSwitchDesired: words[at.gainSwitchDesired] === 1,
    ...temperatures(words, 1, { toLowGainK: at.toLowGainKelvin, toHighGainK: at.toHighGainKelvin }),
    toLowGainWithoutTlinearK: words[at.toLowGainCelsius]! + ZERO_CELSIUS_K,
    toHighGainWithoutTlinearK: words[at.toHighGainCelsius]! + ZERO_CELSIUS_K,
    toLowGainPercent: words[at.toLowGainPercent]!,
    toHighGainPercent: words[at.toHighGainPercent]!,
    gainRegion: rowFirstRegion(at.gainRegion),
    ...temperatures(words, 1 / kelvinPerCount, { spotMeanK: at.spotMean, spotMaxK: at.spotMax, spotMinK: at.spotMin }),
    spotPixels: words[at.spotPixels]!,
    spotRegion: rowFirstRegion(at.spotRegion),
  };
}

/** A word of 0 is a thermometer that the model lacks or an FFC that has not happened, not absolute zero. */
function temperatures(words: Uint16Array, countsPerKelvin: number, offsets: Record<string, number>): Telemetry {
  return Object.fromEntries(
    Object.entries(offsets)
      .filter(([, offset]) => words[offset] !== 0)
      .map(([key, offset]) => [key, words[offset]! / countsPerKelvin]),
  );
}

function regionText(left: number, top: number, right: number, bottom: number): string {
  return `${left},${top},${right - left + 1},${bottom - top + 1}`;
}

function hexDigits(lowFirst: Uint16Array): string {
  return Array.from(lowFirst, (word) => word.toString(16).toUpperCase().padStart(4, "0"))
    .reverse()
    .join("");
}
