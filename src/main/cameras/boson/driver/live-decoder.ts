import { InputError } from "../../../../core/errors";
import type { NoCalibration } from "../../../../core/radiometry/calibration";
import { wordsOf } from "../../../../core/words";
import type { VideoMode } from "../../../transports/links";
import type { BufferDecoder } from "../../video-frames";
import { decodePicture } from "../../ycbcr-picture";
import { decodeTelemetry, findStatusWord } from "../telemetry";
import { formatOf, type PictureFormat, pictureOnly, planarSampling } from "../video/picture";
import {
  findTelemetry,
  hasTelemetryRows,
  imageHeight,
  type Raster,
  TELEMETRY_ROWS,
  withoutTelemetry,
} from "../video/telemetry-rows";
import { type StreamState, TEMPERATURES_ON } from "./stream-state";

const otherCore: NoCalibration = {
  kind: "none",
  reason: "The video and the serial port belong to different Bosons. Name the two links of one camera.",
};

/** For the mode that was granted. `warn` may be called with the same message many times. */
export function liveDecoder(mode: VideoMode, state: StreamState, warn: (message: string) => void): BufferDecoder {
  const format = formatOf(mode.fourcc);
  if (!format || !(hasTelemetryRows(mode) || mode.height === imageHeight(mode.width))) {
    throw new InputError(
      `The video is ${mode.fourcc.trim()} ${mode.width}x${mode.height}, which no Boson sends. Check that the video device is the Boson's.`,
    );
  }
  return format === "y16" ? countsDecoder(mode, state, warn) : pictureDecoder(mode, format, state);
}

function pictureDecoder(mode: VideoMode, format: PictureFormat, { core }: StreamState): BufferDecoder {
  const size = { width: mode.width, height: imageHeight(mode.width) };
  const sampling = planarSampling(format, mode);
  const firstRow = hasTelemetryRows(mode) && (core?.telemetryFirst ?? true) ? TELEMETRY_ROWS : 0;
  const calibration = core?.radiometric ? { ...pictureOnly, fix: TEMPERATURES_ON } : pictureOnly;
  return ({ bytes }) =>
    bytes.length < mode.width * mode.height * 1.5
      ? "damaged"
      : { ...decodePicture(bytes, size, sampling, firstRow), status: {}, telemetry: {}, calibration };
}

function countsDecoder(mode: VideoMode, { scale, core }: StreamState, warn: (message: string) => void): BufferDecoder {
  const raster: Raster = { ...mode, bytesPerPixel: 2, bytesPerClock: 2, encoding: "16b" };
  const size = { width: mode.width, height: imageHeight(mode.width) };
  let statusWord: number | undefined;
  let gainBeforeFfc: boolean | undefined;

  const withoutStatus = (bytes: Uint8Array): ReturnType<BufferDecoder> => {
    if (bytes.every((byte) => byte === 0)) {
      warn("The Boson's video is all zeros. Check its cable and power.");
      return "damaged";
    }
    let pixels = bytes;
    if (hasTelemetryRows(mode)) {
      warn("The Boson's telemetry rows hold no telemetry. Switch telemetry on, with its default encoding and order.");
      if (!core) return "damaged";
      pixels = withoutTelemetry(bytes, raster, core.telemetryFirst);
    }
    return {
      ...size,
      counts: wordsOf(pixels),
      status: core?.lowGain ? { lowGain: true } : {},
      telemetry: {},
      calibration: scale(core?.lowGain),
    };
  };

  return ({ bytes }) => {
    if (bytes.length !== mode.width * mode.height * 2) return "damaged";
    const found = hasTelemetryRows(mode) ? findTelemetry(bytes, raster) : undefined;
    if (!found) return withoutStatus(bytes);
    statusWord ??= core && findStatusWord(found.words, core.ffcState, core.gainMode);
    const { telemetry, status } = decodeTelemetry(found.words, statusWord);
    const lowGain = status.lowGain === true;
    // An FFC repeats the image from before it under fresh telemetry, so after a switch the two may disagree.
    if (!status.ffcRunning) gainBeforeFfc = lowGain;
    else if (lowGain !== gainBeforeFfc) return "skip";
    const calibration = core && telemetry.serialNumber !== core.serialNumber ? otherCore : scale(lowGain);
    return { ...size, counts: wordsOf(withoutTelemetry(bytes, raster, found.first)), status, telemetry, calibration };
  };
}
