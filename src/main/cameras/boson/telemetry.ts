import type { FrameStatus, Telemetry, TelemetryField } from "../../../core/frame";
import { bytesOf } from "../../../core/words";
import { FfcState, LOW_GAIN_TABLE } from "./protocol/constants";
import { textOf } from "./protocol/fields";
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
} from "./telemetry-layout";

const FFC_STATES = ["never run", "imminent", "running", "complete"];
const GAIN_MODES = ["high", "low", "automatic"];
const MODE_BITS = 0x1f;
const STATUS_BITS = 0x1ff;

export const telemetryFields: TelemetryField[] = [
  { id: "ffcState", label: "FFC state", group: "Status" },
  { id: "gainMode", label: "Gain mode", group: "Status" },
  { id: "ffcDesired", label: "FFC desired", group: "Status" },
  { id: "tableSwitchDesired", label: "Table switch desired", group: "Status" },
  { id: "overtemperature", label: "Overtemperature", group: "Status" },
  { id: "lowPower", label: "Low-power state", group: "Status" },
  ...telemetryNumbers.map(({ word, type, convert, ...field }) => field),
  { id: "partNumber", label: "Part number", group: "Identity" },
  { id: "firmware", label: "Firmware", group: "Identity" },
  ...pipelineStages.map(({ id, label }) => ({ id, label, group: "Pipeline" })),
];

export function isTelemetryRow(words: Uint16Array): boolean {
  return CHECK_PATTERN.every((expected, index) => words[CHECK_WORD + index] === expected);
}

/** The word whose low bits agree with the FFC state and gain mode that the serial link gave. All zeros prove nothing. */
export function findStatusWord(words: Uint16Array, ffcState: number, gainMode: number): number | undefined {
  const expected = ffcState | (gainMode << GAIN_MODE_SHIFT);
  return expected === 0 ? undefined : STATUS_WORDS.find((word) => (words[word]! & MODE_BITS) === expected);
}

/** Fields beyond the end of a short row are left out. Without `statusWord`, the one that has status bits set is taken. */
export function decodeTelemetry(
  words: Uint16Array,
  statusWord?: number,
): { telemetry: Telemetry; status: FrameStatus } {
  const long = (word: number): number => words[word]! * 0x10000 + words[word + 1]!;
  const bits = words[statusWord ?? STATUS_WORDS.find((word) => words[word]! & STATUS_BITS) ?? STATUS_WORDS[0]!]!;
  const ffcState = bits & 0b11;
  const telemetry: Telemetry = {
    ffcState: FFC_STATES[ffcState]!,
    gainMode: GAIN_MODES[(bits & MODE_BITS) >> GAIN_MODE_SHIFT] ?? "other",
    partNumber: textOf(bytesOf(words.subarray(PART_NUMBER.word, PART_NUMBER.word + PART_NUMBER.words), "big")),
    firmware: [0, 2, 4].map((offset) => long(FIRMWARE_WORD + offset)).join("."),
  };
  for (const [id, bit] of Object.entries(StatusBit)) telemetry[id] = ((bits >> bit) & 1) === 1;
  for (const { id, bit } of pipelineStages) telemetry[id] = ((long(PIPELINE_WORD) >>> bit) & 1) === 1;
  for (const { id, word, type, convert } of telemetryNumbers) {
    const wide = type === "u32" || type === "i32";
    if (word + (wide ? 1 : 0) >= words.length) continue;
    const unsigned = wide ? long(word) : words[word]!;
    const raw = type === "i32" ? unsigned | 0 : type === "i16" ? (unsigned << 16) >> 16 : unsigned;
    telemetry[id] = convert ? convert(raw) : raw;
  }
  // Zero means that there has been no FFC in this gain state, not absolute zero.
  if (telemetry.lastFfcSensorK === 0) telemetry.lastFfcSensorK = "never";
  const flags: FrameStatus = {
    ffcImminent: ffcState === FfcState.imminent,
    ffcRunning: ffcState === FfcState.running,
    ffcDone: ffcState === FfcState.complete,
    ffcDesired: telemetry.ffcDesired === true,
    tableSwitchDesired: telemetry.tableSwitchDesired === true,
    overtemperature: telemetry.overtemperature === true,
    // The gain mode does not tell: in automatic mode the state changes from frame to frame.
    lowGain: telemetry.nucTable === LOW_GAIN_TABLE,
  };
  return { telemetry, status: Object.fromEntries(Object.entries(flags).filter(([, set]) => set)) };
}
