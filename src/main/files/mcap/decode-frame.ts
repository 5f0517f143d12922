import { inflateRawSync } from "node:zlib";
import { checkImageSize } from "../../../core/limits";
import { damaged } from "../file-faults";
import type { FrameBasis } from "./encode-frame";
import { FieldReader } from "./fields";
import { FROM_FRAME_BEFORE, FROM_PIXEL_BEFORE, fromColourSteps, fromResiduals } from "./residuals";
import { descriptionSchema, parseJson } from "./schemas";

const MAX_DESCRIPTION_BYTES = 1 << 20;

/** `before` is the frame before it in its chunk, if there is one. */
export function decodeFrame(data: Buffer, sequence: number, before?: FrameBasis): FrameBasis {
  try {
    return decodeFields(new FieldReader(data), sequence, before);
  } catch (error) {
    throw error instanceof RangeError ? damaged("a frame ends short") : error;
  }
}

function decodeFields(fields: FieldReader, sequence: number, before?: FrameBasis): FrameBasis {
  const predictor = fields.u8();
  const description = inflate(fields.sized(), {
    maxOutputLength: MAX_DESCRIPTION_BYTES,
    dictionary: before?.description,
  });
  const described = parseJson(descriptionSchema, description.toString());
  if (!described) throw damaged("a frame's size, time or calibration cannot be read");
  const { width, height } = described;
  checkImageSize(width, height);
  const sameSize = before?.frame.width === width && before.frame.height === height;
  if (predictor > (FROM_FRAME_BEFORE | FROM_PIXEL_BEFORE) || (predictor & FROM_FRAME_BEFORE && !sameSize)) {
    throw damaged("a frame depends on one that is missing");
  }
  const plane = (length: number): Buffer => {
    // Room to spare, so that zlib fills one buffer and joins none.
    const bytes = inflate(fields.sized(), { maxOutputLength: length, chunkSize: length + 64 });
    if (bytes.length !== length) throw damaged("a frame has too few pixels");
    return bytes;
  };
  const pixels = width * height;
  const counts = fromResiduals({ low: plane(pixels), high: plane(pixels) }, before?.frame.counts, predictor);
  const picture = fields.remaining > 0 && { rgb: fromColourSteps(plane(3 * pixels)) };
  const { frozen, warmingUp, ...rest } = described;
  const status = { ...rest.status, ...(frozen && { frozen }), ...(warmingUp && { warmingUp }) };
  return { description, frame: { ...rest, status, sequence, counts, ...picture } };
}

function inflate(packed: Buffer, options: Parameters<typeof inflateRawSync>[1]): Buffer {
  try {
    return inflateRawSync(packed, options);
  } catch {
    throw damaged("a frame cannot be unpacked");
  }
}
