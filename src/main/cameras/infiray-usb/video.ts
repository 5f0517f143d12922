import type { TelemetryField } from "../../../core/frame";
import { type Calibration, linearCalibration } from "../../../core/radiometry/calibration";
import { neutralParameters } from "../../../core/radiometry/parameters";
import { ZERO_CELSIUS_K } from "../../../core/units";
import { wordsOf } from "../../../core/words";
import type { VideoMode } from "../../transports/links";
import type { DecodedFrame, StreamDecoder } from "../family";
import { fixedSizeDecoder } from "../fixed-size-decoder";
import { FRAME_RATE_HZ, HEIGHT, PIXELS, WIDTH } from "../infiray/detector";
import { PICTURE_CHOSEN, pictureFrame } from "../infiray/picture";
import { allZeros, COLDEST_PLAUSIBLE_K, typicalCount } from "../infiray/plausibility";
import type { Options } from "../options";
import type { CameraState } from "./device";

export const MODEL = "InfiRay USB camera";
export const COUNTS_PER_KELVIN = 64;
/** The two low bits of a word are always zero. */
export const COUNT_STEP = 4;
export const ROW_BYTES = WIDTH * 2;
/** Near where users see the readings stop. */
export const HIGH_GAIN_CEILING_K = 220 + ZERO_CELSIUS_K;

/** The picture, on some models two rows that are not pixels, and the temperatures. */
export const frameSizes = { "256x384": 2 * HEIGHT, "256x386": 2 * HEIGHT + 2 } as const;
export const sizeNames = Object.keys(frameSizes) as (keyof typeof frameSizes)[];

/** The best first. The last has the picture only. */
export const videoModes: VideoMode[] = [frameSizes["256x386"], frameSizes["256x384"], HEIGHT].map((height) => ({
  fourcc: "YUYV",
  width: WIDTH,
  height,
}));

/** The video carries no telemetry. This comes from the control link. */
export const telemetryFields: TelemetryField[] = [{ id: "shutterClosed", label: "Shutter closed", group: "Shutter" }];

const PICTURE_ONLY = "The video runs at 256x192, which has no temperatures. Close other programs that use the camera.";
const LOW_GAIN_SCALE = "Low gain is read at 1/64 K a count, like high gain. One such camera read 30 K high at 280 °C.";
const notTemperatures: Calibration = {
  kind: "none",
  reason: "The lower half of the frame does not hold temperatures. Capture it as YUYV, without any conversion.",
};

export interface VideoChoices {
  showPicture: boolean;
  kelvinPerCount?: number;
}

export function videoChoices(options: Options, kelvinPerCount: number | undefined): VideoChoices {
  return { showPicture: options.oneOf("show", ["temperatures", "picture"]) === "picture", kelvinPerCount };
}

export function decodeFrame(bytes: Uint8Array, choices: VideoChoices, state: CameraState): DecodedFrame {
  const { lowGain, shutterClosed } = state;
  const facts = {
    status: lowGain ? { lowGain } : {},
    telemetry: { ...(shutterClosed !== undefined && { shutterClosed }) },
  };
  if (choices.showPicture || bytes.length === HEIGHT * ROW_BYTES) {
    return { ...pictureFrame(bytes, "YUYV", choices.showPicture ? PICTURE_CHOSEN : PICTURE_ONLY), ...facts };
  }
  // Counted from the end, which passes over the extra rows. Copied, so that the frame does not hold on to the picture.
  const counts = wordsOf(bytes.subarray(bytes.length - PIXELS * 2)).slice();
  return { width: WIDTH, height: HEIGHT, counts, ...facts, calibration: calibrationOf(counts, choices, state) };
}

function calibrationOf(counts: Uint16Array, { kelvinPerCount }: VideoChoices, state: CameraState): Calibration {
  const typical = typicalCount(counts);
  const parameters = state.parameters ?? neutralParameters;
  if (typical === 0) return allZeros;
  if (kelvinPerCount !== undefined) return linearCalibration(kelvinPerCount, { parameters });
  if (typical / COUNTS_PER_KELVIN < COLDEST_PLAUSIBLE_K) return notTemperatures;
  const validCounts = {
    min: Math.ceil(COLDEST_PLAUSIBLE_K * COUNTS_PER_KELVIN),
    max: state.lowGain === false ? Math.floor(HIGH_GAIN_CEILING_K * COUNTS_PER_KELVIN) - COUNT_STEP : 0xffff,
  };
  return linearCalibration(1 / COUNTS_PER_KELVIN, {
    parameters,
    validCounts,
    ...(state.lowGain && { assumed: LOW_GAIN_SCALE }),
  });
}

export function decoder(_layout: string, options: Options, kelvinPerCount: number | undefined): StreamDecoder {
  const size = options.allow("size", "show").oneOf("size", sizeNames) ?? options.missing("size", "256x384");
  const choices = videoChoices(options, kelvinPerCount);
  return fixedSizeDecoder({
    model: MODEL,
    frameRateHz: FRAME_RATE_HZ,
    frameBytes: frameSizes[size] * ROW_BYTES,
    decode: (bytes) => decodeFrame(bytes, choices, {}),
  });
}
