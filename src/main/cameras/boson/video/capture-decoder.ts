import type { Size } from "../../../../core/measure/region";
import { bytesOf, wordsOf } from "../../../../core/words";
import type { DecodedFrame, StreamDecoder } from "../../family";
import { fixedSizeDecoder } from "../../fixed-size-decoder";
import type { Options } from "../../options";
import { decodePicture } from "../../ycbcr-picture";
import { SENSOR_RATE_HZ } from "../protocol/constants";
import { decodeTelemetry, telemetryFields } from "../telemetry";
import { packedSampling, pictureOnly, planarSampling, ycbcrOrders } from "./picture";
import { declaredScale } from "./scale";
import {
  findTelemetry,
  hasTelemetryRows,
  imageHeight,
  type Raster,
  TELEMETRY_ROWS,
  telemetryEncodings,
  withoutTelemetry,
} from "./telemetry-rows";

const SENSOR_SIZES = ["640x514", "320x258", "640x512", "320x256"];
const PICTURE_SIZES = ["640x514", "640x512"];
/** A byte a clock cannot hold a 16-bit word. */
const BYTE_ENCODINGS = ["8b", "8b-swapped"] as const;

type Image = Omit<DecodedFrame, "status" | "telemetry">;

interface Capture {
  size: Size;
  frameBytes: number;
  hasTelemetry: boolean;
  decode(bytes: Uint8Array): DecodedFrame | null;
}

export function captureDecoder(layout: string, options: Options, kelvinPerCount: number | undefined): StreamDecoder {
  const { size, hasTelemetry, frameBytes, decode } = captureOf(layout, options, kelvinPerCount);
  const isSensorSized = layout !== "boson-ycbcr" && layout !== "boson-420";
  return fixedSizeDecoder({
    model: isSensorSized ? `Boson ${size.width}` : "Boson",
    frameRateHz: options.number("rate", 0.1, 1000) ?? SENSOR_RATE_HZ,
    telemetryFields: hasTelemetry ? telemetryFields : [],
    frameBytes,
    decode,
  });
}

function captureOf(layout: string, options: Options, kelvinPerCount: number | undefined): Capture {
  if (layout === "boson-y16") return sixteenBits(options.allow("size", "rate", "tlinear"), kelvinPerCount);
  if (layout === "boson-cmos16")
    return sixteenBits(options.allow("size", "rate", "tlinear", "telemetry", "endian"), kelvinPerCount);
  if (layout === "boson-cmos8") return eightBits(options.allow("size", "rate", "telemetry"));
  if (layout === "boson-ycbcr") return packedColour(options.allow("size", "rate", "telemetry", "order", "muxed"));
  return planarColour(options.allow("size", "rate", "format", "telemetry"));
}

function sixteenBits(options: Options, kelvinPerCount: number | undefined): Capture {
  const size = sizeOf(options, SENSOR_SIZES);
  const scale = declaredScale(options.has("tlinear"), kelvinPerCount);
  const encoding = options.oneOf("telemetry", telemetryEncodings) ?? "16b";
  const capture = rowCapture({ ...size, bytesPerPixel: 2, bytesPerClock: 2, encoding }, (bytes, image, lowGain) => ({
    ...image,
    counts: wordsOf(bytes),
    calibration: scale(lowGain),
  }));
  if (options.oneOf("endian", ["little", "big"]) !== "big") return capture;
  return { ...capture, decode: (bytes) => capture.decode(bytesOf(wordsOf(bytes, "big"))) };
}

function eightBits(options: Options): Capture {
  const encoding = options.oneOf("telemetry", BYTE_ENCODINGS) ?? "8b";
  const raster = { ...sizeOf(options, SENSOR_SIZES), bytesPerPixel: 1, bytesPerClock: 1, encoding };
  return rowCapture(raster, (bytes, image) => ({ ...image, counts: new Uint16Array(bytes), calibration: pictureOnly }));
}

function packedColour(options: Options): Capture {
  const muxed = options.has("muxed");
  const encoding = muxed
    ? (options.oneOf("telemetry", BYTE_ENCODINGS) ?? "8b")
    : (options.oneOf("telemetry", telemetryEncodings) ?? "16b");
  const sampling = packedSampling(options.oneOf("order", ycbcrOrders) ?? "ycbcr");
  const raster = { ...sizeOf(options, PICTURE_SIZES), bytesPerPixel: 2, bytesPerClock: muxed ? 1 : 2, encoding };
  return rowCapture(raster, (bytes, image) => ({ ...decodePicture(bytes, image, sampling), calibration: pictureOnly }));
}

/** How telemetry is laid out in these formats is not published, so its rows are only cut off. */
function planarColour(options: Options): Capture {
  const size = sizeOf(options, PICTURE_SIZES);
  const sampling = planarSampling(
    options.oneOf("format", ["i420", "nv12", "nv21"]) ?? options.missing("format", "i420"),
    size,
  );
  const first = hasTelemetryRows(size) && options.oneOf("telemetry", ["header", "footer"]) !== "footer";
  const image = { width: size.width, height: imageHeight(size.width) };
  return {
    size,
    frameBytes: size.width * size.height * 1.5,
    hasTelemetry: false,
    decode: (bytes) => ({
      ...decodePicture(bytes, image, sampling, first ? TELEMETRY_ROWS : 0),
      status: {},
      telemetry: {},
      calibration: pictureOnly,
    }),
  };
}

function rowCapture(raster: Raster, imageOf: (bytes: Uint8Array, size: Size, lowGain?: boolean) => Image): Capture {
  const size = { width: raster.width, height: imageHeight(raster.width) };
  const hasTelemetry = hasTelemetryRows(raster);
  return {
    size,
    frameBytes: raster.width * raster.height * raster.bytesPerPixel,
    hasTelemetry,
    decode(bytes: Uint8Array): DecodedFrame | null {
      if (!hasTelemetry) return { ...imageOf(bytes, size), status: {}, telemetry: {} };
      const found = findTelemetry(bytes, raster);
      if (!found) return null;
      const decoded = decodeTelemetry(found.words);
      return {
        ...imageOf(withoutTelemetry(bytes, raster, found.first), size, decoded.status.lowGain === true),
        ...decoded,
      };
    },
  };
}

function sizeOf(options: Options, allowed: string[]): Size {
  options.oneOf("size", allowed);
  return options.size("size") ?? options.missing("size", allowed[0]!);
}
