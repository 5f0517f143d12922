import type { TelemetryField } from "../../../core/frame";

/** A number in the telemetry row. One of two words comes high word first. */
export interface TelemetryNumber extends TelemetryField {
  word: number;
  type: "u16" | "i16" | "u32" | "i32";
  /** From the wire's unit to the shown one. */
  convert?(raw: number): number;
}

export const PART_NUMBER = { word: 5, words: 10 } as const;
export const FIRMWARE_WORD = 22;
export const PIPELINE_WORD = 55;
export const CHECK_WORD = 89;
export const CHECK_PATTERN = [0x5a5a, 0xa55a, 0xa5a5];
/** The status takes four words, and sources disagree on which holds its low bits. The likeliest come first. */
export const STATUS_WORDS = [38, 41, 39, 40];
export const StatusBit = { ffcDesired: 5, tableSwitchDesired: 6, lowPower: 7, overtemperature: 8 } as const;
export const GAIN_MODE_SHIFT = 2;

export const pipelineStages = [
  { id: "ffcApplied", label: "FFC offsets", bit: 0, getter: "gaoGetFfcState" },
  { id: "gainApplied", label: "Pixel gain", bit: 1, getter: "gaoGetGainState" },
  { id: "temperatureCompensation", label: "Temperature compensation", bit: 2, getter: "gaoGetTempCorrectionState" },
  { id: "averager", label: "Averager", bit: 3, getter: "gaoGetAveragerState" },
  { id: "temporalFilter", label: "Temporal filter", bit: 4, getter: "tfGetEnableState" },
  { id: "columnFilter", label: "Column filter", bit: 5, getter: "scnrGetEnableState" },
  { id: "shutterlessNuc", label: "Shutterless NUC", bit: 6, getter: "spnrGetEnableState" },
  { id: "badPixelReplacement", label: "Bad pixel replacement", bit: 7, getter: "bprGetState" },
  { id: "supplementalFfc", label: "Supplemental FFC", bit: 9, getter: "gaoGetSffcState" },
  { id: "rowFilter", label: "Row filter", bit: 13, getter: "srnrGetEnableState" },
  { id: "shadingFilter", label: "Shading filter", bit: 17, getter: "lfsrGetApplyOffsetEnableState" },
] as const;

type Extra = Pick<TelemetryNumber, "unit" | "decimals" | "convert">;
type Row = [id: string, label: string, word: number, type: TelemetryNumber["type"], extra?: Extra];

const counts: Extra = { unit: "counts" };
const decikelvin: Extra = { unit: "K", decimals: 1, convert: (raw) => raw / 10 };

const groups: Record<string, Row[]> = {
  Frame: [
    ["frameCounter", "Frame counter", 42, "u32"],
    ["timeStampMs", "Time stamp", 140, "u32", { unit: "ms" }],
    ["frameRateHz", "Output rate", 28, "u16", { unit: "Hz" }],
    ["imageValid", "Image valid", 191, "u16"],
    ["syncMode", "Sync (0 free, 1 slave)", 156, "u16"],
  ],
  Temperatures: [
    ["sensorK", "Sensor", 47, "u16", decikelvin],
    ["sensorCounts", "Sensor thermometer", 46, "u16", counts],
    ["coreK", "Processor", 81, "i32", { unit: "K", decimals: 1, convert: (milliC) => (milliC + 273_150) / 1000 }],
    ["overtemperatureEvents", "Overtemperature events", 83, "u32"],
  ],
  FFC: [
    ["lastFfcFrame", "Frame at last FFC", 44, "u32"],
    ["lastFfcSensorK", "Sensor at last FFC", 48, "u16", decikelvin],
    ["ffcFrames", "Frames for next FFC", 57, "u16"],
  ],
  Gain: [
    ["nucTable", "NUC table (0 is low gain)", 79, "u16"],
    ["desiredNucTable", "Desired NUC table", 80, "u16"],
    ["lowToHighPopulation", "Low-to-high population", 85, "u32", { unit: "px" }],
    ["highToLowPopulation", "High-to-low population", 87, "u32", { unit: "px" }],
    ["framesSinceGainSwitch", "Frames since gain switch", 240, "u16"],
    ["gainSwitchTimeMs", "Time of gain switch", 241, "u32", { unit: "ms" }],
  ],
  "Image statistics": [
    ["statisticsRowStart", "First row", 29, "u16"],
    ["statisticsRowStop", "Last row", 30, "u16"],
    ["statisticsColumnStart", "First column", 31, "u16"],
    ["statisticsColumnStop", "Last column", 32, "u16"],
    ["statisticsMean", "Mean", 33, "u16", counts],
    ["statisticsMin", "Minimum", 34, "u16", counts],
    ["statisticsMax", "Maximum", 35, "u16", counts],
    ["statisticsDeviation", "Deviation", 36, "u16", counts],
    ["statisticsUnit", "Unit code", 37, "u16"],
  ],
  "Spot meter": [
    ["spotMean", "Mean", 243, "u16", counts],
    ["spotDeviation", "Deviation", 244, "u16", counts],
    ["spotMin", "Minimum", 245, "u16", counts],
    ["spotMinRow", "Row of minimum", 246, "u16"],
    ["spotMinColumn", "Column of minimum", 247, "u16"],
    ["spotMax", "Maximum", 248, "u16", counts],
    ["spotMaxRow", "Row of maximum", 249, "u16"],
    ["spotMaxColumn", "Column of maximum", 250, "u16"],
    // The manual gives this four bytes yet reserves the second word. Values are small, so either word may hold it.
    ["spotAccuracy", "Accuracy (1 best, 5 off)", 193, "u32", { convert: (raw) => raw >>> 16 || raw }],
  ],
  Picture: [
    ["zoomLevel", "Zoom level", 92, "u32"],
    ["zoomCentreX", "Zoom centre X", 94, "u32"],
    ["zoomCentreY", "Zoom centre Y", 96, "u32"],
    ["agcContrast", "Contrast", 187, "i16"],
    ["agcBrightnessBias", "Brightness bias", 188, "i32"],
    ["agcBrightness", "Brightness", 190, "i16"],
  ],
  Identity: [
    ["serialNumber", "Serial number", 1, "u32"],
    ["sensorSerialNumber", "Sensor serial number", 3, "u32"],
    ["revision", "Telemetry revision", 0, "u16"],
  ],
};

export const telemetryNumbers: TelemetryNumber[] = Object.entries(groups).flatMap(([group, rows]) =>
  rows.map(([id, label, word, type, extra]) => ({ id, label, group, word, type, ...extra })),
);
