import { UsageError } from "../../../../core/errors";
import type { NoCalibration } from "../../../../core/radiometry/calibration";
import { bytesOf, wordsOf } from "../../../../core/words";
import type { DecodedFrame } from "../../family";
import { HEIGHT, PIXELS, WIDTH } from "../../infiray/detector";
import { PICTURE_CHOSEN, pictureFrame } from "../../infiray/picture";
import type { Options } from "../../options";
import type { ModuleState } from "../device";
import { sourceNames, type VideoSource } from "../protocol/values";
import { scaleNames } from "../scales";
import { calibrate, type ScaleChoice } from "./calibration";
import { FILLER_WORD, type Format, lineBytesOf, wordMaskOf } from "./formats";

/** The action that cures a source without temperatures. */
export const TEMPERATURES_ACTION = "video.sendTemperatures";

export interface VideoChoices {
  scale: ScaleChoice;
  showPicture: boolean;
  /** What the user says that LVCMOS carries. */
  source?: VideoSource;
  /** Offered with a source that has no temperatures, where the module can be told to change it. */
  fix?: NoCalibration["fix"];
}

export function videoChoices(options: Options, kelvinPerCount: number | undefined): VideoChoices {
  const scale = options.oneOf("scale", scaleNames);
  if (scale && kelvinPerCount !== undefined) throw new UsageError("Give either the option scale or --scale, not both.");
  return {
    scale: kelvinPerCount ?? scale ?? "k10",
    showPicture: options.oneOf("show", ["temperatures", "picture"]) === "picture",
    // A scale from the user means that the words are temperatures.
    source: options.oneOf("source", sourceNames) ?? ((kelvinPerCount ?? scale) ? "temp" : undefined),
  };
}

/** Takes a frame's 192 lines, without codes or blanking. Null for filler, which would read as 149.2 °C. */
export function decodeLines(
  bytes: Uint8Array,
  format: Format,
  choices: VideoChoices,
  state: ModuleState,
): DecodedFrame | null {
  const counts = halfOf(bytes, format, lineBytesOf(format) / 2 - WIDTH);
  if (counts.every((word) => word === FILLER_WORD)) return null;
  const frame = { width: WIDTH, height: HEIGHT, counts, status: {}, telemetry: {} };
  if (choices.showPicture && format === "cds2") {
    return { ...frame, counts: halfOf(bytes, format, 0), calibration: { kind: "none", reason: PICTURE_CHOSEN } };
  }
  if (choices.showPicture && format !== "lvcmos") {
    return pictureFrame(bytesOf(halfOf(bytes, format, 0)), "UYVY", PICTURE_CHOSEN);
  }
  const none = withoutTemperatures(format, state.source, choices);
  if (none) return { ...frame, calibration: none };
  if (state.freeze) {
    const reason = "The module's video is frozen, so it does not show present temperatures.";
    return { ...frame, calibration: { kind: "none", reason, ...(choices.fix && { fix: choices.fix }) } };
  }
  const { calibration, lowGain } = calibrate(counts, choices.scale, state);
  return { ...frame, status: lowGain ? { lowGain } : {}, calibration };
}

function halfOf(bytes: Uint8Array, format: Format, firstWord: number): Uint16Array {
  const words = wordsOf(bytes);
  const lineWords = lineBytesOf(format) / 2;
  const mask = wordMaskOf(format);
  const half = new Uint16Array(PIXELS);
  for (let row = 0, pixel = 0; row < HEIGHT; row++) {
    const start = row * lineWords + firstWord;
    for (let at = start; at < start + WIDTH; at++) half[pixel++] = words[at]! & mask;
  }
  return half;
}

export function sourceWithTemperatures(format: string | undefined): VideoSource {
  return format === "lvcmos" ? "temp" : "drc";
}

function withoutTemperatures(
  format: Format,
  selected: VideoSource | undefined,
  choices: VideoChoices,
): NoCalibration | undefined {
  const needed = sourceWithTemperatures(format);
  const source = selected ?? (format === "lvcmos" ? choices.source : needed);
  if (source === needed || format === "mipi") return undefined;
  const fix = choices.fix && { fix: choices.fix };
  if (!source) {
    const reason = "LVCMOS does not say what it carries. If the module's video source is TEMP, add source=temp.";
    return { kind: "none", reason, acceptsScale: true, ...fix };
  }
  const reason = `The video source is ${source.toUpperCase()}. Switch it to ${needed.toUpperCase()} to get temperatures.`;
  return { kind: "none", reason, ...fix };
}
