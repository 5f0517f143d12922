import type { Size } from "../../../../core/measure/region";
import { type Calibration, linearCalibration } from "../../../../core/radiometry/calibration";
import type { DecodedFrame } from "../../family";
import { type Bits, frameBytesOf } from "../protocol/format";
import { DK_PER_KELVIN, EMBEDDED_ROWS, MEASURING_RANGE_DK } from "../protocol/models";
import { type TemperatureWindow, windowCalibration } from "../protocol/window";
import { readEmbeddedRows, windowTelemetry } from "../telemetry";
import { type ByteOrder, detectByteOrder, looksLikeDecikelvin, unpackPixels } from "./pixels";
import { reasons } from "./reasons";

/** The height includes any embedded rows. */
export interface FrameLayout extends Size {
  bits: Bits;
  embedded: boolean;
  /** At 16 bits. Found from each frame where it is absent. */
  byteOrder?: ByteOrder;
}

/** What is known of a frame besides its bytes. */
export interface FrameContext {
  /** For frames without embedded rows. */
  window?: TemperatureWindow;
  /** Why that window may not be this frame's. */
  windowDoubt?: string;
  testPattern?: boolean;
  controllable?: boolean;
}

const decikelvin = linearCalibration(1 / DK_PER_KELVIN, { validCounts: MEASURING_RANGE_DK });

/** Null for a damaged frame. */
export function decodeFrame(bytes: Uint8Array, layout: FrameLayout, context: FrameContext): DecodedFrame | null {
  const { width, bits, embedded } = layout;
  if (bytes.length !== frameBytesOf(layout, bits)) return null;
  const height = layout.height - (embedded ? EMBEDDED_ROWS : 0);
  const detects = bits === 16 && !context.testPattern;
  const order = layout.byteOrder ?? (detects ? detectByteOrder(bytes.subarray(0, 2 * width * height)) : "big");
  const pixels = unpackPixels(bytes, bits, order);
  if (!pixels) return null;
  const counts = pixels.slice(0, width * height);
  const withoutTemperatures = (calibration: Calibration): DecodedFrame => ({
    width,
    height,
    counts,
    status: {},
    telemetry: {},
    calibration,
  });
  if (context.testPattern) return withoutTemperatures(reasons.testPattern);
  // A scene that lies wholly below the window is all zeros too, but then the camera reports an overflow.
  const cannotBeZero = embedded || bits === 16 || context.window?.overflow === false;
  if (cannotBeZero && pixels.every((pixel) => pixel === 0)) return withoutTemperatures(reasons.deadLines);

  const rows = embedded ? readEmbeddedRows(pixels.subarray(counts.length), bits) : undefined;
  if (bits === 16) {
    // These pixels need no window, and how their embedded rows are packed is a guess: unreadable ones do no harm.
    if (!looksLikeDecikelvin(counts))
      return withoutTemperatures(reasons.notDecikelvin(order === "big" ? "little" : "big"));
    return { width, height, counts, status: {}, telemetry: rows?.telemetry ?? {}, calibration: decikelvin };
  }
  if (embedded && !rows) return null;
  const window = rows?.window ?? context.window;
  if (!window) return withoutTemperatures(reasons.unknownWindow(context.controllable ?? false));
  return {
    width,
    height,
    counts,
    status: window.overflow ? { overflow: true } : {},
    telemetry: rows?.telemetry ?? windowTelemetry(window),
    calibration: calibrate(window, bits, rows ? { controllable: context.controllable } : context),
  };
}

function calibrate(window: TemperatureWindow, bits: Bits, { windowDoubt, controllable }: FrameContext): Calibration {
  if (window.maxDk <= window.minDk) return reasons.emptyWindow(controllable ?? false);
  const calibration = windowCalibration(window, bits);
  return windowDoubt ? { ...calibration, assumed: windowDoubt } : calibration;
}
