import { constants, deflateRawSync } from "node:zlib";
import type { Frame } from "../../../core/frame";
import { u8, u32 } from "./fields";
import { huffmanDeflate } from "./huffman-deflate";
import { jsonOf } from "./records";
import { choosePredictor, type Planes, toColourSteps, toResiduals } from "./residuals";

/** What the next frame of the same chunk is predicted from. */
export interface FrameBasis {
  frame: Frame;
  description: Buffer;
}

export interface EncodedFrame extends FrameBasis {
  parts: Uint8Array[];
}

/** Used again for every frame, which spares the collector 40 MB a second. */
let planes: Planes = { low: new Uint8Array(), high: new Uint8Array() };

/** The data of a frame's message. Without `before`, it decodes by itself. */
export function encodeFrame(frame: Frame, before?: FrameBasis): EncodedFrame {
  const { width, height, timeMs, clockShiftMs, telemetry, calibration, counts, rgb } = frame;
  // These two lie beside `status`, where the first release's reader passes over them instead of refusing the frame.
  const { frozen, warmingUp, ...status } = frame.status;
  const later = { ...(clockShiftMs && { clockShiftMs }), ...(frozen && { frozen }), ...(warmingUp && { warmingUp }) };
  const description = Buffer.from(jsonOf({ width, height, timeMs, status, telemetry, calibration, ...later }));
  const earlier = before?.frame.width === width && before.frame.height === height ? before.frame.counts : undefined;
  if (planes.low.length !== counts.length) {
    planes = { low: new Uint8Array(counts.length), high: new Uint8Array(counts.length) };
  }
  const predictor = choosePredictor(counts, earlier);
  toResiduals(counts, earlier ?? counts, predictor, planes);
  const sections = [
    deflate(description, { dictionary: before?.description }),
    huffmanDeflate(planes.low),
    deflate(planes.high, { strategy: constants.Z_RLE }),
    ...(rgb ? [huffmanDeflate(toColourSteps(rgb))] : []),
  ];
  return {
    frame,
    description,
    parts: [u8(predictor), ...sections.flatMap((section) => [u32(section.length), section])],
  };
}

/** A copy, since zlib's result is a view that keeps its whole working buffer alive. */
function deflate(bytes: Uint8Array, options: Parameters<typeof deflateRawSync>[1]): Uint8Array {
  return new Uint8Array(deflateRawSync(bytes, options));
}
